package dev.layerbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Finite elements through the commands. The claims are model-labelled. */
class ElementsTest {
    private static final String FOLDER = "src/test/resources/elements/";
    private static final String PLAIN = "equation = \"-eps*u_xx + u_x + u = 1\"\nleft = 0\nright = 0\n";

    @TempDir
    Path folder;

    private static double error(String table, Object... more) {
        return Run.of(table.replaceFirst(" ", " --format json "), more)
                .json()
                .at("/uniform/errors/0")
                .doubleValue();
    }

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("p.toml"), text);
    }

    /** The errors are from two independent solvers; those with ten digits from one that works with fifty. */
    @ParameterizedTest
    @CsvFileSource(resources = "/elements/errors.csv", numLinesToSkip = 1)
    void givesTheErrorsOfAnIndependentSolver(
            String file, String eps, String mu, int n, Integer m, String flags, double expected) {
        assertThat(error("table " + FOLDER + file + " --eps " + eps + " --n " + n + (m == null ? "" : " --m " + m) + " "
                        + (flags == null ? "" : flags)))
                .isCloseTo(expected, withinPercentage(1e-4));
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvFileSource(resources = "/elements/claims.tsv", numLinesToSkip = 1, delimiter = '\t')
    void decidesEachClaimForEachDegree(String problem, String flags, boolean holds) {
        Run run = Run.of("verify " + (problem.endsWith(".toml") ? FOLDER : "") + problem + " --format json "
                + (flags == null ? "" : flags));

        assertThat(run.json().path("conclusions"))
                .hasSize(flags != null && flags.contains("1..4") ? 4 : 1)
                .allSatisfy(each -> assertThat(each.path("verdict").asText())
                        .as(each.path("problem") + ": " + each.path("reason"))
                        .isEqualTo(holds ? "confirmed" : "refuted"));
    }

    @Test
    void aShortTransitionShowsInOneCellsNormAndTheCommandPrintsThat() {
        JsonNode witness = Run.of("verify " + FOLDER + "short-transition.toml --degree 4 --eps 1e-8 --format json")
                .json()
                .at("/conclusions/0/witness");
        String command = witness.path("command").asText();

        assertThat(command).contains("--degree 4", "--cell");
        assertThat(Run.typed(command.replace("layerbench ", "") + " --format json")
                        .json()
                        .at("/uniform/errors/0")
                        .doubleValue())
                .isCloseTo(witness.at("/samples/0/error").doubleValue(), withinPercentage(1e-6));
    }

    @Test
    void eachDegreeHasItsOwnMeshAndBound() {
        assertThat(Run.of("verify galerkin-shishkin --degree 3,4 --eps 1e-6").out())
                .contains("galerkin-shishkin of degree 3: confirmed", "fits is N^-3*ln(N)^3", "fits is N^-4*ln(N)^4");
        assertThat(Run.of("table galerkin-shishkin --degree 3,4").err()).contains("only verify takes more than one");
    }

    @Test
    void aNameThatTheFileDefinesIsNotTheDegree() throws IOException {
        Path file = file(PLAIN + "[scheme]\nspace = \"galerkin\"\ndegree = 2\n[where]\np = 3");

        assertThat(Run.of("verify --eps 1 --mesh uniform --norm energy --claim N^-k", file)
                        .exit())
                .isZero();
        assertThat(Run.of("verify --eps 1 --mesh uniform --norm energy --claim N^-p", file)
                        .exit())
                .isOne();
        assertThat(Run.of("verify upwind-shishkin --claim N^-p").err()).contains("unknown name 'p'");
        assertThat(Run.of("table --eps 1 --norm integral(k*e_x^2)", file).err()).contains("unknown name 'k'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e-2", "1e-16"})
    void theLargestErrorAnywhereIsTheTopOfALobe(String eps) {
        // The layers' cells are the same share of eps for both values, and even points resolve the wider one.
        assertThat(error("table balanced-norm --degree 4 --n 32 --norm everywhere --eps " + eps))
                .isCloseTo(
                        error("table balanced-norm --degree 4 --n 32 --norm nodes --points even:200001 --eps 1e-2"),
                        withinPercentage(eps.equals("1e-2") ? 1e-3 : 1));
    }

    @Test
    void aProbeFromAfarDoesNotFallIntoAThinLayer() {
        String table = "table balanced-norm --scheme central --n 64 --norm everywhere --eps ";

        assertThat(error(table + "1e-32")).isCloseTo(error(table + "1e-8"), withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"reference", "finer:8", "fixed:1024"})
    void everyEstimatorSeesThePolynomials(String estimator) {
        String table = "table galerkin-shishkin --degree 3 --n 32 --eps 1e-12 --estimator ";

        assertThat(error(table + estimator)).isCloseTo(error(table + "exact"), withinPercentage(0.1));
    }

    @Test
    void deltaMaySwitchAtTheTransitionPointOfAnyLayer() throws IOException {
        String text = Files.readString(Path.of(FOLDER, "sdfem-convection.toml"));
        String table = "table --eps 1e-20 --n 32 --norm energy --estimator double-mesh";
        double byIndex = error(table, file(text));

        assertThat(error(
                        table,
                        file(text.replace("\"1 - min(1/2, 1.5*eps*ln(N))\"", "\"1 - tau\"")
                                        .replace("i <= N/2", "x < 1 - tau")
                                + "tau = \"min(1/2, 1.5*eps*ln(N))\"")))
                .isEqualTo(byIndex);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "space = \"galerkin\";degree = 3;quadrature = 2 | | p.toml:7 | too few for elements of degree 3",
                "space = \"galerkin\";quadrature = 1 | --degree 2 | p.toml:6 | too few for elements of degree 2",
                "space = \"galerkin\";quadrature = 11 | | p.toml:6 | from the degree to 10",
                "space = \"galerkin\";quadrature = \"simpson\" | | p.toml:6 | it must be lobatto",
                "space = \"galerkin\";degree = 5 | | p.toml:6 | from 1 to 4",
                "space = \"galerkin\";degree = 1.5 | | p.toml:6 | a whole number",
                "space = \"galerkin\" | --degree 3 --quadrature 2 | degree 3 | too few",
                "space = \"sdfem\" | | p.toml:5 | sdfem needs its weight",
                "space = \"central\" | --scheme sdfem | p.toml:5 | delta = ",
                "space = \"sdfem\";delta = \"h*t\" | | p.toml:6 | may not depend on t",
                "space = \"sdfem\";delta = \"h*(x - 0.5)\" | | p.toml:6 | not negative"
            })
    void aSchemeThatMakesNoSenseIsRefused(String keys, String flags, String place, String cause) throws IOException {
        Run run = Run.of(
                "table --eps 0.1 --n 8 " + (flags == null ? "" : flags),
                file(PLAIN + "[scheme]\n" + keys.replace(';', '\n')));

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(place, cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "-k*u_xx + u = 1 | breaks = [0.5] | galerkin | p.toml:1 | does not give the jump of the flux",
                "-(k*u_x)_x + u = 1 | breaks = [0.5];interface = \"jump(u_x) = 1\" | galerkin | p.toml:5 | does not give the jump of the flux",
                "-eps*(1 + u_x^2)*u_xx + u = 1 | breaks = [0.5] | galerkin | p.toml:1 | depends on a slope",
                "-eps*u_xx + (2 + u)*u_x = 1 | breaks = [0.5] | sdfem | p.toml:1 | sdfem needs a known one"
            })
    void soIsAnEquationThatItIsNotDefinedFor(String equation, String more, String scheme, String place, String cause)
            throws IOException {
        Path file = file("equation = \"" + equation + "\"\nleft = 0\nright = 0\n" + more.replace(';', '\n')
                + "\n[scheme]\nspace = \"" + scheme + "\"\ndelta = \"h\"\n[where]\nk = [\"eps\", \"2*eps\"]");
        Run run = Run.of("verify --eps 0.1", file);

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(place, cause);
        assertThat(Run.of("table --eps 0.1 --n 16 --scheme upwind", file).exit())
                .isZero();
    }

    @Test
    void aDifferenceSchemeIgnoresTheKeysOfElements() throws IOException {
        double plain = error("table --eps 0.1 --n 16", file(PLAIN));
        Path file = file(PLAIN + "[scheme]\ndegree = 3\nquadrature = 1\ndelta = \"h\"");

        assertThat(error("table --eps 0.1 --n 16", file)).isEqualTo(plain);
        assertThat(Run.of("table --eps 0.1 --n 16 --format json", file).out())
                .doesNotContain("\"degree\"", "\"quadrature\"", "\"delta\"", "elements\"");
    }

    @Test
    void aSolutionHasItsValuesAtTheLobattoPoints() {
        JsonNode solution = Run.of("solve balanced-norm --eps 1 --n 4 --degree 3 --format json")
                .json();

        assertThat(solution.at("/method/space").asText()).isEqualTo("galerkin");
        assertThat(solution.path("degree").asInt()).isEqualTo(3);
        assertThat(solution.at("/levels/0/u")).hasSize(13);
        assertThat(solution.at("/nodes/x/1").doubleValue())
                .isCloseTo((1 - Math.sqrt(0.2)) / 8, withinPercentage(1e-12));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "solve streamline-diffusion --eps 1e-3 --n 8",
                "solve " + FOLDER + "stabilised-system.toml --eps 0.1 --n 8 --degree 2",
                "table galerkin-graded --eps 1e-3 --n 8,16 --quadrature lobatto",
                "verify balanced-norm --eps 1e-3 --degree 4"
            })
    void aSavedResultReadsBackWhole(String command) throws IOException {
        Path saved = Files.writeString(
                folder.resolve("saved.json"), Run.of(command + " --format json").out());

        assertThat(Run.of("report --format json", saved).out()).isEqualTo(Files.readString(saved));
        assertThat(Run.of("report --format markdown", saved).out())
                .isEqualTo(Run.of(command + " --format markdown").out());
    }

    @Test
    void thePageDrawsThePolynomialsAndComparesByUnknowns() throws IOException {
        String table = "table balanced-norm --eps 1e-3 --n 16,32 --out ";
        Run.of(table, folder.resolve("a"));
        Run.of(table, folder.resolve("b"), "--scheme", "central");
        Run.of("report --out", folder.resolve("c"), folder.resolve("a/table.json"), folder.resolve("b/table.json"));

        assertThat(Files.readString(folder.resolve("a/index.html"))).contains("between the nodes", "N^2 x error");
        assertThat(Files.readString(folder.resolve("c/index.html")))
                .contains("Error against unknowns", "\"x\":[33,65]", "\"x\":[17,33]");
    }

    @Test
    void aTableOfOurOwnPassesItsAudit() throws IOException {
        String study = " galerkin-shishkin --degree 3 --eps 1e-4,1e-6 ";
        Path printed = Files.writeString(
                folder.resolve("table.md"),
                Run.of("table" + study + "--n 16..64 --norm l2 --format markdown")
                        .out());
        Run audit = Run.of("audit" + study + "--printed", printed);

        assertThat(audit.exit()).as(audit.out() + audit.err()).isZero();
        assertThat(audit.out()).contains("l2");
    }

    private Run answering(String answer, String flags) throws IOException {
        Path script =
                Files.writeString(folder.resolve("solver.sh"), "while read -r line; do echo '" + answer + "'; done\n");
        return Run.of(
                "table --n 16 --format json " + flags + " --solver",
                "sh '" + script + "'",
                file("equation = \"u_xx = 6*x\"\nexact = \"x^3\""));
    }

    /** Quadratics through x^3 on two cells are off by x (x - 1/4) (x - 1/2) in the first, whose square has the integral 2^-7 / 840. */
    @ParameterizedTest
    @ValueSource(strings = {"0, 0.5, 1", "0, 0.25, 0.5, 0.75, 1"})
    void anOutsideSolverMayAnswerWithElements(String x) throws IOException {
        Run run =
                answering("{\"degree\": 2, \"x\": [" + x + "], \"u\": [0, 0.015625, 0.125, 0.421875, 1]}", "--norm l2");

        assertThat(run.json().at("/uniform/errors/0").doubleValue())
                .isCloseTo(Math.sqrt(2 * 0x1p-7 / 840), withinPercentage(1e-8));
        assertThat(run.json().path("degree").asInt()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2 | 0, 0.5, 1 | 0, 1, 1, 1 | N elements of degree 2 have 2 N + 1 values",
                "3 | 0, 0.333, 0.667, 1 | 0, 1, 1, 1 | Gauss-Lobatto point",
                "0 | 0, 1 | 0, 1 | it must be from 1 to 12",
                "1.5 | 0, 1 | 0, 1 | one whole number"
            })
    void anAnswerThatIsNoElementSolutionIsRefused(String degree, String x, String u, String cause) throws IOException {
        Run run = answering("{\"degree\": " + degree + ", \"x\": [" + x + "], \"u\": [" + u + "]}", "");

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(cause);
    }
}
