package dev.layerbench.core.internal.kernel;

import dev.layerbench.core.internal.tile.Tile;

/**
 * The loops over a panel that has blocks, in a scalar and a vector form.
 *
 * <p>Both forms do the same operations in the same order, and neither fuses a multiply with an add. Results are
 * therefore the same to the bit for every kernel and vector width, and nothing depends on hardware FMA.
 */
public abstract class Loops {

    /**
     * Adding and then subtracting this rounds a running product below 1e-151 to zero, so that no stored weight is
     * subnormal. Products above 1e-119 pass unchanged.
     */
    static final double FLUSH = 0x1p-448;

    Loops() {}

    public static boolean isVectorAvailable() {
        return VectorModule.IS_AVAILABLE;
    }

    /** Returns the scalar form. It also suits rare work, which would not repay a vector loop's {@link WarmUp}. */
    public static Loops scalar() {
        return ScalarLoops.INSTANCE;
    }

    /** Returns the scalar form, or, if it is known to be available, the vector form ready to sweep and project. */
    public static Loops forSweeping(boolean vector) {
        return vector ? VectorSweeping.LOOPS : scalar();
    }

    /** The same, also ready to factor. */
    public static Loops forFactoring(boolean vector) {
        return vector ? VectorFactoring.LOOPS : scalar();
    }

    /** The same as {@link #forSweeping}, also ready to assemble, and to solve a matrix that is used once. */
    public static Loops forMoving(boolean vector) {
        return vector ? VectorMoving.LOOPS : scalar();
    }

    /**
     * Writes a panel's rows of {@code 1 + (span / capacity) (reaction - L)} for the upwind scheme, and leaves
     * {@code span / capacity} in place of the capacity. In L, a node's neighbours have the weights
     * {@code (2k / (hl + hr) + max(-p, 0)) / hl} and {@code (2k / (hl + hr) + max(p, 0)) / hr}.
     *
     * @return false if a row is not finite or has a negative sum, or its diffusion or capacity is not positive
     */
    public abstract boolean assembleUpwind(Panel panel, Spacing spacing, Coefficients values, double span);

    /** Factors each block in place, and finds the first and last rows of its inverse. */
    abstract void factor(Panel panel, double[] work);

    /**
     * Applies the first row of each block's inverse to {@code values} before slot {@code firstEnd}, and the last row
     * from slot {@code lastStart} on.
     */
    final void project(Panel panel, double[] values, int firstEnd, int lastStart, double[] ends) {
        dot(panel.toFirst, values, Tile.LANES, firstEnd, ends, 0);
        dot(panel.toLast, values, lastStart, panel.size, ends, Tile.LANES);
    }

    /** Sums each lane's products from slot {@code to} down to {@code from}, into {@code sums} from index {@code at}. */
    abstract void dot(double[] weights, double[] values, int from, int to, double[] sums, int at);

    /**
     * Solves each block for {@code x} between its joints, and sets {@code state = x + overshoot * (x - state)} in all rows.
     *
     * <p>Elimination gives {@code x[i] = y[i] + upper[i] x[i+1]}. The new state obeys the same recurrence, with
     * {@code (1 + overshoot) y[i] - overshoot (state[i] - upper[i] state[i+1])} for {@code y[i]}. Storing that over the
     * old state saves streaming an array for {@code y}.
     */
    abstract void sweep(Panel panel, double[] joints, double[] work, double overshoot);

    /** Sweeps, and projects the new state. */
    void sweepAndProject(Panel panel, double[] joints, double[] work, double overshoot) {
        sweep(panel, joints, work, overshoot);
        project(panel, panel.state, panel.firstEnd, panel.lastStart, panel.stateEnds);
    }

    /**
     * Eliminates a matrix that is used once, together with its right-hand side {@code state + weight * source * scale}, so
     * that {@code x[i] = source[i] + lower[i] X + upper[i] x[i+1]} with X the block's left joint. The row sums, taken as a second
     * right-hand side, give {@code pivot}. Row 0 must hold those three values at the joint itself: 0, 1 and 0.
     */
    abstract void eliminateOnce(Panel panel, double[] scale);

    /** After that, finds how each block's first node follows the two right-hand sides and its right joint. */
    abstract void findFirstOnce(Panel panel);

    /** After that, does what {@link #sweep} does, but for row 0. */
    abstract void substituteOnce(Panel panel, double[] joints, double overshoot);

    /** Returns the largest difference between row r of the first {@code size} slots of {@code coarse} and row {@code stride * r} of {@code fine}. */
    public abstract double distance(int size, double[] coarse, double[] fine, int stride);

    static <T> T load(String name, Class<T> type) {
        try {
            return Class.forName(Loops.class.getPackageName() + "." + name)
                    .asSubclass(type)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the vector kernel is missing from this build", e);
        }
    }

    /** Loads the vector form on first use: small jobs never pay for it. */
    private static final class VectorSweeping {
        static final Loops LOOPS = WarmUp.sweeping(load("VectorLoops", Loops.class));
    }

    private static final class VectorFactoring {
        static final Loops LOOPS = WarmUp.factoring(VectorSweeping.LOOPS);
    }

    private static final class VectorMoving {
        static final Loops LOOPS = WarmUp.moving(VectorSweeping.LOOPS);
    }
}
