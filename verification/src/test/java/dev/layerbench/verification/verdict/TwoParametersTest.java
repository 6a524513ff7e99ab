package dev.layerbench.verification.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layerbench.core.mesh.MeshKind;
import dev.layerbench.verification.problem.Problems;
import dev.layerbench.verification.study.Grid;
import dev.layerbench.verification.study.Study;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Where the default grid of two parameters is sampled, and what must still be found there. */
class TwoParametersTest {
    private static final String FLOW = """
            equation = "u_t - eps*u_xx + mu*u_x + u = t^3"
            T = 1
            left = 0
            right = 0
            initial = 0
            """;

    private static Study study(String more) {
        return Study.of(Problems.parse("p", FLOW + more));
    }

    private static List<Integer> rows(List<Check> checks) {
        return checks.stream().map(check -> check.table().rows().size()).toList();
    }

    @Test
    void withoutAnExactSolutionTheTablesHaveFewerPairs() {
        List<Check> checks = new Verifier().checks(List.of(study("")));

        assertThat(rows(checks)).containsExactly(9 * 9, 9 * 9, 5 * 5);
        assertThat(checks).extracting(Check::verdict).containsOnly(Verdict.CONFIRMED);
    }

    @Tag("slow")
    @Test
    void valuesThatWereGivenAreAllMeasured() {
        Study given = study("").withGrid(new Grid(Grid.DECADES.eps(), List.of(1.0, 0.1, 1e-3)));

        assertThat(rows(new Verifier().checks(List.of(given)))).containsOnly(17 * 3);
    }

    @Tag("slow")
    @Test
    void anAssumptionThatHoldsOnlyBetweenThosePairsGetsTheWholeGrid() {
        List<Check> checks = new Verifier().checks(List.of(study("").withAssumption("0.05 < mu < 0.2")));

        assertThat(rows(checks)).containsOnly(17 * 17);
        assertThat(checks).extracting(Check::verdict).containsOnly(Verdict.CONFIRMED);
    }

    /** At one eps, a uniform mesh has order 1 once it resolves the thinnest layer, whatever mu is. */
    @Tag("slow")
    @Test
    void growthAboveTheOnlyGivenEpsDoesNotRefute() {
        Study study = Study.of(Problems.builtIn("four-layers"))
                .withMesh(MeshKind.UNIFORM)
                .withGrid(new Grid(List.of(1e-4), Grid.DECADES.mu()));

        assertThat(new Verifier().checks(List.of(study)))
                .extracting(Check::verdict)
                .containsOnly(Verdict.CONFIRMED);
    }

    @Tag("slow")
    @Test
    void aSchemeThatConvergesToAnotherFunctionAroundOnePairIsRefuted() {
        Verification verification =
                new Verifier().verify(study("""
                [scheme]
                row = "U_t - eps*U_xx + mu*U_back + U = t^3*(1 + bump(eps/1e-6)*bump(mu/1e-10))"
                """.replaceAll("bump\\((.*?)\\)", "(4*($1)/(1 + $1)^2)^0.5")));

        assertThat(verification.checks())
                .extracting(Check::verdict)
                .containsExactly(Verdict.CONFIRMED, Verdict.CONFIRMED, Verdict.REFUTED);
    }

    @Test
    void studiesSideBySideGiveWhatTheyGiveInTurnAndAreHeardOnTheCallersThread() {
        Set<Thread> heard = ConcurrentHashMap.newKeySet();
        IntFunction<Verification> on = threads -> new Verifier()
                .verify(Stream.of("robin", "upwind-shishkin", "fitted")
                        .map(name -> Study.of(Problems.builtIn(name))
                                .withThreads(threads)
                                .withProgress((task, share) -> heard.add(Thread.currentThread())))
                        .toList());

        Verification abreast = on.apply(3);
        Verification inTurn = on.apply(1);

        assertThat(abreast.checks()).isEqualTo(inTurn.checks());
        assertThat(abreast.conclusions())
                .extracting(Conclusion::paths)
                .isEqualTo(inTurn.conclusions().stream().map(Conclusion::paths).toList());
        assertThat(heard).containsExactly(Thread.currentThread());
    }
}
