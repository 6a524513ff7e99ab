package dev.layerbench.verification.internal.file;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.problem.Argument;
import dev.layerbench.core.problem.Term;
import dev.layerbench.core.problem.TermException;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.OutOfScope;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.formula.algebra.Algebra;
import dev.layerbench.verification.internal.formula.algebra.FurtherArguments;
import dev.layerbench.verification.internal.formula.algebra.ReservedNames;
import dev.layerbench.verification.internal.formula.algebra.Resolver;
import dev.layerbench.verification.internal.formula.evaluate.Constants;
import dev.layerbench.verification.internal.formula.syntax.Parser;
import dev.layerbench.verification.internal.formula.syntax.Syntax;
import dev.layerbench.verification.internal.measure.NormFormula;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a problem file says: its frame, and each equation's terms on each piece, brought into the solver's form. */
final class Definition {
    /** Where the sign of an equation is read, and a stated solution first checked: every layer is still visible. */
    static final Constants PROBE = new Constants(0.1, 0.1);

    final Algebra algebra = new Algebra();
    final Entries entries;
    final Frame frame;
    final List<String> unknowns;
    final List<TypedEquation> equations;

    /** By equation, and then by piece. */
    final List<List<Piece>> pieces;

    final List<String> warnings = new ArrayList<>();
    final boolean steady;
    final boolean manufactured;
    final FileMeasure measure;
    final double delay;

    /** What k and p stand for in its method, if it has elements or gives a degree. */
    final OptionalInt degree;

    Definition(String text, boolean pasted) {
        entries = new Entries(text, pasted, false);
        if (!entries.has("equation")) {
            throw missing("equation", "such as equation = \"u_t = eps*u_xx\"");
        }
        List<Syntax> typed =
                entries.texts("equation").stream().map(entries::equation).toList();
        List<Syntax> parts = UnknownName.parts(typed, entries.named());
        manufactured = entries.has("manufacture");
        List<String> derived = manufactured
                ? entries.texts("manufacture").stream()
                        .map(name -> name.formula().strip())
                        .toList()
                : List.of();
        unknowns = typed.size() == 1
                ? List.of(UnknownName.of(parts, entries.defined()))
                : UnknownName.ofSystem(typed, entries.named(), Set.copyOf(derived));
        entries.named()
                .forEach((name, entry) ->
                        unknowns.forEach(unknown -> ReservedNames.requireFreeName(name, entry.place(), unknown)));
        frame = new Frame(entries, entries.get("domain"), algebra, parts);
        for (String name : derived) {
            unknowns.forEach(unknown -> ReservedNames.requireFreeName(name, entries.place("manufacture"), unknown));
            requireDerivable(entries, name);
        }
        refuseMisplacedKeys(typed, false);
        requireClaim(entries);
        degree = TypedElements.degreeIn(entries);
        measure = FileMeasure.of(entries, namesInNorm());
        equations = IntStream.range(0, typed.size())
                .mapToObj(index -> new TypedEquation(
                        this,
                        index,
                        typed.get(index),
                        derived.stream().skip(index).limit(1).collect(Collectors.toSet())))
                .toList();
        steady = equations.get(0).form.isSteady();
        delay = equations.stream()
                .mapToDouble(equation -> equation.form.delay())
                .max()
                .orElse(0);
        equations.forEach(this::requireAlike);
        requireData();
        pieces = equations.stream().map(TypedEquation::pieces).toList();
        IntStream.range(0, frame.pieces()).forEach(this::resolveUnused);
        refuseMisplacedKeys(typed, !isLinear());
        warnings.addAll(unusedKeys(entries, steady, isLinear()));
    }

    /** Returns a warning for each key that this kind of equation has no use for. */
    static List<String> unusedKeys(Entries entries, boolean steady, boolean linear) {
        return Stream.concat(
                        Stream.of("T", "initial", "time")
                                .filter(key -> steady && entries.has(key))
                                .map(key -> "the equation has no u_t, so the problem is steady and '" + key
                                        + "' is not used"),
                        Stream.of("'guess' is not used: it starts Newton's method for a steady nonlinear equation")
                                .filter(any -> entries.has("guess") && (!steady || linear)))
                .toList();
    }

    private void requireAlike(TypedEquation equation) {
        if (equation.form.isSteady() != steady) {
            throw OutOfScope.refusal(equation.form.text, "only some of the equations have a derivative in time");
        }
        if (equation.form.delay() != 0 && equation.form.delay() != delay) {
            throw OutOfScope.refusal(equation.form.text, "the equations have different delays");
        }
    }

    /** The equations differentiate a stated solution twice by x, and once by t. */
    void refuseJumpsInExact() {
        Jumps jumps = new Jumps(algebra, frame);
        for (int unknown = 0; unknown < pieces.size() && entries.has("exact"); unknown++) {
            String name = pieces.size() == 1 ? "u" : unknowns.get(unknown);
            Place place = equations.get(unknown).place(Term.EXACT);
            for (int index = 0; index < frame.pieces(); index++) {
                Piece piece = pieces.get(unknown).get(index);
                Map<String, double[]> found = new LinkedHashMap<>();
                found.put(name + " jumps inside a piece, at x = ", jumps.inSpace(piece.term(Term.EXACT), index));
                found.put(name + "_x jumps inside a piece, at x = ", jumps.inSpace(piece.slope(), index));
                found.put(name + " jumps at t = ", jumps.inTime(piece.term(Term.EXACT), index));
                found.forEach((what, places) -> {
                    if (places.length > 0) {
                        throw new Refusal(place, "this is not the solution: " + what + Numbers.brief(places[0]));
                    }
                });
            }
        }
    }

