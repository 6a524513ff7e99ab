package dev.layerbench.core.internal.kernel;

import static dev.layerbench.core.internal.kernel.VectorArithmetic.SPECIES;
import static dev.layerbench.core.internal.kernel.VectorArithmetic.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.layerbench.core.internal.tile.Tile;
import jdk.incubator.vector.DoubleVector;

/**
 * The sweeps where a row needs more than four vectors. The eliminations go through memory: a pass for each few vectors
 * would fetch most cache lines twice.
 */
final class NarrowSweeps {
    private static final int LANES = Tile.LANES;
    private static final int LANE_MASK = LANES - 1;

    private NarrowSweeps() {}

    /** Also serves rows of four vectors. */
    static void dot(double[] weights, double[] values, int from, int to, double[] sums, int at) {
        for (int lane = 0; lane < LANES; lane += 4 * WIDTH) {
            DoubleVector sum0 = broadcast(SPECIES, 0);
            DoubleVector sum1 = sum0;
            DoubleVector sum2 = sum0;
            DoubleVector sum3 = sum0;
            for (int i = to - LANES + lane; i >= from; i -= LANES) {
                sum0 = sum0.add(fromArray(SPECIES, weights, i).mul(fromArray(SPECIES, values, i)));
                sum1 = sum1.add(fromArray(SPECIES, weights, i + WIDTH).mul(fromArray(SPECIES, values, i + WIDTH)));
                sum2 = sum2.add(
                        fromArray(SPECIES, weights, i + 2 * WIDTH).mul(fromArray(SPECIES, values, i + 2 * WIDTH)));
                sum3 = sum3.add(
                        fromArray(SPECIES, weights, i + 3 * WIDTH).mul(fromArray(SPECIES, values, i + 3 * WIDTH)));
            }
            sum0.intoArray(sums, at + lane);
            sum1.intoArray(sums, at + lane + WIDTH);
            sum2.intoArray(sums, at + lane + 2 * WIDTH);
            sum3.intoArray(sums, at + lane + 3 * WIDTH);
        }
    }

    static void forward(Panel panel, double[] joints, double[] work, double overshoot) {
        double[] lower = panel.lower;
        double[] upper = panel.upper;
        double[] pivot = panel.pivot;
        double[] state = panel.state;
        double[] source = panel.source;
        DoubleVector weight = broadcast(SPECIES, panel.weight);
        DoubleVector loss = broadcast(SPECIES, overshoot);
        DoubleVector gain = broadcast(SPECIES, 1 + overshoot);
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector x = fromArray(SPECIES, joints, panel.firstJoint + lane);
            x.intoArray(work, lane);
            x.mul(gain).sub(fromArray(SPECIES, state, lane).mul(loss)).intoArray(state, lane);
        }
        for (int i = LANES; i < panel.size; i += WIDTH) {
            DoubleVector u = fromArray(SPECIES, state, i);
            DoubleVector r = fromArray(SPECIES, source, i).mul(weight).add(u);
            DoubleVector y = fromArray(SPECIES, lower, i)
                    .mul(fromArray(SPECIES, work, i & LANE_MASK))
                    .add(r.mul(fromArray(SPECIES, pivot, i)));
            y.intoArray(work, i & LANE_MASK);
            DoubleVector lostNext = fromArray(SPECIES, state, i + LANES).mul(loss);
            y.mul(gain)
                    .sub(u.mul(loss))
                    .add(fromArray(SPECIES, upper, i).mul(lostNext))
                    .intoArray(state, i);
        }
    }

    static void backward(Panel panel, double[] joints, double overshoot) {
        double[] upper = panel.upper;
        double[] state = panel.state;
        int lastRow = panel.size - LANES;
        DoubleVector gain = broadcast(SPECIES, 1 + overshoot);
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            fromArray(SPECIES, upper, lastRow + lane)
                    .mul(fromArray(SPECIES, joints, panel.firstJoint + 1 + lane).mul(gain))
                    .add(fromArray(SPECIES, state, lastRow + lane))
                    .intoArray(state, lastRow + lane);
        }
        for (int i = lastRow - WIDTH; i >= LANES; i -= WIDTH) {
            fromArray(SPECIES, upper, i)
                    .mul(fromArray(SPECIES, state, i + LANES))
                    .add(fromArray(SPECIES, state, i))
                    .intoArray(state, i);
        }
    }
}
