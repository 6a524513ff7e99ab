package dev.layerbench.verification.internal.candidate;

import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.study.Answer;
import dev.layerbench.verification.study.Rung;
import java.util.Arrays;
import java.util.Map;

/**
 * An outside solver as one cell's candidate.
 *
 * @param known answers that are not to be asked for again
 */
public record Outside(Asking asking, Problem problem, double eps, double mu, Map<Rung, Answer> known)
        implements Candidate {
    /** An answer's line, its numbers, and what measuring them takes. */
    private static final int BYTES_PER_NODE = 250;

    public Answer ask(Rung rung) {
        Answer answer = known.get(rung);
        return answer != null ? answer : asking.ask(problem, eps, mu, rung);
    }

    public Outside knowing(Rung rung, Answer answer) {
        return new Outside(asking, problem, eps, mu, Map.of(rung, answer));
    }

    @Override
    public Run start(Rung rung, Kernel kernel) {
        if (asking.measuresItself() || !(ask(rung) instanceof Answer.Values values)) {
            throw new IllegalArgumentException("the solver answers with its own error, and gives no values");
        }
        return new Replay(values, rung);
    }

    @Override
    public long bytes(int cells) {
        return asking.measuresItself() ? 1 : (long) BYTES_PER_NODE * cells;
    }

    @Override
    public Candidate on(Problem other) {
        throw new IllegalArgumentException(
                "an outside solver solves its own problem, so its error cannot be taken apart");
    }

    /** An answer, level by level. What lies outside the domain by rounding is brought back to it. */
    private final class Replay implements Run {
        private final Answer.Values values;
        private final Rung rung;
        private int level;

        Replay(Answer.Values values, Rung rung) {
            this.values = values;
            this.rung = rung;
        }

        @Override
        public double[] anchors() {
            return Arrays.stream(values.x())
                    .map(x -> Math.max(problem.start(0), Math.min(problem.end(problem.pieces() - 1), x)))
                    .toArray();
        }

        @Override
        public double[] offsets() {
            return new double[values.x().length];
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
        public void copyTo(double[] destination) {
            System.arraycopy(values.u()[level], 0, destination, 0, destination.length);
        }

        @Override
        public Run refined(boolean inSpace, boolean inTime) {
            return start(new Rung((inSpace ? 2 : 1) * rung.cells(), (inTime ? 2 : 1) * rung.steps()), Kernel.SCALAR);
        }
    }
}
