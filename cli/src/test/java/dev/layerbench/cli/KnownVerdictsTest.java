package dev.layerbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Claims whose truth is known. The labels are model-labelled, each with its reason; cash06 is from J. Cash's test set, and pdex3 from MATLAB's examples. */
class KnownVerdictsTest {
    private static final Path FOLDER = Path.of("src/test/resources/verdicts");

    /** One of each kind of mistake. */
    private static final Set<String> QUICK = Set.of(
            "grow-1-over-eps.toml ",
            "spike.toml ",
            "cd.toml --mesh shishkin --space-order 0.95",
            "cd-noexact.toml --mesh uniform --eps 1e-10..1e-16",
            "cusp09.toml ",
            "par-heat-mode10.toml ",
            "par-heat-T1.toml --m 128..1024",
            "example-2-short.toml --eps 1e-16 --mu 1",
            "cv-central-even.toml --claim '(h/eps)^2'",
            "root-diffusion-even.toml --claim 'N^-1'",
            "central-shishkin-short.toml --claim '(ln(N)/N)^2'",
            "wavy-weak-rd.toml --claim 'N^-1.1'");

    /** A row of cases.tsv. Its verdict is stored, so that a change to the rule shows in that file. */
    private record Known(String file, String flags, boolean holds, String verdict, String why) {
        @Override
        public String toString() {
            return file + " " + flags;
        }
    }

    private static Stream<Known> all() throws IOException {
        return Files.readAllLines(FOLDER.resolve("cases.tsv")).stream()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .map(row -> new Known(row[0], row[1], Boolean.parseBoolean(row[2]), row[3], row[4]));
    }

    static List<Known> quick() throws IOException {
        List<Known> quick =
                all().filter(known -> QUICK.contains(known.toString())).toList();
        assertThat(quick).hasSameSizeAs(QUICK);
        return quick;
    }

    static Stream<Known> rest() throws IOException {
        return all().filter(known -> !QUICK.contains(known.toString()));
    }

    @Test
    void noStoredVerdictIsWrongAndFewAreOpen() throws IOException {
        assertThat(all()).noneMatch(known -> known.verdict.equals(known.holds ? "refuted" : "confirmed"));
        assertThat(all().filter(known -> known.verdict.equals("inconclusive"))).hasSizeLessThanOrEqualTo(2);
    }

    /** Returns the conclusion, after checking the verdict and any witness. */
    private static JsonNode verify(Known known) {
        Run run = Run.typed("verify " + FOLDER.resolve(known.file) + " --format json " + known.flags);
        assertThat(run.exit())
                .as(known.why + "; " + run.err())
                .isEqualTo(
                        Map.of("confirmed", 0, "refuted", 1, "inconclusive", 3).get(known.verdict));
        JsonNode conclusion = run.json().at("/conclusions/0");
        if (run.exit() == 1) {
            checkWitness(conclusion);
        }
        return conclusion;
    }

