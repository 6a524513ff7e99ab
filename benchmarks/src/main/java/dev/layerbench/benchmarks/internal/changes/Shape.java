package dev.layerbench.benchmarks.internal.changes;

import java.util.List;

/** Levels joined by transitions, fitted to a series by least squares. */
final class Shape {
    /** Noise that keeps more of itself than this from run to run could not be told from any change. */
    private static final double MOST_MEMORY = 0.9;

    private final List<Transition> transitions;
    private final double[] levels;
    private final double[] fitted;
    private final double memory;
    private final double innovations;

    /** Each run lies between two adjacent levels, so the normal equations are tridiagonal. */
    Shape(double[] values, List<Transition> transitions) {
        this.transitions = List.copyOf(transitions);
        int count = transitions.size() + 1;
        double[] diagonal = new double[count + 1];
        double[] beside = new double[count];
        levels = new double[count + 1];
        int[] level = new int[values.length];
        double[] share = new double[values.length];
        for (int index = 0, at = 0; index < values.length; index++) {
            at += at < count - 1 && index >= transitions.get(at).last() ? 1 : 0;
            level[index] = at;
            double next = at < count - 1 ? transitions.get(at).share(index) : 0;
            share[index] = next;
            diagonal[at] += (1 - next) * (1 - next);
            diagonal[at + 1] += next * next;
            beside[at] += (1 - next) * next;
            levels[at] += (1 - next) * values[index];
            levels[at + 1] += next * values[index];
        }
        for (int row = 1; row < count; row++) {
            double factor = beside[row - 1] / diagonal[row - 1];
            diagonal[row] -= factor * beside[row - 1];
            levels[row] -= factor * levels[row - 1];
        }
        for (int row = count - 1; row >= 0; row--) {
            levels[row] = (levels[row] - beside[row] * levels[row + 1]) / diagonal[row];
        }
        fitted = new double[values.length];
        double squares = 0;
        double products = 0;
        double previous = 0;
        for (int index = 0; index < values.length; index++) {
            fitted[index] = (1 - share[index]) * levels[level[index]] + share[index] * levels[level[index] + 1];
            double residual = values[index] - fitted[index];
            squares += residual * residual;
            products += residual * previous;
            previous = residual;
        }
        memory = products > 0 ? Math.min(MOST_MEMORY, products / squares) : 0;
        innovations = squares * (1 - memory * memory);
    }

    List<Transition> transitions() {
        return transitions;
    }

    /** Returns the level before a transition; the last level for their count. */
    double level(int transition) {
        return levels[transition];
    }

    double size(int transition) {
        return levels[transition + 1] - levels[transition];
    }

    double at(int index) {
        return fitted[index];
    }

    /** Returns the first run of the level before a transition. */
    int start(int transition) {
        return transition == 0 ? 0 : transitions.get(transition - 1).last();
    }

    /** Returns the end of the level after a transition. */
    int end(int transition) {
        return transition + 1 < transitions.size()
                ? transitions.get(transition + 1).first()
                : fitted.length;
    }

    /** Returns the correlation between the residuals of adjacent runs. */
    double memory() {
        return memory;
    }

    /** Returns the sum of the squares of the residuals, less what each one's predecessor foretold. */
    double innovations() {
        return innovations;
    }
}
