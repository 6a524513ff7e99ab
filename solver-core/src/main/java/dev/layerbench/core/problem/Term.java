package dev.layerbench.core.problem;

/** The parts of a problem, for naming the one at fault. */
public enum Term {
    DIFFUSION("the diffusion (the coefficient of u_xx)"),
    CONVECTION("the convection (the coefficient of u_x)"),
    REACTION("the reaction b (the coefficient of u)"),
    CAPACITY("the coefficient c of u_t"),
    SOURCE("the source"),
    LEFT("the left boundary value"),
    RIGHT("the right boundary value"),
    INITIAL("the initial value"),
    EXACT("the exact solution"),
    INTERFACE("the condition at a break"),
    GUESS("the guess"),
    WEIGHT("the coefficient of another unknown, a shifted value or a Caputo derivative");

    private final String description;

    Term(String description) {
        this.description = description;
    }

    /** Returns the term as a message names it. */
    public String description() {
        return description;
    }
}
