package dev.layerbench.verification.internal.formula.evaluate;

/** One thread's scratch for evaluating formulas. It only grows, so evaluation soon stops allocating. */
final class Workspace {
    private static final ThreadLocal<Workspace> OF_THREAD = ThreadLocal.withInitial(Workspace::new);

    double[] numbers = {};
    double[][] work = {};
    double[] spare = {};
    private int length;

    private Workspace() {}

    /** Returns this thread's workspace, with {@code numbers} starting as a copy of {@code constants}. */
    static Workspace with(double[] constants) {
        Workspace space = OF_THREAD.get();
        if (space.numbers.length < constants.length) {
            space.numbers = new double[constants.length];
        }
        System.arraycopy(constants, 0, space.numbers, 0, constants.length);
        return space;
    }

    void reserve(int arrays, int points) {
        if (work.length < arrays || length < points) {
            length = Math.max(length, points);
            work = new double[Math.max(work.length, arrays)][length];
            spare = new double[length];
        }
    }
}
