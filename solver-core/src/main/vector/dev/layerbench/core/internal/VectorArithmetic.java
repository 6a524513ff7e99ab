package dev.layerbench.core.internal;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** {@link ScalarLoops} on the Vector API, operation for operation. The only class that uses that API. */
final class VectorArithmetic {
    private static final int LANES = Tile.LANES;

    /** How many vectors a sweep carries at once, to hide the latency of its recurrence. */
    private static final int CHAINS = 2;

    private static final VectorSpecies<Double> SPECIES = VectorSpecies.of(
            double.class,
            VectorShape.forBitSize(
                    Math.min(DoubleVector.SPECIES_PREFERRED.vectorBitSize(), Double.SIZE * LANES / CHAINS)));

    private static final int WIDTH = SPECIES.length();

    private VectorArithmetic() {}

    private static DoubleVector load(double[] array, int index) {
        return DoubleVector.fromArray(SPECIES, array, index);
    }

    private static DoubleVector all(double value) {
        return DoubleVector.broadcast(SPECIES, value);
    }

    /** Positive doubles are ordered like their bits, with NaN last, and an integer maximum is one instruction. */
    private static LongVector bits(DoubleVector values) {
        return values.reinterpretAsLongs();
    }

    static boolean assemble(Panel panel, Spacing spacing, Coefficients values, double span, double identity) {
        DoubleVector half = all(0.5);
        LongVector least = bits(all(1));
        DoubleVector faults = all(0);
        for (int i = 0; i < panel.lower.length; i += WIDTH) {
            DoubleVector k = load(values.diffusion, i);
            DoubleVector p = load(values.convection, i);
            DoubleVector speed = p.abs();
            DoubleVector scale = all(span).div(load(values.capacity, i));
            DoubleVector diffusive = k.mul(load(spacing.overMean, i));
            DoubleVector a = diffusive
                    .add(speed.sub(p).mul(half))
                    .mul(load(spacing.overLeft, i))
                    .mul(scale);
            DoubleVector c = diffusive
                    .add(speed.add(p).mul(half))
                    .mul(load(spacing.overRight, i))
                    .mul(scale);
            DoubleVector s = load(values.reaction, i).mul(scale).add(all(identity));
            a.intoArray(panel.lower, i);
            c.intoArray(panel.upper, i);
            s.intoArray(panel.pivot, i);
            scale.intoArray(values.capacity, i);
            least = least.min(bits(k).min(bits(scale)));
            // Zero, unless s is negative or the row is not finite.
            DoubleVector offDiagonal = a.add(c);
            faults = faults.add(s.abs().sub(s).add(offDiagonal.sub(offDiagonal)));
        }
        return least.reduceLanes(VectorOperators.MIN) > 0 && faults.reduceLanes(VectorOperators.ADD) == 0;
    }

    static void eliminate(Panel panel, Scratch scratch) {
        double[] lower = panel.lower;
        double[] upper = panel.upper;
        double[] pivot = panel.pivot;
        double[] sums = scratch.first;
        double[] inflow = scratch.second;
        DoubleVector one = all(1);
        DoubleVector flush = all(Loops.FLUSH);
        Arrays.fill(sums, 0, LANES, 0);
        Arrays.fill(inflow, 0, LANES, 1);
        for (int i = LANES; i < lower.length; i += WIDTH) {
            DoubleVector a = load(lower, i);
            DoubleVector c = load(upper, i);
            DoubleVector sum = a.mul(load(sums, i - LANES)).add(load(pivot, i));
            DoubleVector fromJoint = a.mul(load(inflow, i - LANES));
            DoubleVector inverse = one.div(sum.add(fromJoint.add(c)));
            sum.mul(inverse).intoArray(sums, i);
            fromJoint.mul(inverse).add(flush).sub(flush).intoArray(inflow, i);
            a.mul(inverse).intoArray(lower, i);
            c.mul(inverse).intoArray(upper, i);
            inverse.intoArray(pivot, i);
        }
    }

