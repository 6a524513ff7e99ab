package dev.layerbench.verification.internal.truth;

import dev.layerbench.core.internal.field.Domain;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.internal.candidate.Run;
import dev.layerbench.verification.internal.family.Insight;
import dev.layerbench.verification.study.Norm;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Measures a run's distance from a solution, in one norm. */
record Gauge(Norm norm, Insight insight) {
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
        return norm == Norm.NODES
                ? run.distanceFromExact()
                : everywhere(instance, run, new WholeExact(instance.problem()), inTime);
    }

    double from(Instance instance, Run run, Field solution) {
        return norm == Norm.NODES ? run.distanceFrom(solution) : everywhere(instance, run, solution, true);
    }

    double fromBisected(Run run, boolean inSpace, boolean inTime) {
        return norm == Norm.NODES
                ? run.distanceFromBisected(inSpace, inTime)
                : fromFiner(run, run.refined(inSpace, inTime), inTime);
    }

    /** The finer run has twice the steps if {@code inTime}, and otherwise as many. */
    double fromFiner(Run run, Run finer, boolean inTime) {
        Points points = Points.of(norm == Norm.NODES ? run : finer);
        ErrorWalk.Levels levels =
                norm == Norm.EVERYWHERE && inTime ? ErrorWalk.Levels.LATER_AND_BETWEEN : ErrorWalk.Levels.ALL;
        return ErrorWalk.of(run, points, new Interpolant(finer, points), levels).largest();
    }

    private double everywhere(Instance instance, Run run, Field solution, boolean inTime) {
        Problem problem = instance.problem();
        DoubleStream ends = Arrays.stream(Domain.ends(problem));
        double[] landmarks = insight.landmarks(instance.eps(), instance.mu()).places(problem.endTime());
        Points points = Points.of(run)
                .filled(DoubleStream.concat(ends, Arrays.stream(landmarks)).toArray());
        return ErrorWalk.of(
                        run,
                        points,
                        solution.sampler(points.anchors(), points.offsets()),
                        inTime ? ErrorWalk.Levels.LATER_AND_BETWEEN : ErrorWalk.Levels.LATER)
                .largest();
    }
}
