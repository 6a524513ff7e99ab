package dev.layerbench.core.internal.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.layerbench.core.internal.tile.Tile;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The vector loops that build and factor a matrix, and the norm. Read {@link VectorLoops} before changing them. */
final class VectorArithmetic {
    private static final int LANES = Tile.LANES;

    /** How many vectors a loop carries at once, to hide the latency of its recurrence. */
    static final int CHAINS = 2;

    static final VectorSpecies<Double> SPECIES = VectorSpecies.of(
            double.class,
            VectorShape.forBitSize(
                    Math.min(DoubleVector.SPECIES_PREFERRED.vectorBitSize(), Double.SIZE * LANES / CHAINS)));

    static final int WIDTH = SPECIES.length();

    private VectorArithmetic() {}

    static boolean assembleUpwind(Panel panel, Spacing spacing, Coefficients values, double span) {
        DoubleVector half = broadcast(SPECIES, 0.5);
        DoubleVector least = broadcast(SPECIES, 1);
        DoubleVector faults = broadcast(SPECIES, 0);
        for (int i = 0; i < panel.size; i += WIDTH) {
            DoubleVector k = fromArray(SPECIES, values.diffusion, i);
            DoubleVector p = fromArray(SPECIES, values.convection, i);
            DoubleVector speed = p.abs();
            DoubleVector scale = broadcast(SPECIES, span).div(fromArray(SPECIES, values.capacity, i));
            DoubleVector diffusive = k.mul(fromArray(SPECIES, spacing.overMean, i));
            DoubleVector a = diffusive
                    .add(speed.sub(p).mul(half))
                    .mul(fromArray(SPECIES, spacing.overLeft, i))
                    .mul(scale);
            DoubleVector c = diffusive
                    .add(speed.add(p).mul(half))
                    .mul(fromArray(SPECIES, spacing.overRight, i))
                    .mul(scale);
            DoubleVector s = fromArray(SPECIES, values.reaction, i).mul(scale).add(broadcast(SPECIES, 1));
            a.intoArray(panel.lower, i);
            c.intoArray(panel.upper, i);
            s.intoArray(panel.pivot, i);
            scale.intoArray(values.capacity, i);
            DoubleVector lesser = k.blend(scale, scale.lt(k));
            least = least.blend(lesser, lesser.lt(least));
            // Zero, unless s is negative or the row is not finite.
            DoubleVector offDiagonal = a.add(c);
            faults = faults.add(s.abs().sub(s).add(offDiagonal.sub(offDiagonal)));
        }
        return least.reduceLanes(VectorOperators.MIN) > 0 && faults.reduceLanes(VectorOperators.ADD) == 0;
    }

    static void eliminate(Panel panel, double[] rowSums) {
        double[] lower = panel.lower;
        double[] upper = panel.upper;
        double[] pivot = panel.pivot;
        DoubleVector one = broadcast(SPECIES, 1);
        DoubleVector flush = broadcast(SPECIES, Loops.FLUSH);
        System.arraycopy(pivot, 0, rowSums, 0, panel.size);
        for (int lane = 0; lane < LANES; lane += CHAINS * WIDTH) {
            DoubleVector share0 = one;
            DoubleVector reach0 = one;
            DoubleVector share1 = one;
            DoubleVector reach1 = one;
            for (int i = LANES + lane; i < panel.size; i += LANES) {
                int j = i + WIDTH;
                DoubleVector a0 = fromArray(SPECIES, lower, i);
                DoubleVector c0 = fromArray(SPECIES, upper, i);
                DoubleVector s0 = fromArray(SPECIES, pivot, i);
                DoubleVector inflow0 = a0.mul(share0);
                DoubleVector inverse0 = one.div(inflow0.add(s0.add(c0)));
                DoubleVector u0 = c0.mul(inverse0);
                share0 = inflow0.add(s0).mul(inverse0);
                a0.mul(inverse0).intoArray(lower, i);
                u0.intoArray(upper, i);
                inverse0.intoArray(pivot, i);
                reach0.intoArray(panel.toFirst, i);
                reach0 = reach0.mul(u0).add(flush).sub(flush);

                DoubleVector a1 = fromArray(SPECIES, lower, j);
                DoubleVector c1 = fromArray(SPECIES, upper, j);
                DoubleVector s1 = fromArray(SPECIES, pivot, j);
                DoubleVector inflow1 = a1.mul(share1);
                DoubleVector inverse1 = one.div(inflow1.add(s1.add(c1)));
                DoubleVector u1 = c1.mul(inverse1);
                share1 = inflow1.add(s1).mul(inverse1);
                a1.mul(inverse1).intoArray(lower, j);
                u1.intoArray(upper, j);
                inverse1.intoArray(pivot, j);
                reach1.intoArray(panel.toFirst, j);
                reach1 = reach1.mul(u1).add(flush).sub(flush);
            }
            reach0.intoArray(panel.crossing, lane);
            reach1.intoArray(panel.crossing, lane + WIDTH);
        }
    }

    static void invertEnds(Panel panel, double[] rowSums) {
        double[] toFirst = panel.toFirst;
        DoubleVector flush = broadcast(SPECIES, Loops.FLUSH);
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector carried = broadcast(SPECIES, 0);
            DoubleVector reach = broadcast(SPECIES, 1);
            DoubleVector firstSum = carried;
            DoubleVector lastSum = carried;
            for (int i = panel.size - LANES + lane; i >= LANES; i -= LANES) {
                DoubleVector inverse = fromArray(SPECIES, panel.pivot, i);
                DoubleVector l = fromArray(SPECIES, panel.lower, i);
                DoubleVector s = fromArray(SPECIES, rowSums, i);
                DoubleVector total = fromArray(SPECIES, toFirst, i).add(carried);
                DoubleVector first = total.mul(inverse);
                DoubleVector last = reach.mul(inverse);
                first.intoArray(toFirst, i);
                last.intoArray(panel.toLast, i);
                firstSum = firstSum.add(first.mul(s));
                lastSum = lastSum.add(last.mul(s));
                carried = total.mul(l);
                reach = reach.mul(l).add(flush).sub(flush);
            }
            firstSum.intoArray(panel.sumEnds, lane);
            lastSum.intoArray(panel.sumEnds, LANES + lane);
            reach.intoArray(panel.crossing, LANES + lane);
        }
    }

    static double distance(int size, double[] coarse, double[] fine, int stride) {
        double distance = 0;
        for (int lane = 0; lane < LANES; lane += CHAINS * WIDTH) {
            DoubleVector largest = broadcast(SPECIES, 0);
            DoubleVector total = largest;
            for (int row = 0; row < size; row += LANES) {
                int i = row + lane;
                int j = stride * row + lane;
                DoubleVector a = fromArray(SPECIES, coarse, i)
                        .sub(fromArray(SPECIES, fine, j))
                        .abs();
                DoubleVector b = fromArray(SPECIES, coarse, i + WIDTH)
                        .sub(fromArray(SPECIES, fine, j + WIDTH))
                        .abs();
                // A blend is much quicker than max, but drops NaN; the total keeps it.
                DoubleVector greater = a.blend(b, a.lt(b));
                largest = largest.blend(greater, largest.lt(greater));
                total = total.add(a.add(b));
            }
            boolean numbers = !Double.isNaN(total.reduceLanes(VectorOperators.ADD));
            distance = Math.max(distance, numbers ? largest.reduceLanes(VectorOperators.MAX) : Double.NaN);
        }
        return distance;
    }
}
