package dev.layerbench.core.reference;

import dev.layerbench.core.problem.Problem;

/** The degrees in space and in time of one solve. */
record Order(GaussElement space, RadauRule time) {
    private static final GaussElement FINE = new GaussElement(12);
    private static final GaussElement COARSE = new GaussElement(10);

    /** The solve whose values are returned. More stages are hardly quicker, and their eigenvectors cost digits. */
    static final Order MAIN = new Order(FINE, new RadauRule(6));

    /** The solve that checks it. It shares no point with the main one, and its error is the larger. */
    static final Order CHECK = new Order(COARSE, new RadauRule(5));

    /** Enough to find the size of a solution. */
    static final Order ROUGH = new Order(new GaussElement(6), new RadauRule(2));

    Order forProblem(Problem problem) {
        return problem.isSteady() ? new Order(space, RadauRule.STEADY) : this;
    }
}
