package dev.layerbench.verification.internal.search;

import dev.layerbench.verification.internal.rule.Trend;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the paths of one direction show.
 *
 * @param decisive the path that refutes the claim, or leaves it open
 */
public record Finding(
        Trend trend, List<Track> tracks, @Nullable Track decisive) {
    /** Returns the highest level at which a path has settled. */
    double level() {
        return Track.level(tracks, track -> track.trend().isBounded());
    }

    /** Returns the finding of both, whose trend is the one that says more against the claim. */
    Finding and(Finding other) {
        Finding worse = trend.isGrowing() || (!trend.isBounded() && !other.trend.isGrowing()) ? this : other;
        return new Finding(
                worse.trend,
                Stream.concat(tracks.stream(), other.tracks.stream()).toList(),
                worse.decisive);
    }

    /** Returns true if every error is rounding. */
    public boolean isSilent() {
        return !tracks.isEmpty()
                && tracks.stream()
                        .allMatch(track -> track.isSilent() && track.trend().isBounded());
    }
}
