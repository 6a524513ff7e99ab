package dev.layerbench.core.tridiagonal;

import dev.layerbench.core.internal.kernel.BlockSystem;
import dev.layerbench.core.internal.kernel.Loops;
import dev.layerbench.core.internal.kernel.Panel;
import dev.layerbench.core.internal.tile.Layout;
import dev.layerbench.core.internal.tile.Tile;

/**
 * Solves {@code lower[i] x[i-1] + diagonal[i] x[i] + upper[i] x[i+1] = b[i]}: factor once and solve often, or solve once.
 *
 * <p>There is no pivoting, so the matrix should be diagonally dominant, an M-matrix or positive definite. Nothing is
 * allocated after construction. Not thread-safe.
 */
public final class TridiagonalSolver {
    private static final int MAX_SIZE = 1 << 30;

    /** A solver is built to be reused, so {@link Kernel#AUTO} counts on this many solves. */
    private static final double EXPECTED_SOLVES = 1e6;

    private final int size;
    private final Kernel kernel;
    private final Layout layout;
    private final Loops loops;
    private final BlockSystem system;
    private final TwoEndedElimination once;
    private boolean factored;

    /** Creates a solver for systems of {@code size} rows. */
    public TridiagonalSolver(int size) {
        this(size, Kernel.AUTO);
    }

    /** Creates a solver on a given kernel. */
    public TridiagonalSolver(int size, Kernel kernel) {
        if (size < 0 || size > MAX_SIZE) {
            throw new IllegalArgumentException("size is " + size + "; it must be between 0 and " + MAX_SIZE);
        }
        this.size = size;
        this.kernel = kernel.resolve(size * EXPECTED_SOLVES);
        // One row more, which reads x = 0, closes the last block.
        layout = Layout.of(new int[] {0, size}, Layout.SHORT);
        loops = Loops.forFactoring(this.kernel == Kernel.VECTOR);
        system = new BlockSystem(layout, true);
        once = new TwoEndedElimination(size);
    }

    /** Returns the number of rows. */
    public int size() {
        return size;
    }

    /** Returns the kernel in use, never {@link Kernel#AUTO}. */
    public Kernel kernel() {
        return kernel;
    }

    /**
     * Factors a matrix. Each array has one entry for each row and is left unchanged; {@code lower[0]} and the last
     * entry of {@code upper} are ignored.
     *
     * @throws ArithmeticException naming the row, if a pivot is zero or an entry is not finite
     */
    public void factor(double[] lower, double[] diagonal, double[] upper) {
        requireMatrix(lower, diagonal, upper);
        factored = false;
        for (int index = 0; index < layout.count(); index++) {
            Panel panel = system.panel(index);
            if (panel.tile.hasBlocks()) {
                loadBlocks(panel, lower, diagonal, upper);
            } else {
                for (int slot = 0; slot < panel.tile.width(); slot++) {
                    loadRow(panel, panel.tile.firstNode() + slot, lower, diagonal, upper);
                }
            }
            system.factor(panel, loops);
        }
        if (!system.factorJoints()) {
            throw badPivot(system.failedNode());
        }
        factored = true;
    }

    private void loadBlocks(Panel panel, double[] lower, double[] diagonal, double[] upper) {
        Tile tile = panel.tile;
        tile.gather(lower, -1, panel.lower);
        tile.gather(upper, -1, panel.upper);
        tile.gather(diagonal, 1, panel.pivot);
        for (int slot = 0; slot < panel.size; slot++) {
            panel.pivot[slot] = panel.pivot[slot] - panel.lower[slot] - panel.upper[slot];
        }
        loadRow(panel, tile.firstNode(), lower, diagonal, upper);
        loadRow(panel, tile.firstNode() + tile.size() - 1, lower, diagonal, upper);
    }

    private void loadRow(Panel panel, int row, double[] lower, double[] diagonal, double[] upper) {
        int slot = panel.tile.slot(row);
        double a = row > 0 && row < size ? -lower[row] : 0;
        double c = row < size - 1 ? -upper[row] : 0;
        panel.lower[slot] = a;
        panel.upper[slot] = c;
        panel.pivot[slot] = row < size ? diagonal[row] - a - c : 1;
    }

    /**
     * Overwrites the right-hand side {@code b} with the solution.
     *
     * @throws IllegalStateException if no matrix has been factored
     * @throws ArithmeticException with {@code b} unchanged, if an entry of it is not finite
     */
    public void solve(double[] b) {
        requireSize("b", b);
        if (!factored) {
            throw new IllegalStateException("there is no factored matrix; call factor first");
        }
        int last = layout.count() - 1;
        for (int index = 0; index < last; index++) {
            Panel panel = system.panel(index);
            panel.tile.gather(b, 1, panel.state);
            system.projectState(panel, loops);
        }
        Panel tail = system.panel(last);
        int tailRows = size - tail.tile.firstNode();
        System.arraycopy(b, tail.tile.firstNode(), tail.state, 0, tailRows);
        tail.state[tailRows] = 0;
        system.loadJoints();
        if (!system.solve(loops, 0, false)) {
            requireFinite(b);
            throw new ArithmeticException("the solution overflows");
        }
        for (int index = 0; index < last; index++) {
            layout.tile(index).scatter(system.panel(index).state, b);
        }
        System.arraycopy(tail.state, 0, b, tail.tile.firstNode(), tailRows);
    }

    /**
     * Overwrites {@code b} with the solution for a matrix that is not needed again, which is quicker than {@link #factor}
     * and {@link #solve}. The matrix is given as for {@code factor}, and one that was factored before stays so. Every
     * kernel runs the same code here.
     *
     * @throws ArithmeticException naming the row, with {@code b} unchanged, if a pivot is zero or an entry is not finite
     */
    public void solveOnce(double[] lower, double[] diagonal, double[] upper, double[] b) {
        requireMatrix(lower, diagonal, upper);
        requireSize("b", b);
        if (size > 0 && !once.solve(lower, diagonal, upper, b)) {
            requireFinite(b);
            throw badPivot(once.failedRow(diagonal));
        }
    }

    private static ArithmeticException badPivot(int row) {
        return new ArithmeticException(
                "the pivot of row " + row + " is zero or not finite; the matrix must be finite and need no pivoting");
    }

    private static void requireFinite(double[] b) {
        for (int row = 0; row < b.length; row++) {
            if (!Double.isFinite(b[row])) {
                throw new ArithmeticException("b[" + row + "] is " + b[row] + "; it must be finite");
            }
        }
    }

    private void requireMatrix(double[] lower, double[] diagonal, double[] upper) {
        requireSize("lower", lower);
        requireSize("diagonal", diagonal);
        requireSize("upper", upper);
    }

    private void requireSize(String name, double[] array) {
        if (array.length != size) {
            throw new IllegalArgumentException(name + " has " + array.length + " entries; it must have " + size);
        }
    }
}