    @ParameterizedTest
    @MethodSource("quick")
    void oneOfEachKindKeepsItsVerdict(Known known) {
        verify(known);
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("rest")
    void soDoTheRestAndTheBoundThatFitsIsConfirmed(Known known) {
        JsonNode conclusion = verify(known);
        if (!known.holds && conclusion.hasNonNull("fit")) {
            String flags = known.flags.replaceAll("--(claim|space-order|time-order) ('[^']*'|\\S+)", "");
            String fit = conclusion.path("fit").asText();
            verify(new Known(known.file, flags + " --claim '" + fit + "'", true, "confirmed", fit));
        }
    }

    /** The ratios grow, unless the reason says that they have yet to; and the command prints the same errors. */
    private static void checkWitness(JsonNode conclusion) {
        JsonNode witness = conclusion.path("witness");
        List<Double> ratios = witness.path("samples").findValues("ratio").stream()
                .map(JsonNode::asDouble)
                .toList();
        assertThat(ratios).hasSizeGreaterThanOrEqualTo(3).doesNotHaveDuplicates();
        if (!conclusion.path("reason").asText().contains("outgrows the bound in the end")) {
            assertThat(ratios).isSorted();
        }
        JsonNode table = Run.typed(witness.path("command").asText().replace("layerbench ", "") + " --format json")
                .json();
        for (JsonNode sample : witness.path("samples")) {
            int rung = IntStream.range(0, table.path("n").size())
                    .filter(index -> table.path("n").get(index).equals(sample.path("n"))
                            && table.path("m").get(index).equals(sample.path("m")))
                    .findFirst()
                    .orElseThrow();
            assertThat(table.path("rows"))
                    .filteredOn(row -> row.path("eps").equals(sample.path("eps"))
                            && row.path("mu").equals(sample.path("mu")))
                    .singleElement()
                    .satisfies(row -> assertThat(row.path("errors").get(rung).asDouble())
                            .isCloseTo(sample.path("error").asDouble(), withinPercentage(1)));
        }
    }

    @Test
    void aRefutationSaysWhereTheErrorSitsAndWhatFits() {
        assertThat(Run.of("verify " + FOLDER.resolve("cash06.toml") + " --n 64..4096")
                        .out())
                .contains("near x = 0, where there is no break", "add that point to breaks", "layerbench table");
        assertThat(Run.of("verify " + FOLDER.resolve("cd.toml") + " --mesh shishkin --n 64..16384")
                        .out())
                .contains("The simplest bound that fits is N^-1*ln(N).");
        assertThat(Run.of("verify outflow-layer --mesh uniform --n 64..4096 --m 8..64")
                        .out())
                .contains("in a layer that this mesh does not resolve");
    }

    @Test
    void aConfirmationSaysWhatItCoversAndWhatItRestsOn() {
        String command = "verify " + FOLDER.resolve("rd.toml") + " --claim N^-2 --eps 1e-2..1e-4 --n 64..4096";
        assertThat(Run.of(command).out())
                .contains("confirmed", "eps from 1e-2 to 1e-4, N up to 4096", "reference solver");
        assertThat(Run.of(command + " --estimator double-mesh").out()).contains("rests on a double mesh");
    }

    @Test
    void theSummaryHasOneConstantAndTheOrdersOfThePathThatDecided() {
        String classical = "verify " + FOLDER.resolve("cd-central-even.toml") + " --claim (h/eps)^2";
        assertThat(Run.of(classical).out())
                .containsOnlyOnce("C = ")
                .contains("with C = 0.035", "The simplest bound that fits is (h/eps)^2.");
        JsonNode path = Run.of("verify " + FOLDER.resolve("cd-upwind-even.toml")
                        + " --claim (h/eps)^1.1 --n 64..16384 --format json")
                .json()
                .at("/checks/0/path");
        assertThat(path.path("bound").asDouble()).isCloseTo(1.1, within(1e-9));
        assertThat(path.path("error").asDouble()).isCloseTo(1, within(0.01));
    }

    @Tag("slow")
    @Test
    void aTableWhoseOrderWouldContradictTheVerdictIsExplained() {
        Run run = Run.typed(
                "verify " + FOLDER.resolve("both-cv.toml") + " --claim '(ln(N)/N)^2 + dt^2' --assume 'eps <= 1/N'");
        assertThat(run.out())
                .containsPattern("time +2 +- .* 2.000 +1.9\\d+ +confirmed")
                .contains("has the order 1.098", "no test of the claim");
    }

    @Test
    void aCellMustBeOneOfTheMeshs() {
        String table = "table " + FOLDER.resolve("rd.toml") + " --eps 1e-4 --n 64,128 --cell ";
        assertThat(Run.of(table + "64").err()).contains("there is no cell 64 for N = 64", "from 0 to 63");
        assertThat(Run.of(table + "1,2,3").err()).contains("3 cells are given for 2 values of N");
    }

    @Test
    void aCaseNeedsThePapersClass() {
        assertThat(Run.of("verify outflow-layer --case i").err()).contains("outside the paper's class");
        assertThat(Run.of("table example-2 --eps 1e-16 --mu 1 --case i").err()).contains("none of these values");
    }
}
