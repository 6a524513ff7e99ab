package dev.layerbench.verification.internal.printed;

import static dev.layerbench.verification.internal.printed.PaperTableTest.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.layerbench.verification.internal.sample.Parameters;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Labels and captions whose number is not the value of eps, mu, N or M as it stands. */
class DerivedLabelsTest {
    private static final String ROWS = "\n2^-1 4.0e-2 2.0e-2\n2^-2 4.4e-2 2.2e-2";

    private static PaperTable captioned(String words) {
        return read("Table 1: errors for " + words + "\neps N=32 N=64" + ROWS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"√ε", "$\\sqrt{\\varepsilon}$", "sqrt(eps)", "ε^{1/2}"})
    void aRootOfEpsIsSquared(String corner) {
        assertThat(read(corner + " 32 64" + ROWS).rows())
                .extracting(row -> row.pair().eps())
                .containsExactly(0.25, 0.0625);
    }

    @Test
    void aFlatTwoIsASubscriptOnlyBesideAOne() {
        assertThat(read("ε1 ε2 32 64\n2^-2 2^-4 4.0e-2 2.0e-2").rows().get(0).pair())
                .isEqualTo(new Parameters(0.25, 0.0625));
        assertThat(read("ε2 32 64\n2^-4 4.0e-2 2.0e-2").rows().get(0).pair().eps())
                .isEqualTo(0.25);
    }

    @ParameterizedTest
    @CsvSource({
        "M = 2 N, true",
        "M = N/2, true",
        "M = N^2, true",
        "dt = 0.5 h, true",
        "dt = h^2, true",
        "M = N, false",
        "dt = h, false",
        "the delay τ = 0.5, false",
        "τ = 1, false",
        "degree k = 2, false"
    })
    void aFormulaOrAConstantGivesNoSteps(String words, boolean isRule) {
        PaperTable table = captioned(words);

        assertThat(table.hasStepRule()).isEqualTo(isRule);
        assertThat(table.sizes()).allMatch(size -> Double.isNaN(size.stepping()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"M = 10. N counts cells", "M = 10 (N counts cells)", "τ = 0.1", "k = 1/10", "τ = 1e-1"})
    void aPlainValueGivesThem(String words) {
        assertThat(captioned(words).sizes())
                .extracting(PaperTable.Size::stepping)
                .containsExactly(10.0, 10.0);
    }

    @Test
    void aFormulaGivesNoMu() {
        assertThat(captioned("mu = 0.5 eps").captioned().mu()).isNaN();
        assertThat(captioned("mu = 0.5, eps as shown").captioned().mu()).isEqualTo(0.5);
    }

    @Test
    void aBlockForEachDegreeIsASeries() {
        assertThat(TableFile.parse("eps N=32 N=64\nk = 1" + ROWS + "\nk = 2" + ROWS.replace("e-2", "e-3"), List.of()))
                .extracting(PaperTable::name)
                .containsExactly("k = 1", "k = 2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "eps = 0.5\nN+1 error\n33 4.0e-2\n65 2.0e-2",
                "eps N+1=33 N+1=65" + ROWS,
                "eps \\ N+1 33 65" + ROWS,
                "Table 1: errors on N+1 nodes\neps N=32 N=64" + ROWS
            })
    void nodesAreOneMoreThanCells(String text) {
        assertThat(read(text).sizes()).extracting(PaperTable.Size::cells).containsExactly(32.0, 64.0);
    }

    @ParameterizedTest
    @CsvSource({
        "u (× 10^{-3}), 1000, true",
        "u multiplied by 10^3, 1000, true",
        "u in %, 100, true",
        "u (× 10^{-3}), 100, false",
        "mu = 10^{-3}, 1000, false",
        "mu = 2 × 10^{-3}, 1000, false"
    })
    void aCaptionMayStateAScale(String words, double factor, boolean stated) {
        assertThat(captioned(words).statesScale(factor)).isEqualTo(stated);
    }
}
