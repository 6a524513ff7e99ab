package dev.layerbench.verification.internal.sweep;

import dev.layerbench.core.internal.memory.Footprint;
import dev.layerbench.core.internal.rows.MethodFault;
import dev.layerbench.core.march.Method;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.scheme.SpaceScheme;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.internal.search.Pair;
import dev.layerbench.verification.internal.search.Point;
import dev.layerbench.verification.internal.search.Probe;
import dev.layerbench.verification.internal.search.Scope;
import dev.layerbench.verification.internal.truth.Answered;
import dev.layerbench.verification.internal.truth.Truth;
import dev.layerbench.verification.internal.truth.Truths;
import dev.layerbench.verification.study.ErrorPart;
import dev.layerbench.verification.study.Estimator;
import dev.layerbench.verification.study.Norm;
import dev.layerbench.verification.study.Regime;
import dev.layerbench.verification.study.Rung;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Measures one study's errors on its threads, and never the same one twice. Not thread-safe. */
public final class Lab {
    /** Building a march costs about as much as this many of its steps. */
    private static final int SETUP_STEPS = 100;

    public static final String BENT =
            "the solution is linear in t and has no time error, so the error in time is that of it times cos(t/T)";

    /** A sample to take. If it is {@code optional}, a fault makes its error NaN instead of ending the study, as a failure of Newton's method always does. */
    public record Request(Point point, boolean optional) {}

    /** Which errors a lab measures. */
    public enum Measures {
        WHOLE,
        /** Also those in space and in time. */
        PARTS,
        /** Whole errors at the final time alone. */
        FINAL_TIME
    }

    private record Key(Truth truth, Point point) {}

    private final Sweep sweep;
    private final Sweep timeSweep;
    private final Map<Key, Truth.Reading> readings = new HashMap<>();
    private final Truths inTime;
    private final boolean finalOnly;
    private final Map<Truth, Answered> answered = new ConcurrentHashMap<>();
    private Truths truths;
    private Deadline deadline = Deadline.NONE;
    private Kernel kernel;
    private double work;

    /**
     * Prepares the measurements.
     *
     * @param asked null for the exact solution if there is one, and otherwise a double mesh or, for an outside solver, the reference
     * @param effort the reference solver's share of its budget
     * @param scope which errors will be asked for
     */
    public Lab(Sweep sweep, @Nullable Estimator asked, double effort, Measures scope) {
        this.sweep = sweep;
        finalOnly = scope == Measures.FINAL_TIME;
        boolean outside = sweep.asking().isPresent();
        if (outside && asked == Estimator.DOUBLE_MESH) {
            throw new IllegalArgumentException(
                    "an outside solver's mesh cannot be bisected; use the estimator 'interpolated' or 'reference'");
        }
        Estimator estimator = asked == null && outside && !sweep.sample().hasExact() ? Estimator.REFERENCE : asked;
        kernel = sweep.setup().kernel();
        truths = truths(sweep, estimator, effort);
        Optional<Sweep> bent = truths.bent()
                .filter(any -> scope == Measures.PARTS && !outside)
                .map(family -> new Sweep(sweep.setup().withFamily(family)));
        timeSweep = bent.orElse(sweep);
        inTime = truths(timeSweep, estimator, effort);
    }

    private static Truths truths(Sweep sweep, @Nullable Estimator estimator, double effort) {
        return new Truths(sweep.setup().family(), sweep.sample(), sweep.method(), estimator, effort);
    }

    public Sweep sweep() {
        return sweep;
    }

    /** Returns true if the error in time is that of the exact solution times {@code cos(t/T)}. */
    public boolean isBent() {
        return timeSweep != sweep;
    }

    public void endBy(Deadline end) {
        deadline = end;
    }

    public boolean isSpent() {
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
        Optional<String> cause = attempt(Scope.corners(sweep.pairs()), truth(ErrorPart.WHOLE)::outOfReach).stream()
                .flatMap(found -> found.flatMap(Function.identity()).stream())
                .findFirst();
        if (cause.isPresent()) {
            truths = truths(sweep, sweep.asking().isPresent() ? Estimator.INTERPOLATED : Estimator.DOUBLE_MESH, 1);
        }
        return cause;
    }

    /** Returns the cells of one of the paper's cases or, given null, all. */
    public Scope scope(@Nullable Regime regime) {
        Predicate<Pair> covers = pair -> {
            try {
                // Plain doubles have nothing to say below the default grid.
                boolean tooThin = sweep.asking().isPresent()
                        && !sweep.pairs().contains(pair)
                        && (pair.eps() < 1e-16 || pair.mu() < 1e-16);
                return !tooThin && (regime == null || sweep.at(pair).regime() == regime);
            } catch (IllegalArgumentException undefinedThere) {
                return false;
            }
        };
        return new Scope(
                sweep.pairs().stream().filter(covers).toList(),
                Scope.endlessIn(sweep.setup().pairs()),
                covers);
    }

    public Truth truth(ErrorPart part) {
        return truth(part, sweep.setup().norm());
    }

    private Truth truth(ErrorPart part, Norm norm) {
        Truth truth =
                (part == ErrorPart.TIME && !sweep.sample().isSteady() ? inTime : truths).of(part, norm, finalOnly);
        return sweep.asking()
                .<Truth>map(asking -> answered.computeIfAbsent(truth, absent -> new Answered(asking, truth)))
                .orElse(truth);
    }

