package dev.layerbench.verification.internal.file;

import dev.layerbench.core.problem.Argument;
import dev.layerbench.core.problem.Term;
import dev.layerbench.verification.internal.formula.OutOfScope;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.formula.algebra.Algebra;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import dev.layerbench.verification.internal.formula.algebra.FurtherArguments;
import dev.layerbench.verification.internal.formula.algebra.Linear;
import dev.layerbench.verification.internal.formula.algebra.Resolver;
import dev.layerbench.verification.internal.formula.algebra.Unknowns;
import dev.layerbench.verification.internal.formula.evaluate.CompiledFormula;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A file's equation on each piece, brought into the solver's form. */
final class Equation {
    /**
     * One piece's equation with its sign settled.
     *
     * @param coefficient gives that of a further argument or a manufactured name, on the left side
     */
    record Signed(Map<Term, Expr> terms, Expr nonlinear, Function<String, Expr> coefficient) {}

    /**
     * What the file says of one equation.
     *
     * @param atBreaks its entry under {@code interface}
     * @param derived holds its manufactured name, if it has one
     */
    record Typed(Place text, Optional<Entries.Entry> atBreaks, Set<String> derived, Place derivedPlace) {}

    final Place text;
    final FileConditions conditions;

    /** The keys of the further arguments that any piece has. */
    final List<String> arguments;

    private final Algebra algebra;
    private final Unknowns unknowns;
    private final Typed typed;
    private final FurtherArguments further;
    private final Frame frame;
    private final List<Resolver> resolvers;
    private final List<Linear> forms;
    private final Set<String> derived;

    /** Each of the forms equals zero. */
    Equation(
            Algebra algebra,
            Typed typed,
            Frame frame,
            FurtherArguments further,
            List<Resolver> resolvers,
            List<Linear> forms,
            LostJumps lost) {
        this.algebra = algebra;
        this.typed = typed;
        this.further = further;
        text = typed.text;
        this.frame = frame;
        this.resolvers = resolvers;
        this.forms = forms;
        derived = typed.derived;
        unknowns = new Unknowns(algebra);
        List<Expr> wholes = new ArrayList<>();
        for (Linear form : forms) {
            wholes.add(whole(algebra, form, derived));
            requireKind(wholes.size() - 1, wholes.get(wholes.size() - 1));
        }
        arguments = wholes.stream()
                .flatMap(whole -> Unknowns.in(whole).stream())
                .filter(key -> further.of(key).isPresent())
                .distinct()
                .sorted()
                .toList();
        conditions = new FileConditions(algebra, typed, frame, resolvers, wholes, lost);
        conditions.requireInterfaceCount();
    }

    /** Returns a form as one formula, without its manufactured name. */
    static Expr whole(Algebra algebra, Linear form, Set<String> derived) {
        Map<String, Expr> terms = new TreeMap<>(form.terms());
        terms.keySet().removeAll(derived);
        return new Unknowns(algebra).whole(new Linear(form.free(), terms, 0), Place.FILE);
    }

    private void requireKind(int piece, Expr whole) {
        Resolver resolver = resolvers.get(piece);
        Expr nonlinear = nonlinear(piece);
        if (whole.nodes().contains(resolver.calls().jumpMark())) {
            throw new Refusal(text, "a jump is no term of the equation; state it with the key interface");
        }
        if (Unknowns.in(nonlinear).contains("u_t")) {
            throw new Refusal(
                    resolver.firstUse("u_t").orElse(text),
                    "the coefficient of u_t must be a known function; solve the equation for u_t if you can, or else judge your own code with --solver");
        }
        for (String key : Unknowns.in(nonlinear)) {
            if (further.is(key, Argument.Kind.CAPUTO)) {
                throw OutOfScope.refusal(
                        resolver.firstUse(key).orElse(text),
                        "this Caputo derivative is not just multiplied by a known function");
            }
        }
        if (Unknowns.in(unknowns.derivative(nonlinear, "u_xx")).contains("u_xx")) {
            throw OutOfScope.refusal(resolver.firstUse("u_xx").orElse(text), "the equation is nonlinear in u_xx");
        }
        if (resolver.calls().delay() != 0 && resolver.calls().delay() != delay()) {
            throw OutOfScope.refusal(text, "the pieces have different delays");
        }
        if (coefficient(piece, "u_xx").is(0)
                && unknowns.derivative(nonlinear, "u_xx").is(0)) {
            throw new Refusal(
                    resolver.firstUse("u_xx").orElse(text),
                    "the diffusion, the coefficient of u_xx, is missing or zero; it must be positive");
        }

        for (String name : derived) {
            if (coefficient(piece, name).is(0)) {
                throw new Refusal(typed.derivedPlace, "'" + name + "' does not occur in the equation");
            }
        }
    }

