package dev.layerbench.verification.verdict;

import dev.layerbench.verification.internal.decide.Finding;
import dev.layerbench.verification.internal.decide.Path;
import dev.layerbench.verification.internal.decide.Rule;
import dev.layerbench.verification.internal.explain.Witness;
import dev.layerbench.verification.internal.explain.Wording;
import dev.layerbench.verification.study.ErrorPart;
import dev.layerbench.verification.study.Regime;
import java.util.List;
import java.util.Optional;

/**
 * One direction's finding in one of the paper's cases, or outside its class in all.
 *
 * @param witness present if the finding refutes the claim
 */
record Result(
        Direction direction,
        Optional<Regime> regime,
        Rule rule,
        Finding finding,
        Verdict verdict,
        String reason,
        Optional<Witness> witness) {
    static Result of(Direction direction, Optional<Regime> regime, Rule rule, Finding finding) {
        Optional<Witness> witness = Optional.ofNullable(finding.decisive())
                .filter(any -> finding.trend().isGrowing())
                .map(path -> Witness.of(rule, path));
        return new Result(
                direction, regime, rule, finding, Verdict.of(finding.trend()), Wording.reason(finding), witness);
    }

    /** Returns the joint check's result, once a part has refuted the claim. */
    static Result after(Result part) {
        boolean shown =
                part.witness.filter(found -> found.part() == ErrorPart.WHOLE).isPresent();
        return new Result(
                Direction.JOINT,
                part.regime,
                part.rule,
                new Finding(part.finding.trend(), List.of(), null),
                shown ? Verdict.REFUTED : Verdict.INCONCLUSIVE,
                shown
                        ? "the whole error grows as in the " + part.direction + " check"
                        : "it was not searched, since the " + part.direction + " check refutes the claim",
                Optional.empty());
    }

    Result leftOpen(String cause) {
        return new Result(direction, regime, rule, finding, Verdict.INCONCLUSIVE, cause, witness);
    }

    /** Returns the path that decided or, if all are bounded, the highest; nothing if it shows no order. */
    Optional<Path> deciding() {
        return Optional.ofNullable(finding.decisive())
                .or(finding::highest)
                .filter(path -> path.observations().size() > 1);
    }

    /** Returns the first of the results that say most against the claim. */
    static Result worst(List<Result> results) {
        Verdict verdict = Verdict.ofAll(results.stream().map(Result::verdict));
        return results.stream()
                .filter(result -> result.verdict == verdict)
                .findFirst()
                .orElseThrow();
    }
}
