package dev.layerbench.core.internal.kernel;

import static dev.layerbench.core.internal.kernel.TiledLine.LANES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** {@link ScalarLineLoops} on the Vector API, operation for operation. Read {@link VectorLoops} before changing them. */
final class LineVectors {
    /** A recurrence carries two vectors at once, to hide its latency. */
    private static final VectorSpecies<Float> SPECIES = VectorSpecies.of(
            float.class,
            VectorShape.forBitSize(Math.min(FloatVector.SPECIES_PREFERRED.vectorBitSize(), Float.SIZE * LANES / 2)));

    private static final VectorSpecies<Double> DOUBLES = VectorArithmetic.SPECIES;

    private static final int WIDTH = SPECIES.length();

    private LineVectors() {}

    /** Takes the first {@code count} nodes, which fill whole vectors. */
    static double residual(ExactLine line, int count, double[] out) {
        double[] own = line.own;
        DoubleVector largest = DoubleVector.broadcast(DOUBLES, 0);
        DoubleVector faults = largest;
        for (int i = 0; i < count; i += VectorArithmetic.WIDTH) {
            DoubleVector u = DoubleVector.fromArray(DOUBLES, own, i + 1);
            DoubleVector along = DoubleVector.fromArray(DOUBLES, own, i)
                    .sub(u)
                    .mul(DoubleVector.fromArray(DOUBLES, line.west, i))
                    .add(DoubleVector.fromArray(DOUBLES, own, i + 2)
                            .sub(u)
                            .mul(DoubleVector.fromArray(DOUBLES, line.east, i)));
            DoubleVector across = DoubleVector.fromArray(DOUBLES, line.below, i + 1)
                    .sub(u)
                    .mul(DoubleVector.fromArray(DOUBLES, line.south, i))
                    .add(DoubleVector.fromArray(DOUBLES, line.above, i + 1)
                            .sub(u)
                            .mul(DoubleVector.fromArray(DOUBLES, line.north, i)));
            DoubleVector residual = along.add(across)
                    .add(DoubleVector.fromArray(DOUBLES, line.load, i)
                            .sub(DoubleVector.fromArray(DOUBLES, line.sum, i).mul(u)))
                    .mul(DoubleVector.fromArray(DOUBLES, line.inversePivot, i));
            residual.intoArray(out, i);
            DoubleVector size = residual.abs();
            largest = largest.blend(size, largest.lt(size));
            faults = faults.add(size.sub(size));
        }
        return largest.add(faults).reduceLanes(VectorOperators.MAX);
    }

    static void combine(float[] out, float[] a, float[] x, float[] b, float[] y, int end) {
        for (int i = LANES; i < end; i += WIDTH) {
            fromArray(SPECIES, a, i)
                    .mul(fromArray(SPECIES, x, i))
                    .add(fromArray(SPECIES, b, i).mul(fromArray(SPECIES, y, i)))
                    .intoArray(out, i);
        }
    }

    static void addProduct(float[] out, float[] a, float[] x, int end) {
        for (int i = LANES; i < end; i += WIDTH) {
            fromArray(SPECIES, a, i)
                    .mul(fromArray(SPECIES, x, i))
                    .add(fromArray(SPECIES, out, i))
                    .intoArray(out, i);
        }
    }

    static void eliminate(TiledLine line, TiledLine before, TiledLine after) {
        float[] own = line.correction;
        float[] earlier = before.correction;
        float[] later = after.correction;
        float[] solved = before.residual;
        float[] residual = line.residual;
        float[] west = line.west;
        float[] east = line.east;
        float[] onBefore = line.before;
        float[] onAfter = line.after;
        float[] sum = line.sum;
        FloatVector floor = broadcast(SPECIES, LineLoops.FLOOR);
        for (int i = LANES, end = line.end; i < end; i += WIDTH) {
            FloatVector x = fromArray(SPECIES, own, i);
            FloatVector along = fromArray(SPECIES, own, i - LANES)
                    .sub(x)
                    .mul(fromArray(SPECIES, west, i))
                    .add(fromArray(SPECIES, own, i + LANES).sub(x).mul(fromArray(SPECIES, east, i)));
            FloatVector across = fromArray(SPECIES, earlier, i)
                    .sub(x)
                    .add(fromArray(SPECIES, solved, i))
                    .mul(fromArray(SPECIES, onBefore, i))
                    .add(fromArray(SPECIES, later, i).sub(x).mul(fromArray(SPECIES, onAfter, i)));
            along.add(across)
                    .add(fromArray(SPECIES, residual, i)
                            .sub(fromArray(SPECIES, sum, i).mul(x)))
                    .add(floor)
                    .intoArray(residual, i);
        }
    }

