package dev.layerbench.verification.internal.table;

import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.internal.experiment.Experiment;
import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.study.Progress;
import dev.layerbench.verification.study.Rung;
import java.util.Arrays;
import java.util.List;

/** Times one instance's solves. */
final class Timings {
    /** Each round repeats a solve for this long. The first also gets the code compiled. */
    private static final long ROUND_NANOS = 100_000_000;

    private static final int ROUNDS = 3;

    private Timings() {}

    /** Returns the shortest time of one solve on each rung, from its mesh to its last step; NaN where there is no solution. */
    static List<Double> seconds(Experiment experiment, Parameters parameters, List<Rung> rungs) {
        Kernel kernel = experiment.kernel();
        Progress progress = experiment.instances().setup().progress();
        Double[] best = new Double[rungs.size()];
        Arrays.fill(best, Double.NaN);
        for (int round = 0; round < ROUNDS; round++) {
            for (int index = 0; index < best.length; index++) {
                Rung rung = rungs.get(index);
                double seconds = experiment
                        .attempt(parameters, instance -> fastest(instance, rung, kernel))
                        .orElse(Double.NaN);
                best[index] = best[index].isNaN() || seconds < best[index] ? seconds : best[index];
                progress.update("timing", (round * best.length + index + 1.0) / (ROUNDS * best.length));
            }
        }
        return List.of(best);
    }

    private static double fastest(Instance instance, Rung rung, Kernel kernel) {
        long best = Long.MAX_VALUE;
        for (long spent = 0; spent < ROUND_NANOS; ) {
            long start = System.nanoTime();
            instance.solver().solve(rung, kernel);
            long taken = System.nanoTime() - start;
            best = Math.min(best, taken);
            spent += taken;
        }
        return best / 1e9;
    }
}
