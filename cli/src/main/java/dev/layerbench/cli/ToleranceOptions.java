package dev.layerbench.cli;

import dev.layerbench.benchmarks.gate.Tolerance;
import java.util.ArrayList;
import java.util.List;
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
            names = "--accept",
            paramLabel = "REGEX",
            order = 6,
            description = "Benchmarks whose slowdown or removal is intended: shown, but no failure. May be repeated.")
    private List<String> accepted = new ArrayList<>();

    Tolerance tolerance() {
        String expected = "one percentage, such as 5 or 2.5";
        List<Double> percent = Ranges.numbers("--threshold", threshold.replaceFirst("%$", ""), expected);
        if (percent.size() != 1) {
            throw new IllegalArgumentException("--threshold is '" + threshold + "'; it must be " + expected);
        }
        return new Tolerance(percent.get(0), accepted);
    }
}
