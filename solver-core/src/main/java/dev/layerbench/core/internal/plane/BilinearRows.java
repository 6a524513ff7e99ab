package dev.layerbench.core.internal.plane;

import dev.layerbench.core.internal.element.Quadrature;
import dev.layerbench.core.internal.multigrid.PlaneMatrix;
import dev.layerbench.core.internal.time.TimeRule;
import dev.layerbench.core.problem.PlaneProblem;
import dev.layerbench.core.problem.PlaneTerm;
import dev.layerbench.core.problem.Side;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Galerkin's method with bilinear elements, and one product rule for every term. Every node is an unknown; that of a Dirichlet side has
 * its value as its row. It allocates nothing.
 */
final class BilinearRows implements PlaneRows {
    private final Nodes x;
    private final Nodes y;
    private final Nodes pointsInY;
    private final double[] shares;
    private final double[] weights;
    private final TimeRule rule;
    private final boolean linear;
    private final Coefficients terms;
    private final LineValues diffusionSlopeX;
    private final LineValues diffusionSlopeY;
    private final SideValues[] atNodes;
    private final SideIntegrals[] integrals;
    private final PlaneMatrix matrix;
    private final double[][] values;

    /** At the points of one line: what multiplies U, and the known part. */
    private final double[] reaction;

    private final double[] known;

    private double[][] old = {};
    private double[][] start = {};

    BilinearRows(PlaneProblem problem, Quadrature quadrature, Nodes x, Nodes y, TimeRule rule) {
        this.x = x;
        this.y = y;
        this.rule = rule;
        shares = quadrature.places;
        weights = quadrature.weights;
        linear = problem.nonlinearity().isEmpty();
        Nodes pointsInX = x.within(shares);
        pointsInY = y.within(shares);
        terms = new Coefficients(problem, pointsInX);
        diffusionSlopeX = new LineValues(problem, PlaneTerm.DIFFUSION_X_SLOPE, pointsInX);
        diffusionSlopeY = new LineValues(problem, PlaneTerm.DIFFUSION_Y_SLOPE, pointsInX);
        matrix = new PlaneMatrix(x.count(), new double[y.count() + 1], true);
        values = matrix.newValues();
        atNodes = SideValues.of(problem, x, y);
        integrals = Stream.of(Side.values())
                .filter(side -> !problem.condition(side).isDirichlet())
                .map(side -> new SideIntegrals(problem, side, side.isVertical() ? y : x, quadrature, matrix))
                .toArray(SideIntegrals[]::new);
        reaction = new double[pointsInX.count()];
        known = new double[pointsInX.count()];
    }

    @Override
    public PlaneMatrix matrix() {
        return matrix;
    }

    @Override
    public double[][] values() {
        return values;
    }

    @Override
    public int shift() {
        return 1;
    }

    @Override
    public void begin(double[][] oldLevel, double[][] startOfRate, boolean withMatrix) {
        old = oldLevel;
        start = startOfRate;
        for (SideValues side : atNodes) {
            if (side.isDirichlet) {
                side.sample(rule.newTime());
            }
        }
        if (linear) {
            assemble(withMatrix);
        }
    }

    @Override
    public void linearise() {
        assemble(true);
    }

    private void assemble(boolean withMatrix) {
        for (int line = 0; line < matrix.lines; line++) {
            Arrays.fill(matrix.load[line], 0);
            for (int neighbour = 0; withMatrix && neighbour < matrix.weights.length; neighbour++) {
                Arrays.fill(matrix.weights[neighbour][line], 0);
            }
            if (withMatrix) {
                Arrays.fill(matrix.sum[line], 0);
            }
        }
        for (int point = 0; point < pointsInY.count(); point++) {
            sample(point, withMatrix);
            int line = point / shares.length;
            double up = shares[point % shares.length];
            double height = weights[point % shares.length] * y.steps[line];
            for (int cell = 0; cell < x.cells(); cell++) {
                for (int index = 0; index < shares.length; index++) {
                    add(line, cell, index, up, height * weights[index] * x.steps[cell], withMatrix);
                }
            }
        }
        for (SideIntegrals side : integrals) {
            side.add(rule.termTime(), withMatrix);
        }
        for (int index = atNodes.length - 1; index >= 0; index--) {
            for (int point = 0; atNodes[index].isDirichlet && point < matrix.lines; point++) {
                fix(atNodes[index], point);
            }
        }
    }

