package dev.layerbench.verification.internal.file;

import dev.layerbench.verification.internal.formula.Parser;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.formula.Resolver;
import dev.layerbench.verification.internal.formula.Suggestion;
import dev.layerbench.verification.internal.formula.Syntax;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** The keys of a problem file with their formulas parsed, and where each stands. */
final class Entries {
    static final List<String> KEYS =
            List.of("equation", "domain", "breaks", "T", "left", "right", "initial", "exact", "manufacture", "where");

    private static final Pattern DECIMAL_COMMA = Pattern.compile("\\d,\\d");

    /** A key's value: one formula, or a list of them. */
    record Entry(List<Syntax> values, boolean isList, Place place) {}

    private final List<String> lines;
    private final TomlParseResult toml;
    private final Map<String, Entry> named = new LinkedHashMap<>();

    Entries(String rawText) {
        String text = FileText.normalise(rawText);
        if (text.indexOf(0) >= 0) {
            throw new Refusal(Place.FILE, "this is not a text file; a problem file is TOML");
        }
        lines = text.lines().toList();
        requireShallow();
        toml = Toml.parse(text);
        if (toml.hasErrors()) {
            TomlParseError error = toml.errors().get(0);
            int line = error.position().line();
            throw new Refusal(
                    Place.of(line, ""),
                    "not valid TOML at column " + error.position().column() + ": " + error.getMessage()
                            + syntaxAdvice(line));
        }
        for (String key : toml.keySet()) {
            if (!KEYS.contains(key)) {
                String nearest = key.length() > 1 || key.equals("t") ? Suggestion.forName(key, KEYS) : "";
                throw new Refusal(
                        Place.of(place(toml, key).line(), ""),
                        "unknown key '" + key + "'"
                                + (nearest.isEmpty()
                                        ? "; the keys are " + String.join(", ", KEYS)
                                                + ", and named formulas go under [where]"
                                        : nearest));
            }
        }
        if (has("where")) {
            if (!(toml.get("where") instanceof TomlTable where)) {
                throw new Refusal(place("where"), "this must be a table: write [where] on a line of its own");
            }
            for (String name : where.keySet()) {
                Resolver.requireFreeName(name, place(where, name));
                named.put(name, entry(where, name));
            }
        }
    }

    /** The TOML parser recurses on brackets and on dotted keys. */
    private void requireShallow() {
        int depth = 0;
        for (int index = 0; index < lines.size(); index++) {
            String line = lines.get(index).replaceFirst("#.*", "");
            int keyEnd = line.indexOf('=') < 0 && line.stripLeading().startsWith("[")
                    ? line.length()
                    : Math.max(line.indexOf('='), 0);
            long deepest = depth == 0
                    ? line.chars().limit(keyEnd).filter(c -> c == '.').count()
                    : 0;
            for (int at = 0; at < line.length(); at++) {
                char c = line.charAt(at);
                depth = Math.max(0, depth + (c == '[' || c == '{' ? 1 : 0) - (c == ']' || c == '}' ? 1 : 0));
                deepest = Math.max(deepest, depth);
            }
            if (deepest > Parser.MAX_NESTING) {
                throw new Refusal(
                        Place.of(index + 1, ""), "the nesting exceeds the limit of " + Parser.MAX_NESTING + " levels");
            }
        }
    }

    private String syntaxAdvice(int line) {
        String text = line(line);
        if (text.contains("\\")) {
            return "; write names without a backslash, such as eps";
        }
        if (text.matches("\\s*[^=\"]*\\P{ASCII}[^=\"]*=.*")) {
            return "; put a name with letters beyond ASCII in double quotes";
        }
        boolean bareFormula = text.matches("[^=]*=[^\"']*") && !text.matches("[^=]*=[-+\\[\\]\\d.,\\s]*");
        boolean bareFraction = text.matches("[^\"']*[^\\d]\\.\\d.*");
        return commaAdvice(line)
                + (bareFraction ? "; write 0.5 for .5" : bareFormula ? "; put a formula in double quotes" : "");
    }

    /** Returns advice if a line may hold a decimal comma. */
    String commaAdvice(int line) {
        return DECIMAL_COMMA.matcher(line(line)).find() ? "; if that is a decimal comma, write a point, as in 0.5" : "";
    }

    private String line(int number) {
        return number >= 1 && number <= lines.size() ? lines.get(number - 1).replaceFirst("#.*", "") : "";
    }

    boolean has(String key) {
        return toml.contains(key);
    }

    Place place(String key) {
        return place(toml, key);
    }

    /** Returns the place of a key that holds text, with that text as its formula. */
    Place text(String key) {
        if (!(toml.get(key) instanceof String text)) {
            throw new Refusal(place(key), "this must be text in double quotes");
        }
        return new Place(place(key).line(), key, text, 0);
    }

    Optional<Entry> get(String key) {
        return has(key) ? Optional.of(entry(toml, key)) : Optional.empty();
    }

    /** Returns the formulas under {@code [where]}. */
    Map<String, Entry> named() {
        return named;
    }

    private static Place place(TomlTable table, String key) {
        TomlPosition position = table.inputPositionOf(List.of(key));
        return Place.of(position == null ? 0 : position.line(), key);
    }

    private Entry entry(TomlTable table, String key) {
        Place place = place(table, key);
        Object value = table.get(List.of(key));
        if (!(value instanceof TomlArray list)) {
            return new Entry(List.of(syntax(value, place)), false, place);
        }
        List<Syntax> values = new ArrayList<>();
        for (int index = 0; index < list.size(); index++) {
            values.add(syntax(
                    list.get(index), Place.of(list.inputPositionOf(index).line(), key + ", item " + (index + 1))));
        }
        return new Entry(values, true, place);
    }

    private static Syntax syntax(@Nullable Object value, Place place) {
        if (value instanceof String text) {
            return Parser.formula(new Place(place.line(), place.key(), text, 0));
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
