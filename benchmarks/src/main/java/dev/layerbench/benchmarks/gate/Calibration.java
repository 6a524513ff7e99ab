package dev.layerbench.benchmarks.gate;

import dev.layerbench.benchmarks.internal.jar.Catalogue;
import dev.layerbench.benchmarks.jmh.CalibrationBenchmark;
import dev.layerbench.verification.study.Progress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * How the gate does on this machine: on identical code, and on code that does a known share more work.
 *
 * @param slowdown the extra work, in percent
 * @param threshold the gate's threshold, in percent
 */
public record Calibration(int slowdown, double threshold, double budgetSeconds, Tally identical, Tally slowed) {
    private static final int MAX_RUNS = 1000;

    /** The verdicts of several runs, and the seconds that the longest took. */
    public record Tally(int passed, int inconclusive, int regressed, double longestSeconds, List<Run> runs) {}

    /** One run of the gate. */
    public record Run(Comparison.Change verdict, double slowdown, double low, double high, int forks, double seconds) {}

    /** Returns true if identical code never failed, and the slowdown was caught at least nine times in ten. */
    public boolean meetsGoal() {
        return identical.regressed == 0 && 10 * slowed.regressed >= 9 * slowed.runs.size();
    }

    /** Runs the gate on layerbench's own march, {@code runs} times on identical code and as often on slowed code. */
    public static Calibration run(
            int runs, int slowdown, Tolerance tolerance, Duration budget, ForkSettings forks, Progress progress) {
        if (runs < 1 || runs > MAX_RUNS || slowdown < 1 || slowdown > MAX_RUNS) {
            throw new IllegalArgumentException(
                    "runs is " + runs + " and slowdown " + slowdown + "; each must be from 1 to " + MAX_RUNS);
        }
        Gate gate = new Gate(CalibrationBenchmark.class.getName(), Map.of(), tolerance, budget, forks);
        Catalogue own = Catalogue.own();
        List<Run> identical = new ArrayList<>();
        List<Run> slowed = new ArrayList<>();
        for (int index = 0; index < 2 * runs; index++) {
            progress.update("calibrate", index / (2.0 * runs));
            long start = System.nanoTime();
            Comparison.Result result = gate.measure(
                            withExtra(own, 0), withExtra(own, index % 2 * slowdown), Progress.NONE)
                    .get(0);
            (index % 2 == 0 ? identical : slowed)
                    .add(new Run(
                            result.verdict(),
                            result.slowdown(),
                            result.low(),
                            result.high(),
                            result.forks(),
                            (System.nanoTime() - start) / 1e9));
        }
        return new Calibration(
                slowdown, tolerance.thresholdPercent(), budget.toMillis() / 1e3, tally(identical), tally(slowed));
    }

    private static Gate.Code withExtra(Catalogue own, int percent) {
        return new Gate.Code(own, List.of("-D" + CalibrationBenchmark.EXTRA_PERCENT + "=" + percent));
    }

    private static Tally tally(List<Run> runs) {
        int regressed = (int) runs.stream()
                .filter(run -> run.verdict == Comparison.Change.REGRESSED)
                .count();
        int inconclusive = (int) runs.stream()
                .filter(run -> run.verdict == Comparison.Change.INCONCLUSIVE)
                .count();
        return new Tally(
                runs.size() - regressed - inconclusive,
                inconclusive,
                regressed,
                runs.stream().mapToDouble(Run::seconds).max().orElseThrow(),
                List.copyOf(runs));
    }
}
