package dev.layerbench.core.internal.nonlocal;

import dev.layerbench.core.internal.field.Delay;
import dev.layerbench.core.internal.field.Equations;
import dev.layerbench.core.internal.time.TimeRule;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.Argument;
import dev.layerbench.core.problem.Problem;
import java.util.stream.IntStream;

/** The terms of all equations on one mesh. */
public final class NonlocalTerms {
    private static final int STRONG_GRADING = 8;

    private final NonlocalTerm[][] terms;

    /** With {@code fullHistory}, a Caputo derivative takes its plain sum. */
    public NonlocalTerms(Problem problem, Mesh mesh, TimeRule rule, boolean fullHistory) {
        terms = IntStream.range(0, problem.equations().size())
                .mapToObj(equation -> NonlocalTerm.of(problem, equation, mesh, rule, fullHistory))
                .toArray(NonlocalTerm[][]::new);
    }

    /** Returns about how many levels' worth they keep of the past. Uneven steps are taken to be graded as strongly as is usual. */
    public static long keptLevels(Problem problem, int steps, boolean evenSteps) {
        double shortest = problem.endTime() * Math.pow(steps, evenSteps ? -1 : -STRONG_GRADING);
        long delayed = Equations.arguments(problem, Argument.Kind.DELAYED).size()
                + problem.equations().stream()
                        .filter(equation -> equation.delay() > 0)
                        .count();
        return delayed * Delay.keptLevels(problem, steps)
                + Equations.arguments(problem, Argument.Kind.CAPUTO).stream()
                        .mapToLong(argument -> Math.min(
                                steps, new ExponentialSum(argument.amount(), shortest, problem.endTime()).count()))
                        .sum();
    }

    /** Returns an equation's term for an argument. */
    public NonlocalTerm get(int equation, int argument) {
        return terms[equation][argument];
    }

    /** Returns an equation's own delayed values, which follow its arguments; empty if it has none. */
    public double[] delayed(int equation, int arguments) {
        return terms[equation].length > arguments ? terms[equation][arguments].known : new double[0];
    }

    public void reached(int level, double[] values) {
        for (NonlocalTerm[] ofEquation : terms) {
            for (NonlocalTerm term : ofEquation) {
                term.reached(level, values);
            }
        }
    }

    public void moveTo() {
        for (NonlocalTerm[] ofEquation : terms) {
            for (NonlocalTerm term : ofEquation) {
                term.moveTo();
            }
        }
    }
}
