package dev.layerbench.verification.internal.error;

import dev.layerbench.core.internal.field.Equations;
import dev.layerbench.core.internal.rows.Polygon;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.reference.ReferenceSolution;
import dev.layerbench.core.reference.ReferenceSolver;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.candidate.DiscreteSolution;
import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.internal.measure.Against;
import dev.layerbench.verification.internal.sample.Sample;
import dev.layerbench.verification.study.Rung;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The reference solver's solution. One serves an instance's rungs, from coarse to fine; it is solved again, more closely, only
 * when their errors show that the finest will need it.
 */
final class Reference implements Truth {

    /** A solution that is good to this share still shows whether a method converges to it. */
    private static final double USEFUL = 1e-3;

    private final ErrorMeasure measure;
    private final double effort;
    private final ReferenceSolutions solved;

    Reference(ErrorMeasure measure, double effort, ReferenceSolutions solved) {
        this.solved = solved;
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
            return Equations.guessing(
                    problem,
                    IntStream.range(0, discrete.unknowns())
                            .<Field>mapToObj(unknown -> {
                                double[] values = new double[discrete.cells() + 1];
                                discrete.copyTo(unknown, values);
                                return new Polygon(discrete.anchors(), discrete.offsets(), values);
                            })
                            .toList());
        } catch (IllegalArgumentException | ArithmeticException noValues) {
            return problem;
        }
    }

    private ReferenceSolutions.Tightening tightening(Instance instance) {
        return solved.of(
                instance.parameters(),
                () -> new ReferenceSolver(
                                onBranch(instance), measure.insight().landmarks(instance.eps(), instance.mu()))
                        .withEffort(effort));
    }

    @Override
    public Optional<List<Field>> solution(Instance instance) {
        return Optional.of(List.copyOf(tightening(instance).solution().unknowns()));
    }

    /** Where a problem amplifies errors, two meshes agree on a wrong solution; so only a lack of budget counts. */
    @Override
    public Optional<String> outOfReach(Instance instance) {
        Optional<String> term = Equations.beyondReference(instance.problem());
        if (term.isPresent()) {
            return Optional.of("it does not take " + term.get());
        }
        ReferenceSolution solution = tightening(instance).solution();
        return solution.shortfall()
                .filter(any ->
                        !(solution.estimate() <= USEFUL) && solution.amplifier().isEmpty());
    }

    @Override
    public Against against() {
        return Against.REFERENCE;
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
        ReferenceSolutions.Tightening truth = tightening(instance);
        double sensitivity = 1;
        List<Sample> samples = new ArrayList<>();
        for (Rung rung : rungs) {
            int done = samples.size();
            if (done >= 2) {
                double latest = samples.get(done - 1).error();
                double fall = Math.min(1, latest / samples.get(done - 2).error());
                truth.tightenFor(latest * Math.pow(fall, rungs.size() - done) / sensitivity);
            }
            Sample sample;
            do {
                ReferenceSolution solution = truth.solution();
                sample = Double.isNaN(solution.size())
                        ? Sample.of(Double.NaN)
                        : measure.against(
                                instance,
                                rung,
                                instance.solver().start(rung, kernel),
                                List.copyOf(solution.unknowns()));
                sensitivity = measure.sensitivity(sample, solution.size());
            } while (truth.tightenFor(sample.error() / sensitivity));
            samples.add(sample.doubted(sensitivity * truth.doubt())
                    .limited(truth.cause().isEmpty() ? Sample.Limit.NONE : Sample.Limit.TRUTH, truth.cause()));
        }
        return samples;
    }
}
