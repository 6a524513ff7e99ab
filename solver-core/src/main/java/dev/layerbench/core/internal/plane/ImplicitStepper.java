package dev.layerbench.core.internal.plane;

import dev.layerbench.core.internal.linear.Vectors;
import dev.layerbench.core.internal.rows.MethodFault;
import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.internal.time.TimeRule;
import dev.layerbench.core.problem.PlaneProblem;

/** Joins a discretisation, a time rule, Newton's method and a linear solver. On multigrid, a step in time allocates nothing. */
final class ImplicitStepper implements PlaneStepper {
    private static final int MOST_ITERATIONS = 40;

    /** It gives up after this many steps that are no shorter than the one before. */
    private static final int MOST_SETBACKS = 6;

    /** A step of Newton's method is solved only this far; the next one does the rest. */
    private static final double INEXACT = 1e-4;

    /** Below this share of the solution, a step that no longer shrinks is rounding. */
    private static final double ROUNDING = 1e-10;

    private final PlaneRows rows;
    private final TimeRule rule;
    private final Solves solves;
    private final boolean linear;
    private final boolean moving;

    /** For BDF2, the level before; and during a step, the start. Otherwise empty. */
    private final double[][] earlier;

    /** For Newton's method, the last iterate. */
    private final double[][] last;

    /** The span that the matrix was written for. */
    private double span = Double.NaN;

    ImplicitStepper(PlaneProblem problem, PlaneRows rows, TimeRule rule, boolean vector) {
        this.rows = rows;
        this.rule = rule;
        solves = new Solves(rows.matrix(), vector);
        linear = problem.nonlinearity().isEmpty();
        moving = problem.hasMovingCoefficients();
        int nodes = rows.values().length - 2 * rows.shift();
        earlier = new double[rule.isTwoStep() ? nodes : 0][nodes];
        last = linear ? new double[0][] : rows.matrix().newValues();
    }

    @Override
    public boolean isDirect() {
        return solves.isDirect();
    }

    @Override
    public void step(int from, double[][] level) {
        rule.moveTo(from);
        double[][] values = rows.values();
        int shift = rows.shift();
        for (int line = 0; line < level.length; line++) {
            System.arraycopy(level[line], 0, values[line + shift], shift, level.length);
        }
        for (int line = 0; line < earlier.length; line++) {
            for (int node = 0; node < level.length; node++) {
                earlier[line][node] =
                        level[line][node] + rule.extrapolation() * (level[line][node] - earlier[line][node]);
            }
        }
        boolean withMatrix = moving || rule.span() != span;
        span = rule.span();
        rows.begin(level, rule.isTwoStep() ? earlier : level, withMatrix);
        if (linear) {
            if (withMatrix) {
                solves.factor();
            }
            solves.solve(values, 0);
        } else {
            iterate(values);
        }
        double overshoot = 1 / rule.implicitness() - 1;
        for (int line = 0; line < level.length; line++) {
            if (rule.isTwoStep()) {
                System.arraycopy(level[line], 0, earlier[line], 0, level.length);
            }
            finish(values[line + shift], shift, overshoot, level[line]);
        }
        rows.impose(level);
        if (rule.clock().steps() == 0) {
            solves.requireWellConditioned(values);
        }
    }

    private static void finish(double[] values, int shift, double overshoot, double[] level) {
        for (int node = 0; node < level.length; node++) {
            level[node] = values[node + shift] + overshoot * (values[node + shift] - level[node]);
        }
    }

    /** Newton's method. A correction is cut to the larger of 1 and the solution; once one has failed to shrink, to half of that one. */
    private void iterate(double[][] values) {
        double previous = Double.POSITIVE_INFINITY;
        double longest = Double.POSITIVE_INFINITY;
        int setbacks = 0;
        for (int iteration = 0; iteration < MOST_ITERATIONS && setbacks < MOST_SETBACKS; iteration++) {
            double size = 0;
            for (int line = 0; line < values.length; line++) {
                System.arraycopy(values[line], 0, last[line], 0, values.length);
                size = Math.max(size, Vectors.largest(values[line]));
            }
            rows.linearise();
            solves.factor();
            solves.solve(values, INEXACT);
            double change = distance(values);
            // What is left is the next step's share of this one, or else what the inexact solve has left.
            double kept = Double.isInfinite(previous) ? 1 : Math.max(INEXACT, change / previous);
            if (change * kept <= Solves.TOLERANCE * size || (kept >= 1 && iteration > 0 && change <= ROUNDING * size)) {
                return;
            }
            longest = change < previous ? 2 * longest : Math.min(longest, previous) / 2;
            double damping = Math.min(longest, Math.max(1, size)) / change;
            for (int line = 0; damping < 1 && line < values.length; line++) {
                for (int node = 0; node < values.length; node++) {
                    values[line][node] = last[line][node] + damping * (values[line][node] - last[line][node]);
                }
            }
            setbacks += change < previous ? 0 : 1;
            previous = change;
        }
        throw new MethodFault.NoConvergence("Newton's method does not converge"
                + (rule.clock().steps() == 0
                        ? "; a guess nearer to the solution may help"
                        : " in the step to t = " + Numbers.brief(rule.newTime()) + "; more steps may help"));
    }

    private double distance(double[][] values) {
        double distance = 0;
        for (int line = 0; line < values.length; line++) {
            for (int node = 0; node < values.length; node++) {
                double change = Math.abs(values[line][node] - last[line][node]);
                if (change > distance) {
                    distance = change;
                }
            }
        }
        return distance;
    }
}