    static void invertEnds(Panel panel, Scratch scratch) {
        double[] toFirst = panel.toFirst;
        double[] sums = scratch.first;
        int size = toFirst.length;
        DoubleVector flush = all(Loops.FLUSH);
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector reach = all(1);
            DoubleVector firstSum = all(0);
            for (int i = LANES + lane; i < size; i += LANES) {
                reach.intoArray(toFirst, i);
                firstSum = firstSum.add(reach.mul(load(sums, i)));
                reach = reach.mul(load(panel.upper, i)).add(flush).sub(flush);
            }
            int last = size - LANES + lane;
            firstSum.intoArray(panel.sumEnds, lane);
            load(sums, last).intoArray(panel.sumEnds, LANES + lane);
            reach.intoArray(panel.crossing, lane);
            load(scratch.second, last).intoArray(panel.crossing, LANES + lane);
            DoubleVector carried = all(0);
            DoubleVector back = all(1);
            for (int i = last; i >= LANES; i -= LANES) {
                DoubleVector inverse = load(panel.pivot, i);
                DoubleVector l = load(panel.lower, i);
                DoubleVector total = load(toFirst, i).add(carried);
                total.mul(inverse).intoArray(toFirst, i);
                back.mul(inverse).intoArray(panel.toLast, i);
                carried = total.mul(l);
                back = back.mul(l).add(flush).sub(flush);
            }
        }
    }

    static void project(Panel panel, double[] values, int firstEnd, int lastStart, double[] ends) {
        dot(panel.toFirst, values, LANES, firstEnd, ends, 0);
        dot(panel.toLast, values, lastStart, values.length, ends, LANES);
    }

    private static void dot(double[] weights, double[] values, int from, int to, double[] sums, int at) {
        for (int lane = 0; lane < LANES; lane += CHAINS * WIDTH) {
            DoubleVector sum0 = all(0);
            DoubleVector sum1 = all(0);
            for (int i = from + lane; i < to; i += LANES) {
                sum0 = sum0.add(load(weights, i).mul(load(values, i)));
                sum1 = sum1.add(load(weights, i + WIDTH).mul(load(values, i + WIDTH)));
            }
            sum0.intoArray(sums, at + lane);
            sum1.intoArray(sums, at + lane + WIDTH);
        }
    }

    static void sweep(Panel panel, double[] joints, double[] work, double overshoot) {
        forward(panel, joints, work);
        backward(panel, joints, work, overshoot);
    }

    private static void forward(Panel panel, double[] joints, double[] work) {
        double[] lower = panel.lower;
        double[] pivot = panel.pivot;
        double[] state = panel.state;
        double[] source = panel.source;
        DoubleVector weight = all(panel.weight);
        for (int lane = 0; lane < LANES; lane += CHAINS * WIDTH) {
            DoubleVector y0 = load(joints, panel.firstJoint + lane);
            DoubleVector y1 = load(joints, panel.firstJoint + lane + WIDTH);
            for (int i = LANES + lane; i < state.length; i += LANES) {
                y0 = load(lower, i).mul(y0).add(overPivot(source, weight, state, pivot, i));
                y1 = load(lower, i + WIDTH).mul(y1).add(overPivot(source, weight, state, pivot, i + WIDTH));
                y0.intoArray(work, i);
                y1.intoArray(work, i + WIDTH);
            }
        }
    }

    private static DoubleVector overPivot(double[] source, DoubleVector weight, double[] state, double[] pivot, int i) {
        return load(source, i).mul(weight).add(load(state, i)).mul(load(pivot, i));
    }

    private static void backward(Panel panel, double[] joints, double[] work, double overshoot) {
        double[] upper = panel.upper;
        double[] state = panel.state;
        DoubleVector factor = all(overshoot);
        for (int lane = 0; lane < LANES; lane += CHAINS * WIDTH) {
            DoubleVector x0 = load(joints, panel.firstJoint + 1 + lane);
            DoubleVector x1 = load(joints, panel.firstJoint + 1 + lane + WIDTH);
            for (int i = state.length - LANES + lane; i >= LANES; i -= LANES) {
                x0 = load(upper, i).mul(x0).add(load(work, i));
                x1 = load(upper, i + WIDTH).mul(x1).add(load(work, i + WIDTH));
                advance(state, i, x0, factor);
                advance(state, i + WIDTH, x1, factor);
            }
        }
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            advance(state, lane, load(joints, panel.firstJoint + lane), factor);
        }
    }

    private static void advance(double[] state, int i, DoubleVector x, DoubleVector overshoot) {
        x.sub(load(state, i)).mul(overshoot).add(x).intoArray(state, i);
    }

    static double distance(double[] coarse, double[] fine, int stride) {
        LongVector largest0 = bits(all(0));
 LongVector largest1 = largest0;
        for (int lane = 0; lane < LANES; lane += 2 * WIDTH) {
            for (int row = 0; row < coarse.length; row += LANES) {
                int i = row + lane;
                int j = stride * row + lane;
                largest0 = largest0.max(bits(load(coarse, i).sub(load(fine, j)).abs()));
                largest1 = largest1.max(bits(load(coarse, i + WIDTH).sub(load(fine, j + WIDTH)).abs()));
            }
        }
        return Double.longBitsToDouble(largest0.max(largest1).reduceLanes(VectorOperators.MAX));
    }
}
