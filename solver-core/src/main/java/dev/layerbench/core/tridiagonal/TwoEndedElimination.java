package dev.layerbench.core.tridiagonal;

/**
 * Solves one system by eliminating from both ends toward the middle row. Two chains halve the wait for divisions, and
 * for a single right-hand side that beats moving five arrays into tile order and back.
 */
final class TwoEndedElimination {
    /** After elimination a row reads {@code x = partial - ratio * (its neighbour toward the middle)}. */
    private final double[] ratio;

    private final double[] partial;
    private final int last;
    private final int middle;

    TwoEndedElimination(int size) {
        ratio = new double[size];
        partial = new double[size];
        last = size - 1;
        middle = size / 2;
    }

    /** Overwrites {@code b} with the solution, or returns false and leaves it alone. There must be a row. */
    boolean solve(double[] lower, double[] diagonal, double[] upper, double[] b) {
        if (!eliminate(lower, diagonal, upper, b)) {
            return false;
        }
        double top = partial[middle];
        double bottom = top;
        b[middle] = top;
        for (int distance = 1; distance <= last - middle; distance++) {
            top = partial[middle - distance] - ratio[middle - distance] * top;
            bottom = partial[middle + distance] - ratio[middle + distance] * bottom;
            b[middle - distance] = top;
            b[middle + distance] = bottom;
        }
        if (2 * middle > last) {
            b[0] = partial[0] - ratio[0] * top;
        }
        return true;
    }

    private boolean eliminate(double[] lower, double[] diagonal, double[] upper, double[] b) {
        double topRatio = 0;
        double topPartial = 0;
        double bottomRatio = 0;
        double bottomPartial = 0;
        // An infinite pivot gives a harmless zero, so it is looked for here. Any other fault reaches the middle row.
        double check = 0;
        for (int i = 0; i < middle; i++) {
            double a = i > 0 ? lower[i] : 0;
            double pivot = diagonal[i] - a * topRatio;
            double inverse = 1 / pivot;
            topRatio = upper[i] * inverse;
            topPartial = (b[i] - a * topPartial) * inverse;
            ratio[i] = topRatio;
            partial[i] = topPartial;
            check += 0 * pivot;
            int j = last - i;
            if (j > middle) {
                double c = i > 0 ? upper[j] : 0;
                pivot = diagonal[j] - c * bottomRatio;
                inverse = 1 / pivot;
                bottomRatio = lower[j] * inverse;
                bottomPartial = (b[j] - c * bottomPartial) * inverse;
                ratio[j] = bottomRatio;
                partial[j] = bottomPartial;
                check += 0 * pivot;
            }
        }
        double a = middle > 0 ? lower[middle] : 0;
        double c = middle < last ? upper[middle] : 0;
        double pivot = diagonal[middle] - a * topRatio - c * bottomRatio;
        partial[middle] = (b[middle] - a * topPartial - c * bottomPartial) / pivot;
        return Double.isFinite(check + 0 * pivot + partial[middle]);
    }

    /** Returns the row at which elimination first went wrong, after {@link #solve} has failed. */
    int failedRow(double[] diagonal) {
        for (int i = 0; i < middle; i++) {
            if (hasFailed(i, diagonal)) {
                return i;
            }
        }
        for (int j = last; j > middle; j--) {
            if (hasFailed(j, diagonal)) {
                return j;
            }
        }
        return middle;
    }

    private boolean hasFailed(int row, double[] diagonal) {
        return !(Double.isFinite(ratio[row]) && Double.isFinite(partial[row]) && Double.isFinite(diagonal[row]));
    }
}
