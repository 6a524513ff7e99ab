package dev.layerbench.reports;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layerbench.core.mesh.MeshKind;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.scheme.SpaceScheme;
import dev.layerbench.verification.problem.ProblemFamily;
import dev.layerbench.verification.problem.Problems;
import dev.layerbench.verification.study.Grid;
import dev.layerbench.verification.study.Measure;
import dev.layerbench.verification.study.Rung;
import dev.layerbench.verification.study.Study;
import dev.layerbench.verification.verdict.Verifier;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.text.StringEscapeUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.xml.sax.InputSource;

class ProblemStatementTest {
    private static final String PASTED = """
            # </pre></script><img src=x onerror=alert(1)> \u202e
            equation = '-\\varepsilon \\frac{d^2y}{dx^2} + a y_x + y = e^{x}'
            domain = [0, "pi"]
            left = "y - y_x = 1"
            right = 0
            [mesh]
            points = [0, "pi - tau", "pi"]
            [claim]
            bound = "C N^{-1}"
            assume = "eps <= 1/N"
            [where]
            a = "1 + x"
            tau = "min(1/2, eps*ln(N))"
            """;

    @TempDir
    Path folder;

    private static Study pasted() {
        return Study.of(Problems.parse("p", PASTED)).withGrid(Grid.of(1e-6, 1));
    }

    private static Report report(Record result) {
        return Report.of(result, Provenance.of("layerbench"));
    }

    /** Leaves out the chart library. */
    private static String page(Report report) {
        String page = Report.page(List.of(report));
        return page.substring(0, page.indexOf("</main>"));
    }

    private static Report table(Study study) {
        return report(study.table(List.of(new Rung(48, 48))));
    }

    @Test
    void aVerdictSaysWhatWasCheckedAndThenWhyItFails() {
        Report report = report(new Verifier().verify(pasted()));

        assertThat(report.toString(Format.TEXT)).startsWith("The claim").contains("""
                Equation    -eps*y_xx + a*y_x + y = e^x  for 0 < x < pi
                where       a = 1 + x
                Conditions  y - y_x = 1  at x = 0
                            y = 0  at x = pi
                Mesh        N/2 equal cells from 0 to pi - tau
                            N/2 equal cells from pi - tau to pi
                where       tau = min(1/2, eps*ln(N))
                Scheme      upwind differences
                Error       ||e|| = max |e|  over the nodes
                            e is the true solution, from the reference solver, less the numerical solution
                Claim       ||e|| <= C*N^-1  with C independent of eps, N
                            provided that eps <= 1/N
                """);
        assertThat(page(report))
                .containsSubsequence(
                        "<dt>Equation",
                        "<mi>ε</mi>",
                        "<dt>Claim",
                        "<h1",
                        "Witness: ",
                        "The cause",
                        "<details class=\"fold\">");
        assertThat(report.toString(Format.LATEX))
                .containsSubsequence("\\item[Equation]", "\\varepsilon", "\\item[Claim]", "is refuted");
    }

    @Test
    void whatReplacesTheFilesMethodIsWhatIsStated() {
        Study other = pasted().withMesh(MeshKind.UNIFORM)
                .withScheme(SpaceScheme.ILIN)
                .withMeasure(Measure.UNSTATED.withNorm("l2").withAgainst("finer:3"));

        assertThat(table(other).toString(Format.TEXT))
                .contains("uniform, with N cells", "Il'in", "||e|| = sqrt(integral(e^2))", "cut into 3")
                .doesNotContain("tau");
    }

    @Test
    void theFileComesBackFromASavedResultAndItsPageAsText() throws IOException {
        Path saved =
                Files.writeString(folder.resolve("table.json"), table(pasted()).toString(Format.JSON));
        String page = page(Report.read(saved));

        String data = page.replaceFirst("(?s).*download=\"p.toml\" href=\"data:[^,]*,([^\"]*)\".*", "$1");
        assertThat(new String(Base64.getDecoder().decode(data), StandardCharsets.UTF_8))
                .isEqualTo(PASTED);
        assertThat(page).contains("<mi>ε</mi>", "&lt;img src=x").doesNotContain("<img src=x", "\u202e");
    }

    @Test
    void aFileThatWasEditedOrNeverSavedLeavesTheNumbers() throws IOException {
        Path saved = Files.writeString(
                folder.resolve("table.json"),
                table(pasted()).toString(Format.JSON).replace("equation =", "eq ="));
        Study coded = Study.of(ProblemFamily.of(
                "coded",
                (eps, mu) -> Problem.builder()
                        .diffusion(eps)
                        .reaction(Field.constant(1))
                        .build()));

        assertThat(Report.read(saved).toString(Format.TEXT)).contains("cannot be read", "Maximum errors");
        assertThat(table(coded.withGrid(Grid.of(1, 1))).toString(Format.TEXT))
                .contains("has no problem file", "Bakhvalov");
    }

    static List<String> builtIn() {
        return Problems.BUILT_IN;
    }

    @ParameterizedTest
    @MethodSource("builtIn")
    void everyExampleIsTypesetAsWellFormedMathMl(String name) throws Exception {
        String page = page(table(Study.of(Problems.builtIn(name)).withGrid(Grid.of(1e-3, 1e-2))));
        List<String> formulas = Pattern.compile("<math .*?</math>")
                .matcher(page)
                .results()
                .map(MatchResult::group)
                .toList();

        assertThat(page)
                .containsSubsequence("<dt>Equation", "<dt>Conditions", "<dt>Mesh", "<dt>Scheme", "<dt>Error", "<h1");
        assertThat(formulas).hasSizeGreaterThan(6);
        String all = StringEscapeUtils.unescapeHtml4(String.join("", formulas).replace("&lt;", ""));
        assertThat(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(new InputSource(new StringReader("<all>" + all + "</all>")))
                        .getElementsByTagName("math")
                        .getLength())
                .isEqualTo(formulas.size());
    }
}
