package dev.layerbench.verification.internal.file;

import dev.layerbench.core.problem.Side;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.formula.algebra.Algebra;
import dev.layerbench.verification.internal.formula.algebra.FurtherArguments;
import dev.layerbench.verification.internal.formula.algebra.Resolver;
import dev.layerbench.verification.internal.formula.syntax.Syntax;
import dev.layerbench.verification.internal.measure.NormFormula;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;

/** What a problem file in two dimensions says: its rectangle, its equation in the solver's form, and its sides. */
final class PlaneDefinition {
    final Algebra algebra = new Algebra();
    final Entries entries;
    final Frame inX;
    final Frame inY;
    final PlaneEquation equation;
    final PlaneFormulas formulas;
    final List<String> warnings = new ArrayList<>();
    final FileMeasure measure;
    final OptionalInt degree;

    /** The named formulas, and T. */
    final Map<String, Syntax> names = new LinkedHashMap<>();

    private final PlaneScope scope;
    final String unknown;

    PlaneDefinition(String text, boolean pasted) {
        entries = new Entries(text, pasted, true);
        scope = new PlaneScope(entries);
        if (!entries.has("equation")) {
            throw Definition.missing("equation", "such as equation = \"-eps*Laplace(u) + u = 1\"");
        }
        scope.requireKeys();
        Syntax typed = scope.expanded(entries.equation("equation"), 0);
        Map<String, Entries.Entry> named = new LinkedHashMap<>(entries.named());
        named.replaceAll((name, entry) ->
                new Entries.Entry(List.of(scope.expanded(entry.values().get(0), 0)), false, entry.place()));
        unknown = UnknownName.of(UnknownName.parts(List.of(typed), named), entries.defined());
        if (unknown.equals("y")) {
            throw new Refusal(
                    typed.start(), "in two dimensions y is the variable, and cannot be the unknown; call that u");
        }
        named.forEach((name, entry) -> PlaneScope.requireFree(name, entry.place(), unknown));
        List<Optional<Entries.Entry>> intervals = entries.intervals();
        inX = new Frame(entries, intervals.get(0), algebra, List.of());
        inY = new Frame(entries, intervals.get(1), algebra, List.of());
        if (entries.has("T") && !unknown.equals("T")) {
            names.put("T", Syntax.number(inX.endTime(), entries.place("T")));
        }
        named.forEach(
                (name, entry) -> names.put(name, scope.local(entry.values().get(0), unknown, Map.of(), 0)));
        Definition.requireClaim(entries);
        degree = TypedElements.degreeIn(entries);
        measure = FileMeasure.of(entries, namesInNorm());
        Resolver resolver = resolver(derived());
        equation = new PlaneEquation(this, resolver, scope.local(typed, unknown, Map.of(), 0), derived());
        Map<Side, PlaneSide> sides = new EnumMap<>(Side.class);
        for (Side side : Side.values()) {
            sides.put(side, side(side, resolver));
        }
        formulas = equation.formulas.withSides(sides);
        requireData(resolver);
        resolveUnused(typed);
    }

    private Resolver resolver(Set<String> derived) {
        return new Resolver(algebra, names, derived)
                .calling(new FurtherArguments(List.of(unknown), 0))
                .inPlane();
    }

    private Set<String> derived() {
        if (!entries.has("manufacture")) {
            return Set.of();
        }
        String name = entries.text("manufacture").formula().strip();
        PlaneScope.requireFree(name, entries.place("manufacture"), unknown);
        Definition.requireDerivable(entries, name);
        return Set.of(name);
    }

    /** Returns a key's formula, which may be no list. */
    Optional<Syntax> formula(String key) {
        return entries.get(key).map(entry -> {
            if (entry.isList()) {
                throw new Refusal(
                        entry.place(),
                        "this must be one formula, and no list"
                                + entries.commaAdvice(entry.place().line()));
            }
            return scope.expanded(entry.values().get(0), 0);
        });
    }

    /** Returns the key that gives a side its condition. */
    String keyOf(Side side) {
        return Stream.of(side.toString(), "boundary", "exact")
                .filter(entries::has)
                .findFirst()
                .orElseThrow(() -> Definition.missing(
                        side.toString(), "such as " + side + " = 0, or give boundary for all sides, or exact"));
    }

    private PlaneSide side(Side side, Resolver resolver) {
        Frame across = side.isVertical() ? inX : inY;
        Map<String, Double> position = Map.of(side.isVertical() ? "x" : "y", across.end(side.outward() < 0 ? 0 : 1));
        return PlaneSide.of(
                algebra,
                side,
                scope.local(formula(keyOf(side)).orElseThrow(), unknown, position, 0),
                resolver,
                equation.formulas.terms());
    }

    private void requireData(Resolver resolver) {
        if (equation.steady && formulas.all().anyMatch(formula -> formula.uses(Op.T))) {
            throw new Refusal(
                    resolver.firstUse("t").orElse(Place.FILE),
                    "the equation has no u_t, so it is steady and nothing may depend on t");
        }
        if (!equation.steady && !entries.has("T")) {
            throw Definition.missing("T", "the final time, since the equation has u_t");
        }
        if (!equation.steady && !entries.has("initial") && !entries.has("exact")) {
            throw Definition.missing("initial", "such as initial = 0, or give exact");
        }
        warnings.addAll(Definition.unusedKeys(
                entries, equation.steady, formulas.nonlinear().is(0)));
    }

    /** A slip in an unused formula is still a slip; and a key at the end of the file lands under {@code [where]}, where it would be ignored. */
    private void resolveUnused(Syntax typed) {
        Resolver lenient =
                resolver(derived()).forMethod().withRoots().offerSizes().offerDegree(degree);
        Stream.of("i", "j", "e", "e_x", "e_y").forEach(name -> lenient.offer(name, algebra.leaf(Op.INDEX)));
        List<Syntax> all = new ArrayList<>(List.of(typed));
        all.addAll(names.values());
        Stream.concat(
                        Stream.of("left", "right", "bottom", "top", "boundary", "initial", "exact", "guess", "T"),
                        Stream.of("mesh", "mesh.x", "mesh.y", "time")
                                .flatMap(table ->
                                        Stream.of(".points", ".cells", ".nodes").map(table::concat)))
                .flatMap(key -> entries.get(key).stream())
                .forEach(entry -> all.addAll(entry.values()));
        entries.intervals().stream().flatMap(Optional::stream).forEach(entry -> all.addAll(entry.values()));
        entries.refuseMisplaced(all, true);
        entries.named().forEach((name, entry) -> lenient.linear(new Syntax(null, name, List.of(), entry.place())));
    }

    NormFormula.Names namesInNorm() {
        return new NormFormula.Names(List.of(unknown), List.of(names), degree, true);
    }
}
