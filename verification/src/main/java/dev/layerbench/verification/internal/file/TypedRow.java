package dev.layerbench.verification.internal.file;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.problem.Argument;
import dev.layerbench.core.problem.Term;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.formula.algebra.Algebra;
import dev.layerbench.verification.internal.formula.algebra.Comparisons;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import dev.layerbench.verification.internal.formula.algebra.Linear;
import dev.layerbench.verification.internal.formula.algebra.Resolver;
import dev.layerbench.verification.internal.formula.algebra.Unknowns;
import dev.layerbench.verification.internal.formula.evaluate.CompiledFormula;
import dev.layerbench.verification.internal.formula.evaluate.Precise;
import dev.layerbench.verification.internal.formula.evaluate.StateFormulas;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The row that a file types, compiled for one piece. Immutable. */
final class TypedRow {
    /** What each weight multiplies, in the order of {@link #weights}. */
    static final List<String> UNKNOWNS = Unknowns.OF_ROW.subList(0, 10);

    /** That of {@code U} is the sum of the three weights on values. */
    final List<CompiledFormula> weights;

    /** The same sum, for nodes where its terms cancel. */
    final Precise sum;

    final CompiledFormula free;

    /** For each {@code at(F, X)}, how far X lies outside the two cells. */
    final List<CompiledFormula> reaches;

    final boolean moving;
    final boolean freeMoves;
    private final Expr whole;

    /** The keys of the equation's shifted values and Caputo derivatives, and which of them are the latter. */
    final List<String> arguments;

    final List<Boolean> fractional;

    /** For Newton's method: the derivative by each unknown, the row itself, and its derivatives by each argument at the three nodes. */
    final StateFormulas withState;

    TypedRow(Definition definition, Resolver resolver, Place place) {
        Algebra algebra = definition.algebra;
        boolean steady = definition.steady;
        Unknowns unknowns = new Unknowns(algebra);
        Linear typed = Comparisons.inCells(algebra, resolver.linear(definition.entries.equation("scheme.row")));
        reaches = resolver.reaches().stream()
                .map(reach -> CompiledFormula.plain(algebra, reach))
                .toList();
        whole = unknowns.whole(typed, place);
        requireKind(definition, resolver, typed, whole, place);
        TypedEquation equation = definition.equations.get(0);
        arguments = equation.form.arguments;
        fractional = arguments.stream()
                .map(key -> equation.further.is(key, Argument.Kind.CAPUTO))
                .toList();
        requireArguments(equation, place);
        boolean nonlinear = definition.pieces.get(0).stream()
                .anyMatch(piece -> !piece.nonlinear().is(0));
        Expr ofStep = algebra.substitute(whole, Op.STEP, unknowns.leaf(Unknowns.STEP));
        Function<String, Expr> by = key -> unknowns.derivative(ofStep, key);
        withState = new StateFormulas(
                algebra,
                Stream.of(
                                UNKNOWNS.stream().map(by),
                                Stream.of(ofStep),
                                arguments.stream()
                                        .flatMap(key -> Unknowns.atThreeNodes(key).stream())
                                        .map(by))
                        .flatMap(Function.identity())
                        .toList());
        Linear row = typed.terms().containsKey(Unknowns.NONLINEAR) && !nonlinear ? unknowns.split(whole, 0) : typed;
        List<String> used = Unknowns.in(whole);
        Function<String, Expr> weight = unknown -> row.terms().getOrDefault(unknown, algebra.constant(0));
        Expr values = algebra.add(algebra.add(weight.apply("prev(U)"), weight.apply("next(U)")), weight.apply("U"));
        List<Expr> all = UNKNOWNS.stream()
                .map(unknown -> unknown.equals("U") ? values : weight.apply(unknown))
                .toList();

        boolean hasRate = used.stream().anyMatch(unknown -> unknown.contains("U_t"));
        Optional<String> continuous =
                used.stream().filter(Unknowns.OF_EQUATION::contains).findFirst();
        if (continuous.isPresent()) {
            throw new Refusal(
                    place,
                    "a row has " + continuous.get()
                            + " in it; write U, U_t, U_xx, and U_back, U_forward or U_central for the slope");
        }
        if (used.isEmpty()) {
            throw new Refusal(place, "the row has no U in it");
        }
        if (steady && (hasRate || uses(Op.T) || uses(Op.STEP) || uses(Op.STEPS))) {
            throw new Refusal(
                    place, "the equation has no u_t, so it is steady, and its row may not use U_t, t, dt or M");
        }
        if (!hasRate
                && definition.pieces.get(0).stream()
                        .anyMatch(piece -> !piece.term(Term.CAPACITY).is(0))) {
            throw new Refusal(
                    place, "the equation has u_t, but the row has no U_t; the scheme in time is applied to that term");
        }
        weights = all.stream()
                .map(formula -> CompiledFormula.separatedSum(algebra, formula))
                .toList();
        sum = CompiledFormula.precise(algebra, values);
        free = CompiledFormula.separated(algebra, row.free());
        moving = all.stream().anyMatch(formula -> formula.uses(Op.T));
        freeMoves = row.free().uses(Op.T);
    }

    private void requireArguments(TypedEquation equation, Place place) {
        Set<String> own = Unknowns.in(whole).stream()
                .map(key -> key.replaceFirst("^(?:prev|next)\\((.*)\\)$", "$1"))
                .filter(key -> Unknowns.nonlocalOf(key) >= 0)
                .collect(Collectors.toSet());
        for (String key : Stream.concat(own.stream(), arguments.stream()).toList()) {
            if (own.contains(key) != arguments.contains(key)) {
                throw new Refusal(
                        place,
                        "only the " + (own.contains(key) ? "row" : "equation") + " has " + equation.further.inWords(key)
                                + " with this " + (equation.further.is(key, Argument.Kind.CAPUTO) ? "order" : "shift")
                                + "; a row has the equation's, as U(x - s) or caputo(U, alpha)");
            }
        }
        if (whole.uses(Op.VARIABLE)) {
            throw new Refusal(place, "a row may not use a named formula that holds a root; switch on i instead");
        }
    }

    private static void requireKind(Definition definition, Resolver resolver, Linear typed, Expr row, Place place) {
        if (definition.isLinear() && !new Unknowns(definition.algebra).isLinearNow(row)) {
            throw new Refusal(
                    resolver.nonlinearPlace().orElse(place),
                    "the row is nonlinear in "
                            + String.join(
                                    " and ",
                                    Unknowns.in(
                                            Objects.requireNonNull(typed.terms().get(Unknowns.NONLINEAR))))
                            + " here, but the equation is linear; each U may only be multiplied or divided by a known function");
        }
        if (resolver.calls().delay() != definition.delay) {
            throw new Refusal(
                    place,
                    definition.delay == 0
                            ? "the row has a delay, and the equation has none"
                            : "the row must have the equation's delay, as U(x, t - " + Numbers.brief(definition.delay)
                                    + ")");
        }
        if (row.uses(Op.MARK)) {
            throw new Refusal(
                    place, "a row holds inside a piece, so it has no delta or jump; the rows at the breaks are added");
        }
    }

    boolean uses(Op leaf) {
        return whole.uses(leaf);
    }
}
