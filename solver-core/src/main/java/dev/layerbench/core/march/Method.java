package dev.layerbench.core.march;

import dev.layerbench.core.mesh.MeshKind;
import dev.layerbench.core.mesh.PaperClass;
import dev.layerbench.core.mesh.Rates;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.scheme.SpaceScheme;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A numerical method.
 *
 * @param mesh null, like the rates, if the mesh is the user's own
 * @param richardson whether to extrapolate in space: twice the solution on the bisected mesh, less that on the mesh
 * @param space not used if there is a row of the user's own
 * @param slopes the order of the one-sided slopes at a break: 1 from two nodes, and 2 from three
 * @param richardsonInTime whether the refined solution has twice the steps
 * @param ownMesh in words; null for a built-in mesh
 * @param ownRow in words; null for a named scheme
 * @param ownTimeMesh in words; null for even steps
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
        @Nullable String ownTimeMesh) {
    /** Roy and Jha's method, with the corrected rates. */
    public static final Method PAPER =
            new Method(MeshKind.SHISHKIN_BAKHVALOV, Rates.PAPER, TimeScheme.CRANK_NICOLSON, false);

    /** The method for any problem. */
    public static final Method GENERAL = new Method(MeshKind.BAKHVALOV, Rates.ROOTS, TimeScheme.CRANK_NICOLSON, false);

    /** Checks the slopes. A saved result may lack them and the scheme, which are then 1 and upwind. */
    public Method {
        space = Objects.requireNonNullElse(space, SpaceScheme.UPWIND);
        slopes = slopes == 0 ? 1 : slopes;
        if (slopes < 1 || slopes > 2) {
            throw new IllegalArgumentException("slopes is " + slopes + "; it must be 1 or 2");
        }
    }

    /** A method with even steps. */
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
        this(mesh, rates, time, richardson, space, slopes, richardsonInTime, ownMesh, ownRow, null);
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
        return new Method(
                other,
                rates == null ? Rates.ROOTS : rates,
                time,
                richardson,
                space,
                slopes,
                richardsonInTime,
                null,
                ownRow,
                ownTimeMesh);
    }

    /** Returns this method with other rates. */
    public Method withRates(Rates other) {
        return new Method(mesh, other, time, richardson, space, slopes, richardsonInTime, ownMesh, ownRow, ownTimeMesh);
    }

    /** Returns this method with another time scheme. */
    public Method withTime(TimeScheme other) {
        return new Method(
                mesh, rates, other, richardson, space, slopes, richardsonInTime, ownMesh, ownRow, ownTimeMesh);
    }

    /** Returns this method with or without extrapolation in space. */
    public Method withRichardson(boolean extrapolate) {
        return new Method(
                mesh, rates, time, extrapolate, space, slopes, richardsonInTime, ownMesh, ownRow, ownTimeMesh);
    }

    /** Returns this method with or without extrapolation in time. */
    public Method withRichardsonInTime(boolean extrapolate) {
        return new Method(mesh, rates, time, richardson, space, slopes, extrapolate, ownMesh, ownRow, ownTimeMesh);
    }

    /** Returns this method with another scheme in space. */
    public Method withSpace(SpaceScheme other) {
        return new Method(mesh, rates, time, richardson, other, slopes, richardsonInTime, ownMesh, null, ownTimeMesh);
    }

    /** Returns this method with slopes of order 1 or 2 at breaks. */
    public Method withSlopes(int order) {
        return new Method(
                mesh,
                rates,
                time,
                richardson,
                space,
                order == 0 ? -1 : order,
                richardsonInTime,
                ownMesh,
                ownRow,
                ownTimeMesh);
    }

    /** Returns this method as reports name it with a mesh of the user's own, which {@link Solver#withMesh} must supply. */
    public Method withOwnMesh(String description) {
        return new Method(
                null, null, time, richardson, space, slopes, richardsonInTime, description, ownRow, ownTimeMesh);
    }

    /** The same for a row, which {@link Solver#withRow} must supply. */
    public Method withOwnRow(String description) {
        return new Method(
                mesh, rates, time, richardson, space, slopes, richardsonInTime, ownMesh, description, ownTimeMesh);
    }

    /** The same for a time mesh, which {@link Solver#withTimeMesh} must supply. */
    public Method withOwnTimeMesh(String description) {
        return new Method(mesh, rates, time, richardson, space, slopes, richardsonInTime, ownMesh, ownRow, description);
    }

    /** Returns true if it extrapolates in space, in time or in both. */
    public boolean extrapolates() {
        return richardson || richardsonInTime;
    }
}
