package dev.layerbench.verification.internal.candidate;

import dev.layerbench.core.internal.field.Domain;
import dev.layerbench.core.internal.plane.SideLayers;
import dev.layerbench.core.march.Linearisation;
import dev.layerbench.core.mesh.LayerRates;
import dev.layerbench.core.mesh.Rates;
import dev.layerbench.core.problem.PlaneField;
import dev.layerbench.core.problem.PlaneProblem;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Side;
import dev.layerbench.verification.internal.sample.Sample;
import dev.layerbench.verification.study.Answer;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What plain doubles do in a thin layer. The grain is what u changes over their spacing. */
public final class Grain {
    static final Sample LEFT_OUT = Sample.missing(
            Sample.Limit.THIN_LAYER, "the solver's nodes collapse, or its rounding takes over, in so thin a layer");

    /** Rounding below this share of the solution is that of any sum, and not of a thin layer. */
    private static final double ORDINARY = 1e-13;

    /** An error must be this many times its grain. */
    private static final double CLEAR = 100;

    /** Rounding the nodes changes each step by N times their grain, which may reach the third digit of an error up to this many times that. */
    private static final double SUSPECT = 100;

    private Grain() {}

    static boolean isRounding(double error, double grain) {
        return error <= CLEAR * grain;
    }

    /** Returns true if plain doubles could have caused the error, in some solver. */
    static boolean isSuspect(double error, double grain, int cells) {
        return grain > 0 && error <= SUSPECT * cells * grain;
    }

    /** Returns the sample of some values, marked or left out if their grain could have caused it. */
    static Sample weigh(Sample sample, Answer.Values values, Problem problem, int cells) {
        double[] x = values.x();
        double grain = 0;
        double size = 0;
        for (double[] u : AnswerChecks.byUnknown(values, problem).stream()
                .flatMap(Stream::of)
                .toList()) {
            for (int node = 1; node < x.length; node++) {
                double left = u[values.degree() * (node - 1)];
                double right = u[values.degree() * node];
                grain = Math.max(grain, Math.abs(right - left) / (x[node] - x[node - 1]) * Math.ulp(x[node]));
                size = Math.max(size, Math.max(Math.abs(right), Math.abs(left)));
            }
        }
        double[] y = problem.plane().isPresent() ? values.y() : new double[0];
        for (int line = 1; y.length > 0 && line < values.u().length; line++) {
            int j = line % y.length;
            for (int node = 0; j > 0 && node < x.length; node++) {
                grain = Math.max(
                        grain,
                        Math.abs(values.u()[line][node] - values.u()[line - 1][node])
                                / (y[j] - y[j - 1])
                                * Math.ulp(y[j]));
            }
        }
        if (grain <= ORDINARY * size) {
            return sample;
        }
        // An error in another norm than the maximum counts by its share of the solution.
        double error = sample.scale() > 0 ? sample.error() / sample.scale() * size : sample.error();
        return isRounding(error, grain)
                ? LEFT_OUT
                : isSuspect(error, grain, cells) ? sample.limited(Sample.Limit.THIN_LAYER, "") : sample;
    }

    /** Returns the spacing of doubles over the width of the thinnest layer. */
    public static double of(Problem problem) {
        if (problem.plane().isPresent()) {
            PlaneProblem plane = problem.plane().get();
            SideLayers layers = new SideLayers(plane, PlaneField.ZERO);
            return Stream.of(Side.values())
                    .mapToDouble(side -> layers.steepest(side.isVertical()) * Math.ulp(plane.position(side)))
                    .max()
                    .orElseThrow();
        }
        LayerRates rates = LayerRates.of(Linearisation.of(problem), Rates.ROOTS);
        double steepest = IntStream.range(0, problem.pieces())
                .mapToDouble(piece -> Math.max(rates.atStart(piece), rates.atEnd(piece)))
                .max()
                .orElseThrow();
        return steepest
                * Arrays.stream(Domain.ends(problem)).map(Math::ulp).max().orElseThrow();
    }
}
