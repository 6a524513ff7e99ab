package dev.layerbench.core.reference;

import dev.layerbench.core.internal.linear.Gmres;
import dev.layerbench.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Solves a slab whose shifted terms join far elements: by iteration, with the solve that lacks them as the preconditioner. Not thread-safe. */
final class ShiftedSolve {
    private final List<ShiftedPoints> shifts;
    private final LocalProblem[] elements;
    private final Joints joints;
    private final Modes modes;

    /** By stage. */
    private final PointTerms[] terms;

    private final double[][] loads;

    private final int width;
    private final double[] values;
    private final Gmres iteration;
    private double step;

    ShiftedSolve(
            Order order,
            List<ShiftedPoints> shifts,
            LocalProblem[] elements,
            Joints joints,
            Modes modes,
            PointTerms[] terms) {
        this.shifts = shifts;
        this.elements = elements;
        this.joints = joints;
        this.modes = modes;
        this.terms = terms;
        width = order.width();
        loads = new double[terms.length][elements.length * width];
        values = new double[modes.indexOf(elements.length, 0)];
        iteration = new Gmres(values.length, this::apply);
    }

    /** Returns the solves of all elements that the last call took. */
    int solves() {
        return iteration.products() + 2;
    }

    /** Returns the largest change of a value, or NaN if the iteration does not converge. */
    double solve(double[][] given, double length) {
        step = length;
        double[] before = Arrays.copyOf(modes.values(), values.length);
        modes.solve(elements, given, joints, step, true);
        copyStages(values);
        if (!iteration.solve(values)) {
            return Double.NaN;
        }
        for (int stage = 0; stage < loads.length; stage++) {
            System.arraycopy(given[stage], 0, loads[stage], 0, loads[stage].length);
        }
        addLoads(values);
        // The traces are wanted too.
        modes.solve(elements, loads, joints, step, true);
        Vectors.add(-1, Arrays.copyOf(modes.values(), values.length), before);
        return Vectors.largest(before);
    }

    private void apply(double[] x, double[] result) {
        Stream.of(loads).forEach(load -> Arrays.fill(load, 0));
        addLoads(x);
        modes.solve(elements, loads, joints, step, false);
        copyStages(result);
        Vectors.scale(result, -1);
    }

    private void addLoads(double[] x) {
        for (ShiftedPoints shift : shifts) {
            for (int stage = 0; stage < loads.length; stage++) {
                shift.addLoads(terms[stage], x, modes, stage, loads[stage]);
            }
        }
    }

    /** The slab's start is no part of what is sought. */
    private void copyStages(double[] result) {
        System.arraycopy(modes.values(), 0, result, 0, result.length);
        for (int element = 0; element < elements.length; element++) {
            Arrays.fill(result, modes.indexOf(element, 0), modes.indexOf(element, 0) + width, 0);
        }
    }
}
