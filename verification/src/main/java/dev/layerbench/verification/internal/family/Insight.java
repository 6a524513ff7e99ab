package dev.layerbench.verification.internal.family;

import dev.layerbench.core.march.TimeScheme;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.TermException;
import dev.layerbench.core.reference.Landmarks;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.syntax.Syntax;
import dev.layerbench.verification.internal.measure.NormFormula;
import dev.layerbench.verification.problem.ProblemFamily;
import dev.layerbench.verification.study.Measure;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What is known of a family whose formulas can be read. Each default is that of a family that is only Java code. */
public interface Insight {
    /** Other problems with the same exact solution, or nearly. */
    interface Variants {
        /** Returns true if the exact solution is linear in time, so that no scheme makes a time error on it. */
        boolean isLinearInTime();

        /** Returns false if a layer changes its shape in time. The mean of two levels is then no layer of the equation, and needs a source of size 1/eps. */
        boolean keepsItsLayers();

        /** Returns the family whose exact solution is this one's times {@code cos(t / T)}. */
        ProblemFamily bent();

        /** Returns the problem with the same exact solution, on which a given one-step scheme and even steps make no time error. */
        Problem withoutTimeError(double eps, double mu, TimeScheme scheme, int steps);

        /** The same for any levels, and for a Caputo derivative. */
        Problem withoutTimeError(double eps, double mu, TimeScheme scheme, double[] times);
    }

    static Insight into(ProblemFamily family) {
        return family instanceof Insight insight ? insight : new Insight() {};
    }

    /** Returns a fault with the place where its term is written. */
    default Optional<IllegalArgumentException> locate(TermException fault, double eps, double mu) {
        return Optional.empty();
    }

    /** Returns where the terms may hide a narrow feature. */
    default Landmarks landmarks(double eps, double mu) {
        return Landmarks.NONE;
    }

    /** Returns the named formulas that are the same on every piece. */
    default Map<String, Syntax> namedFormulas() {
        return Map.of();
    }

    /** Returns what a command calls the problem: its file as it was given, or its built-in name. */
    default Optional<String> file() {
        return Optional.empty();
    }

    /** Returns the text of a key under {@code [claim]}. */
    default Optional<Place> claimed(String key) {
        return Optional.empty();
    }

    /** Returns what {@code [error]} states. */
    default Measure measure() {
        return Measure.UNSTATED;
    }

    /** Returns the norm that {@code [claim]} states. */
    default Measure claimedMeasure() {
        return Measure.UNSTATED;
    }

    /** Returns what a typed norm may refer to. */
    default NormFormula.Names namesInNorm() {
        return NormFormula.Names.NONE;
    }

    /** Returns where the terms or the exact solution may hide a narrow feature. */
    default Landmarks landmarksWithExact(double eps, double mu) {
        return Landmarks.NONE;
    }

    /** Returns the slope of one unknown's exact solution on each piece, or none. */
    default List<Field> exactSlopes(int unknown, double eps, double mu) {
        return List.of();
    }

    /** Returns the method that comes with the problem. */
    default TypedMethod method() {
        return TypedMethod.NONE;
    }

    /** Returns true if a source is derived from the exact solution. */
    default boolean isManufactured() {
        return false;
    }

    /** Returns the variants, if there is an exact solution that can be differentiated. */
    default Optional<Variants> variants() {
        return Optional.empty();
    }
}
