package dev.layerbench.core.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** {@link ScalarLoops} on the Vector API, operation for operation. The only class that uses that API.
 *
 * <p>Each entry point is small on purpose: {@code forward} and {@code backwardAndProject} in one method already exceed
 * the JIT compiler's budget and box their vectors. The allocation tests catch that.
 */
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

    /** {@link DoubleVector#min} takes several instructions, for the sake of NaN and -0.0; callers watch for NaN. */
    private static DoubleVector lesser(DoubleVector a, DoubleVector b) {
        return a.blend(b, b.lt(a));
    }

    static boolean assemble(Panel panel, Spacing spacing, Coefficients values, double span, double identity) {
        DoubleVector half = all(0.5);
        DoubleVector least = all(1);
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
            least = lesser(least, lesser(k, scale));
            // Zero, unless s is negative or the row is not finite.
            DoubleVector offDiagonal = a.add(c);
            faults = faults.add(s.abs().sub(s).add(offDiagonal.sub(offDiagonal)));
        }
        return least.reduceLanes(VectorOperators.MIN) > 0 && faults.reduceLanes(VectorOperators.ADD) == 0;
    }

    static void eliminate(Panel panel, double[] rowSums) {
        double[] upper = panel.upper;
        for (int lane = 0; lane < LANES; lane += CHAINS * WIDTH) {
            DoubleVector share0 = all(1);
            DoubleVector share1 = share0;
            DoubleVector reach0 = share0;
            DoubleVector reach1 = share0;
            for (int i = LANES + lane; i < upper.length; i += LANES) {
                share0 = eliminateRow(panel, rowSums, i, share0);
                share1 = eliminateRow(panel, rowSums, i + WIDTH, share1);
                reach0.intoArray(panel.toFirst, i);
                reach1.intoArray(panel.toFirst, i + WIDTH);
                reach0 = flushed(reach0.mul(load(upper, i)));
                reach1 = flushed(reach1.mul(load(upper, i + WIDTH)));
            }
            reach0.intoArray(panel.crossing, lane);
            reach1.intoArray(panel.crossing, lane + WIDTH);
        }
    }

    private static DoubleVector eliminateRow(Panel panel, double[] rowSums, int i, DoubleVector share) {
        DoubleVector a = load(panel.lower, i);
        DoubleVector c = load(panel.upper, i);
        DoubleVector s = load(panel.pivot, i);
        DoubleVector inflow = a.mul(share);
        DoubleVector inverse = all(1).div(inflow.add(s.add(c)));
        s.intoArray(rowSums, i);
        a.mul(inverse).intoArray(panel.lower, i);
        c.mul(inverse).intoArray(panel.upper, i);
        inverse.intoArray(panel.pivot, i);
        return inflow.add(s).mul(inverse);
    }

    private static DoubleVector flushed(DoubleVector product) {
        return product.add(all(Loops.FLUSH)).sub(all(Loops.FLUSH));
    }

    static void invertEnds(Panel panel, double[] rowSums) {
        double[] toFirst = panel.toFirst;
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector carried = all(0);
            DoubleVector reach = all(1);
            DoubleVector firstSum = all(0);
            DoubleVector lastSum = all(0);
            for (int i = toFirst.length - LANES + lane; i >= LANES; i -= LANES) {
                DoubleVector inverse = load(panel.pivot, i);
                DoubleVector l = load(panel.lower, i);
                DoubleVector s = load(rowSums, i);
                DoubleVector total = load(toFirst, i).add(carried);
                DoubleVector first = total.mul(inverse);
                DoubleVector last = reach.mul(inverse);
                first.intoArray(toFirst, i);
                last.intoArray(panel.toLast, i);
                firstSum = firstSum.add(first.mul(s));
                lastSum = lastSum.add(last.mul(s));
                carried = total.mul(l);
                reach = flushed(reach.mul(l));
            }
            firstSum.intoArray(panel.sumEnds, lane);
            lastSum.intoArray(panel.sumEnds, LANES + lane);
            reach.intoArray(panel.crossing, LANES + lane);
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
            for (int i = to - LANES + lane; i >= from; i -= LANES) {
                sum0 = sum0.add(load(weights, i).mul(load(values, i)));
                sum1 = sum1.add(load(weights, i + WIDTH).mul(load(values, i + WIDTH)));
            }
            sum0.intoArray(sums, at + lane);
            sum1.intoArray(sums, at + lane + WIDTH);
        }
    }

    static void backward(Panel panel, double[] joints, double[] work, double overshoot) {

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
        advanceJoints(panel, joints, factor);
    }

    /** {@link #backward} and a full {@link #project} of the new state, while that is still in registers. */
    static void backwardAndProject(Panel panel, double[] joints, double[] work, double overshoot) {

        double[] upper = panel.upper;
        double[] state = panel.state;
        double[] toFirst = panel.toFirst;
        double[] toLast = panel.toLast;
        DoubleVector factor = all(overshoot);
        for (int lane = 0; lane < LANES; lane += CHAINS * WIDTH) {
            DoubleVector x0 = load(joints, panel.firstJoint + 1 + lane);
            DoubleVector x1 = load(joints, panel.firstJoint + 1 + lane + WIDTH);
            DoubleVector first0 = all(0);
            DoubleVector first1 = first0;
            DoubleVector last0 = first0;
            DoubleVector last1 = first0;
            for (int i = state.length - LANES + lane; i >= LANES; i -= LANES) {
                x0 = load(upper, i).mul(x0).add(load(work, i));
                x1 = load(upper, i + WIDTH).mul(x1).add(load(work, i + WIDTH));
                DoubleVector u0 = advance(state, i, x0, factor);
                DoubleVector u1 = advance(state, i + WIDTH, x1, factor);
                first0 = first0.add(load(toFirst, i).mul(u0));
                first1 = first1.add(load(toFirst, i + WIDTH).mul(u1));
                last0 = last0.add(load(toLast, i).mul(u0));
                last1 = last1.add(load(toLast, i + WIDTH).mul(u1));
            }
            first0.intoArray(panel.stateEnds, lane);
            first1.intoArray(panel.stateEnds, lane + WIDTH);
            last0.intoArray(panel.stateEnds, LANES + lane);
            last1.intoArray(panel.stateEnds, LANES + lane + WIDTH);
        }
        advanceJoints(panel, joints, factor);
    }

    static void forward(Panel panel, double[] joints, double[] work) {
        double[] lower = panel.lower;
        DoubleVector weight = all(panel.weight);
        if (CHAINS * WIDTH == LANES) {
            DoubleVector y0 = load(joints, panel.firstJoint);
            DoubleVector y1 = load(joints, panel.firstJoint + WIDTH);
            for (int i = LANES; i < lower.length; i += LANES) {
                y0 = load(lower, i).mul(y0).add(overPivot(panel, weight, i));
                y1 = load(lower, i + WIDTH).mul(y1).add(overPivot(panel, weight, i + WIDTH));
                y0.intoArray(work, i);
                y1.intoArray(work, i + WIDTH);
            }
        } else {
            // Narrower vectors would need several strided passes; one pass through memory is faster.
            System.arraycopy(joints, panel.firstJoint, work, 0, LANES);
            for (int i = LANES; i < lower.length; i += WIDTH) {
                load(lower, i)
                        .mul(load(work, i - LANES))
                        .add(overPivot(panel, weight, i))
                        .intoArray(work, i);
            }
        }
    }

    private static DoubleVector overPivot(Panel panel, DoubleVector weight, int i) {
        return load(panel.source, i).mul(weight).add(load(panel.state, i)).mul(load(panel.pivot, i));
    }

    private static void advanceJoints(Panel panel, double[] joints, DoubleVector overshoot) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            advance(panel.state, lane, load(joints, panel.firstJoint + lane), overshoot);
        }
    }

    private static DoubleVector advance(double[] state, int i, DoubleVector x, DoubleVector overshoot) {
        DoubleVector next = x.sub(load(state, i)).mul(overshoot).add(x);
        next.intoArray(state, i);
        return next;
    }

    static double distance(double[] coarse, double[] fine, int stride) {
        double distance = 0;
        for (int lane = 0; lane < LANES; lane += CHAINS * WIDTH) {
            // JDK 17 boxes a vector that is carried through two nested loops, so each pass starts its own.
            DoubleVector largest = all(0);
            DoubleVector total = all(0);
            for (int row = 0; row < coarse.length; row += LANES) {
                int i = row + lane;
                int j = stride * row + lane;
                DoubleVector a = load(coarse, i).sub(load(fine, j)).abs();
                DoubleVector b =
                        load(coarse, i + WIDTH).sub(load(fine, j + WIDTH)).abs();
                largest = greater(largest, greater(a, b));
                total = total.add(a.add(b));
            }
            boolean numbers = !Double.isNaN(total.reduceLanes(VectorOperators.ADD));
            distance = Math.max(distance, numbers ? largest.reduceLanes(VectorOperators.MAX) : Double.NaN);
        }
        return distance;
    }

    private static DoubleVector greater(DoubleVector a, DoubleVector b) {
        return a.blend(b, a.lt(b));
    }
}
