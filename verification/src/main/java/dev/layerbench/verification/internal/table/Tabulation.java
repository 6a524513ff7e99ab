package dev.layerbench.verification.internal.table;

import dev.layerbench.core.internal.field.Equations;
import dev.layerbench.core.internal.memory.Footprint;
import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.march.Method;
import dev.layerbench.verification.internal.claim.Statement;
import dev.layerbench.verification.internal.experiment.Deadline;
import dev.layerbench.verification.internal.experiment.Experiment;
import dev.layerbench.verification.internal.experiment.Instances;
import dev.layerbench.verification.internal.family.Faults;
import dev.layerbench.verification.internal.family.Insight;
import dev.layerbench.verification.internal.family.Setup;
import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.internal.sample.Point;
import dev.layerbench.verification.internal.sample.Sample;
import dev.layerbench.verification.internal.size.Sizes;
import dev.layerbench.verification.problem.Problems;
import dev.layerbench.verification.study.ErrorPart;
import dev.layerbench.verification.study.ErrorTable;
import dev.layerbench.verification.study.Estimator;
import dev.layerbench.verification.study.Measure;
import dev.layerbench.verification.study.Norm;
import dev.layerbench.verification.study.Regime;
import dev.layerbench.verification.study.Rung;
import dev.layerbench.verification.study.Series;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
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
import org.jspecify.annotations.Nullable;

/** One part of the error, for every pair of parameters of a study on every rung. */
public final class Tabulation {
    /** The most node-steps in one request: some hours of one core. */
    public static final double MAX_WORK = 2e13;

    public static final String BENT =
            "the solution is linear in t and has no time error, so the error in time is that of it times cos(t/T)";

    private final Experiment experiment;
    private final Instances instances;
    private final ErrorPart part;
    private final List<Parameters> rows;
    private final List<Rung> rungs;
    private List<String> unsolved = List.of();

    /** Refuses rungs that are out of range, out of order, or too much for the heap or for anyone's patience. */
    public Tabulation(Experiment experiment, ErrorPart part, List<Rung> rungs) {
        this(experiment, part, experiment.instances().grid(), rungs);
    }

    private Tabulation(Experiment experiment, ErrorPart part, List<Parameters> rows, List<Rung> rungs) {
        this.rows = rows;
        this.experiment = experiment;
        this.part = part;
        this.rungs = rungs;
        instances = experiment.instances();
        if (rungs.isEmpty()) {
            throw new IllegalArgumentException("no size is given; a table needs at least one");
        }
        boolean steady = instances.sample().isSteady();
        for (Rung rung : rungs) {
            instances.require(rung);
            Footprint.require(experiment.bytes(part, rung), instances.sample(), rung.cells(), rung.steps());
        }
        boolean timeOnly = !steady && Sizes.refineTimeOnly(cells());
        List<Integer> sizes = sizes();
        if (!sizes.equals(sizes.stream().distinct().sorted().toList())) {
            throw new IllegalArgumentException(
                    (timeOnly ? "M" : "N") + " is " + sizes + "; the sizes must increase, such as 64,128,256");
        }
        requireWork(work());
    }

    Predicate<Point> assumed() {
        Setup setup = instances.setup();
        if (setup.assumption().isEmpty()
                && Insight.into(setup.family()).claimed("assume").isEmpty()) {
            return point -> true;
        }
        return instances.statement(Statement.Source.of(
                setup.family(), "1/N + 1/M", setup.assumption().orElse(null), ""))::admits;
    }

    /** Measures some parameters on every rung, as far as the method can give them. */
    public Map<Point, Sample> read(List<Parameters> chosen) {
        List<Point> points = points(chosen);
        Iterator<Sample> found = experiment
                .take(points, part, assumed(), instances.setup().family().name())
                .iterator();
        return points.stream().collect(Collectors.toMap(point -> point, point -> found.next()));
    }

    public static void requireWork(double nodeSteps) {
        if (nodeSteps > MAX_WORK) {
            throw new IllegalArgumentException(
                    "this takes " + Numbers.rounded(nodeSteps, 2) + " node-steps, past the limit of "
                            + Numbers.brief(MAX_WORK) + "; lower N or M, or take fewer values of eps and mu");
        }
    }

