package dev.layerbench.verification.internal.sweep;

import dev.layerbench.core.march.TimeScheme;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.candidate.Asking;
import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.internal.candidate.Marching;
import dev.layerbench.verification.internal.candidate.Run;
import dev.layerbench.verification.internal.search.Pair;
import dev.layerbench.verification.internal.search.Point;
import dev.layerbench.verification.internal.search.Probe;
import dev.layerbench.verification.internal.size.CellRule;
import dev.layerbench.verification.internal.truth.Answered;
import dev.layerbench.verification.internal.truth.Truth;
import dev.layerbench.verification.internal.truth.WholeExact;
import dev.layerbench.verification.study.ErrorPart;
import dev.layerbench.verification.study.Norm;
import dev.layerbench.verification.study.Rung;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A lab as the search sees it: what each sample costs, and where its error ends in rounding. */
public final class LabProbe implements Probe {
    /** A logarithm shows in an error's third digit, so an error must be this many times its truth's doubt. */
    private static final double SHARP = 200;

    /** Where the truth runs out of budget, as at a kink that travels, this many must do. Its doubt is then several times too large. */
    private static final double CLEAR = 20;

    /** A coarse march shows the solution's size. It takes this many steps, unless the problem needs more. */
    private static final int COARSE_STEPS = 8;

    /** Where a layer is resolved, four times the size at least halves the interpolant's error. */
    private static final double UNSEEN = 0.7;

    /** Beyond this an error is as good as an overflow, and its ratios would be one. */
    private static final double BLOWN_UP = 1e250;

    /** A solver's own error that has not fallen by this N is taken to be no fault of smooth data. */
    private static final int AMPLE = 1 << 14;

    private final Lab lab;
    private final Tariff tariff;
    private final int leastSteps;
    private final Map<Pair, Double> scales = new HashMap<>();

    public LabProbe(Lab lab, Tariff tariff, int leastSteps) {
        this.lab = lab;
        this.tariff = tariff;
        this.leastSteps = leastSteps;
    }

    @Override
    public List<Reading> measure(List<Point> points, ErrorPart part) {
        return measure(points, part, lab.sweep().setup().norm());
    }

    private List<Reading> measure(List<Point> points, ErrorPart part, Norm norm) {
        List<Truth.Reading> readings = lab.measure(
                part,
                norm,
                points.stream().map(point -> new Lab.Request(point, true)).toList(),
                lab.sweep().setup().family().name() + ", searching");
        findScales(points.stream()
                .map(Point::pair)
                .filter(pair -> !scales.containsKey(pair))
                .distinct()
                .toList());
        return IntStream.range(0, points.size())
                .mapToObj(index -> reading(points.get(index), readings.get(index)))
                .toList();
    }

    private Reading reading(Point point, Truth.Reading reading) {
        if (reading.isLeftOut()) {
            return Reading.LEFT_OUT;
        }
        if (reading.error() > BLOWN_UP) {
            return new Reading(Double.POSITIVE_INFINITY, 0, scale(point.pair()), "", false);
        }
        if (Double.isNaN(reading.error())
                || (!reading.cause().isEmpty() && CLEAR * reading.doubt() > reading.error())) {
            return Reading.unknown(reading.cause());
        }
        double scale = scale(point.pair());
        double noise =
                Math.max(scale * tariff.rounding(point), reading.cause().isEmpty() ? SHARP * reading.doubt() : 0);
        return new Reading(reading.error(), noise, scale, "", reading.isSuspect(point.cells()));
    }

    double scale(Pair pair) {
        return measuresItself() && lab.truth(ErrorPart.WHOLE) instanceof Answered answered
                ? answered.scale()
                : scales.getOrDefault(pair, 0.0);
    }

    private boolean measuresItself() {
        return lab.sweep().asking().filter(Asking::measuresItself).isPresent();
    }

    private void findScales(List<Pair> pairs) {
        Iterator<Optional<Double>> found =
                lab.attempt(pairs, this::solutionSize).iterator();
        pairs.forEach(pair -> scales.put(pair, found.next().orElse(0.0)));
    }

    private double solutionSize(Instance cell) {
        Run run = Marching.robust(cell.problem(), TimeScheme.CRANK_NICOLSON)
                .start(
                        new Rung(
                                CellRule.quarters(cell.problem().pieces(), true).base(),
                                fitSteps(Math.max(COARSE_STEPS, leastSteps))),
                        Kernel.SCALAR);
        double[] values = new double[run.anchors().length];
        // On a mesh that misses the data, the march can be far larger than the solution.
        Field.Sampler exact =
                cell.problem().hasExact() ? new WholeExact(cell.problem()).sampler(run.anchors(), run.offsets()) : null;
        double largest = 0;
        do {
            if (exact == null) {
                run.copyTo(values);
            } else {
                exact.sample(run.time(), values);
            }
            largest = Arrays.stream(values).map(Math::abs).reduce(largest, Math::max);
        } while (run.advance());
        return largest;
    }

    @Override
    public double cost(Point point, ErrorPart part) {
        return tariff.cost(point, part);
    }

    @Override
    public int fitCells(double wanted) {
        return lab.sweep().cells().nearest(wanted);
    }

    @Override
    public int fitSteps(double wanted) {
        return lab.sweep().fitSteps(wanted);
    }

    @Override
    public boolean isSpent() {
        return lab.isSpent();
    }

    @Override
    public boolean hidesLayer(Point point, ErrorPart part) {
        if (measuresItself()) {
            return false;
        }
        boolean inSteps = part == ErrorPart.TIME;
        UnaryOperator<Point> coarser = fine -> inSteps
                ? new Point(fine.pair(), fine.cells(), fitSteps(Math.max(leastSteps, fine.steps() / 4)))
                : new Point(fine.pair(), fitCells(fine.cells() / 4.0), fine.steps());
        // The interpolant costs ten times the nodes.
        Point fine = cost(point, part) > 0.1 ? coarser.apply(point) : point;
        List<Reading> errors = measure(List.of(coarser.apply(fine), fine), part, Norm.EVERYWHERE);
        return errors.get(1).error()
                > Math.max(errors.get(1).noise(), UNSEEN * errors.get(0).error());
    }

    @Override
    public boolean isUnresolvedEverywhere(Point point) {
        return measuresItself()
                ? Math.max(point.cells(), point.steps()) < AMPLE
                : new Diagnosis(lab, this).isUnresolvedEverywhere(point);
    }
}
