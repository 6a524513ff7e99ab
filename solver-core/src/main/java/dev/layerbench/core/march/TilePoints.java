package dev.layerbench.core.march;

import dev.layerbench.core.internal.field.SumField;
import dev.layerbench.core.internal.tile.Tile;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;

/** The points of one tile, in the tile's order. */
final class TilePoints {
    private final int piece;
    private final double[] anchors;
    private final double[] offsets;

    TilePoints(Mesh mesh, Tile tile) {
        piece = tile.piece();
        anchors = new double[tile.size()];
        offsets = new double[tile.size()];
        for (int lane = 0, node = tile.firstNode(); lane < tile.width(); lane++) {
            for (int slot = lane; slot < anchors.length; slot += tile.width(), node++) {
                anchors[slot] = mesh.anchor(node);
                offsets[slot] = mesh.offset(node);
            }
        }
    }

    /** Returns a sampler for a term that is wanted at many times. */
    Field.Sampler repeated(Problem problem, Term term) {
        return SumField.cachingSampler(problem.field(term, piece), anchors, offsets);
    }

    /** Returns the field's own sampler, which is best for one that is used once or keeps what it needs. */
    Field.Sampler once(Field field) {
        return field.sampler(anchors, offsets);
    }
}
