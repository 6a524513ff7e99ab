package dev.layerbench.core.problem;

/**
 * A term on the left of the equation that may depend on the solution in any way, with its exact derivatives. It must be a pure
 * function. {@link #of} makes one from functions of a point; implement this only to work on many points at once.
 */
@FunctionalInterface
public interface Nonlinearity {
    /** The place of u among a sampler's arguments, and of the derivative by u among its results. */
    int VALUE = 0;

    /** The same for {@code u_x}. */
    int SLOPE = 1;

    /** The same for {@code u_xx}, in which the term must be linear. */
    int CURVATURE = 2;

    /** The place of {@code u(x, t - delay)} among the arguments. */
    int DELAYED = 3;

    /** The place of the term itself among the results. */
    int TERM = 3;

    /** The number of those arguments, and results. Each of the problem's further {@link Argument}s follows them, as does the derivative by it. */
    int COUNT = 4;

    /** Prepares repeated evaluation at fixed points. The sampler keeps all three arrays, and finds its arguments in the last. */
    Sampler sampler(double[] anchors, double[] offsets, double[][] arguments);

    /** Returns true if its derivatives do not depend on the present solution, so that one solve is a whole step. */
    default boolean isLinear() {
        return false;
    }

    /** Returns a term with its derivatives by u and by {@code u_x}. */
    static Nonlinearity of(Formula term, Formula byValue, Formula bySlope) {
        return (anchors, offsets, in) -> (t, out) -> {
            for (int i = 0; i < anchors.length; i++) {
                double x = anchors[i] + offsets[i];
                out[TERM][i] = term.at(x, t, in[VALUE][i], in[SLOPE][i], in[DELAYED][i]);
                out[VALUE][i] = byValue.at(x, t, in[VALUE][i], in[SLOPE][i], in[DELAYED][i]);
                out[SLOPE][i] = bySlope.at(x, t, in[VALUE][i], in[SLOPE][i], in[DELAYED][i]);
            }
        };
    }

    /** Returns a term that may depend on any argument. */
    static Nonlinearity ofArguments(Pointwise term) {
        return (anchors, offsets, in) -> {
            double[] arguments = new double[in.length];
            double[] results = new double[in.length];
            return (t, out) -> {
                for (int i = 0; i < anchors.length; i++) {
                    for (int place = 0; place < in.length; place++) {
                        arguments[place] = in[place][i];
                        results[place] = 0;
                    }
                    term.at(anchors[i] + offsets[i], t, arguments, results);
                    for (int place = 0; place < in.length; place++) {
                        out[place][i] = results[place];
                    }
                }
            };
        };
    }

    /** A term with its derivatives at one point. */
    @FunctionalInterface
    interface Pointwise {
        /** Writes those results that are not zero. Both arrays are in the order of a sampler's. */
        void at(double x, double t, double[] arguments, double[] results);
    }

    /** A function of a point, a time and the solution there. */
    @FunctionalInterface
    interface Formula {
        /** Returns its value; {@code delayed} is {@code u(x, t - delay)}, or 0 if the problem has no delay. */
        double at(double x, double t, double u, double slope, double delayed);
    }

    /** Evaluates the term at fixed points, without allocating. Not thread-safe. */
    @FunctionalInterface
    interface Sampler {
        /** Overwrites the start of each result. One that is always zero may be left as it is. */
        void sample(double t, double[][] results);
    }
}
