package dev.layerbench.verification.internal.error;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.layerbench.core.internal.field.Domain;
import dev.layerbench.core.internal.plane.Nodes;
import dev.layerbench.verification.internal.candidate.DiscreteSolution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Points from left to right, each an anchor plus an offset. The arrays are shared. */
@SuppressWarnings("ArrayRecordComponent") // There may be millions.
record Points(double[] anchors, double[] offsets) {
    /** A smooth function is farthest from its chord at the middle; at the quarters, a shock there is seen too. */
    static final int PER_CELL = 4;

    /** A layer is farthest from its chord a few widths from its end, and changes little over this ratio of distances. */
    private static final double CLOSER = Math.sqrt(0.5);

    /** Distances down to this share of a cell reach into the thinnest layer that can be asked for. */
    private static final double CLOSEST = 1e-110;

    private static final int MOST_LANDMARKS = 200;

    static Points of(Nodes nodes) {
        return new Points(nodes.anchors, nodes.offsets);
    }

    Nodes nodes() {
        return new Nodes(anchors, offsets);
    }

    static Points of(DiscreteSolution discrete) {
        return new Points(discrete.anchors(), discrete.offsets());
    }

    /** Returns a solution's nodes, with enough points between them to part the lobes of an element's error. */
    static Points between(DiscreteSolution discrete) {
        return of(discrete).divided(discrete.degree() == 1 ? 1 : 2 * discrete.degree());
    }

    /** Returns these points with each cell cut into equal parts. A new one is given from the nearer end of its cell. */
    Points divided(int parts) {
        if (parts == 1) {
            return this;
        }
        Points finer = new Points(new double[parts * (count() - 1) + 1], new double[parts * (count() - 1) + 1]);
        for (int point = 0; point < finer.count(); point++) {
            int near = (point + (parts - 1) / 2) / parts;
            int away = point - parts * near;
            finer.anchors[point] = anchors[near];
            finer.offsets[point] = offsets[near] + (away == 0 ? 0 : step(point / parts) * away / parts);
        }
        return finer;
    }

    /** Returns points from end to end, each given from the nearer one. */
    static Points even(double start, double end, int count) {
        double[] anchors = new double[count];
        double[] offsets = new double[count];
        Arrays.setAll(anchors, point -> 2 * point < count ? start : end);
        Arrays.setAll(
                offsets, point -> (end - start) * (2 * point < count ? point : point - (count - 1)) / (count - 1));
        return new Points(anchors, offsets);
    }

    /** Returns the ends and the landmarks, with points that close in on each by a ratio down to a distance. */
    static Points graded(double start, double end, double[] landmarks, double ratio, double closest) {
        List<double[]> all = new ArrayList<>();
        double[] marks = DoubleStream.concat(DoubleStream.of(start, end), Arrays.stream(landmarks))
                .filter(mark -> mark >= start && mark <= end)
                .sorted()
                .distinct()
                .toArray();
        for (int mark = 0; mark < marks.length; mark++) {
            double anchor = marks[mark];
            double next = marks[Math.min(mark + 1, marks.length - 1)];
            double[] distances = DoubleStream.iterate(
                            (next - anchor) / ratio, distance -> distance > closest, distance -> distance / ratio)
                    .toArray();
            all.add(new double[] {anchor, 0});
            Arrays.stream(distances).sorted().forEach(distance -> all.add(new double[] {anchor, distance}));
            Arrays.stream(distances).forEach(distance -> all.add(new double[] {next, -distance}));
        }
        return new Points(
                all.stream().mapToDouble(point -> point[0]).toArray(),
                all.stream().mapToDouble(point -> point[1]).toArray());
    }

    /** Returns these and some other points together, each once. */
    Points with(Points others) {
        DoubleArrayList allAnchors = new DoubleArrayList(count() + others.count());
        DoubleArrayList allOffsets = new DoubleArrayList(count() + others.count());
        int own = 0;
        int other = 0;
        while (own < count() || other < others.count()) {
            double gap = own == count() ? -1 : other == others.count() ? 1 : gap(own, others, other);
            allAnchors.add(gap < 0 ? others.anchors[other] : anchors[own]);
            allOffsets.add(gap < 0 ? others.offsets[other] : offsets[own]);
            own += gap < 0 ? 0 : 1;
            other += gap > 0 ? 0 : 1;
        }
        return new Points(allAnchors.toArray(), allOffsets.toArray());
    }

