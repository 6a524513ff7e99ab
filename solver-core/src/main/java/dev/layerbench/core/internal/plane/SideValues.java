package dev.layerbench.core.internal.plane;

import dev.layerbench.core.problem.PlaneField;
import dev.layerbench.core.problem.PlaneProblem;
import dev.layerbench.core.problem.Side;
import dev.layerbench.core.problem.SideCondition;
import java.util.stream.Stream;

/** A side's condition at some points along it, checked. A Dirichlet one is brought to the form {@code u = datum}. It allocates nothing. */
public final class SideValues {
    public final Side side;
    public final boolean isDirichlet;
    public final double[] value;
    public final double[] slope;
    public final double[] datum;

    private final SideCondition condition;
    private final double position;
    private final Nodes along;

    public SideValues(PlaneProblem problem, Side side, Nodes along) {
        this.side = side;
        this.along = along;
        condition = problem.condition(side);
        isDirichlet = condition.isDirichlet();
        position = problem.position(side);
        value = new double[along.count()];
        slope = new double[along.count()];
        datum = new double[along.count()];
    }

    /** Returns those of the left, right, bottom and top sides. */
    static SideValues[] of(PlaneProblem problem, Nodes x, Nodes y) {
        return Stream.of(Side.values())
                .map(side -> new SideValues(problem, side, side.isVertical() ? y : x))
                .toArray(SideValues[]::new);
    }

    /** Returns any field at one of the points. */
    public double at(PlaneField field, int point, double t) {
        return side.isVertical()
                ? field.at(position, 0, along.anchors[point], along.offsets[point], t)
                : field.at(along.anchors[point], along.offsets[point], position, 0, t);
    }

    /** Returns the words for a point's place. */
    public String place(int point, double t) {
        return BadTerm.at(x(point), y(point), t);
    }

    private double x(int point) {
        return side.isVertical() ? position : along.position(point);
    }

    private double y(int point) {
        return side.isVertical() ? along.position(point) : position;
    }

    public void sample(double t) {
        for (int point = 0; point < datum.length; point++) {
            value[point] = at(condition.value(), point, t);
            slope[point] = isDirichlet ? 0 : at(condition.slope(), point, t);
            datum[point] = at(condition.datum(), point, t);
            if (isDirichlet) {
                datum[point] /= value[point];
                value[point] = 1;
            } else if (!(slope[point] / slope[0] > 0)) {
                throw BadTerm.of(
                        side,
                        "the weight of the derivative on the " + side + " side",
                        slope[point],
                        x(point),
                        y(point),
                        t,
                        "finite, and may vanish nowhere on that side");
            }
            if (!Double.isFinite(value[point] + datum[point])) {
                throw BadTerm.of(
                        side,
                        "the condition on the " + side + " side",
                        value[point] + datum[point],
                        x(point),
                        y(point),
                        t,
                        "finite");
            }
        }
    }

    /** Returns the entry of a level that lies {@code depth} nodes inside a point of this side. */
    double inside(double[][] level, int point, int depth) {
        int across = side.outward() < 0 ? depth : level.length - 1 - depth;
        return side.isVertical() ? level[point][across] : level[across][point];
    }

    void set(double[][] level, int point, double entry) {
        int across = side.outward() < 0 ? 0 : level.length - 1;
        level[side.isVertical() ? point : across][side.isVertical() ? across : point] = entry;
    }

    /** Writes the data of the Dirichlet sides. Of two that meet, the left or the right one has the corner. */
    static void impose(SideValues[] sides, double[][] level) {
        for (int index = sides.length - 1; index >= 0; index--) {
            for (int point = 0; sides[index].isDirichlet && point < level.length; point++) {
                sides[index].set(level, point, sides[index].datum[point]);
            }
        }
    }
}
