package dev.layerbench.verification.internal.search;

import dev.layerbench.core.internal.search.Zeros;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleFunction;
import java.util.function.DoubleToIntFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The geometry of a bound: where its terms balance, and where its assumption ends. */
public final class Balance {
    /** Sizes are sought up to 2 to this power, and parameters down to its reciprocal squared. */
    private static final int OCTAVES = 60;

    private final Bound bound;

    public Balance(Bound bound) {
        this.bound = bound;
    }

    /** Returns true if the bound is a term in N plus a term in M, and M is free: then each can be tested alone. */
    public boolean isSeparable(Pair pair) {
        return !bound.restrictsSteps()
                && Stream.of(new double[][] {{64, 64}, {64, 1e9}, {1e9, 64}, {1e9, 1e9}})
                        .allMatch(sizes -> {
                            double space = bound.at(pair, sizes[0], Bound.ENDLESS);
                            double time = bound.at(pair, Bound.ENDLESS, sizes[1]);
                            double whole = bound.at(pair, sizes[0], sizes[1]);
                            return Math.max(space, time) <= 1.001 * whole && whole <= 2 * (space + time);
                        });
    }

    /** Returns the least M with which the bound is within twice the least that it can be for N. */
    public double steps(Pair pair, double cells) {
        return enough(steps -> bound.at(pair, cells, steps));
    }

    /** The same, with N and M exchanged. */
    public double cells(Pair pair, double steps) {
        return enough(cells -> bound.at(pair, cells, steps));
    }

    private static double enough(DoubleUnaryOperator bound) {
        double[] values = IntStream.rangeClosed(0, OCTAVES)
                .mapToDouble(octave -> bound.applyAsDouble(Math.scalb(2.0, octave)))
                .toArray();
        double goal = 2 * Arrays.stream(values).filter(value -> value > 0).min().orElse(0);
        int octave = IntStream.rangeClosed(0, OCTAVES)
                .filter(index -> values[index] > 0 && values[index] <= goal)
                .findFirst()
                .orElse(0);
        double high = Math.scalb(2.0, octave);
        double size = octave == 0 ? high : Zeros.between(value -> bound.applyAsDouble(value) - goal, high / 2, high);
        return Double.isNaN(size) ? high : size;
    }

    /** Returns the point with the nearest M that the assumption admits, or the point itself if there is none. */
    public Point fitSteps(Point point) {
        return nearest(
                point,
                point.steps(),
                (margin, steps) -> margin.at(point.pair(), point.cells(), steps),
                1,
                Integer.MAX_VALUE,
                edge -> DoubleStream.of(Math.rint(edge), Math.floor(edge), Math.ceil(edge))
                        .mapToObj(steps -> new Point(point.pair(), point.cells(), (int) steps)));
    }

    /** The same for N. */
    Point fitCells(Point point, DoubleToIntFunction allowed) {
        return nearest(
                point,
                point.cells(),
                (margin, cells) -> margin.at(point.pair(), cells, point.steps()),
                1,
                Integer.MAX_VALUE,
                edge -> DoubleStream.of(edge, 0.9 * edge, 1.1 * edge)
                        .mapToObj(cells -> new Point(point.pair(), allowed.applyAsInt(cells), point.steps())));
    }

    /** The same for a parameter. */
    Point fit(Point point, Pair.Name name) {
        Pair pair = point.pair();
        return nearest(
                point,
                pair.get(name),
                (margin, value) -> margin.at(new Point(
                        name == Pair.Name.EPS ? new Pair(value, pair.mu()) : new Pair(pair.eps(), value),
                        point.cells(),
                        point.steps())),
                Math.scalb(1.0, -2 * OCTAVES),
                1,
                // One of these survives rounding to six digits on the right side of the edge.
                edge -> DoubleStream.of(1, 1 - 1e-5, 1 + 1e-5)
                        .mapToObj(nudge -> point.with(pair.with(name, edge * nudge))));
    }

    private Point nearest(
            Point point,
            double value,
            ToDoubleBiFunction<Bound, Double> along,
            double low,
            double high,
            DoubleFunction<Stream<Point>> around) {
        if (bound.admits(point)) {
            return point;
        }
        return bound.margins().stream()
                .map(margin -> Zeros.between(at -> along.applyAsDouble(margin, at), low, high))
                .filter(edge -> edge > 0)
                .sorted(Comparator.comparingDouble(edge -> Math.abs(Math.log(edge / value))))
                .flatMap(around::apply)
                .filter(bound::admits)
                .findFirst()
                .orElse(point);
    }
}
