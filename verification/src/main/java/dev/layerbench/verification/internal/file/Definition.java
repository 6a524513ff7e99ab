package dev.layerbench.verification.internal.file;

import dev.layerbench.core.problem.Term;
import dev.layerbench.core.problem.TermException;
import dev.layerbench.verification.internal.formula.Algebra;
import dev.layerbench.verification.internal.formula.CompiledFormula;
import dev.layerbench.verification.internal.formula.Expr;
import dev.layerbench.verification.internal.formula.Linear;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.Parameters;
import dev.layerbench.verification.internal.formula.Parser;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.formula.Resolver;
import dev.layerbench.verification.internal.formula.Syntax;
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
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a problem file says: its frame, and each piece's terms with the equation brought into the solver's form. */
final class Definition {
    /** Where the sign of an equation is read, and a stated solution first checked: every layer is still visible. */
    static final Parameters PROBE = new Parameters(0.1, 0.1);

    private static final Map<Term, String> UNKNOWN_OF =
            Map.of(Term.DIFFUSION, "u_xx", Term.CONVECTION, "u_x", Term.REACTION, "u", Term.CAPACITY, "u_t");
    private static final Map<Term, String> KEY_OF =
            new EnumMap<>(Map.of(Term.LEFT, "left", Term.RIGHT, "right", Term.INITIAL, "initial", Term.EXACT, "exact"));

    final Algebra algebra = new Algebra();
    final Frame frame;
    final List<Piece> pieces = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();
    final boolean steady;
    final boolean manufactured;
    final boolean everywhere;

    final Entries entries;
    /** On each piece, the manufactured name with the value that it has as the equation types it. */
    private final List<Map<String, Expr>> derivedValues = new ArrayList<>();

    private final List<Resolver> resolvers = new ArrayList<>();

    Definition(String text) {
        entries = new Entries(text);
        if (!entries.has("equation")) {
            throw missing("equation", "such as equation = \"u_t = eps*u_xx\"");
        }
        frame = new Frame(entries, algebra);
        Syntax equation = Parser.equation(entries.text("equation"));
        manufactured = entries.has("manufacture");
        Set<String> derived = manufactured ? Set.of(derivedName()) : Set.of();
        refuseMisplacedKeys(equation);
        claimed("bound").ifPresent(Parser::bound);
        claimed("assume").filter(place -> !place.formula().isBlank()).ifPresent(Parser::assumption);
        everywhere =
                entries.choice("claim.norm", List.of("nodes", "everywhere")).equals(Optional.of("everywhere"));
        List<Linear> forms = new ArrayList<>();
        for (int piece = 0; piece < frame.pieces(); piece++) {
            resolvers.add(new Resolver(algebra, definitions(piece), derived));
            forms.add(resolvers.get(piece).linear(equation));
        }
        steady = forms.stream().allMatch(form -> coefficient(form, "u_t").is(0));
        requireData();
        for (int piece = 0; piece < frame.pieces(); piece++) {
            pieces.add(piece(piece, forms.get(piece), derived));
        }
    }

    Optional<Place> claimed(String key) {
        return Optional.of("claim." + key).filter(entries::has).map(entries::text);
    }

    private String derivedName() {
        String name = entries.text("manufacture").formula().strip();
        Place place = entries.place("manufacture");
        Resolver.requireFreeName(name, place);
        if (!entries.has("exact")) {
            throw new Refusal(place, "'" + name + "' can only be derived from an exact solution; add the key exact");
        }
        if (entries.named().containsKey(name)) {
            throw new Refusal(place, "'" + name + "' is also defined under [where]; remove one of the two");
        }
        return name;
    }

    /** In TOML, a key added at the end of the file lands under {@code [where]}, where it would be ignored. */
    private void refuseMisplacedKeys(Syntax equation) {
        Set<String> used = new HashSet<>();
        Deque<Syntax> open = new ArrayDeque<>(List.of(equation));
        entries.named().values().forEach(entry -> open.addAll(entry.values()));
        Optional.of("scheme.row")
                .filter(entries::has)
                .map(entries::text)
                .map(Parser::equation)
                .ifPresent(open::add);
        Stream.concat(
                        KEY_OF.values().stream(),
                        Stream.of("T", "domain", "breaks", "mesh.points", "mesh.cells", "mesh.nodes"))
                .flatMap(key -> entries.get(key).stream())
                .forEach(entry -> open.addAll(entry.values()));
        while (!open.isEmpty()) {
            Syntax node = open.pop();
            used.add(node.text());
            open.addAll(node.operands());
        }
        entries.named().forEach((name, entry) -> {
            if (Entries.KEYS.contains(name) && !used.contains(name)) {
                throw new Refusal(
                        entry.place(),
                        "this key stands under [where], where it has no effect; move it above that line");
            }
        });
    }

