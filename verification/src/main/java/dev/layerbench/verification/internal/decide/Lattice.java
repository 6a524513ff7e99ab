package dev.layerbench.verification.internal.decide;

import dev.layerbench.verification.internal.sample.Parameters;
import java.util.List;

/**
 * The pairs of eps and mu from which a search starts. The error is level over most of the default 17 x 17 decades, and a search
 * climbs from any pair to the maximum beside it, so it need not start from all. Each lattice has pairs on {@code mu = eps} and on
 * {@code mu^2 = eps}, where layers change their kind.
 */
public enum Lattice {
    ALL(1),
    /** No maximum is then more than a decade from a pair. */
    EVERY_SECOND_DECADE(2),
    /** Enough to show a method that converges to another function, which does not come and go within a few decades. */
    EVERY_FOURTH_DECADE(4);

    private final int decades;

    Lattice(int decades) {
        this.decades = decades;
    }

    public List<Parameters> of(List<Parameters> grid) {
        return grid.stream()
                .filter(pair ->
                        pair.names().stream().allMatch(name -> Math.round(Math.log10(pair.get(name))) % decades == 0))
                .toList();
    }
}
