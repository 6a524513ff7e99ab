package dev.layerbench.core.march;

import dev.layerbench.core.internal.plane.SideLayers;
import dev.layerbench.core.internal.rows.MethodFault;
import dev.layerbench.core.mesh.LayerRates;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.mesh.MeshKind;
import dev.layerbench.core.mesh.MeshRule;
import dev.layerbench.core.problem.PlaneField;
import dev.layerbench.core.problem.PlaneNonlinearity;
import dev.layerbench.core.problem.PlaneProblem;
import dev.layerbench.core.problem.PlaneTerm;
import dev.layerbench.core.problem.TermException;
import dev.layerbench.core.tridiagonal.Kernel;
import java.util.List;

/** The built-in meshes of two dimensions. A semilinear problem's layers are those about the solution outside them, which a rough solve shows. */
final class PlaneMeshes {
    private static final int CELLS = 32;
    private static final int STEPS = 16;

    /** The solution is read this many nodes from a side, where an unresolved layer has ended. */
    private static final int INSIDE = 3;

    private PlaneMeshes() {}

    /** Returns the rules in x and in y; none if the method has a mesh of the user's own. */
    static List<MeshRule> of(PlaneProblem problem, Method method) {
        MeshKind kind = method.mesh();
        if (kind == null) {
            return List.of();
        }
        List<LayerRates> rates = List.of(LayerRates.none(problem.alongX()), LayerRates.none(problem.alongY()));
        if (kind != MeshKind.UNIFORM) {
            SideLayers layers = new SideLayers(
                    problem,
                    problem.nonlinearity()
                            .map(term -> derivative(problem, term))
                            .orElse(PlaneField.ZERO));
            rates = List.of(layers.rates(true), layers.rates(false));
        }
        return rates.stream()
                .<MeshRule>map(each -> (any, cells) -> Mesh.of(kind, each, cells))
                .toList();
    }

    private static PlaneField derivative(PlaneProblem problem, PlaneNonlinearity term) {
        PlaneField outer = outer(problem);
        return (xAnchor, xOffset, yAnchor, yOffset, t) -> {
            double[] derivative = new double[1];
            term.sampler(new double[] {xAnchor}, new double[] {xOffset}, new double[] {
                        outer.at(xAnchor, xOffset, yAnchor, yOffset, t)
                    })
                    .sample(yAnchor, yOffset, t, new double[1], derivative);
            return Double.isFinite(derivative[0]) ? derivative[0] : 0;
        };
    }

    /** Where the solve fails, what it starts from must do. */
    private static PlaneField outer(PlaneProblem problem) {
        try {
            PlaneMarch march = new PlaneSolver(
                            problem,
                            Method.GENERAL.withMesh(MeshKind.UNIFORM).withTime(TimeScheme.BACKWARD_EULER),
                            Kernel.SCALAR)
                    .solve(CELLS, STEPS);
            return PlaneField.of((x, y) -> march.value(nearest(march.meshX(), x), nearest(march.meshY(), y)));
        } catch (MethodFault.NoConvergence | TermException unsolved) {
            return problem.field(problem.isSteady() ? PlaneTerm.GUESS : PlaneTerm.INITIAL);
        }
    }

    private static int nearest(Mesh mesh, double position) {
        return (int) Math.max(INSIDE, Math.min(CELLS - INSIDE, Math.rint((position - mesh.x(0)) / mesh.step(0))));
    }
}
