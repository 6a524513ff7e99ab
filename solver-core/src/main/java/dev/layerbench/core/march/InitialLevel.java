package dev.layerbench.core.march;

import dev.layerbench.core.internal.field.ProductField;
import dev.layerbench.core.internal.field.TermChecks;
import dev.layerbench.core.internal.tile.Layout;
import dev.layerbench.core.internal.tile.Tile;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import java.util.Arrays;

/** The values at level 0, kept so that a march can start again without allocating. */
final class InitialLevel {
    private static final double[] ALL_ZERO = {};

    private final double[][] tiles;

    InitialLevel(Problem problem, Mesh mesh, Layout layout) {
        tiles = new double[layout.count()][];
        Arrays.setAll(tiles, index -> problem.isSteady() ? ALL_ZERO : sample(problem, mesh, layout.tile(index)));
    }

    private static double[] sample(Problem problem, Mesh mesh, Tile tile) {
        int piece = tile.piece();
        Field field = problem.field(Term.INITIAL, piece);
        boolean startsAtBreak = piece > 0 && tile.firstNode() == mesh.firstNode(piece);
        boolean vanishes = field.equals(Field.ZERO)
                || (field instanceof ProductField product && product.time().applyAsDouble(0) == 0);
        if (vanishes && !startsAtBreak) {
            return ALL_ZERO;
        }
        double[] values = new double[tile.size()];
        if (!vanishes) {
            new TilePoints(mesh, tile).once(field).sample(0, values);
        }
        if (startsAtBreak) {
            // The mean favours neither side, so a mirrored problem has the mirrored solution.
            values[0] = (values[0] + problem.field(Term.INITIAL, piece - 1).at(problem.start(piece), 0, 0)) / 2;
        }
        requireFinite(values, mesh, tile);
        return values;
    }

    private static void requireFinite(double[] values, Mesh mesh, Tile tile) {
        for (int slot = 0; slot < values.length; slot++) {
            if (!Double.isFinite(values[slot])) {
                TermChecks.require(Term.INITIAL, values[slot], mesh.x(tile.node(slot)), 0);
            }
        }
    }

    void copyTo(int tile, double[] state) {
        copyTo(tile, state, 0, state.length);
    }

    void copyTo(int tile, double[] level, int from, int to) {
        if (tiles[tile].length == 0) {
            Arrays.fill(level, from, to, 0);
        } else {
            System.arraycopy(tiles[tile], 0, level, from, tiles[tile].length);
        }
    }
}
