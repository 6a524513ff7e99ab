package dev.layerbench.verification.internal.file;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.problem.Term;
import dev.layerbench.core.problem.TermException;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.formula.algebra.Algebra;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import dev.layerbench.verification.internal.formula.algebra.Linear;
import dev.layerbench.verification.internal.formula.algebra.ReservedNames;
import dev.layerbench.verification.internal.formula.algebra.Resolver;
import dev.layerbench.verification.internal.formula.algebra.Unknowns;
import dev.layerbench.verification.internal.formula.evaluate.Constants;
import dev.layerbench.verification.internal.formula.syntax.Parser;
import dev.layerbench.verification.internal.formula.syntax.Syntax;
import dev.layerbench.verification.internal.measure.NormFormula;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a problem file says: its frame, and each piece's terms with the equation brought into the solver's form. */
final class Definition {
    /** Where the sign of an equation is read, and a stated solution first checked: every layer is still visible. */
    static final Constants PROBE = new Constants(0.1, 0.1);

    private static final Map<Term, String> UNKNOWN_OF =
            Map.of(Term.DIFFUSION, "u_xx", Term.CONVECTION, "u_x", Term.REACTION, "u", Term.CAPACITY, "u_t");
    private static final Map<Term, String> KEY_OF = new EnumMap<>(Map.of(
            Term.LEFT, "left", Term.RIGHT, "right", Term.INITIAL, "initial", Term.EXACT, "exact", Term.GUESS, "guess"));

    final Algebra algebra = new Algebra();
    final Frame frame;
    final List<Piece> pieces = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();
    final boolean steady;
    final boolean manufactured;
    final FileMeasure measure;

    final Entries entries;
    final double delay;
    private final String unknown;
    /** On each piece, the manufactured name with the value that it has as the equation types it. */
    private final List<Map<String, Expr>> derivedValues = new ArrayList<>();

    private final List<Resolver> resolvers = new ArrayList<>();

    Definition(String text, boolean pasted) {
        entries = new Entries(text, pasted);
        if (!entries.has("equation")) {
            throw missing("equation", "such as equation = \"u_t = eps*u_xx\"");
        }
        Syntax equation = entries.equation("equation");
        List<Syntax> parts = UnknownName.parts(List.of(equation), entries.named());
        unknown = UnknownName.of(parts, entries.defined());
        entries.named().forEach((name, entry) -> ReservedNames.requireFreeName(name, entry.place(), unknown));
        frame = new Frame(entries, algebra, parts);
        manufactured = entries.has("manufacture");
        Set<String> derived = manufactured ? Set.of(derivedName()) : Set.of();

        refuseMisplacedKeys(equation, false);
        claimed("bound").ifPresent(Parser::bound);
        claimed("assume").filter(place -> !place.formula().isBlank()).ifPresent(Parser::assumption);
        measure = FileMeasure.of(entries, namesInNorm());
        List<Linear> forms = new ArrayList<>();
        for (int piece = 0; piece < frame.pieces(); piece++) {
            resolvers.add(new Resolver(algebra, definitions(piece), derived).calling(unknown));
            forms.add(resolvers.get(piece).linear(equation));
        }
        LostJumps lost = new LostJumps(
                algebra,
                frame,
                equation,
                IntStream.range(0, frame.pieces())
                        .mapToObj(piece -> new Resolver(algebra, definitions(piece), derived).calling(unknown))
                        .toList(),
                derived);
        Equation whole = new Equation(algebra, entries, frame, resolvers, forms, derived, lost);
        steady = whole.isSteady();
        delay = whole.delay();
        requireData();
        for (int piece = 0; piece < frame.pieces(); piece++) {
            pieces.add(piece(piece, whole, derived));
        }
        refuseMisplacedKeys(equation, !isLinear());
        if (entries.has("guess") && (!steady || isLinear())) {
            warnings.add("'guess' is not used: it starts Newton's method for a steady nonlinear equation");
        }
    }

    /** The equation differentiates a stated solution twice by x, and once by t. */
    void refuseJumpsInExact() {
        Jumps jumps = new Jumps(algebra, frame);
        for (int index = 0; index < pieces.size() && entries.has("exact"); index++) {
            Piece piece = pieces.get(index);
            Map<String, double[]> found = new LinkedHashMap<>();
            found.put("u jumps inside a piece, at x = ", jumps.inSpace(piece.term(Term.EXACT), index));
            found.put("u_x jumps inside a piece, at x = ", jumps.inSpace(piece.slope(), index));
            found.put("u jumps at t = ", jumps.inTime(piece.term(Term.EXACT), index));
            found.forEach((what, places) -> {
                if (places.length > 0) {
                    throw new Refusal(
                            place(Term.EXACT), "this is not the solution: " + what + Numbers.brief(places[0]));
                }
            });
        }
    }