    /** Returns the node-steps that it takes. */
    public double work() {
        return rungs.stream().mapToDouble(rung -> experiment.work(part, rung)).sum() * rows.size();
    }

    /** Returns why the method gave no number for an entry that was measured, if it did not. */
    public Optional<String> unsolved() {
        return unsolved.stream().findFirst();
    }

    /** Returns the table of some of its rows and sizes. */
    public Tabulation narrowed(List<Parameters> someRows, List<Rung> someRungs) {
        return new Tabulation(experiment, part, someRows, someRungs);
    }

    public List<Parameters> rows() {
        return rows;
    }

    public List<Rung> rungs() {
        return rungs;
    }

    public Rung top() {
        return rungs.get(rungs.size() - 1);
    }

    /** Returns each sample's place, by row and then by rung. */
    public List<Point> points() {
        return points(rows);
    }

    private List<Point> points(List<Parameters> chosen) {
        return chosen.stream()
                .flatMap(parameters -> rungs.stream().map(rung -> point(parameters, rung)))
                .toList();
    }

    public Point point(Parameters parameters, Rung rung) {
        return new Point(parameters, rung.cells(), instances.sample().isSteady() ? 0 : rung.steps());
    }

    /**
     * Measures the table.
     *
     * @param assumed true for a sample that the claim speaks of
     * @param beyond whether the others are measured too, as far as they can be
     */
    public ErrorTable measure(Predicate<Point> assumed, boolean beyond, String task) {
        List<Point> points = points();
        Set<Point> required = points.stream().filter(assumed).collect(Collectors.toSet());
        List<Point> wanted = points.stream()
                .filter(point -> beyond || required.contains(point))
                .toList();
        Iterator<Sample> found =
                experiment.take(wanted, part, required::contains, task).iterator();
        Map<Point, Sample> samples = new LinkedHashMap<>();
        List<String> gaps = new ArrayList<>();
        List<String> thin = new ArrayList<>();
        for (Point point : wanted) {
            Sample sample = found.next();
            if (sample.isLeftOut()) {
                thin.add(point.parameters() + ": " + sample.cause());
            } else if (sample.isMissing() && !required.contains(point)) {
                gaps.add(sample.cause());
            } else {
                samples.put(point, sample);
            }
        }
        unsolved = samples.values().stream()
                .filter(sample -> sample.isMissing() && sample.limit() != Sample.Limit.TIME)
                .map(Sample::cause)
                .toList();
        if (unsolved.size() + gaps.size() == points.size()) {
            throw new IllegalArgumentException(unsolved()
                    .orElseGet(() -> gaps.get(0) + "; no entry of this table satisfies the claim's assumption"));
        }
        List<String> warnings = new ArrayList<>();
        if (!gaps.isEmpty()) {
            warnings.add(
                    gaps.size() + " entries outside the claim's assumption are left empty; the first: " + gaps.get(0));
        }
        if (!thin.isEmpty()) {
            warnings.add((thin.size() == 1
                            ? "one entry is left out, at "
                            : thin.size() + " entries are left out, the first at ")
                    + thin.get(0));
        }
        unsolved()
                .ifPresent(
                        first -> warnings.add(unsolved.size() + " of the entries have no number; the first: " + first));
        if (beyond && experiment.isOutOfTime()) {
            warnings.add("the time is up, and entries are missing; raise --budget");
        }
        return table(samples, warnings);
    }

    /** Returns the first rungs, as many as the candidate solves within a time; it measures them one by one to find out. */
    public Tabulation within(double seconds, Predicate<Point> assumed, String task) {
        Deadline end = Deadline.in(seconds);
        int count = 0;
        for (Rung rung : rungs) {
            double expected = instances.candidate().seconds(rung)
                    * rows.size()
                    / instances.setup().threads();
            if (count > 0 && expected > end.secondsLeft()) {
                break;
            }
            narrowed(rows, List.of(rung)).measure(assumed, false, task);
            count++;
        }
        return narrowed(rows, rungs.subList(0, count));
    }

