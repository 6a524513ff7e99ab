package dev.layerbench.verification.internal.file;

import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.formula.syntax.Parser;
import java.util.List;
import java.util.regex.Pattern;

/** A problem file's lines, before they are read as TOML. */
record SourceLines(List<String> lines) {
    /** Advice comes from patterns that backtrack, so they see only the start of a line. */
    private static final int LONGEST_READ = 300;

    private static final Pattern DECIMAL_COMMA = Pattern.compile("\\d,\\d");

    /** The TOML parser recurses on brackets and on dotted keys. */
    void requireShallow() {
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

    String syntaxAdvice(int line) {
        String text = line(line);
        if (text.contains("\\")) {
            return "; put a formula with backslashes in single quotes";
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
        return number >= 1 && number <= lines.size()
                ? lines.get(number - 1)
                        .substring(
                                0, Math.min(LONGEST_READ, lines.get(number - 1).length()))
                        .replaceFirst("#.*", "")
                : "";
    }
}