    /** Returns the node-steps that one sample takes. */
    public double work(ErrorPart part, Rung rung) {
        return rung.cells()
                * (SETUP_STEPS + (sweep.sample().isSteady() ? 0.0 : rung.steps()))
                * truth(part).cost().work()
                * effort(sweep.method());
    }

    /** Returns a step's cost against the plain march's. Extrapolation adds a finer march, and other rows may need the plain engine. */
    private double effort(Method method) {
        double refined = (method.richardson() ? 2 : 1) * (method.richardsonInTime() ? 2 : 1);
        boolean upwind = method.space() == SpaceScheme.UPWIND && method.ownRow() == null && method.slopes() == 1;
        Problem problem = sweep.sample();
        double engine = problem.hasNonlinearity()
                ? newtonEffort(problem, upwind)
                : problem.isSteady() ? 1 : !problem.hasPlainConditions() ? 4 : upwind ? 1 : 2;
        return (method.extrapolates() ? 1 + refined : 1) * engine;
    }

    /** A step of Newton's method takes some three solves, and a steady one some six beside its setup. */
    private static double newtonEffort(Problem problem, boolean upwind) {
        return (problem.isSteady() ? 2 : problem.nonlinearity(0).isLinear() ? 6 : 16) * (upwind ? 1 : 3);
    }

    public long bytes(ErrorPart part, Rung rung) {
        return bytes(truth(part), rung);
    }

    private long bytes(Truth truth, Rung rung) {
        return truth.cost().meshes() * sweep.bytes(rung);
    }

    public List<Truth.Reading> measure(ErrorPart part, List<Request> requests, String task) {
        return measure(part, sweep.setup().norm(), requests, task);
    }

    List<Truth.Reading> measure(ErrorPart part, Norm norm, List<Request> requests, String task) {
        Truth truth = truth(part, norm);
        Sweep cells = part == ErrorPart.TIME ? timeSweep : sweep;
        List<Request> due = requests.stream()
                .filter(request -> !readings.containsKey(new Key(truth, request.point)))
                .distinct()
                .toList();
        List<List<Request>> jobs = List.copyOf(due.stream()
                .collect(Collectors.groupingBy(
                        request -> truth.sharesWork() ? List.of(request.point.pair()) : List.of(request),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values());
        work += due.stream()
                .mapToDouble(request -> work(part, request.point.rung()))
                .sum();
        Kernel chosen = kernel();
        long largest = due.stream()
                .mapToLong(request -> bytes(truth, request.point.rung()))
                .max()
                .orElse(1);
        List<Optional<List<Truth.Reading>>> results = Workers.map(
                jobs,
                job -> run(truth, cells, job, chosen),
                (int) Math.max(1, Math.min(sweep.setup().threads(), Footprint.available() / largest)),
                share -> sweep.setup().progress().update(task, share),
                deadline);
        for (int job = 0; job < jobs.size(); job++) {
            Iterator<Request> asked = jobs.get(job).iterator();
            results.get(job)
                    .ifPresent(found ->
                            found.forEach(reading -> readings.put(new Key(truth, asked.next().point), reading)));
        }
        return requests.stream()
                .map(request ->
                        readings.getOrDefault(new Key(truth, request.point), Truth.Reading.missing(Probe.SPENT)))
                .toList();
    }

    private static List<Truth.Reading> run(Truth truth, Sweep cells, List<Request> job, Kernel kernel) {
        Pair pair = job.get(0).point.pair();
        List<Rung> rungs = job.stream().map(request -> request.point.rung()).toList();
        try {
            return cells.setup().explaining(pair.eps(), pair.mu(), () -> truth.measure(cells.at(pair), rungs, kernel));
        } catch (IllegalArgumentException fault) {
            if (job.size() > 1) {
                // Each rung has its own say in whether its fault ends the study.
                return job.stream()
                        .flatMap(request -> run(truth, cells, List.of(request), kernel).stream())
                        .toList();
            }
            if (fault.getCause() instanceof MethodFault.BlowUp blowUp) {
                return List.of(new Truth.Reading(Double.POSITIVE_INFINITY, 0, String.valueOf(blowUp.getMessage())));
            }
            if (!job.get(0).optional && !(fault.getCause() instanceof MethodFault.NoConvergence)) {
                throw fault;
            }
            return List.of(Truth.Reading.missing(
                    String.valueOf(fault.getMessage()).lines().findFirst().orElse("")));
        }
    }

    /** Does other work for some cells within the deadline. It has no result where it meets a fault. */
    <R> List<Optional<R>> attempt(List<Pair> pairs, Function<Instance, R> job) {
        Function<Pair, Optional<R>> guarded = pair -> {
            try {
                return Optional.of(job.apply(sweep.at(pair)));
            } catch (IllegalArgumentException | ArithmeticException fault) {
                return Optional.empty();
            }
        };
        return Workers.map(pairs, guarded, sweep.setup().threads(), share -> {}, deadline).stream()
                .map(result -> result.flatMap(Function.identity()))
                .toList();
    }

    /** Returns how many errors have been measured. */
    public int samples() {
        return (int) readings.values().stream()
                .filter(reading -> !reading.isMissing())
                .count();
    }

    /** Returns how many were left out for an outside solver's rounding. */
    public int leftOut() {
        return (int) readings.values().stream().filter(Truth.Reading::isLeftOut).count();
    }
}
