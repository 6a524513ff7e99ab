package dev.layerbench.core.internal.linear;

/**
 * The plain engine: Gaussian elimination in the order of the nodes, for entries of any sign. It allocates nothing.
 *
 * <p>Like the tiled engine it keeps each row's sum rather than its
 * diagonal, which row operations carry along unharmed. Two rows change places if the pivot is much the smaller part of
 * its own row, so an M-matrix is never pivoted, and is eliminated without a subtraction.
 */
public final class PivotingSolver implements LinearSolver {
    /** Rows change places if the pivot's share of its row is below this part of the rival's share of its own. */
    private static final double THRESHOLD = 0.25;

    /** The factors: the next row gains {@code multiplier} times this one, and x is {@code y / pivot + near x' + far x''}. */
    private final double[] multiplier;

    private final double[] inversePivot;
    private final double[] near;
    private final double[] far;
    private final boolean[] swapped;

    private final Band matrix;

    public PivotingSolver(Band matrix) {
        this.matrix = matrix;
        int size = matrix.sum.length;
        multiplier = new double[size];
        inversePivot = new double[size];
        near = new double[size];
        far = new double[size];
        swapped = new boolean[size];
    }

    /** The row that is carried along is {@code (sum + right) x[i] - right x[i+1]}. */
    @Override
    public int factor() {
        double[] lower = matrix.lower;
        double[] upper = matrix.upper;
        double[] sums = matrix.sum;
        int last = near.length - 1;
        double sum = sums[0];
        double right = upper[0];
        for (int i = 0; i < last; i++) {
            double a = lower[i + 1];
            double c = upper[i + 1];
            double s = sums[i + 1];
            double pivot = sum + right;
            boolean swap = Math.abs(pivot) / (Math.abs(sum) + Math.abs(right))
                    < THRESHOLD * Math.abs(a) / (Math.abs(a) + Math.abs(c) + Math.abs(s));
            double inverse = swap ? -1 / a : 1 / pivot;
            double factor = swap ? -pivot * inverse : a * inverse;
            if (!Double.isFinite(inverse) || !Double.isFinite(factor)) {
                return i;
            }
            swapped[i] = swap;
            multiplier[i] = factor;
            inversePivot[i] = inverse;
            near[i] = (swap ? -(a + c + s) : right) * inverse;
            far[i] = swap ? c * inverse : 0;
            sum = swap ? sum + factor * s : s + factor * sum;
            right = swap ? factor * c : c;
        }
        inversePivot[last] = 1 / sum;
        return Double.isFinite(inversePivot[last]) ? -1 : last;
    }

    @Override
    public void solve(double[] x) {
        double[] multiplier = this.multiplier;
        double[] inversePivot = this.inversePivot;
        boolean[] swapped = this.swapped;
        int last = x.length - 1;
        double carried = x[0];
        for (int i = 0; i < last; i++) {
            double below = x[i + 1];
            if (swapped[i]) {
                x[i] = below * inversePivot[i];
                carried += multiplier[i] * below;
            } else {
                x[i] = carried * inversePivot[i];
                carried = below + multiplier[i] * carried;
            }
        }
        x[last] = carried * inversePivot[last];
        substitute(x);
    }

    private void substitute(double[] x) {
        double[] near = this.near;
        double[] far = this.far;
        double next = x[x.length - 1];
        double afterNext = 0;
        for (int i = x.length - 2; i >= 0; i--) {
            double value = (x[i] + far[i] * afterNext) + near[i] * next;
            x[i] = value;
            afterNext = next;
            next = value;
        }
    }
}
