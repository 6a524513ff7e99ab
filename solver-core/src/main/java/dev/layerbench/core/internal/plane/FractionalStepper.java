package dev.layerbench.core.internal.plane;

import dev.layerbench.core.internal.multigrid.PlaneMatrix;
import dev.layerbench.core.internal.time.Clock;
import dev.layerbench.core.problem.PlaneProblem;
import dev.layerbench.core.problem.PlaneTerm;
import dev.layerbench.core.scheme.SpaceScheme;
import java.util.Arrays;

/**
 * The fractional-step scheme: {@code (I + dt A1) V = U_old - dt f/c} along each line in x, and then {@code (I + dt A2) U = V} along each
 * in y. Each operator has its own direction's differences and half of the reaction, and all data are taken at the new time. On the left
 * and the right side, V is {@code (I + dt A2)} of the boundary values. It allocates nothing.
 */
public final class FractionalStepper implements PlaneStepper {
    private final Nodes y;
    private final Clock clock;
    private final Differences inX;
    private final Differences inY;
    private final Coefficients terms;
    private final LineValues source;
    private final SideValues[] sides;
    private final boolean moving;

    /** The weights of both operators, and the row sum that each has, by inner line and then by node. Its load holds {@link #upperInY}. */
    private final PlaneMatrix matrix;

    /** Elimination leaves {@code u[i] = y[i] + upper[i] u[i+1]}; the leak is {@code 1 - upper}, found without that difference. */
    private final double[] upperInX;

    private final double[][] upperInY;
    private final double[] leakInY;

    /** The step that the matrix was written for. */
    private double written = Double.NaN;

    public FractionalStepper(PlaneProblem problem, SpaceScheme scheme, Nodes x, Nodes y, Clock clock) {
        this.y = y;
        this.clock = clock;
        inX = new Differences(scheme, x);
        inY = new Differences(scheme, y);
        terms = new Coefficients(problem, x);
        source = new LineValues(problem, PlaneTerm.SOURCE, x.inner());
        sides = SideValues.of(problem, x, y);
        moving = problem.hasMovingCoefficients();
        matrix = new PlaneMatrix(x.count(), y.steps, false);
        upperInX = new double[x.count()];
        upperInY = matrix.load;
        leakInY = new double[x.count()];
    }

    @Override
    public void step(int from, double[][] level) {
        double t = clock.time(from + 1);
        double step = clock.step(from);
        boolean withMatrix = moving || step != written;
        written = step;
        for (SideValues side : sides) {
            side.sample(t);
        }
        SideValues.impose(sides, level);
        Arrays.fill(leakInY, 1);
        for (int line = 1; line < y.cells(); line++) {
            terms.capacity.on(y, line, t);
            if (withMatrix) {
                write(line, t, step);
            }
            solveInX(line, source.on(y, line, t), step, level[line]);
            eliminateInY(line - 1, level[line - 1], level[line]);
        }
        for (int line = y.cells() - 1; line > 0; line--) {
            double[] upper = upperInY[line - 1];
            double[] own = level[line];
            double[] above = level[line + 1];
            for (int i = 1; i < own.length - 1; i++) {
                own[i] += upper[i] * above[i];
            }
        }
    }

    private void write(int line, double t, double step) {
        terms.sampleOperator(y, line, t);
        terms.requireShortStep(step / 2, t);
        for (int i = 0; i < matrix.columns; i++) {
            double scale = step / terms.capacity.values[i];
            matrix.west[line - 1][i] = scale * inX.before(i, terms.diffusionX.values[i], terms.convectionX.values[i]);
            matrix.east[line - 1][i] = scale * inX.after(i, terms.diffusionX.values[i], terms.convectionX.values[i]);
            matrix.south[line - 1][i] =
                    scale * inY.before(line, terms.diffusionY.values[i], terms.convectionY.values[i]);
            matrix.north[line - 1][i] =
                    scale * inY.after(line, terms.diffusionY.values[i], terms.convectionY.values[i]);
            matrix.sum[line - 1][i] = 1 + scale * terms.reaction.values[i] / 2;
        }
    }

    /** Returns V on the left or the right side. */
    private double onSide(int line, int column) {
        double[] data = sides[column == 0 ? 0 : 1].datum;
        return matrix.sum[line - 1][column] * data[line]
                + matrix.south[line - 1][column] * (data[line] - data[line - 1])
                + matrix.north[line - 1][column] * (data[line] - data[line + 1]);
    }

    /** Overwrites the inner values of a line with V. */
    private void solveInX(int line, double[] load, double step, double[] own) {
        double[] west = matrix.west[line - 1];
        double[] east = matrix.east[line - 1];
        double[] sum = matrix.sum[line - 1];
        double[] capacity = terms.capacity.values;
        int last = own.length - 1;
        double leak = 1;
        double value = onSide(line, 0);
        for (int i = 1; i < last; i++) {
            double kept = sum[i] + west[i] * leak;
            double inverse = 1 / (kept + east[i]);
            leak = kept * inverse;
            upperInX[i] = east[i] * inverse;
            value = (own[i] - step * load[i - 1] / capacity[i] + west[i] * value) * inverse;
            own[i] = value;
        }
        value = onSide(line, last);
        for (int i = last - 1; i > 0; i--) {
            value = own[i] + upperInX[i] * value;
            own[i] = value;
        }
    }

    private void eliminateInY(int row, double[] below, double[] own) {
        double[] south = matrix.south[row];
        double[] north = matrix.north[row];
        double[] sum = matrix.sum[row];
        double[] upper = upperInY[row];
        for (int i = 1; i < own.length - 1; i++) {
            double kept = sum[i] + south[i] * leakInY[i];
            double inverse = 1 / (kept + north[i]);
            leakInY[i] = kept * inverse;
            upper[i] = north[i] * inverse;
            own[i] = (own[i] + south[i] * below[i]) * inverse;
        }
    }
}
