package dev.layerbench.verification.internal.sample;

import dev.layerbench.verification.study.Rung;

/** Where a sample is taken. A steady problem has 0 steps. */
public record Point(Parameters parameters, int cells, int steps) {
    public Rung rung() {
        return new Rung(cells, steps);
    }

    public Point with(Parameters other) {
        return new Point(other, cells, steps);
    }
}
