package dev.layerbench.core.reference;

/** Where an element lies: from one offset to another, beside an anchor within a piece. */
record Span(int piece, double anchor, double from, double to) {
    /** Shorter than this share of its offset, an element's points would be a few doubles apart. */
    private static final double LEAST_SHARE = 0x1p-40;

    /** Its square, over any diffusion, is still a normal double. */
    private static final double LEAST_WIDTH = 1e-125;

    double radius() {
        return (to - from) / 2;
    }

    /** Returns the offset of a point of [-1, 1]. */
    double offset(double point) {
        return from + radius() * (point + 1);
    }

    /** Returns how far a point lies beyond this span's start. What the anchors' difference rounds away is kept. */
    double distanceTo(double otherAnchor, double otherOffset) {
        double gap = otherAnchor - anchor;
        double seen = gap - otherAnchor;
        double lost = (otherAnchor - (gap - seen)) - (anchor + seen);
        return ((gap + otherOffset) + lost) - from;
    }

    /** Returns where a point lies, from -1 to 1 if it is inside. */
    double place(double otherAnchor, double otherOffset) {
        return distanceTo(otherAnchor, otherOffset) / radius() - 1;
    }

    /** Returns the last of some spans that starts at or before a point. */
    static int holding(Span[] spans, double anchor, double offset) {
        int low = 0;
        int high = spans.length - 1;
        while (low < high) {
            int middle = (low + high + 1) / 2;
            if (spans[middle].distanceTo(anchor, offset) >= 0) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    boolean canBeHalved() {
        return to - from > Math.max(LEAST_WIDTH, LEAST_SHARE * Math.max(-from, to));
    }

    Span half(int side) {
        double middle = offset(0);
        return side == 0 ? new Span(piece, anchor, from, middle) : new Span(piece, anchor, middle, to);
    }
}
