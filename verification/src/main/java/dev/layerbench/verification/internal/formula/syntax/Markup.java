package dev.layerbench.verification.internal.formula.syntax;

import dev.layerbench.verification.internal.formula.Place;
import java.text.Normalizer;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Takes the typesetting out of a pasted formula: LaTeX, mathematical letters, and the prefixes of Python's libraries. */
final class Markup {
    /** The Greek letters as LaTeX names them, each after its own sign. */
    static final Map<String, String> GREEK = Stream.of(
                    ("αalpha βbeta γgamma δdelta ζzeta ηeta θtheta κkappa λlambda νnu ξxi ρrho σsigma τtau φphi χchi ψpsi ωomega"
                                    + " ϑvartheta ϕvarphi ΓGamma ΘTheta ΛLambda ΣSigma ΦPhi ΨPsi ΩOmega")
                            .split(" "))
            .collect(Collectors.toUnmodifiableMap(pair -> pair.substring(1), pair -> pair.substring(0, 1)));

    private static final String SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉ₓₜ";
    private static final String END = "(?![a-zA-Z])";
    private static final Pattern FRACTION = Pattern.compile("\\\\frac\\s*+");

    private Markup() {}

    /** Makes bold and italic letters plain, and writes lowered ones after an underscore. */
    static String letters(String text) {
        return text.chars().allMatch(c -> c < 128)
                ? text
                : letters(new Rewritten(new Place(0, "", text, 0))).text();
    }

    private static Rewritten letters(Rewritten text) {
        text.replace(
                "[\\x{1D400}-\\x{1D7FF}\\u210E\\u212F\\u2146\\u2147]",
                letter -> Normalizer.normalize(letter.group(), Normalizer.Form.NFKC));
        text.replace(
                "[" + SUBSCRIPTS + "]++",
                run -> run.group()
                        .chars()
                        .mapToObj(c ->
                                "0123456789xt".substring(SUBSCRIPTS.indexOf(c)).substring(0, 1))
                        .collect(Collectors.joining("", "_", "")));
        return text;
    }

    /** Leaves fractions and braces, in which a derivative may still stand. */
    static void simplify(Rewritten text) {
        letters(text);
        text.replace(
                "\\\\(?:begin|end|label|tag)\\{[^{}]{0,80}+\\}|\\\\(?:left|right|[bB]igg?[lr]?|q?quad|displaystyle|nonumber|rm)"
                        + END + "|\\\\[,;:! \\\\()\\[\\]]|\\$(?!\\d\\))|~|&(?=\\s*+[=+-])",
                " ");
        text.replace(
                "\\\\(?:math[a-z]{2,4}|operatorname|text(?:rm)?|boldsymbol|bm)\\s*+(?:\\{\\s*+([^{}]{0,40}+)\\}|(?=\\s?\\w))",
                " $1");
        text.replace("(?<![\\^_}a-zA-Z])\\{\\s*+(\\p{L})\\s*+\\}", " $1");
        text.replace("_\\{([xt]) ([xt])\\}", "_$1$2");
        text.replace(
                "(?<=[\\p{L})])(⁻?)([ˣᵗ])(?![\\p{Lm}\\p{No}ᐟ⁻⁺])",
                power -> "^(" + (power.group(1).isEmpty() ? "" : "-")
                        + (power.group(2).equals("ˣ") ? "x)" : "t)"));
        text.replace("\\\\(?:cdot|times|ast)" + END, "*");
        text.replace("\\\\[lr]?vert" + END, "|");
        text.replace("\\\\([{}])", "$1");
        text.replace("\\\\partial" + END, "∂");
        text.replace("\\\\[dtc]frac" + END, "\\frac");
        text.replace("\\\\([lg])eq?" + END, sign -> sign.group(1).equals("l") ? "<=" : ">=");
        text.replace("\\\\dot\\s*+(?:\\{\\s*+(\\p{L})\\s*+\\}|(\\p{L}))", " $1$2_t");
        text.replace(
                "\\s*+\\^\\s*+(?:\\\\prime" + END + "|\\{(?:\\s*+(?:\\\\prime|'|′)){1,4}\\s*+\\})",
                primes -> "'".repeat(primes.group().split("prime|'|′", -1).length - 1));
        text.replace(text.key().equals("equation") ? "^[^=+]{1,30}?(?::=|≡|\\\\equiv)" : "(?!)", " ");
        text.replace("\\\\(?!(?:frac|int|nabla|Delta)" + END + ")([a-zA-Z]++)", " $1");
        text.replace("\\s*+_\\s*+(?:\\{\\s*+([\\p{L}\\d]{1,20}+)\\s*+\\}|(?<=\\s)(?=\\p{L}))", "_$1");
        text.replace("(?<=[\\p{L})])\\s++(?=['′″])", "");
        text.replace(
                "\\b(?:np|numpy|math|Math|sp|sym|sympy|scipy\\.special|special|torch|jnp)\\.(\\w++)",
                name -> switch (name.group(1)) {
                    case "e", "E" -> "exp(1)";
                    case "PI" -> "pi";
                    case "maximum", "minimum" -> name.group(1).substring(0, 3);
                    case "power" -> "pow";
                    case "fabs", "absolute", "Abs" -> "abs";
                    default -> name.group(1);
                });
        text.replace("(?<![\\s.,;])[\\s.,;]++$", "");
    }

