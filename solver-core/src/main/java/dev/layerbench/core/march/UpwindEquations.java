package dev.layerbench.core.march;

import dev.layerbench.core.internal.field.ProductField;
import dev.layerbench.core.internal.field.TermChecks;
import dev.layerbench.core.internal.kernel.BlockSystem;
import dev.layerbench.core.internal.kernel.Coefficients;
import dev.layerbench.core.internal.kernel.Loops;
import dev.layerbench.core.internal.kernel.Panel;
import dev.layerbench.core.internal.tile.Layout;
import dev.layerbench.core.internal.tile.Tile;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The upwind scheme, which the kernels assemble themselves. It does each piece of work only as often as its inputs change: the
 * matrix once unless a coefficient depends on time, and the source once if it is a single product {@code g(x) h(t)}.
 */
final class UpwindEquations implements TileEquations {
    private final Problem problem;

    private final Mesh mesh;
    private final BlockSystem system;
    private final Loops loops;
    private final Coefficients values;
    private final double span;
    private final boolean moving;
    private final Part[] parts;

    /** What a tile needs at every step; null where the work was done once. */
    private static final class Part {
        private final Panel panel;
        private @Nullable TileOperator operator;
        private Field.@Nullable Sampler source;
        private @Nullable DoubleUnaryOperator timeFactor;

        /** Empty if the panel's weight holds it. */
        private double[] rowScale = {};

        Part(Panel panel) {
            this.panel = panel;
        }
    }

    /** {@code span} is the time from the old level to where the terms are taken. */
    UpwindEquations(Problem problem, Mesh mesh, Layout layout, BlockSystem system, Loops loops, double span) {
        this.problem = problem;

        this.mesh = mesh;
        this.system = system;
        this.loops = loops;
        this.span = span;
        values = new Coefficients(layout.largestSize());
        moving = problem.hasMovingCoefficients();
        parts = new Part[layout.count()];
        Arrays.setAll(parts, index -> prepare(system.panel(index)));
        if (!moving) {
            TileEquations.factorJoints(system, mesh);
        }
    }

    private Part prepare(Panel panel) {
        Part part = new Part(panel);
        Tile tile = panel.tile;
        if (tile.firstNode() == mesh.cells()) {
            // The last node alone has no equation to sample.
            TileEquations.writeEnds(panel, mesh);
            return part;
        }
        TilePoints points = new TilePoints(mesh, tile);
        // The rows are those of the equation negated, so the source enters with a minus.
        panel.weight = -1;
        if (moving) {
            part.operator = new TileOperator(mesh, tile, term -> points.repeated(problem, term));
            part.source = points.repeated(problem, Term.SOURCE);
            return part;
        }
        new TileOperator(mesh, tile, term -> points.once(problem.field(term, tile.piece())))
                .assemble(panel, Loops.scalar(), values, 0, span);
        system.factor(panel, Loops.scalar());
        panel.trimProjection();
        Field source = problem.field(Term.SOURCE, tile.piece());
        if (source instanceof ProductField product) {
            part.timeFactor = product.time();
            loadSource(panel, points.once(product.space()), 0, values.capacity, Loops.scalar());
        } else if (source.dependsOnTime()) {
            part.source = points.repeated(problem, Term.SOURCE);
            Field capacity = problem.field(Term.CAPACITY, tile.piece());
            double first = capacity.at(mesh.anchor(tile.firstNode()), mesh.offset(tile.firstNode()), 0);
            // A constant capacity scales every row alike, which spares a pass at each step.
            if (capacity.equals(Field.constant(first))) {
                panel.weight = -span / first;
            } else {
                part.rowScale = Arrays.copyOf(values.capacity, tile.size());
            }
        } else {
            loadSource(panel, points.once(source), 0, values.capacity, Loops.scalar());
        }
        return part;
    }

    @Override
    public void moveTo(double t) {
        int weighedPiece = -1;
        double weight = 0;
        for (Part part : parts) {
            Panel panel = part.panel;
            if (part.operator != null && part.source != null) {
                part.operator.assemble(panel, loops, values, t, span);
                part.source.sample(t, panel.source);
                system.eliminateOnce(panel, values.capacity, loops);
            } else if (part.source != null) {
                loadSource(panel, part.source, t, part.rowScale, loops);
            } else if (part.timeFactor != null) {
                if (weighedPiece != panel.tile.piece()) {
                    weighedPiece = panel.tile.piece();
                    weight = -part.timeFactor.applyAsDouble(t);
                }
                panel.weight = weight;
            }
        }
        if (moving) {
            TileEquations.factorJoints(system, mesh);
        }
    }

    private void loadSource(Panel panel, Field.Sampler sampler, double t, double[] rowScale, Loops projecting) {
        double[] source = panel.source;
        sampler.sample(t, source);
        multiply(source, rowScale, Math.min(panel.size, rowScale.length));
        system.projectSource(panel, projecting);
    }

    private static void multiply(double[] values, double[] factors, int count) {
        for (int slot = 0; slot < count; slot++) {
            values[slot] *= factors[slot];
        }
    }

    @Override
    public void requireFiniteSource(double t) {
        for (int node = 1; node < mesh.cells(); node++) {
            if (node != mesh.firstNode(mesh.piece(node))) {
                double value = problem.field(Term.SOURCE, mesh.piece(node)).at(mesh.anchor(node), mesh.offset(node), t);
                TermChecks.require(Term.SOURCE, value, mesh.x(node), t);
            }
        }
    }
}
