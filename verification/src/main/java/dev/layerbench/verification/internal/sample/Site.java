package dev.layerbench.verification.internal.sample;

/**
 * A cell that a mesh has at every size. Half of what the error changes across it is a lower bound on the maximum. That leaves out
 * the smooth part of the error, under which a slower term may be hidden until N = 1e9. In two dimensions it is a strip of cells, of the mesh in x or in y.
 */
public record Site(int piece, Kind kind, boolean inY) implements Comparable<Site> {
    public Site(int piece, Kind kind) {
        this(piece, kind, false);
    }

    /** Which cell of its piece it is. */
    public enum Kind {
        /** The coarse one at the transition point where the cells widen most, from left to right. */
        WIDENING,
        /** The same where they narrow most. */
        NARROWING,
        FIRST,
        LAST
    }

    public boolean isTransition() {
        return kind == Kind.WIDENING || kind == Kind.NARROWING;
    }

    @Override
    public int compareTo(Site other) {
        return kind != other.kind
                ? kind.compareTo(other.kind)
                : piece != other.piece ? Integer.compare(piece, other.piece) : Boolean.compare(inY, other.inY);
    }
}
