package dev.layerbench.verification.internal.file;

import dev.layerbench.core.problem.Problem;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.formula.algebra.ReservedNames;
import dev.layerbench.verification.internal.formula.syntax.Notation;
import dev.layerbench.verification.internal.formula.syntax.Parser;
import dev.layerbench.verification.internal.formula.syntax.Syntax;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** The keys of a problem file with their formulas parsed, and where each stands. */
final class Entries {

    /** The keys that a system lists by unknown. One value may serve all, but for the last two. */
    private static final List<String> BY_UNKNOWN =
            List.of("left", "right", "initial", "guess", "interface", "exact", "manufacture");

    /** A key's value: one formula, or a list of them. */
    record Entry(List<Syntax> values, boolean isList, Place place) {}

    final String rawText;

    private final TomlFile file;
    private final FileKeys layout;

    private final TomlParseResult toml;
    private final Notation notation;
    private final Map<String, Entry> named = new LinkedHashMap<>();

    /** With {@code pasted}, formulas are read in the {@link Notation} of papers and programs. */
    Entries(String rawText, boolean pasted, boolean plane) {
        this.rawText = rawText;
        file = new TomlFile(rawText, pasted);
        toml = file.toml;
        layout = new FileKeys(file, plane);
        layout.requireKnown();
        Map<String, String> keys = new LinkedHashMap<>();
        for (String key : has("where") ? table("where").keySet() : Set.<String>of()) {
            String name =
                    pasted && !table("where").keySet().contains(Notation.letters(key)) ? Notation.letters(key) : key;
            ReservedNames.requireFreeName(name, place(table("where"), key), "");
            keys.put(name, key);
        }
        notation = pasted && has("equation") ? pastedNotation(keys) : Notation.plain(keys.keySet(), plane);
        keys.forEach((name, key) -> named.put(name, entry(table("where"), key)));
    }

    private Notation pastedNotation(Map<String, String> keys) {
        Map<String, List<Place>> definitions = new HashMap<>();
        keys.forEach((name, key) -> {
            Object value = table("where").get(List.of(key));
            definitions.put(
                    name,
                    (value instanceof TomlArray list ? list.toList().stream() : Stream.ofNullable(value))
                            .map(item -> new Place(
                                    place(table("where"), key).line(),
                                    key,
                                    item instanceof String text ? text : "0",
                                    0))
                            .toList());
        });
        (has("manufacture") ? texts("manufacture") : List.<Place>of())
                .forEach(name -> definitions.put(Notation.letters(name.formula().strip()), List.of()));
        Optional.of("T")
                .filter(this::has)
                .ifPresent(key -> definitions.putIfAbsent(key, List.of(new Place(0, key, "0", 0))));
        return Notation.pasted(texts("equation"), definitions, layout.plane());
    }

    private TomlTable table(String name) {
        return layout.table(name);
    }

    String commaAdvice(int line) {
        return file.source.commaAdvice(line);
    }

    boolean has(String key) {
        return toml.contains(key);
    }

    /** A key within a table is written {@code table.key}, here and below. */
    Place place(String key) {
        return layout.place(key);
    }

    /** Returns the place of a key that holds text, with that text as its formula. */
    Place text(String key) {
        if (!(toml.get(key) instanceof String text)) {
            throw new Refusal(place(key), "this must be text in double quotes");
        }
        return new Place(place(key).line(), FileKeys.last(key), text, 0);
    }

    /** Returns a whole number or a word, with or without quotes. */
    String word(String key) {
        Object value = toml.get(key);
        return value instanceof Double number && number == Math.rint(number)
                ? String.valueOf(number.longValue())
                : String.valueOf(value).strip().toLowerCase(Locale.ROOT);
    }

    /** Returns the number of equations. */
    int unknowns() {
        if (!(toml.get("equation") instanceof TomlArray list)) {
            return 1;
        }
        if (list.size() < 2 || list.size() > Problem.MAX_EQUATIONS) {
            throw new Refusal(
                    place("equation"),
                    "this list has " + list.size() + (list.size() == 1 ? " equation" : " equations")
                            + "; a system has from 2 to " + Problem.MAX_EQUATIONS
                            + ", and a single equation takes no brackets");
        }
        return list.size();
    }

    /** Returns the text that {@code equation} or {@code manufacture} has for each unknown. */
    List<Place> texts(String key) {
        if (unknowns() == 1) {
            return List.of(text(key));
        }
        TomlArray list = byUnknown(key);
        return IntStream.range(0, list.size())
                .mapToObj(index -> {
                    if (!(list.get(index) instanceof String text)) {
                        throw new Refusal(item(list, index, key), "this must be text in double quotes");
                    }
                    return new Place(item(list, index, key).line(), key, text, 0);
                })
                .toList();
    }

    private TomlArray byUnknown(String key) {
        if (!(toml.get(key) instanceof TomlArray list) || list.size() != unknowns()) {
            throw new Refusal(
                    place(key),
                    (toml.get(key) instanceof TomlArray other
                                    ? "this list has " + other.size() + (other.size() == 1 ? " value" : " values")
                                    : "this is one value")
                            + ", but there are " + unknowns() + " equations; give a list with one for each unknown"
                            + (BY_UNKNOWN.indexOf(key) < BY_UNKNOWN.size() - 2
                                    ? ", or one value without brackets for all"
                                    : ""));
        }
        return list;
    }

