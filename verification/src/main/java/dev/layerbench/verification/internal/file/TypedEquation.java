package dev.layerbench.verification.internal.file;

import dev.layerbench.core.internal.field.Shifts;
import dev.layerbench.core.problem.Argument;
import dev.layerbench.core.problem.Term;
import dev.layerbench.core.problem.TermException;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.formula.algebra.Algebra;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import dev.layerbench.verification.internal.formula.algebra.FurtherArguments;
import dev.layerbench.verification.internal.formula.algebra.Linear;
import dev.layerbench.verification.internal.formula.algebra.Resolver;
import dev.layerbench.verification.internal.formula.algebra.Unknowns;
import dev.layerbench.verification.internal.formula.evaluate.Constants;
import dev.layerbench.verification.internal.formula.syntax.Syntax;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One equation of a file, with the entries that belong to its unknown. Not thread-safe. */
final class TypedEquation {
    private static final Map<Term, String> UNKNOWN_OF =
            Map.of(Term.DIFFUSION, "u_xx", Term.CONVECTION, "u_x", Term.REACTION, "u", Term.CAPACITY, "u_t");
    private static final Map<Term, String> KEY_OF = Map.of(
            Term.LEFT,
            "left",
            Term.RIGHT,
            "right",
            Term.INITIAL,
            "initial",
            Term.EXACT,
            "exact",
            Term.GUESS,
            "guess",
            Term.INTERFACE,
            "interface");

    final Equation form;
    final FurtherArguments further;

    private final Definition definition;
    private final Algebra algebra;
    private final Frame frame;
    private final int index;
    private final Set<String> derived;
    private final List<Resolver> resolvers;

    /** On each piece, the manufactured name with the value that it has as the equation types it. */
    private final List<Map<String, Expr>> derivedValues = new ArrayList<>();

    /** {@code derived} holds the name that is to be manufactured, if there is one. */
    TypedEquation(Definition definition, int index, Syntax equation, Set<String> derived) {
        this.definition = definition;
        this.index = index;
        this.derived = derived;
        algebra = definition.algebra;
        frame = definition.frame;
        further = new FurtherArguments(definition.unknowns, index);
        resolvers = newResolvers();
        List<Linear> forms =
                resolvers.stream().map(resolver -> resolver.linear(equation)).toList();
        form = new Equation(
                algebra,
                new Equation.Typed(
                        equation.start(),
                        entry(Term.INTERFACE),
                        derived,
                        derived.isEmpty() ? Place.FILE : definition.entries.place("manufacture")),
                frame,
                further,
                resolvers,
                forms,
                new LostJumps(algebra, frame, equation, newResolvers(), derived));
    }

    private List<Resolver> newResolvers() {
        return IntStream.range(0, frame.pieces())
                .mapToObj(piece -> new Resolver(algebra, definition.definitions(piece), derived).calling(further))
                .toList();
    }

    private Optional<Entries.Entry> entry(Term term) {
        return Optional.ofNullable(KEY_OF.get(term)).flatMap(key -> definition.entries.get(key, index));
    }

    /** Returns the initial value, the exact solution or the guess, if it is given. */
    Optional<Expr> given(Term term, int piece) {
        return entry(term).map(entry -> resolvers.get(piece).known(definition.onPiece(entry, piece)));
    }

    /** Returns the condition that {@code left} or {@code right} states; nothing if it is just a value. */
    private Optional<EndShare> condition(Term end, int piece) {
        return entry(end)
                .flatMap(entry -> form.conditions.atBoundary(
                        definition.onPiece(entry, piece),
                        piece,
                        frame.end(end == Term.LEFT ? 0 : frame.pieces()),
                        exactValues().on(piece)));
    }

    private ExactValues exactValues() {
        return new ExactValues(definition, further);
    }

    /** Returns the unknown at an end and beyond it, if that is given as a plain value. */
    Optional<Expr> boundaryValue(Term end, int piece) {
        Optional<EndShare> side = condition(end, piece);
        return side.isPresent()
                ? side.filter(EndShare::isPlainValue)
                        .map(found -> algebra.divide(algebra.negate(found.free()), found.value()))
                : given(end, piece);
    }

    boolean hasSlopeOrOthersAt(Term end) {
        return condition(end, end == Term.LEFT ? 0 : frame.pieces() - 1)
                .filter(side -> !side.isPlainValue())
                .isPresent();
    }

    boolean hasResolved(int piece, String name) {
        return resolvers.get(piece).hasResolved(name);
    }

    /** All of the file's equations must have been read. */
    List<Piece> pieces() {
        return IntStream.range(0, frame.pieces()).mapToObj(this::piece).toList();
    }

