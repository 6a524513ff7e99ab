package dev.layerbench.verification.audit;

import dev.layerbench.verification.internal.family.Insight;
import dev.layerbench.verification.internal.measure.Against;
import dev.layerbench.verification.internal.printed.ErrorCheck;
import dev.layerbench.verification.internal.printed.Hints;
import dev.layerbench.verification.internal.printed.PaperTable;
import dev.layerbench.verification.study.Measure;
import dev.layerbench.verification.study.Rung;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Looks for the measure under which a method gives one series' errors. A few cheap entries sift the measures, before any is tried on all. */
final class MeasureSearch {
    /** The node-steps of an entry that sifts a measure which nobody suggested: a second of the march, or of a script. */
    private static final double MOST_WORK = 3e8;

    private static final double MOST_OUTSIDE_WORK = 3e6;

    /** A whole table may take this many times as much. */
    private static final double WHOLE_SHARE = 100;

    /** A finer mesh shows a part of the true error, and interpolating it adds a little. */
    private static final double LEAST_SHARE = 0.3;

    private static final double MOST_SHARE = 1.5;

    /** Of the norms that nobody suggested, so many of the nearest are tried against every truth, and the rest against a few. */
    private static final int NEAREST_NORMS = 6;

    private static final int USUAL_TRUTHS = 5;

    private static final int NEAREST_MISSES = 3;

    final PaperTable printed;
    final Request request;
    final Recomputation method;
    final List<ErrorCheck.Entry> entries;

    private final UsualMeasures usual;
    private final List<ErrorCheck.Entry> probes;
    private final Map<Measure, ErrorCheck> sifted = new LinkedHashMap<>();
    private final Map<Measure, Recomputed> tried = new LinkedHashMap<>();
    private final List<Measure> likely;
    private final boolean givesValues;

    MeasureSearch(PaperTable printed, Request request, Recomputation method, Measure stated) {
        this.printed = printed;
        this.request = request;
        this.method = method;
        ErrorCheck unknown = ErrorCheck.of(printed.rows(), (row, column) -> Double.NaN, (row, column) -> 0);
        entries = unknown.entries();
        probes = probes();
        method.want(unknown.precision());
        givesValues = method.start(request, probes.get(0));
        usual = new UsualMeasures(
                stated,
                Insight.into(request.study().family()).claimedMeasure(),
                new Hints(printed.text()),
                method.sample(),
                request.rungs().stream().mapToInt(Rung::cells).max().orElseThrow());
        likely = givesValues ? against(usual.likelyNorms(), usual.plainTruths()) : List.of(stated.withDefaults());
    }

    /** Returns the coarsest entries of the first and the last row, and one more of another size: no one misprint spoils them all. */
    private List<ErrorCheck.Entry> probes() {
        int fewest = entries.stream()
                .mapToInt(entry -> request.cells().get(entry.row()).size())
                .min()
                .orElseThrow();
        List<ErrorCheck.Entry> cheap = entries.stream()
                .filter(entry -> request.cells().get(entry.row()).size() == fewest)
                .sorted(Comparator.comparingInt(ErrorCheck.Entry::column))
                .toList();
        int coarsest = (int) cheap.stream()
                .filter(entry -> entry.column() == cheap.get(0).column())
                .count();
        return IntStream.of(0, coarsest - 1, coarsest + coarsest / 2)
                .map(index -> Math.min(index, cheap.size() - 1))
                .distinct()
                .mapToObj(cheap::get)
                .toList();
    }

    private static List<Measure> against(List<Measure> norms, List<Against> truths) {
        return norms.stream()
                .flatMap(norm -> truths.stream().map(truth -> norm.withAgainst(truth.toString())))
                .toList();
    }

    /** Returns true if one of the likely measures gives every error. */
    boolean findLikely() {
        return likely.stream().anyMatch(this::gives);
    }

    /** Returns true if any other does. */
    boolean findOther() {
        if (!givesValues) {
            return false;
        }
        List<Measure> norms = usual.otherNorms();
        return Stream.<Supplier<List<Measure>>>of(
                        () -> against(nearest(usual.likelyNorms(), Integer.MAX_VALUE), usual.otherTruths()),
                        () -> against(norms, usual.plainTruths()),
                        () -> against(
                                nearest(norms, Integer.MAX_VALUE),
                                usual.otherTruths().stream().limit(USUAL_TRUTHS).toList()),
                        () -> against(nearest(norms, NEAREST_NORMS), usual.otherTruths()),
                        () -> besideNearest(norms))
                .anyMatch(measures -> measures.get().stream()
                        .filter(measure -> affords(measure, probes, 1))
                        .anyMatch(this::gives));
    }

