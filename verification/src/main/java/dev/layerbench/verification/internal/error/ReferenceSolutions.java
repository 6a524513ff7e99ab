package dev.layerbench.verification.internal.error;

import dev.layerbench.core.reference.ReferenceSolution;
import dev.layerbench.core.reference.ReferenceSolver;
import dev.layerbench.verification.internal.sample.Parameters;
import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** The reference solutions of some instances, whatever measures them. Thread-safe. */
public final class ReferenceSolutions {
    /** Enough for the first rungs of any method. */
    private static final double FIRST_TOLERANCE = 1e-5;

    /** What the reference reaches on any problem that is not delicate. */
    private static final double LEAST_TOLERANCE = 1e-11;

    /** An error should have two good digits at the least. */
    private static final double WANTED_DOUBT = 0.003;

    private final Map<Parameters, Tightening> solved = new ConcurrentHashMap<>();
    private volatile double wantedDoubt = WANTED_DOUBT;

    /** From now on, a solution's doubt should be at most this share of an error. */
    public void want(double share) {
        wantedDoubt = share;
    }

    Tightening of(Parameters parameters, Supplier<ReferenceSolver> solver) {
        return solved.computeIfAbsent(parameters, absent -> new Tightening(solver));
    }

    /** An instance's best solution so far. One thread uses it at a time. */
    final class Tightening {
        private final Supplier<ReferenceSolver> solver;
        private double asked = FIRST_TOLERANCE;
        private double best = FIRST_TOLERANCE;
        private String cause = "";

        /** The solutions of a whole grid may not fit the heap, and each can be found again. */
        private SoftReference<ReferenceSolution> kept = new SoftReference<>(null);

        Tightening(Supplier<ReferenceSolver> solver) {
            this.solver = solver;
        }

        ReferenceSolution solution() {
            ReferenceSolution solution = kept.get();
            if (solution == null) {
                solution = solver.get().attempt(best);
                cause = solution.shortfall().orElse(cause);
                kept = new SoftReference<>(solution);
            }
            return solution;
        }

        String cause() {
            return cause;
        }

        double doubt() {
            return Double.isNaN(solution().size())
                    ? Double.POSITIVE_INFINITY
                    : solution().estimate() * solution().size();
        }

        /** Returns true if an error of this size needed a closer solution, and one was found. */
        boolean tightenFor(double error) {
            if (!(doubt() > wantedDoubt * error) || !cause.isEmpty() || asked <= LEAST_TOLERANCE) {
                return false;
            }
            asked = Math.max(
                    LEAST_TOLERANCE,
                    Math.min(asked / 10, wantedDoubt / 2 * error / solution().size()));
            ReferenceSolution closer = solver.get().attempt(asked);
            cause = closer.shortfall().orElse("");
            if (closer.estimate() >= solution().estimate()) {
                return false;
            }
            best = asked;
            kept = new SoftReference<>(closer);
            return true;
        }
    }
}
