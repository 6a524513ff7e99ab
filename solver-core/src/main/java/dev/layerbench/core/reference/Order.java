package dev.layerbench.core.reference;

import dev.layerbench.core.problem.Problem;

/** The degrees in space and in time of one solve. */
record Order(GaussElement space, RadauRule time, int unknowns) {
    private static final GaussElement FINE = new GaussElement(12);
    private static final GaussElement COARSE = new GaussElement(10);

    /** The solve whose values are returned. More stages are hardly quicker, and their eigenvectors cost digits. */
    static final Order MAIN = new Order(FINE, new RadauRule(6), 1);

    /** The solve that checks it. It shares no point with the main one, and its error is the larger. */
    static final Order CHECK = new Order(COARSE, new RadauRule(5), 1);

    /** Enough to find the size of a solution. */
    static final Order ROUGH = new Order(new GaussElement(6), new RadauRule(2), 1);

    Order forProblem(Problem problem) {
        return new Order(
                space,
                problem.isSteady() ? RadauRule.STEADY : time,
                problem.equations().size());
    }

    /** Returns the number of values in an element at one time: by unknown, and then by point. */
    int width() {
        return unknowns * space.n;
    }
}
