package dev.layerbench.verification.audit;

import dev.layerbench.verification.internal.candidate.RememberedAnswers;
import dev.layerbench.verification.internal.printed.ErrorCheck;
import dev.layerbench.verification.internal.printed.PaperTable;
import dev.layerbench.verification.study.Grid;
import dev.layerbench.verification.study.Measure;
import dev.layerbench.verification.study.Study;
import dev.layerbench.verification.verdict.Verdict;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds whether a method gives the errors of one of a file's series. The others may be of other methods or problems. */
final class ErrorFinding {
    /** A second series is the method's too, misprints and all, if at least so many of its errors are, and more than half. */
    private static final int LEAST_SHARED = 4;

    /** The series that the finding is about, by their places in the file. */
    final NavigableMap<Integer, Reproduction> judged = new TreeMap<>();

    private final List<PaperTable> series;
    private final NavigableMap<Integer, MeasureSearch> searches = new TreeMap<>();
    private final NavigableMap<Integer, IllegalArgumentException> faults = new TreeMap<>();
    private final List<String> remarks = new ArrayList<>();

    ErrorFinding(List<PaperTable> series, Study given, List<Integer> steps) {
        this.series = series;
        prepare(
                given.solver()
                        .map(solver -> given.withSolver(new RememberedAnswers(solver)))
                        .orElse(given),
                steps);
        if (searches.values().stream()
                        .filter(MeasureSearch::findLikely)
                        .toList()
                        .isEmpty()
                && searches.values().stream().noneMatch(MeasureSearch::findOther)) {
            judgeNearest();
        } else {
            judgeMatches();
        }
    }

    private void prepare(Study study, List<Integer> steps) {
        Map<Grid, Recomputation> methods = new HashMap<>();
        for (int index = 0; index < series.size(); index++) {
            try {
                Request request = Request.of(series.get(index), study, steps);
                searches.put(
                        index,
                        new MeasureSearch(
                                series.get(index),
                                request,
                                methods.computeIfAbsent(
                                        request.study().grid(), absent -> new Recomputation(request.study())),
                                study.measure()));
            } catch (IllegalArgumentException fault) {
                faults.put(index, fault);
            }
        }
        if (searches.isEmpty()) {
            throw faults.values().iterator().next();
        }
    }

    private void judgeMatches() {
        searches.forEach((index, search) ->
                search.tried().stream().findAny().ifPresent(any -> judged.put(index, Reproduction.of(search))));
        Set<Measure> matched = judged.values().stream()
                .filter(each -> each.check().isMatch())
                .map(each -> each.best().measure())
                .collect(Collectors.toSet());
        // Two methods may well agree in some rows, but not under a measure that only one of them has.
        judged.values()
                .removeIf(each -> !each.check().isMatch()
                        && (matched.contains(each.best().measure())
                                || each.check().matches() < LEAST_SHARED
                                || !each.check().isMostlyMatch()
                                || each.wrong().isEmpty()));
    }

    private void judgeNearest() {
        searches.values().forEach(MeasureSearch::addNearest);
        List<Integer> nearest = searches.keySet().stream()
                .sorted(Comparator.comparing(
                        index -> Reproduction.of(Objects.requireNonNull(searches.get(index)))
                                .check(),
                        ErrorCheck.NEAREST_FIRST))
                .toList();
        Function<Integer, Reproduction> explained = index ->
                Reproduction.of(Objects.requireNonNull(searches.get(index))).explained();
        Reproduction first = explained.apply(nearest.get(0));
        boolean identified = !first.causes().isEmpty()
                || first.check().isNear()
                || first.check().isMostlyMatch();
        Map.Entry<Integer, Reproduction> chosen = nearest.stream()
                .skip(1)
                .limit(identified ? 0 : LEAST_SHARED)
                .map(index -> Map.entry(index, explained.apply(index)))
                .filter(other -> !other.getValue().causes().isEmpty())
                .findFirst()
                .orElse(Map.entry(nearest.get(0), first));
        judged.put(chosen.getKey(), chosen.getValue());
        MeasureSearch held = chosen.getValue().search();
        if (!held.request.study().measure().equals(Measure.UNSTATED)) {
            MeasureSearch free = new MeasureSearch(held.printed, held.request, held.method, Measure.UNSTATED);
            if (free.findLikely() || free.findOther()) {
                Recomputed other = Reproduction.of(free).best();
                remarks.add("They are all the method's under " + other.words() + ", which is another "
                        + (other.measure()
                                        .against()
                                        .equals(chosen.getValue()
                                                .best()
                                                .measure()
                                                .against())
                                ? "measure"
                                : "estimator")
                        + " than the one stated.");
            }
        }
    }

    /** Returns true if a series that could not be computed may be the method's, since no other is, even in part. */
    private boolean mayBeElsewhere() {
        return !faults.isEmpty()
                && judged.values().stream()
                        .allMatch(
                                each -> each.causes().isEmpty() && !each.check().isMostlyMatch());
    }

    Verdict verdict() {
        List<Verdict> verdicts =
                judged.values().stream().map(Reproduction::verdict).toList();
        return Stream.of(Verdict.REFUTED, Verdict.CONFIRMED)
                .filter(verdict -> verdicts.contains(verdict) && !mayBeElsewhere())
                .findFirst()
                .orElse(Verdict.INCONCLUSIVE);
    }

    Audit.Finding finding() {
        List<String> evidence = new ArrayList<>();
        judged.forEach((index, each) -> evidence.addAll(PrintedAudit.about(series.get(index), each.evidence())));
        evidence.addAll(remarks);
        List<String> others = searches.keySet().stream()
                .filter(index -> !judged.containsKey(index))
                .map(index -> series.get(index).name())
                .toList();
        if (!others.isEmpty()) {
            evidence.add("Taken for another method, problem or norm, so that only the orders are checked: "
                    + String.join("; ", others) + ".");
        }
        faults.forEach((index, fault) -> evidence.addAll(
                PrintedAudit.about(series.get(index), List.of("Not computed: " + fault.getMessage() + "."))));
        return new Audit.Finding("table", "The stated method gives the printed errors", verdict(), evidence);
    }
}
