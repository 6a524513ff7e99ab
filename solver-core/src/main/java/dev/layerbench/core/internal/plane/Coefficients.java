package dev.layerbench.core.internal.plane;

import dev.layerbench.core.internal.field.TermChecks;
import dev.layerbench.core.internal.linear.Vectors;
import dev.layerbench.core.internal.rows.MethodFault;
import dev.layerbench.core.problem.PlaneNonlinearity;
import dev.layerbench.core.problem.PlaneProblem;
import dev.layerbench.core.problem.PlaneTerm;
import dev.layerbench.core.problem.Problem;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** All of an equation's terms at some values of x, on one line at a time. It allocates nothing. */
public final class Coefficients {
    final LineValues diffusionX;
    final LineValues diffusionY;
    final LineValues convectionX;
    final LineValues convectionY;
    final LineValues reaction;
    final LineValues capacity;
    final LineValues source;

    /** The caller writes u, and {@link #linearise} then gives g and its derivative. */
    final double[] u;

    final double[] term;
    final double[] derivative;

    private final Nodes x;
    private final PlaneNonlinearity.@Nullable Sampler nonlinearity;

    Coefficients(PlaneProblem problem, Nodes x) {
        this.x = x;
        diffusionX = new LineValues(problem, PlaneTerm.DIFFUSION_X, x);
        diffusionY = new LineValues(problem, PlaneTerm.DIFFUSION_Y, x);
        convectionX = new LineValues(problem, PlaneTerm.CONVECTION_X, x);
        convectionY = new LineValues(problem, PlaneTerm.CONVECTION_Y, x);
        reaction = new LineValues(problem, PlaneTerm.REACTION, x);
        capacity = new LineValues(problem, PlaneTerm.CAPACITY, x);
        source = new LineValues(problem, PlaneTerm.SOURCE, x);
        u = new double[x.count()];
        term = new double[x.count()];
        derivative = new double[x.count()];
        nonlinearity = problem.nonlinearity()
                .map(g -> g.sampler(x.anchors, x.offsets, u))
                .orElse(null);
    }

    /** A march checks every node; this finds most faults before any work starts. */
    public static void spotCheck(PlaneProblem problem) {
        Function<Problem, Nodes> spots = along -> new Nodes(new double[] {along.start(0), along.end(0)}, new double[2])
                .within(new double[] {0.096, 0.345, 0.596, 0.845});
        Coefficients terms = new Coefficients(problem, spots.apply(problem.alongX()));
        Nodes y = spots.apply(problem.alongY());
        for (int line = 0; line < y.count(); line++) {
            double t = problem.endTime() * (line + 0.382) / y.count();
            terms.capacity.on(y, line, t);
            terms.sampleOperator(y, line, t);
        }
    }

    /** Samples the terms of the matrix, but for the capacity. */
    void sampleOperator(Nodes y, int line, double t) {
        diffusionX.on(y, line, t);
        diffusionY.on(y, line, t);
        convectionX.on(y, line, t);
        convectionY.on(y, line, t);
        reaction.on(y, line, t);
    }

    /** Throws if a step is too long for a negative reaction, which would turn growth into oscillation. Both terms must be sampled. */
    void requireShortStep(double span, double t) {
        for (int i = 0; i < u.length; i++) {
            if (reaction.values[i] < 0) {
                TermChecks.requireShortStep(reaction.values[i], capacity.values[i], span, x.position(i), t);
            }
        }
    }

    /** Leaves both zero in a linear problem. */
    void linearise(Nodes y, int line, double t) {
        if (nonlinearity != null) {
            nonlinearity.sample(y.anchors[line], y.offsets[line], t, term, derivative);
            if (!Double.isFinite(Vectors.largest(term) + Vectors.largest(derivative))) {
                throw new MethodFault.NoConvergence(
                        "Newton's method does not converge: it reaches values at which the nonlinear term is not finite");
            }
        }
    }
}
