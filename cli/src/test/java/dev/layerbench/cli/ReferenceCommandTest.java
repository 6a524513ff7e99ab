package dev.layerbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReferenceCommandTest {
    private static final String SOLVE = "solve outflow-layer --eps 1e-16 --tolerance 1e-9 ";

    @Test
    void printsEachPointAtEachTimeInTheUsualColumns() {
        List<String> lines = Run.of(SOLVE + "--at 1-eps,min(0.5,1) --times 0.3,1 --format csv")
                .out()
                .lines()
                .toList();
        assertThat(lines).hasSize(5).startsWith("t,x,u,anchor,offset");
        String[] first = lines.get(1).split(",");
        assertThat(first[3] + " " + first[4]).isEqualTo("1.0 -1.0E-16");
        assertThat(Double.parseDouble(first[2])).isCloseTo(Math.exp(-0.3) * (1 - Math.exp(-1)), within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "--at 0.5", "--times all"})
    void aSavedSolutionIsShownAgain(String more, @TempDir Path folder) {
        Run run = Run.of(SOLVE + more + " --format json --out", folder);
        assertThat(run.exit()).as(run.err()).isZero();
        assertThat(run.json().at("/reference/estimate").asDouble()).isBetween(1e-16, 1e-9);
        assertThat(Run.of("report --format json", folder.resolve("solve.json")).out())
                .isEqualTo(run.out());
        assertThat(Run.of("report", folder.resolve("solve.json")).out()).contains("to a tolerance of 1e-9");
    }

    @Test
    void whatIsNotReachedExitsThreeWithoutANumber(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("p.toml"), "equation = '-eps*u_xx + x*u_x = 0'\ndomain = [-1, 1]\nleft = 1\nright = 2");
        Run run = Run.of("solve --eps 1e-4 --tolerance 1e-6 --at 0 --format json --out", folder.resolve("out"), file);
        assertThat(run.exit()).isEqualTo(3);
        assertThat(run.err()).contains("ill-conditioned");
        assertThat(run.json().at("/levels/0/u/0").isNull()).isTrue();
        assertThat(Run.of("report --format json", folder.resolve("out/solve.json"))
                        .out())
                .isEqualTo(run.out());
        assertThat(Run.of("table --eps 0.1,1e-4 --estimator reference --out", folder.resolve("out"), file)
                        .exit())
                .isEqualTo(3);
        assertThat(Run.of(
                                "verify --eps 0.1,1e-3,1e-5 --n 64..1024 --estimator reference --out",
                                folder.resolve("out"),
                                file)
                        .exit())
                .isEqualTo(3);
        assertThat(Run.of("solve boundary-step --eps 1 --tolerance 1e-4 --times 1e-10")
                        .exit())
                .isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            solve outflow-layer --eps 1                                | --tolerance=TOL
            solve outflow-layer --eps 1 --n 64 --at 0.5                | --at needs --tolerance
            solve outflow-layer --eps 1 --n 64 --tolerance 1e-6        | leave out --n
            solve outflow-layer --eps 1 --tolerance 1                  | from 1e-12 to 0.01
            solve outflow-layer --eps 1e-20 --tolerance 1e-6 --at 1+eps | outside the domain
            solve outflow-layer --eps 1 --tolerance 1e-6 --at x        | not on x or t
            solve outflow-layer --eps 1 --tolerance 1e-6 --at mu       | not a finite number
            solve outflow-layer --eps 1 --tolerance 1e-6 --times 2     | from 0 to 1
            table example-1 --estimator exact                          | no exact solution
            """)
    void badInputNamesItsCause(String command, String cause) {
        Run run = Run.of(command);
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(cause);
    }
}
