package dev.layerbench.core.march;

import dev.layerbench.core.internal.kernel.BlockSystem;
import dev.layerbench.core.internal.kernel.Panel;
import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.internal.tile.Tile;
import dev.layerbench.core.mesh.Mesh;

/** Keeps the tiled engine's matrix and source up to date. */
interface TileEquations {

    /** Makes the system that of a step whose terms are taken at {@code t}. */
    void moveTo(double t);

    /** Throws with the cause if the source is not finite. */
    void requireFiniteSource(double t);

    /** Writes the row of a boundary, {@code U = value}, or of a break, {@code D+U = D-U} scaled to a unit diagonal, where a tile has one. */
    static void writeEnds(Panel panel, Mesh mesh) {
        Tile tile = panel.tile;
        int node = tile.firstNode();
        if (node == mesh.firstNode(tile.piece())) {
            double overLeft = node == 0 ? 0 : 1 / mesh.step(node - 1);
            double overRight = 1 / mesh.step(node);
            panel.lower[0] = overLeft / (overLeft + overRight);
            panel.upper[0] = node == 0 ? 0 : overRight / (overLeft + overRight);
            panel.pivot[0] = node == 0 ? 1 : 0;
        }
        if (node + tile.size() > mesh.cells()) {
            int last = tile.size() - 1;
            panel.lower[last] = 0;
            panel.upper[last] = 0;
            panel.pivot[last] = 1;
        }
    }

    static void factorJoints(BlockSystem system, Mesh mesh) {
        if (!system.factorJoints()) {
            throw new ArithmeticException("the matrix is singular to working precision near x = "
                    + Numbers.brief(mesh.x(system.failedNode())) + "; the problem is too ill-conditioned to solve");
        }
    }
}
