package dev.layerbench.verification.internal.candidate;

import dev.layerbench.core.problem.Problem;
import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.internal.sample.Point;
import dev.layerbench.verification.internal.sample.Sample;
import dev.layerbench.verification.study.Answer;
import dev.layerbench.verification.study.Rung;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.DoubleAccumulator;

/**
 * The errors that a solver reports itself. Nothing shows where its layer lies, so that is taken to be eps wide, at x = 1; and
 * an error that rounding could then cause is held against what the same size gives in wider layers.
 */
final class ReportedErrors {
    /** Errors show the size of the solution where eps is at least this. They are seldom below 1e-4 of it at N = 16. */
    private static final double WIDE = 1e-2;

    private static final double LEAST_SHARE = 1e-4;

    /** An error that continues those of wider layers this closely holds no rounding of note, since that grows as layers thin. */
    private static final double AGREEMENT = 1.002;

    /** An error below this share of the solution is the rounding of any sum, and no verdict rests on it. */
    private static final double ORDINARY = 1e-11;

    private final SolverRequests requests;
    private final DoubleAccumulator largest = new DoubleAccumulator(Math::max, 0);
    private final Map<Point, Double> errors = new ConcurrentHashMap<>();

    ReportedErrors(SolverRequests requests) {
        this.requests = requests;
    }

    /** Returns the size of a solution that is known only by its errors: 1, unless they rule that out. */
    double scale() {
        return largest.get() == 0 ? 1 : Math.max(largest.get(), Math.min(1, largest.get() / LEAST_SHARE));
    }

    Sample sample(Problem problem, Parameters parameters, Rung rung, double error) {
        Point point = new Point(parameters, rung.cells(), rung.steps());
        errors.put(point, error);
        if (!(parameters.eps() < WIDE)) {
            largest.accumulate(error);
        }
        if (!(parameters.eps() < WIDE) || error <= ORDINARY * scale() || !isSuspect(problem, point, error)) {
            return Sample.of(error);
        }
        // An error that rounding has raised points to too thin a layer, so the search is repeated.
        Point wider = trusted(problem, point, error);
        wider = trusted(problem, wider, errorAt(problem, wider));
        double there = errorAt(problem, wider);
        if (!isSuspect(problem, wider, there)) {
            double eachDecade = there / errorAt(problem, decadeAbove(wider));
            double decades = Math.log10(wider.parameters().eps() / parameters.eps());
            if (error <= AGREEMENT * there * Math.pow(eachDecade, decades)) {
                return Sample.of(error);
            }
        }
        // Once a layer's cells are no wider than the spacing of doubles, an error can be anything.
        double grain = grain(problem, point);
        return grain * rung.cells() >= scale() || (error > there && Grain.isRounding(error, grain))
                ? Grain.LEFT_OUT
                : Sample.of(error).limited(Sample.Limit.THIN_LAYER, "");
    }

    private double grain(Problem problem, Point point) {
        return requests.grain(problem, point.parameters().eps()) * scale();
    }

    private boolean isSuspect(Problem problem, Point point, double error) {
        return Grain.isSuspect(error, grain(problem, point), point.cells());
    }

    /** Returns the least eps, from a given one upward, at which rounding cannot cause an error. */
    private Point trusted(Problem problem, Point from, double error) {
        Point point = from;
        while (point.parameters().eps() < WIDE && isSuspect(problem, point, error)) {
            point = decadeAbove(point);
        }
        return point;
    }

    private static Point decadeAbove(Point point) {
        Parameters at = point.parameters();
        return point.with(new Parameters(Double.parseDouble("1e" + (Math.round(Math.log10(at.eps())) + 1)), at.mu()));
    }

    private double errorAt(Problem problem, Point point) {
        Double known = errors.get(point);
        if (known != null) {
            return known;
        }
        Parameters at = point.parameters();
        double error = ((Answer.Measured) requests.ask(problem, at.eps(), at.mu(), point.rung())).error();
        errors.put(point, error);
        return error;
    }
}
