package dev.layerbench.core.internal.multigrid;

/**
 * The equations of a rectangle of unknowns, each array by line and then by column. A row is
 *
 * <pre>sum u + west (u - u_W) + east (u - u_E) + south (u - u_S) + north (u - u_N) = load</pre>
 *
 * with four more such terms if it has nine points. There is no diagonal, since forming one would lose the sum in a thin layer. The
 * values have a frame of known ones around them: the unknown of line j and column i is {@code u[j + 1][i + 1]}.
 */
public final class PlaneMatrix {
    /** Where each neighbour lies: west, east, south, north, and then the corners. */
    static final int[] RIGHT = {-1, 1, 0, 0, -1, 1, -1, 1};

    static final int[] UP = {0, 0, -1, 1, -1, -1, 1, 1};

    public final int columns;
    public final int lines;

    /** By neighbour. */
    public final double[][][] weights;

    public final double[][] west;
    public final double[][] east;
    public final double[][] south;
    public final double[][] north;
    public final double[][] sum;
    public final double[][] load;

    /** The widths of the cells below each line and above it, and then of the last: {@code lines + 1} in all. */
    final double[] steps;

    public PlaneMatrix(int columns, double[] steps, boolean ninePoint) {
        this.columns = columns;
        this.steps = steps;
        lines = steps.length - 1;
        weights = new double[ninePoint ? 8 : 4][lines][columns];
        west = weights[0];
        east = weights[1];
        south = weights[2];
        north = weights[3];
        sum = new double[lines][columns];
        load = new double[lines][columns];
    }

    /** Returns the index in {@link #weights} of the neighbour so many columns to the right, and lines up. */
    public static int neighbour(int right, int up) {
        return up == 0 ? (right + 1) / 2 : right == 0 ? 2 + (up + 1) / 2 : 4 + (right + 1) / 2 + (up + 1);
    }

    /** Returns zeros for the values, with their frame. */
    public double[][] newValues() {
        return new double[lines + 2][columns + 2];
    }

    /** Writes the load less the rest, for one line. */
    public void residual(double[][] u, int line, double[] out) {
        double[] own = u[line + 1];
        for (int i = 0; i < columns; i++) {
            out[i] = load[line][i] - sum[line][i] * own[i + 1];
        }
        for (int neighbour = 0; neighbour < weights.length; neighbour++) {
            double[] weight = weights[neighbour][line];
            double[] other = u[line + 1 + UP[neighbour]];
            int shift = 1 + RIGHT[neighbour];
            for (int i = 0; i < columns; i++) {
                out[i] += weight[i] * (other[i + shift] - own[i + 1]);
            }
        }
    }

    /** Returns true if the rows carry values upward more often than downward. Diffusion adds the same to both sides of the comparison. */
    boolean flowsUp() {
        int balance = 0;
        for (int line = 1; line < lines - 1; line++) {
            for (int i = columns / 8; i < columns; i += 1 + columns / 4) {
                double below = south[line][i] * steps[line];
                double above = north[line][i] * steps[line + 1];
                balance += Math.abs(below - above) <= 1e-9 * below ? 0 : below > above ? 1 : -1;
            }
        }
        return balance > 0;
    }
}
