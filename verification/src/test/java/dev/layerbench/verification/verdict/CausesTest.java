package dev.layerbench.verification.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layerbench.core.mesh.MeshKind;
import dev.layerbench.core.scheme.SpaceScheme;
import dev.layerbench.verification.problem.Problems;
import dev.layerbench.verification.study.Study;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each cause is named where it is the cause, and following the advice cures the case. */
class CausesTest {
    private static final String OUTFLOW =
            "equation = '-eps*u_xx - u_x = f'\nmanufacture = 'f'\nexact = 'cos(x) + exp(-x/eps)'\n";
    private static final String EVEN = "[mesh]\npoints = [0, 1]\n";
    private static final List<Integer> CELLS =
            IntStream.rangeClosed(6, 14).mapToObj(k -> 1 << k).toList();

    private static Study study(String text) {
        return Study.of(Problems.parse("p", text));
    }

    private static String shishkin(String tau, String scheme) {
        return OUTFLOW + "[mesh]\npoints = [0, 'min(1/2, " + tau + ")', 1]\n[scheme]\nspace = '" + scheme + "'";
    }

    private static Conclusion verify(Study study, String bound) {
        return new Verifier(Claim.of(bound))
                .withLadders(CELLS, List.of())
                .verify(study)
                .conclusions()
                .get(0);
    }

    private static String advice(Study study, String bound) {
        Conclusion conclusion = verify(study, bound);
        assertThat(conclusion.verdict()).isEqualTo(Verdict.REFUTED);
        return conclusion.witness().advice();
    }

    private static void assertCured(Study study, String bound) {
        assertThat(verify(study, bound).verdict()).isEqualTo(Verdict.CONFIRMED);
    }

    @ParameterizedTest
    @CsvSource({
        "0.1*eps*ln(N), upwind, ln(N)/N, 'It lies 0.1 eps ln N from there, where the layer is still N^-0.1'",
        "4*eps, upwind, ln(N)/N, 'It lies 4 eps from there, where the layer is still 0.018 for every N'",
        "eps*ln(N), central, (ln(N)/N)^2, oscillate over the coarse part"
    })
    void aTransitionPointIsMovedAsFarAsIsSaid(String tau, String scheme, String bound, String cause) {
        String advice = advice(study(shishkin(tau, scheme)), bound);
        assertThat(advice).contains("too near to x = 0", cause);
        String needed = advice.replaceFirst(".* at least (\\S+) eps ln N away.*", "$1");
        assertCured(study(shishkin(needed + "*eps*ln(N)", scheme)), bound);
    }

    @Test
    void anOscillatingSchemeIsFitted() {
        Study study = study(OUTFLOW + EVEN).withSpace(SpaceScheme.CENTRAL);
        assertThat(advice(study.withAssumption("eps >= N^-2"), "1/N")).contains("oscillates", "--scheme ilin");
        assertCured(study.withSpace(SpaceScheme.ILIN), "1/N");
    }

    @Test
    void anUnresolvedLayerGetsAnAdaptedMesh() {
        Study study = study(OUTFLOW + EVEN);
        assertThat(advice(study, "1/N")).contains("near x = 0, in a layer that this mesh does not resolve");
        assertCured(study.withMesh(MeshKind.BAKHVALOV), "1/N");
    }

    @Test
    void aShockGetsABreak() {
        String shock = "equation = 'eps*u_xx + (x - 0.25)*u_x = 0'\nexact = 'erf((x - 0.25)/sqrt(2*eps))'\n";
        assertThat(advice(study(shock), "1/N"))
                .contains("near x = 0.25, where there is no break", "add that point to breaks");
        assertCured(study(shock + "breaks = [0.25]"), "1/N");
    }

    @Test
    void anInconsistentRowIsMended() {
        UnaryOperator<String> row = source -> shishkin("2*eps*ln(N)", "upwind")
                .replace("space = 'upwind'", "row = '-eps*U_xx - U_forward = " + source + "'");
        assertThat(advice(study(row.apply("f + 0.1")), "ln(N)/N"))
                .contains("converges to another function", "not consistent");
        assertCured(study(row.apply("f")), "ln(N)/N");
    }

    @Test
    void aSolutionThatGrowsPutsItsFactorIntoTheBound() {
        Study study = study("equation = '-eps*u_xx = sin(pi*x)'\nexact = 'sin(pi*x)/(eps*pi^2)'");
        Conclusion conclusion = verify(study, "N^-2");
        assertThat(conclusion.witness().advice()).contains("put that factor into the bound");
        assertThat(conclusion.fit()).isEqualTo("N^-2*eps^-1");
        assertCured(study, conclusion.fit());
    }

    @Test
    void anOrderThatIsSimplyLowerGetsNoAdvice() {
        assertThat(advice(study(shishkin("2*eps*ln(N)", "upwind")), "N^-1.1/eps"))
                .isEqualTo(
                        "The order is simply lower: along this path the errors follow N^-1, and the claim asks for N^-1.1.");
        // This mesh's fine part ends at a fixed multiple of eps too, but that limits nothing.
        assertThat(advice(study(OUTFLOW), "N^-1.1")).startsWith("The order is simply lower");
    }

    @Test
    void theWitnessHasTheLargestEpsAndTheLeastNThatShowTheGrowth() {
        List<Conclusion.Sample> samples = verify(study(shishkin("0.5*eps*ln(N)", "upwind")), "ln(N)/N")
                .witness()
                .samples();
        assertThat(samples).extracting(Conclusion.Sample::n).containsExactly(64, 256, 1024, 4096);
        assertThat(samples).allMatch(sample -> sample.eps() >= 1e-6);
        assertThat(samples.get(3).ratio() / samples.get(0).ratio()).isGreaterThan(4);
    }
}
