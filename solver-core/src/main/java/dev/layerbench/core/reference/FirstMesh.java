package dev.layerbench.core.reference;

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
    private final double[] times;
    private final double notable;
    private final List<Terrain> terrains = new ArrayList<>();
    private final List<Span> spans = new ArrayList<>();

    /** Coefficients are read at the first of the times, and features looked for at all of them. */
    FirstMesh(Problem problem, double[] landmarks, double[] times, double notable) {
        this.problem = problem;
        this.times = times;
        this.notable = notable;
        for (int piece = 0; piece < problem.pieces(); piece++) {
            terrains.add(new Terrain(problem, piece, times));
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

    Terrain terrain(int piece) {
        return terrains.get(piece);
    }

    double time() {
        return times[0];
    }

    private double[] anchors(int piece, double[] landmarks) {
        double start = problem.start(piece);
        double end = problem.end(piece);
        DoubleStream.Builder apart = DoubleStream.builder().add(start);
        double previous = start;
        for (double x : DoubleStream.concat(Arrays.stream(landmarks), Arrays.stream(turningPoints(piece)))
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
    private double[] turningPoints(int piece) {
        Field convection = problem.field(Term.CONVECTION, piece);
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
        Terrain terrain = terrain(piece);
        return terrain.hasVanishingCoefficient(x)
                || terrain.hasKink(x, room)
                || IntStream.of(-1, 1).anyMatch(side -> {
                    Approach approach = approach(piece, x, side, room);
                    return approach.cuts(terrain.influence(x, side, approach, null), notable).length > 0;
                });
    }

    Approach approach(int piece, double anchor, int side, double room) {
        return terrain(piece)
                .approach(anchor, side, Math.min(room, SIGHT * (problem.end(piece) - problem.start(piece))));
    }

    /** Returns increasing distances from 0 to {@code room}, no two of them close together. */
    private double[] cuts(int piece, double anchor, int side, double room) {
        Terrain terrain = terrain(piece);
        Approach approach = approach(piece, anchor, side, room);
        double width = terrain.layerWidth(anchor, side, approach, time(), false);
        DoubleStream.Builder cuts = DoubleStream.builder().add(0);
        double previous = 0;
        for (double cut : DoubleStream.concat(
                        Arrays.stream(LAYER_CUTS).map(widths -> widths * width),
                        Arrays.stream(approach.cuts(terrain.influence(anchor, side, approach, null), notable)))
                .sorted()
                .toArray()) {
            if (cut > 1.5 * previous && 1.25 * cut < room) {
                cuts.add(cut);
                previous = cut;
            }
        }
        return cuts.add(room).build().toArray();
    }
}