    static void couple(TiledLine line, TiledLine after, float[] out) {
        float[] weights = line.after;
        float[] values = after.residual;
        FloatVector floor = broadcast(SPECIES, LineLoops.FLOOR);
        for (int i = LANES, end = line.end; i < end; i += WIDTH) {
            fromArray(SPECIES, weights, i)
                    .mul(fromArray(SPECIES, values, i))
                    .add(floor)
                    .intoArray(out, i);
        }
    }

    static void correct(TiledLine line, float[] change) {
        float[] residual = line.residual;
        float[] correction = line.correction;
        for (int i = LANES, end = line.end; i < end; i += WIDTH) {
            FloatVector solved = fromArray(SPECIES, residual, i).add(fromArray(SPECIES, change, i));
            solved.intoArray(residual, i);
            fromArray(SPECIES, correction, i).add(solved).intoArray(correction, i);
        }
    }

    static void reduce(float[] weights, float[] values, int first, int stride, int rows, float[] carry) {
        for (int lane = 0; lane < LANES; lane += 2 * WIDTH) {
            FloatVector a = fromArray(SPECIES, carry, lane);
            FloatVector b = fromArray(SPECIES, carry, lane + WIDTH);
            for (int row = 0, i = first + lane; row < rows; row++, i += stride) {
                a = fromArray(SPECIES, weights, i).mul(a).add(fromArray(SPECIES, values, i));
                b = fromArray(SPECIES, weights, i + WIDTH).mul(b).add(fromArray(SPECIES, values, i + WIDTH));
            }
            a.intoArray(carry, lane);
            b.intoArray(carry, lane + WIDTH);
        }
    }

    static void sweep(float[] weights, float[] values, int first, int stride, int rows, float[] carry) {
        for (int lane = 0; lane < LANES; lane += 2 * WIDTH) {
            FloatVector a = fromArray(SPECIES, carry, lane);
            FloatVector b = fromArray(SPECIES, carry, lane + WIDTH);
            for (int row = 0, i = first + lane; row < rows; row++, i += stride) {
                a = fromArray(SPECIES, weights, i).mul(a).add(fromArray(SPECIES, values, i));
                b = fromArray(SPECIES, weights, i + WIDTH).mul(b).add(fromArray(SPECIES, values, i + WIDTH));
                a.intoArray(values, i);
                b.intoArray(values, i + WIDTH);
            }
        }
    }

    static void products(float[] x, float[] y, float[] z, int end, float[] sums) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            FloatVector xx = broadcast(SPECIES, 0);
            FloatVector xy = xx;
            FloatVector xz = xx;
            FloatVector largest = xx;
            for (int i = LANES + lane; i < end; i += LANES) {
                FloatVector value = fromArray(SPECIES, x, i);
                FloatVector size = value.abs();
                xx = xx.add(value.mul(value));
                xy = xy.add(value.mul(fromArray(SPECIES, y, i)));
                xz = xz.add(value.mul(fromArray(SPECIES, z, i)));
                largest = largest.blend(size, largest.lt(size));
            }
            xx.intoArray(sums, lane);
            xy.intoArray(sums, LANES + lane);
            xz.intoArray(sums, 2 * LANES + lane);
            largest.intoArray(sums, 3 * LANES + lane);
        }
    }

    static void mix(float[] step, float[] x, float[] y, float[] z, float[] weights, int end) {
        FloatVector a = broadcast(SPECIES, weights[0]);
        FloatVector b = broadcast(SPECIES, weights[1]);
        FloatVector c = broadcast(SPECIES, weights[2]);
        FloatVector ratio = broadcast(SPECIES, weights[3]);
        for (int i = LANES; i < end; i += WIDTH) {
            FloatVector first = fromArray(SPECIES, x, i);
            FloatVector second = fromArray(SPECIES, y, i);
            FloatVector mixed =
                    first.mul(a).add(second.mul(b)).add(fromArray(SPECIES, z, i).mul(c));
            mixed.intoArray(step, i);
            second.mul(ratio).sub(mixed).intoArray(z, i);
            first.sub(mixed).intoArray(y, i);
        }
    }
}
