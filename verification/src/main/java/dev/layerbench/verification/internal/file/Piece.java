package dev.layerbench.verification.internal.file;

import dev.layerbench.core.problem.Argument;
import dev.layerbench.core.problem.Nonlinearity;
import dev.layerbench.core.problem.Term;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.algebra.Algebra;
import dev.layerbench.verification.internal.formula.algebra.Derivative;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import dev.layerbench.verification.internal.formula.algebra.FurtherArguments;
import dev.layerbench.verification.internal.formula.algebra.PowersOfTime;
import dev.layerbench.verification.internal.formula.algebra.Separation;
import dev.layerbench.verification.internal.formula.algebra.Unknowns;
import dev.layerbench.verification.internal.formula.evaluate.Features;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One piece's terms as formulas, in the form {@code k u_xx + p u_x - b u - c u_t + nonlinear + weighted arguments = f}. Not thread-safe. */
final class Piece {
    /**
     * A further argument on this piece.
     *
     * @param atExact its value for the exact solution, before any delay
     */
    record Further(String key, FurtherArguments.Further meaning, Expr weight, Expr atExact) {
        Further with(UnaryOperator<Expr> change) {
            return new Further(key, meaning, weight, change.apply(atExact));
        }
    }

    final List<Further> arguments;

    private final Algebra algebra;
    private final Derivative derivative;
    private final Map<Term, Expr> terms;

    private final Expr nonlinear;
    private final double delay;
    private final Optional<EndShare> start;
    private final Optional<EndShare> end;

    /** A side is empty where u is given, or its slope continuous. */
    Piece(
            Algebra algebra,
            Map<Term, Expr> terms,
            Expr nonlinear,
            List<Further> arguments,
            double delay,
            Optional<EndShare> start,
            Optional<EndShare> end) {
        this.arguments = arguments;
        this.algebra = algebra;
        this.terms = terms;
        this.nonlinear = nonlinear;
        this.delay = delay;
        this.start = start;
        this.end = end;
        derivative = new Derivative(algebra);
    }

    Expr nonlinear() {
        return nonlinear;
    }

    /** A delayed value is known by the time that it is needed, so it does not count. */
    boolean isLinear() {
        return new Unknowns(algebra).isLinearNow(nonlinear);
    }

    /** Returns the nonlinear part and its derivatives, in the order of a {@link Nonlinearity}'s results. */
    List<Expr> nonlinearResults() {
        Function<String, Expr> by = key -> new Unknowns(algebra).derivative(nonlinear, key);
        return Stream.of(
                        Stream.of("u", "u_x", "u_xx").map(by),
                        Stream.of(nonlinear),
                        arguments.stream().map(Further::key).map(by))
                .flatMap(Function.identity())
                .toList();
    }

    Optional<EndShare> start() {
        return start;
    }

    Optional<EndShare> end() {
        return end;
    }

    /** Returns every formula. */
    Stream<Expr> formulas() {
        return Stream.of(
                        terms.values().stream(),
                        Stream.of(nonlinear),
                        sides(),
                        formulas(Term.WEIGHT),
                        arguments.stream().flatMap(argument -> argument.meaning.amount().stream()))
                .flatMap(Function.identity());
    }

    /** Returns the formulas that give a term: the exact solution, for data that it stands in for. */
    Stream<Expr> formulas(Term term) {
        return term == Term.WEIGHT
                ? arguments.stream().map(Further::weight)
                : term == Term.INTERFACE ? Stream.empty() : Stream.of(terms.getOrDefault(term, term(Term.EXACT)));
    }

    private Stream<Expr> sides() {
        return Stream.concat(start.stream(), end.stream()).flatMap(side -> side.formulas().stream());
    }

    Map<Term, Expr> terms() {
        return terms;
    }

    Expr term(Term term) {
        return terms.getOrDefault(term, algebra.constant(0));
    }

    Expr slope() {
        return derivative.of(term(Term.EXACT), Op.X);
    }

    /** Returns the equation's left side for the exact solution. */
    Expr appliedToExact() {
        return applied(term(Term.EXACT), derivative.of(term(Term.EXACT), Op.T), arguments);
    }

    private Expr applied(Expr u, Expr rate, List<Further> given) {
        Map<String, Expr> values = given.stream()
                .collect(Collectors.toMap(
                        Further::key,
                        argument -> argument.meaning.kind() == Argument.Kind.DELAYED
                                ? delayed(argument.atExact)
                                : argument.atExact));
        Expr slope = derivative.of(u, Op.X);
        Expr curvature = derivative.of(slope, Op.X);
        Expr state = new Unknowns(algebra).substitute(nonlinear, name -> switch (name) {
            case "u" -> u;
            case "u_x" -> slope;
            case "u_xx" -> curvature;
            default -> values.containsKey(name) ? values.get(name) : delayed(u);
        });
        for (Further argument : given) {
            state = algebra.add(
                    state, algebra.multiply(argument.weight, Objects.requireNonNull(values.get(argument.key))));
        }
        Expr transport = algebra.add(
                algebra.add(
                        algebra.multiply(term(Term.DIFFUSION), curvature),
                        algebra.multiply(term(Term.CONVECTION), slope)),
                state);
        return algebra.subtract(
                transport,
                algebra.add(algebra.multiply(term(Term.REACTION), u), algebra.multiply(term(Term.CAPACITY), rate)));
    }

