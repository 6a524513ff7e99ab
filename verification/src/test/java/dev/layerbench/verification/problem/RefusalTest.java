package dev.layerbench.verification.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.layerbench.verification.study.Grid;
import dev.layerbench.verification.study.Rung;
import dev.layerbench.verification.study.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalTest {

    private static final String GOOD = """
            equation = "u_t - eps*u_xx + b*u = f"
            breaks = [0.5]
            T = 1
            left = 0
            right = 0
            initial = 0
            [where]
            b = "1 + x"
            f = ["t", "2*t"]
            """;

    private static void assertRefused(String text, String... parts) {
        assertThatThrownBy(() -> Study.of(Problems.parse("p.toml", text))
                        .withGrid(Grid.of(0.01, 1))
                        .table(Rung.square(64)))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll(parts);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            eps*u_xx | esp*u_xx        | p.toml:1: equation, column 7  | did you mean 'eps'
            eps*u_xx | eps*u_xxx       | p.toml:1                      | only derivatives
            eps*u_xx | 0*u_xx          | p.toml:1                      | must be positive
            eps*u_xx | (x - 0.3)*u_xx  | p.toml:1                      | must be positive
            u_t -    | u_t +           | p.toml:1                      | backward in time
            u = f    | u               | p.toml:1                      | needs '='
            u_t -    | -               | p.toml:9                      | nothing may depend on t
            1 + x | 1/2x | p.toml:8: b, column 4 | multiplies or divides
            1 + x    | 0,5*x           | p.toml:8                      | 0.5
            1 + x | x 2 | p.toml:8 | write x*2
            1 + x    | sinn(x)         | p.toml:8                      | did you mean 'sin
            1 + x    | (1 + x          | p.toml:8: b, column 7         | expected ')'
            1 + x    | X               | p.toml:8                      | did you mean 'x'
            1 + x    | b + 1           | p.toml:8                      | cycle: b -> b
            1 + x    | System.exit(0)  | p.toml:8                      | no meaning
            1 + x    | 1 + log(x - 0.2)| p.toml:8: b, column 5         | is NaN at x = 0.01
            1 + x    | -500            | p.toml:1                      | diagonal dominance
            2*t      | sqrt(0.5 - t)   | p.toml:9: f, item 2           | t = 0.507813; it must be finite (eps = 0.01)
            "t",     | "t", 1,         | p.toml:9                      | 3 values, but the breaks make 2 pieces
            [0.5]    | [1.5]           | p.toml:2                      | outside the domain
            [0.5]    | [0,5]           | p.toml:2                      | decimal comma
            [0.5]    | ["eps"]         | p.toml:2                      | must be a constant
            T = 1    | T = 1,5         | p.toml:3                      | decimal comma
            T = 1    | T = -1          | p.toml:3                      | must be positive
            T = 1    | T = nan         | p.toml:3                      | must be finite
            T = 1    | t = 1           | p.toml:3                      | did you mean 'T'
            T = 1    | # none          | p.toml                        | 'T' is missing
            left     | Left            | p.toml:4                      | did you mean 'left'
            initial  | intial          | p.toml:6                      | did you mean 'initial'
            left = 0 | left = true     | p.toml:4                      | must be a number
            left = 0 | left = "u"      | p.toml:4                      | a condition needs
            b =      | eps =           | p.toml:8                      | built in
            b =      | exact =         | p.toml:8                      | move it above
            """)
    void namesThePlaceAndTheCause(String good, String bad, String place, String cause) {
        assertThat(GOOD).contains(good);
        assertRefused(GOOD.replace(good, bad), place, cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            f = 0                 | "t*x^2"                    | does not satisfy the equation
            manufacture           | ["t*x", "t*x + 1e-6"]      | u jumps by 1.00e-06 at x = 0.5
            manufacture           | "exp(-abs(x - 0.5)/eps)"   | u_x jumps by 2.00e+01 at x = 0.5
            manufacture           | "max(x, 0.3)"              | inside a piece: u_x jumps by 1.00e+00 at x = 0.3
            """)
    void checksAStatedSolution(String source, String exact, String cause) {
        String tail = source.equals("manufacture") ? "manufacture = 'f'" : "[where]\n" + source;
        assertRefused(
                "equation = 'u_t - eps*u_xx = f'\nbreaks = [0.5]\nT = 1\nexact = " + exact + "\n" + tail,
                "p.toml:4: exact",
                cause);
    }

    @Test
    void checksAStatedSolutionInsideItsLayerAndAtTheStart() {
        String layer = "equation = 'eps*u_xx + u_x = 0'\nexact = 'exp(-x*(1/eps + (eps - 0.1)*1e6))'";
        assertThatThrownBy(() -> Problems.parse("p", layer).at(0.1 + 1e-3, 1))
                .hasMessageContaining("does not satisfy the equation");
        assertRefused(
                "equation = 'u_t = u_xx'\nT = 1\ninitial = 'x^2'\nexact = 'x'", "misses the initial value by 2.50e-01");
    }

    @Test
    void refusesWhatIsPastALimit(@TempDir Path folder) throws IOException {
        assertRefused(GOOD.replace("1 + x", "(".repeat(5000) + "1" + ")".repeat(5000)), "limit of 64 levels");
        assertRefused(GOOD.replace("1 + x", "-".repeat(5000) + "1"), "limit of 64 levels");
        assertRefused(GOOD.replace("[0.5]", "[".repeat(50_000)), "limit of 64 levels");
        assertRefused(GOOD + "a.".repeat(50_000) + "a = 1", "limit of 64 levels");
        assertRefused(GOOD.replace("1 + x", "x" + "+x".repeat(50_000)), "limit of 500");
        assertRefused(
                GOOD + "a0 = 'x'\n"
                        + IntStream.range(1, 60)
                                .mapToObj(k -> "a" + k + " = 'a" + (k - 1) + " + a" + (k - 1) + "'\n")
                                .collect(Collectors.joining()),
                "limit of 20000 operations");
        Path large = Files.writeString(folder.resolve("large.toml"), GOOD + "#".repeat(300_000));
        assertThatThrownBy(() -> Problems.read(large)).hasMessageContaining("size limit of 256 KB");
    }

    @Test
    void suggestsABuiltInName() {
        assertThatThrownBy(() -> Problems.find("example2")).hasMessageContaining("did you mean 'example-2'");
    }

    @Test
    void aDamagedFileIsReadOrRefusedButNeverCrashes() {
        Random random = new Random(7);
        String alphabet = "\"'[]{}=,.#\n\\()^*-+/ux_te0 9ε\0";
        int refused = 0;
        for (int run = 0; run < 1500; run++) {
            StringBuilder text = new StringBuilder(GOOD);
            for (int edit = random.nextInt(3); edit >= 0; edit--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(3), "" + alphabet.charAt(random.nextInt(alphabet.length())));
            }
            Throwable fault = catchThrowable(
                    () -> Problems.parse("p.toml", text.toString()).at(0.1, 0.1));
            if (fault != null) {
                assertThat(fault)
                        .as(text.toString())
                        .isExactlyInstanceOf(IllegalArgumentException.class)
                        .hasMessageStartingWith("p.toml");
                refused++;
            }
        }
        assertThat(refused).isBetween(100, 1499);
    }
}
