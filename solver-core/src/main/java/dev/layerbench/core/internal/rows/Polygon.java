package dev.layerbench.core.internal.rows;

import dev.layerbench.core.internal.field.Domain;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.Field;
import java.util.stream.IntStream;

/** Values at increasing nodes, joined by straight lines and continued as constants. The arrays are shared. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Polygon(double[] anchors, double[] offsets, double[] values) implements Field {
    public static Polygon of(Mesh mesh, double[] values) {
        return new Polygon(
                IntStream.range(0, values.length).mapToDouble(mesh::anchor).toArray(),
                IntStream.range(0, values.length).mapToDouble(mesh::offset).toArray(),
                values);
    }

    @Override
    public double at(double anchor, double offset, double t) {
        int low = Domain.cellAt(anchors, offsets, anchor, offset);
        int high = low + 1;
        double share = beyond(low, anchor, offset) / beyond(low, anchors[high], offsets[high]);
        return values[low] + (values[high] - values[low]) * Math.max(0, Math.min(1, share));
    }

    private double beyond(int node, double anchor, double offset) {
        return (anchor - anchors[node]) + (offset - offsets[node]);
    }

    @Override
    public boolean dependsOnTime() {
        return false;
    }
}
