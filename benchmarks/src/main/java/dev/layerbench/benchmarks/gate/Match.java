package dev.layerbench.benchmarks.gate;

import dev.layerbench.benchmarks.internal.jar.Job;
import dev.layerbench.benchmarks.internal.results.Identity;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A benchmark as each side has it. It goes by the candidate's name.
 *
 * @param percentile the one that is judged besides the mean, if the benchmark samples its times
 * @param only the one part to be judged, if not all; it may go by another commit's name for the benchmark
 */
record Match(Job baseline, Job candidate, Optional<Double> percentile, Optional<Part> only) {
    Match(Job baseline, Job candidate, Optional<Double> percentile) {
        this(baseline, candidate, percentile, Optional.empty());
    }

    /**
     * What gets a verdict of its own.
     *
     * @param method of a group; empty for the whole
     * @param percentile nothing for the mean
     */
    record Part(Identity identity, String method, Optional<Double> percentile) {}

    Identity identity() {
        return candidate.identity();
    }

    /** Returns the part that a result is of, if it is of this benchmark. */
    Optional<Part> partOf(Comparison.Result result) {
        return parts().stream()
                .filter(part -> part.identity.equals(result.identity()))
                .findFirst();
    }

    /** Returns the whole first, then the methods that a group has kept, and then the percentile of each. */
    List<Part> parts() {
        List<Part> parts = new ArrayList<>(List.of(new Part(identity(), "", Optional.empty())));
        candidate.listing().methods().stream()
                .filter(baseline.listing().methods()::contains)
                .forEach(method -> parts.add(new Part(identity().method(method), method, Optional.empty())));
        percentile.ifPresent(percent -> List.copyOf(parts)
                .forEach(mean -> parts.add(new Part(mean.identity.percentile(percent), mean.method, percentile))));
        only.ifPresent(kept ->
                parts.removeIf(part -> !part.method.equals(kept.method) || !part.percentile.equals(kept.percentile)));
        return parts;
    }
}