    boolean hasNonlinearity() {
        return pieces.stream().anyMatch(piece -> !piece.nonlinear().is(0));
    }

    /** A delayed value is known by the time that it is needed, so it does not count. */
    boolean isLinear() {
        return pieces.stream().allMatch(piece -> new Unknowns(algebra).isLinearNow(piece.nonlinear()));
    }

    Optional<Place> claimed(String key) {
        return Optional.of("claim." + key).filter(entries::has).map(entries::text);
    }

    private String derivedName() {
        String name = entries.text("manufacture").formula().strip();
        Place place = entries.place("manufacture");
        ReservedNames.requireFreeName(name, place, unknown);
        if (!entries.has("exact")) {
            throw new Refusal(place, "'" + name + "' can only be derived from an exact solution; add the key exact");
        }
        if (entries.named().containsKey(name)) {
            throw new Refusal(place, "'" + name + "' is also defined under [where]; remove one of the two");
        }
        return name;
    }

    /** In TOML, a key added at the end of the file lands under {@code [where]}, where it would be ignored. A linear problem may have its own guess or interface there. */
    private void refuseMisplacedKeys(Syntax equation, boolean nonlinear) {
        Set<String> used = new HashSet<>();
        Deque<Syntax> open = new ArrayDeque<>(List.of(equation));
        entries.named().values().forEach(entry -> open.addAll(entry.values()));
        Optional.of("scheme.row").filter(entries::has).map(entries::equation).ifPresent(open::add);
        Stream.concat(
                        KEY_OF.values().stream(),
                        Stream.of("T", "domain", "breaks", "interface", "mesh.points", "mesh.cells", "mesh.nodes"))
                .flatMap(key -> entries.get(key).stream())
                .forEach(entry -> open.addAll(entry.values()));
        while (!open.isEmpty()) {
            Syntax node = open.pop();
            used.add(node.text());
            open.addAll(node.operands());
        }
        entries.named().forEach((name, entry) -> {
            if (Entries.KEYS.contains(name)
                    && !used.contains(name)
                    && (nonlinear || !name.matches("guess|interface"))) {
                throw new Refusal(
                        entry.place(),
                        "this key stands under [where], where it has no effect; move it above that line");
            }
        });
    }

    private Map<String, Syntax> definitions(int piece) {
        Map<String, Syntax> definitions = new LinkedHashMap<>();
        if (entries.has("T") && !unknown.equals("T")) {
            definitions.put("T", Syntax.number(frame.endTime(), entries.place("T")));
        }
        entries.named().forEach((name, entry) -> definitions.put(name, onPiece(entry, piece)));
        return definitions;
    }

    NormFormula.Names namesInNorm() {
        return new NormFormula.Names(
                unknown,
                IntStream.range(0, frame.pieces()).mapToObj(this::definitions).toList());
    }

    /** Returns the named formulas that are not lists, and T. */
    Map<String, Syntax> sharedDefinitions() {
        Map<String, Syntax> shared = definitions(0);
        entries.named().forEach((name, entry) -> {
            if (entry.isList()) {
                shared.remove(name);
            }
        });
        return shared;
    }

    private Syntax onPiece(Entries.Entry entry, int piece) {
        if (entry.isList() && entry.values().size() != frame.pieces()) {
            throw new Refusal(
                    entry.place(),
                    "this list has " + entry.values().size() + " values, but the breaks make " + frame.pieces()
                            + (frame.pieces() == 1 ? " piece" : " pieces")
                            + "; give one for each piece, or one value without brackets"
                            + entries.commaAdvice(entry.place().line()));
        }
        return entry.values().get(entry.isList() ? piece : 0);
    }

    private void requireData() {
        if (!steady && !entries.has("T")) {
            throw missing("T", "the final time, since the equation has u_t");
        }
        for (String key : steady ? List.of("left", "right") : List.of("left", "right", "initial")) {
            if (!entries.has(key) && !entries.has("exact")) {
                throw missing(key, "such as " + key + " = 0, or give exact");
            }
        }
        for (String key : List.of("T", "initial")) {
            if (steady && entries.has(key)) {
                warnings.add("the equation has no u_t, so the problem is steady and '" + key + "' is not used");
            }
        }
    }

    private static Refusal missing(String key, String advice) {
        return new Refusal(Place.FILE, "the key '" + key + "' is missing; add it above [where], " + advice);
    }

