package dev.layerbench.core.mesh;

import java.util.Locale;

/** How nodes are spread over a piece. */
public enum MeshKind {
    /** Roy and Jha's: Shishkin's transition points, graded inside the layers. */
    SHISHKIN_BAKHVALOV(ShishkinNodes::graded),
    /** Piecewise uniform. Its error carries a factor ln(N). */
    SHISHKIN(ShishkinNodes::even),
    /** Equidistributes a density with both layers in it; every step is O(1/N). */
    BAKHVALOV(BakhvalovNodes::place),
    /** Ignores the layers: a control. */
    UNIFORM((offsets, first, cells, length, startRate, endRate) ->
            ShishkinNodes.even(offsets, first, cells, length, 0, 0));

    @SuppressWarnings("ImmutableEnumChecker") // Each is a pure function.
    private final NodePlacement placement;

    MeshKind(NodePlacement placement) {
        this.placement = placement;
    }

    NodePlacement placement() {
        return placement;
    }

    /** Returns the name used in commands and results. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
