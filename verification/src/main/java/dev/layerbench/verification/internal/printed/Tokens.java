package dev.layerbench.verification.internal.printed;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes a cell, or a line of plain text, apart. Every pattern is possessive or bounded, so time follows the length. */
final class Tokens {
    private static final String WHOLE_END = "(?![\\d.]?\\d)";
    private static final String EXPONENT = "[-+]? ?\\d{1,3}+";

    private static final Pattern POWER =
            Pattern.compile("(\\d{1,2}) ?(?:\\^|\\*\\*) ?(?:\\( ?(" + EXPONENT + ") ?\\)|(" + EXPONENT + "))");
    private static final Pattern FLAT_POWER = Pattern.compile("(2|4|10) ?(- ?\\d{1,2})" + WHOLE_END);
    private static final Pattern MANTISSA =
            Pattern.compile("[-+]?(?:\\d{1,30}+(?:\\.\\d{1,40}+|\\.(?=[eE]))?|\\.\\d{1,40}+)");

    /** The ways to print a power of ten: 1.2e-3, 1.2 x 10^-3 and 1.2(-3). */
    private static final Pattern SCALE = Pattern.compile("(?: ?[eEdD] ?([-+] ?\\d{1,3}+)|[eE](\\d{1,3}+)"
            + "| ?[x*] ?10 ?\\^ ?\\( ?(" + EXPONENT + ") ?\\)| ?[x*] ?10 ?\\^? ?(" + EXPONENT + ")"
            + "| ?\\( ?([-+] ?\\d{1,3}+) ?\\)|\\((\\d)\\))" + WHOLE_END);

    /** As in 0.123-2. */
    private static final Pattern BARE_SCALE = Pattern.compile("(?:([-+]\\d{1,2}+)| ([-+] \\d{1,2}+))" + WHOLE_END);

    private static final Pattern WORD =
            Pattern.compile("\\p{L}(?:[\\p{L}\\d*']|[\\^_](?:\\([^()]{0,40}+\\)|-?[\\p{L}\\d*])){0,80}+");
    /** A word with its number, as in Example 5.1. */
    private static final Pattern NUMBERED = Pattern.compile(
            "(?i)(?:(?:example|ex\\.?|problem|test) ?[1-9](?:\\.\\d{1,2})?|(?:method|scheme) [1-9])(?![\\d.^/(]?\\d|\\^| ?e ?[-+\\d]| ?[x*] ?10)");

    private static final Pattern CITATION = Pattern.compile("\\[ ?[1-9]\\d{0,2}+ ?\\]");

    private static final Pattern BRACKETED_GAP = Pattern.compile("(?i)[(\\[] ?(?:-?(?:nan|inf)|[-*]{1,9}) ?[)\\]]");
    private static final Pattern GAP = Pattern.compile(
            "(?i)-?(?:n/a|nan|inf(?:inity)?|overflow)(?!\\p{L})|#(?:DIV/0!|NUM!|N/A)|(?<![\\p{L}\\d)])[-*]++(?![\\p{L}\\d>])");
    private static final Pattern EQUALS = Pattern.compile(" ?(?:= ?[NM] ?)?= ?");

    /** These letters often name the time step, but here a degree or a delay. */
    private static final Pattern CONSTANT =
            Pattern.compile("(?:k|tau) ?= ?[1-7](?![\\d/^(eE*]|\\.\\d| ?[-/x])|(?<=[Dd]elay )tau");

    private static final Pattern PLUS_ONE = Pattern.compile(" ?\\+ ?1(?![.\\d])");
    private static final Pattern COLON = Pattern.compile(" ?: ?");
    private static final Pattern SLASH = Pattern.compile(" ?/ ?");
    private static final Pattern OPEN = Pattern.compile("[(\\[] ?");
    private static final Pattern COMMA = Pattern.compile(" ?[,;] ?");
    private static final Pattern CLOSE = Pattern.compile(" ?[)\\]]");
    private static final Pattern GLUED = Pattern.compile("(?:[\\p{L}\\d%^/]|[-+.,]\\d|\\.\\p{L})\\S{0,60}+");

    private static final Pattern DOUBTFUL = Pattern.compile("[?<≤≥±≈]\\S{0,60}+");

    private record Literal(Token.Form form, Figure figure, double second) {}

    private final String text;
    private int at;

    private Tokens(String text) {
        this.text = text;
    }

    /** A negative {@code column} means plain text, whose tokens are counted instead. */
    static List<Token> of(String text, int line, int column) {
        Tokens reader = new Tokens(text.strip().replaceAll("\\s++", " "));
        List<Token> tokens = new ArrayList<>();
        while (reader.at < reader.text.length()) {
            reader.next(line, column < 0 ? tokens.size() : column).ifPresent(tokens::add);
        }
        return tokens;
    }

