package dev.layerbench.verification.internal.candidate;

import dev.layerbench.core.problem.PlaneProblem;
import dev.layerbench.core.problem.PlaneTerm;
import dev.layerbench.verification.internal.process.SolverFault;
import dev.layerbench.verification.study.Answer;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What an outside solver's values in two dimensions must satisfy. Their u has one list for each y, level after level. */
final class PlaneAnswers {
    /** The order of the indices is checked on this many nodes in each direction. */
    private static final int SAMPLED = 7;

    /** They are exchanged if that makes the error this many times smaller. */
    private static final double TELLING = 5;

    private PlaneAnswers() {}

    /** Returns values whose levels are one list each with a list for each y instead, and any other answer as it is. */
    static Answer byLine(Answer answer) {
        if (!(answer instanceof Answer.Values values)
                || values.y().length < 2
                || Stream.of(values.u())
                        .anyMatch(level -> level.length != (long) values.x().length * values.y().length)) {
            return answer;
        }
        int width = values.x().length;
        double[][] lines = Stream.of(values.u())
                .flatMap(level -> IntStream.range(0, values.y().length)
                        .mapToObj(line -> Arrays.copyOfRange(level, line * width, (line + 1) * width)))
                .toArray(double[][]::new);
        return new Answer.Values(values.x(), values.t(), lines, values.unknowns(), values.degree(), values.y());
    }

    static void require(Answer.Values values, PlaneProblem problem) {
        if (values.y().length < 2
                || values.x().length < 2
                || values.degree() != 1
                || !values.unknowns().isEmpty()) {
            throw new SolverFault(
                    "the problem is in two dimensions, so its answer needs the nodes x and y, at least 2 of each, and one u with the values there",
                    false);
        }
        long lists = (long) values.y().length * Math.max(1, values.t().length);
        if (values.u().length != lists || Stream.of(values.u()).anyMatch(line -> line.length != values.x().length)) {
            throw new SolverFault(
                    "its lists have unequal lengths: u needs, for each time, one list for each of the "
                            + values.y().length + " values of y, with one number for each of the " + values.x().length
                            + " values of x",
                    false);
        }
        AnswerChecks.requireNodes("x", values.x(), problem.alongX());
        AnswerChecks.requireNodes("y", values.y(), problem.alongY());
        AnswerChecks.requireTimes(values.t(), problem.alongX());
        Stream.of(values.u()).forEach(line -> AnswerChecks.requireFinite("u", line));
        if (problem.hasExact()
                && values.x().length == values.y().length
                && TELLING * distance(values, problem, true) < distance(values, problem, false)) {
            throw new SolverFault(
                    "its u fits the exact solution only with its two indices exchanged; give one list for each y, as u[j][i]",
                    false);
        }
    }

    /** Returns the sum of the errors at some nodes of the last level. Each counts as at least 1e-4 of the solution, so that small ones say nothing. */
    private static double distance(Answer.Values values, PlaneProblem problem, boolean exchanged) {
        int count = values.x().length;
        int first = values.u().length - count;
        double sum = 0;
        for (int node = 0; node < SAMPLED * SAMPLED; node++) {
            int i = count * (1 + node % SAMPLED) / (SAMPLED + 1);
            int j = count * (1 + node / SAMPLED) / (SAMPLED + 1);
            double exact = problem.field(PlaneTerm.EXACT).at(values.x()[i], 0, values.y()[j], 0, problem.endTime());
            sum += Math.abs(exact - (exchanged ? values.u()[first + i][j] : values.u()[first + j][i]))
                    + 1e-4 * Math.abs(exact);
        }
        return sum;
    }
}