    boolean isSteady() {
        return IntStream.range(0, forms.size()).allMatch(piece -> inTime(piece).is(0));
    }

    boolean has(Argument.Kind kind) {
        return arguments.stream().anyMatch(key -> further.is(key, kind));
    }

    /** Returns the sum of the coefficients of all derivatives in time. */
    private Expr inTime(int piece) {
        return arguments.stream()
                .filter(key -> further.is(key, Argument.Kind.CAPUTO))
                .map(key -> coefficient(piece, key))
                .reduce(coefficient(piece, "u_t"), algebra::add);
    }

    double delay() {
        return resolvers.stream()
                .mapToDouble(resolver -> resolver.calls().delay())
                .max()
                .orElse(0);
    }

    private Expr coefficient(int piece, String unknown) {
        return resolvers
                .get(piece)
                .calls()
                .unmarked(forms.get(piece).terms().getOrDefault(unknown, algebra.constant(0)));
    }

    private Expr nonlinear(int piece) {
        return algebra.add(
                coefficient(piece, Unknowns.NONLINEAR),
                algebra.multiply(coefficient(piece, Unknowns.DELAYED), unknowns.leaf(Unknowns.DELAYED)));
    }

    /** The sign is chosen to make c positive or, if the equation is steady, the diffusion; where that depends on u, the data say what u is like. */
    Signed signed(int piece, Map<Term, Expr> data) {
        Expr typical = Stream.of(Term.EXACT, Term.GUESS, Term.LEFT, Term.RIGHT)
                .map(data::get)
                .filter(value -> value != null && !value.is(0))
                .findFirst()
                .orElse(algebra.constant(1));
        Expr diffusion = algebra.add(
                coefficient(piece, "u_xx"),
                unknowns.substitute(
                        unknowns.derivative(nonlinear(piece), "u_xx"),
                        name -> name.equals("u") ? typical : algebra.constant(1)));
        Expr leading = isSteady() ? diffusion : algebra.negate(inTime(piece));
        double inside = 0.382 * (frame.end(piece + 1) - frame.end(piece));
        boolean flip = CompiledFormula.plain(algebra, leading)
                        .bind(Definition.PROBE)
                        .at(frame.end(piece), inside, frame.endTime() / 4)
                < 0;
        UnaryOperator<Expr> same = term -> flip ? algebra.negate(term) : term;
        UnaryOperator<Expr> opposite = term -> flip ? term : algebra.negate(term);
        Map<Term, Expr> terms = new EnumMap<>(Term.class);
        terms.put(Term.DIFFUSION, same.apply(coefficient(piece, "u_xx")));
        terms.put(Term.CONVECTION, same.apply(coefficient(piece, "u_x")));
        terms.put(Term.REACTION, opposite.apply(coefficient(piece, "u")));
        terms.put(Term.CAPACITY, opposite.apply(coefficient(piece, "u_t")));
        terms.put(
                Term.SOURCE,
                opposite.apply(
                        resolvers.get(piece).calls().unmarked(forms.get(piece).free())));
        return new Signed(terms, same.apply(nonlinear(piece)), name -> same.apply(coefficient(piece, name)));
    }
}
