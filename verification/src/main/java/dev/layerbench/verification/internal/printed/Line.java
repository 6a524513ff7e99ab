package dev.layerbench.verification.internal.printed;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A row's tokens.
 *
 * @param gridded whether they stand in cells, so that an empty one has a place
 * @param text in its plain spelling
 */
record Line(int number, List<Token> tokens, boolean gridded, String text) {
    /** A row's label has fewer words that mean nothing here. */
    private static final int PROSE = 4;

    private static final int MOST_LINES = 40_000;

    /** A line of more tokens is not searched for equals signs, so that time follows the length. */
    private static final int MOST_ASSIGNING = 200;

    private static final Pattern DECIMAL_COMMA = Pattern.compile("(?<![\\d.])(\\d),(\\d)");
    private static final Pattern DECIMAL_POINT = Pattern.compile("\\d\\.\\d");

    private static final Pattern FIRST_EPS = Pattern.compile("\\beps1\\b");

    /** Neither a size with its thousands, nor N with M. */
    private static final Pattern LONE_DECIMAL = Pattern.compile(" *-?(?:0,\\d+|[1-3],(?:\\d{1,2}|\\d{4,})) *");

    private static final Pattern THOUSANDS =
            Pattern.compile("(?<![\\d.,(])([1-9]\\d{0,2})((?:,\\d{3}){1,2})(?![\\d.eE)]|,\\d)");

    static List<Line> of(String text) {
        List<Cells> rows = (Tabular.isIn(text) ? Tabular.rows(text) : Delimited.rows(text))
                .stream()
                        .filter(row -> !row.texts().stream().allMatch(String::isBlank))
                        .toList();
        if (rows.size() > MOST_LINES) {
            throw new IllegalArgumentException("it has " + rows.size() + " lines; the limit is " + MOST_LINES);
        }
        List<String> cells = rows.stream()
                .flatMap(row -> row.texts().stream())
                .map(Markup::plain)
                .toList();
        ToLongFunction<Pattern> count = pattern -> cells.stream()
                .mapToLong(cell -> pattern.matcher(cell).results().count())
                .sum();
        boolean commas = count.applyAsLong(DECIMAL_COMMA) > count.applyAsLong(DECIMAL_POINT);
        // A PDF flattens a square and a subscript alike, so eps2 is the second parameter only beside a first.
        boolean twoEps = count.applyAsLong(FIRST_EPS) > 0;
        Iterator<String> plain = cells.stream()
                .map(cell -> twoEps ? cell.replace("eps2", "eps_2") : cell)
                .iterator();
        List<Line> lines = new ArrayList<>();
        for (Cells row : rows) {
            boolean gridded = row.texts().size() > 1;
            List<Token> tokens = new ArrayList<>();
            StringJoiner whole = new StringJoiner(" ");
            for (int column = 0; column < row.texts().size(); column++) {
                String typed = plain.next();
                String cell = (commas || (gridded && LONE_DECIMAL.matcher(typed).matches()))
                        ? DECIMAL_COMMA.matcher(typed).replaceAll("$1.$2")
                        : THOUSANDS.matcher(typed).replaceAll(Line::ungrouped);
                whole.add(cell);
                boolean pair = gridded && cell.strip().matches("\\d{1,9} ?, ?[\\d./]{1,20}");
                tokens.addAll(Tokens.of(pair ? "(" + cell.strip() + ")" : cell, row.line(), gridded ? column : -1));
            }
            if (tokens.stream().anyMatch(token -> token.form() != Token.Form.GAP)) {
                lines.add(Title.read(
                        new Line(row.line(), tokens, gridded, whole.toString().strip())));
            }
        }
        return Constants.read(lines);
    }

    /** {@code 16,384} is one size, as a ladder has them, and {@code 64,128} is N with M. */
    private static String ungrouped(MatchResult number) {
        long value = Long.parseLong(number.group().replace(",", ""));
        boolean one = number.group(1).length() == 1
                || number.group(2).startsWith(",0")
                || value / Long.lowestOneBit(value) < 16;
        return one ? String.valueOf(value) : number.group();
    }

    Line with(List<Token> others) {
        return new Line(number, others, gridded, text);
    }

    /** Returns the places of the names, other than those of sizes and parameters, that an equals sign gives a number. */
    List<Integer> assignments() {
        if (tokens.size() > MOST_ASSIGNING || text.indexOf('=') < 0) {
            return List.of();
        }
        String unspaced = text.replaceAll("\\s", "");
        return IntStream.range(0, tokens.size() - 1)
                .filter(index -> {
                    Token name = tokens.get(index);
                    Token value = tokens.get(index + 1);
                    return name.isWord()
                            && (name.role().isPlainWord() || name.text().length() == 1)
                            && !name.role().isSize()
                            && (value.isNumber() || value.form() == Token.Form.UNREADABLE)
                            && unspaced.contains((name.text() + "=" + value.text()).replace(" ", ""));
                })
                .boxed()
                .toList();
    }

    /** Returns this with each of some {@link #assignments} as one word. */
    Line joining(List<Integer> assignments) {
        List<Token> joined = new ArrayList<>();
        for (int index = 0; index < tokens.size(); index++) {
            Token token = tokens.get(index);
            if (assignments.contains(index)) {
                joined.add(
                        Token.word(token.text() + " = " + tokens.get(index + 1).text(), token));
            } else if (!assignments.contains(index - 1)) {
                joined.add(token);
            }
        }
        return with(joined);
    }

    List<Token> numbers() {
        return tokens.stream().filter(Token::isNumber).toList();
    }

    boolean has(Predicate<Token> test) {
        return tokens.stream().anyMatch(test);
    }

    boolean isCaption() {
        return tokens.get(0).text().matches("(?i)tab(le|elle|leau|la)?\\d*");
    }

    /** Returns true if it is a sentence, although it may hold numbers. */
    boolean isProse() {
        long words = tokens.stream()
                .filter(token -> token.isPlainWord() && token.text().chars().noneMatch(Character::isDigit))
                .count();
        return isCaption()
                || (words >= PROSE
                        && words > tokens.stream().filter(Token::isMeasure).count());
    }

    /** Returns true if, as a line of text, it says that the rows below it are orders. */
    boolean announcesOrders() {
        return has(token -> token.isWord(Role.ORDER)) && !has(token -> token.isWord(Role.ERROR)) && !isProse();
    }

    boolean hasMeasures() {
        return !isProse() && has(Token::isMeasure);
    }

    IllegalArgumentException refusal(String cause) {
        return tokens.get(0).refusal(cause);
    }
}
