package dev.layerbench.core.march;

import dev.layerbench.core.internal.element.Element;
import dev.layerbench.core.mesh.MeshKind;
import dev.layerbench.core.mesh.PaperClass;
import dev.layerbench.core.mesh.Rates;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.scheme.ElementScheme;
import dev.layerbench.core.scheme.Scheme;
import dev.layerbench.core.scheme.SpaceScheme;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A numerical method.
 *
 * @param mesh null, like the rates, if the mesh is the user's own
 * @param richardson whether to extrapolate in space: twice the solution on the bisected mesh, less that on the mesh
 * @param space not used if there are elements, or a row of the user's own
 * @param slopes the order of the one-sided slopes at a break: 1 from two nodes, and 2 from three
 * @param richardsonInTime whether the refined solution has twice the steps
 * @param ownMesh in words; null for a built-in mesh
 * @param ownRow in words; null for a named scheme
 * @param ownTimeMesh in words; null for even steps
 * @param elements null for a difference scheme
 * @param degree of the elements, from 1 to 4; null for 1. Like the next two, it is not used by a scheme that has no use for it
 * @param quadrature a number of Gauss points, or {@code lobatto}; null for two points more than the degree
 * @param delta the weight of streamline diffusion, in words
 * @param plane whether it ran in two dimensions, where {@code hybrid} falls back to the plain upwind difference
 */
