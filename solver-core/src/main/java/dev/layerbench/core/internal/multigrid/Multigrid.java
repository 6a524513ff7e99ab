package dev.layerbench.core.internal.multigrid;

import dev.layerbench.core.internal.kernel.ExactLine;
import dev.layerbench.core.internal.kernel.LineLoops;
import dev.layerbench.core.internal.kernel.TiledLine;

/**
 * Semicoarsening multigrid for a five-point M-matrix, smoothed by the incomplete LU factors of its lines.
 *
 * <p>A cycle is bound by memory traffic, so it works in floats. The values and each cycle's residual are doubles, so the floats
 * decide only how fast it converges, and not to what. It allocates nothing, and gives the same bits on both kernels.
 */
public final class Multigrid implements PlaneSystem {
    /** What it keeps for each unknown: two of the finest level's 46, four floats for mixing, and a pivot. */
    public static final int BYTES = 116;

    private static final int MOST_CYCLES = 60;

    /** The largest residual must lie within this factor of its unit, to stay far from the ends of the floats. */
    private static final double RANGE = 1e7;

    private final PlaneMatrix matrix;
    private final Level finest;
    private final LevelSetup setup;
    private final Mixing mixing;
    private final int[] slots;
    private final double[][] inversePivots;
    private final float[] step;
    private final LineLoops loops;
    private final ExactLine exact = new ExactLine();
    private final double[] residual;

    /** The factors start on the side where the flow leaves, which takes the fewest cycles. */
    private boolean fromTop;

    private int cycles;

    public Multigrid(PlaneMatrix matrix, boolean vector) {
        this.matrix = matrix;
        loops = LineLoops.of(vector);
        residual = new double[matrix.columns];
        finest = new Level(matrix.columns, matrix.lines, loops);
        setup = new LevelSetup(finest, matrix.columns);
        mixing = new Mixing(finest.lines, loops);
        slots = TiledLine.slots(matrix.columns);
        inversePivots = new double[matrix.lines][matrix.columns];
        step = finest.lines[0].array();
    }

    /** Returns the cycles that the last solve took. */
    public int cycles() {
        return cycles;
    }

    private int inMatrix(int line) {
        return fromTop ? matrix.lines - 1 - line : line;
    }

    /** Returns false unless the matrix is a regular M-matrix. */
    @Override
    public boolean factor() {
        fromTop = matrix.flowsUp();
        for (int line = 0; line < matrix.lines; line++) {
            int j = inMatrix(line);
            LineRows rows = setup.rows(line);
            rows.west = matrix.west[j];
            rows.east = matrix.east[j];
            rows.before = fromTop ? matrix.north[j] : matrix.south[j];
            rows.after = fromTop ? matrix.south[j] : matrix.north[j];
            rows.sum = matrix.sum[j];
            rows.width = matrix.steps[j] + matrix.steps[j + 1];
            rows.inversePivot = inversePivots[j];
            if (!setup.accept(line)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean solve(double[][] values, double tolerance, double reduction) {
        mixing.restart();
        double unit = 1;
        double first = 0;
        for (cycles = 1; cycles <= MOST_CYCLES; cycles++) {
            double largest = restrict(values, unit);
            if (largest == 0) {
                return true;
            }
            if (!(largest < RANGE * unit && unit < RANGE * largest)) {
                unit = largest;
                restrict(values, unit);
            }
            finest.correct();
            double correction = unit * mixing.weigh(unit);
            if (!Double.isFinite(correction)) {
                break;
            }
            double size = advance(values, unit);
            first = cycles == 1 ? correction : first;
            if (cycles > 1 && correction <= Math.max(tolerance * size, reduction * first)) {
                return true;
            }
            unit = largest / 16;
        }
        mixing.clear();
        return false;
    }

    /** Writes the residual of every level, in some unit, and returns the finest one's largest entry. */
    private double restrict(double[][] values, double unit) {
        double largest = 0;
        for (int line = 0; line < matrix.lines; line++) {
            largest = Math.max(largest, residual(values, inMatrix(line), 1 / unit, finest.lines[line].residual));
            finest.restrictUpTo(line);
        }
        return largest;
    }

    private double residual(double[][] values, int line, double scale, float[] out) {
        exact.below = values[line];
        exact.own = values[line + 1];
        exact.above = values[line + 2];
        exact.west = matrix.west[line];
        exact.east = matrix.east[line];
        exact.south = matrix.south[line];
        exact.north = matrix.north[line];
        exact.sum = matrix.sum[line];
        exact.load = matrix.load[line];
        exact.inversePivot = inversePivots[line];
        double largest = loops.residual(exact, residual);
        tile(scale, out);
        return largest;
    }

    private void tile(double scale, float[] out) {
        for (int i = 0; i < slots.length; i++) {
            out[slots[i]] = (float) (residual[i] * scale);
        }
    }

    /** Takes the mixed step, and returns the largest value. */
    private double advance(double[][] values, double unit) {
        double largest = 0;
        for (int line = 0; line < matrix.lines; line++) {
            mixing.step(line, step);
            largest = add(values[inMatrix(line) + 1], unit, largest);
        }
        return largest;
    }

    private double add(double[] own, double unit, double largestSoFar) {
        double largest = largestSoFar;
        for (int i = 0; i < slots.length; i++) {
            double u = own[i + 1] + unit * step[slots[i]];
            own[i + 1] = u;
            if (Math.abs(u) > largest) {
                largest = Math.abs(u);
            }
        }
        return largest;
    }
}
