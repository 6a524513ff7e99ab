package dev.layerbench.verification.internal.candidate;

import dev.layerbench.core.internal.field.Domain;
import dev.layerbench.core.march.Linearisation;
import dev.layerbench.core.mesh.LayerRates;
import dev.layerbench.core.mesh.Rates;
import dev.layerbench.core.problem.Problem;
import java.util.Arrays;
import java.util.stream.IntStream;

/** How coarse plain doubles are in a problem's layers. */
public final class Grain {
    private Grain() {}

    /** Returns the spacing of doubles over the width of the thinnest layer. */
    public static double of(Problem problem) {
        LayerRates rates = LayerRates.of(Linearisation.of(problem), Rates.ROOTS);
        double steepest = IntStream.range(0, problem.pieces())
                .mapToDouble(piece -> Math.max(rates.atStart(piece), rates.atEnd(piece)))
                .max()
                .orElseThrow();
        return steepest
                * Arrays.stream(Domain.ends(problem)).map(Math::ulp).max().orElseThrow();
    }
}
