package dev.layerbench.core.march;

import dev.layerbench.core.mesh.MeshKind;
import dev.layerbench.core.mesh.PaperClass;
import dev.layerbench.core.mesh.Rates;
import dev.layerbench.core.problem.Problem;

/**
 * A numerical method. Space is always upwind, with the three-point row at each break.
 *
 * @param richardson whether to extrapolate in space: twice the solution on the bisected mesh, less that on the mesh
 */
public record Method(MeshKind mesh, Rates rates, TimeScheme time, boolean richardson) {
    /** Roy and Jha's method, with the corrected rates. */
    public static final Method PAPER =
            new Method(MeshKind.SHISHKIN_BAKHVALOV, Rates.PAPER, TimeScheme.CRANK_NICOLSON, false);

    /** The method for any problem. */
    public static final Method GENERAL = new Method(MeshKind.BAKHVALOV, Rates.ROOTS, TimeScheme.CRANK_NICOLSON, false);

    /** Returns {@link #PAPER} in the paper's class, and {@link #GENERAL} outside it. */
    public static Method defaultFor(Problem problem) {
        return PaperClass.of(problem).isPresent() ? PAPER : GENERAL;
    }

    /** Returns this method on another mesh, with the same rates. */
    public Method withMesh(MeshKind other) {
        return new Method(other, rates, time, richardson);
    }

    /** Returns this method with other rates. */
    public Method withRates(Rates other) {
        return new Method(mesh, other, time, richardson);
    }

    /** Returns this method with another time scheme. */
    public Method withTime(TimeScheme other) {
        return new Method(mesh, rates, other, richardson);
    }

    /** Returns this method with or without extrapolation. */
    public Method withRichardson(boolean extrapolate) {
        return new Method(mesh, rates, time, extrapolate);
    }
}
