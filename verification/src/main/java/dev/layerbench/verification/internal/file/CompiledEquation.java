package dev.layerbench.verification.internal.file;

import dev.layerbench.core.internal.field.NarrowTerms;
import dev.layerbench.core.internal.field.SlopedField;
import dev.layerbench.core.problem.Argument;
import dev.layerbench.core.problem.Condition;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Nonlinearity;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.algebra.Algebra;
import dev.layerbench.verification.internal.formula.algebra.Derivative;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import dev.layerbench.verification.internal.formula.algebra.FurtherArguments;
import dev.layerbench.verification.internal.formula.algebra.Unknowns;
import dev.layerbench.verification.internal.formula.evaluate.CompiledFormula;
import dev.layerbench.verification.internal.formula.evaluate.Constants;
import dev.layerbench.verification.internal.formula.evaluate.Inputs;
import dev.layerbench.verification.internal.formula.evaluate.StateFormulas;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** All terms of one equation on all pieces, compiled. Immutable. */
final class CompiledEquation {
    private final Frame frame;
    private final List<String> unknowns;
    private final int own;
    private final boolean steady;
    private final double delay;
    private final boolean linear;
    private final Map<Term, List<CompiledFormula>> terms = new EnumMap<>(Term.class);
    private final List<StateFormulas> nonlinearities;

    /** By piece, the derivative by x of the diffusion, which elements need. */
    private final List<CompiledFormula> diffusionSlopes;

    private final List<Piece.Further> arguments;

    /** By argument, and then by piece. */
    private final List<List<CompiledFormula>> weights;

    /** By piece. */
    private final List<Optional<EndShare.Compiled>> starts;

    private final List<Optional<EndShare.Compiled>> ends;

    private CompiledEquation(Definition definition, int own, List<Piece> pieces) {
        Algebra algebra = definition.algebra;
        this.own = own;
        frame = definition.frame;
        unknowns = definition.unknowns;
        steady = definition.steady;
        delay = definition.equations.get(own).form.delay();
        linear = pieces.stream().allMatch(Piece::isLinear);
        Function<Function<Piece, Expr>, List<CompiledFormula>> byPiece = formula -> pieces.stream()
                .map(piece -> CompiledFormula.separated(
                        algebra, formula.apply(piece), Math.max(frame.endTime(), definition.delay)))
                .toList();
        pieces.get(0).terms().keySet().forEach(term -> terms.put(term, byPiece.apply(piece -> piece.term(term))));
        diffusionSlopes = byPiece.apply(piece -> new Derivative(algebra).of(piece.term(Term.DIFFUSION), Op.X));
        arguments = pieces.get(0).arguments;
        weights = IntStream.range(0, arguments.size())
                .mapToObj(argument ->
                        byPiece.apply(piece -> piece.arguments.get(argument).weight()))
                .toList();
        nonlinearities = pieces.stream().allMatch(piece -> piece.nonlinear().is(0))
                ? List.of()
                : pieces.stream()
                        .map(piece -> new StateFormulas(algebra, piece.nonlinearResults()))
                        .toList();
        starts = pieces.stream()
                .map(piece -> piece.start().map(side -> EndShare.Compiled.of(algebra, side)))
                .toList();
        ends = pieces.stream()
                .map(piece -> piece.end().map(side -> EndShare.Compiled.of(algebra, side)))
                .toList();
    }

    /** Compiles every equation, whose pieces are given, and returns the problem for any parameters. */
    static Function<Constants, Problem> all(Definition definition, List<List<Piece>> pieces) {
        List<CompiledEquation> equations = IntStream.range(0, pieces.size())
                .mapToObj(index -> new CompiledEquation(definition, index, pieces.get(index)))
                .toList();
        return parameters -> Problem.system(
                equations.stream().map(equation -> equation.bind(parameters)).toList());
    }

