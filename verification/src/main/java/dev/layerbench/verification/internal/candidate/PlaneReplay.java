package dev.layerbench.verification.internal.candidate;

import dev.layerbench.core.internal.plane.Nodes;
import dev.layerbench.core.problem.PlaneProblem;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.verification.study.Answer;
import java.util.Arrays;
import java.util.function.BiFunction;

/** An outside solver's answer in two dimensions, level by level. What lies outside the domain by rounding is brought back to it. */
final class PlaneReplay implements PlaneSolution {
    private final Answer.Values values;
    private final double endTime;
    private final Nodes x;
    private final Nodes y;
    private final BiFunction<Integer, Integer, DiscreteSolution> refine;
    private int level;

    PlaneReplay(Answer.Values values, PlaneProblem problem, BiFunction<Integer, Integer, DiscreteSolution> refine) {
        this.values = values;
        this.refine = refine;
        endTime = problem.endTime();
        x = within(values.x(), problem.alongX());
        y = within(values.y(), problem.alongY());
    }

    private static Nodes within(double[] nodes, Problem along) {
        return new Nodes(
                Arrays.stream(nodes)
                        .map(node -> Math.max(along.start(0), Math.min(along.end(0), node)))
                        .toArray(),
                new double[nodes.length]);
    }

    @Override
    public Nodes y() {
        return y;
    }

    @Override
    public int cells() {
        return x.cells();
    }

    @Override
    public double anchor(int node) {
        return x.anchors[node];
    }

    @Override
    public double offset(int node) {
        return 0;
    }

    @Override
    public double step(int cell) {
        return x.steps[cell];
    }

    @Override
    public double time() {
        return values.t().length == 0 ? endTime : Math.min(endTime, values.t()[level]);
    }

    @Override
    public boolean advance() {
        boolean more = level + 1 < values.t().length;
        level += more ? 1 : 0;
        return more;
    }

    @Override
    public double value(int line, int node) {
        return values.u()[level * y.count() + line][node];
    }

    @Override
    public void copyTo(int line, double[] destination) {
        System.arraycopy(values.u()[level * y.count() + line], 0, destination, 0, x.count());
    }

    @Override
    public DiscreteSolution refined(int cellParts, int stepParts) {
        return refine.apply(cellParts, stepParts);
    }
}
