package dev.layerbench.reports.internal.statement;

import dev.layerbench.reports.internal.math.Formula;
import dev.layerbench.reports.internal.math.Symbols;
import dev.layerbench.reports.internal.math.Typesetter;
import dev.layerbench.verification.internal.file.Outline;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.syntax.Syntax;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A file's equation, its conditions and its data. */
final class ProblemLines {
    private static final Formula X = Symbols.name("x");
    private static final Formula Y = Symbols.name("y");
    private static final Formula T = Symbols.name("t");
    private static final Formula ZERO = Symbols.number(0);

    final Outline outline;
    private final List<Formula> ends;

    /** The formulas that were shown, and the names that were defined before. */
    private final List<Syntax> shown = new ArrayList<>();

    private final Set<String> defined = new HashSet<>();

    private final @Nullable Integer degree;

    ProblemLines(Outline outline, @Nullable Integer degree) {
        this.degree = degree;
        this.outline = outline;
        ends = outline.ends(0).stream().map(this::set).toList();
    }

    Formula set(Syntax formula) {
        shown.add(formula);
        return Typesetter.of(formula, outline.isPlane());
    }

    List<Line> equations() {
        List<Line> lines = new ArrayList<>();
        outline.equations().forEach(equation -> lines.add(Line.of(set(equation))));
        List<Formula> ranges = new ArrayList<>(List.of(between(ends.get(0), X, ends.get(ends.size() - 1))));
        if (outline.isPlane()) {
            ranges.add(between(end(1, 0), Y, end(1, 1)));
        }
        if (!outline.isSteady()) {
            ranges.add(ZERO.then(
                    Symbols.LESS, T, Symbols.AT_MOST, set(outline.values("T", 0).get(0))));
        }
        // A single equation has its domain on its own line.
        Line domain = lines.size() == 1 ? lines.remove(0).add("  for ") : Line.of("for ");
        lines.add(domain.add(Formula.list(ranges)));
        return lines;
    }

    private static Formula between(Formula from, Formula variable, Formula to) {
        return from.then(Symbols.LESS, variable, Symbols.LESS, to);
    }

    private Formula end(int direction, int side) {
        List<Syntax> all = outline.ends(direction);
        return set(all.get(side * (all.size() - 1)));
    }

    List<Line> conditions() {
        List<Line> lines = new ArrayList<>();
        for (int unknown = 0; unknown < outline.unknowns().size(); unknown++) {
            List<String> sides =
                    outline.isPlane() ? List.of("left", "right", "bottom", "top") : List.of("left", "right");
            for (int side = 0; side < sides.size(); side++) {
                String key = outline.has(sides.get(side)) ? sides.get(side) : "boundary";
                List<Syntax> typed = outline.values(key, unknown);
                lines.add(condition(typed, unknown)
                        .add("  at ")
                        .add((side < 2 ? X : Y).then(Symbols.EQUALS, end(side / 2, side % 2)))
                        .add(
                                hasShift() && outline.parts(typed).stream().noneMatch(this::isUnknown)
                                        ? ", and beyond that end"
                                        : ""));
            }
            lines.addAll(atBreaks(unknown));
            lines.addAll(outline.isSteady() ? List.of() : initial(unknown));
        }
        return lines;
    }

    private Formula name(int unknown) {
        return Symbols.name(outline.unknowns().get(unknown));
    }

    private boolean isUnknown(Syntax part) {
        return part.op() == null && outline.unknowns().contains(part.text().replaceFirst("_[xyt]+$", ""));
    }

    /** A value, a condition, or a condition's left side alone. What is not given comes from the exact solution. */
    private Line condition(List<Syntax> typed, int unknown) {
        if (typed.isEmpty()) {
            return Line.of(name(unknown)).add(" as in the exact solution");
        }
        Syntax condition = typed.get(0);
        return condition.isEquation()
                ? Line.of(set(condition))
                : outline.parts(List.of(condition)).stream().anyMatch(this::isUnknown)
                        ? Line.of(set(condition)).add(" as in the exact solution")
                        : Line.equation(name(unknown), set(condition));
    }

    private boolean hasShift() {
        return outline.parts(outline.equations()).stream()
                .anyMatch(part -> isUnknown(part)
                        && !part.operands().isEmpty()
                        && !part.operands().get(0).isName("x"));
    }

    private List<Line> atBreaks(int unknown) {
        List<Syntax> typed = outline.values("interface", unknown);
        List<Syntax> parts = outline.parts(List.of(outline.equations().get(unknown)));
        String joined = parts.stream()
                        .anyMatch(part -> part.text().matches("delta|δ")
                                && !part.operands().isEmpty())
                ? " is continuous, and so is the flux but for a point source,"
                : parts.stream().anyMatch(part -> part.text().matches("_x+"))
                        ? " and the flux are continuous"
                        : " and its slope are continuous";
        return IntStream.range(1, ends.size() - 1)
                .mapToObj(end -> (typed.isEmpty()
                                ? Line.of(name(unknown)).add(joined)
                                : condition(List.of(typed.get(Math.min(end, typed.size()) - 1)), unknown)
                                        .add(", and ")
                                        .add(name(unknown))
                                        .add(" is continuous"))
                        .add("  at ")
                        .add(X.then(Symbols.EQUALS, ends.get(end))))
                .toList();
    }

    private List<Line> initial(int unknown) {
        List<Syntax> typed = outline.values("initial", unknown);
        Formula when = T.then(outline.hasDelay() ? Symbols.AT_MOST : Symbols.EQUALS, ZERO);
        List<Line> lines = typed.isEmpty() ? List.of(condition(typed, unknown)) : byPiece(name(unknown), typed);
        lines.forEach(line -> line.add("  at ").add(when));
        return lines;
    }

    List<Line> exact() {
        List<Line> lines = new ArrayList<>();
        for (int unknown = 0; unknown < outline.unknowns().size(); unknown++) {
            lines.addAll(byPiece(name(unknown), outline.values("exact", unknown)));
        }
        if (!outline.derived().isEmpty()) {
            lines.add(Line.of(Formula.list(
                            outline.derived().stream().map(Symbols::name).toList()))
                    .add((outline.derived().size() == 1 ? " is" : " are") + " derived from it"));
        }
        return lines;
    }

    private List<Line> byPiece(Formula name, List<Syntax> values) {
        return IntStream.range(0, values.size())
                .mapToObj(piece -> {
                    Line line = Line.equation(name, set(values.get(piece)));
                    return values.size() == 1 || values.size() != ends.size() - 1
                            ? line
                            : line.add("  for ").add(between(ends.get(piece), X, ends.get(piece + 1)));
                })
                .toList();
    }

    /** Returns the named formulas that those shown so far use, and the letters that stand for the degree, each only once. */
    List<Line> definitions() {
        Map<String, List<Syntax>> named = new LinkedHashMap<>(outline.definitionsIn(shown));
        Stream.of("p", "k")
                .filter(letter ->
                        degree != null && outline.parts(shown).stream().anyMatch(part -> part.isName(letter)))
                .forEach(letter ->
                        named.putIfAbsent(letter, List.of(Syntax.number(Objects.requireNonNull(degree), Place.FILE))));
        return named.entrySet().stream()
                .filter(each -> defined.add(each.getKey()))
                .flatMap(each -> byPiece(Symbols.name(each.getKey()), each.getValue()).stream())
                .toList();
    }
}
