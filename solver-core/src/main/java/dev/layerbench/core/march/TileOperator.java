package dev.layerbench.core.march;

import dev.layerbench.core.internal.field.TermChecks;
import dev.layerbench.core.internal.kernel.Coefficients;
import dev.layerbench.core.internal.kernel.Loops;
import dev.layerbench.core.internal.kernel.Panel;
import dev.layerbench.core.internal.kernel.Spacing;
import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.internal.tile.Tile;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Term;
import java.util.function.Function;

/** Writes one tile's upwind rows for any time. */
final class TileOperator {

    private final Mesh mesh;
    private final Tile tile;
    private final Spacing spacing;
    private final Field.Sampler diffusion;
    private final Field.Sampler convection;
    private final Field.Sampler reaction;
    private final Field.Sampler capacity;
    private final boolean startsPiece;
    private final boolean endsDomain;

    TileOperator(Mesh mesh, Tile tile, Function<Term, Field.Sampler> samplers) {
        this.mesh = mesh;
        this.tile = tile;
        diffusion = samplers.apply(Term.DIFFUSION);
        convection = samplers.apply(Term.CONVECTION);
        reaction = samplers.apply(Term.REACTION);
        capacity = samplers.apply(Term.CAPACITY);
        startsPiece = tile.firstNode() == mesh.firstNode(tile.piece());
        endsDomain = tile.firstNode() + tile.size() > mesh.cells();
        spacing = new Spacing(tile.size());
        double left = mesh.step(Math.max(tile.firstNode() - 1, 0));
        for (int lane = 0, node = tile.firstNode(); lane < tile.width(); lane++) {
            for (int slot = lane; slot < tile.size(); slot += tile.width(), node++) {
                double right = mesh.step(Math.min(node, mesh.cells() - 1));
                spacing.overLeft[slot] = 1 / left;
                spacing.overRight[slot] = 1 / right;
                spacing.overMean[slot] = 2 / (left + right);
                left = right;
            }
        }
    }

    /** See {@link Loops#assembleUpwind}, which also says what is left in {@code values}. */
    void assemble(Panel panel, Loops loops, Coefficients values, double t, double span) {
        sample(values, t);
        if (!(tile.hasBlocks() ? loops : Loops.scalar()).assembleUpwind(panel, spacing, values, span)) {
            requireSound(panel, values, t, span);
        }
        TileEquations.writeEnds(panel, mesh);
    }

    private void sample(Coefficients values, double t) {
        diffusion.sample(t, values.diffusion);
        convection.sample(t, values.convection);
        reaction.sample(t, values.reaction);
        capacity.sample(t, values.capacity);
        if (startsPiece) {
            ignore(values, 0);
        }
        if (endsDomain) {
            ignore(values, tile.size() - 1);
        }
    }

    /** The equation is not used at the end of a piece, where a coefficient may be singular. */
    private static void ignore(Coefficients values, int slot) {
        values.diffusion[slot] = 1;
        values.convection[slot] = 0;
        values.reaction[slot] = 0;
        values.capacity[slot] = 1;
    }

    private void requireSound(Panel panel, Coefficients values, double t, double span) {
        sample(values, t);
        for (int node = tile.firstNode(); node < tile.firstNode() + tile.size(); node++) {
            int slot = tile.slot(node);
            double x = mesh.x(node);
            TermChecks.require(Term.DIFFUSION, values.diffusion[slot], x, t);
            TermChecks.require(Term.CONVECTION, values.convection[slot], x, t);
            TermChecks.require(Term.REACTION, values.reaction[slot], x, t);
            TermChecks.require(Term.CAPACITY, values.capacity[slot], x, t);
            TermChecks.requireShortStep(values.reaction[slot], values.capacity[slot], span, x, t);
            if (!Double.isFinite(panel.lower[slot] + panel.upper[slot] + panel.pivot[slot])
                    || !(span / values.capacity[slot] > 0)) {
                throw new ArithmeticException("the matrix overflows near x = " + Numbers.brief(x)
                        + "; the coefficients are too far apart in size");
            }
        }
        // Sampling again has overwritten what the assembly leaves there.
        for (int slot = 0; slot < tile.size(); slot++) {
            values.capacity[slot] = span / values.capacity[slot];
        }
    }
}
