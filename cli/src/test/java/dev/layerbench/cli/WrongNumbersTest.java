package dev.layerbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Inputs on which a wrong number could pass unnoticed. The right values are closed forms, or come from a separate solver. */
class WrongNumbersTest {
    private static Run run(String line) {
        return Run.typed(line.replaceAll("[\\w-]+\\.(toml|txt)", "src/test/resources/wrong-numbers/$0"));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
        solve history-a.toml --eps 1e-2 --tolerance 1e-6 --at 0.5 | /levels/0/u/0 | 1.160619
        solve narrow-in-u-a.toml --eps 1e-4 --tolerance 1e-8 --at 0.5 | /levels/0/u/0 | 0.4312674
        solve known-flux-a.toml --eps 0.1 --tolerance 1e-8 --at 0.75 | /levels/0/u/0 | 0.911772
        table everywhere-in-time.toml --eps 1e-8 --n 16 --m 16 --norm everywhere | /uniform/errors/0 | 9.999973e-01
        table comparison.toml --eps 1e-15 --n 64 | /uniform/errors/0 | 7.935248e-02
        table overflow.toml --eps 1e-6 --n 64 | /uniform/errors/0 | 1.537889e-02
        table between-nodes.toml --eps 1e-6 --n 32 | /uniform/errors/0 | 3.660723e-04
        """)
    void theValueIsRight(String line, String field, double value) {
        Run run = run(line + " --format json");

        assertThat(run.exit()).as(run.err()).isZero();
        assertThat(run.json().at(field).asDouble()).isCloseTo(value, withinPercentage(1e-4));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        verify history-a.toml --eps 1e-2 --claim N^-1+dt | 0 | is confirmed
        audit --printed head-a.txt | 0 | orders confirmed
        solve short-mesh.toml --eps 0.01 --n 64 | 0 | formula ends at 0.5, not at 1
        solve hidden-jump-a.toml --eps 0.1 --tolerance 1e-8 | 2 | a jump at u = 0.5
        solve singular-robin-a.toml --eps 0.1 --n 64 | 2 | at an end or a break makes the matrix singular
        solve loose-layer-a.toml --eps 1e-4 --n 1024 | 2 | stays wherever the guess puts it
        solve long-step-a.toml --eps 1e-4 --n 32 --m 8 --time backward-euler | 2 | take more time steps
        solve long-step-a.toml --eps 1e-4 --n 32 --m 64 --time backward-euler | 0 | 9.9999
        solve blow-up-a.toml --eps 1e-4 --tolerance 1e-8 | 3 | at t = 1. The solution may blow up
        solve time-delay --eps 1e-4 --n 65536 --m 10000000 | 2 | the delay 1 keeps 5000000 time levels, so lower M
        """)
    void theCauseIsNamed(String line, int exit, String words) {
        Run run = run(line);

        assertThat(run.exit()).as(run.err()).isEqualTo(exit);
        assertThat(run.out() + run.err()).contains(words);
    }
}