    private Optional<Token> next(int line, int column) {
        int start = at;
        Role role = Role.OTHER;
        Literal literal = take(CITATION) != null ? plain(Token.Form.WORD) : bracketed();
        boolean bracketed = literal != null && literal.figure.isPrinted() && literal.form != Token.Form.PAIR;
        literal = literal == null ? quotient() : literal;
        if (literal == null && take(BRACKETED_GAP) != null) {
            literal = plain(Token.Form.GAP);
            bracketed = true;
        } else if (literal == null && take(NUMBERED) != null) {
            literal = plain(Token.Form.WORD);
        } else if (literal == null && take(GAP) != null) {
            literal = plain(Token.Form.GAP);
        } else if (literal == null && take(DOUBTFUL) != null) {
            literal = plain(Token.Form.UNREADABLE);
        } else if (literal == null && take(WORD) != null) {
            role = Role.of(text.substring(start, at));
            if (role == Role.STEP && from(start, CONSTANT).lookingAt()) {
                role = Role.OTHER;
            } else if (role == Role.CELLS) {
                take(PLUS_ONE);
            }
            literal = assigned(role);
        }
        if (literal == null) {
            at++;
            return Optional.empty();
        }
        if (literal.figure.isPrinted() && !bracketed && literal.form != Token.Form.PAIR && take(GLUED) != null) {
            literal = plain(Token.Form.UNREADABLE);
        }
        return Optional.of(new Token(
                literal.form,
                role,
                literal.figure,
                literal.second,
                bracketed,
                text.substring(start, at),
                line,
                column));
    }

    private static Literal plain(Token.Form form) {
        return new Literal(form, Figure.NONE, Double.NaN);
    }

    private Literal assigned(Role role) {
        int end = at;
        Literal value = (role.isParameter() || role.isSize()) && take(EQUALS) != null ? quotient() : null;
        if (at == end && role.isParameter() && take(COLON) != null) {
            Literal next = quotient();
            // After a corner such as "N \ eps:", larger numbers are sizes.
            value = next != null && next.figure.value() <= 1 ? next : null;
        }
        if (value != null && text.startsWith(",", at)) {
            at++;
        }
        at = value == null ? end : at;
        return value == null ? plain(Token.Form.WORD) : value;
    }

    private @Nullable Literal bracketed() {
        int start = at;
        Literal first = take(OPEN) == null ? null : quotient();
        Literal second = first != null && take(COMMA) != null ? quotient() : null;
        if (first == null || take(CLOSE) == null) {
            at = start;
            return null;
        }
        return second == null
                ? first
                : new Literal(
                        Token.Form.PAIR,
                        first.figure,
                        second.figure.value() / (second.form == Token.Form.QUOTIENT ? second.second : 1));
    }

    private @Nullable Literal quotient() {
        Literal dividend = number();
        int end = at;
        Literal divisor = dividend != null && take(SLASH) != null ? number() : null;
        if (dividend == null || divisor == null) {
            at = end;
            return dividend;
        }
        return new Literal(Token.Form.QUOTIENT, dividend.figure, divisor.figure.value());
    }

    private @Nullable Literal number() {
        Matcher power = take(POWER);
        Matcher flat = power == null ? take(FLAT_POWER) : null;
        if (power != null || flat != null) {
            Matcher found = Objects.requireNonNull(power != null ? power : flat);
            int base = Integer.parseInt(found.group(1));
            int exponent = lastGroup(found);
            double value = base == 10 ? Double.parseDouble("1e" + exponent) : Math.pow(base, exponent);
            return new Literal(
                    power != null ? Token.Form.POWER : Token.Form.FLAT_POWER, new Figure(value, value), Double.NaN);
        }
        Matcher mantissa = take(MANTISSA);
        if (mantissa == null) {
            return null;
        }
        String digits = mantissa.group();
        int point = digits.indexOf('.');
        Matcher scale = take(SCALE);
        scale = scale == null && point >= 0 ? take(BARE_SCALE) : scale;
        int exponent = scale == null ? 0 : lastGroup(scale);
        Figure figure = new Figure(
                Double.parseDouble(digits + "e" + exponent),
                Double.parseDouble("1e" + (exponent - (point < 0 ? 0 : digits.length() - point - 1))));
        return new Literal(
                scale != null ? Token.Form.SCIENTIFIC : point < 0 ? Token.Form.INTEGER : Token.Form.DECIMAL,
                figure,
                Double.NaN);
    }

    private static int lastGroup(Matcher match) {
        int group = match.groupCount();
        while (match.group(group) == null) {
            group--;
        }
        return Integer.parseInt(match.group(group).replace(" ", ""));
    }

    private Matcher from(int start, Pattern pattern) {
        return pattern.matcher(text).region(start, text.length()).useTransparentBounds(true);
    }

    private @Nullable Matcher take(Pattern pattern) {
        Matcher match = from(at, pattern);
        if (!match.lookingAt()) {
            return null;
        }
        at = match.end();
        return match;
    }
}
