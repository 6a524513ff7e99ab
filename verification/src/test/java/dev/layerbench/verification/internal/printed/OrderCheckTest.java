package dev.layerbench.verification.internal.printed;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrderCheckTest {
    private static OrderCheck check(String rows) {
        return OrderCheck.of(PaperTableTest.read("eps 32 64 128\n" + rows.replace('/', '\n')), 0);
    }

    @ParameterizedTest
    @CsvSource({
        // The errors give 0.8625 and 0.8745; with two digits each, anything from 0.81 to 0.91 and from 0.78 to 0.97.
        "1e-2 4.000e-2 2.200e-2 1.200e-2/0.862 0.874, 2, 0",
        "1e-2 4.000e-2 2.200e-2 1.200e-2/0.865 0.874, 2, 1",
        "1e-2 4.0e-2 2.2e-2 1.2e-2/0.90 0.80, 2, 0",
        "1e-2 4.0e-2 2.2e-2 1.2e-2/0.93 0.80, 2, 1",
        "1e-2 4.000e-2 2.200e-2 1.200e-2/0.86 0.87 0.89, 2, 0",
        "1e-2 4.000e-2 2.200e-2 1.200e-2/0.81 0.86 0.87, 2, 0",
        "1e-2 2.000e-2 2.200e-2 2.420e-2/-0.14 −0.14, 2, 0",
        "1e-2 4.000e-2 1.000e-2 2.500e-3/1e-4 8.000e-2 4.000e-2 2.000e-2/1e-6 1.000e-2 2.500e-3 6.250e-4/rate 1.00 1.00, 2, 0",
        "1e-2 4.000e-2 2.200e-2 1.200e-2, 0, 0"
    })
    void ordersMustFollowToThePrintedDigits(String rows, int compared, int misses) {
        assertThat(check(rows).compared()).isEqualTo(compared);
        assertThat(check(rows).misses()).hasSize(misses);
    }

    @Test
    void otherConventionsAreNamed() {
        assertThat(check("1e-2 1.0830e-1 6.4983e-2 3.7906e-2/1.00 1.00").formula())
                .contains("ln N / N");
        assertThat(check("1e-2 1.0830e-1 6.4983e-2 3.7906e-2/0.73 0.77").cut()).isEqualTo(Figure.Cut.TRUNCATED);
    }
}
