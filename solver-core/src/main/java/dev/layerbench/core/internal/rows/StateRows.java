package dev.layerbench.core.internal.rows;

import dev.layerbench.core.internal.field.StateTerms;

/** The rows of a run of nodes, where they depend on the solution. It allocates nothing, and is not thread-safe. */
public interface StateRows {
    /** Forgets what earlier iterations have chosen. */
    default void reset() {}

    void moveTo(double t);

    /**
     * Writes each row's residual, and minus its Jacobian with the masses added; Newton's correction solves the two. A row that is
     * not defined for these values gets a residual that is not finite.
     */
    void linearise(Iterate iterate, Stencil jacobian, double[] residual);

    /** Throws with the cause if a term that does not depend on the solution is at fault. */
    void requireSound(Iterate iterate);

    /** Returns the sign with which the last Jacobian has its term in {@code U_t}. */
    default double sign() {
        return 1;
    }

    /**
     * Gives a run's terms their delayed values and their further arguments.
     *
     * @param side at which of each row's three nodes the terms are
     * @param ahead by row, the forward difference's share in the slope of another unknown
     */
    static void load(Iterate.View view, Rows.Place place, int side, double[] ahead, StateTerms terms) {
        if (view.delayed().length > 0) {
            System.arraycopy(view.delayed(), place.first() + side, terms.delayed, 0, place.count());
        }
        for (int argument = 0; argument < view.arguments().length; argument++) {
            double[] values = view.arguments()[argument];
            System.arraycopy(values, place.first() + side, terms.further[argument], 0, place.count());
            for (int i = 0, node = place.first(); terms.weights.isSlope(argument) && i < place.count(); i++, node++) {
                terms.further[argument][i] = (1 - ahead[i])
                                * ((values[node] - values[node - 1])
                                        / place.mesh().step(node - 1))
                        + ahead[i]
                                * ((values[node + 1] - values[node])
                                        / place.mesh().step(node));
            }
        }
    }
}
