package dev.layerbench.verification.internal.truth;

import dev.layerbench.verification.internal.candidate.Asking;
import dev.layerbench.verification.internal.candidate.Outside;
import dev.layerbench.verification.study.Answer;
import dev.layerbench.verification.study.Rung;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.DoubleAccumulator;

/**
 * The errors that a solver reports itself. Nothing shows where its layer lies, so that is taken to be eps wide, at x = 1; and
 * an error that rounding could then cause is held against what the same size gives in wider layers.
 */
public final class Reported {
    /** Errors show the size of the solution where eps is at least this. They are seldom below 1e-4 of it at N = 16. */
    private static final double WIDE = 1e-2;

    private static final double LEAST_SHARE = 1e-4;

    /** An error that continues those of wider layers this closely holds no rounding of note, since that grows as layers thin. */
    private static final double AGREEMENT = 1.002;

    /** An error below this share of the solution is the rounding of any sum, and no verdict rests on it. */
    private static final double ORDINARY = 1e-11;

    private record Request(double eps, double mu, Rung rung) {}

    private final DoubleAccumulator largest = new DoubleAccumulator(Math::max, 0);
    private final Map<Request, Double> errors = new ConcurrentHashMap<>();

    /** Returns the size of a solution that is known only by its errors: 1, unless they rule that out. */
    public double scale() {
        return largest.get() == 0 ? 1 : Math.max(largest.get(), Math.min(1, largest.get() / LEAST_SHARE));
    }

    Truth.Reading read(Outside candidate, Rung rung, double error) {
        double eps = candidate.eps();
        errors.put(new Request(eps, candidate.mu(), rung), error);
        if (!(eps < WIDE)) {
            largest.accumulate(error);
        }
        Truth.Reading doubted = doubted(candidate, eps, error);
        if (!(eps < WIDE) || error <= ORDINARY * scale() || !doubted.isSuspect(rung.cells())) {
            return Truth.Reading.of(error);
        }
        // An error that rounding has raised points to too thin a layer, so the search is repeated.
        double wider = trusted(candidate, rung, eps, error);
        wider = trusted(candidate, rung, wider, errorAt(candidate, wider, rung));
        double there = errorAt(candidate, wider, rung);
        if (!doubted(candidate, wider, there).isSuspect(rung.cells())) {
            double eachDecade = there / errorAt(candidate, decadeAbove(wider), rung);
            if (error <= AGREEMENT * there * Math.pow(eachDecade, Math.log10(wider / eps))) {
                return Truth.Reading.of(error);
            }
        }
        // Once a layer's cells are no wider than the spacing of doubles, an error can be anything.
        boolean collapsed = doubted.grain() * rung.cells() >= scale();
        return collapsed || (error > there && doubted.isRounding())
                ? Truth.Reading.missing(Asking.LeftOut.CAUSE)
                : doubted;
    }

    private Truth.Reading doubted(Outside candidate, double eps, double error) {
        return new Truth.Reading(error, 0, "", candidate.asking().grain(candidate.problem(), eps) * scale());
    }

    /** Returns the least eps, from a given one upward, at which rounding cannot cause an error. */
    private double trusted(Outside candidate, Rung rung, double from, double error) {
        double eps = from;
        while (eps < WIDE && doubted(candidate, eps, error).isSuspect(rung.cells())) {
            eps = decadeAbove(eps);
        }
        return eps;
    }

    private static double decadeAbove(double eps) {
        return Double.parseDouble("1e" + (Math.round(Math.log10(eps)) + 1));
    }

    private double errorAt(Outside candidate, double eps, Rung rung) {
        Request request = new Request(eps, candidate.mu(), rung);
        Double known = errors.get(request);
        if (known != null) {
            return known;
        }
        double error =
                ((Answer.Measured) candidate.asking().ask(candidate.problem(), eps, candidate.mu(), rung)).error();
        errors.put(request, error);
        return error;
    }
}
