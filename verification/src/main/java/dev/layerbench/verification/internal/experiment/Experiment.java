package dev.layerbench.verification.internal.experiment;

import dev.layerbench.core.internal.field.Domain;
import dev.layerbench.core.internal.field.Equations;
import dev.layerbench.core.internal.memory.Footprint;
import dev.layerbench.core.internal.rows.MethodFault;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.candidate.Candidate;
import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.internal.error.ErrorMeasure;
import dev.layerbench.verification.internal.error.ErrorProfile;
import dev.layerbench.verification.internal.error.Truth;
import dev.layerbench.verification.internal.error.Truths;
import dev.layerbench.verification.internal.family.Faults;
import dev.layerbench.verification.internal.measure.Against;
import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.internal.sample.Point;
import dev.layerbench.verification.internal.sample.Sample;
import dev.layerbench.verification.internal.sample.SampleSource;
import dev.layerbench.verification.study.ErrorPart;
import dev.layerbench.verification.study.Estimator;
import dev.layerbench.verification.study.Measure;
import dev.layerbench.verification.study.Rung;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The one door to a study's samples. It prices them, spreads them over the threads, and never takes one twice. Not thread-safe. */
public final class Experiment implements SampleSource {
    /** Beyond this an error is as good as an overflow, and its ratios would be one. */
    private static final double BLOWN_UP = 1e250;

    /** A solver's own error that has not fallen by this size is taken to be no fault of smooth data. */
    private static final int AMPLE = 1 << 14;

    /** A profile handles every value, so it takes at most this many node-steps and cells. */
    private static final double PROFILE_WORK = 0x1p24;

    private static final int PROFILE_CELLS = 1 << 16;

    /**
     * What the samples are for.
     *
     * @param estimator null for the exact solution if there is one, and otherwise the candidate's usual estimator
     * @param inParts whether the error in time will be asked for alone
     * @param effort the reference solver's share of its budget
     */
    public record Plan(
            @Nullable Against estimator,
            ErrorMeasure measure,
            boolean inParts,
            double effort,
            Candidate.Allowance allowance) {
        /** Returns the plan of a table, whose sizes are given and so need no allowance. */
        public static Plan ofTable(@Nullable Against estimator, ErrorMeasure measure, ErrorPart part) {
            double any = Double.POSITIVE_INFINITY;
            return new Plan(estimator, measure, part == ErrorPart.TIME, 1, new Candidate.Allowance(any, any));
        }
    }

    private record Key(Truth truth, Point point) {}

    /** What one sample takes, in node-steps and in bytes. */
    private record Price(double work, long bytes) {}

    private final Instances instances;
    private final Instances inTime;
    private final Plan plan;
    private final Truths truthsInTime;
    private final Map<Key, Sample> samples = new HashMap<>();
    private final Map<Parameters, Double> scales = new HashMap<>();
    private final Map<Map.Entry<Truth, Rung>, Price> prices = new HashMap<>();
    private Truths truths;
    private Capacity capacity;
    private Deadline deadline = Deadline.NONE;
    private Kernel kernel;
    private double work;

    public Experiment(Instances instances, Plan plan) {
        this.instances = instances;
        this.plan = plan;
        Candidate candidate = instances.candidate();
        Against estimator = Objects.requireNonNullElse(
                plan.estimator,
                instances.sample().hasExact()
                        ? Against.EXACT
                        : Equations.beyondReference(instances.sample()).isPresent()
                                        || instances.sample().plane().isPresent()
                                ? candidate.traits().doubleMesh()
                                : candidate.traits().usualEstimator());
        kernel = instances.setup().kernel();
        capacity = new Capacity(instances.setup().threads());
        truths = truths(instances, estimator);
        inTime = truths.bent()
                .filter(any -> plan.inParts)
                .map(family -> new Instances(instances.setup().withFamily(family)))
                .orElse(instances);
        truthsInTime = truths(inTime, estimator);
    }

    private Truths truths(Instances of, Against estimator) {
        return new Truths(
                of.setup().family(),
                of.sample(),
                of.candidate().method(),
                estimator,
                plan.measure,
                plan.effort,
                of.references());
    }

    public Instances instances() {
        return instances;
    }

    /** Returns true if the error in time is that of the exact solution times {@code cos(t/T)}. */
    public boolean isBent() {
        return inTime != instances;
    }

    public void endBy(Deadline end) {
        deadline = end;
    }

    /** Takes its samples within the same threads and heap as other experiments. */
    public void share(Capacity common) {
        capacity = common;
    }

    public boolean isOutOfTime() {
        return deadline.isPast();
    }

