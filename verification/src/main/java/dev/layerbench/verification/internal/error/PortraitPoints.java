package dev.layerbench.verification.internal.error;

import dev.layerbench.core.problem.Field;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.candidate.DiscreteSolution;
import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.internal.family.Insight;
import dev.layerbench.verification.study.Estimator;
import dev.layerbench.verification.study.Portrait;
import dev.layerbench.verification.study.Rung;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses the points of one instance's {@link Portrait}. Where the truth knows no solution, the candidate on a bisected mesh stands in. */
public record PortraitPoints(Truth truth, Insight insight, Instance instance, Rung rung, Kernel kernel) {
    /** The nodes are cut into this many runs, and each keeps its first and the two with the extreme errors. */
    private static final int RUNS = 128;

    private static final double ABRUPT = Math.log(1.5);
    private static final int BESIDE = 4;

    /** A curve is drawn in steps of this share of its range, or coarser if it would take more than {@link #MOST_STEPS}. */
    private static final double STEP = 0.01;

    private static final int MOST_STEPS = 400;

    /** Halving a cell this often reaches the spacing of doubles. */
    private static final int HALVINGS = 50;

    /** Returns nothing if a value is not finite. */
    public Optional<Portrait> take() {
        Optional<List<Field>> solution = truth.solution(instance);

        DiscreteSolution first = instance.solver().start(rung, kernel);
        Points nodes = Points.of(first);
        ErrorWalk walk =
                ErrorWalk.of(first, nodes, Interpolant.orBisected(solution, first, nodes), ErrorWalk.Levels.LATER);
        if (!Double.isFinite(walk.largest())) {
            return Optional.empty();
        }
        DiscreteSolution discrete = instance.solver().start(rung, kernel);
        Function<Points, double[]> trueAt = points ->
                sample(Interpolant.orBisected(solution, discrete, points).apply(walk.unknown()), points, walk.t());
        Points drawn = Points.between(first);
        Points points = solution.isEmpty()
                ? drawn
                : resolved(new TrueSolution(solution.get(), insight, instance).probes(drawn), trueAt);
        double[] values = trueAt.apply(points);
        double[] u = sample(new Interpolant(new NodalValues(discrete), walk.unknown(), points), points, walk.t());
        int[] numbers = numbers(nodes, points);
        BitSet shown = chosenNodes(nodes, walk.errors());
        int[] inCells = numbers(drawn, points);
        int parts = (drawn.count() - 1) / first.cells();
        int[] kept = chosen(point -> inCells[point] >= 0 && shown.get(inCells[point] / parts), values).stream()
                .toArray();
        Function<double[], List<Double>> pick =
                all -> Arrays.stream(kept).mapToObj(point -> all[point]).toList();
        List<@Nullable Integer> node = new ArrayList<>();
        Arrays.stream(kept).forEach(point -> node.add(numbers[point] < 0 ? null : numbers[point]));
        return Optional.of(new Portrait(
                instance.eps(),
                instance.mu(),
                rung.cells(),
                instance.problem().isSteady() ? null : rung.steps(),
                walk.t(),
                solution.isPresent() ? truth.estimator() : Estimator.DOUBLE_MESH,
                walk.largest(),
                pick.apply(points.anchors()),
                pick.apply(points.offsets()),
                Collections.unmodifiableList(node),
                pick.apply(u),
                pick.apply(values),
                discrete.unknowns() == 1 ? null : instance.problem().unknowns().get(walk.unknown()),
                discrete.degree() == 1 ? null : discrete.degree(),
                null));
    }

    private static double[] sample(Field.Sampler sampler, Points points, double t) {
        double[] values = new double[points.count()];
        sampler.sample(t, values);
        return values;
    }

    /** A shock may lie at no landmark, so cells over which the truth leaps are halved. */
    private static Points resolved(Points start, Function<Points, double[]> trueAt) {
        Points points = start;
        for (int round = 0; round < HALVINGS; round++) {
            double[] values = trueAt.apply(points);
            double leap = 4 * step(values);
            Points finer = points.halved(cell -> Math.abs(values[cell + 1] - values[cell]) > leap);
            if (finer.count() == points.count()) {
                break;
            }
            points = finer;
        }
        return points;
    }

    private static double step(double[] values) {
        DoubleSummaryStatistics range =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        double variation = IntStream.range(1, values.length)
                .mapToDouble(point -> Math.abs(values[point] - values[point - 1]))
                .filter(Double::isFinite)
                .sum();
        return Math.max(STEP * (range.getMax() - range.getMin()), variation / MOST_STEPS);
    }

    /** Returns each point's node, or -1. */
    private static int[] numbers(Points nodes, Points points) {
        int[] numbers = new int[points.count()];
        for (int point = 0, node = 0; point < numbers.length; point++) {
            numbers[point] = node < nodes.count() && nodes.gap(node, points, point) == 0 ? node++ : -1;
        }
        return numbers;
    }

    private static BitSet chosenNodes(Points mesh, double[] errors) {
        BitSet nodes = new BitSet();
        // Nodes beside the ends, and beside an abrupt change of step, lie far apart on a stretched axis.
        IntStream.range(0, errors.length)
                .filter(node -> node == 0
                        || node == errors.length - 1
                        || Math.abs(Math.log(mesh.step(node) / mesh.step(node - 1))) > ABRUPT)
                .limit(RUNS)
                .forEach(node -> nodes.set(Math.max(0, node - BESIDE), Math.min(errors.length, node + BESIDE + 1)));
        int length = errors.length <= 4 * RUNS + 1 ? 1 : errors.length / RUNS;
        for (int from = 0; from < errors.length; from += length) {
            int low = from;
            int high = from;
            for (int node = from; node < Math.min(errors.length, from + length); node++) {
                low = errors[node] < errors[low] ? node : low;
                high = errors[node] > errors[high] ? node : high;
            }
            IntStream.of(from, low, high, errors.length - 1).forEach(nodes::set);
        }
        return nodes;
    }

    private static BitSet chosen(IntPredicate ofMesh, double[] values) {
        double step = step(values);
        BitSet points = new BitSet();
        for (int point = 0, last = 0; point < values.length; point++) {
            // The points beside a step are kept too, so that a layer's foot is not cut off.
            boolean moved = Math.abs(values[point] - values[last]) > step;
            if (moved || ofMesh.test(point)) {
                points.set(point);
                last = point;
            }
            if (moved) {
                points.set(point - 1, Math.min(values.length, point + 3));
            }
        }
        return points;
    }
}