    /** A delayed value is known by the time that it is needed, so it does not count. */
    boolean isLinear() {
        return pieces.stream().flatMap(List::stream).allMatch(Piece::isLinear);
    }

    boolean hasCaputo() {
        return equations.stream().anyMatch(equation -> equation.form.has(Argument.Kind.CAPUTO));
    }

    static void requireClaim(Entries entries) {
        entries.claimed("bound").ifPresent(Parser::bound);
        entries.claimed("assume").filter(place -> !place.formula().isBlank()).ifPresent(Parser::assumption);
    }

    static void requireDerivable(Entries entries, String name) {
        Place place = entries.place("manufacture");
        if (!entries.has("exact")) {
            throw new Refusal(place, "'" + name + "' can only be derived from an exact solution; add the key exact");
        }
        if (entries.named().containsKey(name)) {
            throw new Refusal(place, "'" + name + "' is also defined under [where]; remove one of the two");
        }
    }

    private List<Syntax> formulas(String... keys) {
        return Stream.of(keys)
                .flatMap(key -> IntStream.range(0, unknowns.size()).mapToObj(unknown -> entries.get(key, unknown)))
                .flatMap(Optional::stream)
                .flatMap(entry -> entry.values().stream())
                .toList();
    }

    private void refuseMisplacedKeys(List<Syntax> typed, boolean nonlinear) {
        List<Syntax> all = new ArrayList<>(typed);
        entries.named().values().forEach(entry -> all.addAll(entry.values()));
        Optional.of("scheme.row").filter(entries::has).map(entries::equation).ifPresent(all::add);
        all.addAll(formulas(
                "left",
                "right",
                "initial",
                "exact",
                "guess",
                "T",
                "domain",
                "breaks",
                "interface",
                "mesh.points",
                "mesh.cells",
                "mesh.nodes",
                "mesh.monitor",
                "time.points",
                "time.cells",
                "time.nodes",
                "scheme.delta"));
        entries.refuseMisplaced(all, nonlinear);
    }

    /** Unused formulas are resolved too: a slip in one is still a slip. A monitor's and the time mesh's have names of their own, and are resolved with those. */
    private void resolveUnused(int piece) {
        Set<String> elsewhere =
                UnknownName.parts(formulas("mesh.monitor", "time.points", "time.cells", "time.nodes"), entries.named())
                        .stream()
                        .map(Syntax::text)
                        .collect(Collectors.toSet());
        Resolver lenient = equations
                .get(0)
                .rowResolver(piece, Map.of())
                .calling(new FurtherArguments(unknowns, 0))
                .withRoots()
                .offerDegree(degree);
        // Those that only a norm uses may hold its names.
        Stream.of("e_x", "h").forEach(name -> lenient.offer(name, algebra.leaf(Op.CELL)));
        if (measure.stated().or(measure.claimed()).norm().isPresent()) {
            lenient.offer("e", algebra.leaf(Op.CELL));
            IntStream.rangeClosed(1, unknowns.size())
                    .forEach(unknown -> lenient.offer("e" + unknown, algebra.leaf(Op.CELL))
                            .offer("e" + unknown + "_x", algebra.leaf(Op.CELL)));
        }
        entries.named().forEach((name, entry) -> {
            if (!elsewhere.contains(name)
                    && equations.stream().skip(1).noneMatch(equation -> equation.hasResolved(piece, name))) {
                lenient.linear(new Syntax(null, name, List.of(), entry.place()));
            }
        });
    }

    Map<String, Syntax> definitions(int piece) {
        Map<String, Syntax> definitions = new LinkedHashMap<>();
        if (entries.has("T") && !unknowns.contains("T")) {
            definitions.put("T", Syntax.number(frame.endTime(), entries.place("T")));
        }
        entries.named().forEach((name, entry) -> definitions.put(name, onPiece(entry, piece)));
        return definitions;
    }

    NormFormula.Names namesInNorm() {
        return new NormFormula.Names(
                unknowns,
                IntStream.range(0, frame.pieces()).mapToObj(this::definitions).toList(),
                degree,
                false);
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

    Syntax onPiece(Entries.Entry entry, int piece) {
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
            throw missing(
                    "T", "the final time, since the equation has " + (hasCaputo() ? "a Caputo derivative" : "u_t"));
        }
        for (String key : steady ? List.of("left", "right") : List.of("left", "right", "initial")) {
            if (!entries.has(key) && !entries.has("exact")) {
                throw missing(key, "such as " + key + " = 0, or give exact");
            }
        }
    }

    static Refusal missing(String key, String advice) {
        return new Refusal(Place.FILE, "the key '" + key + "' is missing; add it above [where], " + advice);
    }

    /** Returns the operation that made a term infinite or NaN, or else where the term is written. */
    Place place(TermException fault, Constants parameters) {
        return IntStream.range(0, equations.size())
                .mapToObj(index -> equations.get(index).origin(pieces.get(index), fault, parameters))
                .flatMap(Optional::stream)
                .findFirst()
                .orElseGet(() -> equations
                        .get(IntStream.range(0, equations.size())
                                .filter(index -> hasValue(pieces.get(index), fault, parameters))
                                .findFirst()
                                .orElse(0))
                        .place(fault.term()));
    }

    /** A fault does not say which equation it is of, so that is the one whose term has its value. */
    private boolean hasValue(List<Piece> ofEquation, TermException fault, Constants parameters) {
        return ofEquation.stream()
                .flatMap(piece -> piece.formulas(fault.term()))
                .mapToDouble(formula -> parameters.value(formula, fault.x(), fault.t()))
                .anyMatch(
                        value -> Math.abs(Math.abs(value) - Math.abs(fault.value())) <= 1e-6 * Math.abs(fault.value()));
    }
}
