package dev.layerbench.core.internal.field;

import dev.layerbench.core.problem.Argument;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import dev.layerbench.core.problem.TermException;
import java.util.Arrays;

/** The weights of an equation's further arguments at fixed points. It allocates nothing, and is not thread-safe. */
public final class Weights {
    /** By argument, and then by point. */
    public final double[][] values;

    private final Argument.Kind[] kinds;
    private final Field.Sampler[] samplers;
    private final boolean fractional;

    public Weights(Problem equation, int piece, double[] anchors, double[] offsets) {
        kinds = equation.arguments().stream().map(Argument::kind).toArray(Argument.Kind[]::new);
        fractional = Arrays.asList(kinds).contains(Argument.Kind.CAPUTO);
        values = new double[kinds.length][anchors.length];
        samplers = new Field.Sampler[kinds.length];
        Arrays.setAll(
                samplers, argument -> SumField.cachingSampler(equation.weight(argument, piece), anchors, offsets));
    }

    public int count() {
        return kinds.length;
    }

    public boolean isSlope(int argument) {
        return kinds[argument] == Argument.Kind.SLOPE;
    }

    public boolean hasCaputo() {
        return fractional;
    }

    public void moveTo(double t) {
        for (int argument = 0; argument < samplers.length; argument++) {
            samplers[argument].sample(t, values[argument]);
        }
    }

    /** Throws unless the weights at a point are finite, and the derivatives in time there all run forward. */
    public void require(int point, double capacity, double x, double t) {
        double inTime = capacity;
        for (int argument = 0; argument < kinds.length; argument++) {
            double weight = values[argument][point];
            TermChecks.require(Term.WEIGHT, weight, x, t);
            if (kinds[argument] == Argument.Kind.CAPUTO && weight > 0) {
                throw new TermException(
                        Term.WEIGHT,
                        -weight,
                        x,
                        t,
                        "positive for a Caputo derivative, or the equation runs backward in time");
            }
            inTime -= kinds[argument] == Argument.Kind.CAPUTO ? weight : 0;
        }
        if (fractional) {
            TermChecks.require(Term.CAPACITY, capacity >= 0 ? inTime : capacity, x, t);
        }
    }
}
