package dev.layerbench.benchmarks.internal.changes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What is found in a whole signal.
 *
 * @param expected for each run, its level in its own environment
 * @param adjusted each run's value without what its environment adds; these compare only within an era
 * @param eras for each run, the number of its era
 * @param scatter of one run about its level; NaN if there are too few runs to tell
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Analysis(List<Shift> shifts, double[] expected, double[] adjusted, int[] eras, double scatter) {
    /** A shorter era takes the scatter of the whole signal. */
    private static final int RUNS_FOR_A_SCATTER = 20;

    /** An environment has gone if it is not among so many runs that follow. */
    private static final int ABSENCE = 10;

    /** Analyses a signal. */
    public static Analysis of(Signal signal, Sensitivity sensitivity) {
        int length = signal.length();
        double overall = signal.scatter(0, length);
        Analysis whole = new Analysis(
                new ArrayList<>(),
                new double[length],
                new double[length],
                new int[length],
                Math.max(overall, sensitivity.leastScatter()));
        Era previous = null;
        int from = 0;
        for (int to : signal.eraEnds()) {
            Signal part = signal.slice(from, to);
            double own = to - from < RUNS_FOR_A_SCATTER ? overall : part.scatter(0, to - from);
            Era era = new Era(
                    part,
                    own > sensitivity.leastScatter() ? own : sensitivity.leastScatter(),
                    sensitivity,
                    Prices.of(length));
            for (int index = from; index < to; index++) {
                whole.expected[index] = era.expected(index - from);
                whole.adjusted[index] = era.adjusted(index - from);
                whole.eras[index] = from;
            }
            if (previous != null) {
                whole.addEnvironment(
                        from,
                        whole.expected[from] - whole.expected[from - 1],
                        Math.hypot(previous.margin(previous.runsAtEnd(false)), era.margin(era.runsAtEnd(true))),
                        sensitivity);
            }
            whole.addReplacements(part, era, from, sensitivity);
            for (Shift shift : era.shifts()) {
                whole.shifts.add(shift.moved(from));
            }
            previous = era;
            from = to;
        }
        whole.shifts.sort(Comparator.comparingInt(Shift::first));
        return whole;
    }

    /** Within an era, an environment may take another's place after a time in which both ran. */
    private void addReplacements(Signal part, Era era, int start, Sensitivity sensitivity) {
        int[] last = part.lastIndices();
        int[] runs = new int[last.length];
        Arrays.stream(part.environments()).forEach(environment -> runs[environment]++);
        Set<Integer> seen = new HashSet<>(Set.of(part.environments()[0]));
        for (int index = 1; index < part.length(); index++) {
            int old = part.environments()[index - 1];
            int now = part.environments()[index];
            if (old == now) {
                continue;
            }
            boolean staysAlone = index + ABSENCE <= part.length()
                    && IntStream.range(index, index + ABSENCE).allMatch(next -> part.environments()[next] == now);
            boolean leavesAlone = index >= ABSENCE
                    && IntStream.range(index - ABSENCE, index).allMatch(earlier -> part.environments()[earlier] == old);
            boolean outlasts = seen.add(now) && last[now] >= last[old] + ABSENCE && last[old] < index + ABSENCE;
            if ((staysAlone && leavesAlone) || outlasts) {
                addEnvironment(
                        start + index,
                        era.offset(now) - era.offset(old),
                        era.margin(1 / (1.0 / runs[old] + 1.0 / runs[now])),
                        sensitivity);
            }
        }
    }

    private void addEnvironment(int index, double size, double margin, Sensitivity sensitivity) {
        if (Double.isFinite(scatter) && Math.abs(size) > Math.max(margin, sensitivity.leastSize())) {
            shifts.add(new Shift(
                    Shift.Cause.NEW_ENVIRONMENT,
                    index,
                    index,
                    index,
                    index,
                    index - 1,
                    index + 1,
                    expected[index - 1],
                    size,
                    margin));
        }
    }
}
