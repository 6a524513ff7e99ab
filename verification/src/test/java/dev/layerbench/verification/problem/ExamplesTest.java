package dev.layerbench.verification.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.layerbench.core.internal.field.ProductField;
import dev.layerbench.core.march.March;
import dev.layerbench.core.march.Method;
import dev.layerbench.core.march.Solver;
import dev.layerbench.core.mesh.MeshKind;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.audit.Audit;
import dev.layerbench.verification.study.Grid;
import dev.layerbench.verification.study.Rung;
import dev.layerbench.verification.study.Solution;
import dev.layerbench.verification.study.Study;
import dev.layerbench.verification.study.Times;
import dev.layerbench.verification.verdict.Claim;
import dev.layerbench.verification.verdict.Verification;
import dev.layerbench.verification.verdict.Verifier;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExamplesTest {
    private static final Path EXAMPLES = Path.of("../examples");

    @Test
    void everyExampleIsBuiltInButTheWrongOneAndThoseOfOutsideSolvers() throws IOException {
        try (Stream<Path> files = Files.walk(EXAMPLES)) {
            assertThat(files.filter(file -> Files.isRegularFile(file) && !file.startsWith(EXAMPLES.resolve("solvers")))
                            .map(file -> file.getFileName().toString().replace(".toml", ""))
                            .filter(name -> !name.equals("wrong-exact")))
                    .containsExactlyInAnyOrderElementsOf(Problems.BUILT_IN);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "example-1",
                "example-2",
                "four-layers",
                "moving-layers",
                "moving-coefficients",
                "outflow-layer",
                "reaction-jump",
                "turning-point"
            })
    void convergesAtTheClaimedOrders(String name) {
        Study study = Study.of(Problems.read(EXAMPLES.resolve(name + ".toml")))
                .withGrid(new Grid(List.of(1.0, 1e-5, 1e-17), List.of(1.0, 1e-17)));
        Verification verification = new Verifier(Claim.PAPER).verify(Audit.asClaimed(List.of(study)));
        verification.assertConfirmed();
        assertThat(verification.warnings()).isEmpty();
    }

    @Test
    void reactionJumpHasItsKnownValues() {
        March march = new Solver(
                        Problems.builtIn("reaction-jump").at(1e-2, 1),
                        Method.GENERAL.withMesh(MeshKind.UNIFORM).withRichardson(true),
                        Kernel.AUTO)
                .solve(8192, 0);
        assertThat(new double[] {march.value(2048), march.value(4096), march.value(6144)})
                .containsExactly(new double[] {0.589871982675, 0.0493262358889, -0.498135415816}, within(1e-7));
    }

    @Test
    void boundaryStepIsSolvedWithAWarning() {
        Solution solution = Study.of(Problems.builtIn("boundary-step"))
                .withGrid(Grid.of(1e-4, 1))
                .solve(new Rung(512, 2048), Times.FINAL, false);
        assertThat(solution.warnings())
                .singleElement()
                .asString()
                .contains("corner x = 0, t = 0: 0 and 50", "orders may not hold");
        double[] u = solution.levels().iterator().next().u();
        for (int node = 0; node <= 512; node++) {
            assertThat(u[node])
                    .isCloseTo(
                            50
                                    * org.apache.commons.numbers.gamma.Erf.value(
                                            solution.nodes().x()[node] / 0.02),
                            within(0.01));
        }
    }

    @Test
    void wrongExactIsRefusedWithThePlaceAndSizeOfTheMiss() {
        assertThatThrownBy(() -> Problems.read(EXAMPLES.resolve("wrong-exact.toml")))
                .hasMessageContainingAll(
                        "wrong-exact.toml:7", "left boundary value by 1.79e-03 at x = -1", "eps = 0.1");
    }

    @Test
    void aFileKeepsTheFastPath() {
        Problem example = Problems.builtIn("example-2").at(1e-4, 1e-2);
        assertThat(example.hasMovingCoefficients()).isFalse();
        assertThat(example.field(Term.SOURCE, 1)).isInstanceOf(ProductField.class);
        assertThat(example.field(Term.INITIAL, 0)).isEqualTo(Field.ZERO);
        assertThat(Problems.builtIn("four-layers")
                        .at(1e-4, 1e-2)
                        .field(Term.SOURCE, 0)
                        .doublesPerPoint())
                .isEqualTo(2);
    }

    @Test
    void marchingAFileAllocatesNothing() {
        ProblemFamily family = Problems.parse(
                "p",
                "equation = 'u_t - (1 + x*t)*u_xx = erf(x - t) + x*sin(t)'\nT = 1\nleft = 't^2'\nright = 0\ninitial = 0");
        March march = new Solver(family.at(1, 1), Method.GENERAL, Kernel.SCALAR).solve(256, 50);
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        for (int run = 0; run < 2000 && least > 0; run++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            march.reset();
            march.run();
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(least).isZero();
    }
}