    /** Counts work that is to come, so that the kernel suits the whole job from its start. */
    public void expect(double nodeSteps) {
        kernel = kernel == Kernel.AUTO && kernel.resolve(nodeSteps) == Kernel.VECTOR ? Kernel.VECTOR : kernel;
    }

    public Kernel kernel() {
        return kernel.resolve(work);
    }

    /** Changes to a double mesh, and returns why, if the reference solver is out of its depth in a corner of the grid. */
    public Optional<String> requireReachableTruth() {
        Candidate candidate = instances.candidate();
        Optional<String> cause = attempt(
                        candidate.givesValues() ? Parameters.corners(instances.grid()) : List.of(),
                        truth(ErrorPart.WHOLE)::outOfReach)
                .stream()
                .flatMap(found -> found.flatMap(Function.identity()).stream())
                .findFirst();
        if (cause.isPresent()) {
            truths = truths(instances, candidate.traits().doubleMesh());
        }
        return cause;
    }

    public Truth truth(ErrorPart part) {
        return (part == ErrorPart.TIME && !instances.sample().isSteady() ? truthsInTime : truths).of(part);
    }

    /** Returns how a part's errors are measured. Of a solver's own, nothing more is known than the norm that was stated. */
    public Measure measure(ErrorPart part) {
        return plan.measure
                .keys()
                .withAgainst(
                        (instances.candidate().givesValues() ? truth(part).against() : Against.REPORTED).toString());
    }

    /** Returns what a part's errors are measured against. */
    public Estimator estimator(ErrorPart part) {
        return Estimator.of(measure(part).against().orElseThrow());
    }

    /** Returns the node-steps that one sample takes. */
    public double work(ErrorPart part, Rung rung) {
        return price(part, rung).work;
    }

    public long bytes(ErrorPart part, Rung rung) {
        return price(part, rung).bytes;
    }

    private Price price(ErrorPart part, Rung rung) {
        Truth truth = truth(part);
        return prices.computeIfAbsent(
                Map.entry(truth, rung),
                absent -> new Price(
                        work(truth, rung), instances.bytes(rung, truth.cost().solutions())));
    }

    private double work(Truth truth, Rung rung) {
        Against against = truth.against();
        double fixed = against.kind() == Against.Kind.FIXED
                ? instances.candidate().work(new Rung(against.cells(), against.steps()))
                : 0;
        Truth.Cost cost = truth.cost();
        double levels = instances.sample().isSteady() ? 1 : rung.steps() + 1.0;
        return instances.candidate().work(rung) * cost.work()
                + cost.eachLevel()
                        * levels
                        * Domain.cells(instances.sample(), rung.cells())
                        * instances.sample().equations().size()
                + fixed;
    }

    @Override
    public double cost(Point point, ErrorPart part) {
        return bytes(part, point.rung()) <= Footprint.available()
                ? instances.candidate().cost(point.rung(), work(part, point.rung()), plan.allowance)
                : Double.POSITIVE_INFINITY;
    }

    public boolean hasMeasured(Point point, ErrorPart part) {
        return samples.containsKey(new Key(truth(part), point));
    }

