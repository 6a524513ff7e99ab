package dev.layerbench.core.internal.linear;

import java.util.Arrays;

/**
 * Gaussian elimination of a block tridiagonal matrix, node by node, with pivoting. As in {@link PivotingSolver}, the rows' sums are
 * carried along in place of their diagonal blocks, and rows of the next node become pivots only where those of this one cancel.
 *
 * <p>With r the right-hand side that is carried to a node and b the next node's, the factors give {@code y = inverse r + fromNext b},
 * the next {@code r' = multiplier r + ofNext b}, and then {@code x = y + near x' + far x''}. At a <em>plain</em> node, where no rows changed
 * places with the next node's, {@code fromNext} and {@code far} are 0 and {@code ofNext} is 1.
 */
public final class BlockSolver implements LinearSolver {
    /** A row of the next node becomes the pivot if the best own one has less than this part of its share of its row. */
    private static final double THRESHOLD = 0.25;

    /** The closed form for two unknowns serves while no entry of {@code near} is larger. */
    private static final double MOST_NEAR = 4;

    private static final double LEAST_DETERMINANT = 1e-280;

    /** The groups of columns in a work row: the entries at this node and the next two, their sum, and the row's make-up from r and b. */
    private static final int NEXT = 1;

    private static final int AFTER_NEXT = 2;
    private static final int SUM = 3;
    private static final int OF_CARRIED = 4;
    private static final int OF_NEXT = 5;
    private static final int GROUPS = 6;

    private final int m;
    private final int square;
    private final Band[] blocks;

    /** By node: inverse, multiplier and near. */
    private final double[] factors;

    /** By node: fromNext, ofNext and far. */
    private final double[] exchanged;

    private final boolean[] plain;
    private final double[][] rows;
    private final double[] scales;

    /** The carried rows are {@code (sum + right) x[i] - right x[i+1]}. */
    private final double[] sum;

    private final double[] right;

    private final double[] carried;
    private final double[] next;
    private final double[] work;
    private int nodes;
    private boolean allPlain;

    /** The blocks are by equation, and then by unknown. */
    public BlockSolver(int unknowns, Band[] blocks) {
        m = unknowns;
        square = m * m;
        this.blocks = blocks;
        nodes = blocks[0].sum.length;
        factors = new double[Math.multiplyExact(3 * square, nodes)];
        exchanged = new double[factors.length];
        plain = new boolean[nodes];
        rows = new double[2 * m][GROUPS * m];
        scales = new double[2 * m];
        sum = new double[square];
        right = new double[square];
        carried = new double[m];
        next = new double[m];
        work = new double[m];
    }

    @Override
    public int factor() {
        return factor(plain.length);
    }

    /** Factors the matrix of the first so many nodes, which is then the length of each unknown in {@link #solve}. */
    public int factor(int count) {
        nodes = count;
        for (int entry = 0; entry < square; entry++) {
            sum[entry] = blocks[entry].sum[0];
            right[entry] = blocks[entry].upper[0];
        }
        allPlain = true;
        for (int node = 0; node < nodes; node++) {
            node = m == 2 ? eliminatePairs(node) : node;
            if (!eliminate(node)) {
                return node;
            }
            allPlain &= plain[node];
        }
        return -1;
    }

