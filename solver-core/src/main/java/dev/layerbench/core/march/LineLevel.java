package dev.layerbench.core.march;

import dev.layerbench.core.internal.tile.Layout;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.Problem;
import java.util.stream.IntStream;

/** A level in the order of the nodes, and its copy in a layout's tiles. */
final class LineLevel {
    final double[] values;

    private final Layout layout;
    private final InitialLevel initial;
    private final double[][] tiles;

    /** It keeps {@code values}. */
    LineLevel(Problem problem, Mesh mesh, Layout layout, double[] values) {
        this.values = values;
        this.layout = layout;
        initial = new InitialLevel(problem, mesh, layout);
        tiles = IntStream.range(0, layout.count())
                .mapToObj(index -> new double[layout.tile(index).size()])
                .toArray(double[][]::new);
    }

    double[] tile(int index) {
        return tiles[index];
    }

    void readTiles() {
        for (int index = 0; index < tiles.length; index++) {
            layout.tile(index).scatter(tiles[index], values);
        }
    }

    void reset() {
        for (int index = 0; index < tiles.length; index++) {
            initial.copyTo(index, tiles[index]);
        }
        readTiles();
    }

    /** Becomes the level after {@code level}, given the weighted mean of the two. */
    void advance(int level, double[] mean, double implicitness, EndRows ends) {
        double[] u = values;
        double overshoot = (1 - implicitness) / implicitness;
        for (int i = 0; i < u.length; i++) {
            u[i] = mean[i] * (1 + overshoot) - u[i] * overshoot;
        }
        ends.fix(u);
        if ((level + 1) % Stepper.STEPS_BETWEEN_FLUSHES == 0) {
            Stepper.flush(u, u.length);
        }
        for (int index = 0; index < tiles.length; index++) {
            layout.tile(index).gather(u, 1, tiles[index]);
        }
    }
}
