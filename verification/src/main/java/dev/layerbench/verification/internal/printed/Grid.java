package dev.layerbench.verification.internal.printed;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A block as cells: each row's labels, every number among them with its name, and one value for each column.
 *
 * @param rows with the lines between them
 */
record Grid(List<Column> columns, List<Row> rows, boolean sizesDown) {
    /** A column's head. It is {@code beside} if it shares a cell with the one before, or has brackets. */
    record Column(Head head, boolean beside) {}

    /** What a line of a block is. */
    enum Kind {
        ERRORS,
        ORDERS,
        /** Neither, such as times. */
        UNREAD,
        /** Text between the rows. */
        TEXT
    }

    /** The values are one for each column; but in plain text, a row of orders has them as they stand. */
    record Row(Line line, Kind kind, List<Token> labels, List<Token> values) {
        boolean isLabelled(Role role) {
            return labels.stream().anyMatch(token -> token.isWord(role));
        }

        Row with(List<Token> otherLabels, List<Token> otherValues) {
            return new Row(line, kind, otherLabels, otherValues);
        }

        Token gap() {
            return Token.gap(line.number(), labels.size());
        }

        /** Refuses what is neither a plain number nor a gap. */
        void requireReadable(List<Token> read) {
            for (Token token : Stream.concat(
                            labels.stream().filter(label -> label.form() == Token.Form.UNREADABLE), read.stream())
                    .toList()) {
                boolean plain = token.isMeasure() || (token.form() == Token.Form.INTEGER && !token.isNamed());
                if (!token.isGap() && !(plain && Double.isFinite(token.value()))) {
                    throw token.refusal("this is no number that a table prints; mark a missing one with a dash");
                }
            }
        }
    }

    /** Returns a block's grid; several, if tables stand side by side, each with its own column of sizes. */
    static List<Grid> of(Block block, boolean flatPowers) {
        Heads heads = new Heads(block.heads(), block.sizesDown());
        return block.sizesDown()
                ? new SizesDown(block, heads, flatPowers).grids()
                : List.of(new SizesAcross(block, heads, flatPowers).grid());
    }

    static boolean isText(Line line) {
        return line.isProse()
                || line.numbers().stream().allMatch(Token::isNamed)
                || (!line.hasMeasures() && line.numbers().size() < 2);
    }

    /** Returns a row, with the kind that its labels say, or else that its numbers look like. */
    static Row row(Line line, List<Token> labels, List<Token> values, boolean followsLabel) {
        Row row = new Row(line, Kind.ERRORS, labels, values);
        List<Token> numbers = values.stream().filter(Token::isNumber).toList();
        boolean bare = labels.stream().allMatch(token -> token.isGap() || token.bracketed());
        boolean named = labels.stream().anyMatch(token -> token.isNumber() && !token.bracketed());
        boolean unread = !named
                && (labels.stream().anyMatch(token -> token.text().equals("case"))
                        || (row.isLabelled(Role.UNREAD)
                                && labels.stream()
                                        .noneMatch(token -> token.text().matches("(?i)err.*"))));
        Kind kind = row.isLabelled(Role.ORDER) || (bare && !followsLabel && looksLikeOrders(numbers))
                ? Kind.ORDERS
                : unread ? Kind.UNREAD : Kind.ERRORS;
        return new Row(line, kind, labels, values);
    }

    static boolean looksLikeOrders(List<Token> numbers) {
        if (numbers.stream().allMatch(Token::bracketed)) {
            return true;
        }
        // A row of errors that has lost a number must not pass for one of orders.
        boolean falls = numbers.size() > 2
                && IntStream.range(2, numbers.size())
                        .allMatch(index -> numbers.get(index).isSmall()
                                && numbers.get(index).value()
                                        < 0.8 * numbers.get(index - 1).value());
        return !falls && numbers.stream().noneMatch(token -> token.form() == Token.Form.SCIENTIFIC && token.isSmall());
    }

    /** Returns a label's number as the value of a name. Pasted text has 20 for 2^0, if its other powers are flat too. */
    static Token label(Token token, Role name, boolean flatPowers) {
        Role role = token.isNamed() ? token.role() : name;
        if (!token.isNumber() || token.bracketed()) {
            return token;
        }
        if (role == Role.NAME) {
            return Token.word(token.text(), token);
        }
        if (role.isParameter() && flatPowers && token.text().matches("(.*= ?)?(20|40|100)")) {
            return new Token(
                    Token.Form.POWER,
                    role,
                    new Figure(1, 1),
                    Double.NaN,
                    false,
                    token.text(),
                    token.line(),
                    token.column());
        }
        if (role.isParameter() && token.isSize()) {
            throw token.refusal("this stands where a small parameter would; if it is a power, write it as 2^0 or 10^0");
        }
        return token.named(role);
    }

    /** Places the values of rows in cells by their cells. A cell may hold an error and its order. */
    static Grid ofCells(List<Row> rows, Heads heads) {
        Function<Row, Map<Integer, Token>> places = row -> {
            Map<Integer, Token> byPlace = new HashMap<>();
            for (Token token :
                    row.values.stream().filter(value -> !value.isGap()).toList()) {
                int place = 2 * token.column() + (token.bracketed() && row.kind == Kind.ERRORS ? 1 : 0);
                Token first = byPlace.get(place);
                if (first != null && first.isWord() && token.isWord()) {
                    byPlace.put(place, Token.word(first.text() + " " + token.text(), first));
                } else if (first != null && (byPlace.containsKey(place + 1) || place % 2 == 1)) {
                    throw token.refusal("this number has no head of its own");
                } else {
                    byPlace.put(first == null ? place : place + 1, token);
                }
            }
            return byPlace;
        };
        List<Map<Integer, Token>> placed = rows.stream()
                .map(row -> row.kind == Kind.UNREAD ? Map.<Integer, Token>of() : places.apply(row))
                .toList();
        NavigableMap<Integer, Token> used = new TreeMap<>();
        placed.forEach(row -> row.forEach(used::putIfAbsent));
        // Under sizes, a column of remarks is no part of the numbers.
        used.entrySet()
                .removeIf(place -> !heads.sizesDown()
                        && placed.stream()
                                .map(row -> row.getOrDefault(place.getKey(), place.getValue()))
                                .allMatch(Token::isWord)
                        && !heads.over(place.getKey() / 2, place.getValue()).keyed());
        List<Row> filled = new ArrayList<>();
        for (Row row : rows) {
            Map<Integer, Token> own = placed.get(filled.size());
            filled.add(row.with(
                    row.labels,
                    used.keySet().stream()
                            .map(place -> own.getOrDefault(place, Token.gap(row.line.number(), place / 2)))
                            .toList()));
        }
        return new Grid(
                used.entrySet().stream()
                        .map(place ->
                                new Column(heads.over(place.getKey() / 2, place.getValue()), place.getKey() % 2 == 1))
                        .toList(),
                filled,
                heads.sizesDown());
    }

    /** Returns what the rows of errors have in a column. */
    List<Token> values(int column) {
        return rows.stream()
                .filter(row -> row.kind == Kind.ERRORS)
                .map(row -> row.values.get(column))
                .toList();
    }

    List<Token> numbers(int column) {
        return values(column).stream().filter(Token::isNumber).toList();
    }
}
