package dev.layerbench.verification.internal.file;

import dev.layerbench.core.problem.PlaneTerm;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.formula.algebra.Algebra;
import dev.layerbench.verification.internal.formula.algebra.Derivative;
import dev.layerbench.verification.internal.formula.algebra.EquationCalls;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import dev.layerbench.verification.internal.formula.algebra.Linear;
import dev.layerbench.verification.internal.formula.algebra.Resolver;
import dev.layerbench.verification.internal.formula.algebra.Unknowns;
import dev.layerbench.verification.internal.formula.evaluate.CompiledFormula;
import dev.layerbench.verification.internal.formula.syntax.Syntax;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A file's equation, as {@code k1 u_xx + k2 u_yy + p1 u_x + p2 u_y = b u + nonlinear + f + c u_t}. It is negated if need be, and never divided. */
final class PlaneEquation {
    private static final Map<PlaneTerm, String> MULTIPLIED = Map.of(
            PlaneTerm.DIFFUSION_X,
            "u_xx",
            PlaneTerm.DIFFUSION_Y,
            "u_yy",
            PlaneTerm.CONVECTION_X,
            "u_x",
            PlaneTerm.CONVECTION_Y,
            "u_y",
            PlaneTerm.REACTION,
            "u",
            PlaneTerm.CAPACITY,
            "u_t");

    private static final Map<PlaneTerm, String> KEYS =
            Map.of(PlaneTerm.INITIAL, "initial", PlaneTerm.GUESS, "guess", PlaneTerm.EXACT, "exact");

    /** They have no sides yet. */
    final PlaneFormulas formulas;

    final boolean steady;

    private final Algebra algebra;

    private final Entries entries;
    private final Resolver resolver;
    private final Place text;

    /** {@code derived} holds the name that is to be manufactured, if there is one. */
    PlaneEquation(PlaneDefinition definition, Resolver resolver, Syntax typed, Set<String> derived) {
        this.resolver = resolver;
        algebra = definition.algebra;
        entries = definition.entries;

        text = typed.start();
        Linear form = resolver.linear(typed);
        Function<String, Expr> weight =
                key -> resolver.calls().unmarked(form.terms().getOrDefault(key, algebra.constant(0)));
        requireKind(weight, derived);
        steady = weight.apply("u_t").is(0);
        Frame x = definition.inX;
        Frame y = definition.inY;
        boolean flip =
                CompiledFormula.plain(algebra, steady ? weight.apply("u_xx") : algebra.negate(weight.apply("u_t")))
                                .onPlane(Definition.PROBE)
                                .at(
                                        x.end(0),
                                        0.382 * (x.end(1) - x.end(0)),
                                        y.end(0),
                                        0.437 * (y.end(1) - y.end(0)),
                                        x.endTime() / 4)
                        < 0;
        UnaryOperator<Expr> onRight = term -> flip ? term : algebra.negate(term);
        Map<PlaneTerm, Expr> terms = new EnumMap<>(PlaneTerm.class);
        MULTIPLIED.forEach((term, key) -> terms.put(
                term, onRight.apply(key.matches("u|u_t") ? weight.apply(key) : algebra.negate(weight.apply(key)))));

        new TreeMap<>(KEYS)
                .forEach((term, key) ->
                        definition.formula(key).ifPresent(formula -> terms.put(term, resolver.known(formula))));
        terms.put(
                PlaneTerm.DIFFUSION_X_SLOPE,
                new Derivative(algebra).of(Objects.requireNonNull(terms.get(PlaneTerm.DIFFUSION_X)), Op.X));
        terms.put(
                PlaneTerm.DIFFUSION_Y_SLOPE,
                new Derivative(algebra).of(Objects.requireNonNull(terms.get(PlaneTerm.DIFFUSION_Y)), Op.Y));
        terms.put(PlaneTerm.SOURCE, onRight.apply(resolver.calls().unmarked(form.free())));
        terms.keySet().removeAll(steady ? List.of(PlaneTerm.CAPACITY, PlaneTerm.INITIAL) : List.of(PlaneTerm.GUESS));
        PlaneFormulas given =
                new PlaneFormulas(algebra, terms, onRight.apply(weight.apply(Unknowns.NONLINEAR)), Map.of());
        given = entries.has("exact") ? given.withExact(given.term(PlaneTerm.EXACT)) : given;
        formulas = derived.isEmpty() ? given : given.manufactured();
    }

    private void requireKind(Function<String, Expr> weight, Set<String> derived) {
        for (String key : Unknowns.in(weight.apply(Unknowns.NONLINEAR))) {
            if (!key.equals("u")) {
                throw PlaneScope.refusal(
                        resolver.nonlinearPlace().orElse(text), "this is nonlinear in the derivative " + key);
            }
        }
        for (String key : List.of("u_xx", "u_yy")) {
            if (weight.apply(key).is(0)) {
                throw new Refusal(
                        resolver.firstUse(key).orElse(text),
                        "the diffusion, the coefficient of " + key
                                + ", is missing or zero; in two dimensions it must be positive in both directions");
            }
        }
        for (String name : derived) {
            if (weight.apply(name).is(0)) {
                throw new Refusal(entries.place("manufacture"), "'" + name + "' does not occur in the equation");
            }
        }
        // Its derivative would be a source along a line, which the expansion does not show.
        for (EquationCalls.Differentiation done : resolver.calls().differentiations()) {
            if (done.formula().nodes().stream().anyMatch(node -> node.op() == Op.SIGN && node.uses(done.variable()))) {
                throw PlaneScope.refusal(
                        done.place(), "this differentiates a formula that may jump, which needs breaks");
            }
        }
    }

    /** Returns where a term is written. */
    Place place(PlaneTerm term) {
        boolean fromExact = KEYS.containsKey(term)
                || term == PlaneTerm.EXACT_X
                || term == PlaneTerm.EXACT_Y
                || (term == PlaneTerm.SOURCE && entries.has("manufacture"));
        return fromExact
                ? Stream.of(KEYS.getOrDefault(term, "exact"), "exact")
                        .filter(entries::has)
                        .findFirst()
                        .map(entries::place)
                        .orElse(text)
                : resolver.firstUse(MULTIPLIED.getOrDefault(term, "")).orElse(text);
    }
}
