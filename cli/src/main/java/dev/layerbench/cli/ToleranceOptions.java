package dev.layerbench.cli;

import dev.layerbench.benchmarks.gate.Tolerance;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What counts as a regression. */
final class ToleranceOptions {
    @Option(
            names = "--threshold",
            paramLabel = "PERCENT",
            order = 5,
            description = "The slowdown that is tolerated (default: 5).")
    private String threshold = "5";

    @Option(
            names = "--threshold-for",
            paramLabel = "REGEX=PERCENT",
            order = 5,
            description = "The threshold of some benchmarks. May be repeated; the last that fits counts.")
    private List<String> thresholds = new ArrayList<>();

    @Option(
            names = "--accept",
            paramLabel = "REGEX",
            order = 6,
            description = "Benchmarks whose slowdown or removal is intended: shown, but no failure. May be repeated.")
    private List<String> accepted = new ArrayList<>();

    @Option(
            names = "--rename",
            paramLabel = "OLD=NEW",
            order = 6,
            description = "Pairs a package, class or method of the baseline with its new name. May be repeated.")
    private Map<String, String> renames = new LinkedHashMap<>();

    @Option(
            names = "--percentile",
            paramLabel = "PERCENT",
            order = 6,
            description = "Also judges this percentile, such as 99, of each benchmark that samples its times.")
    private @Nullable String percentile;

    Tolerance tolerance() {
        return new Tolerance(
                percentage("--threshold", threshold, "5 or 2.5"),
                accepted,
                percentile == null
                        ? null
                        : percentage("--percentile", percentile.replaceFirst("^[pP]", ""), "99 or 99.9"),
                renames,
                thresholds());
    }

    private Map<String, Double> thresholds() {
        Map<String, Double> percents = new LinkedHashMap<>();
        for (String each : thresholds) {
            // The expression may hold a parameter, as in size=10.
            int sign = each.lastIndexOf('=');
            if (sign <= 0) {
                throw new IllegalArgumentException(
                        "--threshold-for is '" + each + "'; it must be REGEX=PERCENT, such as Parser=10");
            }
            percents.remove(each.substring(0, sign));
            percents.put(each.substring(0, sign), percentage("--threshold-for", each.substring(sign + 1), "5 or 2.5"));
        }
        return percents;
    }

    static Double percentage(String name, String text, String example) {
        String expected = "one percentage, such as " + example;
        List<Double> percent = Ranges.numbers(name, text.replaceFirst("%$", ""), expected);
        if (percent.size() != 1) {
            throw new IllegalArgumentException(name + " is '" + text + "'; it must be " + expected);
        }
        return percent.get(0);
    }
}
