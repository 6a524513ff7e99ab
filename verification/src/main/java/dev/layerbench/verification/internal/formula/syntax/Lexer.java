package dev.layerbench.verification.internal.formula.syntax;

import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Cuts a formula into tokens, reading the spellings of Python, MATLAB and pasted mathematics as the plain ones. */
public final class Lexer {
    /** What a token is. */
    enum Kind {
        NUMBER,
        NAME,
        SYMBOL,
        END
    }

    /** A token in its plain spelling, and where it starts. */
    record Token(Kind kind, String text, int index) {
        boolean is(String symbol) {
            return kind == Kind.SYMBOL && text.equals(symbol);
        }
    }

    /** A dot before an operator is MATLAB's, not the number's. */
    private static final Pattern NUMBER = Pattern.compile("(?:\\d+(?:\\.(?![*/^])\\d*)?|\\.\\d+)(?:[eE][-+]?\\d+)?");

    private static final Pattern NAME =
            Pattern.compile("([\\p{L}_][\\p{L}\\d_]*+)(?:(?<=_)\\{([xyzt]++)})?(''|'|′′|′|″)?");

    static final String INVISIBLE = "\u2062";

    private static final Pattern PRIMES = Pattern.compile("''|'|′′|′|″");
    private static final Pattern SYMBOL =
            Pattern.compile("\\*\\*|\\.[*/^]|[<>=]=|<<|>>|&&|\\|\\||[-+*/^(),=×·⋅∙∗÷<>≤≥⩽⩾≪≫&" + INVISIBLE + "]");
    private static final Pattern SQUARE = Pattern.compile("[\\[\\]]");
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    private static final Pattern SUPERSCRIPT = Pattern.compile("⁻?[" + SUPERSCRIPTS + "]+");

    private static final Map<String, String> PLAIN = plainSpellings(
            "^ ** .^",
            "* .* × · ⋅ ∙ ∗",
            "/ ./ ÷",
            "<= ≤ ⩽",
            ">= ≥ ⩾",
            "= ==",
            "<< ≪",
            ">> ≫",
            "& &&",
            "eps epsilon varepsilon ε ϵ ɛ",
            "mu μ µ",
            "pi π");

    private Lexer() {}

    private static Map<String, String> plainSpellings(String... families) {
        Map<String, String> plain = new HashMap<>();
        for (String family : families) {
            List<String> spellings = List.of(family.split(" ", -1));
            spellings.forEach(spelling -> plain.put(spelling, spellings.get(0)));
        }
        return Map.copyOf(plain);
    }

    public static String plain(String spelling) {
        return PLAIN.getOrDefault(spelling, spelling);
    }

    public static boolean isNumberedParameter(String name) {
        return name.matches(".+[12]") && plain(name.replaceFirst("_?[12]$", "")).equals("eps");
    }

    public static boolean isName(String text) {
        Matcher name = NAME.matcher(text);
        return name.matches() && name.end(1) == text.length();
    }

    /** Returns the subscript that some primes stand for. */
    private static String subscript(@Nullable String primes) {
        return primes == null ? "" : primes.length() == 1 && !primes.equals("″") ? "x" : "xx";
    }

    private static String name(Matcher match) {
        String stem = plain(match.group(1)) + Objects.requireNonNullElse(match.group(2), "");
        String primes = subscript(match.group(3));
        return primes.isEmpty() || stem.matches(".*_[xt]+") ? stem + primes : stem + "_" + primes;
    }

    static List<Token> tokens(Place place) {
        String text = place.formula();
        List<Token> tokens = new ArrayList<>();
        Matcher matcher = NUMBER.matcher(text);
        int index = 0;
        while (index < text.length()) {
            if (Character.isWhitespace(text.charAt(index))) {
                index++;
                continue;
            }
            matcher.region(index, text.length());
            if (matcher.usePattern(NUMBER).lookingAt()) {
                tokens.add(new Token(Kind.NUMBER, matcher.group(), index));
            } else if (matcher.usePattern(NAME).lookingAt()) {
                tokens.add(new Token(Kind.NAME, name(matcher), index));
            } else if (index > 0
                    && text.charAt(index - 1) == ')'
                    && matcher.usePattern(PRIMES).lookingAt()) {
                tokens.add(new Token(Kind.NAME, "_" + subscript(matcher.group()), index));
            } else if (place.key().startsWith("interface")
                    && matcher.usePattern(SQUARE).lookingAt()) {
                // Papers print a jump in square brackets.
                if (matcher.group().equals("[")) {
                    tokens.add(new Token(Kind.NAME, "jump", index));
                }
                tokens.add(new Token(Kind.SYMBOL, matcher.group().equals("[") ? "(" : ")", index));
            } else if (matcher.usePattern(SYMBOL).lookingAt()) {
                tokens.add(new Token(Kind.SYMBOL, plain(matcher.group()), index));
            } else if (matcher.usePattern(SUPERSCRIPT).lookingAt()) {
                String digits = matcher.group()
                        .chars()
                        .filter(c -> c != '⁻')
                        .mapToObj(c -> "" + SUPERSCRIPTS.indexOf(c))
                        .collect(Collectors.joining());
                tokens.add(new Token(Kind.SYMBOL, "^", index));
                if (text.charAt(index) == '⁻') {
                    tokens.add(new Token(Kind.SYMBOL, "-", index));
                }
                tokens.add(new Token(Kind.NUMBER, digits, index));
            } else {
                boolean indexed = place.key().equals("row")
                        && text.substring(Math.max(0, index - 20), index).matches("(?s).*U\\w*")
                        && "[{".indexOf(text.charAt(index)) >= 0;
                throw new Refusal(
                        place.at(index),
                        indexed
                                ? "write U[i-1], U[i] and U[i+1] as prev(U), U and next(U)"
                                : unexpected(text.codePointAt(index)));
            }
            index = matcher.end();
        }
        tokens.add(new Token(Kind.END, "the end", text.length()));
        return tokens;
    }

    private static String unexpected(int character) {
        String shown = Character.isISOControl(character)
                ? String.format(Locale.ROOT, "U+%04X", character)
                : Character.toString(character);
        return "'" + shown + "' has no meaning in a formula"
                + switch (character) {
                    case '[', ']', '{', '}' -> "; group with ( and )";
                    case '|' -> "; write abs(...)";
                    case '√' -> "; write sqrt(...)";
                    case '∈' -> "; state the domain with its own key";
                    case '\\' -> "; write names without a backslash, and fractions as (a)/(b)";
                    default -> "";
                };
    }
}
