package dev.layerbench.core.internal.kernel;

import static dev.layerbench.core.internal.kernel.VectorArithmetic.SPECIES;
import static dev.layerbench.core.internal.kernel.VectorArithmetic.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.layerbench.core.internal.tile.Tile;
import jdk.incubator.vector.DoubleVector;

/** The sweeps where two vectors hold a row, so that every recurrence stays in registers. */
final class WideSweeps {
    private static final int LANES = Tile.LANES;

    private WideSweeps() {}

    static void dot(double[] weights, double[] values, int from, int to, double[] sums, int at) {
        DoubleVector sum0 = broadcast(SPECIES, 0);
        DoubleVector sum1 = sum0;
        for (int i = to - LANES; i >= from; i -= LANES) {
            int j = i + WIDTH;
            sum0 = sum0.add(fromArray(SPECIES, weights, i).mul(fromArray(SPECIES, values, i)));
            sum1 = sum1.add(fromArray(SPECIES, weights, j).mul(fromArray(SPECIES, values, j)));
        }
        sum0.intoArray(sums, at);
        sum1.intoArray(sums, at + WIDTH);
    }

    /** Has the signature of {@link NarrowSweeps#forward}, which alone needs {@code unusedWork}. */
    static void forward(Panel panel, double[] joints, double[] unusedWork, double overshoot) {
        double[] lower = panel.lower;
        double[] upper = panel.upper;
        double[] pivot = panel.pivot;
        double[] state = panel.state;
        double[] source = panel.source;
        DoubleVector weight = broadcast(SPECIES, panel.weight);
        DoubleVector loss = broadcast(SPECIES, overshoot);
        DoubleVector gain = broadcast(SPECIES, 1 + overshoot);
        DoubleVector y0 = fromArray(SPECIES, joints, panel.firstJoint);
        DoubleVector y1 = fromArray(SPECIES, joints, panel.firstJoint + WIDTH);
        y0.mul(gain).sub(fromArray(SPECIES, state, 0).mul(loss)).intoArray(state, 0);
        y1.mul(gain).sub(fromArray(SPECIES, state, WIDTH).mul(loss)).intoArray(state, WIDTH);
        DoubleVector u0 = fromArray(SPECIES, state, LANES);
        DoubleVector u1 = fromArray(SPECIES, state, LANES + WIDTH);
        DoubleVector lost0 = u0.mul(loss);
        DoubleVector lost1 = u1.mul(loss);
        for (int i = LANES; i < panel.size; i += LANES) {
            int j = i + WIDTH;
            DoubleVector r0 = fromArray(SPECIES, source, i).mul(weight).add(u0);
            DoubleVector r1 = fromArray(SPECIES, source, j).mul(weight).add(u1);
            y0 = fromArray(SPECIES, lower, i).mul(y0).add(r0.mul(fromArray(SPECIES, pivot, i)));
            y1 = fromArray(SPECIES, lower, j).mul(y1).add(r1.mul(fromArray(SPECIES, pivot, j)));
            DoubleVector z0 = y0.mul(gain).sub(lost0);
            DoubleVector z1 = y1.mul(gain).sub(lost1);
            u0 = fromArray(SPECIES, state, i + LANES);
            u1 = fromArray(SPECIES, state, j + LANES);
            lost0 = u0.mul(loss);
            lost1 = u1.mul(loss);
            z0.add(fromArray(SPECIES, upper, i).mul(lost0)).intoArray(state, i);
            z1.add(fromArray(SPECIES, upper, j).mul(lost1)).intoArray(state, j);
        }
    }

    static void backward(Panel panel, double[] joints, double overshoot) {
        double[] upper = panel.upper;
        double[] state = panel.state;
        DoubleVector gain = broadcast(SPECIES, 1 + overshoot);
        DoubleVector x0 = fromArray(SPECIES, joints, panel.firstJoint + 1).mul(gain);
        DoubleVector x1 =
                fromArray(SPECIES, joints, panel.firstJoint + 1 + WIDTH).mul(gain);
        for (int i = panel.size - LANES; i >= LANES; i -= LANES) {
            int j = i + WIDTH;
            x0 = fromArray(SPECIES, upper, i).mul(x0).add(fromArray(SPECIES, state, i));
            x1 = fromArray(SPECIES, upper, j).mul(x1).add(fromArray(SPECIES, state, j));
            x0.intoArray(state, i);
            x1.intoArray(state, j);
        }
    }

    /** {@link #backward} and a full projection of the new state, while that is still in registers. */
    static void backwardAndProject(Panel panel, double[] joints, double overshoot) {
        double[] upper = panel.upper;
        double[] state = panel.state;
        double[] toFirst = panel.toFirst;
        double[] toLast = panel.toLast;
        DoubleVector gain = broadcast(SPECIES, 1 + overshoot);
        DoubleVector x0 = fromArray(SPECIES, joints, panel.firstJoint + 1).mul(gain);
        DoubleVector x1 =
                fromArray(SPECIES, joints, panel.firstJoint + 1 + WIDTH).mul(gain);
        DoubleVector first0 = broadcast(SPECIES, 0);
        DoubleVector first1 = first0;
        DoubleVector last0 = first0;
        DoubleVector last1 = first0;
        for (int i = panel.size - LANES; i >= LANES; i -= LANES) {
            int j = i + WIDTH;
            x0 = fromArray(SPECIES, upper, i).mul(x0).add(fromArray(SPECIES, state, i));
            x1 = fromArray(SPECIES, upper, j).mul(x1).add(fromArray(SPECIES, state, j));
            first0 = first0.add(fromArray(SPECIES, toFirst, i).mul(x0));
            first1 = first1.add(fromArray(SPECIES, toFirst, j).mul(x1));
            last0 = last0.add(fromArray(SPECIES, toLast, i).mul(x0));
            last1 = last1.add(fromArray(SPECIES, toLast, j).mul(x1));
            x0.intoArray(state, i);
            x1.intoArray(state, j);
        }
        first0.intoArray(panel.stateEnds, 0);
        first1.intoArray(panel.stateEnds, WIDTH);
        last0.intoArray(panel.stateEnds, LANES);
        last1.intoArray(panel.stateEnds, LANES + WIDTH);
    }
}
