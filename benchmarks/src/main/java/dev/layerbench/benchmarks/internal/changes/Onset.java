package dev.layerbench.benchmarks.internal.changes;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Where a step begins.
 *
 * @param earliest and {@code latest} hold it with a chance of 95% or more
 * @param withinCommit whether it is far likelier between two runs of one commit than between any two commits
 */
record Onset(int likeliest, int earliest, int latest, boolean withinCommit) {
    private static final double TAIL = 0.02;

    /** The likeliest place between commits is taken, unless one within a commit is this many times as likely. */
    private static final double ODDS = 20;

    /** {@code preference} gives, for each run, its loss at the old level less that at the new one. */
    static Onset of(Signal signal, int from, int to, IntToDoubleFunction preference) {
        // Entry k is the loss if the step begins at the run from + 1 + k.
        double[] losses = IntStream.range(from, to - 1).mapToDouble(preference).toArray();
        Arrays.parallelPrefix(losses, Double::sum);
        double least = Arrays.stream(losses).min().orElseThrow();
        double[] chances =
                Arrays.stream(losses).map(loss -> Math.exp((least - loss) / 2)).toArray();
        double[] between = IntStream.range(0, chances.length)
                .mapToDouble(place ->
                        signal.commits()[from + place] == signal.commits()[from + place + 1] ? 0 : chances[place])
                .toArray();
        boolean withinCommit = Arrays.stream(between).max().orElseThrow() * ODDS < 1;
        double[] allowed = withinCommit ? chances : between;
        return new Onset(
                from + 1 + quantile(allowed, 0.5),
                from + 1 + quantile(allowed, TAIL),
                from + 1 + quantile(allowed, 1 - TAIL),
                withinCommit);
    }

    private static int quantile(double[] chances, double share) {
        double left = share * Arrays.stream(chances).sum();
        int place = 0;
        while (place < chances.length - 1 && left > chances[place]) {
            left -= chances[place++];
        }
        return place;
    }
}
