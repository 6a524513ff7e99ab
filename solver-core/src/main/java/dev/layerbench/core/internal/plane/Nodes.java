package dev.layerbench.core.internal.plane;

import dev.layerbench.core.internal.field.Domain;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.PlaneField;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Increasing values of one coordinate, each an anchor plus an offset. The arrays are shared. */
public final class Nodes {
    public final double[] anchors;
    public final double[] offsets;

    /** From each to the next. */
    public final double[] steps;

    public Nodes(double[] anchors, double[] offsets) {
        this.anchors = anchors;
        this.offsets = offsets;
        steps = new double[Math.max(0, anchors.length - 1)];
        Arrays.setAll(steps, cell -> beyond(cell, anchors[cell + 1], offsets[cell + 1]));
    }

    public static Nodes of(Mesh mesh) {
        Nodes nodes = new Nodes(
                IntStream.rangeClosed(0, mesh.cells()).mapToDouble(mesh::anchor).toArray(),
                IntStream.rangeClosed(0, mesh.cells()).mapToDouble(mesh::offset).toArray());
        Arrays.setAll(nodes.steps, mesh::step);
        return nodes;
    }

    public int count() {
        return anchors.length;
    }

    public int cells() {
        return steps.length;
    }

    public double position(int node) {
        return anchors[node] + offsets[node];
    }

    /** Returns how far a point lies beyond a node. */
    public double beyond(int node, double anchor, double offset) {
        return (anchor - anchors[node]) + (offset - offsets[node]);
    }

    /** Returns the cell that holds a point, or the nearest. */
    public int cellAt(double anchor, double offset) {
        return Domain.cellAt(anchors, offsets, anchor, offset);
    }

    /** Returns some of them. */
    public Nodes select(int[] nodes) {
        return new Nodes(
                Arrays.stream(nodes).mapToDouble(node -> anchors[node]).toArray(),
                Arrays.stream(nodes).mapToDouble(node -> offsets[node]).toArray());
    }

    /** Returns all but the two ends. */
    Nodes inner() {
        return select(IntStream.range(1, cells()).toArray());
    }

    /** Returns the points at some shares of each cell, each given from its nearer node. */
    public Nodes within(double[] shares) {
        double[] inAnchors = new double[shares.length * cells()];
        double[] inOffsets = new double[inAnchors.length];
        for (int point = 0; point < inAnchors.length; point++) {
            int cell = point / shares.length;
            double share = shares[point % shares.length];
            int side = share > 0.5 ? 1 : 0;
            inAnchors[point] = anchors[cell + side];
            inOffsets[point] = offsets[cell + side] + (share - side) * steps[cell];
        }
        return new Nodes(inAnchors, inOffsets);
    }

    public PlaneField.Sampler sampler(PlaneField field) {
        return field.sampler(anchors, offsets);
    }
}
