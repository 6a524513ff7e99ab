package dev.layerbench.verification.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layerbench.verification.problem.Problems;
import dev.layerbench.verification.study.Answer;
import dev.layerbench.verification.study.Grid;
import dev.layerbench.verification.study.OutsideSolver;
import dev.layerbench.verification.study.Study;
import dev.layerbench.verification.verdict.Verdict;
import dev.layerbench.verification.verdict.Verifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The search for a measure, on an outside solver whose meshes nest for only some parameters. */
class OutsideTableTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"1, CONFIRMED", "1.5, REFUTED"})
    void eachAnswerIsAskedForOnceAndHeldToEveryMeasureThatApplies(double distortion, Verdict verdict)
            throws IOException {
        List<List<Number>> asked = Collections.synchronizedList(new ArrayList<>());
        OutsideSolver interpolant = (eps, mu, n, m) -> {
            asked.add(List.of(eps, n));
            double[] x = IntStream.rangeClosed(0, n)
                    .mapToDouble(node -> eps < 1 && node == 1 && n > 16 ? 0.999 / n : (double) node / n)
                    .toArray();
            return Answer.values(x, Arrays.stream(x).map(at -> at * (1 - at)).toArray());
        };
        Study study = Study.of(Problems.parse("p", "equation = '-eps*u_xx = 2*eps'\nleft = 0\nright = 0"))
                .withSolver(interpolant)
                .withGrid(Grid.of(1, 1));
        // The interpolant of a parabola is off by h^2/6 in the mean.
        String row = IntStream.of(4, 8, 16)
                .mapToObj(n -> String.format(Locale.ROOT, " %.3e", (n == 8 ? distortion : 1) / (6.0 * n * n)))
                .collect(Collectors.joining());
        Path table = Files.writeString(folder.resolve("t.txt"), "eps N=4 N=8 N=16\n1" + row + "\n0.1" + row);

        Audit audit = PrintedAudit.read(table)
                .against(study, new Verifier().withLadders(List.of(32, 64), List.of()), List.of());

        assertThat(audit.findings().get(1).verdict())
                .as(audit.findings().toString())
                .isEqualTo(verdict);
        assertThat(asked).filteredOn(request -> request.get(0).equals(0.1)).doesNotHaveDuplicates();
    }
}
