package dev.layerbench.verification.internal.truth;

import dev.layerbench.core.problem.Field;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.internal.candidate.Run;
import dev.layerbench.verification.internal.family.Insight;
import dev.layerbench.verification.study.Norm;
import dev.layerbench.verification.study.Rung;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Where a run's error sits.
 *
 * @param x where it arises: at a jump in the error if there is one, and otherwise at its peak
 * @param spread the share of the domain's length on which it is a tenth of its peak or more, at the time {@code t}
 * @param change how far the solution moves when the mesh and the step are halved
 */
public record Profile(double error, double x, double t, double spread, double change) {
    /** An error that changes by this share of its peak within one cell is made there. */
    private static final double JUMP = 0.5;

    public static Profile of(Truth truth, Instance instance, Rung rung, Kernel kernel) {
        Run run = instance.candidate().start(rung, kernel);
        Points nodes = Points.of(run);
        Field.Sampler expected = Interpolant.orBisected(truth.solution(instance), run, nodes);
        ErrorWalk walk = ErrorWalk.of(run, nodes, expected, ErrorWalk.Levels.LATER);
        double[] errors = walk.errors();
        IntToDoubleFunction jump = cell -> Math.abs(errors[cell + 1] - errors[cell]);
        int steepest = highest(errors.length - 1, jump);
        int node = jump.applyAsDouble(steepest) >= JUMP * walk.largest()
                ? steepest
                : highest(errors.length, index -> Math.abs(errors[index]));
        double covered = IntStream.range(0, errors.length - 1)
                .filter(cell -> Math.abs(errors[cell]) >= walk.largest() / 10)
                .mapToDouble(nodes::step)
                .sum();
        return new Profile(
                walk.largest(),
                nodes.anchors()[node] + nodes.offsets()[node],
                walk.t(),
                covered / nodes.gap(0, nodes, errors.length - 1),
                new Gauge(Norm.NODES, false, new Insight() {})
                        .fromBisected(instance.candidate().start(rung, kernel), true, true));
    }

    private static int highest(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count)
                .reduce((a, b) -> value.applyAsDouble(b) > value.applyAsDouble(a) ? b : a)
                .orElse(0);
    }
}
