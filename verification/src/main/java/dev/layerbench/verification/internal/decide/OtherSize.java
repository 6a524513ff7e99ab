package dev.layerbench.verification.internal.decide;

import dev.layerbench.verification.internal.sample.Point;
import dev.layerbench.verification.internal.sample.Site;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A part of the error has two paths: with the other size held, which goes far, and with that growing too, which is the
 * claim's. The first speaks for the second only if the other size does not matter.
 */
record OtherSize(Ratios ratios, Refinement held, Refinement both) {
    /** Within this factor two errors are the same, apart from terms of higher order. */
    private static final double SAME = 1.25;

    /** A finer other size that raises the growth by less than this power shows nothing new. */
    private static final double SAME_GROWTH = 0.02;

    Path growingToo(Route.Ray ray, @Nullable Site site) {
        return Path.along(ratios, ray, both, site, 0, 0);
    }

    /** Returns true if a path that is not bounded should leave the decision to its twin, which it adds if need be. */
    boolean supersedes(Path path, List<Path> paths) {
        Optional<Path> twin = paths.stream()
                .filter(other -> other != path
                        && other.route().equals(path.route())
                        && Objects.equals(other.site(), path.site()))
                .findFirst();
        if (path.refinement().equals(both)) {
            return twin.isPresent() && growsAsIfHeld(path);
        }
        if (!dependsOnOtherSize(path)) {
            return false;
        }
        if (twin.isEmpty() && path.route() instanceof Route.Ray ray) {
            paths.add(growingToo(ray, path.site()));
        }
        return true;
    }

    /**
     * The other size does not matter if refining it twice leaves a late error no smaller the second time, and leaves its
     * growth over the rungs before. Steps cost less than cells, and are refined further.
     */
    private boolean dependsOnOtherSize(Path path) {
        int factor = held.inSteps() ? 2 : 4;
        BiFunction<Observation, Integer, Point> finer = (each, times) ->
                held.point(each.point().parameters(), (int) each.size(), times * held.otherSize(each.point()));
        List<Observation> cheap = path.observations().stream()
                .filter(each -> ratios.source.cost(finer.apply(each, factor * factor), held.part()) <= 1.0 / 4)
                .toList();
        if (cheap.isEmpty()) {
            return true;
        }
        Observation late = cheap.get(cheap.size() - 1);
        ToDoubleFunction<Observation> share = each -> error(finer.apply(each, factor * factor), path) / each.error();
        return !(SAME * share.applyAsDouble(late) * late.error() >= error(finer.apply(late, factor), path)
                && SAME * share.applyAsDouble(late) >= share.applyAsDouble(cheap.get(Math.max(0, cheap.size() - 3))));
    }

    private boolean growsAsIfHeld(Path path) {
        Observation last = path.last();
        Observation before =
                path.observations().get(Math.max(0, path.observations().size() - 2));
        ToDoubleFunction<Observation> excess =
                each -> Math.log(each.error() / error(held.point(each.point().parameters(), (int) each.size()), path));
        return excess.applyAsDouble(last) - excess.applyAsDouble(before)
                < SAME_GROWTH * Math.log(last.size() / before.size());
    }

    private double error(Point point, Path path) {
        return new Observation(point, 1, ratios.source.measure(point, held.part()), 1)
                .at(path.site())
                .error();
    }
}
