package dev.layerbench.verification.internal.printed;

import static dev.layerbench.verification.internal.printed.PaperTableTest.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConstantsTest {
    /** @ is the constant's name, and #1 and #2 are its values. */
    private static final List<String> LAYOUTS = List.of(
            "eps N=32 N=64/@=#1/1e-2 4.0e-2 2.0e-2/1e-4 4.4e-2 2.2e-2/@=#2/1e-2 8.0e-3 2.0e-3/1e-4 9.6e-3 2.4e-3",
            "@=#1/eps 32 64/1e-2 4.0e-2 2.0e-2/1e-4 4.4e-2 2.2e-2/@=#2/eps 32 64/1e-2 8.0e-3 2.0e-3/1e-4 9.6e-3 2.4e-3",
            "N eps=1e-2 eps=1e-4/@=#1/32 4.0e-2 4.4e-2/64 2.0e-2 2.2e-2/@=#2/32 8.0e-3 9.6e-3/64 2.0e-3 2.4e-3",
            "N=32 N=64/@=#1 eps=1e-2 4.0e-2 2.0e-2/@=#1 eps=1e-4 4.4e-2 2.2e-2/@=#2 eps=1e-2 8.0e-3 2.0e-3/@=#2 eps=1e-4 9.6e-3 2.4e-3",
            "N=32 N=64/eps=1e-2 @=#1 4.0e-2 2.0e-2/eps=1e-2 @=#2 8.0e-3 2.0e-3/eps=1e-4 @=#1 4.4e-2 2.2e-2/eps=1e-4 @=#2 9.6e-3 2.4e-3",
            "@ eps N=32 N=64/#1 1e-2 4.0e-2 2.0e-2/#1 1e-4 4.4e-2 2.2e-2/#2 1e-2 8.0e-3 2.0e-3/#2 1e-4 9.6e-3 2.4e-3",
            "@ N eps=1e-2 eps=1e-4/#1 32 4.0e-2 4.4e-2/#1 64 2.0e-2 2.2e-2/#2 32 8.0e-3 9.6e-3/#2 64 2.0e-3 2.4e-3",
            "eps=1e-2/N @=#1 @=#2/32 4.0e-2 8.0e-3/64 2.0e-2 2.0e-3/eps=1e-4/N @=#1 @=#2/32 4.4e-2 9.6e-3/64 2.2e-2 2.4e-3");

    static Stream<String> files() {
        return Stream.of("alpha 0.3 0.7", "T 1 2", "p 1 2", "sigma 4 8", "θ 1/2 1", "δ 10^-3 10^-2")
                .map(constant -> constant.split(" "))
                .flatMap(constant -> LAYOUTS.stream()
                        .map(layout -> layout.replace('/', '\n')
                                .replace("@", constant[0])
                                .replace("#1", constant[1])
                                .replace("#2", constant[2])))
                .flatMap(text -> Stream.of(text, text.replace(' ', ',')));
    }

    @ParameterizedTest
    @MethodSource("files")
    void eachValueOfAConstantHasItsSeries(String text) {
        PaperTableTest.assertTwoSeries(
                text,
                List.of(List.of(4e-2, 2e-2), List.of(4.4e-2, 2.2e-2), List.of(8e-3, 2e-3), List.of(9.6e-3, 2.4e-3)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "δ N=32 N=64\n0.03 4.0e-2 2.0e-2\n0.06 8.0e-3 2.0e-3",
                "Example N=32 N=64\n1 4.0e-2 2.0e-2\n2 8.0e-3 2.0e-3",
                "δ ↓ Number of mesh intervals N\n32 64\n0.03 4.0e-2 2.0e-2\n0.06 8.0e-3 2.0e-3",
                "δ,Number of mesh intervals N,\n,32,64\n0.03,4.0e-2,2.0e-2\n0.06,8.0e-3,2.0e-3",
                "N \\ δ 32 64\n0.03 4.0e-2 2.0e-2\n0.06 8.0e-3 2.0e-3",
                "δ,32,64\n0.03,4.0e-2,2.0e-2\n0.06,8.0e-3,2.0e-3",
                "N 32 64\nδ = 0.3ε 4.0e-2 2.0e-2\nδ = 0.6ε 8.0e-3 2.0e-3",
                "N \\ δ 0.03 0.06\n32 4.0e-2 8.0e-3\n64 2.0e-2 2.0e-3",
                "δ = 0.03 δ = 0.06\nN error error\n32 4.0e-2 8.0e-3\n64 2.0e-2 2.0e-3"
            })
    void aConstantDoesNotReplaceTheCaptionsEps(String table) {
        List<PaperTable> series = TableFile.parse("Table 2: errors for ε = 0.1.\n" + table, List.of());

        assertThat(series).extracting(each -> each.captioned().eps()).containsExactly(0.1, 0.1);
        assertThat(series)
                .flatExtracting(PaperTable::rows)
                .allMatch(row -> Double.isNaN(row.pair().eps()));
        assertThat(series)
                .flatExtracting(PaperTable::rows)
                .extracting(row -> Figure.values(row.errors()))
                .containsExactly(List.of(4e-2, 2e-2), List.of(8e-3, 2e-3));
    }

    @Test
    void theOnlyParameterIsEpsByAnyName() {
        assertThat(read("N 32 64\nnu = 1e-2 4.0e-2 2.0e-2\nnu = 1e-4 4.4e-2 2.2e-2")
                        .rows())
                .extracting(row -> row.pair().eps())
                .containsExactly(1e-2, 1e-4);
    }

    @Test
    void aSentenceThatStartsWithAConstantHeadsNoColumn() {
        assertThat(
                        read("Table 1: errors from ε = 1e-2 down;\nδ is fixed as in the text\n32 64\n1e-2 4.0e-2 2.0e-2\n1e-4 4.4e-2 2.2e-2")
                                .rows())
                .extracting(row -> row.pair().eps())
                .containsExactly(1e-2, 1e-4);
    }

    @Test
    void ordersAreNoConstants() {
        for (String table : List.of(
                "eps 32 64 128\n1e-2 4.0e-2 2.0e-2 1.0e-2\np = 1.00 1.00", "eps 32 64\n1e-2 4.0e-2 2.0e-2\np = 1.00")) {
            assertThat(Figure.values(read(table).rows().get(0).orders())).startsWith(1.0);
        }
    }

    @Test
    void stepsUnderAnUnknownNameAreNotPassedOver() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read("eps N=32 N=64\nl=0.1 l=0.05\n1e-2 4.0e-2 2.0e-2"))
                .withMessageContaining("line 2");
    }
}
