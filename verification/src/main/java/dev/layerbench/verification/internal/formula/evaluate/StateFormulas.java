package dev.layerbench.verification.internal.formula.evaluate;

import dev.layerbench.core.internal.field.NarrowTerms;
import dev.layerbench.core.problem.Nonlinearity;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.algebra.Algebra;
import dev.layerbench.verification.internal.formula.algebra.Anchoring;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import dev.layerbench.verification.internal.formula.algebra.Unknowns;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Formulas of the unknowns that are evaluated together, so that they share their parts. Immutable. */
public final class StateFormulas {
    private final Program program;

    /** Which of the formulas are not zero. */
    private final int[] written;

    private final List<Expr> anchored;

    public StateFormulas(Algebra algebra, List<Expr> formulas) {
        written = IntStream.range(0, formulas.size())
                .filter(index -> !formulas.get(index).is(0))
                .toArray();
        Anchoring anchoring = new Anchoring(algebra);
        anchored = formulas.stream().map(anchoring::of).toList();
        program = new Program(
                algebra.together(Arrays.stream(written).mapToObj(anchored::get).toList()));
    }

    /** Returns what bounds one formula between two states, unless it is a polynomial in the unknowns and so can hide nothing. */
    public Optional<NarrowTerms.Probe> probe(int formula, Constants parameters, ToIntFunction<String> places) {
        return Optional.of(new Slots(anchored.get(formula)))
                .filter(slots -> slots.where(NarrowProbe::isFunction).length > 0)
                .map(slots -> new NarrowProbe(slots, parameters, places));
    }

    /** Returns a sampler whose results are in the order of the formulas. It leaves alone those that are zero. */
    public Nonlinearity.Sampler sampler(Constants parameters, Inputs inputs, Function<String, double[]> unknowns) {
        LineSampler lines = onLines(parameters, inputs, unknowns);
        return (t, results) -> lines.sample(0, 0, t, results);
    }

    /** A sampler in two dimensions, on one line at a time. */
    public interface LineSampler {
        void sample(double yAnchor, double yOffset, double t, double[][] results);
    }

    /** The same as {@link #sampler}, for formulas that may hold y. */
    public LineSampler onLines(Constants parameters, Inputs inputs, Function<String, double[]> unknowns) {
        ArrayRun run = new ArrayRun(
                new FormulaField(program, parameters),
                inputs.count(),
                leaf -> leaf.op() == Op.STATE
                        ? unknowns.apply(Unknowns.nameOf(leaf))
                        : inputs.of(leaf.op(), (int) leaf.value()));
        double[][] chosen = new double[written.length][];
        return (yAnchor, yOffset, t, results) -> {
            run.moveTo(yAnchor, yOffset);
            for (int index = 0; index < written.length; index++) {
                chosen[index] = results[written[index]];
            }
            run.sampleAll(t, chosen);
        };
    }
}
