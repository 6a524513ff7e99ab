package dev.layerbench.verification.audit;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.verification.internal.printed.ErrorCheck;
import dev.layerbench.verification.internal.printed.Figure;
import dev.layerbench.verification.internal.printed.PaperTable;
import dev.layerbench.verification.verdict.Verdict;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Whether a method gives one series' errors.
 *
 * @param best the measure that gives them, or comes nearest
 * @param causes the mistake that accounts for every difference, if one does
 */
record Reproduction(MeasureSearch search, Recomputed best, List<String> causes) {
    /** Evidence names this many entries with their values; the table beside it has them all. */
    static final int MOST_NAMED = 8;

    /** Of hundreds of measures, one may give fewer digits by chance. */
    private static final double SURE_DIGITS = 6;

    /** Returns the measure that comes nearest, of those that were tried on all entries; of equals, the first. */
    static Reproduction of(MeasureSearch search) {
        return new Reproduction(
                search,
                search.tried().stream()
                        .min(Comparator.comparing(Recomputed::check, ErrorCheck.NEAREST_FIRST))
                        .orElseThrow(),
                List.of());
    }

    /** Returns this with its cause. A mistake that gives every digit outweighs a near miss under a measure that nobody suggested. */
    Reproduction explained() {
        if (check().isMatch() || (check().isNear() && search.isLikely(best.measure()))) {
            return this;
        }
        Recomputed likely = search.tried().stream()
                .filter(all -> search.isLikely(all.measure()) || (all.equals(best) && !check().isNear()))
                .min(Comparator.comparing(Recomputed::check, ErrorCheck.NEAREST_FIRST))
                .orElse(best);
        return new Mistakes(search)
                .find(likely)
                .filter(cause -> !check().isNear()
                        || cause.under().check().factor().stream()
                                .allMatch(factor -> factor == Double.parseDouble(Numbers.rounded(factor, 2))))
                .map(cause -> new Reproduction(search, cause.under(), cause.words()))
                .orElse(this);
    }

    ErrorCheck check() {
        return best.check();
    }

    /** Returns the entries that speak against the table. */
    List<ErrorCheck.Entry> wrong() {
        return isScaled()
                ? List.of()
                : check().misses().stream()
                        .filter(miss -> excuse(miss).isEmpty())
                        .toList();
    }

    /** Returns true if the cause is a factor that the table itself states. */
    private boolean isScaled() {
        return !causes.isEmpty() && check().factor().stream().anyMatch(search.printed::statesScale);
    }

    Verdict verdict() {
        return !wrong().isEmpty() ? Verdict.REFUTED : doubts().isEmpty() ? Verdict.CONFIRMED : Verdict.INCONCLUSIVE;
    }

    String tally() {
        return check().matches() + " of " + check().entries().size()
                + " printed errors equal the computed ones to their digits"
                + (check().cut() == Figure.Cut.TRUNCATED ? ", cut off and not rounded," : "") + " under " + best.words()
                + ".";
    }

    List<String> evidence() {
        List<String> evidence = new ArrayList<>(List.of(tally()));
        evidence.addAll(causes);
        if (causes.isEmpty() && !check().misses().isEmpty()) {
            new Mistakes(search)
                    .inventedColumns(check())
                    .filter(any -> !wrong().isEmpty())
                    .ifPresent(evidence::add);
            check().misses().stream().limit(MOST_NAMED).map(this::difference).forEach(evidence::add);
            evidence.add("Printed over computed ranges from "
                    + Numbers.rounded(check().ratios().getMin(), 4) + " to "
                    + Numbers.rounded(check().ratios().getMax(), 4)
                    + ". No constant factor or shift of all columns explains that.");
        }
        if (!wrong().isEmpty()) {
            evidence.add("Wrong errors: "
                    + search.printed.cells(wrong().stream()
                            .map(entry -> List.of(entry.row(), entry.column()))
                            .toList()) + ".");
        }
        if (!check().misses().isEmpty() && search.count() > 1) {
            evidence.add(
                    "None of the " + search.count()
                            + " measures that were tried gives them all. If the paper states another, give it with --estimator, --norm and --points.");
        }
        evidence.addAll(doubts());
        if (!search.request.assumed().isEmpty()) {
            evidence.add("Computed with " + String.join("; ", search.request.assumed()) + ".");
        }
        return evidence;
    }

    private String difference(ErrorCheck.Entry miss) {
        PaperTable printed = search.printed;
        int source = check().source(miss);
        long decades = Math.round(Math.log10(miss.ratio()));
        boolean sameDigits = decades != 0
                && Math.abs(miss.printed().value() - miss.computed() * Math.pow(10, (double) decades))
                        <= miss.printed().unit();
        return "At " + printed.rows().get(miss.row()).name() + ", " + printed.head(miss.column())
                + ", the table prints " + Numbers.rounded(miss.printed().value(), 8)
                + " where the method gives " + Numbers.brief(miss.computed())
                + (source != 0
                        ? "; it is the error of " + printed.head(miss.column() + source) + ", as in a shifted column"
                        : sameDigits ? "; the digits agree, and the power of ten does not" : "")
                + ".";
    }

    private List<String> doubts() {
        List<String> doubts = new ArrayList<>(check().misses().stream()
                .flatMap(miss -> excuse(miss).stream())
                .distinct()
                .toList());
        if (isScaled()) {
            doubts.add("The table's text names that factor, so it seems to be a scale and no mistake.");
        }
        int unknown = check().entries().size() - check().known().size();
        if (unknown > 0) {
            doubts.add(unknown + " could not be computed closely enough, or lie where the method is not defined.");
        }
        if (check().isMatch() && !search.isLikely(best.measure()) && check().digits() < SURE_DIGITS) {
            doubts.add(
                    "Nothing suggests that measure, and so few digits may agree by chance; if it is the paper's, state it.");
        }
        return doubts;
    }

    /** Returns why a difference need not speak against the table. */
    private Optional<String> excuse(ErrorCheck.Entry miss) {
        if (!causes.isEmpty()) {
            return Optional.empty();
        }
        return ownExcuse(miss)
                .or(() -> Optional.of(
                                "Every error is within 2% of the computed one. A slightly different reference solution or code would do that, so it does not speak against the table.")
                        .filter(any -> miss.isNear()
                                && check().known().stream()
                                        .allMatch(other -> other.isNear()
                                                || ownExcuse(other).isPresent())));
    }

    private Optional<String> ownExcuse(ErrorCheck.Entry miss) {
        PaperTable printed = search.printed;
        if (search.request.guessesCells()) {
            return Optional.of(
                    "The table does not say over which parameters its errors are the largest; --eps and --mu would decide.");
        }
        if (printed.rows().get(miss.row()).uniform()
                && miss.printed().value() > printed.largest().get(miss.column()).value()) {
            return Optional.of(
                    "The uniform row exceeds every error above it, so it may cover parameters that are not printed.");
        }
        return Optional.of(
                        "Some differences are within what rounding does to a code in plain doubles, in so thin a layer or at so large an N.")
                .filter(any -> miss.gap() <= search.method.rounding(search.request, miss));
    }
}
