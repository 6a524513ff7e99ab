package dev.layerbench.verification.internal.printed;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class BlockTitleTest {
    /** Each takes the block's number and its eps. */
    private static final List<String> TITLES = List.of(
            "eps = %2$s",
            "eps: %2$s",
            "--- eps = %2$s ---",
            "eps = %2$s, T = 1",
            "eps = %2$s, T = 10",
            "eps = %2$s, a = 4, b = 10",
            "Example 2: eps = %2$s, alpha = 0.5",
            "p = 2, eps = %2$s",
            "eps = %2$s, tol = 1e-10",
            "eps = %2$s (3 iterations)",
            "Results of the upwind scheme for eps = %2$s and T = 1",
            "Case %1$d: eps = %2$s",
            "%1$d. eps = %2$s",
            "(%1$d) eps = %2$s");

    private static final String DOWN = "N max-error L2-error\n";
    private static final String FIRST_DOWN = "32 4.0e-2 8.0e-3\n64 2.0e-2 2.0e-3\n";
    private static final String SECOND_DOWN = "32 4.2e-2 9.0e-3\n64 2.1e-2 3.0e-3\n";
    private static final String ACROSS = "N 32 64\n";
    private static final String FIRST_ACROSS = "max-error 4.0e-2 2.0e-2\nL2-error 8.0e-3 2.0e-3\n";
    private static final String SECOND_ACROSS = "max-error 4.2e-2 2.1e-2\nL2-error 9.0e-3 3.0e-3\n";

    static Stream<Arguments> files() {
        List<String> layouts = List.of(
                "@1\n" + DOWN + FIRST_DOWN + "@2\n" + DOWN + SECOND_DOWN,
                DOWN + "@1\n" + FIRST_DOWN + "@2\n" + SECOND_DOWN,
                "@1\n" + ACROSS + FIRST_ACROSS + "@2\n" + ACROSS + SECOND_ACROSS,
                ACROSS + "@1\n" + FIRST_ACROSS + "@2\n" + SECOND_ACROSS);
        return TITLES.stream()
                .flatMap(title -> layouts.stream()
                        .flatMap(layout -> Stream.of(layout, layout.replace(' ', ',')))
                        .map(layout -> Arguments.of(layout.replace("@1", title.formatted(1, "1e-2"))
                                .replace("@2", title.formatted(2, "1e-4")))));
    }

    @ParameterizedTest
    @MethodSource("files")
    void aTitleGivesItsBlockOneEpsWhateverElseItSays(String text) {
        PaperTableTest.assertTwoSeries(
                text, List.of(List.of(4e-2, 2e-2), List.of(4.2e-2, 2.1e-2), List.of(8e-3, 2e-3), List.of(9e-3, 3e-3)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"eps=1e-2 J=32 J=64\nerror", "eps=1e-2 mesh 32 64\nerror", "N \\ eps: 32 64\n1e-2"})
    void sizesBesideAParameterStaySizes(String start) {
        assertThat(PaperTableTest.read(start + " 4.0e-2 2.0e-2").sizes())
                .extracting(PaperTable.Size::cells)
                .containsExactly(32.0, 64.0);
    }

    @Test
    void aCaptionKeepsItsList() {
        assertThat(PaperTableTest.read("Table 1: errors with M = 10, 20 and eps = 1e-2\nN 32 64\nerror 4.0e-2 2.0e-2")
                        .sizes())
                .extracting(PaperTable.Size::steps)
                .containsExactly(10.0, 20.0);
    }
}
