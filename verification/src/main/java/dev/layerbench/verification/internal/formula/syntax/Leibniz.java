package dev.layerbench.verification.internal.formula.syntax;

import java.text.Normalizer;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Rewrites derivatives with subscripts: {@code d2u/dx2}, {@code ∂_x u}, {@code diff(u, x, 2)} and their like. */
final class Leibniz {
    private static final String D = "[d∂]\\s*+";
    private static final String ORDER = "(?:(?:\\^|\\*\\*)?\\s*+\\{?([1-4²³⁴])\\}?)?";
    private static final String BY = D + "([xyzt])" + ORDER + "(?:\\s*+" + D + "([xyzt]))?(?![\\p{L}\\d])";
    private static final String NAME =
            "(?:" + String.join("|", Markup.GREEK.keySet()) + "|\\p{L})(?:_[\\p{L}\\d]{1,20}+)?";
    private static final String ARGUMENTS = "\\s*+\\(\\s*+[xt]\\s*+(?:,[^()]{1,20}+)?\\)";
    private static final String BRACKET = "\\((?:[^()]|\\((?:[^()]|\\([^()]{0,200}+\\)){0,200}+\\)){0,400}+\\)";
    private static final Pattern CALL = Pattern.compile("(?<![\\p{L}\\d_.])(?:diff|Derivative)\\s*+\\(");
    private static final Pattern OPERATOR = Pattern.compile("∂_([xyzt]++)\\s*+(?![\\s^])");
    private static final Pattern NAMED = Pattern.compile("(" + NAME + ")(" + ARGUMENTS + ")?(?![\\p{L}\\d_'′″])");

    private Leibniz() {}

    static void rewrite(Rewritten text) {
        // A fractional order, and the marks that papers put before Caputo's operator.
        text.replace("∂_t\\s*+\\^(?!\\{?[1-4](?![\\d./]))", " D_t^");
        text.replace("(?:\\{\\s*+\\}|(?<![\\p{L}\\d)}]))(?:\\s*+[\\^_]\\{?\\s*+[Cc0]\\s*+\\}?){1,2}\\s*+(?=D)", " ");
        text.replace("\\bd(2?[a-z])d([xt]2?)\\b", "d$1/d$2");
        // A flux has a derivative inside another.
        for (int depth = 0; depth < 2; depth++) {
            text.replace(
                    "\\\\frac\\s*+\\{\\s*+" + D + ORDER + "((?:[^{}]|\\{[^{}]{0,80}+\\}){0,400}+)\\}\\s*+\\{\\s*+" + BY
                            + "\\s*+\\}",
                    match -> quotient(text, match));
            text.replace(
                    "(?:(?<![a-zA-Z_])d|∂)\\s*+" + ORDER + "\\s*+(" + NAME + "(?:" + ARGUMENTS + ")?|" + BRACKET
                            + "|)\\s*+/\\s*+" + BY,
                    match -> quotient(text, match));
        }
        text.replace("\\(\\s*+(∂_[xyzt]++)\\s*+\\)", "$1");
        text.replace(
                "∂(?:_([xyzt])\\^\\{?([1-4])\\}?|\\^\\{?([1-4])\\}?_([xyzt]))(?![\\d.])",
                match -> match.group(1) != null
                        ? "∂_" + match.group(1).repeat(order(match.group(2))) + " "
                        : "∂_" + match.group(4).repeat(order(match.group(3))) + " ");
        text.replace("(" + NAME + "(?:" + ARGUMENTS + ")?)\\.diff\\(", " diff($1,");
        for (Optional<MatchResult> next = text.last(CALL); next.isPresent(); next = text.last(CALL)) {
            call(text, next.get());
        }
        for (Optional<MatchResult> next = text.last(OPERATOR); next.isPresent(); next = text.last(OPERATOR)) {
            apply(text, next.get());
        }
    }

    private static int order(@Nullable String digit) {
        return digit == null ? 1 : Integer.parseInt(Normalizer.normalize(digit, Normalizer.Form.NFKC));
    }

    /** The groups are the order, the operand, and a variable with its order and perhaps another. */
    private static String quotient(Rewritten text, MatchResult match) {
        String by = match.group(3).repeat(order(match.group(4))) + Objects.requireNonNullElse(match.group(5), "");
        if (by.length() != order(match.group(1))) {
            throw text.refusal(match.start(), "this derivative has one order above the line, and another below");
        }
        return match.group(2).isBlank() ? " ∂_" + by + " " : Rewritten.GROUP + "∂_" + by + " (" + match.group(2) + "))";
    }

    private static void call(Rewritten text, MatchResult name) {
        int end = text.closing(name.end() - 1);
        int comma = name.end();
        while (comma < end && text.text().charAt(comma) != ',') {
            comma = "({[".indexOf(text.text().charAt(comma)) >= 0 ? text.closing(comma) + 1 : comma + 1;
        }
        String by = text.text().substring(comma, end).replaceAll("[\\s,()$]", "");
        if (!by.matches("[1-4]|(?:[xyzt][1-4]?){0,4}")) {
            throw text.refusal(comma, "write a derivative as diff(u, x), diff(u, x, 2) or diff(u, t)");
        }
        String variables = Pattern.compile("(\\D)(\\d)")
                .matcher(by.matches("\\d?") ? "x" + by : by)
                .replaceAll(power -> power.group(1).repeat(order(power.group(2))));
        text.splice(comma, end + 1, "))");
        text.splice(name.start(), name.end(), Rewritten.GROUP + "∂_" + variables + " (");
    }

    /** An operator takes one name or one bracket. */
    private static void apply(Rewritten text, MatchResult operator) {
        int start = operator.end();
        boolean bracketed =
                start < text.text().length() && "({[".indexOf(text.text().charAt(start)) >= 0;
        Matcher named = NAMED.matcher(text.text()).region(start, text.text().length());
        int end = bracketed ? text.closing(start) + 1 : named.lookingAt() ? named.end() : -1;
        if (end < 0 || text.text().substring(end).matches("(?s)\\s*+(?:\\^|\\*\\*|[²³]).*")) {
            throw text.refusal(
                    operator.start(), "it is unclear what this differentiates; put all of that in one bracket");
        }
        Matcher alone = NAMED.matcher(
                bracketed ? text.text().substring(start + 1, end - 1).strip() : named.group());
        if (alone.matches()) {
            String subscript = (alone.group(1).matches(".*_[xyzt]+") ? "" : "_") + operator.group(1);
            text.splice(
                    operator.start(),
                    end,
                    " " + alone.group(1) + subscript + Objects.requireNonNullElse(alone.group(2), " "));
        } else {
            text.splice(end, end, "_" + operator.group(1) + ")");
            text.splice(operator.start(), start, Rewritten.GROUP);
        }
    }
}
