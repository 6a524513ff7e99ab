package dev.layerbench.core.reference;

import dev.layerbench.core.internal.field.Domain;
import dev.layerbench.core.internal.field.TermChecks;
import dev.layerbench.core.internal.search.Zeros;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The mesh that adapting starts from. Its <em>anchors</em> are the ends, the breaks, the turning points and the
 * landmarks at which a term is not smooth. Beside each it is cut for the layer that may lie there, and for whatever a
 * term hides.
 */
final class FirstMesh {
    /** In layer widths. Each element then holds a layer's remainder to about 1e-9, and beyond the last none is left. */
    private static final double[] LAYER_CUTS = {3, 9, 18, 36};

    private static final int CELLS_FOR_ZEROS = 256;

    /** Beyond this share of a piece, the elements' own points see a feature. */
    private static final double SIGHT = 1.0 / 4;

    private final Problem problem;
    private final List<Problem> equations;
    private final double[] times;
    private final double notable;
    /** By piece, and then by equation. */
    private final List<List<Terrain>> terrains = new ArrayList<>();

    private final List<Span> spans = new ArrayList<>();

    /** Coefficients are read at the first of the times, and features looked for at all of them. */
    FirstMesh(List<Problem> equations, double[] landmarks, double[] times, double notable) {
        this.equations = equations;
        problem = equations.get(0);
        this.times = times;
        this.notable = notable;
        for (int piece = 0; piece < problem.pieces(); piece++) {
            int index = piece;
            terrains.add(equations.stream()
                    .map(equation -> new Terrain(equation, index, times))
                    .toList());
            double[] anchors = anchors(piece, landmarks);
            for (int gap = 1; gap < anchors.length; gap++) {
                double room = (anchors[gap] - anchors[gap - 1]) / 2;
                double[] rightward = cuts(piece, anchors[gap - 1], 1, room);
                for (int cut = 1; cut < rightward.length; cut++) {
                    spans.add(new Span(piece, anchors[gap - 1], rightward[cut - 1], rightward[cut]));
                }
                double[] leftward = cuts(piece, anchors[gap], -1, room);
                for (int cut = leftward.length - 1; cut > 0; cut--) {
                    spans.add(new Span(piece, anchors[gap], -leftward[cut], 0.0 - leftward[cut - 1]));
                }
            }
        }
    }

    List<Span> spans() {
        return spans;
    }

    double[] anchors() {
        return spans.stream().mapToDouble(Span::anchor).distinct().toArray();
    }

    Terrain terrain(int equation, int piece) {
        return terrains.get(piece).get(equation);
    }

    double time() {
        return times[0];
    }

    private double[] anchors(int piece, double[] landmarks) {
        double start = problem.start(piece);
        double end = problem.end(piece);
        DoubleStream.Builder apart = DoubleStream.builder().add(start);
        double previous = start;
        for (double x : DoubleStream.concat(
                        Arrays.stream(landmarks),
                        equations.stream().flatMapToDouble(equation -> Arrays.stream(turningPoints(equation, piece))))
                .sorted()
                .toArray()) {
            double least = Math.max(1e-100, 4 * Math.ulp(x));
            if (x - previous > least && end - x > least) {
                apart.add(x);
                previous = x;
            }
        }
        double[] marks = apart.add(end).build().toArray();
        return IntStream.range(0, marks.length)
                .filter(mark -> mark == 0
                        || mark == marks.length - 1
                        || matters(piece, marks[mark], Math.min(marks[mark] - start, end - marks[mark])))
                .mapToDouble(mark -> marks[mark])
                .toArray();
    }

    /** A zero that moves is followed by adapting, like any front. */
    private double[] turningPoints(Problem equation, int piece) {
        Field convection = equation.field(Term.CONVECTION, piece);
        double start = problem.start(piece);
        double length = problem.end(piece) - start;
        double[] points = IntStream.rangeClosed(0, CELLS_FOR_ZEROS)
                .mapToDouble(cell -> Math.min(problem.end(piece), start + length * cell / CELLS_FOR_ZEROS))
                .toArray();
        double[] values = new double[points.length];
        convection.sampler(points, new double[points.length]).sample(time(), values);
        return Zeros.among(x -> convection.at(x, 0, time()), points, values);
    }

    private boolean matters(int piece, double x, double room) {
        return terrains.get(piece).stream()
                .anyMatch(terrain -> terrain.hasVanishingCoefficient(x)
                        || terrain.hasKink(x, room)
                        || IntStream.of(-1, 1).anyMatch(side -> {
                            Approach approach = approach(terrain, piece, x, side, room);
                            return approach.cuts(terrain.influence(x, side, approach, null), notable).length > 0;
                        }));
    }

    private Approach approach(Terrain terrain, int piece, double anchor, int side, double room) {
        return terrain.approach(anchor, side, Math.min(room, SIGHT * (problem.end(piece) - problem.start(piece))));
    }

    /** Returns increasing distances from 0 to {@code room}, no two of them close together. */
    private double[] cuts(int piece, double anchor, int side, double room) {

        DoubleStream.Builder cuts = DoubleStream.builder().add(0);
        double previous = 0;
        for (double cut : terrains.get(piece).stream()
                .flatMapToDouble(terrain -> wanted(terrain, approach(terrain, piece, anchor, side, room), anchor, side))
                .sorted()
                .toArray()) {
            if (cut > 1.5 * previous && 1.25 * cut < room) {
                cuts.add(cut);
                previous = cut;
            }
        }
        return cuts.add(room).build().toArray();
    }

    private DoubleStream wanted(Terrain terrain, Approach approach, double anchor, int side) {
        double width = terrain.layerWidth(anchor, side, approach, time(), false);
        return DoubleStream.concat(
                Arrays.stream(LAYER_CUTS).map(widths -> widths * width),
                Arrays.stream(approach.cuts(terrain.influence(anchor, side, approach, null), notable)));
    }

    /** Returns the cuts for the layers that may lie on one side of any point. */
    DoubleStream layerCuts(double anchor, int side) {
        int piece = Domain.pieceAt(problem, anchor, side * TermChecks.JUST_INSIDE);
        double room = side > 0 ? problem.end(piece) - anchor : anchor - problem.start(piece);
        return terrains.get(piece).stream()
                .filter(any -> room > 0)
                .mapToDouble(terrain ->
                        terrain.layerWidth(anchor, side, approach(terrain, piece, anchor, side, room), time(), false))
                .flatMap(width -> Arrays.stream(LAYER_CUTS).map(widths -> widths * width))
                .filter(cut -> cut < room);
    }
}
