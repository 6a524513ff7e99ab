package dev.layerbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables in the field's layouts and measures. They come from a separate solver; which are sound is model-labelled. */
class PrintedTablesTest {
    private static final Path TABLES = Path.of("src/test/resources/tables");

    @TempDir
    Path folder;

    private static Run audit(String table, String flags) {
        return Run.of(
                "audit " + flags + " --printed",
                TABLES.resolve(table),
                TABLES.resolve(table.replaceFirst("\\.\\w+$", ".toml")));
    }

    @Tag("slow")
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        01-finer-mesh.tex | 0 | under the finer:5 estimator
        02-fixed-mesh.txt | 0 | under the fixed:1024 estimator
        03-l2.md | 0 | in the l2 norm, at the nodes
        04-near.csv | 3 | within 2%
        05-two-norms.md | 0 | [L^2 error] 6 of 6
        06-two-methods.tex | 0 | [Hybrid error] 5 of 5
        07-examples.tex | 0 | at the final time only, relative to the solution
        08-flattened.txt | 0 | 20 of 20
        09-blocks-nan.txt | 0 | under the double-mesh estimator
        11-no-claim.tex | 0 | The error is at most C (N^-1*ln(N))
        12-finer-mesh.txt | 1 | with 3 in place of 2
        13-stacked.tex | 1 | only N = 512 differs
        14-two-norms.txt | 1 | [L1 error] 0 of 4 printed orders
        15-blocks-nan.txt | 1 | printed for eps = 0.0625 are the method's for eps = 0.125
        16-plain.csv | 1 | with 1.95 in place of 2
        17-even-points.md | 0 | at 1000 even points
        """)
    void eachTableGetsItsVerdictAndItsCause(String table, int exit, String evidence) {
        Run run = audit(table, "--format json");

        assertThat(run.exit()).as(run.err()).isEqualTo(exit);
        assertThat(run.json().path("findings").toString()).contains(evidence);
    }

    @Test
    void onlyAStatedClaimIsTested() {
        Run unstated = audit("10-from-two.csv", "--eps 0.01 --format json");

        assertThat(unstated.exit()).isZero();
        assertThat(unstated.json().path("claimFitted").asBoolean()).isTrue();
        assertThat(audit("10-from-two.csv", "--eps 0.01 --space-order 3").exit())
                .isEqualTo(1);
    }

    @Test
    void aStatedMeasureIsHeldTo() {
        Run run = audit("10-from-two.csv", "--eps 0.01 --norm l2 --points nodes");

        assertThat(run.exit()).isEqualTo(1);
        assertThat(run.out().replaceAll("\\s+", " ")).contains("another measure than the one stated");
    }

    @ParameterizedTest
    @CsvSource({"'Errors, multiplied by 10^3', 3", "Errors, 1"})
    void aScaleIsNoMistakeIfTheCaptionStatesIt(String caption, int exit) throws IOException {
        Path problem = TABLES.resolve("10-from-two.toml");
        JsonNode errors = Run.of("table --eps 0.01 --n 8..64 --format json", problem)
                .json()
                .at("/rows/0/errors");
        String table = IntStream.range(0, 4)
                .mapToObj(rung -> String.format(
                        Locale.ROOT,
                        "%d %.3f\n",
                        8 << rung,
                        1000 * errors.get(rung).asDouble()))
                .collect(Collectors.joining("", "Table 1: " + caption + "\nN error\n", ""));

        Run run = Run.of(
                "audit --eps 0.01 --format json",
                problem,
                "--printed",
                Files.writeString(folder.resolve("scaled.txt"), table));

        assertThat(run.exit()).as(run.out() + run.err()).isEqualTo(exit);
    }

    @Test
    void aMeasureIsFoundWithoutAHintButNotFromFewDigits() throws IOException {
        String problem = TABLES.resolve("10-from-two.toml").toString();
        JsonNode errors = Run.of(
                        "table --eps 0.01 --n 8..64 --estimator finer:3 --norm l1 --points nodes --format json",
                        problem)
                .json()
                .at("/rows/0/errors");
        IntFunction<String> line = rung -> String.format(
                Locale.ROOT, "%d %.3e\n", 8 << rung, errors.get(rung).asDouble());

        Run whole = Run.of(
                "audit --eps 0.01 --format json",
                problem,
                "--printed",
                Files.writeString(
                        folder.resolve("whole.txt"),
                        IntStream.range(0, 4).mapToObj(line).collect(Collectors.joining("", "N error\n", ""))));
        Run few = Run.of(
                "audit --eps 0.01 --format json",
                problem,
                "--printed",
                Files.writeString(folder.resolve("few.txt"), "N error\n" + line.apply(0)));

        assertThat(whole.exit()).isZero();
        assertThat(whole.json().path("measure").toString()).contains("finer:3", "l1");
        assertThat(few.exit()).as(few.err()).isEqualTo(3);
        assertThat(few.out()).contains("by chance");
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "2, --estimator finer:4 --norm l2 --points nodes, 0, finer:4 estimator",
        "3, --estimator double-mesh, 1, with 3 in place of 2"
    })
    void aTableInTimeIsTracedToItsMeasureOrItsConstant(int constant, String flags, int exit, String evidence)
            throws IOException {
        String text =
                "equation = 'u_t - eps*u_xx + (2 - x^2)*u_x + x*u = 10*t^2*exp(-t)*x*(1 - x)'\nT = 1\nleft = 0\nright = 0\ninitial = 0\n"
                        + "[mesh]\npoints = [0, '1 - min(1/2, %d*eps*ln(N)/0.9)', 1]\n[claim]\nbound = 'ln(N)/N + dt'\n";
        JsonNode rows = Run.of(
                        "table --eps 1e-2,1e-4 --n 16..64 --format json " + flags,
                        Files.writeString(folder.resolve("used.toml"), text.formatted(constant)))
                .json()
                .path("rows");
        StringBuilder table = new StringBuilder("eps N=16 N=32 N=64");
        rows.forEach(row -> {
            table.append("\n").append(row.path("eps").asDouble());
            row.path("errors").forEach(error -> table.append(String.format(Locale.ROOT, " %.4e", error.asDouble())));
        });

        Run run = Run.of(
                "audit --eps 1e-2 --format json",
                Files.writeString(folder.resolve("stated.toml"), text.formatted(2)),
                "--printed",
                Files.writeString(folder.resolve("t.txt"), table));

        assertThat(run.exit()).as(run.err()).isEqualTo(exit);
        assertThat(run.json().at("/findings/1").toString()).contains(evidence);
    }

    @Test
    void wrongCellsAreMarkedInEveryFormat() throws IOException {
        audit("13-stacked.tex", "--eps 1e-3 --out " + folder);
        Function<String, Run> shown = format -> Run.of("report --format " + format, folder.resolve("audit.json"));

        assertThat(shown.apply("json")
                        .json()
                        .at("/tables/1/printed/2/wrongErrors")
                        .toString())
                .isEqualTo("[3]");
        assertThat(shown.apply("csv").out()).contains("Wrong errors: eps = 0.001 at N = 512; eps = 1e-4 at N = 512");
        for (String text : List.of(
                shown.apply("text").out(),
                shown.apply("markdown").out(),
                shown.apply("latex").out(),
                Files.readString(folder.resolve("index.html")))) {
            assertThat(text).containsPattern("\\*\\}?2.34e-4").doesNotContainPattern("\\*\\}?9.4");
        }
    }

    @Test
    void aWidthGivesTheCellsOfTheDomain() throws IOException {
        Path problem = Files.writeString(
                folder.resolve("p.toml"),
                "equation = '-eps*u_xx + u = f'\ndomain = [-1, 1]\nexact = 'sin(3*x)'\nmanufacture = 'f'\n[mesh]\npoints = [-1, 1]\n");
        JsonNode errors =
                Run.of("table --eps 1 --n 16,32 --format json", problem).json().at("/rows/0/errors");
        Path table = Files.writeString(
                folder.resolve("t.txt"),
                String.format(
                        Locale.ROOT,
                        "eps h=1/8 h=1/16\n1 %.3e %.3e\n",
                        errors.get(0).asDouble(),
                        errors.get(1).asDouble()));

        Run run = Run.of("audit --eps 1 --format json", problem, "--printed", table);

        assertThat(run.exit()).isZero();
        assertThat(run.json().at("/tables/0/sizes").findValuesAsText("n")).containsExactly("16", "32");
    }
}
