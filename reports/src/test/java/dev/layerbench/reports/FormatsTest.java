package dev.layerbench.reports;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layerbench.verification.problem.Problems;
import dev.layerbench.verification.study.Rung;
import dev.layerbench.verification.study.Study;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FormatsTest {
    private static final List<Report> REPORTS = Samples.all().toList();

    @Test
    void namesStayTextInEveryFormat() throws IOException {
        for (Report report : REPORTS) {
            assertThat(report.toString(Format.TEXT)).doesNotContain("\u001b");
            assertThat(report.toString(Format.MARKDOWN)).doesNotContain("<img", "*a_b*", "[l](u)", "cmd|");
            assertThat(report.toString(Format.LATEX)).doesNotContain("\\input{f}", "50%", "中");
            assertThat(Report.page(List.of(report))).doesNotContain("<img src=x", "</script><img");
            CSVParser.parse(report.toString(Format.CSV), CSVFormat.RFC4180)
                    .forEach(row -> assertThat(row.toList()).noneMatch(cell -> cell.startsWith("=")));
        }
        assertThat(REPORTS.get(0).toString(Format.CSV)).contains("'=cmd");
    }

    @Test
    void aPageWithFiguresHasTheNoticesOfWhatDrawsThem() {
        assertThat(Report.page(REPORTS)).contains("Apache ECharts", "Baidu", "Mike Bostock", "Redistribution and use");
    }

    @Test
    void theLatexTableHasTheFieldsUsualForm() {
        assertThat(Report.of(Samples.table(), Samples.SOURCE).toString(Format.LATEX))
                .containsSubsequence(
                        "\\toprule",
                        "$\\varepsilon$ & $\\mu$ &  & $N=64$ & $N=128$",
                        "$10^{-8}$ & $10^{-6}$ & error & ",
                        " &  & order & ",
                        "\\midrule",
                        "uniform",
                        "\\bottomrule");
    }

    @Test
    void aLargeStudyIsShortOnATerminalAndWholeElsewhere() {
        Report report = Report.of(Study.of(Problems.builtIn("example-1")).table(Rung.square(16, 32)), Samples.SOURCE);
        assertThat(report.toString(Format.TEXT).lines().dropWhile(line -> !line.startsWith("Method")))
                .hasSizeBetween(5, 18);
        assertThat(report.toString(Format.MARKDOWN).lines().filter(line -> line.contains("| error |")))
                .hasSize(289 + 3);
        assertThat(report.toString(Format.CSV).lines()).hasSize(1 + 2 * 289);
    }

    @Test
    void latexCompilesAloneAndInsideAPaper(@TempDir Path folder) throws IOException, InterruptedException {
        boolean installed = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(bin -> Files.isExecutable(Path.of(bin, "pdflatex")));
        Assumptions.assumeTrue(installed || Boolean.getBoolean("layerbench.requireTools"), "pdflatex is not installed");
        List<Report> reports = new ArrayList<>(REPORTS);
        reports.add(Report.of(Study.of(Problems.builtIn("example-1")).table(Rung.square(16, 32)), Samples.SOURCE));
        SavedResultsTest.released().forEach(file -> reports.add(Report.read(file)));
        try (Writer out = Files.newBufferedWriter(folder.resolve("tables.tex"))) {
            Report.writeAll(reports, Format.LATEX, out);
        }
        Files.writeString(
                folder.resolve("paper.tex"),
                "\\documentclass{article}\\usepackage{booktabs}\\begin{document}\\input{tables}\\typeout{REACHED}\\end{document}");
        for (String name : List.of("tables.tex", "paper.tex")) {
            Process latex = new ProcessBuilder("pdflatex", "-interaction=nonstopmode", "-halt-on-error", name)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .start();
            String log = new String(latex.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1);
            assertThat(latex.waitFor()).as(log).isZero();
            assertThat(log).contains("Output written").doesNotContain("Overfull");
            assertThat(log.contains("REACHED")).isEqualTo(name.equals("paper.tex"));
        }
    }
}
