package dev.layerbench.core.internal.field;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.problem.Problem;
import java.util.stream.IntStream;

/** How a problem's delay fits its steps. */
public final class Delay {
    private static final double ROUNDING = 1e-9;

    /** A delay that fits no fewer steps than this is taken to fit none. */
    private static final int MOST_UNIT = 100_000;

    private Delay() {}

    /** Returns the number that M must be a multiple of: 1 if there is no delay, or if it reaches back before the start throughout. */
    public static int unit(Problem problem) {
        return IntStream.rangeClosed(1, MOST_UNIT)
                .filter(steps -> fits(problem, steps))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        named(problem) + " is no whole number of steps for any M up to " + MOST_UNIT
                                + "; make T a simple multiple of it, or use the reference solver or --solver"));
    }

    private static boolean fits(Problem problem, int steps) {
        double levels = problem.delay() == 0 ? 0 : steps * (problem.delay() / problem.endTime());
        return problem.delay() >= problem.endTime() || Math.abs(levels - Math.rint(levels)) <= ROUNDING * levels;
    }

    /** Returns how many computed levels a march must keep. */
    public static int keptLevels(Problem problem, int steps) {
        double levels = problem.delay() == 0 ? 0 : Math.rint(steps * (problem.delay() / problem.endTime()));
        return levels == 0 ? 0 : (int) Math.max(0, Math.min(levels + 1, steps - levels));
    }

    /** Throws {@link IllegalArgumentException} unless the delay is a whole number of steps. */
    public static void requireWhole(Problem problem, int steps) {
        if (!fits(problem, steps)) {
            int unit = unit(problem);
            throw new IllegalArgumentException("M is " + steps + ", but " + named(problem)
                    + " must be a whole number of steps; make M a multiple of " + unit + ", such as "
                    + (steps - steps % unit + unit));
        }
    }

    /** Returns the problem with its delay raised to a whole number of some steps, which hardly changes a rough solution. */
    public static Problem inWholeSteps(Problem problem, int steps) {
        double step = problem.endTime() / steps;
        return problem.delay() == 0
                ? problem
                : Equations.change(problem, equation -> equation.delay(step * Math.ceil(problem.delay() / step)));
    }

    private static String named(Problem problem) {
        return "the delay " + Numbers.brief(problem.delay()) + ", with T = " + Numbers.brief(problem.endTime()) + ",";
    }
}