    Points range(int from, int to) {
        return new Points(Arrays.copyOfRange(anchors, from, to), Arrays.copyOfRange(offsets, from, to));
    }

    /** Returns those that lie within one cell of some others. */
    Points within(Points nodes, int cell) {
        int[] inside = IntStream.range(0, count())
                .filter(point -> nodes.gap(cell, this, point) > 0 && nodes.gap(cell + 1, this, point) < 0)
                .toArray();
        return inside.length == 0 ? range(0, 0) : range(inside[0], inside[inside.length - 1] + 1);
    }

    /** Returns the cell between two of these that holds a point of another set, or else the nearest. */
    int cellOf(Points others, int other) {
        return Domain.cellAt(anchors, offsets, others.anchors[other], others.offsets[other]);
    }

    int count() {
        return anchors.length;
    }

    /** Returns how far a point of another set lies to the right of one of these. */
    double gap(int point, Points others, int other) {
        return (others.anchors[other] - anchors[point]) + (others.offsets[other] - offsets[point]);
    }

    double step(int cell) {
        return gap(cell, this, cell + 1);
    }

    /** Returns these points with the middle of each chosen cell, as far as doubles can tell that from its ends. */
    Points halved(IntPredicate chosen) {
        DoubleArrayList allAnchors = new DoubleArrayList(count());
        DoubleArrayList allOffsets = new DoubleArrayList(count());
        for (int point = 0; point < count(); point++) {
            allAnchors.add(anchors[point]);
            allOffsets.add(offsets[point]);
            if (point + 1 < count() && chosen.test(point)) {
                int near = Math.abs(offsets[point]) <= Math.abs(offsets[point + 1]) ? point : point + 1;
                double half = (near == point ? 0.5 : -0.5) * step(point);
                if (Math.abs(half) > 2 * Math.ulp(offsets[near])) {
                    allAnchors.add(anchors[near]);
                    allOffsets.add(offsets[near] + half);
                }
            }
        }
        return new Points(allAnchors.toArray(), allOffsets.toArray());
    }

    /** Returns these nodes with points inside each cell, and ever closer to each landmark, where a layer may hide. */
    Points filled(double[] landmarks) {
        int last = count() - 1;
        double length = gap(0, this, last);
        List<double[]> extra = new ArrayList<>();
        double[] marks =
                Arrays.stream(landmarks).distinct().limit(MOST_LANDMARKS).toArray();
        for (double landmark : marks) {
            extra.add(new double[] {landmark, 0});
            for (double distance = length / 2; distance > CLOSEST * length; distance *= CLOSER) {
                extra.add(new double[] {landmark, distance});
                extra.add(new double[] {landmark, -distance});
            }
        }
        // Given from afar, a point that falls on another landmark has no sure place within a thin layer there.
        extra.removeIf(point -> Arrays.stream(marks)
                .anyMatch(mark -> Math.abs((point[0] - mark) + point[1]) < 1e-9 * Math.abs(point[1])));
        extra.sort((a, b) -> Double.compare((a[0] - b[0]) + (a[1] - b[1]), 0));
        DoubleArrayList allAnchors = new DoubleArrayList(PER_CELL * count() + extra.size());
        DoubleArrayList allOffsets = new DoubleArrayList(PER_CELL * count() + extra.size());
        int next = 0;
        for (int index = 0; index <= PER_CELL * last; index++) {
            int node = index / PER_CELL;
            double offset = offsets[node] + (index % PER_CELL == 0 ? 0 : step(node) * (index % PER_CELL) / PER_CELL);
            for (;
                    next < extra.size() && (extra.get(next)[0] - anchors[node]) + (extra.get(next)[1] - offset) < 0;
                    next++) {
                if (index > 0) {
                    allAnchors.add(extra.get(next)[0]);
                    allOffsets.add(extra.get(next)[1]);
                }
            }
            allAnchors.add(anchors[node]);
            allOffsets.add(offset);
        }
        return new Points(allAnchors.toArray(), allOffsets.toArray());
    }
}
