package dev.layerbench.benchmarks.gate;

import dev.layerbench.benchmarks.internal.jar.Catalogue;
import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.core.internal.text.Numbers;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What counts as a regression.
 *
 * @param thresholdPercent the slowdown that is tolerated
 * @param accepted regular expressions for benchmarks whose slowdown or removal is intended
 * @param percentile of the sampled times, such as 99, to be judged besides their mean; null for none
 * @param renames the candidate's name for a package, class, method or benchmark of the baseline
 * @param thresholds the percentage for the benchmarks that each regular expression finds; the last that does counts
 */
public record Tolerance(
        double thresholdPercent,
        List<String> accepted,
        @Nullable Double percentile,
        Map<String, String> renames,
        Map<String, Double> thresholds) {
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
        requirePercentage("the threshold", thresholdPercent);
        thresholds = Collections.unmodifiableMap(new LinkedHashMap<>(thresholds));
        thresholds.forEach(
                (regex, percent) -> requirePercentage("the threshold for '" + Catalogue.pattern(regex) + "'", percent));
        if (percentile != null && !(percentile > 1 && percentile < 100)) {
            throw new IllegalArgumentException("the percentile is " + Numbers.brief(percentile)
                    + "; it must be a percentage between 1 and 100, such as 99 or 99.9");
        }
        accepted.forEach(Catalogue::pattern);
    }

    private static void requirePercentage(String name, double percent) {
        if (!(percent >= 0 && percent <= MAX_PERCENT)) {
            throw new IllegalArgumentException(
                    name + " is " + Numbers.brief(percent) + "; it must be a percentage from 0 to 1000, such as 5");
        }
    }

    /** Gives every benchmark the same threshold. */
    public Tolerance(
            double thresholdPercent, List<String> accepted, @Nullable Double percentile, Map<String, String> renames) {
        this(thresholdPercent, accepted, percentile, renames, Map.of());
    }

    /** Judges means alone, and states no renames. */
    public Tolerance(double thresholdPercent, List<String> accepted) {
        this(thresholdPercent, accepted, null, Map.of());
    }

    Tolerance accepting(List<String> more) {
        return new Tolerance(
                thresholdPercent,
                Stream.concat(accepted.stream(), more.stream()).toList(),
                percentile,
                renames,
                thresholds);
    }

    /** Returns this with one threshold for all. */
    Tolerance at(double percent) {
        return new Tolerance(Math.min(percent, MAX_PERCENT), accepted, percentile, renames);
    }

    /** Returns the slowdown that is tolerated in one benchmark, in percent. */
    public double thresholdFor(String benchmark, Map<String, String> params) {
        return thresholds.entrySet().stream()
                .filter(each -> finds(each.getKey(), benchmark, params))
                .map(Map.Entry::getValue)
                .reduce((earlier, later) -> later)
                .orElse(thresholdPercent);
    }

    /** Returns true if a benchmark's slowdown or removal is intended. */
    public boolean accepts(String benchmark, Map<String, String> params) {
        return accepted.stream().anyMatch(regex -> finds(regex, benchmark, params));
    }

    /** Returns a warning for each threshold that is for none of these benchmarks, unless it is {@code excused}. */
    List<String> idleThresholds(Collection<Identity> benchmarks, Predicate<String> excused) {
        return thresholds.keySet().stream()
                .filter(excused.negate())
                .filter(regex -> benchmarks.stream().noneMatch(each -> finds(regex, each.benchmark(), each.params())))
                .map(regex -> "the threshold for '" + regex + "' applies to no benchmark")
                .toList();
    }

    private static boolean finds(String regex, String benchmark, Map<String, String> params) {
        Pattern pattern = Catalogue.pattern(regex);
        return pattern.matcher(benchmark).find()
                || pattern.matcher(benchmark + " " + params).find();
    }

    Optional<Double> gatedPercentile() {
        return Optional.ofNullable(percentile);
    }

    double limit(Identity identity) {
        return 1 + thresholdFor(identity.benchmark(), identity.params()) / 100;
    }

    boolean accepts(Identity identity) {
        return accepts(identity.benchmark(), identity.params());
    }
}