    private List<Integer> cells() {
        return rungs.stream().map(Rung::cells).toList();
    }

    private List<@Nullable Integer> steps() {
        List<@Nullable Integer> steps = new ArrayList<>();
        rungs.forEach(rung -> steps.add(instances.sample().isSteady() ? null : rung.steps()));
        return Collections.unmodifiableList(steps);
    }

    public List<Integer> sizes() {
        return Sizes.of(cells(), steps());
    }

    /** A point that has no sample is outside the assumption, and no part of the uniform error. */
    private ErrorTable table(Map<Point, Sample> samples, List<String> gaps) {
        Doubts doubts = new Doubts(rows.stream()
                .map(row -> points(List.of(row)).stream()
                        .map(point -> samples.getOrDefault(point, Sample.of(Double.NaN)))
                        .toList())
                .toList());
        List<ErrorTable.Row> measured = new ArrayList<>();
        for (Parameters row : rows) {
            Series series = Series.of(sizes(), doubts.errors(measured.size()));
            measured.add(new ErrorTable.Row(
                    row.eps(), row.mu(), instances.at(row).regime(), series.errors(), series.orders()));
        }
        Function<Parameters, String> suffix =
                at -> Faults.suffix(instances.setup().family(), at.eps(), at.mu());
        List<String> warnings = new ArrayList<>(instances.warnings());
        doubts.warning(row -> suffix.apply(rows.get(row))).ifPresent(warnings::add);
        warnings.addAll(gaps);
        if (experiment.estimator(part) == Estimator.REPORTED
                && !instances
                        .setup()
                        .measure()
                        .withNorm("nodes")
                        .withDefaults()
                        .equals(Measure.UNSTATED.withDefaults())) {
            warnings.add(
                    "the solver answers with its own error, so what is stated of the measure is not applied to it");
        }
        samples.entrySet().stream()
                .filter(each -> Double.isInfinite(each.getValue().error())
                        && !each.getValue().cause().isEmpty())
                .findFirst()
                .ifPresent(blowUp -> warnings.add(
                        blowUp.getValue().cause() + suffix.apply(blowUp.getKey().parameters())));
        return table(
                measured,
                (row, rung) -> samples.containsKey(point(rows.get(row), rungs.get(rung))),
                List.copyOf(warnings));
    }

    /** Returns the table of some rows. {@code counts} says, by row and rung, which errors are part of the uniform one. */
    public ErrorTable table(
            List<ErrorTable.Row> measured, BiPredicate<Integer, Integer> counts, List<String> warnings) {
        Function<Predicate<ErrorTable.Row>, Series> largest = chosen -> Series.of(
                sizes(),
                IntStream.range(0, rungs.size())
                        .mapToObj(rung -> IntStream.range(0, measured.size())
                                .filter(row -> chosen.test(measured.get(row)) && counts.test(row, rung))
                                .mapToDouble(row -> measured.get(row).errors().get(rung))
                                .max()
                                .orElse(Double.NaN))
                        .toList());
        Map<Regime, Series> cases = new EnumMap<>(Regime.class);
        measured.stream()
                .map(ErrorTable.Row::regime)
                .filter(Objects::nonNull)
                .distinct()
                .forEach(regime -> cases.put(regime, largest.apply(row -> row.regime() == regime)));
        Optional<Method> method = instances.candidate().method();
        return new ErrorTable(
                instances.setup().family().name(),
                method.orElse(null),
                method.map(any -> experiment.kernel()).orElse(null),
                experiment.estimator(part),
                cells(),
                steps(),
                List.copyOf(measured),
                largest.apply(row -> true),
                Collections.unmodifiableMap(cases),
                warnings,
                Norm.of(experiment.measure(part)),
                part,
                instances.candidate().description().orElse(null),
                null,
                List.of(),
                experiment.measure(part),
                Equations.ofSystem(instances.sample()),
                instances.candidate().degree().stream().boxed().findFirst().orElse(null),
                Problems.fileOf(instances.setup().family()).orElse(null));
    }
}
