package dev.layerbench.verification.internal.error;

import dev.layerbench.core.internal.field.Domain;
import dev.layerbench.core.march.March;
import dev.layerbench.core.march.MaxError;
import dev.layerbench.core.problem.Field;
import dev.layerbench.verification.internal.candidate.DiscreteSolution;
import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.internal.family.Insight;
import dev.layerbench.verification.internal.family.Setup;
import dev.layerbench.verification.internal.sample.Sample;
import dev.layerbench.verification.internal.sample.Site;
import dev.layerbench.verification.study.Norm;
import dev.layerbench.verification.study.Rung;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How a discrete solution's distance from a truth becomes a sample.
 *
 * @param finalOnly whether only the final time counts
 * @param cells empty, or for each N the one cell that counts, as at a {@link Site}
 * @param marksSites whether a sample also has the error at each {@link Site}
 */
public record ErrorMeasure(
        Norm norm, boolean finalOnly, Map<Integer, Integer> cells, boolean marksSites, Insight insight) {
    /** Four points to a cell, each with its place, three values and an error: about as much again as four marches. */
    private static final int EVERYWHERE_SOLUTIONS = 6;

    private static final int EVERYWHERE_WORK = 12;

    /** Returns a study's measure: its norm, over all levels. */
    public static ErrorMeasure of(Setup setup) {
        return new ErrorMeasure(setup.norm(), false, Map.of(), false, Insight.into(setup.family()));
    }

    public ErrorMeasure inNorm(Norm other, boolean atFinalTime) {
        return new ErrorMeasure(other, atFinalTime, cells, marksSites, insight);
    }

    public ErrorMeasure inCells(Map<Integer, Integer> byMesh) {
        return new ErrorMeasure(norm, finalOnly, byMesh, marksSites, insight);
    }

    public ErrorMeasure withSites() {
        return new ErrorMeasure(norm, finalOnly, cells, true, insight);
    }

    Truth.Cost cost(int solutions, int work) {
        return norm == Norm.NODES
                ? new Truth.Cost(solutions, work)
                : new Truth.Cost(solutions + EVERYWHERE_SOLUTIONS, work + EVERYWHERE_WORK);
    }

    /** With {@code inTime}, the interpolant counts between the levels too. */
    Sample againstExact(Instance instance, Rung rung, DiscreteSolution solution, boolean inTime) {
        Field exact = new WholeExact(instance.problem());
        double error =
                plain(solution).map(MaxError::againstExact).orElseGet(() -> walk(instance, solution, exact, inTime));
        return sample(error, instance, rung, solution, exact);
    }

    Sample against(Instance instance, Rung rung, DiscreteSolution solution, Field truth) {
        double error = plain(solution)
                .map(march -> MaxError.against(march, truth))
                .orElseGet(() -> walk(instance, solution, truth, true));
        return sample(error, instance, rung, solution, truth);
    }

    /**
     * Measures against another discrete solution, which has twice the steps if {@code inTime}, and otherwise as many.
     *
     * @param nested whether it has all of this one's nodes
     */
    Sample against(
            Instance instance,
            Rung rung,
            DiscreteSolution solution,
            DiscreteSolution other,
            boolean nested,
            boolean inTime) {
        double error = plain(solution)
                .flatMap(march -> other.march().filter(any -> nested).map(finer -> MaxError.between(march, finer)))
                .orElseGet(() -> {
                    Points points = Points.of(norm == Norm.NODES ? solution : other);
                    return ErrorWalk.of(
                                    solution,
                                    points,
                                    new Interpolant(other, points),
                                    levels(inTime, ErrorWalk.Levels.ALL))
                            .largest();
                });
        return sample(error, instance, rung, solution, (anchor, offset, t) -> Interpolant.at(other, anchor, offset));
    }

    /** Returns the march, if this is the plain maximum that it takes itself. */
    private Optional<March> plain(DiscreteSolution solution) {
        return solution.march().filter(any -> norm == Norm.NODES && !finalOnly);
    }

    private ErrorWalk.Levels levels(boolean inTime, ErrorWalk.Levels atNodes) {
        return finalOnly
                ? ErrorWalk.Levels.FINAL
                : norm == Norm.EVERYWHERE && inTime ? ErrorWalk.Levels.LATER_AND_BETWEEN : atNodes;
    }

    private double walk(Instance instance, DiscreteSolution solution, Field truth, boolean inTime) {
        Points points =
                norm == Norm.NODES ? Points.of(solution) : Points.of(solution).filled(landmarks(insight, instance));
        return ErrorWalk.of(
                        solution,
                        points,
                        truth.sampler(points.anchors(), points.offsets()),
                        levels(inTime, ErrorWalk.Levels.LATER))
                .largest();
    }

    /** Adds the errors in single cells, from a solution that has reached its final level. */
    private Sample sample(double error, Instance instance, Rung rung, DiscreteSolution solution, Field truth) {
        Integer only = cells.get(rung.cells());
        if (only != null) {
            if (only < 0 || only >= solution.cells()) {
                throw new IllegalArgumentException("there is no cell " + only + " for N = " + rung.cells()
                        + "; the cells are numbered from 0 to " + (solution.cells() - 1));
            }
            return Sample.of(changes(List.of(only), solution, truth).applyAsDouble(only));
        }
        if (!marksSites || !Double.isFinite(error)) {
            return Sample.of(error);
        }
        Map<Site, Integer> marked = Sites.of(solution, instance.problem());
        IntToDoubleFunction inCell = changes(marked.values(), solution, truth);
        Map<Site, Sample.InCell> sites = new TreeMap<>();
        marked.forEach((site, cell) -> sites.put(
                site,
                new Sample.InCell(
                        cell,
                        inCell.applyAsDouble(cell),
                        site.isTransition() ? Sites.layer(solution, site, cell, truth) : 0)));
        return Sample.of(error, sites);
    }

    /** Returns half of what the error changes across each of some cells. */
    private static IntToDoubleFunction changes(Collection<Integer> chosen, DiscreteSolution solution, Field truth) {
        int[] nodes = chosen.stream()
                .flatMapToInt(cell -> IntStream.of(cell, cell + 1))
                .distinct()
                .sorted()
                .toArray();
        double[] errors = new double[nodes.length];
        truth.sampler(
                        Arrays.stream(nodes).mapToDouble(solution::anchor).toArray(),
                        Arrays.stream(nodes).mapToDouble(solution::offset).toArray())
                .sample(solution.time(), errors);
        Arrays.setAll(errors, index -> solution.value(nodes[index]) - errors[index]);
        return cell -> {
            int left = Arrays.binarySearch(nodes, cell);
            return Math.abs(errors[left + 1] - errors[left]) / 2;
        };
    }

    static double[] landmarks(Insight insight, Instance instance) {
        double[] places = insight.landmarks(instance.eps(), instance.mu())
                .places(instance.problem().endTime());
        return DoubleStream.concat(Arrays.stream(Domain.ends(instance.problem())), Arrays.stream(places))
                .toArray();
    }
}
