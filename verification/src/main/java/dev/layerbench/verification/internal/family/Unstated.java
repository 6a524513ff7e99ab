package dev.layerbench.verification.internal.family;

import dev.layerbench.core.problem.Problem;
import dev.layerbench.verification.problem.ProblemFamily;

/** Stands in for the problem of a solver that measures its own error: it says only what varies. */
public record Unstated(boolean usesMu, boolean timed) implements ProblemFamily {
    @Override
    public String name() {
        return "the solver's problem";
    }

    @Override
    public Problem at(double eps, double mu) {
        Problem.Builder builder = Problem.builder().diffusion(1);
        return (timed ? builder.endTime(1) : builder).build();
    }

    /** Returns a study that depends on time or not, unless it has a problem that says. */
    public static ProblemFamily timed(ProblemFamily family, boolean timed) {
        return family instanceof Unstated unstated ? new Unstated(unstated.usesMu, timed) : family;
    }
}