    private Piece piece(int index, Equation equation, Set<String> derived) {
        Resolver resolver = resolvers.get(index);
        Map<Term, Expr> terms = new EnumMap<>(Term.class);
        Function<String, Optional<Syntax>> typed = key -> entries.get(key).map(entry -> onPiece(entry, index));
        for (Term term : List.of(Term.INITIAL, Term.EXACT, Term.GUESS)) {
            typed.apply(KEY_OF.getOrDefault(term, "")).ifPresent(syntax -> terms.put(term, resolver.known(syntax)));
        }
        IntFunction<@Nullable Expr> exact = piece -> entries.get("exact")
                .map(entry -> resolvers.get(piece).known(onPiece(entry, piece)))
                .orElse(null);
        Map<Term, Side> boundaries = new EnumMap<>(Term.class);
        for (Term term : List.of(Term.LEFT, Term.RIGHT)) {
            typed.apply(KEY_OF.getOrDefault(term, "")).ifPresent(syntax -> {
                Optional<Side> side = equation.conditions.atBoundary(
                        syntax, index, frame.end(term == Term.LEFT ? 0 : frame.pieces()), exact.apply(index));
                if (side.isPresent() && !side.get().slope().is(0)) {
                    boundaries.put(term, side.get());
                }
                terms.put(
                        term,
                        side.map(found -> found.slope().is(0)
                                        ? algebra.divide(algebra.negate(found.free()), found.value())
                                        : algebra.constant(0))
                                .orElseGet(() -> resolver.known(syntax)));
            });
        }
        Equation.Signed signed = equation.signed(index, terms);
        terms.putAll(signed.terms());
        terms.keySet().removeAll(steady ? List.of(Term.CAPACITY, Term.INITIAL) : List.of(Term.GUESS));
        Piece piece = new Piece(
                algebra,
                terms,
                signed.nonlinear(),
                delay,
                index == 0
                        ? Optional.ofNullable(boundaries.get(Term.LEFT))
                        : equation.conditions.atBreak(index, exact).stream()
                                .skip(1)
                                .findFirst(),
                index == frame.pieces() - 1
                        ? Optional.ofNullable(boundaries.get(Term.RIGHT))
                        : equation.conditions.atBreak(index + 1, exact).stream().findFirst());
        if (steady && (delay > 0 || piece.formulas().anyMatch(formula -> formula.uses(Op.T)))) {
            throw new Refusal(
                    resolver.firstUse("t").orElse(Place.FILE),
                    "the equation has no u_t, so it is steady and nothing may depend on t");
        }
        // With the name at 0 the equation is off by the manufactured source less the typed one.
        derivedValues.add(derived.stream()
                .collect(Collectors.toMap(
                        name -> name,
                        name -> algebra.divide(
                                algebra.subtract(piece.term(Term.SOURCE), piece.appliedToExact()),
                                signed.coefficient().apply(name)))));
        // Unused formulas are resolved too: a slip in one is still a slip.
        Resolver lenient = rowResolver(index, Map.of());
        // Those that only a norm uses may hold its names.
        Stream.of("e_x", "h").forEach(name -> lenient.offer(name, algebra.leaf(Op.CELL)));
        measure.stated().or(measure.claimed()).norm().ifPresent(any -> lenient.offer("e", algebra.leaf(Op.CELL)));
        entries.named().forEach((name, entry) -> lenient.linear(new Syntax(null, name, List.of(), entry.place())));
        return manufactured ? piece.manufactured() : piece;
    }

    /** Returns a resolver for a row on one piece, in which some named formulas have {@code fixed} values. */
    Resolver rowResolver(int piece, Map<String, Expr> fixed) {
        Map<String, Syntax> names = definitions(piece);
        names.keySet().removeAll(fixed.keySet());
        Resolver resolver =
                new Resolver(algebra, names, Set.of()).calling(unknown).forRow();
        fixed.forEach(resolver::offer);
        derivedValues.get(piece).forEach(resolver::offer);
        return resolver;
    }

    private static String unknownOf(Term term) {
        return UNKNOWN_OF.getOrDefault(term, "");
    }

    /** Returns where a term is written. */
    Place place(Term term) {
        if (term == Term.INTERFACE) {
            return entries.place(entries.has("interface") ? "interface" : "equation");
        }
        String key = KEY_OF.get(term);
        if (key != null || (term == Term.SOURCE && manufactured)) {
            return entries.place(key != null && entries.has(key) ? key : "exact");
        }
        return resolvers.get(0).firstUse(unknownOf(term)).orElse(entries.text("equation"));
    }

    /** Returns the operation that made a term infinite or NaN, or else where the term is written. */
    Place place(TermException fault, Constants parameters) {
        for (int index = 0; index < pieces.size(); index++) {
            if (fault.x() >= frame.end(index) && fault.x() <= frame.end(index + 1)) {
                Map<Term, Expr> terms = pieces.get(index).terms();
                Expr formula = terms.getOrDefault(
                        fault.term(),
                        fault.term() == Term.INTERFACE
                                ? algebra.constant(0)
                                : pieces.get(index).term(Term.EXACT));
                for (Expr node : parameters.pathToFault(formula, fault.x(), fault.t())) {
                    Optional<Place> origin = resolvers.get(index).origin(node);
                    if (origin.isPresent()) {
                        return origin.get();
                    }
                }
            }
        }
        return place(fault.term());
    }
}
