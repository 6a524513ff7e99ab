package dev.layerbench.verification.internal.size;

import dev.layerbench.core.mesh.Mesh;

/** The values of N that a mesh allows. */
public interface CellRule {
    /** Throws {@link IllegalArgumentException}, with values that would do, unless N is allowed. */
    void require(int cells);

    /** Returns the allowed value nearest to {@code wanted}. */
    int nearest(double wanted);

    /** Returns the first rung of a default ladder: the least allowed N, doubled until it is 64 or more. */
    default int base() {
        double cells = nearest(1);
        while (cells < 64) {
            cells *= 2;
        }
        return nearest(cells);
    }

    /** Returns the built-in meshes' rule. Unless {@code strict}, it only suggests their sizes. */
    static CellRule quarters(int pieces, boolean strict) {
        return new CellRule() {
            @Override
            public void require(int cells) {
                if (strict) {
                    Mesh.requireCells(cells, pieces);
                }
            }

            @Override
            public int nearest(double wanted) {
                int unit = 4 * pieces;
                return unit * (int) Math.max(1, Math.rint(Math.min(1 << 30, wanted) / unit));
            }
        };
    }
}
