package dev.layerbench.core.problem;

/** The fields of a {@link PlaneProblem}. */
public enum PlaneTerm {
    DIFFUSION_X("the diffusion (the coefficient of u_xx)"),
    DIFFUSION_Y("the diffusion (the coefficient of u_yy)"),
    CONVECTION_X("the convection (the coefficient of u_x)"),
    CONVECTION_Y("the convection (the coefficient of u_y)"),
    REACTION(Term.REACTION.description()),
    CAPACITY(Term.CAPACITY.description()),
    SOURCE(Term.SOURCE.description()),
    /** Elements need {@code dk1/dx} and {@code dk2/dy}. Unless they are given, they are taken from differences of the diffusion. */
    DIFFUSION_X_SLOPE("the diffusion's derivative by x"),
    DIFFUSION_Y_SLOPE("the diffusion's derivative by y"),
    INITIAL(Term.INITIAL.description()),
    EXACT(Term.EXACT.description()),
    /** A norm of slopes needs the exact solution's derivatives. */
    EXACT_X("the exact solution's derivative by x"),
    EXACT_Y("the exact solution's derivative by y"),
    GUESS(Term.GUESS.description());

    private final String description;

    PlaneTerm(String description) {
        this.description = description;
    }

    /** Returns the term as a message names it. */
    public String description() {
        return description;
    }
}
