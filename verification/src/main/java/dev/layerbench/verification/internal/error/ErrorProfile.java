package dev.layerbench.verification.internal.error;

import dev.layerbench.core.internal.field.Domain;
import dev.layerbench.core.march.Linearisation;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.candidate.DiscreteSolution;
import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.study.Estimator;
import dev.layerbench.verification.study.Rung;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Where a solution's error sits, at the time {@code t} when it is largest.
 *
 * @param x where it arises: at a jump in the error if there is one, and otherwise at its peak
 * @param y NaN in one dimension
 * @param cellsFromEnd how far that is from the nearest end or break
 * @param spread the share of the domain's length on which it is a tenth of its peak or more
 * @param jumps whether it changes by half its peak within one cell
 * @param zigzags at how many nodes it turns, by a fifth of its peak or more on both sides
 * @param peclet the cell Peclet number {@code |p| h / (2 k)} of the widest cell
 * @param change how far the solution moves when the mesh and the step are halved
 */
public record ErrorProfile(
        double error,
        double x,
        double y,
        int cellsFromEnd,
        double t,
        double spread,
        boolean jumps,
        int zigzags,
        double peclet,
        double change) {
    /** An error that changes by this share of its peak within one cell is made there. */
    private static final double JUMP = 0.5;

    /** A method of order 0.05 still moves by 3% of its error when its mesh is halved. */
    private static final double SETTLED = 0.03;

    /** An error on more than this share of the domain belongs to no one place. */
    private static final double SPREAD = 0.25;

    public static ErrorProfile of(Truth truth, ErrorMeasure measure, Instance instance, Rung rung, Kernel kernel) {
        if (instance.problem().plane().isPresent()) {
            return PlaneSnapshot.of(truth.estimator() == Estimator.EXACT, instance, rung, kernel, Integer.MAX_VALUE - 1)
                    .profile(instance.problem().plane().get(), change(measure, instance, rung, kernel));
        }
        DiscreteSolution solution = instance.solver().start(rung, kernel);
        Points nodes = Points.of(solution);
        IntFunction<Field.Sampler> expected = Interpolant.orBisected(truth.solution(instance), solution, nodes);
        ErrorWalk walk = ErrorWalk.of(solution, nodes, expected, ErrorWalk.Levels.LATER);
        double[] errors = walk.errors();
        IntToDoubleFunction rise = cell -> (errors[cell + 1] - errors[cell]) / walk.largest();
        int steepest = highest(errors.length - 1, rise);
        boolean jumps = Math.abs(rise.applyAsDouble(steepest)) >= JUMP;
        int node = jumps ? steepest : highest(errors.length, index -> errors[index]);
        double covered = IntStream.range(0, errors.length - 1)
                .filter(cell -> Math.abs(errors[cell]) >= walk.largest() / 10)
                .mapToDouble(nodes::step)
                .sum();

        return new ErrorProfile(
                walk.largest(),
                nodes.anchors()[node] + nodes.offsets()[node],
                Double.NaN,
                Arrays.stream(Domain.ends(instance.problem()))
                        .mapToInt(end -> Math.abs(Interpolant.cellAt(solution, end, 0) - node))
                        .min()
                        .orElseThrow(),
                walk.t(),
                covered / nodes.gap(0, nodes, errors.length - 1),
                jumps,
                zigzags(errors, walk.largest()),
                peclet(instance.problem(), walk.unknown(), nodes, highest(errors.length - 1, nodes::step), walk.t()),
                change(measure, instance, rung, kernel));
    }

    private static double change(ErrorMeasure measure, Instance instance, Rung rung, Kernel kernel) {
        DiscreteSolution again = instance.solver().start(rung, kernel);
        return measure.atNodes()
                .against(
                        instance,
                        rung,
                        again,
                        again.refined(2, 2),
                        again.march().isPresent(),
                        2)
                .error();
    }

    static int zigzags(double[] errors, double largest) {
        return (int) IntStream.range(1, errors.length - 1)
                .filter(node ->
                        (errors[node] - errors[node - 1]) / largest * ((errors[node + 1] - errors[node]) / largest)
                                <= -0.2 * 0.2)
                .count();
    }

    private static double peclet(Problem problem, int unknown, Points nodes, int cell, double t) {
        double anchor = nodes.anchors()[cell];
        double middle = nodes.offsets()[cell] + nodes.step(cell) / 2;
        return Peclet.of(Linearisation.of(problem).equations().get(unknown), nodes.step(cell) / 2, anchor, middle, t);
    }

    private static int highest(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count)
                .reduce((a, b) -> Math.abs(value.applyAsDouble(b)) > Math.abs(value.applyAsDouble(a)) ? b : a)
                .orElse(0);
    }

    /** Returns true if the error is made at one place, though a flow may carry it on. */
    public boolean isLocal() {
        return jumps || !isSpread();
    }

    public boolean isSpread() {
        return spread > SPREAD;
    }

    /** Returns true if a finer mesh gives the same solution, so that the method has converged. */
    public boolean isSettled() {
        return change <= SETTLED * error;
    }
}
