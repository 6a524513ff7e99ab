package dev.layerbench.verification.internal.truth;

import dev.layerbench.core.problem.Field;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.candidate.Asking;
import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.study.Estimator;
import dev.layerbench.verification.study.Rung;
import java.util.List;
import java.util.Optional;

/** What errors are measured against. It knows a candidate only by its runs, and is called from several threads. */
public interface Truth {
    /**
     * An error, and how far it can be trusted.
     *
     * @param doubt by how much the truth itself may be off; 0 if nothing is known of that
     * @param cause why the doubt is not smaller; empty if it could be
     * @param grain what rounding the nodes to plain doubles can add to the error
     */
    record Reading(double error, double doubt, String cause, double grain) {
        /** An error must be this many times its grain. */
        private static final double CLEAR = 100;

        /** Rounding the nodes changes each step by N times their grain, and an error up to this many times that may come from it. */
        private static final double SUSPECT = 10;

        public Reading(double error, double doubt, String cause) {
            this(error, doubt, cause, 0);
        }

        static Reading of(double error) {
            return new Reading(error, 0, "");
        }

        /** Returns the reading of a sample that was not taken. */
        public static Reading missing(String cause) {
            return new Reading(Double.NaN, 0, cause);
        }

        boolean isRounding() {
            return error <= CLEAR * grain;
        }

        /** Returns true if plain doubles in a thin layer could have caused the error, in some solver. */
        public boolean isSuspect(int cells) {
            return grain > 0 && error <= SUSPECT * cells * grain;
        }

        public boolean isLeftOut() {
            return cause.equals(Asking.LeftOut.CAUSE);
        }

        public boolean isMissing() {
            return Double.isNaN(error) && doubt == 0;
        }
    }

    /**
     * What a reading takes, for the checks of memory and patience.
     *
     * @param meshes in units of a march on N cells
     * @param work in units of N M node-steps
     */
    record Cost(int meshes, int work) {}

    Estimator estimator();

    Cost cost();

    /** Returns a reading for each rung. */
    List<Reading> measure(Instance instance, List<Rung> rungs, Kernel kernel);

    /** Returns true if a cell's rungs share work, and so should be measured in one call. */
    default boolean sharesWork() {
        return false;
    }

    /** Returns the solution on the whole domain, if this truth knows one. */
    default Optional<Field> solution(Instance instance) {
        return Optional.empty();
    }

    /** Returns why a cell's solution cannot be had within the budget, if a double mesh would be a fair stand-in. */
    default Optional<String> outOfReach(Instance instance) {
        return Optional.empty();
    }
}
