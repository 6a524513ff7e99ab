package dev.layerbench.verification.internal.candidate;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.verification.internal.process.Protocol;
import dev.layerbench.verification.internal.process.SolverFault;
import dev.layerbench.verification.outside.SolverCommand;
import dev.layerbench.verification.study.Answer;
import dev.layerbench.verification.study.OutsideSolver;
import dev.layerbench.verification.study.Rung;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListSet;
import org.jspecify.annotations.Nullable;

/** Puts one study's requests to an outside solver, checks its answers, and learns what they cost. Thread-safe. */
final class SolverRequests {
    /** In a layer whose cells are below this share of x, a plain double has three digits left for a step. */
    private static final double THIN = 1e-13;

    /** Dense two-dimensional solvers take the fourth power of N. */
    private static final double MOST_POWER = 4;

    /** Below this, a time is mostly that of the pipe, and says nothing of how it grows. */
    private static final double TELLING_SECONDS = 0.02;

    /** A sample that plain doubles cannot resolve. */
    static final class LeftOut extends IllegalArgumentException {
        private static final long serialVersionUID = 1L;

        LeftOut() {
            super(Grain.LEFT_OUT.cause());
        }
    }

    private final OutsideSolver solver;
    private final boolean stated;

    /** The least time that each amount of work has taken: a process's first answer includes its start. */
    private final NavigableMap<Double, Double> seconds = new TreeMap<>();

    private @Nullable Boolean measuresItself;
    private boolean givesLevels;
    private int degree = 1;
    private final Set<String> missedEnds = new ConcurrentSkipListSet<>();

    /** Unless {@code stated}, there is no problem to measure values against. */
    SolverRequests(OutsideSolver solver, boolean stated) {
        this.solver = solver;
        this.stated = stated;
    }

    /** Returns true if the answers are the solver's own errors. */
    synchronized boolean measuresItself() {
        return measuresItself == null ? !stated : measuresItself;
    }

    /** Returns true if an answer holds every level, and so grows with M. */
    synchronized boolean givesLevels() {
        return givesLevels;
    }

    /** Returns the highest degree of an answer so far. */
    synchronized int degree() {
        return degree;
    }

    /** Returns the ends of the domain that an answer's nodes have stopped short of. */
    List<String> missedEnds() {
        return List.copyOf(missedEnds);
    }

    /** Returns a checked answer, or throws {@link LeftOut} or {@link SolverFault}. */
    Answer ask(Problem problem, double eps, double mu, Rung rung) {
        int steps = problem.isSteady() ? 0 : rung.steps();
        long start = System.nanoTime();
        try {
            Answer given = call(eps, mu, rung.cells(), steps);
            Answer answer = problem.plane().isPresent() ? PlaneAnswers.byLine(given) : ElementAnswers.atEnds(given);
            note(answer, work(rung), (System.nanoTime() - start) / 1e9);
            AnswerChecks.require(answer, stated ? problem : null);
            if (answer instanceof Answer.Values values) {
                AnswerChecks.missedEnds(values.x(), problem)
                        .forEach(end -> missedEnds.add("x = " + Numbers.brief(end)));
                problem.plane()
                        .ifPresent(plane -> AnswerChecks.missedEnds(values.y(), plane.alongY())
                                .forEach(end -> missedEnds.add("y = " + Numbers.brief(end))));
            }
            return answer;
        } catch (SolverFault fault) {
            if (fault.isNumerical() && grain(problem, eps) * rung.cells() > Math.ulp(1.0) / THIN) {
                throw new LeftOut();
            }
            throw new SolverFault(
                    solver.description() + " failed: " + fault.getMessage() + "\n  the request: "
                            + Protocol.request(eps, mu, rung.cells(), steps)
                            + (RememberedAnswers.origin(solver) instanceof SolverCommand command
                                    ? command.lastWords()
                                    : ""),
                    false);
        }
    }

    private Answer call(double eps, double mu, int cells, int steps) {
        try {
            return Objects.requireNonNull(solver.solve(eps, mu, cells, steps), "it returned null");
        } catch (SolverFault fault) {
            throw fault;
        } catch (RuntimeException thrown) {
            SolverFault fault = new SolverFault("it threw " + thrown, true);
            fault.initCause(thrown);
            throw fault;
        }
    }

    /** Returns the spacing of doubles over the width of the thinnest layer. Without a problem, that is taken to be eps wide, at x = 1. */
    double grain(Problem problem, double eps) {
        return stated ? Grain.of(problem) : Math.ulp(1.0) / eps;
    }

    private static double work(Rung rung) {
        return (double) rung.cells() * Math.max(1, rung.steps());
    }

    private synchronized void note(Answer answer, double work, double taken) {
        boolean measured = answer instanceof Answer.Measured;
        if (measuresItself != null && measuresItself != measured) {
            throw new SolverFault("it answers now with values and now with an error; it must keep to one", false);
        }
        measuresItself = measured;
        givesLevels |= answer instanceof Answer.Values values && values.t().length > 1;
        degree = answer instanceof Answer.Values values ? Math.max(degree, values.degree()) : degree;
        seconds.merge(work, taken, Math::min);
    }

    /** Returns how long an answer should take: from the nearest size that was timed, at the rate at which times have grown. */
    synchronized double predict(Rung rung) {
        double work = work(rung);
        Map.Entry<Double, Double> above = seconds.ceilingEntry(work);
        if (above != null || seconds.isEmpty()) {
            return above == null ? 0 : above.getValue();
        }
        Map.Entry<Double, Double> last = seconds.lastEntry();
        Map.Entry<Double, Double> before = seconds.floorEntry(last.getKey() / 1.9);
        double power = before == null || last.getValue() < TELLING_SECONDS
                ? 1
                : Math.log(last.getValue() / before.getValue()) / Math.log(last.getKey() / before.getKey());
        return last.getValue() * Math.pow(work / last.getKey(), Math.max(1, Math.min(MOST_POWER, power)));
    }
}
