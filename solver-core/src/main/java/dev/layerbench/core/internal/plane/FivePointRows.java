package dev.layerbench.core.internal.plane;

import dev.layerbench.core.internal.multigrid.PlaneMatrix;
import dev.layerbench.core.internal.time.TimeRule;
import dev.layerbench.core.problem.PlaneProblem;
import dev.layerbench.core.scheme.SpaceScheme;
import java.util.stream.Stream;

/** Differences: each inner node's row is the row in x plus the row in y. The sides' nodes are eliminated. It allocates nothing. */
public final class FivePointRows implements PlaneRows {
    private final Nodes y;
    private final TimeRule rule;
    private final Differences inX;
    private final Differences inY;
    private final Coefficients terms;
    private final SideValues[] sides;
    private final SlopeRows[] slopes;
    private final PlaneMatrix matrix;
    private final double[][] values;

    /** The row sums and the load without the nonlinear term. In a linear problem they are the matrix's own. */
    private final double[][] sum;

    private final double[][] load;

    FivePointRows(PlaneProblem problem, SpaceScheme scheme, int slopeOrder, Nodes x, Nodes y, TimeRule rule) {
        this.y = y;
        this.rule = rule;
        inX = new Differences(scheme, x);
        inY = new Differences(scheme, y);
        terms = new Coefficients(problem, x.inner());
        matrix = new PlaneMatrix(x.cells() - 1, y.steps, false);
        values = matrix.newValues();
        sides = SideValues.of(problem, x, y);
        slopes = Stream.of(sides)
                .filter(side -> !side.isDirichlet)
                .map(side -> new SlopeRows(side, side.side.isVertical() ? x : y, slopeOrder, matrix))
                .toArray(SlopeRows[]::new);
        boolean linear = problem.nonlinearity().isEmpty();
        sum = linear ? matrix.sum : new double[matrix.lines][matrix.columns];
        load = linear ? matrix.load : new double[matrix.lines][matrix.columns];
    }

    /** Returns the equations of a steady linear problem with u = 0 on its sides. */
    public static PlaneMatrix steady(PlaneProblem problem, SpaceScheme scheme, Nodes x, Nodes y) {
        FivePointRows rows = new FivePointRows(problem, scheme, 1, x, y, TimeRule.steady());
        rows.begin(rows.values, rows.values, true);
        return rows.matrix;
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
        return 0;
    }

    @Override
    public void begin(double[][] old, double[][] start, boolean withMatrix) {
        double t = rule.termTime();
        double rate = rule.clock().steps() == 0 ? 0 : 1 / rule.span();
        for (int line = 0; line < matrix.lines; line++) {
            if (rate > 0) {
                terms.capacity.on(y, line + 1, t);
            }
            writeLoad(terms.source.on(y, line + 1, t), start[line + 1], rate, load[line]);
            if (withMatrix) {
                terms.sampleOperator(y, line + 1, t);
                if (rate > 0) {
                    terms.requireShortStep(rule.span(), t);
                }
                writeWeights(line, rate);
            }
        }
        double weight = rule.implicitness();
        for (SideValues side : sides) {
            side.sample(rule.newTime());
            for (int point = 1; point < y.cells(); point++) {
                side.set(
                        values,
                        point,
                        side.isDirichlet ? weight * side.datum[point] + (1 - weight) * side.inside(old, point, 0) : 0);
            }
        }
        for (SlopeRows side : slopes) {
            side.eliminate(withMatrix, old, weight, load);
        }
    }

    private void writeLoad(double[] source, double[] start, double rate, double[] out) {
        double[] capacity = terms.capacity.values;
        for (int i = 0; i < out.length; i++) {
            out[i] = rate * capacity[i] * start[i + 1] - source[i];
        }
    }

    private void writeWeights(int line, double rate) {
        double[] west = matrix.west[line];
        double[] east = matrix.east[line];
        double[] south = matrix.south[line];
        double[] north = matrix.north[line];
        double[] sums = sum[line];
        for (int i = 0; i < west.length; i++) {
            west[i] = inX.before(i + 1, terms.diffusionX.values[i], terms.convectionX.values[i]);
            east[i] = inX.after(i + 1, terms.diffusionX.values[i], terms.convectionX.values[i]);
            south[i] = inY.before(line + 1, terms.diffusionY.values[i], terms.convectionY.values[i]);
            north[i] = inY.after(line + 1, terms.diffusionY.values[i], terms.convectionY.values[i]);
            sums[i] = terms.reaction.values[i] + rate * terms.capacity.values[i];
        }
    }

    @Override
    public void linearise() {
        for (int line = 0; line < matrix.lines; line++) {
            System.arraycopy(values[line + 1], 1, terms.u, 0, matrix.columns);
            terms.linearise(y, line + 1, rule.termTime());
            for (int i = 0; i < matrix.columns; i++) {
                matrix.sum[line][i] = sum[line][i] + terms.derivative[i];
                matrix.load[line][i] = load[line][i] + (terms.derivative[i] * terms.u[i] - terms.term[i]);
            }
        }
    }

    /** A corner takes a Dirichlet side before any other; and between two with slopes, the left or the right one. */
    @Override
    public void impose(double[][] level) {
        for (int index = slopes.length - 1; index >= 0; index--) {
            slopes[index].impose(level);
        }
        SideValues.impose(sides, level);
    }
}
