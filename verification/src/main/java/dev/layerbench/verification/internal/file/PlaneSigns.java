package dev.layerbench.verification.internal.file;

import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.formula.syntax.Notation;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/** Tells whether a file that is not valid in one dimension is meant for two. A bare y is no sign of that: it may be a name. */
final class PlaneSigns {
    private static final Pattern RECTANGLE = Pattern.compile("[\\])] ?(?:[x×*] ?[\\[(]|\\^ ?2|²)");

    /** A name with a subscript, of which the group is the stem; or an operator. */
    private static final Pattern DERIVATIVE =
            Pattern.compile("(?<![\\p{L}\\d_])(\\p{L}[\\p{L}\\d]{0,40}+)_\\{?x?y{1,2}x?(?![\\p{L}\\d])"
                    + "|(?:[)∂]|\\\\partial)_\\{?y|(?:∂|\\\\partial|/ ?d) ?y(?![\\p{L}\\d])|(?<![\\p{L}\\d_])[uvw]yy\\b|diff\\(\\w{1,40}+, ?y\\b"
                    + "|Laplace ?\\( ?\\p{L}[\\p{L}\\d]{0,40}+ ?\\)|" + Notation.LAPLACIAN);

    private PlaneSigns() {}

    static boolean areIn(String text) {
        return Stream.of(false, true).anyMatch(pasted -> {
            try {
                return areIn(new TomlFile(text, pasted).toml);
            } catch (Refusal notToml) {
                return false;
            }
        });
    }

    private static boolean areIn(TomlTable toml) {
        Set<String> defined = new HashSet<>(toml.get("where") instanceof TomlTable where ? where.keySet() : Set.of());
        texts(toml.get("manufacture")).map(String::strip).forEach(defined::add);
        return isRectangle(toml.get("domain"))
                || FileKeys.OF_PLANE.stream().anyMatch(toml::contains)
                || (toml.get("mesh") instanceof TomlTable mesh && (mesh.isTable("x") || mesh.isTable("y")))
                || texts(toml.get("equation"))
                        .flatMap(equation -> DERIVATIVE.matcher(equation).results())
                        .anyMatch(found -> !defined.contains(found.group().replaceFirst("(?s)[^\\p{L}\\d_].*", ""))
                                && !defined.contains(found.group(1)));
    }

    private static Stream<String> texts(@Nullable Object value) {
        return (value instanceof TomlArray list ? list.toList().stream() : Stream.ofNullable(value))
                .filter(String.class::isInstance)
                .map(String.class::cast);
    }

    private static boolean isRectangle(@Nullable Object domain) {
        return domain instanceof TomlArray list
                ? list.size() == 4 || (list.size() > 1 && list.get(0) instanceof TomlArray)
                : domain instanceof String text && RECTANGLE.matcher(text).find();
    }
}