    /**
     * Takes samples as a table shows them.
     *
     * @param required true where a fault ends the study; elsewhere, and if Newton's method fails, the error is NaN instead
     */
    public List<Sample> take(List<Point> points, ErrorPart part, Predicate<Point> required, String task) {
        Truth truth = truth(part);
        List<Point> due = points.stream()
                .filter(point -> !hasMeasured(point, part))
                .distinct()
                .toList();
        List<List<Point>> jobs = List.copyOf(due.stream()
                .collect(Collectors.groupingBy(
                        point -> truth.sharesWork() ? List.of(point.parameters()) : List.of(point),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values());
        work += due.stream().mapToDouble(point -> work(part, point.rung())).sum();
        Kernel chosen = kernel();
        long largest =
                due.stream().mapToLong(point -> bytes(part, point.rung())).max().orElse(1);
        List<Optional<List<Sample>>> results = Workers.map(
                jobs,
                job -> capacity.run(
                        largest, () -> run(truth, part == ErrorPart.TIME ? inTime : instances, job, required, chosen)),
                instances.setup().threads(),
                share -> instances.setup().progress().update(task, share),
                deadline);
        for (int job = 0; job < jobs.size(); job++) {
            Iterator<Point> asked = jobs.get(job).iterator();
            results.get(job).ifPresent(found -> found.forEach(each -> samples.put(new Key(truth, asked.next()), each)));
        }
        return points.stream()
                .map(point -> samples.getOrDefault(new Key(truth, point), Sample.OUT_OF_TIME))
                .toList();
    }

    private static List<Sample> run(
            Truth truth, Instances of, List<Point> job, Predicate<Point> required, Kernel kernel) {
        Parameters parameters = job.get(0).parameters();
        try {
            return Faults.locating(of.setup().family(), parameters, () -> {
                Instance instance = of.at(parameters);
                return instance.solver()
                        .samples(
                                job.stream().map(Point::rung).toList(),
                                (solver, rungs) -> truth.measure(instance.with(solver), rungs, kernel));
            });
        } catch (IllegalArgumentException fault) {
            if (job.size() > 1) {
                // Each rung has its own say in whether its fault ends the study.
                return job.stream()
                        .flatMap(point -> run(truth, of, List.of(point), required, kernel).stream())
                        .toList();
            }
            if (fault.getCause() instanceof MethodFault.BlowUp blowUp) {
                return List.of(Sample.of(Double.POSITIVE_INFINITY)
                        .limited(Sample.Limit.NONE, String.valueOf(blowUp.getMessage())));
            }
            if (required.test(job.get(0)) && !(fault.getCause() instanceof MethodFault.NoConvergence)) {
                throw fault;
            }
            return List.of(Sample.missing(
                    Sample.Limit.FAULT,
                    String.valueOf(fault.getMessage()).lines().findFirst().orElse("")));
        }
    }

    /** The rule's samples also have the solution's size, and the rounding that goes with it. */
    @Override
    public List<Sample> measure(List<Point> points, ErrorPart part) {
        Iterator<Sample> taken = take(
                        points, part, point -> false, instances.setup().family().name() + ", searching")
                .iterator();
        Candidate candidate = instances.candidate();
        List<Parameters> unscaled = points.stream()
                .map(Point::parameters)
                .filter(parameters -> candidate.givesValues() && !scales.containsKey(parameters))
                .distinct()
                .toList();
        int steps = unscaled.isEmpty() ? 0 : instances.leastSteps();
        Iterator<Optional<Double>> found = attempt(
                        unscaled, instance -> CoarseSolution.size(instance.problem(), 2 * steps))
                .iterator();
        unscaled.forEach(parameters -> scales.put(parameters, found.next().orElse(0.0)));
        return points.stream()
                .map(point -> {
                    Sample sample = taken.next();
                    return (sample.error() > BLOWN_UP ? Sample.of(Double.POSITIVE_INFINITY) : sample)
                            .scaled(
                                    Double.isNaN(sample.scale())
                                            ? candidate
                                                    .reportedScale()
                                                    .orElse(scales.getOrDefault(point.parameters(), 0.0))
                                            : sample.scale(),
                                    candidate.rounding(point));
                })
                .toList();
    }

    @Override
    public int fitCells(double wanted) {
        return instances.cells().nearest(wanted);
    }

    @Override
    public int fitSteps(double wanted) {
        return instances.fitSteps(wanted);
    }

    /** If the error cannot be looked at, it may be. */
    @Override
    public boolean isUnresolvedEverywhere(Point point) {
        return instances.candidate().givesValues()
                ? profile(point)
                        .map(profile -> profile.isSpread() && !profile.isSettled())
                        .orElse(true)
                : Math.max(point.cells(), point.steps()) < AMPLE;
    }

    /** Returns where the whole error sits, at a point or at a smaller size. */
    public Optional<ErrorProfile> profile(Point point) {
        Rung rung = instances.within(point.rung(), PROFILE_CELLS, PROFILE_WORK);
        return attempt(
                        point.parameters(),
                        instance -> ErrorProfile.of(truth(ErrorPart.WHOLE), plan.measure, instance, rung, kernel()))
                .filter(profile -> Double.isFinite(profile.error()));
    }

    /** Does other work on an instance within the deadline. It has no result if it meets a fault. */
    public <R> Optional<R> attempt(Parameters parameters, Function<Instance, R> job) {
        return attempt(List.of(parameters), job).get(0);
    }

    private <R> List<Optional<R>> attempt(List<Parameters> all, Function<Instance, R> job) {
        Function<Parameters, Optional<R>> guarded = parameters -> {
            try {
                return Optional.of(job.apply(instances.at(parameters)));
            } catch (IllegalArgumentException | ArithmeticException fault) {
                return Optional.empty();
            }
        };
        return Workers.map(all, guarded, instances.setup().threads(), share -> {}, deadline).stream()
                .map(result -> result.flatMap(Function.identity()))
                .toList();
    }

    /** Returns every sample that was taken. */
    public Stream<Sample> taken() {
        return samples.values().stream();
    }
}
