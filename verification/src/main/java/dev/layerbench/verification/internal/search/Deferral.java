package dev.layerbench.verification.internal.search;

import dev.layerbench.verification.internal.rule.Trend;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One part of the error counts against its own term only if the other size does not matter, or grows in step.
 *
 * @param balanced the axis on which both sizes grow; null if the whole error is measured
 */
record Deferral(Climber climber, @Nullable Axis balanced, List<Track> tracks) {
    private Cautions cautions() {
        return new Cautions(climber);
    }

    /** Returns true if it has ruled on the path. It may add the path that decides instead. */
    boolean defers(Track track) {

        if (balanced == null) {
            return false;
        }
        boolean isMain = !track.axis.equals(balanced);
        Optional<Track> twin = tracks.stream()
                .filter(other -> other != track && other.route.equals(track.route))
                .findFirst();
        if (isMain && !cautions().ignoresOtherSize(track)) {
            track.excuse("it depends on the other size, so the path on which both grow decides");
            if (twin.isEmpty()) {
                tracks.add(climber.started(track.route, balanced));
            }
            return true;
        }
        if (!isMain && twin.isPresent() && !twin.get().isEmpty() && levelsOffLater(twin.get(), track)) {
            track.excuse("the same cell levels off further on, on any mesh");
            return true;
        }
        if (!isMain && track.trend().isGrowing() && Cautions.mayBeLosingSmoothing(track, twin)) {
            track.rule(Trend.open("error / bound still rises, slowly, as the mesh smooths the solution less"));
            return true;
        }
        if (!isMain
                && track.trend().isGrowing()
                && !cautions().isAtFaceValue(track)
                && !cautions().ignoresOtherSize(track)) {
            track.rule(Trend.open("the other size cannot be made large enough to tell"));
            return true;
        }
        return false;
    }

    /** Data that need many steps may need many cells too, so a path that shows no order yet is given a second, finer mesh. */
    private boolean levelsOffLater(Track onOneMesh, Track track) {
        return cautions().speaksFor(climber.finish(onOneMesh), track)
                || (track.axis.inSteps()
                        && onOneMesh.trend().isBounded()
                        && (!track.trend().isGrowing() || Cautions.isSaturated(track))
                        && cautions().speaksFor(climber.finish(Cautions.onFinerMesh(onOneMesh)), track));
    }
}