public record Method(
        @Nullable MeshKind mesh,
        @Nullable Rates rates,
        TimeScheme time,
        boolean richardson,
        SpaceScheme space,
        int slopes,
        boolean richardsonInTime,
        @Nullable String ownMesh,
        @Nullable String ownRow,
        @Nullable String ownTimeMesh,
        @Nullable ElementScheme elements,
        @Nullable Integer degree,
        @Nullable String quadrature,
        @Nullable String delta,
        boolean plane) {
    /** Roy and Jha's method, with the corrected rates. */
    public static final Method PAPER =
            new Method(MeshKind.SHISHKIN_BAKHVALOV, Rates.PAPER, TimeScheme.CRANK_NICOLSON, false);

    /** The method for any problem. */
    public static final Method GENERAL = new Method(MeshKind.BAKHVALOV, Rates.ROOTS, TimeScheme.CRANK_NICOLSON, false);

    /** Checks the slopes and the degree. A saved result may lack the slopes and the scheme, which are then 1 and upwind. */
    public Method {
        space = Objects.requireNonNullElse(space, SpaceScheme.UPWIND);
        slopes = slopes == 0 ? 1 : slopes;
        if (slopes < 1 || slopes > 2) {
            throw new IllegalArgumentException("slopes is " + slopes + "; it must be 1 or 2");
        }
        if (degree != null) {
            Element.requireDegree(degree);
        }
    }

    /** A difference scheme with even steps. */
    public Method(
            @Nullable MeshKind mesh,
            @Nullable Rates rates,
            TimeScheme time,
            boolean richardson,
            SpaceScheme space,
            int slopes,
            boolean richardsonInTime,
            @Nullable String ownMesh,
            @Nullable String ownRow) {
        this(
                mesh,
                rates,
                time,
                richardson,
                space,
                slopes,
                richardsonInTime,
                ownMesh,
                ownRow,
                null,
                null,
                null,
                null,
                null,
                false);
    }

    /** The upwind scheme, with the three-point row at each break. */
    public Method(MeshKind mesh, Rates rates, TimeScheme time, boolean richardson) {
        this(mesh, rates, time, richardson, SpaceScheme.UPWIND, 1, false, null, null);
    }

    /** Returns {@link #PAPER} in the paper's class, and {@link #GENERAL} outside it, with the L1 scheme for a Caputo derivative. */
    public static Method defaultFor(Problem problem) {
        return PaperClass.of(problem).isPresent() ? PAPER : GENERAL.withTime(GENERAL.time.orL1(problem));
    }

    /** Returns this method on another mesh, with the same rates, or {@code roots} if it had none. */
    public Method withMesh(MeshKind other) {
        return with(draft -> {
            draft.mesh = other;
            draft.rates = rates == null ? Rates.ROOTS : rates;
            draft.ownMesh = null;
        });
    }

    /** Returns this method with other rates. */
    public Method withRates(Rates other) {
        return with(draft -> draft.rates = other);
    }

    /** Returns this method with another time scheme. */
    public Method withTime(TimeScheme other) {
        return with(draft -> draft.time = other);
    }

    /** Returns this method with or without extrapolation in space. */
    public Method withRichardson(boolean extrapolate) {
        return with(draft -> draft.richardson = extrapolate);
    }

    /** Returns this method with or without extrapolation in time. */
    public Method withRichardsonInTime(boolean extrapolate) {
        return with(draft -> draft.richardsonInTime = extrapolate);
    }

    /** Returns this method with another difference scheme. */
    public Method withSpace(SpaceScheme other) {
        return withScheme(other);
    }

    /** Returns this method with another scheme in space, of either kind. */
    public Method withScheme(Scheme other) {
        return with(draft -> {
            draft.space = other instanceof SpaceScheme differences ? differences : SpaceScheme.UPWIND;
            draft.elements = other instanceof ElementScheme named ? named : null;
            draft.ownRow = null;
        });
    }

    /** Returns its named scheme in space, of either kind. */
    public Scheme scheme() {
        return elements != null ? elements : space;
    }

    /** Returns this method with slopes of order 1 or 2 at breaks. */
    public Method withSlopes(int order) {
        return with(draft -> draft.slopes = order == 0 ? -1 : order);
    }

    /** Returns this method as reports name it with a mesh of the user's own, which {@link Solver#withMesh} must supply. */
    public Method withOwnMesh(String description) {
        return with(draft -> {
            draft.mesh = null;
            draft.rates = null;
            draft.ownMesh = description;
        });
    }

    /** The same for a row, which {@link Solver#withRow} must supply. */
    public Method withOwnRow(String description) {
        return with(draft -> {
            draft.ownRow = description;
            draft.elements = null;
        });
    }

    /** The same for a time mesh, which {@link Solver#withTimeMesh} must supply. */
    public Method withOwnTimeMesh(String description) {
        return with(draft -> draft.ownTimeMesh = description);
    }

    /** The same for the weight of streamline diffusion, which {@link Solver#withDelta} must supply. */
    public Method withDelta(String description) {
        return with(draft -> draft.delta = description);
    }

    /** Returns this method with elements of another degree, from 1 to 4. */
    public Method withDegree(int other) {
        return with(draft -> draft.degree = other);
    }

    /** Returns this method with another quadrature: a number of Gauss points from the degree to 10, or {@code lobatto}. */
    public Method withQuadrature(String other) {
        String name = other.strip().toLowerCase(Locale.ROOT);
        Element.quadrature(0, name);
        return with(draft -> draft.quadrature = name);
    }

    /**
     * Returns this method as it runs: with the degree and the quadrature of its elements, and without what its scheme has no use for.
     *
     * @throws IllegalArgumentException if the quadrature has too few points for the degree
     */
    public Method withDefaults() {
        return with(draft -> {
            int given = Objects.requireNonNullElse(degree, 1);
            draft.degree = hasElements() ? given : null;
            draft.quadrature = hasElements() ? Element.quadrature(given, quadrature) : null;
            draft.delta = elements == ElementScheme.SDFEM ? delta : null;
            draft.slopes = hasElements() ? 1 : slopes;
        });
    }

    /** Returns this method as results name it in two dimensions. */
    public Method inPlane() {
        return with(draft -> draft.plane = true);
    }

    /** Returns true if it has finite elements. */
    public boolean hasElements() {
        return elements != null;
    }

    /** Returns true if it extrapolates in space, in time or in both. */
    public boolean extrapolates() {
        return richardson || richardsonInTime;
    }

    private Method with(Consumer<Draft> change) {
        Draft draft = new Draft();
        change.accept(draft);
        return new Method(
                draft.mesh,
                draft.rates,
                draft.time,
                draft.richardson,
                draft.space,
                draft.slopes,
                draft.richardsonInTime,
                draft.ownMesh,
                draft.ownRow,
                draft.ownTimeMesh,
                draft.elements,
                draft.degree,
                draft.quadrature,
                draft.delta,
                draft.plane);
    }

    /** A copy that can be changed. */
    private final class Draft {
        @Nullable
        MeshKind mesh = Method.this.mesh;

        @Nullable
        Rates rates = Method.this.rates;

        TimeScheme time = Method.this.time;
        boolean richardson = Method.this.richardson;
        SpaceScheme space = Method.this.space;
        int slopes = Method.this.slopes;
        boolean richardsonInTime = Method.this.richardsonInTime;

        @Nullable
        String ownMesh = Method.this.ownMesh;

        @Nullable
        String ownRow = Method.this.ownRow;

        @Nullable
        String ownTimeMesh = Method.this.ownTimeMesh;

        @Nullable
        ElementScheme elements = Method.this.elements;

        @Nullable
        Integer degree = Method.this.degree;

        @Nullable
        String quadrature = Method.this.quadrature;

        @Nullable
        String delta = Method.this.delta;

        boolean plane = Method.this.plane;
    }
}
