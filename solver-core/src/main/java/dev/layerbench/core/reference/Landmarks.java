package dev.layerbench.core.reference;

/**
 * Where a problem's terms may hide something from sampling: a spike, a kink, a jump or a pulse. The reference solver
 * finds the layers of a solution by itself, but it knows a term only by its values. It looks closely at each landmark,
 * so one too many costs little.
 */
public interface Landmarks {
    /** For terms whose every feature is wider than about a fiftieth of the domain, or lies at an end, a break or t = 0. */
    Landmarks NONE = at();

    /** Returns the places in x at a time. They may move. */
    double[] places(double t);

    /** Returns the times at a place. */
    default double[] moments(double x) {
        return new double[0];
    }

    /** Returns landmarks that stand still. */
    static Landmarks at(double... places) {
        double[] copy = places.clone();
        return t -> copy.clone();
    }
}