    private Place item(TomlArray list, int index, String key) {
        return Place.of(file.lineOf(list.inputPositionOf(index)), key + ", item " + (index + 1));
    }

    /** Returns one unknown's entry, which only some keys of a system have for each. */
    Optional<Entry> get(String key, int unknown) {
        if (unknowns() == 1 || !BY_UNKNOWN.contains(key) || !has(key) || (!toml.isArray(key) && !key.equals("exact"))) {
            return get(key);
        }
        TomlArray list = byUnknown(key);
        return Optional.of(entry(list.get(unknown), item(list, unknown, key), isCondition(key)));
    }

    private static boolean isCondition(String key) {
        return key.matches("left|right|bottom|top|boundary|interface");
    }

    Syntax equation(Place text) {
        return Parser.equation(text, notation);
    }

    /** Reads a key that holds an equation. */
    Syntax equation(String key) {
        return equation(text(key));
    }

    /** Returns the choice whose name a key holds, if the key is there. */
    <E> Optional<E> choice(String key, List<E> choices) {
        return Optional.of(key)
                .filter(this::has)
                .map(this::text)
                .map(text -> choices.stream()
                        .filter(choice -> choice.toString()
                                .equalsIgnoreCase(text.formula().strip()))
                        .findFirst()
                        .orElseThrow(() -> new Refusal(
                                place(key),
                                "'" + text.formula() + "' is not one of "
                                        + choices.stream().map(Object::toString).collect(Collectors.joining(", ")))));
    }

    Optional<Boolean> flag(String key) {
        if (has(key) && !toml.isBoolean(key)) {
            throw new Refusal(place(key), "this must be true or false, without quotes");
        }
        return Optional.ofNullable(toml.getBoolean(key));
    }

    Optional<Entry> get(String key) {
        return has(key) ? Optional.of(entry(layout.owner(key), FileKeys.last(key))) : Optional.empty();
    }

    /** Returns the domain in x and in y, each empty for the default. */
    List<Optional<Entry>> intervals() {
        if (!has("domain")) {
            return List.of(Optional.empty(), Optional.empty());
        }
        if (!(toml.get("domain") instanceof TomlArray list)
                || list.size() != 2
                || !list.toList().stream().allMatch(TomlArray.class::isInstance)) {
            throw new Refusal(
                    place("domain"),
                    "in two dimensions the domain has two intervals, as in domain = [[0, 1], [-1, 1]], and not one interval or a box; for another shape, judge your own code with --solver");
        }
        return list.toList().stream()
                .map(interval -> Optional.of(entry(interval, place("domain"), false)))
                .toList();
    }

    /** Returns the text of a key under {@code [claim]}. */
    Optional<Place> claimed(String key) {
        return Optional.of("claim." + key).filter(this::has).map(this::text);
    }

    /** In TOML, a key added at the end of the file lands under {@code [where]}, where it would be ignored unless one of the formulas uses it. A linear problem may have its own guess or interface there. */
    void refuseMisplaced(List<Syntax> formulas, boolean nonlinear) {
        Set<String> used =
                UnknownName.parts(formulas, Map.of()).stream().map(Syntax::text).collect(Collectors.toSet());
        named.forEach((name, entry) -> {
            if (layout.outermost().contains(name)
                    && !used.contains(name)
                    && (nonlinear || !name.matches("guess|interface"))) {
                throw new Refusal(
                        entry.place(),
                        "this key stands under [where], where it has no effect; move it above that line");
            }
        });
    }

    /** Returns the formulas under {@code [where]}. */
    Map<String, Entry> named() {
        return named;
    }

    private Place place(TomlTable table, String key) {
        return file.place(table, key);
    }

    private Entry entry(TomlTable table, String key) {
        return entry(table.get(List.of(key)), place(table, key), table.equals(toml) && isCondition(key));
    }

    private Entry entry(@Nullable Object value, Place place, boolean condition) {
        if (!(value instanceof TomlArray list)) {
            return new Entry(List.of(syntax(value, place, condition)), false, place);
        }
        List<Syntax> values = new ArrayList<>();
        for (int index = 0; index < list.size(); index++) {
            values.add(syntax(list.get(index), item(list, index, place.key()), condition));
        }
        return new Entry(values, true, place);
    }

    /** Returns the names under {@code [where]}. */
    Set<String> defined() {
        return named.keySet();
    }

    private Syntax syntax(@Nullable Object value, Place place, boolean condition) {
        if (value instanceof String text) {
            Place formula = new Place(place.line(), place.key(), text, 0);
            return condition ? Parser.formulaOrEquation(formula, notation) : Parser.formula(formula, notation);
        }
        if (!(value instanceof Number number)) {
            throw new Refusal(
                    place,
                    "this must be a number, a formula in double quotes, or a list with one of those for each piece");
        }
        if (!Double.isFinite(number.doubleValue())) {
            throw new Refusal(place, "this is " + number + "; it must be finite");
        }
        return Syntax.number(number.doubleValue(), place);
    }
}
