package dev.layerbench.verification.internal.file;

import dev.layerbench.core.internal.field.NarrowTerms;
import dev.layerbench.core.problem.Condition;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Nonlinearity;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import dev.layerbench.verification.internal.formula.algebra.Algebra;
import dev.layerbench.verification.internal.formula.algebra.Unknowns;
import dev.layerbench.verification.internal.formula.evaluate.CompiledFormula;
import dev.layerbench.verification.internal.formula.evaluate.Constants;
import dev.layerbench.verification.internal.formula.evaluate.Inputs;
import dev.layerbench.verification.internal.formula.evaluate.StateFormulas;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** All terms of all pieces, compiled. Immutable. */
final class CompiledProblem {
    private final Frame frame;
    private final boolean steady;
    private final double delay;
    private final boolean linear;
    private final Map<Term, List<CompiledFormula>> terms = new EnumMap<>(Term.class);
    private final List<StateFormulas> nonlinearities;

    /** By piece. */
    private final List<Optional<Side.Compiled>> starts;

    private final List<Optional<Side.Compiled>> ends;

    CompiledProblem(Definition definition, List<Piece> pieces) {
        Algebra algebra = definition.algebra;
        frame = definition.frame;
        steady = definition.steady;
        delay = definition.delay;
        linear = definition.isLinear();
        for (Term term : pieces.get(0).terms().keySet()) {
            terms.put(
                    term,
                    pieces.stream()
                            .map(piece -> CompiledFormula.separated(
                                    algebra, piece.term(term), Math.max(frame.endTime(), delay)))
                            .toList());
        }
        nonlinearities = !definition.hasNonlinearity()
                ? List.of()
                : pieces.stream()
                        .map(piece -> new StateFormulas(algebra, piece.nonlinearResults()))
                        .toList();
        starts = pieces.stream()
                .map(piece -> piece.start().map(side -> new Side.Compiled(algebra, side)))
                .toList();
        ends = pieces.stream()
                .map(piece -> piece.end().map(side -> new Side.Compiled(algebra, side)))
                .toList();
    }

    Problem bind(Constants parameters) {
        Problem.Builder builder = frame.builder(steady);
        terms.forEach((term, formulas) -> builder.set(
                term, formulas.stream().map(formula -> formula.bind(parameters)).toArray(Field[]::new)));
        condition(0, parameters).ifPresent(builder::left);
        condition(frame.pieces(), parameters).ifPresent(builder::right);
        builder.interfaces(IntStream.range(1, frame.pieces())
                .mapToObj(end -> condition(end, parameters).orElse(Condition.SMOOTH))
                .toArray(Condition[]::new));
        builder.nonlinearity(nonlinearities.stream()
                .map(formulas -> new Bound(formulas, parameters, linear))
                .toArray(Nonlinearity[]::new));
        return (delay > 0 ? builder.delay(delay) : builder).build();
    }

    private Optional<Condition> condition(int end, Constants parameters) {
        double x = frame.end(end);
        Optional<List<Field>> before =
                end == 0 ? Optional.empty() : ends.get(end - 1).map(side -> side.at(x, -1, parameters));
        Optional<List<Field>> after =
                end == frame.pieces() ? Optional.empty() : starts.get(end).map(side -> side.at(x, 1, parameters));
        if (before.isEmpty() && after.isEmpty()) {
            return Optional.empty();
        }
        List<Field> left = before.orElse(Collections.nCopies(3, Field.ZERO));
        List<Field> right = after.orElse(Collections.nCopies(3, Field.ZERO));
        return Optional.of(new Condition(
                sum(left.get(0), right.get(0), 1), left.get(1), right.get(1), sum(left.get(2), right.get(2), -1)));
    }

    /** A constant stays one, so that the march can tell a plain condition. */
    private static Field sum(Field one, Field other, double sign) {
        DoubleUnaryOperator sum = t -> sign * (one.at(0, 0, t) + other.at(0, 0, t)) + 0.0;
        return one.dependsOnTime() || other.dependsOnTime() ? Field.ofT(sum) : Field.constant(sum.applyAsDouble(0));
    }

    private record Bound(StateFormulas formulas, Constants parameters, boolean isLinear)
            implements Nonlinearity, NarrowTerms {
        @Override
        public Optional<Probe> probe() {
            return formulas.probe(parameters);
        }

        @Override
        public Sampler sampler(double[] anchors, double[] offsets, double[][] arguments) {
            return formulas.sampler(
                    parameters, Inputs.at(anchors, offsets), name -> arguments[Unknowns.OF_EQUATION.indexOf(name)]);
        }
    }
}