    private void sample(int point, boolean withMatrix) {
        double t = rule.termTime();
        double rate = rule.clock().steps() == 0 ? 0 : 1 / rule.span();
        int line = point / shares.length;
        double up = shares[point % shares.length];
        terms.source.on(pointsInY, point, t);
        if (rate > 0) {
            terms.capacity.on(pointsInY, point, t);
        }
        if (withMatrix) {
            terms.sampleOperator(pointsInY, point, t);
            diffusionSlopeX.on(pointsInY, point, t);
            diffusionSlopeY.on(pointsInY, point, t);
            if (rate > 0) {
                terms.requireShortStep(rule.span(), t);
            }
        }
        if (!linear) {
            interpolate(values[line + 1], values[line + 2], 1, up, terms.u);
            terms.linearise(pointsInY, point, t);
        }
        interpolate(start[line], start[line + 1], 0, up, known);
        for (int i = 0; i < known.length; i++) {
            double mass = rate * terms.capacity.values[i];
            reaction[i] = terms.reaction.values[i] + mass + terms.derivative[i];
            known[i] = mass * known[i] - terms.source.values[i] + (terms.derivative[i] * terms.u[i] - terms.term[i]);
        }
    }

    private void interpolate(double[] below, double[] above, int shift, double up, double[] out) {
        for (int cell = 0; cell < x.cells(); cell++) {
            double left = (1 - up) * below[cell + shift] + up * above[cell + shift];
            double right = (1 - up) * below[cell + shift + 1] + up * above[cell + shift + 1];
            for (int index = 0; index < shares.length; index++) {
                out[cell * shares.length + index] = (1 - shares[index]) * left + shares[index] * right;
            }
        }
    }

    /** Adds one point's share to the rows of its cell's corners. A row sum is its value for U = 1, so only the reaction adds to it. */
    private void add(int line, int cell, int index, double up, double area, boolean withMatrix) {
        int point = cell * shares.length + index;
        double right = shares[index];
        for (int corner = 0; corner < 4; corner++) {
            int i = corner % 2;
            int j = corner / 2;
            double test = area * hat(i, right) * hat(j, up);
            matrix.load[line + j][cell + i] += test * known[point];
            if (!withMatrix) {
                continue;
            }
            matrix.sum[line + j][cell + i] += test * reaction[point];
            double onSlopeX = (area * terms.diffusionX.values[point] * (2 * i - 1) / x.steps[cell] * hat(j, up)
                            - test * (terms.convectionX.values[point] - diffusionSlopeX.values[point]))
                    / x.steps[cell];
            double onSlopeY = (area * terms.diffusionY.values[point] * (2 * j - 1) / y.steps[line] * hat(i, right)
                            - test * (terms.convectionY.values[point] - diffusionSlopeY.values[point]))
                    / y.steps[line];
            for (int other = 1; other < 4; other++) {
                int k = i ^ (other % 2);
                int l = j ^ (other / 2);
                matrix.weights[PlaneMatrix.neighbour(k - i, l - j)][line + j][cell + i] -= onSlopeX
                                * (2 * k - 1)
                                * hat(l, up)
                        + onSlopeY * (2 * l - 1) * hat(k, right)
                        + test * reaction[point] * hat(k, right) * hat(l, up);
            }
        }
    }

    private static double hat(int end, double share) {
        return end == 0 ? 1 - share : share;
    }

    private void fix(SideValues side, int point) {
        for (double[][] weight : matrix.weights) {
            side.set(weight, point, 0);
        }
        side.set(matrix.sum, point, 1);
        side.set(
                matrix.load,
                point,
                rule.implicitness() * side.datum[point] + (1 - rule.implicitness()) * side.inside(old, point, 0));
    }

    @Override
    public void impose(double[][] level) {
        SideValues.impose(atNodes, level);
    }
}
