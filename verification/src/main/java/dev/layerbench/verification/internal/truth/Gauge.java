package dev.layerbench.verification.internal.truth;

import dev.layerbench.core.internal.field.Domain;
import dev.layerbench.core.problem.Field;
import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.internal.candidate.Run;
import dev.layerbench.verification.internal.family.Insight;
import dev.layerbench.verification.study.Norm;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Measures a run's distance from a solution, in one norm, over all levels or at the final time alone. */
record Gauge(Norm norm, boolean finalOnly, Insight insight) {
    /** Four points to a cell, each with its place, three values and an error: about as much again as four marches. */
    private static final int EVERYWHERE_MESHES = 6;

    private static final int EVERYWHERE_WORK = 12;

    Truth.Cost cost(int meshes, int work) {
        return norm == Norm.NODES
                ? new Truth.Cost(meshes, work)
                : new Truth.Cost(meshes + EVERYWHERE_MESHES, work + EVERYWHERE_WORK);
    }

    /** With {@code inTime}, the interpolant counts between the levels too. */
    double fromExact(Instance instance, Run run, boolean inTime) {
        return measuring(run)
                .map(Run.Measuring::distanceFromExact)
                .orElseGet(() -> walk(instance, run, new WholeExact(instance.problem()), inTime));
    }

    double from(Instance instance, Run run, Field solution) {
        return measuring(run)
                .map(own -> own.distanceFrom(solution))
                .orElseGet(() -> walk(instance, run, solution, true));
    }

    double fromBisected(Run run, boolean inSpace, boolean inTime) {
        return measuring(run)
                .map(own -> own.distanceFromBisected(inSpace, inTime))
                .orElseGet(() -> fromFiner(run, run.refined(inSpace, inTime), inTime));
    }

    /** Returns the run if it can take this measure itself, which is several times as fast. */
    private Optional<Run.Measuring> measuring(Run run) {
        return norm == Norm.NODES && !finalOnly && run instanceof Run.Measuring own
                ? Optional.of(own)
                : Optional.empty();
    }

    private ErrorWalk.Levels levels(boolean inTime, ErrorWalk.Levels atNodes) {
        return finalOnly
                ? ErrorWalk.Levels.FINAL
                : norm == Norm.EVERYWHERE && inTime ? ErrorWalk.Levels.LATER_AND_BETWEEN : atNodes;
    }

    /** The finer run has twice the steps if {@code inTime}, and otherwise as many. */
    double fromFiner(Run run, Run finer, boolean inTime) {
        Points points = Points.of(norm == Norm.NODES ? run : finer);
        return ErrorWalk.of(run, points, new Interpolant(finer, points), levels(inTime, ErrorWalk.Levels.ALL))
                .largest();
    }

    private double walk(Instance instance, Run run, Field solution, boolean inTime) {
        Points points = norm == Norm.NODES ? Points.of(run) : Points.of(run).filled(landmarks(insight, instance));
        return ErrorWalk.of(
                        run,
                        points,
                        solution.sampler(points.anchors(), points.offsets()),
                        levels(inTime, ErrorWalk.Levels.LATER))
                .largest();
    }

    static double[] landmarks(Insight insight, Instance instance) {
        double[] places = insight.landmarks(instance.eps(), instance.mu())
                .places(instance.problem().endTime());
        return DoubleStream.concat(Arrays.stream(Domain.ends(instance.problem())), Arrays.stream(places))
                .toArray();
    }
}
