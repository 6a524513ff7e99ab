package dev.layerbench.verification.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layerbench.verification.study.Grid;
import dev.layerbench.verification.study.Rung;
import dev.layerbench.verification.study.Study;
import dev.layerbench.verification.study.Times;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** However the same problem is written or saved, the solution is the same. */
class SpellingTest {
    private static final String CLEAN = """
            # Müller's problem
            equation = "eps*u_xx + mu*a*u_x - b*u - u_t = f"
            breaks = [0.4]
            T = 1
            left = 0
            right = 0
            initial = 0
            [where]
            a = ["-(1 + x^2)", 2]
            b = "2 + log(1 + x)*exp(-x)"
            f = [-0.5, "t*sin(pi*x)/2"]
            """;

    private static double[] solution(ProblemFamily family) {
        return Study.of(family)
                .withGrid(Grid.of(1e-6, 1e-2))
                .solve(new Rung(128, 8), Times.FINAL, false)
                .levels()
                .iterator()
                .next()
                .u();
    }

    private static void assertSame(ProblemFamily family) {
        assertThat(solution(family)).containsExactly(solution(Problems.parse("clean", CLEAN)), within(1e-10));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-eps*u_xx - mu*a*u_x + b*u + u_t = -f",
                "u_t = eps*u_xx + mu*a*u_x - b*u - f",
                "0 = f + u_t + u*b - (u_x*a*mu + u_xx*eps)",
                "1e6*(eps*u_xx + mu*a*u_x - b*u - u_t) = 1e6*f",
                "u_xx + (mu*a*u_x - b*u - u_t - f)/eps = 0",
                "(1 + x)*(eps*u_xx + mu*a*u_x - b*u - u_t - f) = 0",
                "a*(eps*u_xx + mu*a*u_x - b*u - u_t - f) = 0",
                "2*eps*u_xx + mu*a*u_x + u = eps*u_xx + (b + 1)*u + u_t + f",
                "ε*u_{xx} + μ·a×u_x − b*u – u_t = f",
                "epsilon*u'' + µ*a*u' - b*u - u_t = f"
            })
    void rearranged(String equation) {
        assertSame(Problems.parse("p", CLEAN.replace("eps*u_xx + mu*a*u_x - b*u - u_t = f", equation)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x^2|x**2",
                "x^2|x.^2",
                "x^2|x²",
                "t*sin|t.*sin",
                ")/2|)./2",
                "1 + x^2|1.*x.^2.+1",
                "log|ln",
                "pi|π",
                "exp(-x)|e^-x",
                "-0.5|−0.5",
                "-(1 + x^2)|-x^2 - 1",
                "-(1 + x^2)|-(1 + x^2^1^3)",
                "\"t*sin(pi*x)/2\"|“t*sin(pi*x)/2”",
                "T = 1|T\u00a0=\u00a01",
                "[0.4]|[\"2/5\"]",
                "[0.4]|0.4"
            })
    void respelt(String plain, String other) {
        assertThat(CLEAN).contains(plain);
        assertSame(Problems.parse("p", CLEAN.replace(plain, other)));
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "windows-1252,false"
    })
    void saved(String encoding, boolean mark, @TempDir Path folder) throws IOException {
        for (String lineEnd : List.of("\r\n", "\r")) {
            String text = (mark ? "\uFEFF" : "") + CLEAN.replace("mu*", "µ*").replace("\n", lineEnd);
            assertSame(Problems.read(Files.write(folder.resolve("p.toml"), text.getBytes(encoding))));
        }
    }

    @Test
    void pastedWithItsFenceAndAStrayByte(@TempDir Path folder) throws IOException {
        byte[] bytes = ("```toml\n" + CLEAN.replace("eps", "ε") + "```\n# ?").getBytes(StandardCharsets.UTF_8);
        bytes[bytes.length - 1] = (byte) 0xE9;
        assertSame(Problems.read(Files.write(folder.resolve("p.toml"), bytes)));
    }

    @Test
    void mirrored() {
        double[] mirrored =
                solution(Problems.parse("p", CLEAN.replace("0.4", "0.6").replaceFirst("(?s)\\[where].*", """
                [where]
                y = "1 - x"
                a = [-2, "1 + y^2"]
                b = "2 + log(1 + y)*exp(-y)"
                f = ["t*sin(pi*y)/2", -0.5]
                """)));
        assertThat(IntStream.rangeClosed(0, 128)
                        .mapToDouble(node -> mirrored[128 - node])
                        .toArray())
                .containsExactly(solution(Problems.parse("clean", CLEAN)), within(1e-10));
    }
}