    private Map<String, Syntax> definitions(int piece) {
        Map<String, Syntax> definitions = new LinkedHashMap<>();
        if (entries.has("T")) {
            definitions.put("T", Syntax.number(frame.endTime(), entries.place("T")));
        }
        entries.named().forEach((name, entry) -> definitions.put(name, onPiece(entry, piece)));
        return definitions;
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

    private Piece piece(int index, Linear form, Set<String> derived) {
        Resolver resolver = resolvers.get(index);
        if (coefficient(form, "u_xx").is(0)) {
            throw new Refusal(
                    place(Term.DIFFUSION),
                    "the diffusion, the coefficient of u_xx, is missing or zero; it must be positive");
        }
        for (String name : derived) {
            if (coefficient(form, name).is(0)) {
                throw new Refusal(entries.place("manufacture"), "'" + name + "' does not occur in the equation");
            }
        }
        // The equation reads form = 0. Its sign is chosen to make c positive or, if it is steady, the diffusion.
        Expr leading = steady ? coefficient(form, "u_xx") : algebra.negate(coefficient(form, "u_t"));
        double inside = 0.382 * (frame.end(index + 1) - frame.end(index));
        boolean flip =
                CompiledFormula.plain(algebra, leading).bind(PROBE).at(frame.end(index), inside, frame.endTime() / 4)
                        < 0;
        UnaryOperator<Expr> same = term -> flip ? algebra.negate(term) : term;
        UnaryOperator<Expr> opposite = term -> flip ? term : algebra.negate(term);
        Map<Term, Expr> terms = new EnumMap<>(Term.class);
        UNKNOWN_OF.keySet().stream()
                .sorted()
                .forEach(term -> terms.put(
                        term,
                        (term == Term.DIFFUSION || term == Term.CONVECTION ? same : opposite)
                                .apply(coefficient(form, unknownOf(term)))));
        terms.put(Term.SOURCE, opposite.apply(form.free()));
        KEY_OF.forEach((term, key) ->
                entries.get(key).ifPresent(entry -> terms.put(term, resolver.known(onPiece(entry, index)))));
        if (steady) {
            terms.keySet().removeAll(List.of(Term.CAPACITY, Term.INITIAL));
            if (terms.values().stream().anyMatch(term -> term.uses(Op.T))) {
                throw new Refusal(
                        resolver.firstUse("t").orElse(Place.FILE),
                        "the equation has no u_t, so it is steady and nothing may depend on t");
            }
        }
        Piece piece = new Piece(algebra, terms);
        // With the name at 0 the equation is off by the manufactured source less the typed one.
        derivedValues.add(derived.stream()
                .collect(Collectors.toMap(
                        name -> name,
                        name -> algebra.divide(
                                opposite.apply(algebra.subtract(piece.appliedToExact(), piece.term(Term.SOURCE))),
                                coefficient(form, name)))));
        // Unused formulas are resolved too: a slip in one is still a slip.
        Resolver lenient = rowResolver(index, Map.of());
        entries.named().forEach((name, entry) -> lenient.linear(new Syntax(null, name, List.of(), entry.place())));
        return manufactured ? piece.manufactured() : piece;
    }

    /** Returns a resolver for a row on one piece, in which some named formulas have {@code fixed} values. */
    Resolver rowResolver(int piece, Map<String, Expr> fixed) {
        Map<String, Syntax> names = definitions(piece);
        names.keySet().removeAll(fixed.keySet());
        Resolver resolver = new Resolver(algebra, names, Set.of()).forRow();
        fixed.forEach(resolver::offer);
        derivedValues.get(piece).forEach(resolver::offer);
        return resolver;
    }

    private Expr coefficient(Linear form, String unknown) {
        return form.terms().getOrDefault(unknown, algebra.constant(0));
    }

    private static String unknownOf(Term term) {
        return UNKNOWN_OF.getOrDefault(term, "");
    }

    /** Returns where a term is written. */
    Place place(Term term) {
        String key = KEY_OF.get(term);
        if (key != null || (term == Term.SOURCE && manufactured)) {
            return entries.place(key != null && entries.has(key) ? key : "exact");
        }
        return resolvers.get(0).firstUse(unknownOf(term)).orElse(entries.text("equation"));
    }

    /** Returns the operation that made a term infinite or NaN, or else where the term is written. */
    Place place(TermException fault, Parameters parameters) {
        for (int index = 0; index < pieces.size(); index++) {
            if (fault.x() >= frame.end(index) && fault.x() <= frame.end(index + 1)) {
                Map<Term, Expr> terms = pieces.get(index).terms();
                Expr formula =
                        terms.getOrDefault(fault.term(), pieces.get(index).term(Term.EXACT));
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
