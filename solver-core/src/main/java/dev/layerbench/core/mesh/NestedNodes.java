package dev.layerbench.core.mesh;

/** The built-in meshes where each end has several layers, one inside the other. The rates are from the steepest down. It allocates nothing. */
final class NestedNodes {
    private static final int MAX_ITERATIONS = 200;

    /** A Newton step below this share of the cell ends the search for a node. */
    private static final double CONVERGED = 1e-9;

    private NestedNodes() {}

    static void place(
            MeshKind kind, double[] offsets, int first, int cells, double length, double[] atStart, double[] atEnd) {
        if (kind == MeshKind.BAKHVALOV) {
            double total = mass(length, length, atStart, atEnd);
            int fromStart = Math.min(cells - 1, (int) (cells * mass(length / 2, length, atStart, atEnd) / total));
            equidistribute(offsets, first, 1, fromStart, total / cells, length, atStart, atEnd);
            equidistribute(offsets, first + cells, -1, cells - 1 - fromStart, total / cells, length, atEnd, atStart);
        } else {
            boolean graded = kind == MeshKind.SHISHKIN_BAKHVALOV;
            ShishkinNodes.placeBetween(
                    offsets,
                    first,
                    cells / 4,
                    length,
                    transitions(offsets, first, 1, cells / 4, length, atStart, graded),
                    transitions(offsets, first + cells, -1, cells / 4, length, atEnd, graded));
        }
    }

    /** Gives each layer a transition point and an equal share of the cells, and returns the outermost point. */
    private static double transitions(
            double[] offsets, int end, int inward, int cells, double length, double[] rates, boolean graded) {
        if (cells < rates.length) {
            throw new IllegalArgumentException("N is " + (offsets.length - 1) + "; a transition point for each of "
                    + rates.length + " unknowns needs at least " + 4 * rates.length + " cells in a piece");
        }
        double reach = 4 * Math.log(offsets.length - 1);
        double outermost = Math.min(length / 4, reach / rates[rates.length - 1]);
        double outer = outermost;
        for (int layer = rates.length - 1; layer >= 0; layer--) {
            int from = cells * layer / rates.length;
            int to = cells * (layer + 1) / rates.length;
            double inner = layer == 0 ? 0 : Math.min(outer * from / to, reach / rates[layer - 1]);
            ShishkinNodes.placeLayer(
                    offsets, end + inward * from, inward, to - from, outer - inner, graded ? rates[layer] : 0);
            for (int node = from + 1; node <= to; node++) {
                offsets[end + inward * node] += inward * inner;
            }
            outer = inner;
        }
        return outermost;
    }

    /** The integral up to s of {@code 2/L} and of each layer's {@code a exp(-a distance)}, with a a third of its rate, as in {@link BakhvalovNodes}. */
    private static double mass(double s, double length, double[] near, double[] far) {
        double mass = 2 * s / length;
        for (int layer = 0; layer < near.length; layer++) {
            double beyond = BakhvalovNodes.decay(far[layer] / 3 * (length - s));
            mass -= Math.expm1(-near[layer] / 3 * s) + (beyond == 0 ? 0 : beyond * Math.expm1(-far[layer] / 3 * s));
        }
        return mass;
    }

    private static double density(double s, double length, double[] near, double[] far) {
        double density = 2 / length;
        for (int layer = 0; layer < near.length; layer++) {
            density += near[layer] / 3 * BakhvalovNodes.decay(near[layer] / 3 * s)
                    + far[layer] / 3 * BakhvalovNodes.decay(far[layer] / 3 * (length - s));
        }
        return density;
    }

    private static void equidistribute(
            double[] offsets,
            int end,
            int inward,
            int count,
            double share,
            double length,
            double[] near,
            double[] far) {
        double previous = 0;
        for (int node = 1; node <= count; node++) {
            double s = previous;
            for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
                double excess = mass(s, length, near, far) - node * share;
                double next = Math.min(s - excess / density(s, length, near, far), (s + length) / 2);
                boolean done = Math.abs(excess) <= Math.max(CONVERGED * share, 8 * Math.ulp(node * share));
                s = done ? s : next > previous ? next : (previous + s) / 2;
                if (done) {
                    break;
                }
            }
            offsets[end + inward * node] = inward * s;
            previous = s;
        }
    }
}
