package dev.layerbench.core.internal.step;

import dev.layerbench.core.internal.nonlocal.NonlocalTerms;
import dev.layerbench.core.internal.rows.Iterate;
import dev.layerbench.core.internal.rows.MethodFault;
import dev.layerbench.core.internal.rows.Rows;
import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.internal.time.TimeRule;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.Problem;

/**
 * What the steps on one mesh are made of, whichever way they are solved.
 *
 * @param slopes the order of the one-sided slopes at the ends and breaks
 */
public record Step(
        Problem problem,
        Rows.Source scheme,
        Mesh mesh,
        int slopes,
        TimeRule time,
        NonlocalTerms terms,
        Iterate iterate) {
    public static Step of(
            Problem problem, Rows.Source scheme, Mesh mesh, int slopes, TimeRule time, boolean fullHistory) {
        return new Step(
                problem,
                scheme,
                mesh,
                slopes,
                time,
                new NonlocalTerms(problem, mesh, time, fullHistory),
                new Iterate(problem.equations().size() * (mesh.cells() + 1)));
    }

    int nodes() {
        return mesh.cells() + 1;
    }

    /** Returns "N = ..., M = ..., t = ...", for a message. */
    String where(String beforeTime) {
        return "N = " + mesh.cells()
                + (problem.isSteady()
                        ? ""
                        : ", M = " + time.clock().steps() + ", " + beforeTime + "t = " + Numbers.brief(time.newTime()));
    }

    MethodFault overlong(int node) {
        return new MethodFault.NoConvergence(
                "a step is too long at " + where("") + ": near x = " + Numbers.brief(mesh.x(node))
                        + " the reaction is so negative that the matrix loses its diagonal dominance, and the step would hold the solution at an unstable state; take more time steps");
    }
}
