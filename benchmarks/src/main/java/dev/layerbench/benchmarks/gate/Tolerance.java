package dev.layerbench.benchmarks.gate;

import dev.layerbench.benchmarks.internal.jar.Catalogue;
import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.core.internal.text.Numbers;
import java.util.List;

/**
 * What counts as a regression.
 *
 * @param thresholdPercent the slowdown that is tolerated
 * @param accepted regular expressions for benchmarks whose slowdown or removal is intended
 */
public record Tolerance(double thresholdPercent, List<String> accepted) {
    /** Five percent, with nothing accepted. */
    public static final Tolerance DEFAULT = new Tolerance(5, List.of());

    /** The chance of any false alarm in a whole suite, if every benchmark stood right at the threshold. */
    static final double FALSE_ALARM = 0.01;

    /**
     * The chance that a benchmark right at the threshold passes. It is not divided among the benchmarks: a suite passes
     * only if each of them does, so one with a regression passes no more often than this.
     */
    static final double FALSE_PASS = 0.01;

    private static final double MAX_PERCENT = 1000;

    /** Checks the threshold and the expressions. */
    public Tolerance {
        if (!(thresholdPercent >= 0 && thresholdPercent <= MAX_PERCENT)) {
            throw new IllegalArgumentException("the threshold is " + Numbers.brief(thresholdPercent)
                    + "; it must be a percentage from 0 to 1000, such as 5");
        }
        accepted.forEach(Catalogue::pattern);
    }

    double limit() {
        return 1 + thresholdPercent / 100;
    }

    boolean accepts(Identity identity) {
        return accepted.stream()
                .anyMatch(regex -> Catalogue.pattern(regex)
                        .matcher(identity.benchmark() + " " + identity.params())
                        .find());
    }
}
