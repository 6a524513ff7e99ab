package dev.layerbench.verification.internal.truth;

import dev.layerbench.core.internal.field.Polygon;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.reference.ReferenceSolution;
import dev.layerbench.core.reference.ReferenceSolver;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.internal.candidate.Run;
import dev.layerbench.verification.internal.search.Pair;
import dev.layerbench.verification.study.Estimator;
import dev.layerbench.verification.study.Rung;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * The reference solver's solution. One serves a cell's rungs, from coarse to fine; it is solved again, more closely, only
 * when their errors show that the finest will need it.
 */
final class Reference implements Truth {
    /** Enough for the first rungs of any method. */
    private static final double FIRST_TOLERANCE = 1e-5;

    /** What the reference reaches on any problem that is not delicate. */
    private static final double LEAST_TOLERANCE = 1e-11;

    /** An error should have two good digits at the least. */
    private static final double WANTED_DOUBT = 0.003;

    /** A solution that is good to this share still shows whether a method converges to it. */
    private static final double USEFUL = 1e-3;

    private final Gauge gauge;
    private final double effort;
    private final Map<Pair, Tightening> cells = new ConcurrentHashMap<>();

    Reference(Gauge gauge, double effort) {
        this.gauge = gauge;
        this.effort = effort;
    }

    /** A steady nonlinear problem may have several solutions, and the one that counts is the candidate's. */
    private static Problem onBranch(Instance instance) {
        Problem problem = instance.problem();
        if (!problem.isSteady() || !problem.hasNonlinearity()) {
            return problem;
        }
        try {
            Run run = instance.candidate().start(new Rung(instance.usualCells(), 0), Kernel.SCALAR);
            double[] values = new double[run.anchors().length];
            run.copyTo(values);
            return problem.toBuilder()
                    .guess(new Polygon(run.anchors(), run.offsets(), values))
                    .build();
        } catch (IllegalArgumentException | ArithmeticException noValues) {
            return problem;
        }
    }

    private Tightening tightening(Instance instance) {
        return cells.computeIfAbsent(
                new Pair(instance.eps(), instance.mu()),
                pair -> new Tightening(() -> new ReferenceSolver(
                                onBranch(instance), gauge.insight().landmarks(pair.eps(), pair.mu()))
                        .withEffort(effort)));
    }

    @Override
    public Optional<Field> solution(Instance instance) {
        return Optional.of(tightening(instance).solution());
    }

    /** Where a problem amplifies errors, two meshes agree on a wrong solution; so only a lack of budget counts. */
    @Override
    public Optional<String> outOfReach(Instance instance) {
        ReferenceSolution solution = tightening(instance).solution();
        return solution.shortfall()
                .filter(any ->
                        !(solution.estimate() <= USEFUL) && solution.amplifier().isEmpty());
    }

    @Override
    public Estimator estimator() {
        return Estimator.REFERENCE;
    }

    @Override
    public Cost cost() {
        return gauge.cost(2, 2);
    }

    @Override
    public boolean sharesWork() {
        return true;
    }

    @Override
    public List<Reading> measure(Instance instance, List<Rung> rungs, Kernel kernel) {
        Tightening truth = tightening(instance);
        List<Reading> readings = new ArrayList<>();
        for (Rung rung : rungs) {
            int done = readings.size();
            if (done >= 2) {
                double latest = readings.get(done - 1).error();
                double fall = Math.min(1, latest / readings.get(done - 2).error());
                truth.tightenFor(latest * Math.pow(fall, rungs.size() - done));
            }
            double error;
            do {
                ReferenceSolution solution = truth.solution();
                error = Double.isNaN(solution.size())
                        ? Double.NaN
                        : gauge.from(instance, instance.candidate().start(rung, kernel), solution);
            } while (truth.tightenFor(error));
            readings.add(new Reading(error, truth.doubt(), truth.cause));
        }
        return readings;
    }

    /** A cell's best solution so far. One thread uses it at a time. */
    private static final class Tightening {
        private final Supplier<ReferenceSolver> solver;
        private double asked = FIRST_TOLERANCE;
        private double best = FIRST_TOLERANCE;
        private String cause = "";

        /** The solutions of a whole grid may not fit the heap, and each can be found again. */
        private SoftReference<ReferenceSolution> kept = new SoftReference<>(null);

        Tightening(Supplier<ReferenceSolver> solver) {
            this.solver = solver;
        }

        ReferenceSolution solution() {
            ReferenceSolution solution = kept.get();
            if (solution == null) {
                solution = solver.get().attempt(best);
                cause = solution.shortfall().orElse(cause);
                kept = new SoftReference<>(solution);
            }
            return solution;
        }

        double doubt() {
            return Double.isNaN(solution().size())
                    ? Double.POSITIVE_INFINITY
                    : solution().estimate() * solution().size();
        }

        /** Returns true if an error of this size needed a closer solution, and one was found. */
        boolean tightenFor(double error) {
            if (!(doubt() > WANTED_DOUBT * error) || !cause.isEmpty() || asked <= LEAST_TOLERANCE) {
                return false;
            }
            asked = Math.max(
                    LEAST_TOLERANCE,
                    Math.min(asked / 10, WANTED_DOUBT / 2 * error / solution().size()));
            ReferenceSolution closer = solver.get().attempt(asked);
            cause = closer.shortfall().orElse("");
            if (closer.estimate() >= solution().estimate()) {
                return false;
            }
            best = asked;
            kept = new SoftReference<>(closer);
            return true;
        }
    }
}
