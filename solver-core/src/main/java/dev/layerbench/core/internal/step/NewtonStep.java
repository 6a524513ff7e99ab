package dev.layerbench.core.internal.step;

import dev.layerbench.core.internal.rows.MethodFault;
import dev.layerbench.core.internal.time.TimeRule;
import org.jspecify.annotations.Nullable;

/** Solves a step by Newton's method: plainly if it can, and else with damping, from a shorter step, or by relaxing. */
public final class NewtonStep implements StepSolver {
    /** About so many steps of a march are checked for their length; a state that holds the solution falsely lasts. */
    private static final int CHECKED_STEPS = 32;

    private final Step step;
    private final boolean steady;
    private final Discretisation rows;
    private final Newton newton;

    /** Where each step starts from. */
    private final double[] first;

    /** Null for uneven steps, and where one iteration is exact anyway. */
    private final @Nullable Predictor predictor;

    public NewtonStep(Step step, Discretisation rows) {
        this.step = step;
        steady = step.problem().isSteady();
        first = steady ? SteadyStart.of(step.problem(), step.points(), step.slopes()) : step.iterate().old;
        this.rows = rows;
        predictor = steady || step.problem().isLinear() || !step.time().clock().isEven()
                ? null
                : new Predictor(first.length);
        newton = new Newton(rows, step.iterate(), step.problem().isLinear());
    }

    @Override
    public void reset() {
        rows.reset();
        forget();
    }

    @Override
    public void solve() {
        TimeRule time = step.time();
        double[] values = step.iterate().values;
        step.iterate().rate = steady ? 0 : 1 / time.span();
        newton.moveTo();
        if (steady || !solvePlainly()) {
            forget();
            System.arraycopy(first, 0, values, 0, values.length);
            if (!(newton.damped() || (!steady && newton.continued(2)) || newton.relaxed())) {
                throw new MethodFault.NoConvergence(
                        "Newton's method does not converge at " + step.where("") + ": " + newton.failure()
                                + (steady
                                        ? ". There may be no solution; if there is one, a guess near it would help"
                                        : ". The solution may blow up; if it does not, more steps would help"));
            }
        }
        // A time mesh has its longest steps at the end, as a rule.
        int fromEnd = time.clock().isEven() ? time.level() : time.clock().steps() - 1 - time.level();
        int node = steady || fromEnd % (1 + time.clock().steps() / CHECKED_STEPS) != 0 ? -1 : rows.overlongStep();
        if (node >= 0) {
            throw step.overlong(node);
        }
    }

    /** A guess that was far off in the last step might lead to another root, so this one then starts from the old level. */
    private boolean solvePlainly() {
        double[] values = step.iterate().values;
        if (predictor != null && predictor.predict(values) && newton.startedNear() && newton.plain()) {
            return true;
        }
        System.arraycopy(first, 0, values, 0, values.length);
        return newton.plain();
    }

    private void forget() {
        newton.contraction.forget();
        if (predictor != null) {
            predictor.forget();
        }
    }

    @Override
    public void fix(double[] level) {
        rows.fix(level);
    }
}
