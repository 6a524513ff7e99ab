package dev.layerbench.verification.internal.error;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.layerbench.verification.internal.candidate.DiscreteSolution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** Points from left to right, each an anchor plus an offset. The arrays are shared. */
@SuppressWarnings("ArrayRecordComponent") // There may be millions.
record Points(double[] anchors, double[] offsets) {
    /** A smooth function is farthest from its chord at the middle; at the quarters, a shock there is seen too. */
    private static final int PER_CELL = 4;

    /** A layer is farthest from its chord a few widths from its end, and changes little over this ratio of distances. */
    private static final double CLOSER = Math.sqrt(0.5);

    /** Distances down to this share of a cell reach into the thinnest layer that can be asked for. */
    private static final double CLOSEST = 1e-110;

    private static final int MOST_LANDMARKS = 200;

    static Points of(DiscreteSolution discrete) {
        return new Points(discrete.anchors(), discrete.offsets());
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
        for (double landmark :
                Arrays.stream(landmarks).distinct().limit(MOST_LANDMARKS).toArray()) {
            extra.add(new double[] {landmark, 0});
            for (double distance = length / 2; distance > CLOSEST * length; distance *= CLOSER) {
                extra.add(new double[] {landmark, distance});
                extra.add(new double[] {landmark, -distance});
            }
        }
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
