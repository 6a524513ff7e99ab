package dev.layerbench.core.internal.field;

import java.util.Optional;

/**
 * A nonlinearity that can bound what it does between two of its samples, as one with formulas can. A state holds the first arguments of a
 * {@code Nonlinearity}, an offset, a time, and then the further arguments.
 */
public interface NarrowTerms {
    int OFFSET = 4;
    int TIME = 5;
    int FURTHER = 6;

    /** Returns nothing if the term is a polynomial in the solution, which cannot hide anything. */
    Optional<Probe> probe();

    /** Not thread-safe. */
    interface Probe {
        double value(double anchor, double[] state);

        /** Returns true if every function in the term changes gently over a box of states. */
        boolean isGentle(double anchor, double[] low, double[] high);

        /**
         * Returns a bound on a feature that the term may have between two states.
         *
         * @param sampled whether a solver samples both, and so sees a plain step from one to the other
         */
        double hidden(double anchor, double[] from, double[] to, boolean sampled);
    }
}
