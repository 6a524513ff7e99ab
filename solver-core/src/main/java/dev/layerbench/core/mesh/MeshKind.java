package dev.layerbench.core.mesh;

import java.util.Locale;

/** How nodes are spread over a piece. */
public enum MeshKind {
    /** Roy and Jha's: Shishkin's transition points, graded inside the layers. */
    SHISHKIN_BAKHVALOV,
    /** Piecewise uniform. Its error carries a factor ln(N). */
    SHISHKIN,
    /** Equidistributes a density with both layers in it; every step is O(1/N). */
    BAKHVALOV,
    /** Ignores the layers: a control. */
    UNIFORM;

    /** Returns the name used in commands and results. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
