package dev.layerbench.verification.internal.truth;

import dev.layerbench.core.reference.ReferenceSolution;
import dev.layerbench.core.reference.ReferenceSolver;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.internal.family.Insight;
import dev.layerbench.verification.study.Estimator;
import dev.layerbench.verification.study.Rung;
import java.util.ArrayList;
import java.util.List;

/**
 * The reference solver's solution. One serves a cell's rungs, from coarse to fine; it is solved again, more closely, only
 * when their errors show that the finest will need it.
 */
record Reference(Insight insight) implements Truth {
    /** Enough for the first rungs of any method. */
    private static final double FIRST_TOLERANCE = 1e-5;

    /** What the reference reaches on any problem that is not delicate. */
    private static final double LEAST_TOLERANCE = 1e-11;

    /** An error should have two good digits at the least. */
    private static final double WANTED_DOUBT = 0.003;

    @Override
    public Estimator estimator() {
        return Estimator.REFERENCE;
    }

    @Override
    public Cost cost() {
        return new Cost(2, 2);
    }

    @Override
    public boolean sharesWork() {
        return true;
    }

    @Override
    public List<Reading> measure(Instance instance, List<Rung> rungs, Kernel kernel) {
        Tightening truth = new Tightening(
                new ReferenceSolver(instance.problem(), insight.landmarks(instance.eps(), instance.mu())));
        List<Reading> readings = new ArrayList<>();
        for (Rung rung : rungs) {
            int done = readings.size();
            if (done >= 2) {
                double latest = readings.get(done - 1).error();
                double fall = Math.min(1, latest / readings.get(done - 2).error());
                truth.tightenFor(latest * Math.pow(fall, rungs.size() - done));
            }
            double error;
            do {
                error = truth.isUseless()
                        ? Double.NaN
                        : instance.candidate().start(rung, kernel).distanceFrom(truth.solution);
            } while (truth.tightenFor(error));
            readings.add(new Reading(error, truth.doubt(), truth.cause));
        }
        return readings;
    }

    /** A cell's best solution so far. */
    private static final class Tightening {
        private final ReferenceSolver solver;
        private double tolerance = FIRST_TOLERANCE;
        private ReferenceSolution solution;
        private String cause;

        Tightening(ReferenceSolver solver) {
            this.solver = solver;
            solution = solver.attempt(tolerance);
            cause = solution.shortfall().orElse("");
        }

        boolean isUseless() {
            return Double.isNaN(solution.size());
        }

        double doubt() {
            return isUseless() ? Double.POSITIVE_INFINITY : solution.estimate() * solution.size();
        }

        /** Returns true if an error of this size needed a closer solution, and one was found. */
        boolean tightenFor(double error) {
            if (!(doubt() > WANTED_DOUBT * error) || !cause.isEmpty() || tolerance <= LEAST_TOLERANCE) {
                return false;
            }
            tolerance = Math.max(LEAST_TOLERANCE, Math.min(tolerance / 10, WANTED_DOUBT / 2 * error / solution.size()));
            ReferenceSolution closer = solver.attempt(tolerance);
            cause = closer.shortfall().orElse("");
            if (closer.estimate() >= solution.estimate()) {
                return false;
            }
            solution = closer;
            return true;
        }
    }
}
