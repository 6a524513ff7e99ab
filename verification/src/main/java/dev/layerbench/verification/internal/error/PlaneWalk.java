package dev.layerbench.verification.internal.error;

import dev.layerbench.core.internal.linear.Vectors;
import dev.layerbench.core.internal.plane.Nodes;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.PlaneField;
import dev.layerbench.core.problem.PlaneProblem;
import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.internal.candidate.PlaneSolution;
import dev.layerbench.verification.internal.formula.evaluate.Constants;
import dev.layerbench.verification.internal.sample.Sample;
import dev.layerbench.verification.internal.sample.Site;
import dev.layerbench.verification.study.Rung;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Follows a solution in two dimensions through its levels, and measures its distance from a truth. Not thread-safe. */
final class PlaneWalk {
    /** What is left of a layer at a transition point is sought on this many lines. */
    private static final int LINES = 9;

    private final ErrorMeasure measure;
    private final PlaneProblem problem;
    private final PlaneSolution solution;
    private final PlaneFunction truth;

    /** Where maxima are taken. */
    private final Nodes x;

    private final Nodes y;
    private final PlaneField.Sampler own;
    private final PlaneField.Sampler expected;
    private final Optional<PlaneNorm> norm;
    private final Optional<Integer> onlyCell;

    /** At the final time: for each cell in x and in y, the most that the error changes across it on any line. */
    private final double[] changeInX;

    private final double[] changeInY;

    private double largest;
    private double size;

    PlaneWalk(ErrorMeasure measure, Instance instance, Rung rung, PlaneSolution solution, PlaneFunction truth) {
        this.measure = measure;
        this.solution = solution;
        this.truth = truth;
        problem = instance.problem().plane().orElseThrow();
        PlaneFunction interpolant = new Bilinear(solution);
        x = measure.evenPoints(problem.alongX()).map(Points::nodes).orElse(interpolant.cuts(true));
        y = measure.evenPoints(problem.alongY()).map(Points::nodes).orElse(interpolant.cuts(false));
        own = interpolant.sampler(PlaneFunction.Part.VALUE, x);
        expected = truth.sampler(PlaneFunction.Part.VALUE, x);
        Constants constants =
                new Constants(instance.eps(), instance.mu()).withSizes(rung.cells(), rung.steps(), problem.endTime());
        norm = measure.formula()
                .map(formula -> new PlaneNorm(
                        formula,
                        new PlaneNorm.Pair(problem, constants, interpolant, truth),
                        x,
                        y,
                        measure.keys().points()));
        onlyCell = Optional.ofNullable(measure.cells().get(rung.cells()));
        changeInX = new double[x.cells()];
        changeInY = new double[y.cells()];
    }

    Sample run() {
        boolean inCells = measure.marksSites() || onlyCell.isPresent();
        if (measure.isFinal()) {
            solution.finish();
        }
        do {
            double t = solution.time();
            if (norm.isPresent()) {
                double[] norms = norm.get().at(t);
                largest = Math.max(largest, norms[0]);
                size = Math.max(size, norms[1]);
            } else {
                scan(t, inCells && t >= problem.endTime() * (1 - 1e-6));
            }
        } while (solution.advance());
        Sample sample = onlyCell.map(this::inCell)
                .orElseGet(() ->
                        Sample.of(largest, measure.marksSites() && Double.isFinite(largest) ? sites() : Map.of()));
        return measure.isRelative()
                ? ErrorMeasure.relative(sample, size)
                : norm.isPresent() ? sample.scaled(size, 0) : sample;
    }

    private void scan(double t, boolean inCells) {
        double[] errors = new double[x.count()];
        double[] values = new double[x.count()];
        double[] below = new double[x.count()];
        for (int line = 0; line < y.count(); line++) {
            own.sample(y.anchors[line], y.offsets[line], t, errors);
            expected.sample(y.anchors[line], y.offsets[line], t, values);
            subtract(errors, values);
            largest = Math.max(largest, Vectors.largest(errors));
            size = measure.isRelative() ? Math.max(size, Vectors.largest(values)) : 0;
            if (inCells) {
                noteChanges(errors);
                if (line > 0) {
                    subtract(below, errors);
                    changeInY[line - 1] = Vectors.largest(below);
                }
                System.arraycopy(errors, 0, below, 0, below.length);
            }
        }
    }

    static void subtract(double[] from, double[] values) {
        for (int i = 0; i < from.length; i++) {
            from[i] -= values[i];
        }
    }

    private void noteChanges(double[] errors) {
        for (int cell = 0; cell < changeInX.length; cell++) {
            changeInX[cell] = Math.max(changeInX[cell], Math.abs(errors[cell + 1] - errors[cell]));
        }
    }

    /** A cell's number stands for a strip in each direction, so that one number names a site. */
    private Sample inCell(int cell) {
        ErrorMeasure.requireCell(cell, Math.max(x.cells(), y.cells()));
        return Sample.of(
                Math.max(cell < x.cells() ? inStrip(true, cell) : 0, cell < y.cells() ? inStrip(false, cell) : 0));
    }

    private double inStrip(boolean inX, int cell) {
        return norm.map(formula -> formula.inStrip(solution.time(), inX, cell))
                .orElseGet(() -> (inX ? changeInX : changeInY)[cell] / 2);
    }

    private Map<Site, Sample.InCell> sites() {
        Map<Site, Sample.InCell> sites = new TreeMap<>();
        for (boolean inY : List.of(false, true)) {
            Sites.of(inY ? y : x, inY)
                    .forEach((site, cell) -> sites.put(
                            site,
                            new Sample.InCell(
                                    cell, inCell(cell).error(), site.isTransition() ? layer(site, cell) : 0)));
        }
        return measure.lowerBounds(sites, largest);
    }

    private double layer(Site site, int cell) {
        Nodes along = site.inY() ? x : y;
        return truth.field().stream()
                .flatMapToDouble(field -> IntStream.range(0, LINES)
                        .map(line -> along.cells() * line / (LINES - 1))
                        .mapToDouble(line -> {
                            Field cut = (anchor, offset, t) -> site.inY()
                                    ? field.at(along.anchors[line], along.offsets[line], anchor, offset, t)
                                    : field.at(anchor, offset, along.anchors[line], along.offsets[line], t);
                            return Sites.layer(site.inY() ? y : x, site, cell, cut, solution.time());
                        }))
                .max()
                .orElse(0);
    }
}
