package dev.layerbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Systems, time meshes, Caputo derivatives, shifts and implicit meshes through the commands. The claims are model-labelled. */
class ExtensionsTest {
    private static final String FOLDER = "src/test/resources/extensions/";
    private static final String PAIR = FOLDER + "convection-pair.toml --eps1 1e-3 --eps2 1e-2 ";

    @TempDir
    Path folder;

    private static double error(String table) {
        return Run.of(table + " --format json").json().at("/uniform/errors/0").doubleValue();
    }

    /** The errors are from an independent solver. */
    @ParameterizedTest
    @CsvFileSource(resources = "/extensions/errors.csv", numLinesToSkip = 1)
    void givesTheErrorsOfAnIndependentSolver(
            String file, String eps, String mu, int n, Integer m, String flags, double expected) {
        String table = "table " + FOLDER + file + " --eps " + eps + (mu == null ? "" : " --mu " + mu) + " --n " + n
                + (m == null ? "" : " --m " + m) + (flags == null ? "" : " " + flags);

        assertThat(error(table)).isCloseTo(expected, withinPercentage(2e-4));
        if (m == null || mu != null) {
            assertThat(error(table + " --estimator reference")).isCloseTo(expected, withinPercentage(0.1));
        }
    }

    /** On the arc-length mesh the usual upwind row's error wavers with eps and N, which hides its logarithm from the rule. */
    @Tag("slow")
    @ParameterizedTest
    @CsvFileSource(resources = "/extensions/claims.tsv", numLinesToSkip = 1, delimiter = '\t')
    void noVerdictIsWrong(String file, String flags, boolean holds) {
        Run run = Run.of("verify " + FOLDER + file + (flags == null ? "" : " " + flags));

        assertThat(run.exit())
                .as(run.out() + run.err())
                .isIn(holds ? List.of(0) : file.equals("arc-length.toml") ? List.of(1, 3) : List.of(1));
    }

    @Test
    void aSolutionNamesEachUnknownInEveryFormat() {
        String solve = "solve " + PAIR + "--n 16 --m 4 --format ";
        JsonNode level = Run.of(solve + "json").json().at("/levels/0");

        assertThat(level.at("/u/u2/0").doubleValue()).isCloseTo(Math.exp(-1), within(1e-15));
        assertThat(level.at("/u/u1")).hasSize(17);
        for (String format : List.of("text", "csv", "markdown", "latex")) {
            assertThat(Run.of(solve + format).out()).contains("u1", "u2");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "solve " + PAIR + "--n 16 --m 4",
                "table " + PAIR + "--n 16,32",
                "solve caputo-graded --eps 0.1 --n 16 --m 4 --times all"
            })
    void aSavedResultReadsBackWhole(String command) throws IOException {
        Path saved = Files.writeString(
                folder.resolve("saved.json"), Run.of(command + " --format json").out());

        assertThat(Run.of("report --format json", saved).out()).isEqualTo(Files.readString(saved));
        assertThat(Run.of("report --format csv", saved).out())
                .isEqualTo(Run.of(command + " --format csv").out());
    }

    @Test
    void theLevelsOfATimeMeshAreItsOwn() {
        assertThat(Run.of("solve graded-steps --eps 0.1 --n 8 --m 2 --times all --format json")
                        .json()
                        .findValues("levels")
                        .get(0))
                .extracting(level -> level.get("t").doubleValue())
                .containsExactly(0.0, 1.0 / 16, 1.0);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "large-shift",
                "caputo-graded",
                "bakhvalov",
                FOLDER + "arc-length.toml",
                FOLDER + "reaction-pair.toml"
            })
    void aTableOfOurOwnPassesItsAudit(String problem) throws IOException {
        Path printed = Files.writeString(
                folder.resolve("table.md"),
                Run.of("table " + problem + " --eps 1e-3,1e-4 --mu 1e-2 --n 32,64,128 --format markdown")
                        .out());
        Run audit = Run.of("audit " + problem + " --printed", printed);

        assertThat(audit.exit()).as(audit.out() + audit.err()).isZero();
    }
}
