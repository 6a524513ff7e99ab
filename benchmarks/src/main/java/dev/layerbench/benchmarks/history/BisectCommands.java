package dev.layerbench.benchmarks.history;

import dev.layerbench.benchmarks.gate.Tolerance;
import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.verification.internal.Shell;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Spells the command that would find the commit of a change. */
final class BisectCommands {
    private BisectCommands() {}

    static String of(
            Identity identity, @Nullable String jvm, String good, String bad, History.Metric metric, double factor) {
        // A dot may stay, since it matches itself too.
        List<String> words = new ArrayList<>(List.of(
                "layerbench",
                "bisect",
                "^" + Identity.whole(identity.benchmark()).replaceAll("[^\\p{L}\\p{N}_.]", "\\\\$0") + "$",
                "--good",
                good,
                "--bad",
                bad));
        identity.params().forEach((name, value) -> {
            // The flag splits its values at commas, and a name in brackets is no parameter of JMH's.
            if (!value.contains(",") && !name.startsWith("(")) {
                words.addAll(List.of("--param", name + "=" + value));
            }
        });
        if (jvm != null && jvm.matches("\\d+")) {
            words.addAll(List.of("--jvm", jvm));
        }
        double half = 100 * (Math.max(factor, 1 / factor) - 1) / 2;
        // A small step needs a lower threshold than the usual one to be seen.
        if (metric == History.Metric.TIME && half < Tolerance.DEFAULT.thresholdPercent()) {
            words.addAll(List.of("--threshold", Numbers.rounded(half, 2)));
        }
        if (factor < 1) {
            words.add("--faster");
        }
        return Shell.join(words);
    }
}
