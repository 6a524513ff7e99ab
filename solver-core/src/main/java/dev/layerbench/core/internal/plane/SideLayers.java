package dev.layerbench.core.internal.plane;

import dev.layerbench.core.mesh.LayerRates;
import dev.layerbench.core.mesh.Rates;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.PlaneField;
import dev.layerbench.core.problem.PlaneProblem;
import dev.layerbench.core.problem.PlaneTerm;
import dev.layerbench.core.problem.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The layers at a rectangle's sides. At each point of a side, the equation across it has the rate of one dimension, with a flow along
 * the side counted as a reaction: that makes a characteristic layer, of width {@code sqrt(k L / |p|)}.
 */
public final class SideLayers {
    private static final int POINTS = 16;

    /** Rates that differ by more than this factor along one side are of two layers, such as an outflow's and a characteristic one. */
    private static final double DISTINCT = 32;

    /** A rate is that of a layer if it is at least this, over the domain's length. */
    private static final double STEEP = 4;

    private final PlaneProblem problem;
    private final PlaneField derivative;

    /** {@code derivative} is that of the nonlinear term by u, at the solution outside the layers. */
    public SideLayers(PlaneProblem problem, PlaneField derivative) {
        this.problem = problem;
        this.derivative = derivative;
    }

    /** Returns the rates of the mesh in x, or of that in y. */
    public LayerRates rates(boolean inX) {
        Problem across = inX ? problem.alongX() : problem.alongY();
        List<LayerRates> sections = sections(inX);
        double length = across.end(0) - across.start(0);
        double[] atStart =
                widest(sections.stream().mapToDouble(rates -> rates.atStart(0)).toArray(), length);
        double[] atEnd =
                widest(sections.stream().mapToDouble(rates -> rates.atEnd(0)).toArray(), length);
        int count = atStart[0] > DISTINCT * atStart[1] || atEnd[0] > DISTINCT * atEnd[1] ? 2 : 1;
        return LayerRates.of(
                across, Arrays.copyOfRange(atStart, 2 - count, 2), Arrays.copyOfRange(atEnd, 2 - count, 2));
    }

    /** Returns the rate of the thinnest layer across x, or across y. */
    public double steepest(boolean inX) {
        return sections(inX).stream()
                .mapToDouble(rates -> Math.max(rates.atStart(0), rates.atEnd(0)))
                .max()
                .orElseThrow();
    }

    /** Returns the least rate of the steepest kind of layer, and the least of any. */
    private static double[] widest(double[] rates, double length) {
        double steepest = Arrays.stream(rates).max().orElseThrow();
        DoubleUnaryOperator leastFrom = bound ->
                Arrays.stream(rates).filter(rate -> rate >= bound).min().orElse(steepest);
        double least = leastFrom.applyAsDouble(STEEP / length);
        return new double[] {Math.max(least, leastFrom.applyAsDouble(steepest / DISTINCT)), least};
    }

    private List<LayerRates> sections(boolean inX) {
        Problem along = inX ? problem.alongY() : problem.alongX();
        double length = along.end(0) - along.start(0);
        return IntStream.range(0, POINTS)
                .mapToObj(point -> section(inX, along.start(0), length * (point + 0.5) / POINTS, length))
                .toList();
    }

    private LayerRates section(boolean inX, double start, double place, double length) {
        Function<PlaneField, Field> cut = field -> (anchor, offset, t) ->
                inX ? field.at(anchor, offset, start, place, t) : field.at(start, place, anchor, offset, t);
        Function<PlaneTerm, Field> term = cut.compose(problem::field);
        Field reaction = term.apply(PlaneTerm.REACTION).plus(cut.apply(derivative));
        Field flow = term.apply(inX ? PlaneTerm.CONVECTION_Y : PlaneTerm.CONVECTION_X);
        boolean moving = problem.hasMovingCoefficients();
        UnaryOperator<Field> held =
                field -> moving ? field : Field.anchored((anchor, offset) -> field.at(anchor, offset, 0));
        Problem.Builder section = (inX ? problem.alongX() : problem.alongY())
                .toBuilder()
                        .diffusion(held.apply(term.apply(inX ? PlaneTerm.DIFFUSION_X : PlaneTerm.DIFFUSION_Y)))
                        .convection(held.apply(term.apply(inX ? PlaneTerm.CONVECTION_X : PlaneTerm.CONVECTION_Y)))
                        .reaction(held.apply((anchor, offset, t) -> Math.max(0, reaction.at(anchor, offset, t))
                                + Math.abs(flow.at(anchor, offset, t)) / length));
        return LayerRates.of(
                (problem.isSteady() ? section : section.capacity(held.apply(term.apply(PlaneTerm.CAPACITY)))).build(),
                Rates.ROOTS);
    }
}
