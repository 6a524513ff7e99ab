package dev.layerbench.verification.internal.error;

import dev.layerbench.core.internal.field.Polygon;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.reference.ReferenceSolution;
import dev.layerbench.core.reference.ReferenceSolver;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.candidate.DiscreteSolution;
import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.internal.sample.Sample;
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
 * The reference solver's solution. One serves an instance's rungs, from coarse to fine; it is solved again, more closely, only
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

    private final ErrorMeasure measure;
    private final double effort;
    private final Map<Parameters, Tightening> solved = new ConcurrentHashMap<>();

    Reference(ErrorMeasure measure, double effort) {
        this.measure = measure;
        this.effort = effort;
    }

    /** A steady nonlinear problem may have several solutions, and the one that counts is the candidate's. */
    private static Problem onBranch(Instance instance) {
        Problem problem = instance.problem();
        if (!problem.isSteady() || !problem.hasNonlinearity()) {
            return problem;
        }
        try {
            DiscreteSolution discrete = instance.solver().start(new Rung(instance.usualCells(), 0), Kernel.SCALAR);
            double[] values = new double[discrete.cells() + 1];
            discrete.copyTo(values);
            return problem.toBuilder()
                    .guess(new Polygon(discrete.anchors(), discrete.offsets(), values))
                    .build();
        } catch (IllegalArgumentException | ArithmeticException noValues) {
            return problem;
        }
    }

    private Tightening tightening(Instance instance) {
        return solved.computeIfAbsent(
                instance.parameters(),
                at -> new Tightening(() -> new ReferenceSolver(
                                onBranch(instance), measure.insight().landmarks(at.eps(), at.mu()))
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
        return measure.cost(2, 2);
    }

    @Override
    public boolean sharesWork() {
        return true;
    }

    @Override
    public List<Sample> measure(Instance instance, List<Rung> rungs, Kernel kernel) {
        Tightening truth = tightening(instance);
        List<Sample> samples = new ArrayList<>();
        for (Rung rung : rungs) {
            int done = samples.size();
            if (done >= 2) {
                double latest = samples.get(done - 1).error();
                double fall = Math.min(1, latest / samples.get(done - 2).error());
                truth.tightenFor(latest * Math.pow(fall, rungs.size() - done));
            }
            Sample sample;
            do {
                ReferenceSolution solution = truth.solution();
                sample = Double.isNaN(solution.size())
                        ? Sample.of(Double.NaN)
                        : measure.against(instance, rung, instance.solver().start(rung, kernel), solution);
            } while (truth.tightenFor(sample.error()));
            samples.add(sample.doubted(truth.doubt())
                    .limited(truth.cause.isEmpty() ? Sample.Limit.NONE : Sample.Limit.TRUTH, truth.cause));
        }
        return samples;
    }

    /** An instance's best solution so far. One thread uses it at a time. */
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
