package dev.layerbench.verification.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layerbench.core.mesh.MeshKind;
import dev.layerbench.core.mesh.Rates;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.problem.Problems;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class ReferenceErrorsTest {
    /** The file holds errors from an independent solver. */
    @ParameterizedTest
    @CsvFileSource(resources = "/reference-errors.csv", numLinesToSkip = 1)
    void matchesOnBothKernels(
            String problem,
            String mesh,
            String rates,
            double eps,
            double mu,
            int n,
            int m,
            String estimator,
            double error) {
        for (Kernel kernel : List.of(Kernel.SCALAR, Kernel.VECTOR)) {
            ErrorTable table = Study.of(Problems.builtIn(problem))
                    .withGrid(Grid.of(eps, mu))
                    .withKernel(kernel)
                    .withMesh(MeshKind.valueOf(mesh.toUpperCase(Locale.ROOT).replace('-', '_')))
                    .withRates(Rates.valueOf(rates.toUpperCase(Locale.ROOT)))
                    .table(List.of(new Rung(n, m)));
            assertThat(table.kernel()).isEqualTo(kernel);
            assertThat(table.estimator()).hasToString(estimator);
            assertThat(table.uniform().errors().get(0)).isCloseTo(error, withinPercentage(1e-3));
        }
    }
}
