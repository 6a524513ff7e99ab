package dev.layerbench.core.internal.kernel;

import static dev.layerbench.core.internal.kernel.VectorArithmetic.SPECIES;
import static dev.layerbench.core.internal.kernel.VectorArithmetic.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.layerbench.core.internal.tile.Tile;
import jdk.incubator.vector.DoubleVector;

/** The sweeps where four vectors hold a row. The recurrences stay in registers. */
final class MediumSweeps {
    private static final int LANES = Tile.LANES;

    private MediumSweeps() {}

    /**
     * The four chains queue for one loop body, which keeps the method small; see {@link VectorLoops}. Has the signature of
     * {@link NarrowSweeps#forward}.
     */
    static void forward(Panel panel, double[] joints, double[] unusedWork, double overshoot) {
        double[] lower = panel.lower;
        double[] upper = panel.upper;
        double[] pivot = panel.pivot;
        double[] state = panel.state;
        double[] source = panel.source;
        DoubleVector weight = broadcast(SPECIES, panel.weight);
        DoubleVector loss = broadcast(SPECIES, overshoot);
        DoubleVector gain = broadcast(SPECIES, 1 + overshoot);
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            fromArray(SPECIES, joints, panel.firstJoint + lane)
                    .mul(gain)
                    .sub(fromArray(SPECIES, state, lane).mul(loss))
                    .intoArray(state, lane);
        }
        DoubleVector y0 = fromArray(SPECIES, joints, panel.firstJoint);
        DoubleVector y1 = fromArray(SPECIES, joints, panel.firstJoint + WIDTH);
        DoubleVector y2 = fromArray(SPECIES, joints, panel.firstJoint + 2 * WIDTH);
        DoubleVector y3 = fromArray(SPECIES, joints, panel.firstJoint + 3 * WIDTH);
        for (int i = LANES; i < panel.size; i += WIDTH) {
            DoubleVector u = fromArray(SPECIES, state, i);
            DoubleVector r = fromArray(SPECIES, source, i).mul(weight).add(u);
            DoubleVector y = fromArray(SPECIES, lower, i).mul(y0).add(r.mul(fromArray(SPECIES, pivot, i)));
            DoubleVector lostNext = fromArray(SPECIES, state, i + LANES).mul(loss);
            y.mul(gain)
                    .sub(u.mul(loss))
                    .add(fromArray(SPECIES, upper, i).mul(lostNext))
                    .intoArray(state, i);
            y0 = y1;
            y1 = y2;
            y2 = y3;
            y3 = y;
        }
    }

    static void backward(Panel panel, double[] joints, double overshoot) {
        double[] upper = panel.upper;
        double[] state = panel.state;
        int next = panel.firstJoint + 1;
        DoubleVector gain = broadcast(SPECIES, 1 + overshoot);
        DoubleVector x0 = fromArray(SPECIES, joints, next).mul(gain);
        DoubleVector x1 = fromArray(SPECIES, joints, next + WIDTH).mul(gain);
        DoubleVector x2 = fromArray(SPECIES, joints, next + 2 * WIDTH).mul(gain);
        DoubleVector x3 = fromArray(SPECIES, joints, next + 3 * WIDTH).mul(gain);
        for (int i = panel.size - LANES; i >= LANES; i -= LANES) {
            int j = i + WIDTH;
            int k = j + WIDTH;
            int l = k + WIDTH;
            x0 = fromArray(SPECIES, upper, i).mul(x0).add(fromArray(SPECIES, state, i));
            x1 = fromArray(SPECIES, upper, j).mul(x1).add(fromArray(SPECIES, state, j));
            x2 = fromArray(SPECIES, upper, k).mul(x2).add(fromArray(SPECIES, state, k));
            x3 = fromArray(SPECIES, upper, l).mul(x3).add(fromArray(SPECIES, state, l));
            x0.intoArray(state, i);
            x1.intoArray(state, j);
            x2.intoArray(state, k);
            x3.intoArray(state, l);
        }
    }

    /** {@link #backward} and a full projection of the new state, while that is still in registers. */
    static void backwardAndProject(Panel panel, double[] joints, double overshoot) {
        double[] upper = panel.upper;
        double[] state = panel.state;
        double[] toFirst = panel.toFirst;
        double[] toLast = panel.toLast;
        int next = panel.firstJoint + 1;
        DoubleVector gain = broadcast(SPECIES, 1 + overshoot);
        DoubleVector x0 = fromArray(SPECIES, joints, next).mul(gain);
        DoubleVector x1 = fromArray(SPECIES, joints, next + WIDTH).mul(gain);
        DoubleVector x2 = fromArray(SPECIES, joints, next + 2 * WIDTH).mul(gain);
        DoubleVector x3 = fromArray(SPECIES, joints, next + 3 * WIDTH).mul(gain);
        DoubleVector first0 = broadcast(SPECIES, 0);
        DoubleVector first1 = first0;
        DoubleVector first2 = first0;
        DoubleVector first3 = first0;
        DoubleVector last0 = first0;
        DoubleVector last1 = first0;
        DoubleVector last2 = first0;
        DoubleVector last3 = first0;
        for (int i = panel.size - LANES; i >= LANES; i -= LANES) {
            int j = i + WIDTH;
            int k = j + WIDTH;
            int l = k + WIDTH;
            x0 = fromArray(SPECIES, upper, i).mul(x0).add(fromArray(SPECIES, state, i));
            first0 = first0.add(fromArray(SPECIES, toFirst, i).mul(x0));
            last0 = last0.add(fromArray(SPECIES, toLast, i).mul(x0));
            x0.intoArray(state, i);
            x1 = fromArray(SPECIES, upper, j).mul(x1).add(fromArray(SPECIES, state, j));
            first1 = first1.add(fromArray(SPECIES, toFirst, j).mul(x1));
            last1 = last1.add(fromArray(SPECIES, toLast, j).mul(x1));
            x1.intoArray(state, j);
            x2 = fromArray(SPECIES, upper, k).mul(x2).add(fromArray(SPECIES, state, k));
            first2 = first2.add(fromArray(SPECIES, toFirst, k).mul(x2));
            last2 = last2.add(fromArray(SPECIES, toLast, k).mul(x2));
            x2.intoArray(state, k);
            x3 = fromArray(SPECIES, upper, l).mul(x3).add(fromArray(SPECIES, state, l));
            first3 = first3.add(fromArray(SPECIES, toFirst, l).mul(x3));
            last3 = last3.add(fromArray(SPECIES, toLast, l).mul(x3));
            x3.intoArray(state, l);
        }
        first0.intoArray(panel.stateEnds, 0);
        first1.intoArray(panel.stateEnds, WIDTH);
        first2.intoArray(panel.stateEnds, 2 * WIDTH);
        first3.intoArray(panel.stateEnds, 3 * WIDTH);
        last0.intoArray(panel.stateEnds, LANES);
        last1.intoArray(panel.stateEnds, LANES + WIDTH);
        last2.intoArray(panel.stateEnds, LANES + 2 * WIDTH);
        last3.intoArray(panel.stateEnds, LANES + 3 * WIDTH);
    }
}
