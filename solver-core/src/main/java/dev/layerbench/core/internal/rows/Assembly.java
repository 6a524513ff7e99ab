package dev.layerbench.core.internal.rows;

import dev.layerbench.core.internal.time.TimeRule;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A scheme's rows and loads on a whole mesh, each worked out only as often as it changes. Not thread-safe. */
public final class Assembly {
    /** An entry of the wrong sign that is this small beside its twin is the rounding of a zero, as in a fitted scheme. */
    private static final double ROUNDED_ZERO = 1e-8;

    public final Mesh mesh;
    public final Stencil stencil;

    /** To be multiplied by its piece's {@link #weight}. */
    public final double[] load;

    /** That of the longest step. */
    public final double span;

    private final Problem problem;
    private final Rows.Source scheme;
    private final TimeRule time;
    private final boolean moving;
    private final Rows[] changing;
    private final @Nullable DoubleUnaryOperator[] timeFactors;

    /** The rows are those of the first step, unless they are moving. */
    public Assembly(Problem problem, Rows.Source scheme, Mesh mesh, TimeRule time) {
        this.problem = problem;
        this.scheme = scheme;
        this.mesh = mesh;
        this.time = time;
        span = time.span();
        stencil = new Stencil(
                mesh.cells() + 1, problem.isSteady(), problem.arguments().size());
        load = new double[mesh.cells() + 1];
        moving = scheme.isMoving(problem);
        timeFactors = new DoubleUnaryOperator[mesh.pieces()];
        List<Rows> kept = new ArrayList<>();
        forEachRun(place -> {
            Rows rows = scheme.at(place);
            if (!moving) {
                rows.assemble(0, stencil);
                timeFactors[place.piece()] = rows.timeFactor();
            }
            if (timeFactors[place.piece()] == null) {
                kept.add(rows);
            } else {
                rows.load(0, load);
            }
        });
        changing = kept.toArray(Rows[]::new);
    }

    private void forEachRun(Consumer<Rows.Place> action) {
        Rows.Place.runs(problem, mesh, time).forEach(action);
    }

    public boolean isMoving() {
        return moving;
    }

    /** Returns true if a piece's load is written anew for each time. */
    public boolean reloads(int piece) {
        return timeFactors[piece] == null;
    }

    /** Brings what changes up to a time. */
    public void moveTo(double t) {
        for (Rows rows : changing) {
            if (moving) {
                rows.assemble(t, stencil);
            }
            rows.load(t, load);
        }
    }

    public double weight(int piece, double t) {
        DoubleUnaryOperator factor = timeFactors[piece];
        return factor == null ? 1 : factor.applyAsDouble(t);
    }

    /** Returns true if every step has the same M-matrix, once each row is divided by its weight on {@code U_t}, which is the node's alone. */
    public boolean givesMMatrix() {
        if (moving || problem.isSteady() || stencil.hasWideMass()) {
            return false;
        }
        for (int piece = 0; piece < mesh.pieces(); piece++) {
            for (int node = mesh.firstNode(piece) + 1; node < mesh.firstNode(piece + 1); node++) {
                double scale = span / stencil.mass[node];
                double lower = stencil.lower[node] * scale;
                double upper = stencil.upper[node] * scale;
                if (!(Math.min(lower, upper) >= -ROUNDED_ZERO * Math.max(lower, upper)
                        && Math.max(lower, upper) >= 0
                        && stencil.sum[node] * scale + 1 > 0
                        && Double.isFinite(lower + upper + scale))) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Throws with the cause if a load is not finite at a time. */
    public void requireFiniteLoad(double t) {
        forEachRun(place -> {
            Rows rows = scheme.at(place);
            rows.assemble(t, stencil);
            rows.requireFiniteLoad(t);
        });
    }
}