    /** Without {@code withExact}, the exact solution counts only as far as it stands in for the boundary and initial values. */
    Features features(boolean withExact, List<Expr> ofOthers) {
        return new Features(
                algebra,
                Stream.of(Term.DIFFUSION, Term.CONVECTION, Term.REACTION, Term.CAPACITY)
                        .map(this::term)
                        .toList(),
                Stream.of(
                                Stream.of(Term.SOURCE, Term.LEFT, Term.RIGHT, Term.INITIAL)
                                        .map(data -> terms.getOrDefault(data, term(Term.EXACT))),
                                Stream.of(term(Term.EXACT)).filter(any -> withExact),
                                Stream.of(history()).filter(any -> delay > 0),
                                Unknowns.knownParts(nonlinear).stream(),
                                formulas(Term.WEIGHT),
                                ofOthers.stream(),
                                sides())
                        .flatMap(Function.identity())
                        .toList());
    }

    /** Returns the data beyond an end as a shift brings them in. */
    Expr shiftedData(Term end, Expr shift) {
        return algebra.substitute(
                terms.getOrDefault(end, term(Term.EXACT)), Op.X, algebra.apply(Op.MOVED, algebra.leaf(Op.X), shift));
    }

    private Expr history() {
        return delayed(terms.getOrDefault(Term.INITIAL, term(Term.EXACT)));
    }

    private Expr delayed(Expr formula) {
        return algebra.substitute(formula, Op.T, algebra.subtract(algebra.leaf(Op.T), algebra.constant(delay)));
    }

    boolean isLinearInTime() {
        return !derivative.of(term(Term.EXACT), Op.T).uses(Op.T);
    }

    boolean keepsItsLayers() {
        Expr unseparated = Separation.of(algebra, term(Term.EXACT)).rest();
        return !unseparated.uses(Op.EPS) && !unseparated.uses(Op.MU);
    }

    /** Returns this piece with its source derived from its exact solution. */
    Piece manufactured() {
        return with(Term.SOURCE, appliedToExact());
    }

    /** Returns this piece with the exact solution times {@code cos(t / T)}, and the source and data that go with it. */
    Piece bent(double endTime) {
        Expr factor = algebra.call(Op.COS, algebra.divide(algebra.leaf(Op.T), algebra.constant(endTime)));
        Map<Term, Expr> bent = new EnumMap<>(terms);
        bent.remove(Term.INITIAL);
        Stream.of(Term.EXACT, Term.LEFT, Term.RIGHT)
                .forEach(term -> bent.computeIfPresent(term, (any, formula) -> algebra.multiply(factor, formula)));
        UnaryOperator<EndShare> scaled = side -> side.withFree(algebra.multiply(factor, side.free()));
        return new Piece(
                        algebra,
                        bent,
                        nonlinear,
                        arguments.stream()
                                .map(argument -> argument.with(value -> algebra.multiply(factor, value)))
                                .toList(),
                        delay,
                        start.map(scaled),
                        end.map(scaled))
                .manufactured();
    }

    /** Returns this piece with the source for which the exact solution satisfies the time scheme exactly. Without tables, the steps are even. */
    Piece timeDiscrete(Optional<StepTables> tables) {
        StepTables.Step step = StepTables.step(algebra, tables);
        UnaryOperator<Expr> mean = formula -> Separation.of(algebra, formula).sum(algebra, step::mean);
        Expr rate = Separation.of(algebra, term(Term.EXACT)).sum(algebra, step::rate);
        return with(
                Term.SOURCE,
                applied(
                        mean.apply(term(Term.EXACT)),
                        rate,
                        arguments.stream()
                                .map(argument -> argument.with(
                                        argument.meaning.kind() == Argument.Kind.CAPUTO
                                                ? any -> l1(argument, tables.orElseThrow())
                                                : mean))
                                .toList()));
    }

    private Expr l1(Further caputo, StepTables tables) {
        // Where it has no weight, the exact solution need not multiply out.
        return PowersOfTime.applied(
                        algebra,
                        term(Term.EXACT),
                        power -> tables.l1(caputo.meaning.amount().orElseThrow().value(), power))
                .orElse(algebra.constant(0));
    }

    private Piece with(Term term, Expr value) {
        Map<Term, Expr> changed = new EnumMap<>(terms);
        changed.put(term, value);
        return new Piece(algebra, changed, nonlinear, arguments, delay, start, end);
    }
}
