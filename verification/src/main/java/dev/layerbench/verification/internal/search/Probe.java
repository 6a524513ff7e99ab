package dev.layerbench.verification.internal.search;

import dev.layerbench.verification.study.ErrorPart;
import java.util.List;

/** The search's only access to a method and its truth. */
public interface Probe {
    String SPENT = "the time is up; a larger --budget would decide";

    /**
     * An error and what is known of it.
     *
     * @param error NaN if it cannot be had, and infinite if the method blows up
     * @param noise below this an error is rounding, or its truth's own error
     * @param scale the size of the solution
     * @param cause why the error is NaN
     * @param suspect whether plain doubles in a thin layer could have caused it
     */
    record Reading(double error, double noise, double scale, String cause, boolean suspect) {
        /** A sample in a layer too thin for the solver's doubles. It is passed over. */
        public static final Reading LEFT_OUT = new Reading(Double.NaN, 0, Double.NaN, "", true);

        boolean isLeftOut() {
            return suspect && Double.isNaN(error);
        }

        public static Reading unknown(String cause) {
            return new Reading(Double.NaN, 0, Double.NaN, cause, false);
        }
    }

    /** Measures several points at once, and remembers them. */
    List<Reading> measure(List<Point> points, ErrorPart part);

    /** Returns a sample's cost as a share of the most that one may take. */
    double cost(Point point, ErrorPart part);

    /** Returns the value of N nearest to {@code wanted} that the mesh allows. */
    int fitCells(double wanted);

    /** Returns the value of M nearest to {@code wanted} that the problem allows. */
    default int fitSteps(double wanted) {
        return (int) Math.rint(wanted);
    }

    /** Returns true if the time allowed is used up. */
    default boolean isSpent() {
        return false;
    }

    /** Returns true if a layer lies between the nodes, and finer meshes see no more of it. */
    default boolean hidesLayer(Point point, ErrorPart part) {
        return false;
    }

    /** Returns true if a large error fills the domain and finer meshes disagree, as when data oscillate too fast for them. */
    default boolean isUnresolvedEverywhere(Point point) {
        return false;
    }

    default Reading measure(Point point, ErrorPart part) {
        return measure(List.of(point), part).get(0);
    }
}