    private Piece piece(int at) {
        Map<Term, Expr> terms = new EnumMap<>(Term.class);
        for (Term term : List.of(Term.INITIAL, Term.EXACT, Term.GUESS)) {
            given(term, at).ifPresent(formula -> terms.put(term, formula));
        }
        for (Term end : List.of(Term.LEFT, Term.RIGHT)) {
            entry(end).ifPresent(any -> terms.put(end, boundaryValue(end, at).orElse(algebra.constant(0))));
        }
        Equation.Signed signed = form.signed(at, terms);
        terms.putAll(signed.terms());
        terms.keySet().removeAll(definition.steady ? List.of(Term.CAPACITY, Term.INITIAL) : List.of(Term.GUESS));
        Piece piece = new Piece(
                algebra,
                terms,
                signed.nonlinear(),
                form.arguments.stream().map(key -> argument(key, at, signed)).toList(),
                form.delay(),
                at == 0
                        ? condition(Term.LEFT, at).filter(side -> !side.isPlainValue())
                        : form.conditions.atBreak(at, exactValues()::on).stream()
                                .skip(1)
                                .findFirst(),
                at == frame.pieces() - 1
                        ? condition(Term.RIGHT, at).filter(side -> !side.isPlainValue())
                        : form.conditions.atBreak(at + 1, exactValues()::on).stream()
                                .findFirst());
        if (definition.steady && (form.delay() > 0 || piece.formulas().anyMatch(formula -> formula.uses(Op.T)))) {
            throw new Refusal(
                    resolvers.get(at).firstUse("t").orElse(Place.FILE),
                    "the equation has no u_t, so it is steady and nothing may depend on t");
        }
        // With the name at 0 the equation is off by the manufactured source less the typed one.
        derivedValues.add(derived.stream()
                .collect(Collectors.toMap(
                        name -> name,
                        name -> algebra.divide(
                                algebra.subtract(piece.term(Term.SOURCE), piece.appliedToExact()),
                                signed.coefficient().apply(name)))));
        return definition.manufactured ? piece.manufactured() : piece;
    }

    private Piece.Further argument(String key, int piece, Equation.Signed signed) {
        FurtherArguments.Further meaning = further.of(key).orElseThrow();
        Expr weight = signed.coefficient().apply(key);
        boolean used = !weight.is(0) || Unknowns.in(signed.nonlinear()).contains(key);
        Place place = resolvers.get(piece).firstUse(key).orElse(form.text);
        if (used && meaning.kind() == Argument.Kind.SHIFTED) {
            requireData(meaning, piece, place);
        }
        return new Piece.Further(
                key, meaning, weight, used ? exactValues().of(meaning, piece, place) : algebra.constant(0));
    }

    private void requireData(FurtherArguments.Further shifted, int piece, Place place) {
        double shift = Definition.PROBE.value(shifted.amount().orElseThrow(), 0, 0);
        boolean reaches = shift < 0
                ? frame.end(piece) + shift < frame.end(0)
                : frame.end(piece + 1) + shift > frame.end(frame.pieces());
        if (reaches && definition.equations.get(shifted.unknown()).hasSlopeOrOthersAt(Shifts.outside(shift))) {
            String key = shift < 0 ? "left" : "right";
            throw new Refusal(
                    place,
                    "this shift reaches beyond the " + key + " end, where " + definition.unknowns.get(shifted.unknown())
                            + " has no data: " + key + " is a condition, and must be a plain value, as a formula of x");
        }
    }

    /** Returns a resolver for a row on one piece, in which some named formulas have {@code fixed} values. */
    Resolver rowResolver(int piece, Map<String, Expr> fixed) {
        Map<String, Syntax> names = definition.definitions(piece);
        names.keySet().removeAll(fixed.keySet());
        Resolver resolver =
                new Resolver(algebra, names, Set.of()).calling(further).forRow();
        fixed.forEach(resolver::offer);
        derivedValues.get(piece).forEach(resolver::offer);
        return resolver;
    }

    /** Returns where a term is written. */
    Place place(Term term) {
        if (term == Term.INTERFACE) {
            return entry(term).map(Entries.Entry::place).orElse(Place.of(form.text.line(), "equation"));
        }
        if (KEY_OF.containsKey(term) || (term == Term.SOURCE && definition.manufactured)) {
            return entry(term)
                    .or(() -> entry(Term.EXACT))
                    .map(Entries.Entry::place)
                    .orElse(form.text);
        }
        return resolvers
                .get(0)
                .firstUse(
                        term == Term.WEIGHT && !form.arguments.isEmpty()
                                ? form.arguments.get(0)
                                : UNKNOWN_OF.getOrDefault(term, ""))
                .orElse(form.text);
    }

    /** Returns the operation that made a term infinite or NaN, if it is one of this equation's. */
    Optional<Place> origin(List<Piece> pieces, TermException fault, Constants parameters) {
        return IntStream.range(0, pieces.size())
                .filter(at -> fault.x() >= frame.end(at) && fault.x() <= frame.end(at + 1))
                .boxed()
                .flatMap(at -> pieces.get(at)
                        .formulas(fault.term())
                        .flatMap(formula -> parameters.pathToFault(formula, fault.x(), fault.t()).stream())
                        .flatMap(node -> resolvers.get(at).origin(node).stream()))
                .findFirst();
    }
}
