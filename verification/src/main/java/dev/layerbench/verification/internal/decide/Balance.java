package dev.layerbench.verification.internal.decide;

import dev.layerbench.core.internal.search.Zeros;
import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.internal.sample.Point;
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
public record Balance(Bound bound) {
    /** Sizes are sought up to 2 to this power. */
    private static final int OCTAVES = 60;

    /** The least value that a parameter may have. */
    private static final double LEAST = 1e-100;

    /** Returns true if the bound is a term in N plus a term in M, and M is free: then each can be tested alone. */
    boolean isSeparable(Parameters at) {
        return !bound.restrictsSteps()
                && Stream.of(new double[][] {{64, 64}, {64, 1e9}, {1e9, 64}, {1e9, 1e9}})
                        .allMatch(sizes -> {
                            double space = bound.term(at, false, sizes[0]);
                            double time = bound.term(at, true, sizes[1]);
                            double whole = bound.at(at, sizes[0], sizes[1]);
                            return Math.max(space, time) <= 1.001 * whole && whole <= 2 * (space + time);
                        });
    }

    /** Returns the least other size with which the bound is within twice the least that it can be for M, or for N. */
    public double other(Parameters at, boolean inSteps, double size) {
        DoubleUnaryOperator along = other -> bound.at(at, inSteps ? other : size, inSteps ? size : other);
        double[] values = IntStream.rangeClosed(0, OCTAVES)
                .mapToDouble(octave -> along.applyAsDouble(Math.scalb(2.0, octave)))
                .toArray();
        double goal = 2 * Arrays.stream(values).filter(value -> value > 0).min().orElse(0);
        int octave = IntStream.rangeClosed(0, OCTAVES)
                .filter(index -> values[index] > 0 && values[index] <= goal)
                .findFirst()
                .orElse(0);
        double high = Math.scalb(2.0, octave);
        double found = octave == 0 ? high : Zeros.between(other -> along.applyAsDouble(other) - goal, high / 2, high);
        return Double.isNaN(found) ? high : found;
    }

    /** Returns the point with the nearest M that the assumption admits, or the point itself if there is none. */
    Point fitSteps(Point point) {
        return nearest(
                point,
                point.steps(),
                (margin, steps) -> margin.at(point.parameters(), point.cells(), steps),
                edge -> DoubleStream.of(Math.rint(edge), Math.floor(edge), Math.ceil(edge))
                        .mapToObj(steps -> new Point(point.parameters(), point.cells(), (int) steps)));
    }

    /** The same for N. */
    Point fitCells(Point point, DoubleToIntFunction allowed) {
        return nearest(
                point,
                point.cells(),
                (margin, cells) -> margin.at(point.parameters(), cells, point.steps()),
                edge -> DoubleStream.of(edge, 0.9 * edge, 1.1 * edge)
                        .mapToObj(cells -> new Point(point.parameters(), allowed.applyAsInt(cells), point.steps())));
    }

    /** The same for a parameter. One of three values survives rounding to six digits on the right side of the edge. */
    Point fit(Point point, Parameters.Name name) {
        Parameters at = point.parameters();
        return nearest(
                point,
                at.get(name),
                (margin, value) -> margin.at(point.with(at.withExactly(name, value))),
                edge -> DoubleStream.of(1, 1 - 1e-5, 1 + 1e-5)
                        .mapToObj(nudge -> point.with(at.with(name, edge * nudge))));
    }

    private Point nearest(
            Point point, double value, ToDoubleBiFunction<Bound, Double> along, DoubleFunction<Stream<Point>> around) {
        if (bound.admits(point)) {
            return point;
        }
        return bound.margins().stream()
                .flatMap(margin -> Stream.of(LEAST, (double) Integer.MAX_VALUE)
                        .map(end -> Zeros.between(
                                at -> along.applyAsDouble(margin, at), Math.min(end, value), Math.max(end, value))))
                .filter(edge -> edge > 0)
                .sorted(Comparator.comparingDouble(edge -> Math.abs(Math.log(edge / value))))
                .flatMap(around::apply)
                .filter(found -> found.steps() >= Math.min(1, point.steps()) && bound.admits(found))
                .findFirst()
                .orElse(point);
    }
}
