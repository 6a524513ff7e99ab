package dev.layerbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every run covers all 17 x 17 decades. */
class VerifyCommandTest {
    @Tag("slow")
    @Test
    void confirmsThePapersOrdersOnTheVectorKernel() {
        Run run = Run.of("verify --format json");
        assertThat(run.exit()).isZero();
        assertThat(run.json().path("verdict").asText()).isEqualTo("confirmed");
        assertThat(run.json().path("checks")).hasSize(12).allSatisfy(check -> {
            assertThat(check.path("observed").asDouble())
                    .isCloseTo(check.path("claimed").asDouble(), within(0.03));
            boolean inCaseOne = check.path("problem").asText().startsWith("example");
            // The examples have no exact solution, so their tables are on a lattice of the grid.
            int onLattice = check.path("direction").asText().equals("joint") ? 19 : 61;
            assertThat(check.at("/table/rows").size()).isEqualTo(inCaseOne ? onLattice : 289);
            assertThat(check.at("/table/kernel").asText()).isEqualTo("vector");
            assertThat(check.path("cases").size()).isEqualTo(inCaseOne ? 1 : 2);
        });
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "--mesh uniform, space",
        "--mesh shishkin, space",
        "--rates printed, space",
        "--time backward-euler, time",
        "--space-order 1.2, space",
        "--time-order 2.5, time"
    })
    void canSayNo(String flags, String direction) {
        Run run = Run.of("verify four-layers --format json " + flags);
        assertThat(run.exit()).isEqualTo(1);
        assertThat(run.json().path("checks"))
                .filteredOn(check -> check.path("direction").asText().equals(direction))
                .singleElement()
                .matches(check -> check.path("verdict").asText().equals("refuted"));
    }

    @Tag("slow")
    @Test
    void confirmsOrderTwoForTheBetterMethod() {
        Run run = Run.of("verify four-layers --mesh bakhvalov --richardson --space-order 2");
        assertThat(run.exit()).as(run.out()).isZero();
        assertThat(run.out()).contains("bakhvalov mesh, roots rates, upwind with Richardson");
    }

    @Test
    void aShortLadderDecidesNothing() {
        Run run = Run.of("verify turning-point --n 64,128");
        assertThat(run.exit()).isEqualTo(3);
        assertThat(run.out()).contains("too short");
    }
}
