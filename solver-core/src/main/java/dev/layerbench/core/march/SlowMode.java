package dev.layerbench.core.march;

import dev.layerbench.core.internal.linear.Vectors;
import dev.layerbench.core.mesh.Mesh;
import java.util.Arrays;

/**
 * Aitken's extrapolation of a mesh's moves. The node at the edge of a layer may creep for hundreds of passes; when two passes change the
 * cells in the same proportions, the rest of that geometric series is taken at once.
 */
final class SlowMode {
    private static final double PARALLEL = 0.999;
    private static final double LEAST_RATIO = 0.7;
    private static final double MOST_FACTOR = 200;

    /** No cell changes by more than this share of itself, so the nodes keep their order. */
    private static final double MOST_CHANGE = 0.5;

    /** Each cell's change in the last pass, as a share of its width. */
    private final double[] changes;

    SlowMode(int cells) {
        changes = new double[cells];
    }

    /** Returns what the nodes' moves should be multiplied by. */
    double factor(Mesh mesh, double[] moves) {
        double product = 0;
        double before = 0;
        double now = 0;
        for (int cell = 0; cell < changes.length; cell++) {
            double change = (moves[cell + 1] - moves[cell]) / mesh.step(cell);
            product += change * changes[cell];
            before += changes[cell] * changes[cell];
            now += change * change;
            changes[cell] = change;
        }
        if (!(product > PARALLEL * Math.sqrt(before * now) && product > LEAST_RATIO * before)) {
            return 1;
        }
        double factor =
                Math.min(1 / Math.max(1 / MOST_FACTOR, 1 - product / before), MOST_CHANGE / Vectors.largest(changes));
        Arrays.fill(changes, 0);
        return Math.max(1, factor);
    }
}
