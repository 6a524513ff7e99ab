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
import java.util.stream.IntStream;

/** Formulas of the unknowns that are evaluated together, so that they share their parts. Immutable. */
public final class StateFormulas {
    private final Program program;

    /** Which of the formulas are not zero. */
    private final int[] written;

    /** The last formula's nodes; none if it is a polynomial in the unknowns. */
    private final List<Expr> probed;

    public StateFormulas(Algebra algebra, List<Expr> formulas) {
        written = IntStream.range(0, formulas.size())
                .filter(index -> !formulas.get(index).is(0))
                .toArray();
        Anchoring anchoring = new Anchoring(algebra);
        program = new Program(algebra.together(Arrays.stream(written)
                .mapToObj(index -> anchoring.of(formulas.get(index)))
                .toList()));
        List<Expr> nodes = formulas.isEmpty()
                ? List.of()
                : anchoring.of(formulas.get(formulas.size() - 1)).nodes();
        probed = nodes.stream().anyMatch(NarrowProbe::isFunction) ? nodes : List.of();
    }

    /** Returns what bounds the last formula between two states, unless it can hide nothing. */
    public Optional<NarrowTerms.Probe> probe(Constants parameters) {
        return probed.isEmpty() ? Optional.empty() : Optional.of(new NarrowProbe(probed, parameters));
    }

    /** Returns a sampler whose results are in the order of the formulas. It leaves alone those that are zero. */
    public Nonlinearity.Sampler sampler(Constants parameters, Inputs inputs, Function<String, double[]> unknowns) {
        ArrayRun run = new ArrayRun(
                new FormulaField(program, parameters),
                inputs.count(),
                leaf -> leaf.op() == Op.STATE
                        ? unknowns.apply(Unknowns.nameOf(leaf))
                        : inputs.of(leaf.op(), (int) leaf.value()));
        double[][] chosen = new double[written.length][];
        return (t, results) -> {
            for (int index = 0; index < written.length; index++) {
                chosen[index] = results[written[index]];
            }
            run.sampleAll(t, chosen);
        };
    }
}
