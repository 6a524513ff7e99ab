package dev.layerbench.verification.study;

import java.util.Arrays;
import java.util.List;

/** One size of a ladder: N cells and M steps. A steady problem ignores M. */
public record Rung(int cells, int steps) {
    /** Returns a ladder with M = N. */
    public static List<Rung> square(int... cells) {
        return Arrays.stream(cells).mapToObj(n -> new Rung(n, n)).toList();
    }
}
