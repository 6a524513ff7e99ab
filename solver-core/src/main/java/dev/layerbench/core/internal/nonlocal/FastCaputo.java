package dev.layerbench.core.internal.nonlocal;

import dev.layerbench.core.internal.time.TimeRule;
import java.util.Arrays;

/**
 * The L1 sum with its kernel as a sum of exponentials, each of which carries its own history from step to step (Jiang, Zhang, Zhang
 * and Zhang, Commun. Comput. Phys. 21, 2017). A march costs {@code M log M}, and its memory hardly grows with M.
 */
final class FastCaputo extends CaputoDerivative {
    private final ExponentialSum kernel;

    /** By exponential: the integral of {@code U_t} against it, up to the last level. */
    private final double[][] histories;

    /** How many of them are up to date. The quicker ones remember no more than the last step. */
    private int kept;

    FastCaputo(int unknown, int nodes, double order, TimeRule rule, ExponentialSum kernel) {
        super(unknown, nodes, order, rule);
        this.kernel = kernel;
        histories = new double[kernel.count()][nodes];
    }

    @Override
    void addHistory(int level, double[] change, double[] sum) {
        double last = clock.step(level - 1);
        double next = clock.step(level);
        int needed = kernel.lasting(next);
        for (int term = 0; term < needed; term++) {
            double rate = kernel.rate(term);
            double lost = Math.expm1(-rate * last);
            if (level == 1 || term >= kept) {
                Arrays.fill(histories[term], 0);
            }
            advance(
                    histories[term],
                    lost,
                    rate * last < Double.MIN_NORMAL ? 1 : -lost / (rate * last),
                    change,
                    scale * (1 - order) * kernel.weight(term) * Math.exp(-rate * next),
                    sum);
        }
        kept = needed;
    }

    private static void advance(
            double[] history, double lost, double gain, double[] change, double weight, double[] sum) {
        for (int i = 0; i < sum.length; i++) {
            double value = history[i] + (lost * history[i] + gain * change[i]);
            history[i] = value;
            sum[i] += weight * value;
        }
    }
}