    /** Eliminates nodes of two unknowns in closed form, and returns the first that needs more: the last, or one whose pivot cancels. */
    private int eliminatePairs(int first) {
        double[] f = factors;
        double s0 = sum[0];
        double s1 = sum[1];
        double s2 = sum[2];
        double s3 = sum[3];
        int node = first;
        for (int at = 12 * node; node < nodes - 1; node++, at += 12) {
            double p0 = s0 + right[0];
            double p1 = s1 + right[1];
            double p2 = s2 + right[2];
            double p3 = s3 + right[3];
            double determinant = p0 * p3 - p1 * p2;
            double over = 1 / determinant;
            double i0 = p3 * over;
            double i1 = -p1 * over;
            double i2 = -p2 * over;
            double i3 = p0 * over;
            f[at + 8] = i0 * right[0] + i1 * right[2];
            f[at + 9] = i0 * right[1] + i1 * right[3];
            f[at + 10] = i2 * right[0] + i3 * right[2];
            f[at + 11] = i2 * right[1] + i3 * right[3];
            double near = Math.abs(f[at + 8]) + Math.abs(f[at + 9]) + Math.abs(f[at + 10]) + Math.abs(f[at + 11]);
            if (!(near <= 2 * MOST_NEAR
                    && Math.abs(determinant) > LEAST_DETERMINANT
                    && Math.abs(over) > LEAST_DETERMINANT)) {
                break;
            }
            double m0 = blocks[0].lower[node + 1] * i0 + blocks[1].lower[node + 1] * i2;
            double m1 = blocks[0].lower[node + 1] * i1 + blocks[1].lower[node + 1] * i3;
            double m2 = blocks[2].lower[node + 1] * i0 + blocks[3].lower[node + 1] * i2;
            double m3 = blocks[2].lower[node + 1] * i1 + blocks[3].lower[node + 1] * i3;
            f[at] = i0;
            f[at + 1] = i1;
            f[at + 2] = i2;
            f[at + 3] = i3;
            f[at + 4] = m0;
            f[at + 5] = m1;
            f[at + 6] = m2;
            f[at + 7] = m3;
            plain[node] = true;
            double t0 = blocks[0].sum[node + 1] + (m0 * s0 + m1 * s2);
            double t1 = blocks[1].sum[node + 1] + (m0 * s1 + m1 * s3);
            s2 = blocks[2].sum[node + 1] + (m2 * s0 + m3 * s2);
            s3 = blocks[3].sum[node + 1] + (m2 * s1 + m3 * s3);
            s0 = t0;
            s1 = t1;
            for (int entry = 0; entry < 4; entry++) {
                right[entry] = blocks[entry].upper[node + 1];
            }
        }
        sum[0] = s0;
        sum[1] = s1;
        sum[2] = s2;
        sum[3] = s3;
        return node;
    }

    /** Gauss-Jordan elimination of one node's unknowns, in the carried rows and the next node's. */
    private boolean eliminate(int node) {
        int count = load(node);
        plain[node] = true;
        for (int column = 0; column < m; column++) {
            int best = largest(column, column, m);
            int rival = count > m ? largest(column, m, count) : best;
            if (share(best, column) < THRESHOLD * share(rival, column)) {
                best = rival;
                plain[node] = false;
            }
            double[] pivot = rows[best];
            rows[best] = rows[column];
            rows[column] = pivot;
            scales[best] = scales[column];
            double over = 1 / pivot[column];
            if (!Double.isFinite(over) || over == 0) {
                return false;
            }
            for (int entry = 0; entry < pivot.length; entry++) {
                pivot[entry] *= over;
            }
            for (int row = 0; row < count; row++) {
                double[] other = rows[row];
                double factor = row == column ? 0 : other[column];
                for (int entry = 0; factor != 0 && entry < pivot.length; entry++) {
                    other[entry] -= factor * pivot[entry];
                }
            }
        }
        store(3 * square * node);
        return true;
    }

    /** Returns the number of rows. */
    private int load(int node) {
        boolean last = node == nodes - 1;
        for (int c = 0; c < m; c++) {
            double[] own = rows[c];
            double[] below = rows[m + c];
            Arrays.fill(own, 0);
            Arrays.fill(below, 0);
            own[OF_CARRIED * m + c] = 1;
            below[OF_NEXT * m + c] = 1;
            scales[c] = 0;
            scales[m + c] = 0;
            for (int d = 0, entry = c * m; d < m; d++, entry++) {
                own[d] = sum[entry] + right[entry];
                own[NEXT * m + d] = -right[entry];
                own[SUM * m + d] = sum[entry];
                scales[c] += Math.abs(sum[entry]) + Math.abs(right[entry]);
                if (!last) {
                    Band block = blocks[entry];
                    below[d] = -block.lower[node + 1];
                    below[NEXT * m + d] = block.entry(node + 1, 0);
                    below[AFTER_NEXT * m + d] = -block.upper[node + 1];
                    below[SUM * m + d] = block.sum[node + 1];
                    scales[m + c] +=
                            Math.abs(below[d]) + Math.abs(block.upper[node + 1]) + Math.abs(block.sum[node + 1]);
                }
            }
        }
        return last ? m : 2 * m;
    }

