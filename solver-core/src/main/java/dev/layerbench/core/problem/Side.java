package dev.layerbench.core.problem;

import java.util.Locale;

/** A side of a rectangle. */
public enum Side {
    LEFT,
    RIGHT,
    BOTTOM,
    TOP;

    /** Returns true for the two on which x is constant. */
    public boolean isVertical() {
        return this == LEFT || this == RIGHT;
    }

    /** Returns 1 if the coordinate across it grows outward, and otherwise -1. */
    public int outward() {
        return this == RIGHT || this == TOP ? 1 : -1;
    }

    /** Returns its key in a problem file. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
