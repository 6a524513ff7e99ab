package dev.layerbench.verification.audit;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.verification.internal.printed.ErrorCheck;
import dev.layerbench.verification.internal.printed.Figure;
import dev.layerbench.verification.internal.printed.PaperTable;
import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.study.Estimator;
import dev.layerbench.verification.study.Norm;
import dev.layerbench.verification.study.Study;
import dev.layerbench.verification.verdict.Verdict;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds whether a method gives a table's errors, under any usual way of measuring them. */
record Reproduction(PaperTable printed, Request request, List<Recomputed> tried) {
    /** Evidence names this many entries; the table beside it has them all. */
    static final int MOST_NAMED = 8;

    /** Tries the cheapest ways first, and stops at one that gives every error. */
    static Reproduction of(PaperTable printed, Request request) {
        List<Recomputed> tried = new ArrayList<>();
        for (Recomputed.Way way : ways(request)) {
            tried.add(Recomputed.of(printed, request, way));
            Recomputed last = tried.get(tried.size() - 1);
            if (last.isMatch() || last.table().estimator() == Estimator.REPORTED) {
                break;
            }
        }
        return new Reproduction(printed, request, tried);
    }

    private static List<Recomputed.Way> ways(Request request) {
        Study study = request.study();
        Parameters pair = request.cells().get(0).get(0);
        Problem sample = study.family().at(pair.eps(), pair.mu());
        List<Estimator> estimators = Stream.concat(
                        study.estimator().stream(),
                        Stream.of(Estimator.EXACT, Estimator.DOUBLE_MESH, Estimator.INTERPOLATED, Estimator.REFERENCE)
                                .filter(estimator ->
                                        estimator != (sample.hasExact() ? Estimator.REFERENCE : Estimator.EXACT))
                                .filter(estimator -> estimator != Estimator.DOUBLE_MESH
                                        || study.solver().isEmpty()))
                .distinct()
                .toList();
        List<Recomputed.Way> ways = new ArrayList<>();
        for (Norm norm : Stream.of(study.norm(), Norm.NODES).distinct().toList()) {
            for (Estimator estimator : estimators) {
                ways.add(new Recomputed.Way(estimator, norm, false));
                if (!sample.isSteady()) {
                    ways.add(new Recomputed.Way(estimator, norm, true));
                }
            }
        }
        return ways;
    }

    /** Returns the way that comes nearest; of equals, the first. */
    Recomputed best() {
        return tried.stream()
                .min(Comparator.comparing((Recomputed way) -> !way.isMatch())
                        .thenComparing(way -> !way.hasCause())
                        .thenComparingInt(way -> 2 * way.check().matches()
                                        > way.check().entries().size()
                                ? -way.check().matches()
                                : 0)
                        .thenComparingDouble(Recomputed::distance))
                .orElseThrow();
    }

    Audit.Finding finding() {
        Recomputed best = best();
        ErrorCheck check = best.check();
        List<ErrorCheck.Entry> misses = check.misses();
        List<String> evidence = new ArrayList<>();
        evidence.add(check.matches() + " of " + check.entries().size()
                + " printed errors equal the computed ones to their digits"
                + (check.cut() == Figure.Cut.TRUNCATED ? ", cut off and not rounded," : "") + " under " + best.words()
                + ".");
        if (!misses.isEmpty()) {
            evidence.addAll(differences(best));
        }
        List<String> doubts = doubts(best);
        evidence.addAll(doubts);
        boolean otherEstimator = request.study()
                .estimator()
                .filter(stated -> stated != best.table().estimator())
                .isPresent();
        if (otherEstimator && best.isMatch()) {
            evidence.add("That is another estimator than the one stated, under which "
                    + tried.get(0).check().matches() + " of them do.");
        }
        if (!request.assumed().isEmpty()) {
            evidence.add("Computed with " + String.join("; ", request.assumed()) + ".");
        }
        boolean refuted =
                misses.stream().anyMatch(miss -> excuse(best, miss).isEmpty()) || (otherEstimator && best.isMatch());
        return new Audit.Finding(
                "table",
                "The stated method gives the printed errors",
                refuted ? Verdict.REFUTED : doubts.isEmpty() ? Verdict.CONFIRMED : Verdict.INCONCLUSIVE,
                evidence);
    }

    private List<String> differences(Recomputed best) {
        ErrorCheck check = best.check();
        List<String> lines = new ArrayList<>();
        check.factor()
                .ifPresent(factor -> lines.add("A constant factor explains it: every printed error is "
                        + Numbers.brief(factor) + " times the computed one."));
        check.shift()
                .ifPresent(shift -> lines.add("A shifted column explains it: each printed error is the computed one of "
                        + (Math.abs(shift) == 1 ? "the column" : Math.abs(shift) + " columns") + " to its "
                        + (shift > 0 ? "right" : "left") + ", wherever the table has that column."));
        if (!best.hasCause()) {
            check.misses().stream()
                    .limit(MOST_NAMED)
                    .map(miss -> miss(check, miss))
                    .forEach(lines::add);
            lines.add("Printed over computed ranges from "
                    + Numbers.rounded(check.ratios().getMin(), 4) + " to "
                    + Numbers.rounded(check.ratios().getMax(), 4)
                    + ". No constant factor or shift of all columns explains that.");
        }
        if (tried.size() > 1) {
            lines.add("No way of measuring gives them all: the estimators "
                    + tried.stream()
                            .map(way -> way.table().estimator().toString())
                            .distinct()
                            .collect(Collectors.joining(", "))
                    + " were tried"
                    + (tried.stream().anyMatch(way -> way.way().finalTime())
                            ? ", over all time levels and at the final time."
                            : "."));
        }
        return lines;
    }

    private String miss(ErrorCheck check, ErrorCheck.Entry miss) {
        int source = check.source(miss);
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

    private List<String> doubts(Recomputed best) {
        int unknown = best.check().entries().size() - best.check().known().size();
        return Stream.concat(
                        best.hasCause()
                                ? Stream.empty()
                                : best.check().misses().stream()
                                        .flatMap(miss -> excuse(best, miss).stream())
                                        .distinct(),
                        Stream.of(
                                        unknown
                                                + " could not be computed closely enough, or lie where the method is not defined.")
                                .filter(any -> unknown > 0))
                .toList();
    }

    /** Returns why a difference need not speak against the table. */
    private Optional<String> excuse(Recomputed best, ErrorCheck.Entry miss) {
        if (best.hasCause()) {
            return Optional.empty();
        }
        if (request.guessesCells()) {
            return Optional.of(
                    "The table does not say over which parameters its errors are the largest; --eps and --mu would decide.");
        }
        if (printed.rows().get(miss.row()).uniform()
                && miss.printed().value() > printed.largest().get(miss.column()).value()) {
            return Optional.of(
                    "The uniform row exceeds every error above it, so it may cover parameters that are not printed.");
        }
        double apart = Math.abs(miss.printed().value() - miss.computed())
                - miss.printed().unit() / 2;
        return apart <= best.roundings().get(miss.row()).get(miss.column())
                ? Optional.of(
                        "Some differences are within what rounding does to a code in plain doubles, in so thin a layer or at so large an N.")
                : Optional.empty();
    }
}