    /** Returns the measures that differ from the nearest miss so far only in their points or levels. */
    private List<Measure> besideNearest(List<Measure> norms) {
        return sifted.keySet().stream()
                .filter(measure -> sift(measure).isNear())
                .min(Comparator.comparingDouble(measure -> sift(measure).distance()))
                .stream()
                .flatMap(near -> norms.stream()
                        .filter(norm -> norm.norm().equals(near.norm())
                                && norm.relative().equals(near.relative()))
                        .map(norm -> norm.withAgainst(near.against().orElseThrow())))
                .toList();
    }

    /** Returns the norms in which the printed errors could be a finer mesh's estimates of the true ones. Those are nearest of which they are the most constant share. */
    private List<Measure> nearest(List<Measure> norms, int count) {
        Function<Measure, ErrorCheck> truly = norm -> Stream.of(usual.truth(), Against.DOUBLE_MESH)
                .map(truth -> sifted.get(norm.withAgainst(truth.toString())))
                .filter(check -> check != null && !check.known().isEmpty())
                .findFirst()
                .orElse(new ErrorCheck(List.of()));
        Predicate<ErrorCheck> could = check ->
                check.known().stream().anyMatch(entry -> entry.ratio() > LEAST_SHARE && entry.ratio() < MOST_SHARE);
        return norms.stream()
                .filter(norm -> norm.equals(norms.get(0)) || could.test(truly.apply(norm)))
                .sorted(Comparator.comparingDouble(
                        norm -> truly.apply(norm).ratios().getMax()
                                / truly.apply(norm).ratios().getMin()))
                .limit(count)
                .toList();
    }

    private boolean affords(Measure measure, List<ErrorCheck.Entry> some, double share) {
        double most = share * (request.study().solver().isPresent() ? MOST_OUTSIDE_WORK : MOST_WORK);
        try {
            return some.stream()
                            .mapToDouble(entry ->
                                    method.work(measure, request.rungs().get(entry.column()))
                                            * request.cells().get(entry.row()).size())
                            .sum()
                    <= most;
        } catch (IllegalArgumentException notApplicable) {
            return false;
        }
    }

    private ErrorCheck sift(Measure measure) {
        return sifted.computeIfAbsent(measure, absent -> method.check(measure, request, probes));
    }

    private long given(Measure measure) {
        return sift(measure).known().stream()
                .filter(entry -> new ErrorCheck(List.of(entry)).isMatch())
                .count();
    }

    /** Of the many unlikely measures one may give an entry by chance, so those must give most. */
    private boolean gives(Measure measure) {

        long given = given(measure);
        return (isLikely(measure) ? given > 0 : 2 * given > probes.size())
                && whole(measure).filter(all -> all.check().isMatch()).isPresent();
    }

    private Optional<Recomputed> whole(Measure measure) {
        if (!tried.containsKey(measure) && (isLikely(measure) || affords(measure, entries, WHOLE_SHARE))) {
            try {
                tried.put(measure, method.whole(measure, printed, request));
            } catch (IllegalArgumentException | ArithmeticException notApplicable) {
                return Optional.empty();
            }
        }
        return Optional.ofNullable(tried.get(measure));
    }

    /** Returns the likely measures that apply, the likeliest first. */
    List<Measure> plausible() {
        return sifted.keySet().stream()
                .filter(measure -> isLikely(measure) && !sift(measure).known().isEmpty())
                .toList();
    }

    /** Once no measure gives every error, computes the table under the likeliest, and under those that come nearest. */
    void addNearest() {
        if (plausible().stream().noneMatch(measure -> whole(measure).isPresent())) {
            // A fault now is one of the method, or of what the user stated.
            Measure stated = usual.stated().withDefaults();
            tried.put(stated, method.whole(stated, printed, request));
        }
        plausible().stream()
                .min(Comparator.comparingDouble(measure -> sift(measure).distance()))
                .ifPresent(this::whole);
        sifted.keySet().stream()
                .filter(measure -> given(measure) > 0)
                .limit(NEAREST_MISSES)
                .toList()
                .forEach(this::whole);
        Stream<Measure> close = sifted.keySet().stream()
                .filter(measure -> sift(measure).isNear())
                .sorted(Comparator.comparing((Measure measure) -> !isLikely(measure))
                        .thenComparingDouble(measure -> sift(measure).distance()))
                .limit(NEAREST_MISSES);
        close.toList().stream()
                .filter(any ->
                        tried.values().stream().noneMatch(all -> all.check().isNear()))
                .forEach(this::whole);
    }

    /** Returns true if a measure is stated, hinted at, or one of the few that most papers use. */
    boolean isLikely(Measure measure) {
        return likely.contains(measure) || measure.equals(usual.stated().withDefaults());
    }

    /** Returns the measures under which the whole table was computed. */
    List<Recomputed> tried() {
        return List.copyOf(tried.values());
    }

    /** Returns how many measures were tried on any entry. */
    long count() {
        return sifted.values().stream()
                .filter(check -> !check.known().isEmpty())
                .count();
    }
}
