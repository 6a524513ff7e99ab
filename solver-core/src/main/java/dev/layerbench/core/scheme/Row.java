package dev.layerbench.core.scheme;

/**
 * The equation at one node, for {@code k u_xx + p u_x = g} with {@code g = b u + c u_t + f}. It is a sum of weighted
 * terms that equals zero. The march adds the rows at boundaries and breaks, and the scheme in time: under
 * Crank-Nicolson, U is the mean of the two levels and t the middle of the step.
 *
 * <p>A row is written once for each node, or at every step if a coefficient depends on time. It is called from several
 * threads, and may keep neither argument. A <em>side</em> is -1, 0 or 1, for the previous node, this one and the next.
 */
@FunctionalInterface
public interface Row extends OwnScheme {
    /** Adds the node's terms. */
    void write(Node node, Terms terms);

    /** Returns true if the weights use {@link Node#t} themselves. */
    default boolean dependsOnTime() {
        return false;
    }

    /** What is known at a node. */
    interface Node {
        /** Returns i, from 1 to N - 1. */
        int index();

        /** Returns N. */
        int cells();

        /** Returns the position, rounded to a double. */
        double x();

        /** Returns the time. */
        double t();

        /** Returns the time step, or 0 in a steady problem. */
        double dt();

        /** Returns the cell before the node. */
        double hl();

        /** Returns the cell after it. */
        double hr();

        /** Returns k, within this node's piece. */
        double diffusion(int side);

        /** Returns p. */
        double convection(int side);

        /** Returns b. */
        double reaction(int side);

        /** Returns c, or 0 in a steady problem. */
        double capacity(int side);
    }

    /** Collects a row. Differences that are added as such keep their digits in the thinnest layer. */
    interface Terms {
        /** Adds {@code weight} times the three-point difference for {@code u_xx}. */
        Terms second(double weight);

        /** Adds {@code weight (U[i] - U[i-1]) / hl}. */
        Terms backward(double weight);

        /** Adds {@code weight (U[i+1] - U[i]) / hr}. */
        Terms forward(double weight);

        /** Adds {@code weight (U[i+1] - U[i-1]) / (hl + hr)}. */
        Terms central(double weight);

        /** Adds {@code weight U} at a side. */
        Terms value(int side, double weight);

        /** Adds {@code weight U_t} at a side. */
        Terms rate(int side, double weight);

        /** Adds {@code weight f} at a side. */
        Terms source(int side, double weight);

        /** Adds {@code weight g} to the other side of the equation, with g taken at a side of the node. */
        Terms equalTo(int side, double weight);
    }
}
