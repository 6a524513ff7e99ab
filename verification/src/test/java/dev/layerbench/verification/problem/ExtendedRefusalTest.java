package dev.layerbench.verification.problem;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.layerbench.verification.study.Grid;
import dev.layerbench.verification.study.Rung;
import dev.layerbench.verification.study.Study;
import dev.layerbench.verification.study.Times;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bad systems, shifts, Caputo derivatives, time meshes and implicit meshes. */
class ExtendedRefusalTest {
    private static void solve(String lines, int cells, int steps) {
        String text = lines.replace("TIMED", "T=1;initial=0;ENDS")
                .replace("ENDS", "left=0;right=0")
                .replace(';', '\n');
        Study.of(Problems.parse("p", text)).withGrid(Grid.of(1, 1)).solve(new Rung(cells, steps), Times.FINAL, false);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            equation=['u_xx = v', 'v_xx = u'];left=[0, 1, 2];right=0 | 2 | 3 values, but there are 2 equations
            equation=['u_xx = v', 'v_xx = u'];ENDS;exact='x' | 4 | one value, but there are 2 equations
            equation=['u_xx = v', 'v_xx = u'];exact=['x', 'x'] | 2 | not the solution
            equation=['u_xx = v + w', 'v_xx = u'];ENDS | 1 | if w is an unknown, it has no equation
            equation='u_xx = v_x';ENDS | 1 | one of them has no equation
            equation=['u_xx = v', 'u_xx = u'];ENDS | 1 | a second equation with u_xx
            equation=['u_xx = v', 'v = u'];ENDS | 1 | this holds none
            equation=['u_xx = v_xx', 'v_xx = u'];ENDS | 1 | this holds those of u and v
            equation=['u_t + v_t = u_xx', 'v_t = v_xx'];TIMED | 1 | only the value and the first derivative by x of v
            equation=['u_xx = v', 'v_xx = u'];ENDS;[scheme];row='U_xx = 1' | 5 | a typed row for a system
            equation=['u_xx = v', 'v_xx = u'];ENDS;[mesh];monitor='1' | 5 | a monitor for a system
            equation='u_xx = u(x - 0.2)';left='u_x = 1';right=0 | 1 | beyond the left end, where u has no data
            equation='u_xx = 2*u - u(x - 0.5)';left='sqrt(x)';right=0;[mesh];points=[0, 1] | 2 | left
            equation='u_xx = u(x - x/2)';ENDS | 1 | a constant shift
            equation='u_t = u_xx + u(x - 0.5, t - 0.5)';TIMED | 1 | a shift and a delay in one term
            equation='D^1.5 u = u_xx';TIMED | 1 | strictly between 0 and 1
            equation='caputo(u, a) = u_xx';TIMED;[where];a=0 | 1 | strictly between 0 and 1
            equation='D^0.5 u = u_xx';TIMED;[scheme];time='bdf2' | 7 | takes the scheme l1
            equation='D^0.5 u = u_xx + f';T=1;manufacture='f';exact='sin(t)*x' | 4 | terms g(x)*t^p
            equation='D^0.5 u = u_xx + 1';T=1;exact='t^0.5' | 3 | not the solution
            equation='u_t = u_xx + u(x, t - 0.5)';TIMED;[time];nodes='(j/M)^2' | 6 | a time mesh for an equation with a delay
            equation='u_t = u_xx';TIMED;[time];nodes='1 - j/M' | 7 | the nodes must increase
            equation='u_xx = 1';ENDS;[mesh];nodes='root(s^2 + i + 1, s, 0, 1)' | 5 | there is no root
            equation='u_xx = root(s - x, s, 0, 1)';ENDS | 1 | only under [mesh] and [time]
            equation='u_xx = 1';ENDS;[mesh];monitor='U_x' | 5 | positive and finite
            equation='u_xx = 1';ENDS;[mesh];monitor='1';points=[0, 1] | 5 | stands alone
            equation='u_t = u_xx';TIMED;[mesh];monitor='1' | 7 | a monitor for a problem in time
            """)
    void badInputGetsItsLineAndCause(String lines, int line, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solve(lines, 32, 8))
                .withMessageContainingAll("p:" + line + ":", cause);
    }

    @Test
    void theLimitOnWorkCountsTheHistory() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solve("equation='D^0.5 u = u_xx';TIMED", 1 << 20, 1 << 22))
                .withMessageContaining("past the limit");
    }

    @Test
    void theLimitOnMemoryCountsTheUnknowns() {
        String equations = IntStream.rangeClosed(1, 8)
                .mapToObj(c -> "'u" + c + "_xx = 2*u" + c + " - u" + (c % 8 + 1) + "'")
                .collect(Collectors.joining(", "));

        assertThatIllegalArgumentException()
                .isThrownBy(() -> solve("equation=[" + equations + "];ENDS", 1 << 24, 1))
                .withMessageContaining("too much for a heap");
    }
}
