package dev.layerbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.layerbench.core.march.March;
import dev.layerbench.core.march.Method;
import dev.layerbench.core.march.Solver;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.problem.ProblemFamily;
import dev.layerbench.verification.problem.Problems;
import dev.layerbench.verification.study.ErrorTable;
import dev.layerbench.verification.study.Estimator;
import dev.layerbench.verification.study.Grid;
import dev.layerbench.verification.study.Rung;
import dev.layerbench.verification.study.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AuditCommandTest {
    private static final String STEADY = "../examples/solvers/convection-diffusion.toml";
    private static final List<Double> EPS = List.of(1e-2, 1e-5);
    private static final List<Integer> CELLS = List.of(32, 64, 128);

    @TempDir
    Path folder;

    private static ErrorTable computed(Estimator estimator, int... cells) {
        return Study.of(Problems.find(STEADY))
                .withGrid(new Grid(EPS, List.of(1.0)))
                .withEstimator(estimator)
                .table(Rung.square(cells));
    }

    private Path printed(ToDoubleBiFunction<Integer, Integer> error) throws IOException {
        StringBuilder text = new StringBuilder("eps N=32 N=64 N=128\n");
        for (int row = 0; row < EPS.size(); row++) {
            text.append(EPS.get(row));
            for (int column = 0; column < CELLS.size(); column++) {
                text.append(String.format(Locale.ROOT, " %.3e", error.applyAsDouble(row, column)));
            }
            text.append('\n');
        }
        return Files.writeString(folder.resolve("table.txt"), text);
    }

    private static JsonNode finding(Run run, String id) {
        return StreamSupport.stream(run.json().path("findings").spliterator(), false)
                .filter(finding -> finding.path("id").asText().equals(id))
                .findFirst()
                .orElseThrow();
    }

    private static Run audit(String problem, Path table, String more) {
        // A short ladder of parameters keeps the claim's search small.
        return Run.of("audit " + problem + " --format json --eps 1e-2 " + more + " --printed", table);
    }

    @ParameterizedTest
    @ValueSource(strings = {"text", "markdown", "csv", "latex", "json"})
    void ourOwnTablesAreReadInEveryFormat(String format) throws IOException {
        Path table = Files.writeString(
                folder.resolve("own"),
                Run.of("table example-2 --eps 1e-4,1e-8 --mu 1e-6 --n 32,64 --m 4,16 --format " + format)
                        .out());

        Run run = Run.of("audit --format json --printed", table);

        assertThat(run.exit()).as(run.err()).isZero();
        JsonNode understood = run.json().path("tables").path(0);
        assertThat(understood.path("sizes").findValuesAsText("m")).containsExactly("4", "16");
        assertThat(understood.at("/printed/1/eps").asDouble()).isEqualTo(1e-8);
        assertThat(understood.at("/printed/1/mu").asDouble()).isEqualTo(1e-6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"REFERENCE", "DOUBLE_MESH", "INTERPOLATED"})
    void aTrueTableIsConfirmedAndItsEstimatorNamed(Estimator estimator) throws IOException {
        ErrorTable truth = computed(estimator, 32, 64, 128);

        Run run = audit(
                STEADY, printed((row, column) -> truth.rows().get(row).errors().get(column)), "");

        assertThat(run.exit()).as(run.out()).isZero();
        assertThat(finding(run, "table").toString()).contains("confirmed", "6 of 6", "the " + estimator + " estimator");
        assertThat(finding(run, "claim").path("verdict").asText()).isEqualTo("confirmed");
    }

    @Test
    void aWrongTableIsRefutedWithItsSimpleCause() throws IOException {
        ErrorTable truth = computed(Estimator.DOUBLE_MESH, 32, 64, 128, 256);
        ToDoubleBiFunction<Integer, Integer> error =
                (row, column) -> truth.rows().get(row).errors().get(column);
        Map<String, ToDoubleBiFunction<Integer, Integer>> tables = Map.of(
                "is 0.8 times the computed", (row, column) -> 0.8 * error.applyAsDouble(row, column),
                "the column to its right", (row, column) -> error.applyAsDouble(row, column + 1),
                "At eps = 1e-5, N = 64",
                        (row, column) -> error.applyAsDouble(row, column) * (row == 1 && column == 1 ? 1.2 : 1),
                "the power of ten does not",
                        (row, column) -> error.applyAsDouble(row, column) * (row == 0 && column == 2 ? 10 : 1));

        for (Map.Entry<String, ToDoubleBiFunction<Integer, Integer>> table : tables.entrySet()) {
            Run run = audit(STEADY, printed(table.getValue()), "");

            assertThat(run.exit()).isEqualTo(1);
            assertThat(finding(run, "table").toString()).contains("refuted", table.getKey(), "double-mesh");
        }
        assertThat(finding(audit(STEADY, printed(error), "--estimator reference"), "table")
                        .toString())
                .contains("refuted", "another estimator");
    }

    @Test
    void errorsAtTheFinalTimeAloneAreRecognised() throws IOException {
        Path problem = Files.writeString(
                folder.resolve("decay.toml"),
                "equation = \"u_t - eps*u_xx + 4*u = f\"\nT = 1\nmanufacture = \"f\"\nexact = \"exp(-4*t)*sin(pi*x)\"\n");
        ProblemFamily family = Problems.read(problem);
        Path table = printed((row, column) -> {
            int cells = CELLS.get(column);

            March march =
                    new Solver(family.at(EPS.get(row), Double.NaN), Method.GENERAL, Kernel.SCALAR).solve(cells, cells);
            return IntStream.rangeClosed(0, cells)
                    .mapToDouble(node -> Math.abs(march.value(node)
                            - Math.exp(-4) * Math.sin(Math.PI * march.mesh().x(node))))
                    .max()
                    .orElseThrow();
        });

        assertThat(finding(audit(problem.toString(), table, ""), "table").toString())
                .contains("confirmed", "at the final time only", "M = N");
    }

    @Test
    void aSavedAuditIsShownAgain() throws IOException {
        Path table = Files.writeString(folder.resolve("a <b>.csv"), "eps,32,64\n1e-2,4.00e-2,2.00e-2\nrate,1.50,\n");

        Run run = Run.of("audit --printed", table, "--out", folder.resolve("out"));

        assertThat(run.exit()).isEqualTo(1);
        assertThat(run.out()).contains("as it was understood", "prints the order 1.5 where its errors give 0.99");
        assertThat(Run.of("report", folder.resolve("out/audit.json"), "--format", "text")
                        .out())
                .isEqualTo(run.out());
    }

    @Test
    void whatTheTableLeavesOutIsAskedFor() throws IOException {
        Path table = printed((row, column) -> 0.1 / (1 << column));

        assertThat(Run.of("audit example-1 --printed", table).err()).contains("gives no mu", "--mu");
        assertThat(Run.of("audit example-1").err()).contains("--printed is missing");
        assertThat(Run.of("audit --mesh shishkin").err()).contains("--mesh needs a PROBLEM");
    }
}
