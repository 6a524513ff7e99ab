package dev.layerbench.verification.verdict;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.verification.internal.sample.Parameters;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The verdict on a claim, with every check behind it.
 *
 * @param claim that of the first problem, if each states its own
 * @param conclusions one for each problem
 */
public record Verification(
        Verdict verdict, Claim claim, List<Check> checks, List<String> warnings, List<Conclusion> conclusions) {
    /** A verdict that has only its checks. */
    public Verification(Verdict verdict, Claim claim, List<Check> checks, List<String> warnings) {
        this(verdict, claim, checks, warnings, List.of());
    }

    /**
     * Passes a test only if the claim is confirmed. Works with any test framework.
     *
     * @throws AssertionError with each check that was not confirmed, and any witness
     */
    public void assertConfirmed() {
        if (verdict != Verdict.CONFIRMED) {
            Stream<String> failed = checks.stream()
                    .filter(check -> check.verdict() != Verdict.CONFIRMED)
                    .map(check -> check.problem() + ", " + check.direction() + ": claimed order "
                            + Numbers.brief(check.claimed()) + ", observed " + Numbers.rounded(check.observed(), 3)
                            + "; " + check.reason() + "; worst at "
                            + Parameters.describe(
                                    check.worst().eps(), check.worst().mu()));
            Stream<String> samples = conclusions.stream()
                    .map(Conclusion::witness)
                    .filter(Objects::nonNull)
                    .flatMap(witness -> witness.samples().stream())
                    .map(sample -> Parameters.describe(sample.eps(), sample.mu()) + " at N = " + sample.n()
                            + (sample.m() == null ? "" : ", M = " + sample.m()) + ": error / bound = "
                            + Numbers.rounded(sample.ratio(), 3));
            throw new AssertionError("the claim is " + verdict
                    + Stream.concat(failed, samples).map(line -> "\n  " + line).collect(Collectors.joining()));
        }
    }
}
