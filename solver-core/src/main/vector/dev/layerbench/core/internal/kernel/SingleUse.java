package dev.layerbench.core.internal.kernel;

import static dev.layerbench.core.internal.kernel.VectorArithmetic.CHAINS;
import static dev.layerbench.core.internal.kernel.VectorArithmetic.SPECIES;
import static dev.layerbench.core.internal.kernel.VectorArithmetic.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.layerbench.core.internal.tile.Tile;
import jdk.incubator.vector.DoubleVector;

/** The vector loops for a matrix that serves one solve. Read {@link VectorLoops} before changing them. */
final class SingleUse {
    private static final int LANES = Tile.LANES;

    private SingleUse() {}

    /** The recurrences go through memory, so that the divisions of all lanes overlap at any width. */
    static void eliminate(Panel panel, double[] scale) {
        double[] lower = panel.lower;
        double[] upper = panel.upper;
        double[] sums = panel.pivot;
        double[] source = panel.source;
        double[] state = panel.state;
        DoubleVector one = broadcast(SPECIES, 1);
        DoubleVector flush = broadcast(SPECIES, Loops.FLUSH);
        DoubleVector weight = broadcast(SPECIES, panel.weight);
        for (int i = LANES; i < panel.size; i += WIDTH) {
            DoubleVector a = fromArray(SPECIES, lower, i);
            DoubleVector c = fromArray(SPECIES, upper, i);
            DoubleVector fromJoint = a.mul(fromArray(SPECIES, lower, i - LANES));
            DoubleVector fromSums = a.mul(fromArray(SPECIES, sums, i - LANES)).add(fromArray(SPECIES, sums, i));
            DoubleVector inverse = one.div(fromJoint.add(c).add(fromSums));
            DoubleVector own = fromArray(SPECIES, source, i)
                    .mul(fromArray(SPECIES, scale, i))
                    .mul(weight)
                    .add(fromArray(SPECIES, state, i));
            DoubleVector y = a.mul(fromArray(SPECIES, source, i - LANES)).add(own);
            fromJoint.mul(inverse).add(flush).sub(flush).intoArray(lower, i);
            fromSums.mul(inverse).intoArray(sums, i);
            c.mul(inverse).intoArray(upper, i);
            y.mul(inverse).intoArray(source, i);
        }
    }

    static void findFirst(Panel panel) {
        double[] upper = panel.upper;
        double[] sums = panel.pivot;
        double[] source = panel.source;
        DoubleVector flush = broadcast(SPECIES, Loops.FLUSH);
        for (int lane = 0; lane < LANES; lane += CHAINS * WIDTH) {
            DoubleVector value0 = broadcast(SPECIES, 0);
            DoubleVector value1 = value0;
            DoubleVector sum0 = value0;
            DoubleVector sum1 = value0;
            DoubleVector reach0 = broadcast(SPECIES, 1);
            DoubleVector reach1 = reach0;
            for (int i = panel.size - LANES + lane; i >= LANES; i -= LANES) {
                int j = i + WIDTH;
                DoubleVector u0 = fromArray(SPECIES, upper, i);
                DoubleVector u1 = fromArray(SPECIES, upper, j);
                value0 = u0.mul(value0).add(fromArray(SPECIES, source, i));
                value1 = u1.mul(value1).add(fromArray(SPECIES, source, j));
                sum0 = u0.mul(sum0).add(fromArray(SPECIES, sums, i));
                sum1 = u1.mul(sum1).add(fromArray(SPECIES, sums, j));
                reach0 = u0.mul(reach0).add(flush).sub(flush);
                reach1 = u1.mul(reach1).add(flush).sub(flush);
            }
            value0.intoArray(panel.stateEnds, lane);
            value1.intoArray(panel.stateEnds, lane + WIDTH);
            sum0.intoArray(panel.sumEnds, lane);
            sum1.intoArray(panel.sumEnds, lane + WIDTH);
            reach0.intoArray(panel.crossing, lane);
            reach1.intoArray(panel.crossing, lane + WIDTH);
        }
    }

    static void substitute(Panel panel, double[] joints, double overshoot) {
        double[] lower = panel.lower;
        double[] upper = panel.upper;
        double[] source = panel.source;
        double[] state = panel.state;
        DoubleVector loss = broadcast(SPECIES, overshoot);
        DoubleVector gain = broadcast(SPECIES, 1 + overshoot);
        for (int lane = 0; lane < LANES; lane += CHAINS * WIDTH) {
            int joint = panel.firstJoint + lane;
            DoubleVector left0 = fromArray(SPECIES, joints, joint);
            DoubleVector left1 = fromArray(SPECIES, joints, joint + WIDTH);
            DoubleVector x0 = fromArray(SPECIES, joints, joint + 1);
            DoubleVector x1 = fromArray(SPECIES, joints, joint + 1 + WIDTH);
            for (int i = panel.size - LANES + lane; i >= LANES; i -= LANES) {
                int j = i + WIDTH;
                x0 = fromArray(SPECIES, upper, i)
                        .mul(x0)
                        .add(fromArray(SPECIES, lower, i).mul(left0).add(fromArray(SPECIES, source, i)));
                x1 = fromArray(SPECIES, upper, j)
                        .mul(x1)
                        .add(fromArray(SPECIES, lower, j).mul(left1).add(fromArray(SPECIES, source, j)));
                x0.mul(gain).sub(fromArray(SPECIES, state, i).mul(loss)).intoArray(state, i);
                x1.mul(gain).sub(fromArray(SPECIES, state, j).mul(loss)).intoArray(state, j);
            }
        }
    }
}
