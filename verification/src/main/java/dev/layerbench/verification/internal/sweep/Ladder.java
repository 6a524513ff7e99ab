package dev.layerbench.verification.internal.sweep;

import dev.layerbench.core.internal.memory.Footprint;
import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.march.March;
import dev.layerbench.verification.internal.Cell;
import dev.layerbench.verification.internal.candidate.Asking;
import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.internal.claim.Statement;
import dev.layerbench.verification.internal.family.Insight;
import dev.layerbench.verification.internal.family.Unstated;
import dev.layerbench.verification.internal.search.Pair;
import dev.layerbench.verification.internal.search.Point;
import dev.layerbench.verification.internal.search.Probe;
import dev.layerbench.verification.internal.size.Sizes;
import dev.layerbench.verification.internal.truth.Truth;
import dev.layerbench.verification.study.ErrorPart;
import dev.layerbench.verification.study.ErrorTable;
import dev.layerbench.verification.study.Extra;
import dev.layerbench.verification.study.OutsideSolver;
import dev.layerbench.verification.study.Regime;
import dev.layerbench.verification.study.Rung;
import dev.layerbench.verification.study.Series;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One part of the error, for every cell of a study on every rung. */
public final class Ladder {
    /** The most node-steps in one request: some hours of one core. */
    public static final double MAX_WORK = 2e13;

    private final Lab lab;
    private final Sweep sweep;
    private final ErrorPart part;
    private final List<Rung> rungs;
    private List<String> unsolved = List.of();

    /** Refuses rungs that are out of range, out of order, or too much for the heap or for anyone's patience. */
    public Ladder(Lab lab, ErrorPart part, List<Rung> rungs) {
        this.lab = lab;
        this.part = part;
        this.rungs = rungs;
        sweep = lab.sweep();
        if (rungs.isEmpty()) {
            throw new IllegalArgumentException("the ladder has no sizes; it needs at least one");
        }
        boolean steady = sweep.sample().isSteady();
        for (Rung rung : rungs) {
            sweep.cells().require(rung.cells());
            March.requireSteps(steady ? 1 : rung.steps());
            Footprint.require(lab.bytes(part, rung), rung.cells());
        }
        boolean timeOnly = !steady && Sizes.refineTimeOnly(cells());
        List<Integer> sizes = sizes();
        if (!sizes.equals(sizes.stream().distinct().sorted().toList())) {
            throw new IllegalArgumentException(
                    (timeOnly ? "M" : "N") + " is " + sizes + "; the sizes must increase, such as 64,128,256");
        }
        requireWork(work());
    }

    /** Returns a study's table. Outside the claim's assumption a method need not work, and its entries are then left empty. */
    public static ErrorTable table(
            Setup setup, ErrorPart part, List<Rung> rungs, Deadline deadline, Set<Extra> extras) {
        Sweep sweep = new Sweep(setup.withFamily(
                Unstated.timed(setup.family(), rungs.stream().anyMatch(rung -> rung.steps() > 0))));
        if (part == ErrorPart.TIME && sweep.sample().isSteady()) {
            throw new IllegalArgumentException(setup.family().name() + " is steady, so it has no error in time");
        }
        if (part != ErrorPart.WHOLE && setup.outside() != null) {
            throw new IllegalArgumentException("an outside solver's error cannot be taken apart; leave out --part");
        }
        Lab lab =
                new Lab(sweep, setup.estimator(), 1, part == ErrorPart.TIME ? Lab.Measures.PARTS : Lab.Measures.WHOLE);
        lab.endBy(deadline);

        Ladder ladder = new Ladder(lab, part, rungs);
        ErrorTable table = ladder.measure(ladder.assumed(), true, setup.family().name());
        return extras.isEmpty() ? table : ladder.withExtras(table, extras);
    }

    private ErrorTable withExtras(ErrorTable table, Set<Extra> extras) {
        ErrorTable.Row worst = table.worst(null);
        Pair pair = new Pair(worst.eps(), worst.mu());
        List<Point> solved = IntStream.range(0, rungs.size())
                .filter(rung -> Double.isFinite(worst.errors().get(rung)))
                .mapToObj(rung -> point(pair, rungs.get(rung)))
                .toList();
        CloseUp closeUp = new CloseUp(lab);
        return new ErrorTable(
                table.problem(),
                table.method(),
                table.kernel(),
                table.estimator(),
                table.n(),
                table.m(),
                table.rows(),
                table.uniform(),
                table.cases(),
                table.warnings(),
                table.norm(),
                table.part(),
                table.solver(),
                extras.contains(Extra.PORTRAIT)
                        ? closeUp.portrait(solved, sweep.setup().estimator() == null)
                                .orElse(null)
                        : null,
                extras.contains(Extra.SECONDS) ? closeUp.seconds(pair, rungs) : List.of());
    }