    private Problem bind(Constants parameters) {
        Problem.Builder builder = frame.builder(steady).unknown(unknowns.get(own));
        Function<List<CompiledFormula>, Field[]> bound = formulas ->
                formulas.stream().map(formula -> formula.bind(parameters)).toArray(Field[]::new);
        terms.forEach((term, formulas) -> builder.set(
                term, term == Term.DIFFUSION ? sloped(bound.apply(formulas), parameters) : bound.apply(formulas)));

        for (int index = 0; index < arguments.size(); index++) {
            builder.plus(argument(arguments.get(index).meaning(), parameters), bound.apply(weights.get(index)));
        }
        condition(0, parameters).ifPresent(builder::left);
        condition(frame.pieces(), parameters).ifPresent(builder::right);
        builder.interfaces(IntStream.range(1, frame.pieces())
                .mapToObj(end -> condition(end, parameters).orElse(Condition.SMOOTH))
                .toArray(Condition[]::new));
        List<String> keys = arguments.stream().map(Piece.Further::key).toList();
        builder.nonlinearity(nonlinearities.stream()
                .map(formulas -> new Bound(formulas, keys, parameters, linear))
                .toArray(Nonlinearity[]::new));
        return (delay > 0 ? builder.delay(delay) : builder).build();
    }

    /** A constant stays one, so that the march can tell it. */
    private Field[] sloped(Field[] diffusion, Constants parameters) {
        return IntStream.range(0, diffusion.length)
                .mapToObj(piece -> diffusion[piece].equals(Field.constant(diffusion[piece].at(frame.end(piece), 0, 0)))
                        ? diffusion[piece]
                        : new SlopedField(
                                diffusion[piece], diffusionSlopes.get(piece).bind(parameters)))
                .toArray(Field[]::new);
    }

    private Argument argument(FurtherArguments.Further meaning, Constants parameters) {
        String name = unknowns.get(meaning.unknown());
        double amount =
                meaning.amount().map(formula -> parameters.value(formula, 0, 0)).orElse(0.0);
        return switch (meaning.kind()) {
            case VALUE -> Argument.valueOf(name);
            case SLOPE -> Argument.slopeOf(name);
            case SHIFTED -> Argument.shifted(name, amount);
            case DELAYED -> Argument.delayed(name);
            case CAPUTO -> Argument.caputo(name, amount);
        };
    }

    private Optional<Condition> condition(int end, Constants parameters) {
        double x = frame.end(end);
        Map<String, Field> left = end == 0
                ? Map.of()
                : ends.get(end - 1).map(side -> side.at(x, -1, parameters)).orElse(Map.of());
        Map<String, Field> right = end == frame.pieces()
                ? Map.of()
                : starts.get(end).map(side -> side.at(x, 1, parameters)).orElse(Map.of());
        if (left.isEmpty() && right.isEmpty()) {
            return Optional.empty();
        }
        Function<String, Condition> on = key -> new Condition(
                sum(left, right, key, 1),
                left.getOrDefault(key + "_x", Field.ZERO),
                right.getOrDefault(key + "_x", Field.ZERO),
                sum(left, right, EndShare.Compiled.FREE, -1));
        Condition condition = on.apply("u");
        for (int other : Stream.concat(left.keySet().stream(), right.keySet().stream())
                .mapToInt(Unknowns::otherOf)
                .filter(index -> index >= 0)
                .distinct()
                .toArray()) {
            condition = condition.plus(unknowns.get(other), on.apply(Unknowns.other(other)));
        }
        return Optional.of(condition);
    }

    /** A constant stays one, so that the march can tell a plain condition. */
    private static Field sum(Map<String, Field> left, Map<String, Field> right, String key, double sign) {
        Field one = left.getOrDefault(key, Field.ZERO);
        Field other = right.getOrDefault(key, Field.ZERO);
        DoubleUnaryOperator sum = t -> sign * (one.at(0, 0, t) + other.at(0, 0, t)) + 0.0;
        return one.dependsOnTime() || other.dependsOnTime() ? Field.ofT(sum) : Field.constant(sum.applyAsDouble(0));
    }

    private record Bound(StateFormulas formulas, List<String> further, Constants parameters, boolean isLinear)
            implements Nonlinearity, NarrowTerms {
        private int place(String key, int firstFurther) {
            return further.contains(key) ? firstFurther + further.indexOf(key) : Unknowns.OF_EQUATION.indexOf(key);
        }

        @Override
        public Optional<Probe> probe() {
            return formulas.probe(TERM, parameters, key -> place(key, FURTHER));
        }

        @Override
        public Sampler sampler(double[] anchors, double[] offsets, double[][] arguments) {
            return formulas.sampler(parameters, Inputs.at(anchors, offsets), key -> arguments[place(key, COUNT)]);
        }
    }
}
