package dev.layerbench.core.internal.nonlocal;

import dev.layerbench.core.internal.time.TimeRule;

/** The L1 sum as it is written. It keeps every step, and a march costs M^2. */
final class PlainCaputo extends CaputoDerivative {
    private final double[][] changes;

    PlainCaputo(int unknown, int nodes, double order, TimeRule rule) {
        super(unknown, nodes, order, rule);
        changes = new double[clock.steps()][nodes];
    }

    @Override
    void addHistory(int level, double[] change, double[] sum) {
        System.arraycopy(change, 0, changes[level - 1], 0, nodes);
        double now = clock.time(level + 1);
        int from = 0;
        for (; from + 1 < level; from += 2) {
            add(weight(from, now), changes[from], weight(from + 1, now), changes[from + 1], sum);
        }
        if (from < level) {
            add(weight(from, now), changes[from], 0, changes[from], sum);
        }
    }

    /** The difference of two powers would cancel where a step is far shorter than its distance. */
    private double weight(int from, double now) {
        double distance = now - clock.time(from + 1);
        double step = clock.step(from);
        return scale * Math.pow(distance, 1 - order) * (Math.expm1((1 - order) * Math.log1p(step / distance)) / step);
    }

    private static void add(double a, double[] x, double b, double[] y, double[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += a * x[i] + b * y[i];
        }
    }
}