    private Predicate<Point> assumed() {
        Setup setup = sweep.setup();
        if (setup.assumption() == null
                && Insight.into(setup.family()).claimed("assume").isEmpty()) {
            return point -> true;
        }
        return new Statement(
                Statement.Source.of(setup.family(), "1/N + 1/M", setup.assumption(), ""),
                setup.family(),
                sweep.sample())::admits;
    }

    /** Measures some cells on every rung, as far as the method can give them. */
    public Map<Point, Truth.Reading> read(List<Pair> pairs) {
        Predicate<Point> assumed = assumed();
        List<Lab.Request> requests = pairs.stream()
                .flatMap(pair -> rungs.stream().map(rung -> point(pair, rung)))
                .map(point -> new Lab.Request(point, !assumed.test(point)))
                .toList();
        Iterator<Truth.Reading> found =
                lab.measure(part, requests, sweep.setup().family().name()).iterator();
        return requests.stream().collect(Collectors.toMap(Lab.Request::point, request -> found.next()));
    }

    static void requireWork(double nodeSteps) {
        if (nodeSteps > MAX_WORK) {
            throw new IllegalArgumentException(
                    "this takes " + Numbers.rounded(nodeSteps, 2) + " node-steps, past the limit of "
                            + Numbers.brief(MAX_WORK) + "; lower N or M, or sweep fewer values of eps and mu");
        }
    }

    /** Returns the node-steps that it takes. */
    public double work() {
        return rungs.stream().mapToDouble(rung -> lab.work(part, rung)).sum()
                * sweep.pairs().size();
    }

    /** Returns why the method gave no number for an entry that was measured, if it did not. */
    public Optional<String> unsolved() {
        return unsolved.stream().findFirst();
    }

    public Rung top() {
        return rungs.get(rungs.size() - 1);
    }

    /** Returns each sample's place, by cell and then by rung. */
    public List<Point> points() {
        return sweep.pairs().stream()
                .flatMap(pair -> rungs.stream().map(rung -> point(pair, rung)))
                .toList();
    }

    public Point point(Pair pair, Rung rung) {
        return new Point(pair, rung.cells(), sweep.sample().isSteady() ? 0 : rung.steps());
    }

    /**
     * Measures the table.
     *
     * @param assumed true for a sample that the claim speaks of
     * @param beyond whether the others are measured too, as far as they can be
     */
    public ErrorTable measure(Predicate<Point> assumed, boolean beyond, String task) {
        List<Lab.Request> requests = points().stream()
                .map(point -> new Lab.Request(point, !assumed.test(point)))
                .toList();
        Predicate<Lab.Request> wanted = request -> beyond || !request.optional();
        Iterator<Truth.Reading> found = lab.measure(
                        part, requests.stream().filter(wanted).toList(), task)
                .iterator();
        List<List<Optional<Truth.Reading>>> readings = new ArrayList<>();
        List<String> gaps = new ArrayList<>();
        List<String> thin = new ArrayList<>();
        for (Lab.Request request : requests) {
            if (readings.isEmpty() || readings.get(readings.size() - 1).size() == rungs.size()) {
                readings.add(new ArrayList<>());
            }
            Optional<Truth.Reading> reading = wanted.test(request) ? Optional.of(found.next()) : Optional.empty();
            Optional<Truth.Reading> gap =
                    reading.filter(any -> any.isLeftOut() || (request.optional() && any.isMissing()));
            gap.ifPresent(missing -> (missing.isLeftOut() ? thin : gaps)
                    .add(missing.isLeftOut() ? request.point().pair().toString() : missing.cause()));
            readings.get(readings.size() - 1).add(gap.isPresent() ? Optional.empty() : reading);
        }
        unsolved = readings.stream()
                .flatMap(List::stream)
                .flatMap(Optional::stream)
                .filter(reading -> reading.isMissing() && !reading.cause().equals(Probe.SPENT))
                .map(Truth.Reading::cause)
                .toList();
        if (!unsolved.isEmpty() && unsolved.size() + gaps.size() == requests.size()) {
            throw new IllegalArgumentException(unsolved.get(0));
        }
        if (gaps.size() == requests.size()) {
            throw new IllegalArgumentException(
                    gaps.get(0) + "; no entry of this table satisfies the claim's assumption");
        }
        return table(
                readings,
                Stream.of(
                                gaps.stream()
                                        .limit(1)
                                        .map(first -> gaps.size()
                                                + " entries outside the claim's assumption are left empty; the first: "
                                                + first),
                                thin.stream()
                                        .limit(1)
                                        .map(first -> (thin.size() == 1
                                                        ? "one entry is left out, at "
                                                        : thin.size() + " entries are left out, the first at ")
                                                + first + ": " + Asking.LeftOut.CAUSE),
                                unsolved.stream()
                                        .limit(1)
                                        .map(first -> unsolved.size() + " of the entries have no number; the first: "
                                                + first),
                                Stream.of("the time is up, and entries are missing; raise --budget")
                                        .filter(any -> beyond && lab.isSpent()))
                        .flatMap(Function.identity()));
    }

