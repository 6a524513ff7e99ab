package dev.layerbench.verification.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.printed.PaperTable;
import dev.layerbench.verification.internal.printed.TableFile;
import dev.layerbench.verification.problem.Problems;
import dev.layerbench.verification.study.Grid;
import dev.layerbench.verification.study.Progress;
import dev.layerbench.verification.study.Rung;
import dev.layerbench.verification.study.Series;
import dev.layerbench.verification.study.Study;
import dev.layerbench.verification.verdict.Verdict;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class AuditTest {
    @Tag("slow")
    @Test
    void findsWhatHoldsAndWhatDoesNot() {
        Audit audit = Audit.run(
                new Grid(List.of(1e-4, 1e-6, 1e-12), List.of(1.0, 1e-3, 1e-8)), Kernel.AUTO, 2, Progress.NONE);
        Map<Verdict, List<String>> ids = audit.findings().stream()
                .collect(Collectors.groupingBy(
                        Audit.Finding::verdict, Collectors.mapping(Audit.Finding::id, Collectors.toList())));
        assertThat(ids.get(Verdict.REFUTED))
                .containsExactly(
                        "case-ii-printed",
                        "case-ii-corrected",
                        "case-ii-time-fine-mesh",
                        "table-1",
                        "table-2",
                        "printed-orders");
        assertThat(ids.get(Verdict.CONFIRMED)).hasSize(8);
        assertThat(audit.tables())
                .hasSize(2)
                .allMatch(table ->
                        table.printed().size() == 11 && table.computed().rows().size() == 11);
        assertThat(audit.tables().get(1).computed().rows().get(10).errors().get(0))
                .isCloseTo(2.1100850e-2, withinPercentage(1e-3));
    }

    @Test
    void aTableThatMatchedWouldBeConfirmed() {
        Study study = Study.of(Problems.builtIn("example-1")).withGrid(Grid.of(1e-8, 1e-6));
        Series same = study.table(Rung.square(64, 128, 256, 512)).uniform();
        Function<List<Double>, String> row =
                numbers -> numbers.stream().map(String::valueOf).collect(Collectors.joining(" "));
        PaperTable table = TableFile.parse(
                        "mu 64 128 256 512\n1e-6 " + row.apply(same.errors()) + "\norder " + row.apply(same.orders()),
                        List.of())
                .get(0);

        assertThat(TableFindings.of(List.of(table), number -> study).findings())
                .extracting(Audit.Finding::verdict)
                .containsOnly(Verdict.CONFIRMED);
    }

    @Test
    void theMatrixChecksCanFail() {
        double[][] central = {{0, 1, 0}, {-3, 0, 1}, {-3, 0, 1}, {0, 1, 0}};
        assertThat(MatrixFindings.isMMatrix(central)).isFalse();
        assertThat(MatrixFindings.leastEntryOfInverse(central)).isNegative();
        assertThat(MatrixFindings.isMMatrix(new double[][] {{0, 1, 0}, {0, 0, -1}, {-1, 0, 0}}))
                .isFalse();
        assertThat(MatrixFindings.isMMatrix(new double[][] {{0, 0, -1}, {-1, 0, -1}, {0, 1, 0}}))
                .isTrue();
    }
}
