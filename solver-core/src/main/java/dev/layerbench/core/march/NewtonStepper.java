package dev.layerbench.core.march;

import dev.layerbench.core.internal.rows.MethodFault;
import dev.layerbench.core.internal.rows.Rows;
import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.internal.tile.Layout;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.Problem;
import org.jspecify.annotations.Nullable;

/** Takes the steps of a problem with a nonlinearity or a delay. */
final class NewtonStepper implements Stepper {
    /** About so many steps of a march are checked for their length; a state that holds the solution falsely lasts. */
    private static final int CHECKED_STEPS = 32;

    private final Problem problem;
    private final Clock clock;
    private final Mesh mesh;
    private final Newton newton;
    private final LineLevel current;
    private final @Nullable History history;

    /** Where a steady problem starts from. */
    private final double[] start;

    NewtonStepper(Problem problem, Clock clock, Rows.Source scheme, Mesh mesh, Layout layout, int slopes) {
        this.problem = problem;
        this.clock = clock;
        this.mesh = mesh;
        start = problem.isSteady() ? SteadyStart.of(problem, mesh, slopes) : new double[0];
        newton = new Newton(problem, scheme, mesh, clock, slopes);
        current = new LineLevel(problem, mesh, layout, newton.iterate.old);
        history = problem.delay() > 0 ? new History(problem, clock, mesh) : null;
    }

    @Override
    public double[] state(int tile) {
        return current.tile(tile);
    }

    @Override
    public void restate() {
        current.readTiles();
    }

    @Override
    public void reset() {
        current.reset();
        newton.reset();
        if (problem.isSteady()) {
            step(0);
        }
    }

    @Override
    public void step(int level) {
        double implicitness = clock.implicitness();
        double[] values = newton.iterate.values;
        double[] first = problem.isSteady() ? start : current.values;
        if (history != null) {
            history.writeDelayed(level, newton.iterate.delayed);
        }
        newton.moveTo(clock.time(level + implicitness), clock.time(level + 1), implicitness);
        System.arraycopy(first, 0, values, 0, values.length);
        if (problem.isSteady() || !newton.plain()) {
            System.arraycopy(first, 0, values, 0, values.length);
            if (!(newton.damped() || (!problem.isSteady() && newton.continued(2)) || newton.relaxed())) {
                throw failure(level);
            }
        }
        int node =
                problem.isSteady() || level % (1 + clock.steps() / CHECKED_STEPS) != 0 ? -1 : newton.overlongStep(mesh);
        if (node >= 0) {
            throw overlong(level, node);
        }
        current.advance(level, values, implicitness, newton.ends);
        reached(level + 1);
    }

    @Override
    public void reached(int level) {
        if (history != null) {
            history.keep(level, current.values);
        }
    }

    private MethodFault overlong(int level, int node) {
        return new MethodFault.NoConvergence(
                "a step is too long at N = " + mesh.cells() + ", M = " + clock.steps() + ", t = "
                        + Numbers.brief(clock.time(level + 1)) + ": near x = " + Numbers.brief(mesh.x(node))
                        + " the reaction is so negative that the matrix loses its diagonal dominance, and the step would hold the solution at an unstable state; take more time steps");
    }

    private MethodFault failure(int level) {
        return new MethodFault.NoConvergence("Newton's method does not converge at N = " + mesh.cells()
                + (problem.isSteady() ? "" : ", M = " + clock.steps() + ", t = " + Numbers.brief(clock.time(level + 1)))
                + ": " + newton.failure(mesh)
                + (problem.isSteady()
                        ? ". There may be no solution; if there is one, a guess near it would help"
                        : ". The solution may blow up; if it does not, more steps would help"));
    }
}