    /** Returns the first rungs, as many as a slow solver answers within a time; it measures them one by one to find out. */
    public Ladder within(double seconds, Asking asking, Predicate<Point> assumed, String task) {
        Deadline end = Deadline.in(seconds);
        int count = 0;
        for (Rung rung : rungs) {
            double expected =
                    asking.predict(rung) * sweep.pairs().size() / sweep.setup().threads();
            if (count > 0 && expected > end.secondsLeft()) {
                break;
            }
            new Ladder(lab, part, List.of(rung)).measure(assumed, false, task);
            count++;
        }
        return new Ladder(lab, part, rungs.subList(0, count));
    }

    private List<Integer> cells() {
        return rungs.stream().map(Rung::cells).toList();
    }

    private List<@Nullable Integer> steps() {
        List<@Nullable Integer> steps = new ArrayList<>();
        rungs.forEach(rung -> steps.add(sweep.sample().isSteady() ? null : rung.steps()));
        return Collections.unmodifiableList(steps);
    }

    public List<Integer> sizes() {
        return Sizes.of(cells(), steps());
    }

    /** A reading that is absent is outside the assumption, and no part of the uniform error. */
    private ErrorTable table(List<List<Optional<Truth.Reading>>> readings, Stream<String> gaps) {
        Doubts doubts = new Doubts(readings.stream()
                .map(cell -> cell.stream()
                        .map(reading -> reading.orElse(Truth.Reading.missing("")))
                        .toList())
                .toList());
        List<Instance> instances = sweep.instances();
        List<ErrorTable.Row> rows = new ArrayList<>();
        for (Instance cell : instances) {
            Series series = Series.of(sizes(), doubts.errors(rows.size()));
            rows.add(new ErrorTable.Row(cell.eps(), cell.mu(), cell.regime(), series.errors(), series.orders()));
        }
        Stream<String> blowUps = IntStream.range(0, rows.size())
                .boxed()
                .flatMap(cell -> readings.get(cell).stream()
                        .flatMap(Optional::stream)
                        .filter(reading -> Double.isInfinite(reading.error())
                                && !reading.cause().isEmpty())
                        .map(reading -> reading.cause()
                                + Cell.suffix(
                                        sweep.setup().family(),
                                        rows.get(cell).eps(),
                                        rows.get(cell).mu())))
                .limit(1);
        Stream<String> bent = part == ErrorPart.TIME && lab.isBent() ? Stream.of(Lab.BENT) : Stream.empty();
        return table(
                rows,
                (cell, rung) -> readings.get(cell).get(rung).isPresent(),
                Stream.of(
                                sweep.warnings().stream(),
                                doubts
                                        .warning(cell -> Cell.suffix(
                                                sweep.setup().family(),
                                                rows.get(cell).eps(),
                                                rows.get(cell).mu()))
                                        .stream(),
                                gaps,
                                blowUps,
                                bent)
                        .flatMap(Function.identity())
                        .toList());
    }

    /** Returns the table of some rows. {@code counts} says, by row and rung, which errors are part of the uniform one. */
    public ErrorTable table(List<ErrorTable.Row> rows, BiPredicate<Integer, Integer> counts, List<String> warnings) {
        Function<Predicate<ErrorTable.Row>, Series> largest = chosen -> Series.of(
                sizes(),
                IntStream.range(0, rungs.size())
                        .mapToObj(rung -> IntStream.range(0, rows.size())
                                .filter(cell -> chosen.test(rows.get(cell)) && counts.test(cell, rung))
                                .mapToDouble(cell -> rows.get(cell).errors().get(rung))
                                .max()
                                .orElse(Double.NaN))
                        .toList());
        Map<Regime, Series> cases = new EnumMap<>(Regime.class);
        rows.stream()
                .map(ErrorTable.Row::regime)
                .filter(Objects::nonNull)
                .distinct()
                .forEach(regime -> cases.put(regime, largest.apply(row -> row.regime() == regime)));
        Optional<String> solver = Optional.ofNullable(sweep.setup().outside()).map(OutsideSolver::description);
        return new ErrorTable(
                sweep.setup().family().name(),
                solver.isPresent() ? null : sweep.method(),
                solver.isPresent() ? null : lab.kernel(),
                lab.truth(part).estimator(),
                cells(),
                steps(),
                List.copyOf(rows),
                largest.apply(row -> true),
                Collections.unmodifiableMap(cases),
                warnings,
                sweep.setup().norm(),
                part,
                solver.orElse(null),
                null,
                List.of());
    }
}
