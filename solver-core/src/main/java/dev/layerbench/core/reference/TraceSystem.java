package dev.layerbench.core.reference;

/**
 * The complex tridiagonal system of one mode's traces: a row for each of the {@link Joints}.
 *
 * <p>A row is {@code a (x[j] - x[j-1]) + c (x[j] - x[j+1]) + s x[j] = r}. Elimination keeps the row sum rather than the
 * diagonal, so that it survives beside couplings 1e16 times as large. Rows change places only where a pivot cancels,
 * which takes a negative reaction.
 */
final class TraceSystem {
    /** Each row of the upper factor: its two entries right of the diagonal and its right-hand side, over the pivot. */
    private static final int ROW = 6;

    private double[] upper = {};

    /**
     * Solves for the traces.
     *
     * @param traces real and imaginary parts by node, from {@code at}: the right-hand sides, overwritten with the solution
     */
    void solve(LocalProblem[] elements, Joints joints, int mode, double[] traces, int at) {
        int count = elements.length;
        if (upper.length < ROW * count) {
            upper = new double[2 * ROW * count];
        }
        int terms = LocalProblem.END_TERMS * mode;
        // The row that is carried along is (sum + right) x[j] - right x[j+1] = rhs. It starts as the left boundary's.
        double[] carried = new double[ROW];
        double[] next = new double[ROW];
        for (int node = 0; node <= count; node++) {
            double[] before = elements[Math.max(node - 1, 0)].ends;
            double[] after = elements[Math.min(node, count - 1)].ends;
            double ofPrevious = joints.ofPrevious[node];
            double ofNext = joints.ofNext[node];
            double[] row = node == 0 ? carried : next;
            row[0] = joints.own[node] + (ofPrevious * before[terms + 6] + ofNext * after[terms + 2]);
            row[1] = ofPrevious * before[terms + 7] + ofNext * after[terms + 3];
            row[2] = ofNext * after[terms];
            row[3] = ofNext * after[terms + 1];
            row[4] = traces[at + 2 * node];
            row[5] = traces[at + 2 * node + 1];
            if (node > 0) {
                eliminate(
                        carried,
                        ofPrevious * before[terms + 4],
                        ofPrevious * before[terms + 5],
                        next,
                        ROW * (node - 1));
            }
        }
        double scale = 1 / size(carried, 0);
        double norm = scale / (carried[0] * scale * carried[0] + carried[1] * scale * carried[1]);
        multiply(carried, carried[0] * norm, -carried[1] * norm);
        traces[at + 2 * count] = carried[4];
        traces[at + 2 * count + 1] = carried[5];
        for (int node = count - 1; node >= 0; node--) {
            int row = ROW * node;
            int near = at + 2 * node + 2;
            int far = Math.min(near + 2, at + 2 * count);
            traces[near - 2] = upper[row + 4]
                    + (upper[row] * traces[near] - upper[row + 1] * traces[near + 1])
                    + (upper[row + 2] * traces[far] - upper[row + 3] * traces[far + 1]);
            traces[near - 1] = upper[row + 5]
                    + (upper[row] * traces[near + 1] + upper[row + 1] * traces[near])
                    + (upper[row + 2] * traces[far + 1] + upper[row + 3] * traces[far]);
        }
    }

    /** Both rows are sum, right entry and right-hand side; the next one also has the entry {@code -a} on its left. */
    private void eliminate(double[] carried, double aRe, double aIm, double[] next, int row) {
        double pivotRe = carried[0] + carried[2];
        double pivotIm = carried[1] + carried[3];
        double a = Math.abs(aRe) + Math.abs(aIm);
        boolean cancels = (Math.abs(pivotRe) + Math.abs(pivotIm)) / (size(carried, 0) + size(carried, 2))
                < 0.25 * a / (a + size(next, 0) + size(next, 2));
        double re = cancels ? aRe : pivotRe;
        double im = cancels ? aIm : pivotIm;
        double scale = 1 / (Math.abs(re) + Math.abs(im));
        double norm = scale / (re * scale * re + im * scale * im);
        double overRe = re * norm;
        double overIm = -im * norm;
        if (cancels) {
            multiply(next, overRe, overIm);
            upper[row] = 1 + next[0] + next[2];
            upper[row + 1] = next[1] + next[3];
            for (int part = 2; part < ROW; part++) {
                upper[row + part] = -next[part];
            }
            multiply(next, pivotRe, pivotIm);
        } else {
            multiply(carried, overRe, overIm);
            upper[row] = carried[2];
            upper[row + 1] = carried[3];
            upper[row + 2] = 0;
            upper[row + 3] = 0;
            upper[row + 4] = carried[4];
            upper[row + 5] = carried[5];
            multiply(carried, aRe, aIm);
        }
        carried[0] += next[0];
        carried[1] += next[1];
        carried[2] = next[2];
        carried[3] = next[3];
        carried[4] += next[4];
        carried[5] += next[5];
    }

    private static double size(double[] row, int at) {
        return Math.abs(row[at]) + Math.abs(row[at + 1]);
    }

    private static void multiply(double[] row, double re, double im) {
        for (int at = 0; at < ROW; at += 2) {
            double real = row[at] * re - row[at + 1] * im;
            row[at + 1] = row[at] * im + row[at + 1] * re;
            row[at] = real;
        }
    }
}
