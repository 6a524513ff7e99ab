package dev.layerbench.verification.audit;

import dev.layerbench.verification.internal.family.Insight;
import dev.layerbench.verification.study.Study;
import dev.layerbench.verification.verdict.Check;
import dev.layerbench.verification.verdict.Claim;
import dev.layerbench.verification.verdict.Conclusion;
import dev.layerbench.verification.verdict.Verdict;
import dev.layerbench.verification.verdict.Verification;
import dev.layerbench.verification.verdict.Verifier;
import java.util.List;
import java.util.stream.Stream;

/** The verdict on a stated claim; or, where none is stated, the bound that fits. */
record ClaimFinding(Audit.Finding finding, List<Check> checks, List<Conclusion> conclusions, boolean fitted) {
    static ClaimFinding of(Study study, Verifier verifier) {
        List<Study> studies = Audit.asClaimed(List.of(study));
        if (verifier.claim().isPresent()
                || Insight.into(study.family()).claimed("bound").isPresent()) {
            return of(verifier.verify(studies), List.of());
        }
        String unstated = "No claim is stated, so none is tested; --claim states one.";
        try {
            // The usual claim only starts the search for the simplest bound.
            Verification usual = verifier.verify(studies);
            Conclusion first = usual.conclusions().get(0);
            Verification fit = first.fit() == null || first.fit().equals(first.bound())
                    ? usual
                    : verifier.withClaim(Claim.of(first.fit())).verify(studies);
            return Stream.of(fit, usual)
                    .filter(verification -> verification.verdict() == Verdict.CONFIRMED)
                    .findFirst()
                    .map(verification -> of(verification, List.of(unstated + " This is the bound that fits.")))
                    .orElseGet(() -> none(List.of(
                            unstated, "No simple bound was found that holds for all values of the parameters.")));
        } catch (IllegalArgumentException fault) {
            return none(List.of(unstated, "No bound could be sought: " + fault.getMessage()));
        }
    }

    private static ClaimFinding none(List<String> evidence) {
        return new ClaimFinding(
                new Audit.Finding("claim", "A simple bound fits the error", Verdict.INCONCLUSIVE, evidence),
                List.of(),
                List.of(),
                true);
    }

    private static ClaimFinding of(Verification verification, List<String> ofFit) {
        Conclusion conclusion = verification.conclusions().get(0);
        Stream<String> reasons = Stream.concat(Stream.of(conclusion.reason()), verification.warnings().stream())
                .map(text -> Character.toUpperCase(text.charAt(0)) + text.substring(1) + ".");
        return new ClaimFinding(
                new Audit.Finding(
                        "claim",
                        "The error is at most C (" + conclusion.bound() + ")"
                                + (conclusion.assume() == null ? "" : " where " + conclusion.assume()),
                        verification.verdict(),
                        Stream.concat(ofFit.stream(), reasons).toList()),
                verification.checks(),
                verification.conclusions(),
                !ofFit.isEmpty());
    }
}
