package dev.layerbench.core.march;

import dev.layerbench.core.internal.kernel.BlockSystem;
import dev.layerbench.core.internal.kernel.Coefficients;
import dev.layerbench.core.internal.kernel.Loops;
import dev.layerbench.core.internal.kernel.Panel;
import dev.layerbench.core.internal.kernel.PivotingSystem;
import dev.layerbench.core.internal.kernel.StepSystem;
import dev.layerbench.core.internal.scheme.Scheme;
import dev.layerbench.core.internal.tile.Layout;
import dev.layerbench.core.internal.tile.Tile;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.Problem;

/**
 * Chooses the engine of a march: the tiled one whenever it applies, and otherwise the one that pivots.
 *
 * <p>A steady problem can be beyond the tiled engine in two ways. Its reaction may be negative. Or its flow may diverge
 * with no reaction: then the solution hangs on a product of weights that falls exponentially from each boundary, and the
 * tiled engine rounds a small product to zero.
 */
final class Engines {
    /** Above these, each engine keeps all of a product's digits. */
    private static final double TILED_FLOOR = 1e-100;

    private static final double PLAIN_FLOOR = 1e-280;

    /** A weight that is in doubt by less than this does not show in the solution. */
    private static final double HARMLESS = 1e-13;

    /** Beyond this, rounding in the reaction leaves a steady solution fewer than four digits. */
    private static final double MOST_SENSITIVITY = 1e11;

    private Engines() {}

    static StepSystem choose(Problem problem, Scheme scheme, Mesh mesh, Layout layout) {
        boolean tiled = scheme.isMonotone() && (!problem.isSteady() || suitsTiles(problem, scheme, mesh, layout));
        return tiled ? new BlockSystem(layout) : new PivotingSystem(layout);
    }

    /** Refuses a steady problem's factored matrix if it is nearly singular. */
    static void requireRegular(StepSystem system) {
        if (system instanceof PivotingSystem pivoting && !(pivoting.sensitivityToSums() < MOST_SENSITIVITY)) {
            throw new ArithmeticException("the negative reaction makes the matrix singular, or so nearly so that"
                    + " rounding would decide the solution");
        }
    }

    private static boolean suitsTiles(Problem problem, Scheme scheme, Mesh mesh, Layout layout) {
        Coefficients values = new Coefficients(layout.largestSize());
        // The weight of all that lies left of a node: as it is, and if it could not fall below each floor.
        double exact = 1;
        double tiled = 1;
        double plain = 1;
        boolean suits = true;
        for (int index = 0; index < layout.count(); index++) {
            Tile tile = layout.tile(index);
            Panel panel = new Panel(tile, 0);
            TilePoints points = new TilePoints(mesh, tile);
            new TileOperator(scheme, mesh, tile, term -> points.once(problem.field(term, tile.piece())), true)
                    .assemble(panel, Loops.scalar(), values, 0, 1, 0);
            for (int lane = 0; lane < tile.width(); lane++) {
                for (int slot = lane; slot < tile.size(); slot += tile.width()) {
                    suits &= panel.pivot[slot] >= 0;
                    exact = share(panel, slot, exact);
                    // Subnormal numbers are slow, and say nothing more.
                    exact = exact < Double.MIN_NORMAL ? 0 : exact;
                    tiled = Math.max(TILED_FLOOR, share(panel, slot, tiled));
                    plain = Math.max(PLAIN_FLOOR, share(panel, slot, plain));
                    suits &= tiled - exact <= HARMLESS;
                    if (plain - exact > HARMLESS) {
                        throw new ArithmeticException(
                                "the problem is too ill-conditioned for doubles: the flow diverges"
                                        + " with too little reaction, so the solution is set by terms below 1e-280");
                    }
                }
            }
        }
        return suits;
    }

    private static double share(Panel panel, int slot, double before) {
        double excess = Math.abs(panel.pivot[slot]) + panel.lower[slot] * before;
        return excess / (excess + panel.upper[slot]);
    }
}
