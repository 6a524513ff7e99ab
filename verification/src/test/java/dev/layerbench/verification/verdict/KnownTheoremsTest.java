package dev.layerbench.verification.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layerbench.core.mesh.MeshKind;
import dev.layerbench.verification.problem.Problems;
import dev.layerbench.verification.study.Grid;
import dev.layerbench.verification.study.Norm;
import dev.layerbench.verification.study.Regime;
import dev.layerbench.verification.study.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class KnownTheoremsTest {
    private static final Path METHODS = Path.of("src/test/resources/methods");

    private static Study study(String name) {
        return Study.of(Problems.read(METHODS.resolve(name + ".toml")));
    }

    @ParameterizedTest
    @CsvSource({
        "upwind-shishkin, ln(N)/N, NODES, CONFIRMED",
        "upwind-shishkin, 1/N, NODES, REFUTED",
        "central-shishkin, (ln(N)/N)^2, NODES, CONFIRMED",
        "central-shishkin, ln(N)/N^2, NODES, REFUTED",
        "ilin-uniform, 1/N, NODES, CONFIRMED",
        "ilin-uniform, 1/N, EVERYWHERE, REFUTED",
        "hybrid-parabolic, (ln(N)/N)^2 + dt, NODES, CONFIRMED"
    })
    void getTheirKnownVerdicts(String name, String bound, Norm norm, Verdict verdict) {
        assertThat(new Verifier(Claim.of(bound))
                        .verify(study(name).withNorm(norm))
                        .verdict())
                .isEqualTo(verdict);
    }

    @Test
    void theShishkinMeshHasItsLogarithmOnTheEdgeOfCaseOneToo() {
        Study study = Study.of(Problems.builtIn("moving-layers"))
                .withMesh(MeshKind.SHISHKIN)
                .withRegime(Regime.CASE_I);
        assertThat(new Verifier(Claim.of("ln(N)/N + dt^2"))
                        .check(study, Direction.SPACE)
                        .verdict())
                .isEqualTo(Verdict.CONFIRMED);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"four-layers", "moving-layers"})
    void andTheBoundThatFitsHasThatLogarithm(String problem) {
        Study study = Study.of(Problems.builtIn(problem)).withMesh(MeshKind.SHISHKIN);
        assertThat(new Verifier(new Claim(1, 2))
                        .verify(study)
                        .conclusions()
                        .get(0)
                        .fit())
                .isEqualTo("N^-1*ln(N) + M^-2");
    }

    /** The error from the outer layer, of width mu, covers that from the inner one until the mesh resolves it. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"1e-3, N^-0.3", "1e-4, N^-0.3", "1e-4, 1/N", "1e-5, N^-0.3"})
    void aUniformMeshHasNoUniformOrderAtOneValueOfMuEither(double mu, String bound) {
        Study study = Study.of(Problems.builtIn("four-layers"))
                .withMesh(MeshKind.UNIFORM)
                .withRegime(Regime.CASE_II);
        assertThat(new Verifier(Claim.of(bound + " + dt^2"))
                        .check(study.withGrid(new Grid(study.grid().eps(), List.of(mu))), Direction.SPACE)
                        .verdict())
                .isEqualTo(Verdict.REFUTED);
    }

    @Test
    void aMisprintedRowIsCaughtWithoutItsExactSolution() throws IOException {
        String text = Files.readString(METHODS.resolve("misprinted-row.toml")).replaceAll("(?m)^exact.*$", "");
        Conclusion conclusion = new Verifier()
                .verify(Study.of(Problems.parse("p", text)))
                .conclusions()
                .get(0);
        assertThat(conclusion.verdict()).isEqualTo(Verdict.REFUTED);
        assertThat(conclusion.witness().advice()).contains("converges to another function");
    }

    static Stream<Path> examples() throws IOException {
        try (Stream<Path> methods = Files.list(Path.of("../examples/methods"));
                Stream<Path> equations = Files.list(Path.of("../examples/equations"))) {
            return Stream.concat(methods, equations).sorted().toList().stream();
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("examples")
    void eachExampleMeetsItsClaim(Path file) {
        new Verifier().verify(Study.of(Problems.read(file))).assertConfirmed();
    }
}
