package dev.layerbench.verification.audit;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.mesh.MeshKind;
import dev.layerbench.core.mesh.Rates;
import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.problem.Problems;
import dev.layerbench.verification.study.Grid;
import dev.layerbench.verification.study.Regime;
import dev.layerbench.verification.study.Series;
import dev.layerbench.verification.study.Study;
import dev.layerbench.verification.verdict.Check;
import dev.layerbench.verification.verdict.Claim;
import dev.layerbench.verification.verdict.Direction;
import dev.layerbench.verification.verdict.OrderRule;
import dev.layerbench.verification.verdict.Verdict;
import dev.layerbench.verification.verdict.Verifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The claims about orders of convergence. */
final class OrderFindings {
    private static final int FINE_CELLS = 65_536;

    private final List<Check> corrected;
    private final List<Check> printed;
    private final Check shishkin;
    private final List<Check> fineMesh;

    OrderFindings(Function<String, Study> study) {
        Verifier verifier = new Verifier(Claim.PAPER);
        corrected = verifier.checks(Problems.STANDARD.stream().map(study).toList());
        printed = verifier.checks(Stream.of("four-layers", "example-2")
                .map(name -> study.apply(name).withRates(Rates.PRINTED))
                .toList());
        shishkin = verifier.check(study.apply("four-layers").withMesh(MeshKind.SHISHKIN), Direction.SPACE);
        fineMesh = Stream.of(1e-8, 1.0)
                .map(mu -> verifier.checkTime(study.apply("example-2").withGrid(Grid.of(1e-16, mu)), FINE_CELLS))
                .toList();
    }

    List<Check> checks() {
        return Stream.of(corrected, printed, List.of(shishkin), fineMesh)
                .flatMap(List::stream)
                .toList();
    }

    List<Audit.Finding> findings() {
        return List.of(
                inCase(
                        "case-i-space",
                        "Case (i): order 1 in space, uniformly in eps and mu",
                        corrected,
                        Regime.CASE_I,
                        Direction.SPACE,
                        Direction.JOINT),
                inCase(
                        "case-i-time",
                        "Case (i): order 2 in time, uniformly in eps and mu",
                        corrected,
                        Regime.CASE_I,
                        Direction.TIME),
                inCase(
                        "case-ii-printed",
                        "Case (ii), which the paper does not prove: the same orders with the rates as printed",
                        printed,
                        Regime.CASE_II,
                        Direction.values()),
                inCase(
                        "case-ii-corrected",
                        "Case (ii): the same orders with its two rates exchanged",
                        corrected,
                        Regime.CASE_II,
                        Direction.values()),
                inCase(
                        "case-ii-corrected-space",
                        "Case (ii): order 1 in space alone, with its two rates exchanged",
                        corrected,
                        Regime.CASE_II,
                        Direction.SPACE),
                onFineMesh(
                        "case-i-time-fine-mesh",
                        "Case (i): Example 2 keeps order 2 in time on a very fine mesh",
                        fineMesh.get(0)),
                onFineMesh(
                        "case-ii-time-fine-mesh",
                        "Case (ii), not claimed by the paper: Example 2 keeps order 2 in time on a very fine mesh",
                        fineMesh.get(1)),
                logarithm());
    }

    private static Audit.Finding inCase(
            String id, String claim, List<Check> checks, Regime regime, Direction... directions) {
        List<Verdict> verdicts = new ArrayList<>();
        List<String> evidence = new ArrayList<>();
        for (Check check : checks) {
            Check.Part part = check.cases().get(regime);
            if (part != null && List.of(directions).contains(check.direction())) {
                verdicts.add(part.verdict());
                evidence.add(check.problem() + ", " + check.direction() + ": order " + order(part.observed())
                        + (part.verdict() == Verdict.CONFIRMED ? "" : " in its table") + ", C = "
                        + Numbers.rounded(part.constant(), 3) + ", worst at "
                        + Parameters.describe(part.worst().eps(), part.worst().mu()) + ": " + part.verdict()
                        + (part.verdict() == Verdict.CONFIRMED ? "" : "; " + part.reason()) + ".");
            }
        }
        return new Audit.Finding(id, claim, Verdict.ofAll(verdicts.stream()), evidence);
    }

    private static Audit.Finding onFineMesh(String id, String claim, Check check) {
        return new Audit.Finding(
                id,
                claim,
                check.verdict(),
                List.of("At "
                        + Parameters.describe(check.worst().eps(), check.worst().mu()) + " and N = " + FINE_CELLS
                        + ", the orders as M doubles from "
                        + check.table().sizes().get(0) + " are "
                        + check.table().uniform().orders().stream()
                                .map(OrderFindings::order)
                                .collect(Collectors.joining(", "))
                        + "."));
    }

    private Audit.Finding logarithm() {
        Check graded = corrected.get(0);
        List<Integer> sizes = shishkin.table().sizes();
        List<Double> overLog = IntStream.range(0, sizes.size())
                .mapToObj(rung -> shishkin.table().uniform().errors().get(rung) / Math.log(sizes.get(rung)))
                .toList();
        Verdict hasLogarithm = switch (shishkin.verdict()) {
            case REFUTED -> Verdict.CONFIRMED;
            case CONFIRMED -> Verdict.REFUTED;
            case INCONCLUSIVE -> Verdict.INCONCLUSIVE;
        };
        return new Audit.Finding(
                "no-logarithm",
                "The Shishkin-Bakhvalov mesh removes the logarithm that the Shishkin mesh has",
                Verdict.ofAll(Stream.of(graded.verdict(), hasLogarithm)),
                List.of(
                        "Shishkin-Bakhvalov, " + graded.problem() + ": N x error is "
                                + lastConstants(
                                        graded.table().sizes(), graded.table().uniform()) + "; order 1 is "
                                + graded.verdict() + ".",
                        "Shishkin: N x error is "
                                + lastConstants(sizes, shishkin.table().uniform()) + "; order 1 is "
                                + shishkin.verdict() + ".",
                        "Shishkin: N x error / ln(N) is " + lastConstants(sizes, Series.of(sizes, overLog)) + "."));
    }

    private static String lastConstants(List<Integer> sizes, Series series) {
        int from = sizes.size() - OrderRule.MIN_RUNGS;
        return series.constants(sizes, 1).stream()
                        .skip(from)
                        .map(value -> Numbers.rounded(value, 3))
                        .collect(Collectors.joining(", "))
                + " for N = " + sizes.get(from) + " to " + sizes.get(sizes.size() - 1);
    }

    static String order(double order) {
        return String.format(Locale.ROOT, "%.2f", order);
    }
}
