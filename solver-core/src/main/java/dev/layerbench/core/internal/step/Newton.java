package dev.layerbench.core.internal.step;

import static dev.layerbench.core.internal.linear.Vectors.largest;

import dev.layerbench.core.internal.linear.LinearSolver;
import dev.layerbench.core.internal.rows.Iterate;
import dev.layerbench.core.internal.text.Numbers;
import java.util.stream.IntStream;

/**
 * Solves one mesh's nonlinear equations for its {@link #iterate}. It allocates nothing.
 *
 * <p>A step is damped until the correction that the same Jacobian gives at its end is the smaller (Deuflhard, Newton Methods for
 * Nonlinear Problems, 3.3). Unlike a residual, that does not depend on the rows' scales, which differ hugely here.
 */
final class Newton {
    /** The share of the solution that the corrections still to come may add up to. */
    private static final double TOLERANCE = 1e-13;

    /** Below this share, a correction that no longer shrinks is rounding. */
    private static final double ROUNDING = 1e-9;

    private static final double LEAST_DAMPING = 0x1p-12;
    private static final int MOST_PLAIN = 12;
    private static final int MOST_DAMPED = 60;
    private static final int MOST_RELAXED = 4000;

    /** After this many iterations, or once no damping will do, a correction this small is taken to go to and fro across a scheme's switch. */
    private static final int SETTLING = 8;

    private static final double AT_SWITCH = 0.03;

    /** Drifting values that move by less than this share are near enough for Newton's method. */
    private static final double NEAR = 1e-3;

    /** Continuation starts from a diffusion, or a weight on {@code U_t}, that is raised by this factor until Newton converges. */
    private static final double RAISE = 100;

    private static final double MOST_BOOST = 1e100;

    /** It lowers that by at most and at least these factors, within this many evaluations of a row or of all rows. */
    private static final double LONGEST_STRIDE = 1e4;

    private static final double SHORTEST_STRIDE = 1.01;
    private static final double MOST_ROWS = 2e7;
    private static final double MOST_ROWS_IN_STEP = 1e6;
    private static final int LEAST_EVALUATIONS = 100;

    /** A longer stride that moves the solution by more than this share may have left its branch. */
    private static final double SAFE_STRIDE = 2;

    private static final double LEAP = 0.3;

    final Iterate iterate;
    final Contraction contraction = new Contraction();
    private final Discretisation rows;
    private final LinearSolver system;
    private final boolean linear;
    private final double[] residual;
    private final double[] correction;
    private final double[] simplified;
    private final double[] start;
    private final double[] base;
    private int evaluations;
    private double size;
    private double firstChange;

    Newton(Discretisation rows, Iterate iterate, boolean linear) {
        this.rows = rows;
        this.iterate = iterate;
        this.linear = linear;
        system = rows.jacobian();
        int nodes = iterate.values.length;
        residual = new double[nodes];
        correction = new double[nodes];
        simplified = new double[nodes];
        start = new double[nodes];
        base = new double[nodes];
    }

    /** Takes the equations of the time rule's present step. */
    void moveTo() {
        rows.moveTo();
        evaluations = 0;
    }

    private void linearise() {
        evaluations++;
        rows.linearise(residual);
    }

