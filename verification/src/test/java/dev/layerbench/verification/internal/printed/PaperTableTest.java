package dev.layerbench.verification.internal.printed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.layerbench.verification.internal.sample.Parameters;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PaperTableTest {
    private static final String ROW = "\n1e-2 4.0e-2 2.0e-2\n1e-4 4.2e-2 2.1e-2";

    static PaperTable read(String text) {
        List<PaperTable> series = TableFile.parse(text, List.of());
        assertThat(series).hasSize(1);
        return series.get(0);
    }

    /** Asserts that a text has two series, each with a row for eps = 1e-2 and one for 1e-4, and these errors in turn. */
    static void assertTwoSeries(String text, List<List<Double>> errors) {
        List<PaperTable> series = TableFile.parse(text, List.of());

        assertThat(series).as(text).hasSize(2);
        assertThat(series)
                .as(text)
                .flatExtracting(PaperTable::rows)
                .extracting(row -> row.pair().eps())
                .containsExactly(1e-2, 1e-4, 1e-2, 1e-4);
        assertThat(series)
                .as(text)
                .flatExtracting(PaperTable::rows)
                .extracting(row -> Figure.values(row.errors()))
                .containsExactlyElementsOf(errors);
    }

    static Stream<Arguments> layouts() throws IOException {
        return parts("layouts");
    }

    static Stream<Arguments> series() throws IOException {
        return parts("series");
    }

    private static Stream<Arguments> parts(String name) throws IOException {
        try (InputStream in = PaperTableTest.class.getResourceAsStream("/printed/" + name + ".txt")) {
            return Stream.of(new String(in.readAllBytes(), StandardCharsets.UTF_8).split("=== "))
                    .skip(1)
                    .map(part -> Arguments.of((Object[]) part.split("\n", 2)));
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("layouts")
    void everyLayoutGivesTheSameTable(String name, String text) {
        for (String saved : List.of(
                text,
                "\uFEFF" + text.replace("\n", "\r\n"),
                "\n\n" + text.replace(" ", "\u00A0").strip())) {
            PaperTable table = read(saved);

            assertThat(table.sizes()).extracting(PaperTable.Size::cells).containsExactly(32.0, 64.0, 128.0);
            assertThat(table.rows()).extracting(row -> row.pair().eps()).containsExactly(1.0, 0x1p-10);
            assertThat(table.rows())
                    .extracting(row -> Figure.values(row.errors()))
                    .containsExactly(List.of(1.234e-3, 6.170e-4, 3.085e-4), List.of(4e-2, 2.2e-2, 1.2e-2));
            assertThat(table.rows().get(0).errors().get(1).unit()).isEqualTo(1e-7);
            assertThat(table.rows())
                    .extracting(row -> Figure.values(row.orders()))
                    .containsExactly(List.of(1.0, 1.0, Double.NaN), List.of(0.86, 0.87, Double.NaN));
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("series")
    void everyLayoutOfTwoSeriesGivesBoth(String name, String text) {
        List<PaperTable> series = TableFile.parse(text, List.of());
        assertThat(series).extracting(PaperTable::name).doesNotHaveDuplicates().doesNotContain("");
        assertThat(series)
                .flatExtracting(PaperTable::rows)
                .extracting(row -> row.pair().eps())
                .containsExactly(1.0, 0x1p-10, 1.0, 0x1p-10);
        assertThat(series)
                .flatExtracting(PaperTable::rows)
                .extracting(row -> Figure.values(row.errors()))
                .containsExactly(
                        List.of(1.234e-3, 6.170e-4, 3.085e-4),
                        List.of(4e-2, 2.2e-2, 1.2e-2),
                        List.of(8e-4, 2e-4, 5e-5),
                        List.of(9e-3, 3e-3, 1e-3));
        assertThat(series)
                .extracting(table -> OrderCheck.of(table, 0).matches())
                .containsExactly(4, 4);
    }

    @Test
    void ordersOrTheUserSettleFlattenedPowers() {
        assertThat(read("eps 25 26 27\n1e-2 4.0e-2 2.0e-2 1.0e-2\nrate 1.00 1.00")
                        .sizes())
                .extracting(PaperTable.Size::cells)
                .containsExactly(32.0, 64.0, 128.0);
        assertThat(read("eps 25 26 27\n1e-2 4.000e-2 3.846e-2 3.704e-2\nrate 1.00 1.00")
                        .sizes())
                .extracting(PaperTable.Size::cells)
                .containsExactly(25.0, 26.0, 27.0);
        assertThat(TableFile.parse("eps 25 26" + ROW, List.of(32, 64)).get(0).sizes())
                .extracting(PaperTable.Size::cells)
                .containsExactly(32.0, 64.0);
    }

    @Test
    void sizesMayHaveThousandsOrBeWidths() {
        assertThat(read("eps 512 1,024" + ROW).sizes())
                .extracting(PaperTable.Size::cells)
                .containsExactly(512.0, 1024.0);
        PaperTable widths = read("h error order\n1/32 4.0e-2\n1/64 2.0e-2 1.0");
        assertThat(widths.inWidths()).isTrue();
        assertThat(widths.sizes()).extracting(PaperTable.Size::cells).containsExactly(32.0, 64.0);
    }

    @Test
    void aCitationNamesItsMethod() {
        assertThat(TableFile.parse("Method N=32 N=64\nPresent 1.2e-3 6.1e-4\nMethod in [12] 4.0e-2 2.2e-2", List.of()))
                .extracting(PaperTable::name)
                .containsExactly("Present", "Method in [12]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "eps 32/10 64/20",
                "eps (32, 10) (64,20)",
                "N/M = 32/10 64/20",
                "N=32, M=10 N=64, M=20",
                "eps N=32 N=64\nM=10 M=20",
                "N 32 64\nM 10 20",
                "Errors for M = 10, 20\neps N=32 N=64",
                "eps (32, 0.1) (64, 0.05)",
                "eps (32, 1/10) (64, 0.1/2)",
                "eps 32/0.1 64/0.05",
                "ε N = 32 N = 64\nΔt = 0.1 Δt = 0.1/2",
                "ε N = 32 64\nτ = 1/10 1/20",
                "N → 32 64\n∆t → 0.1 0.05"
            })
    void headsGiveTheSteps(String head) {
        assertThat(read(head + ROW).sizes())
                .extracting(size -> List.of(size.cells(), size.stepping()))
                .containsExactly(List.of(32.0, 10.0), List.of(64.0, 20.0));
    }

    @Test
    void aHeadKeepsItsCommaInCsv() {
        for (String head :
                List.of("eps,(32, 0.1),(64, 0.05)", "eps,\"(32, 0.1)\",\"(64, 0.05)\"", "eps,\"32,0.1\",\"64,0.05\"")) {
            assertThat(read(head + ROW.replace(' ', ',')).sizes())
                    .extracting(PaperTable.Size::step)
                    .containsExactly(0.1, 0.05);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"uniform", "E^N", "EN,M", "$D^{N}$", "max", "ε-uniform error", "$E_{\\max}^{N,\\Delta t}$"})
    void aLastRowHoldsTheUniformErrors(String label) {
        PaperTable.Row last = read("eps 32 64" + ROW + "\n" + label + " 4.2e-2 2.1e-2\np^N 1.00")
                .rows()
                .get(2);

        assertThat(last.uniform()).isTrue();
        assertThat(last.errors().get(1).value()).isEqualTo(2.1e-2);
        assertThat(last.orders().get(0).value()).isEqualTo(1);
    }

    @Test
    void parametersComeFromLabelsSectionsAndTheCaption() {
        for (String text : List.of(
                "eps mu 32 64\n1e-2 1e-3 4.0e-2 2.0e-2\n1e-5 4.0e-2 2.0e-2",
                "mu,eps,32,64\n1e-3,1e-2,4.0e-2,2.0e-2\n1e-5,,4.0e-2,2.0e-2",
                "eps 32 64\nmu = 1e-3\n1e-2 4.0e-2 2.0e-2\nmu = 1e-5\n1e-2 4.0e-2 2.0e-2")) {
            assertThat(read(text).rows())
                    .extracting(PaperTable.Row::pair)
                    .containsExactly(new Parameters(1e-2, 1e-3), new Parameters(1e-2, 1e-5));
        }
        PaperTable captioned = read("Table 1: errors when ε = 10^{-8}.\nμ 32 64" + ROW);
        assertThat(captioned.captioned()).isEqualTo(new Parameters(1e-8, Double.NaN));
        assertThat(captioned.rows().get(1).pair()).isEqualTo(new Parameters(Double.NaN, 1e-4));
        assertThat(read("Table 1: errors for several values of\nε and μ\nε 32 64" + ROW)
                        .rows()
                        .get(1)
                        .pair())
                .isEqualTo(new Parameters(1e-4, Double.NaN));
        assertThat(read("μ Number of mesh points N\n32 64" + ROW).rows().get(1).pair())
                .isEqualTo(new Parameters(Double.NaN, 1e-4));
        assertThat(read("ε² 32 64" + ROW).rows().get(0).pair().eps()).isEqualTo(0.1);
        assertThat(read("Table 1: errors with M = 2N\neps 32 64" + ROW).hasStepRule())
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "eps 32 64 128/1e-2 4.0e-2 2.0e-2 1.0e-2/1e-4 4.0e-2 2.0e-2 | line 3, cell 1 ('1e-4')",
                "eps 32 64 128/0.1 0.040 0.020 0.010/0.01 0.040 0.020 | line 3, cell 1 ('0.01')",
                "eps,32,64/1e-2,4.0e-2,2.O1e-2 | line 2, cell 3 ('2.O1e-2')",
                "eps,32,64/1e-2,4.0e-2,2.0.1 | line 2, cell 3 ('2.0.1')",
                "eps,32,64/1e-2,4.0e-2,see text | line 2, cell 3 ('see text')",
                "eps,32,64/1e-2,4.0e-2,2.0e-2/1e-4,4.0e-2,? | line 3, cell 3 ('?')",
                "eps,32,64/1e-2,4.0e-2,-2.0e-2 | cannot be negative",
                "eps,32,64/1e-2,4.0e-2,2.0e-2,1.0e-2 | line 2, cell 4 ('1.0e-2')",
                "eps 32 64/1e-2 0.40 0.55 0.21 | may be an error or an order",
                "eps 25 26/1e-2 4.0e-2 2.0e-2 | --n 32,64 or --n 25,26",
                "eps 32 64/20 4.0e-2 2.0e-2 | write it as 2^0",
                "eps 32 64/1e-1 3.0e-2 1.0e-2/1e-2 4.0e-2 2.0e-2/1e-2 5.0e-2 2.0e-2 | line 4, cell 2",
                "N 32 64 128/M 10 20/1e-2 4.0e-2 2.0e-2 1.0e-2 | this line has 2 heads",
                "just words | no table was found",
                "%PDF-1.7 | not text"
            })
    void whatIsAmbiguousIsRefusedWithItsCell(String lines, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(lines.replace('/', '\n')))
                .withMessageContaining(message);
    }

    @Tag("slow")
    @Test
    void aDamagedTableIsReadOrRefusedButNeverCrashes() throws IOException {
        Random random = new Random(14);
        List<String> texts = Stream.concat(layouts(), series())
                .map(layout -> (String) layout.get()[1])
                .toList();
        int refused = 0;
        for (int trial = 0; trial < 3000; trial++) {
            StringBuilder text = new StringBuilder(texts.get(random.nextInt(texts.size())));
            for (int edit = random.nextInt(4); edit >= 0; edit--) {
                String other = texts.get(random.nextInt(texts.size()));
                int from = random.nextInt(other.length() - 6);
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(6), other.substring(from, from + random.nextInt(6)));
            }
            try {
                TableFile.parse(text.toString(), List.of()).forEach(table -> OrderCheck.of(table, 0));
            } catch (IllegalArgumentException refusal) {
                assertThat(refusal).as(text.toString()).isExactlyInstanceOf(IllegalArgumentException.class);
                refused++;
            } catch (RuntimeException crash) {
                throw new AssertionError(text.toString(), crash);
            }
        }
        assertThat(refused).isBetween(300, 2700);
    }
}