    /** Turns fractions, roots, bars and braces into brackets. */
    static void brackets(Rewritten text) {
        for (Optional<MatchResult> next = text.last(FRACTION); next.isPresent(); next = text.last(FRACTION)) {
            int between = argumentEnd(text, next.get().end());
            int second = between
                    + (int) text.text()
                            .substring(between)
                            .chars()
                            .takeWhile(Character::isWhitespace)
                            .count();
            text.splice(argumentEnd(text, second), argumentEnd(text, second), "))");
            text.splice(between, second, ")/(");
            text.splice(next.get().start(), next.get().end(), Rewritten.GROUP + "(");
        }
        Pattern.compile("(?<=\\p{L})\\^\\{\\([\\divIV]{1,3}\\)\\}|sqrt\\s*+\\[")
                .matcher(text.text())
                .results()
                .findFirst()
                .ifPresent(unclear -> {
                    throw text.refusal(
                            unclear.start(),
                            unclear.group().startsWith("^")
                                    ? "this may be a derivative or a power; write u_xx, or u^2"
                                    : "write this root as a power, such as x^(1/3)");
                });
        text.replace("√", " sqrt ");
        bars(text);
        boolean jumps = text.key().startsWith("interface");
        text.replace(jumps ? "\\{" : "[{\\[]", "(");
        text.replace(jumps ? "\\}" : "[}\\]]", ")");
    }

    /** Without braces, LaTeX takes one character, or one command. */
    private static int argumentEnd(Rewritten text, int start) {
        Matcher bare = Pattern.compile("\\d|(?<=\\s)\\p{L}++|\\p{L}")
                .matcher(text.text())
                .region(start, text.text().length())
                .useTransparentBounds(true);
        if (!text.text().startsWith("{", start) && !bare.lookingAt()) {
            throw text.refusal(start, "a fraction needs both of its parts in braces");
        }
        return text.text().startsWith("{", start) ? text.closing(start) + 1 : bare.end();
    }

    /** A bar closes an absolute value if one is open and an operand has just ended. */
    private static void bars(Rewritten text) {
        String before = text.text();
        int[] open = {0};
        text.replace(before.matches("(?s).*\\bif\\s*+\\(.*") ? "(?<!\\|)\\|(?!\\|)" : "\\|", bar -> {
            boolean closes = open[0] > 0
                    && before.substring(Math.max(0, bar.start() - 40), bar.start())
                            .matches("(?s).*[^-+*/^(,{|\\s][|\\s]*");
            open[0] += closes ? -1 : 1;
            return closes ? ")" : " abs(";
        });
    }
}
