package dev.layerbench.core.internal.plane;

import dev.layerbench.core.internal.element.Quadrature;
import dev.layerbench.core.internal.multigrid.PlaneMatrix;
import dev.layerbench.core.problem.PlaneField;
import dev.layerbench.core.problem.PlaneProblem;
import dev.layerbench.core.problem.PlaneTerm;
import dev.layerbench.core.problem.Side;

/** What a Neumann or Robin side adds to Galerkin's rows: the flux that its condition gives, times each hat function. It allocates nothing. */
final class SideIntegrals {
    private final SideValues side;
    private final PlaneField diffusion;
    private final Nodes along;
    private final Quadrature quadrature;
    private final PlaneMatrix matrix;

    SideIntegrals(PlaneProblem problem, Side side, Nodes along, Quadrature quadrature, PlaneMatrix matrix) {
        this.side = new SideValues(problem, side, along.within(quadrature.places));
        this.along = along;
        this.quadrature = quadrature;
        this.matrix = matrix;
        diffusion = problem.field(side.isVertical() ? PlaneTerm.DIFFUSION_X : PlaneTerm.DIFFUSION_Y);
    }

    void add(double t, boolean withMatrix) {
        side.sample(t);
        int count = quadrature.places.length;
        boolean vertical = side.side.isVertical();
        for (int point = 0; point < side.datum.length; point++) {
            int cell = point / count;
            double flux = side.side.outward()
                    * quadrature.weights[point % count]
                    * along.steps[cell]
                    * side.at(diffusion, point, t)
                    / side.slope[point];
            for (int end = 0; end < 2; end++) {
                double hat = end == 0 ? 1 - quadrature.places[point % count] : quadrature.places[point % count];
                add(matrix.load, cell + end, flux * hat * side.datum[point]);
                if (withMatrix) {
                    add(matrix.sum, cell + end, flux * hat * side.value[point]);
                    add(
                            matrix.weights[
                                    PlaneMatrix.neighbour(vertical ? 0 : 1 - 2 * end, vertical ? 1 - 2 * end : 0)],
                            cell + end,
                            -flux * hat * (1 - hat) * side.value[point]);
                }
            }
        }
    }

    private void add(double[][] entries, int node, double share) {
        side.set(entries, node, side.inside(entries, node, 0) + share);
    }
}
