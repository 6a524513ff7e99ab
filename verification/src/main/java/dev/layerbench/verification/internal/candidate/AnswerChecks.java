package dev.layerbench.verification.internal.candidate;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.verification.internal.process.SolverFault;
import dev.layerbench.verification.study.Answer;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What an outside solver's answer must satisfy. */
final class AnswerChecks {
    /** An end or a final time may be off by this share, as when it was printed with seven digits. */
    private static final double PRINTED = 1e-6;

    private AnswerChecks() {}

    /** {@code problem} is null if none was stated. */
    static void require(Answer answer, @Nullable Problem problem) {
        if (answer instanceof Answer.Measured measured) {
            if (!(measured.error() >= 0 && Double.isFinite(measured.error()))) {
                throw new SolverFault(
                        "its error is " + Numbers.brief(measured.error()) + "; it must be finite, and not negative",
                        !(measured.error() < 0));
            }
            return;
        }
        Answer.Values values = (Answer.Values) answer;
        if (problem == null) {
            throw new SolverFault(
                    "it answers with values, and there is no problem to measure them against; give a PROBLEM, or answer with an error",
                    false);
        }
        if (problem.plane().isPresent()) {
            PlaneAnswers.require(values, problem.plane().get());
            return;
        }
        List<double[][]> unknowns = byUnknown(values, problem);
        unknowns.forEach(levels -> requireShape(values, levels));
        requireNodes("x", values.x(), problem);
        requireTimes(values.t(), problem);
        unknowns.stream().flatMap(Stream::of).forEach(level -> requireFinite("u", level));
    }

    /** Returns each unknown's levels, in the order of the equations. */
    static List<double[][]> byUnknown(Answer.Values values, Problem problem) {
        List<String> names = problem.unknowns();
        if (names.size() == 1 && values.unknowns().size() <= 1) {
            return Collections.singletonList(values.u());
        }
        if (!values.unknowns().keySet().equals(Set.copyOf(names))) {
            throw new SolverFault(
                    (values.unknowns().isEmpty()
                                    ? "its u holds one unknown"
                                    : "its u has the names "
                                            + String.join(
                                                    ", ", values.unknowns().keySet()))
                            + ", but the problem's unknowns are " + String.join(", ", names)
                            + "; give them by name, as in \"u\": {"
                            + names.stream()
                                    .map(name -> "\"" + name + "\": [...]")
                                    .collect(Collectors.joining(", ")) + "}",
                    false);
        }
        return names.stream()
                .map(name -> Objects.requireNonNull(values.unknowns().get(name)))
                .toList();
    }

    private static void requireShape(Answer.Values values, double[][] levels) {
        if (levels.length != Math.max(1, values.t().length)) {
            throw new SolverFault(
                    "its lists have unequal lengths: t has " + values.t().length + " times and u has "
                            + levels.length + (levels.length == 1 ? " list" : " lists")
                            + "; u needs one list for each time",
                    false);
        }
        for (double[] level : levels) {
            if (level.length != values.degree() * (values.x().length - 1L) + 1) {
                throw new SolverFault(
                        "its lists have unequal lengths: x has " + values.x().length + " nodes and u has "
                                + level.length + " values"
                                + (values.degree() == 1
                                        ? ""
                                        : "; N elements of degree " + values.degree() + " have " + values.degree()
                                                + " N + 1 values, and x lists those points or the N + 1 ends"),
                        false);
            }
        }
        if (values.x().length < 2) {
            throw new SolverFault("its x has " + values.x().length + " nodes; it needs at least 2", false);
        }
    }

    static void requireFinite(String name, double[] values) {
        for (int index = 0; index < values.length; index++) {
            if (!Double.isFinite(values[index])) {
                throw new SolverFault(
                        "its " + name + " is " + values[index] + " at index " + index + "; it must be finite", true);
            }
        }
    }

    private static void requireIncreasing(String name, String what, double[] values) {
        requireFinite(name, values);
        for (int index = 1; index < values.length; index++) {
            if (values[index] <= values[index - 1]) {
                throw new SolverFault(
                        "its " + what + " are not sorted: " + name + " must increase, but " + values[index - 1]
                                + " at index " + (index - 1) + " is followed by " + values[index],
                        values[index - 1] - values[index] <= PRINTED * Math.abs(values[index]));
            }
        }
    }

    /** Cell centres and interior nodes stop up to a cell short of the ends. */
    static void requireNodes(String name, double[] x, Problem problem) {
        requireIncreasing(name, "nodes", x);
        double start = problem.start(0);
        double end = problem.end(problem.pieces() - 1);
        double slack = PRINTED * (end - start);
        int last = x.length - 1;
        if (x[0] < start - slack
                || x[last] > end + slack
                || x[0] - start > 1.5 * (x[1] - x[0]) + slack
                || end - x[last] > 1.5 * (x[last] - x[last - 1]) + slack) {
            throw new SolverFault(
                    "its nodes" + (name.equals("x") ? "" : " in " + name) + " run from " + Numbers.brief(x[0]) + " to "
                            + Numbers.brief(x[last])
                            + ", but the problem's domain is from " + Numbers.brief(start) + " to "
                            + Numbers.brief(end),
                    false);
        }
    }

    /** Returns the ends that the nodes stop short of, by more than a tenth of the cell there. */
    static List<Double> missedEnds(double[] x, Problem problem) {
        int last = x.length - 1;
        double start = problem.start(0);
        double end = problem.end(problem.pieces() - 1);
        return Stream.of(start, end)
                .filter(at ->
                        at == start ? 10 * (x[0] - at) > x[1] - x[0] : 10 * (at - x[last]) > x[last] - x[last - 1])
                .toList();
    }

    static void requireTimes(double[] t, Problem problem) {
        if (t.length == 0 || (problem.isSteady() && t.length == 1)) {
            return;
        }
        if (problem.isSteady()) {
            throw new SolverFault("it answers with " + t.length + " times, but the problem is steady", false);
        }
        requireIncreasing("t", "times", t);
        if (t[0] < 0 || Math.abs(t[t.length - 1] - problem.endTime()) > PRINTED * problem.endTime()) {
            throw new SolverFault(
                    "its times run from " + Numbers.brief(t[0]) + " to " + Numbers.brief(t[t.length - 1])
                            + ", but the problem's domain in time is from 0 to " + Numbers.brief(problem.endTime()),
                    false);
        }
    }
}
