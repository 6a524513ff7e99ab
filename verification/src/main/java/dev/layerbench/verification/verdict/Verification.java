package dev.layerbench.verification.verdict;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.verification.internal.Cell;
import java.util.List;
import java.util.stream.Collectors;

/** The verdict on a claim, with every check behind it. */
public record Verification(Verdict verdict, Claim claim, List<Check> checks, List<String> warnings) {
    /**
     * Passes a test only if the claim is confirmed. Works with any test framework.
     *
     * @throws AssertionError with each check that was not confirmed
     */
    public void assertConfirmed() {
        if (verdict != Verdict.CONFIRMED) {
            throw new AssertionError("the claim is " + verdict
                    + checks.stream()
                            .filter(check -> check.verdict() != Verdict.CONFIRMED)
                            .map(check -> "\n  " + check.problem() + ", " + check.direction() + ": claimed order "
                                    + Numbers.brief(check.claimed())
                                    + ", observed " + Numbers.rounded(check.observed(), 3) + "; " + check.reason()
                                    + "; worst at "
                                    + Cell.describe(
                                            check.worst().eps(), check.worst().mu()))
                            .collect(Collectors.joining()));
        }
    }
}
