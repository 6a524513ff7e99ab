package dev.layerbench.verification.internal.error;

import dev.layerbench.core.internal.plane.LineValues;
import dev.layerbench.core.internal.plane.Nodes;
import dev.layerbench.core.internal.plane.SideLayers;
import dev.layerbench.core.problem.PlaneField;
import dev.layerbench.core.problem.PlaneProblem;
import dev.layerbench.core.problem.PlaneTerm;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.verification.internal.sample.Parameters;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** The exact solution of a problem in two dimensions. */
record PlaneExact(PlaneProblem problem, Parameters parameters) implements PlaneFunction {
    @Override
    public PlaneField.Sampler sampler(Part part, Nodes x) {
        PlaneTerm term =
                part == Part.VALUE ? PlaneTerm.EXACT : part == Part.SLOPE_X ? PlaneTerm.EXACT_X : PlaneTerm.EXACT_Y;
        return new LineValues(problem, term, x)::sample;
    }

    /** The distance from each side is halved down to a quarter of the thinnest layer. A manufactured one need not be the equation's. */
    @Override
    public Nodes cuts(boolean inX) {
        Problem along = inX ? problem.alongX() : problem.alongY();
        double thinnest = DoubleStream.of(
                        (along.end(0) - along.start(0)) / 16,
                        1 / new SideLayers(problem, PlaneField.ZERO).steepest(inX),
                        parameters.eps(),
                        parameters.mu())
                .filter(width -> width > 0)
                .min()
                .orElseThrow();
        return Points.graded(along.start(0), along.end(0), new double[0], 2, thinnest / 8)
                .nodes();
    }

    @Override
    public Optional<PlaneField> field() {
        return Optional.of(problem.field(PlaneTerm.EXACT));
    }
}
