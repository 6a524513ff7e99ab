package dev.layerbench.core.mesh;

import dev.layerbench.core.internal.text.Numbers;
import java.util.Arrays;

/** Checks nodes that were given one by one, and anchors those near a piece's end to it. */
final class GivenNodes {
    /** Nearer than this share of its piece, a node is given from that end, where formulas keep the most digits. */
    private static final double NEAR = 1e-3;

    /** A node that misses an end by this share of a cell, or less, is that end with a rounding error. */
    private static final double ROUNDING = 1e-6;

    final double[] anchors;
    final double[] offsets;
    final double[] steps;
    final int[] firstNodes;

    GivenNodes(double[] ends, double[] givenAnchors, double[] givenOffsets) {
        if (givenAnchors.length != givenOffsets.length
                || givenAnchors.length < 3
                || givenAnchors.length - 1 > Mesh.MAX_CELLS) {
            throw new IllegalArgumentException(
                    "there are " + givenAnchors.length + " anchors and " + givenOffsets.length
                            + " offsets; a mesh needs as many of each, from 3 to " + (Mesh.MAX_CELLS + 1));
        }
        anchors = givenAnchors.clone();
        offsets = givenOffsets.clone();
        steps = new double[anchors.length - 1];
        measure();
        firstNodes = Arrays.stream(ends).mapToInt(this::nodeAt).toArray();
        if (firstNodes[0] != 0 || firstNodes[ends.length - 1] != steps.length) {
            throw new IllegalArgumentException("the nodes run from " + position(0) + " to " + position(steps.length)
                    + "; they must run from " + Numbers.brief(ends[0]) + " to " + Numbers.brief(ends[ends.length - 1]));
        }
        for (int piece = 0; piece + 1 < ends.length; piece++) {
            anchor(piece, ends[piece], ends[piece + 1]);
        }
        measure();
    }

    private void measure() {
        for (int cell = 0; cell < steps.length; cell++) {
            steps[cell] = (anchors[cell + 1] - anchors[cell]) + (offsets[cell + 1] - offsets[cell]);
            if (!(steps[cell] > 0 && Double.isFinite(steps[cell]))) {
                throw new IllegalArgumentException("the nodes must increase, but node " + cell + " is " + position(cell)
                        + " and node " + (cell + 1) + " is " + position(cell + 1));
            }
        }
    }

    private String position(int node) {
        return Numbers.position(anchors[node], offsets[node]);
    }

    private double from(double end, int node) {
        return (anchors[node] - end) + offsets[node];
    }

    /** Returns the node that lies at an end of a piece. */
    private int nodeAt(double end) {
        int low = 0;
        int high = steps.length;
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (from(end, middle) < 0) {
                low = middle;
            } else {
                high = middle;
            }
        }
        int node = Math.abs(from(end, low)) < Math.abs(from(end, high)) ? low : high;
        if (Math.abs(from(end, node)) > ROUNDING * steps[low]) {
            throw new IllegalArgumentException("no node lies at x = " + Numbers.brief(end)
                    + ", which is a break or an end; the nearest is " + position(node));
        }
        return node;
    }

    private void anchor(int piece, double start, double end) {
        int first = firstNodes[piece];
        int last = firstNodes[piece + 1];
        if (last - first < 2) {
            throw new IllegalArgumentException("the piece from " + Numbers.brief(start) + " to " + Numbers.brief(end)
                    + " has 1 cell; it needs at least 2");
        }
        for (int node = first; node <= last; node++) {
            double nearest = from(start, node) < -from(end, node) ? start : end;
            if (node == first || node == last || Math.abs(from(nearest, node)) < NEAR * (end - start)) {
                offsets[node] = node == first || node == last ? 0 : from(nearest, node);
                anchors[node] = nearest;
            }
        }
    }
}
