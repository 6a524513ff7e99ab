package dev.layerbench.verification.internal.file;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** LaTeX that is pasted between double quotes has its backslashes single, where TOML would take them for escapes. */
final class Backslashes {
    private static final Pattern STRING_OR_COMMENT =
            Pattern.compile("#.*|(?s:'{3}.*?'{3})|'[^'\\n]*+'|(?s:\"{3}.*?\"{3})|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"");
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:(u\\p{XDigit}{4}|[\\\\\"\\r\\n])|([a-zA-Z]++|.))");

    /** Of the commands that start like an escape, those that a formula may have. */
    private static final Pattern COMMAND =
            Pattern.compile("[^nrt].*|n(?:u|abla|onumber)|r(?:ight|ho|m|vert)|t(?:imes|au|heta|anh?|ext\\w*|frac|ag)");

    private Backslashes() {}

    /** Doubles the single backslashes of each string that has a command. */
    static String doubled(String toml) {
        return STRING_OR_COMMENT.matcher(toml).replaceAll(found -> {
            boolean latex = found.group().startsWith("\"")
                    && ESCAPE.matcher(found.group())
                            .results()
                            .anyMatch(escape -> escape.group(2) != null
                                    && COMMAND.matcher(escape.group(2)).matches());
            return Matcher.quoteReplacement(
                    !latex
                            ? found.group()
                            : ESCAPE.matcher(found.group())
                                    .replaceAll(escape -> escape.group(2) == null ? "$0" : "\\\\$0"));
        });
    }
}
