package dev.layerbench.verification.internal.error;

import dev.layerbench.core.internal.linear.Vectors;
import dev.layerbench.core.internal.plane.Nodes;
import dev.layerbench.core.problem.PlaneField;
import dev.layerbench.core.problem.PlaneProblem;
import dev.layerbench.core.problem.PlaneTerm;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.candidate.DiscreteSolution;
import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.internal.candidate.PlaneSolution;
import dev.layerbench.verification.study.Estimator;
import dev.layerbench.verification.study.Portrait;
import dev.layerbench.verification.study.Rung;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A sample of a solution in two dimensions beside a truth, at the level where they differ most. */
public final class PlaneSnapshot {
    /** A drawing shows about this many cells in each direction. */
    public static final int DRAWN_CELLS = 64;

    private final PlaneSolution solution;
    private final PlaneFunction truth;
    private final int mostCells;
    private final Nodes allX;
    private final Nodes allY;

    private double error = -1;
    private double t;
    private int[] columns = {};
    private int[] lines = {};
    private int peakColumn;
    private int peakLine;

    /** By sampled line, and then by sampled column. */
    private double[][] u = {};

    private double[][] expected = {};

    /** Runs the solution to its end. {@code eachLevel} is called at every level. */
    public PlaneSnapshot(PlaneSolution solution, PlaneFunction truth, int mostCells, Runnable eachLevel) {
        this.solution = solution;
        this.truth = truth;
        this.mostCells = mostCells;
        allX = solution.x();
        allY = solution.y();
        PlaneField.Sampler sampler = truth.sampler(PlaneFunction.Part.VALUE, allX);
        do {
            eachLevel.run();
            look(sampler);
        } while (solution.advance());
    }

    /** The truth is the {@code exact} solution, or else the candidate on a finer mesh. */
    public static PlaneSnapshot of(boolean exact, Instance instance, Rung rung, Kernel kernel, int mostCells) {
        DiscreteSolution solution = instance.solver().start(rung, kernel);
        PlaneFunction truth = exact ? PlaneFunction.exact(instance) : PlaneFunction.of(solution.refined(2, 2));
        return new PlaneSnapshot((PlaneSolution) solution, truth, mostCells, () -> {});
    }

    private void look(PlaneField.Sampler sampler) {
        double[] errors = new double[allX.count()];
        double[] values = new double[allX.count()];
        double before = error;
        for (int line = 0; line < allY.count(); line++) {
            solution.copyTo(line, errors);
            sampler.sample(allY.anchors[line], allY.offsets[line], solution.time(), values);
            PlaneWalk.subtract(errors, values);
            double largest = Vectors.largest(errors);
            if (largest >= error) {
                error = largest;
                before = -1;
                peakLine = line;
                peakColumn = IntStream.range(0, errors.length)
                        .filter(i -> Math.abs(errors[i]) == largest)
                        .findFirst()
                        .orElse(0);
            }
        }
        if (before < 0) {
            keep();
        }
    }

    private void keep() {
        t = solution.time();
        columns = sample(allX, peakColumn);
        lines = sample(allY, peakLine);
        PlaneField.Sampler sampler = truth.sampler(PlaneFunction.Part.VALUE, allX.select(columns));
        u = Arrays.stream(lines)
                .mapToObj(line -> Arrays.stream(columns)
                        .mapToDouble(i -> solution.value(line, i))
                        .toArray())
                .toArray(double[][]::new);
        expected = new double[lines.length][columns.length];
        for (int line = 0; line < lines.length; line++) {
            sampler.sample(allY.anchors[lines[line]], allY.offsets[lines[line]], t, expected[line]);
        }
    }

    private int[] sample(Nodes nodes, int peak) {
        int stride = Integer.highestOneBit(Math.max(1, 2 * nodes.cells() / (mostCells + 1)));
        return IntStream.range(0, nodes.count())
                .filter(node -> node % stride == 0 || node == peak || node == nodes.cells())
                .toArray();
    }

    /** Returns the largest distance at any node and level. */
    public double error() {
        return error;
    }

    public Portrait portrait(Instance instance, Rung rung) {
        Function<double[][], List<Double>> flat = values ->
                Stream.of(values).flatMapToDouble(Arrays::stream).boxed().toList();
        Function<double[], List<Double>> boxed =
                values -> Arrays.stream(values).boxed().toList();
        Nodes x = allX.select(columns);
        Nodes y = allY.select(lines);
        return new Portrait(
                instance.eps(),
                instance.mu(),
                rung.cells(),
                instance.problem().isSteady() ? null : rung.steps(),
                t,
                truth.field().isPresent() ? Estimator.EXACT : Estimator.DOUBLE_MESH,
                error,
                boxed.apply(x.anchors),
                boxed.apply(x.offsets),
                new ArrayList<>(Arrays.stream(columns).boxed().toList()),
                flat.apply(u),
                flat.apply(expected),
                null,
                null,
                new Portrait.Lines(
                        boxed.apply(y.anchors),
                        boxed.apply(y.offsets),
                        Arrays.stream(lines).boxed().toList()));
    }

    /** Returns where the error sits, if every node was sampled. {@code change} is how far the solution moves on a finer mesh. */
    ErrorProfile profile(PlaneProblem problem, double change) {
        double[] inX = IntStream.range(0, columns.length)
                .mapToDouble(i -> u[peakLine][i] - expected[peakLine][i])
                .toArray();
        double[] inY = IntStream.range(0, lines.length)
                .mapToDouble(j -> u[j][peakColumn] - expected[j][peakColumn])
                .toArray();
        double covered = 0;
        for (int j = 0; j < allY.cells(); j++) {
            for (int i = 0; i < allX.cells(); i++) {
                covered += Math.abs(u[j][i] - expected[j][i]) >= error / 10 ? allX.steps[i] * allY.steps[j] : 0;
            }
        }
        return new ErrorProfile(
                error,
                allX.position(peakColumn),
                allY.position(peakLine),
                Math.min(Math.min(peakColumn, allX.cells() - peakColumn), Math.min(peakLine, allY.cells() - peakLine)),
                t,
                covered
                        / Arrays.stream(allX.steps).sum()
                        / Arrays.stream(allY.steps).sum(),
                false,
                Math.max(ErrorProfile.zigzags(inX, error), ErrorProfile.zigzags(inY, error)),
                Math.max(
                        peclet(problem, PlaneTerm.CONVECTION_X, PlaneTerm.DIFFUSION_X, allX),
                        peclet(problem, PlaneTerm.CONVECTION_Y, PlaneTerm.DIFFUSION_Y, allY)),
                change);
    }

    private double peclet(PlaneProblem problem, PlaneTerm convection, PlaneTerm diffusion, Nodes along) {
        ToDoubleFunction<PlaneTerm> value = term -> problem.field(term)
                .at(
                        allX.anchors[peakColumn],
                        allX.offsets[peakColumn],
                        allY.anchors[peakLine],
                        allY.offsets[peakLine],
                        t);
        return Math.abs(value.applyAsDouble(convection))
                * Vectors.largest(along.steps)
                / 2
                / value.applyAsDouble(diffusion);
    }
}