    /** Takes whole steps, as long as they converge quickly. If they do not, it returns false, and the values are of no use. */
    boolean plain() {
        iterate.settled = false;
        double previous = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < MOST_PLAIN; iteration++) {
            linearise();
            if (!rows.solveOnce(residual, correction)) {
                return false;
            }
            double change = largest(correction);
            advance(iterate.values, 1);
            if (iteration == 0) {
                size = largest(iterate.values) + change;
                firstChange = change;
            } else if (iteration == 1) {
                contraction.measured(previous / size, change / size);
            }
            if (!(change < previous)) {
                return change <= ROUNDING * size && Double.isFinite(change);
            }
            if (linear || (iteration == 0 && contraction.settles(change / size)) || isConverged(change, previous)) {
                return true;
            }
            previous = change;
        }
        return false;
    }

    /** Returns true if the last {@link #plain} solve started within a tenth of its solution. */
    boolean startedNear() {
        return firstChange <= 0.1 * size;
    }

    private boolean isConverged(double change, double previous) {
        double kept = Double.isInfinite(previous) ? 0.5 : change / previous;
        return (kept < 1 && change * kept <= TOLERANCE * size * (1 - kept))
                || (kept > 0.9 && change <= ROUNDING * size);
    }

    private boolean factorAndSolve() {
        if (system.factor() >= 0) {
            return false;
        }
        System.arraycopy(residual, 0, correction, 0, residual.length);
        system.solve(correction);
        return true;
    }

    private void advance(double[] from, double damping) {
        double[] values = iterate.values;
        for (int i = 0; i < values.length; i++) {
            values[i] = from[i] + damping * correction[i];
        }
    }

    /** Takes damped steps. If they fail, it returns false, with the values as they were. */
    boolean damped() {
        System.arraycopy(iterate.values, 0, start, 0, start.length);
        iterate.settled = false;
        linearise();
        double first = largest(start);
        double previous = Double.POSITIVE_INFINITY;
        double damping = 1;
        boolean confirming = false;
        for (int iteration = 0; iteration < MOST_DAMPED && damping > 0 && !isSpent() && factorAndSolve(); iteration++) {
            double change = largest(correction);
            size = Math.max(first, largest(iterate.values));
            if (isConverged(change, previous) || (confirming && change <= TOLERANCE * size)) {
                advance(iterate.values, 1);
                // Where a tiny change turns the upwind direction, the next correction may be large again.
                if (confirming) {
                    return true;
                }
                confirming = true;
                previous = change == 0 ? Double.POSITIVE_INFINITY : change;
                linearise();
                continue;
            }
            confirming = false;
            iterate.settled |= iteration >= SETTLING && change <= AT_SWITCH * size;
            damping = Double.isFinite(change) ? step(change, Math.min(1, 4 * damping)) : 0;
            if (damping == 0 && !iterate.settled && change <= AT_SWITCH * size) {
                advance(base, 0);
                linearise();
                iterate.settled = true;
                damping = 0.5;
            }
            previous = damping == 1 ? change : Double.POSITIVE_INFINITY;
        }
        System.arraycopy(start, 0, iterate.values, 0, start.length);
        return false;
    }

    /** Returns the damping that was taken, or 0 if none will do. The rows are then those of the new values. */
    private double step(double change, double longest) {
        System.arraycopy(iterate.values, 0, base, 0, base.length);
        for (double damping = longest; damping >= LEAST_DAMPING; damping /= 2) {
            advance(base, damping);
            linearise();
            System.arraycopy(residual, 0, simplified, 0, residual.length);
            system.solve(simplified);
            if (largest(simplified) <= Math.max((1 - damping / 4) * change, ROUNDING * size)) {
                return damping;
            }
        }
        return 0;
    }

    private boolean isSpent() {
        return evaluations
                > Math.max(LEAST_EVALUATIONS, (iterate.rate == 0 ? MOST_ROWS : MOST_ROWS_IN_STEP) / residual.length);
    }

    /** Follows the solution from an easier problem: a steady one with more diffusion, as for a larger eps, or a shorter step. */
    boolean continued(double firstBoost) {
        double rate = iterate.rate;
        double boost = firstBoost;
        boolean found = dampedAt(boost, rate);
        while (!found && boost < MOST_BOOST && !isSpent()) {
            boost *= Math.max(RAISE, Math.sqrt(boost));
            found = dampedAt(boost, rate);
        }
        double stride = 4;
        while (found && boost > 1 && stride >= SHORTEST_STRIDE && !isSpent()) {
            double next = Math.max(1, boost / stride);
            boolean reached = dampedAt(next, rate);
            if (reached && stride > SAFE_STRIDE && hasLeapt()) {
                System.arraycopy(start, 0, iterate.values, 0, start.length);
                reached = false;
            }
            stride = reached ? Math.min(LONGEST_STRIDE, Math.pow(stride, 1.5)) : Math.sqrt(boost / next);
            boost = reached ? next : boost;
        }
        iterate.boost = 1;
        iterate.rate = rate;
        return found && boost == 1;
    }

    private boolean hasLeapt() {
        for (int i = 0; i < start.length; i++) {
            if (Math.abs(iterate.values[i] - start[i]) > LEAP * size) {
                return true;
            }
        }
        return false;
    }

    private boolean dampedAt(double boost, double rate) {
        iterate.boost = rate == 0 ? boost : 1;
        iterate.rate = rate * boost;
        return damped();
    }

    /**
     * Lets the values drift as if in time, which carries them past a fold where continuation ends. Each row has its own time
     * step, in proportion to its weights; all grow while the values move little.
     */
    boolean relaxed() {
        evaluations = 0;
        iterate.settled = false;
        double brake = 1;
        while (!isSpent() && evaluations < MOST_RELAXED) {
            linearise();
            rows.brake(brake);
            double share = factorAndSolve() ? largest(correction) / largest(iterate.values) : Double.NaN;
            if (Double.isNaN(share)) {
                return false;
            }
            advance(iterate.values, Math.min(1, LEAP / 3 / share));
            brake *= share > LEAP / 3 ? 2 : 0.25;
            if (evaluations % SETTLING == 0 && share < NEAR && damped()) {
                return true;
            }
        }
        return false;
    }

    /** Returns why it failed, in words that follow "Newton's method does not converge"; a term that is at fault is thrown. */
    String failure() {
        linearise();
        rows.requireSound();
        double worst = largest(residual);
        int node = IntStream.range(0, residual.length)
                .filter(i -> !(Math.abs(residual[i]) < worst))
                .findFirst()
                .orElse(0);
        return Double.isFinite(worst)
                ? "the residual stays at " + Numbers.rounded(worst, 3) + ", near x = " + Numbers.brief(rows.x(node))
                : "the residual is not finite, or the diffusion not positive, for the values that it starts from";
    }
}
