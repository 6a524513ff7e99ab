package dev.layerbench.verification.internal.search;

import dev.layerbench.verification.study.Rung;

/** Where a sample is taken. A steady problem has 0 steps. */
public record Point(Pair pair, int cells, int steps) {
    public Rung rung() {
        return new Rung(cells, steps);
    }

    Point with(Pair other) {
        return new Point(other, cells, steps);
    }
}
