package dev.layerbench.core.march;

import dev.layerbench.core.internal.field.TermChecks;
import dev.layerbench.core.internal.kernel.Coefficients;
import dev.layerbench.core.internal.kernel.Loops;
import dev.layerbench.core.internal.kernel.Panel;
import dev.layerbench.core.internal.kernel.Spacing;
import dev.layerbench.core.internal.scheme.Scheme;
import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.internal.tile.Tile;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Term;
import dev.layerbench.core.problem.TermException;
import java.util.function.Function;

/** Writes one tile's matrix rows for any time. */
final class TileOperator {
    private final Scheme scheme;
    private final Mesh mesh;
    private final Tile tile;
    private final Spacing spacing;
    private final Field.Sampler diffusion;
    private final Field.Sampler convection;
    private final Field.Sampler reaction;
    private final Field.Sampler capacity;
    private final boolean startsPiece;
    private final boolean endsDomain;
    private final boolean anyReaction;

    /** Unless {@code anyReaction}, a row whose sum is negative is refused. */
    TileOperator(Scheme scheme, Mesh mesh, Tile tile, Function<Term, Field.Sampler> samplers, boolean anyReaction) {
        this.anyReaction = anyReaction;
        this.scheme = scheme;
        this.mesh = mesh;
        this.tile = tile;
        diffusion = samplers.apply(Term.DIFFUSION);
        convection = samplers.apply(Term.CONVECTION);
        reaction = samplers.apply(Term.REACTION);
        capacity = samplers.apply(Term.CAPACITY);
        startsPiece = tile.firstNode() % (mesh.cells() / mesh.pieces()) == 0 && tile.firstNode() < mesh.cells();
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

    /** See {@link Scheme#assemble}, which also says what is left in {@code values}. */
    void assemble(Panel panel, Loops loops, Coefficients values, double t, double span, double identity) {
        sample(values, t);
        if (!scheme.assemble(panel, tile.hasBlocks() ? loops : Loops.scalar(), spacing, values, span, identity)) {
            requireSound(panel, values, t, span, identity);
        }
        if (startsPiece) {
            // The boundary row is U = value. A break's row is D+U = D-U, scaled to a unit diagonal.
            boolean boundary = tile.firstNode() == 0;
            double both = spacing.overLeft[0] + spacing.overRight[0];
            panel.lower[0] = boundary ? 0 : spacing.overLeft[0] / both;
            panel.upper[0] = boundary ? 0 : spacing.overRight[0] / both;
            panel.pivot[0] = boundary ? 1 : 0;
        }
        if (endsDomain) {
            int last = tile.size() - 1;
            panel.lower[last] = 0;
            panel.upper[last] = 0;
            panel.pivot[last] = 1;
        }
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

    private void requireSound(Panel panel, Coefficients values, double t, double span, double identity) {
        sample(values, t);
        for (int node = tile.firstNode(); node < tile.firstNode() + tile.size(); node++) {
            int slot = tile.slot(node);
            double x = mesh.x(node);
            TermChecks.require(Term.DIFFUSION, values.diffusion[slot], x, t);
            TermChecks.require(Term.CONVECTION, values.convection[slot], x, t);
            TermChecks.require(Term.REACTION, values.reaction[slot], x, t);
            TermChecks.require(Term.CAPACITY, values.capacity[slot], x, t);
            double b = values.reaction[slot];
            if (!anyReaction && b * (span / values.capacity[slot]) + identity < 0) {
                String least = Numbers.brief(-identity * values.capacity[slot] / span);
                throw new TermException(
                        Term.REACTION,
                        b,
                        x,
                        t,
                        "at least " + least
                                + ", or the matrix loses its diagonal dominance"
                                + (identity > 0 ? " (more time steps lower that bound)" : ""));
            }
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