    private double share(int row, int column) {
        return Math.abs(rows[row][column]) / scales[row];
    }

    private int largest(int column, int from, int to) {
        int best = from;
        for (int row = from + 1; row < to; row++) {
            best = share(row, column) > share(best, column) ? row : best;
        }
        return best;
    }

    private void store(int at) {
        for (int c = 0, entry = 0; c < m; c++) {
            double[] own = rows[c];
            double[] below = rows[m + c];
            for (int d = 0; d < m; d++, entry++) {
                factors[at + entry] = own[OF_CARRIED * m + d];
                factors[at + square + entry] = below[OF_CARRIED * m + d];
                factors[at + 2 * square + entry] = -own[NEXT * m + d];
                exchanged[at + entry] = own[OF_NEXT * m + d];
                exchanged[at + square + entry] = below[OF_NEXT * m + d];
                exchanged[at + 2 * square + entry] = -own[AFTER_NEXT * m + d];
                sum[entry] = below[SUM * m + d];
                right[entry] = -below[AFTER_NEXT * m + d];
            }
        }
    }

    @Override
    public void solve(double[] x) {
        if (m == 2 && allPlain) {
            solvePairs(x);
            return;
        }
        gather(x, 0, carried);
        for (int node = 0, at = 0; node < nodes; node++, at += 3 * square) {
            gather(x, Math.min(node + 1, nodes - 1), next);
            for (int c = 0, row = at; c < m; c++, row += m) {
                x[c * nodes + node] = dot(factors, row, carried) + (plain[node] ? 0 : dot(exchanged, row, next));
                work[c] = dot(factors, row + square, carried)
                        + (plain[node] ? next[c] : dot(exchanged, row + square, next));
            }
            System.arraycopy(work, 0, carried, 0, m);
        }
        for (int node = nodes - 2; node >= 0; node--) {
            gather(x, node + 1, next);
            if (!plain[node]) {
                gather(x, Math.min(node + 2, nodes - 1), work);
            }
            for (int c = 0, row = (3 * node + 2) * square; c < m; c++, row += m) {
                x[c * nodes + node] += dot(factors, row, next) + (plain[node] ? 0 : dot(exchanged, row, work));
            }
        }
    }

    private void gather(double[] x, int node, double[] values) {
        for (int c = 0; c < m; c++) {
            values[c] = x[c * nodes + node];
        }
    }

    private static double dot(double[] matrix, int from, double[] vector) {
        double sum = 0;
        for (int d = 0; d < vector.length; d++) {
            sum += matrix[from + d] * vector[d];
        }
        return sum;
    }

    /** Both recurrences stay in registers. */
    private void solvePairs(double[] x) {
        double[] f = factors;
        int last = nodes - 1;
        double u = x[0];
        double v = x[nodes];
        for (int i = 0, at = 0; i < last; i++, at += 12) {
            x[i] = f[at] * u + f[at + 1] * v;
            x[nodes + i] = f[at + 2] * u + f[at + 3] * v;
            double nextU = (x[i + 1] + f[at + 5] * v) + f[at + 4] * u;
            v = (x[nodes + i + 1] + f[at + 6] * u) + f[at + 7] * v;
            u = nextU;
        }
        x[last] = f[12 * last] * u + f[12 * last + 1] * v;
        v = f[12 * last + 2] * u + f[12 * last + 3] * v;
        u = x[last];
        x[nodes + last] = v;
        for (int i = last - 1, at = 12 * i + 8; i >= 0; i--, at -= 12) {
            double nextU = (x[i] + f[at + 1] * v) + f[at] * u;
            v = (x[nodes + i] + f[at + 2] * u) + f[at + 3] * v;
            u = nextU;
            x[i] = u;
            x[nodes + i] = v;
        }
    }
}
