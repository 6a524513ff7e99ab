package dev.layerbench.verification.internal.candidate;

import dev.layerbench.core.internal.element.CellPolynomial;
import dev.layerbench.core.internal.field.Domain;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.internal.sample.Sample;
import dev.layerbench.verification.study.Answer;
import dev.layerbench.verification.study.Rung;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/**
 * An outside solver on one problem.
 *
 * @param known answers that are not to be asked for again
 */
record OutsideAnswers(
        SolverRequests requests,
        ReportedErrors reported,
        Parameters parameters,
        Problem problem,
        Map<Rung, Answer> known)
        implements InstanceSolver {
    /** An answer's line, its numbers, and what measuring them takes. */
    private static final int BYTES_PER_NODE = 250;

    private Answer ask(Rung rung) {
        Answer answer = known.get(rung);
        return answer != null ? answer : requests.ask(problem, parameters.eps(), parameters.mu(), rung);
    }

    @Override
    public DiscreteSolution start(Rung rung, Kernel kernel) {
        if (requests.measuresItself() || !(ask(rung) instanceof Answer.Values values)) {
            throw new IllegalArgumentException("the solver answers with its own error, and gives no values");
        }
        return problem.plane()
                .<DiscreteSolution>map(plane ->
                        new PlaneReplay(values, plane, (cellParts, stepParts) -> refined(rung, cellParts, stepParts)))
                .orElseGet(() -> new Replay(values, rung));
    }

    private DiscreteSolution refined(Rung rung, int cellParts, int stepParts) {
        return start(new Rung(cellParts * rung.cells(), stepParts * rung.steps()), Kernel.SCALAR);
    }

    @Override
    public void solve(Rung rung, Kernel kernel) {
        ask(rung);
    }

    @Override
    public List<Sample> samples(List<Rung> rungs, BiFunction<InstanceSolver, List<Rung>, List<Sample>> measure) {
        return rungs.stream().map(rung -> sample(rung, measure)).toList();
    }

    private Sample sample(Rung rung, BiFunction<InstanceSolver, List<Rung>, List<Sample>> measure) {
        try {
            Answer answer = ask(rung);
            if (answer instanceof Answer.Values values) {
                InstanceSolver answered =
                        new OutsideAnswers(requests, reported, parameters, problem, Map.of(rung, answer));
                return Grain.weigh(measure.apply(answered, List.of(rung)).get(0), values, problem, rung.cells());
            }
            return reported.sample(problem, parameters, rung, ((Answer.Measured) answer).error());
        } catch (SolverRequests.LeftOut collapsed) {
            return Grain.LEFT_OUT;
        }
    }

    @Override
    public long bytes(Rung rung, int solutions) {
        return requests.measuresItself()
                ? 1
                : (long) BYTES_PER_NODE
                        * problem.equations().size()
                        * (long) Domain.cells(problem, rung.cells())
                        * requests.degree();
    }

    @Override
    public InstanceSolver on(Problem other) {
        throw new IllegalArgumentException(
                "an outside solver solves its own problem, so its error cannot be taken apart");
    }

    /** An answer, level by level. What lies outside the domain by rounding is brought back to it. */
    private final class Replay implements DiscreteSolution {
        private final Answer.Values values;
        private final List<double[][]> unknowns;
        private final Rung rung;
        private int level;

        Replay(Answer.Values values, Rung rung) {
            this.values = values;
            this.rung = rung;
            unknowns = AnswerChecks.byUnknown(values, problem);
        }

        @Override
        public int cells() {
            return values.x().length - 1;
        }

        @Override
        public double anchor(int node) {
            return Math.max(problem.start(0), Math.min(problem.end(problem.pieces() - 1), values.x()[node]));
        }

        @Override
        public double offset(int node) {
            return 0;
        }

        @Override
        public double step(int cell) {
            return anchor(cell + 1) - anchor(cell);
        }

        @Override
        public double time() {
            return values.t().length == 0 ? problem.endTime() : Math.min(problem.endTime(), values.t()[level]);
        }

        @Override
        public boolean advance() {
            boolean more = level + 1 < values.u().length;
            level += more ? 1 : 0;
            return more;
        }

        @Override
        public int unknowns() {
            return unknowns.size();
        }

        @Override
        public double value(int unknown, int node) {
            return unknowns.get(unknown)[level][degree() * node];
        }

        @Override
        public void copyTo(int unknown, double[] destination) {
            Arrays.setAll(destination, node -> value(unknown, node));
        }

        @Override
        public int degree() {
            return values.degree();
        }

        @Override
        public double value(int unknown, int cell, double share) {
            return new CellPolynomial(degree())
                    .through(unknowns.get(unknown)[level], degree() * cell)
                    .value(share);
        }

        @Override
        public void copyPointsTo(int unknown, double[] destination) {
            System.arraycopy(unknowns.get(unknown)[level], 0, destination, 0, destination.length);
        }

        @Override
        public DiscreteSolution refined(int cellParts, int stepParts) {
            return OutsideAnswers.this.refined(rung, cellParts, stepParts);
        }
    }
}
