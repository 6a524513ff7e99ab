package dev.layerbench.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layerbench.core.march.March;
import dev.layerbench.core.march.MaxError;
import dev.layerbench.core.march.Solver;
import dev.layerbench.core.march.TimeScheme;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ManualExampleTest {
    @Test
    void solvesThePapersSecondExample() {
        // manual begins
        double eps = 1e-12;
        double mu = 1e-7;
        Problem problem = Problem.builder()
                .breaks(0.5)
                .endTime(1)
                .diffusion(eps)
                .convection(Field.ofX(x -> -mu * (1 + x * (1 - x))), Field.ofX(x -> mu * (1 + x * (1 - x))))
                .reaction(Field.ofX(x -> 1 + Math.exp(x)))
                .source(Field.of((x, t) -> -2 * (1 + x * x) * t), Field.of((x, t) -> 3 * (1 + x * x) * t))
                .build();
        March march = new Solver(problem).solve(512, 512);
        double atJump = march.value(256);
        double error = MaxError.doubleMesh(march);
        // manual ends
        assertThat(error).isCloseTo(1.7328333e-3, withinPercentage(1e-3));
        assertThat(atJump)
                .isCloseTo(
                        Fixtures.plainMarch(problem, march.mesh(), TimeScheme.CRANK_NICOLSON, 512)[256], within(1e-10));
    }

    @Test
    void theManualShowsThisCode() throws IOException {
        String source = Files.readString(Path.of("src/test/java/dev/layerbench/core/ManualExampleTest.java"));
        String example =
                source.substring(source.indexOf("begins") + "begins".length(), source.indexOf("// manual ends"));
        assertThat(Files.readString(Path.of("../docs/java.md"))).containsIgnoringWhitespaces(example);
    }
}
