package dev.layerbench.verification.internal.printed;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The lines above a table's rows.
 *
 * @param columns the sizes or, if those run down the side, the parameters
 * @param labels what the numbers before a row's errors may stand for, from left to right
 * @param places the label that each cell of a grid holds, where its head says so
 * @param unread the cells of a grid under a head that is neither an error nor an order
 */
record Head(List<Column> columns, List<Role> labels, Map<Integer, Role> places, Set<Integer> unread, boolean gridded) {
    /** An error's column, with any order beside it. */
    record Column(Key key, Token token) {}

    /** Returns true if a line gives the heads of columns. */
    static boolean givesColumns(Line line, boolean sizesDown) {
        List<Token> numbers = line.tokens().stream()
                .filter(token -> token.isNumber() && (sizesDown || !token.role().isParameter()))
                .toList();
        if (line.isCaption() || numbers.isEmpty() || (line.isProse() && (sizesDown || numbers.size() < 2))) {
            return false;
        }
        if (sizesDown) {
            return numbers.stream().noneMatch(Token::isSize);
        }
        boolean steps = line.has(token -> token.role() == Role.STEP || token.role() == Role.STEPS)
                && !line.has(token -> token.isWord(Role.ERROR) || token.isWord(Role.ORDER));
        return (numbers.size() > 1 || numbers.get(0).isNamed() || line.tokens().size() > 1)
                && numbers.stream()
                        .allMatch(token -> token.isSize()
                                || (steps
                                        && (token.form() == Token.Form.INTEGER
                                                || line.has(other -> other.role() == Role.STEP))));
    }

    /** Reads the lines before some rows; it is empty if they name no column. */
    static Optional<Head> of(List<Line> lines, boolean sizesDown) {
        List<Line> keyed =
                lines.stream().filter(line -> givesColumns(line, sizesDown)).toList();
        List<Token> words = lines.stream()
                .filter(line -> !line.isProse()
                        || keyed.contains(line)
                        || line.tokens().get(0).role().isParameter())
                .flatMap(line -> line.tokens().stream())
                .filter(Token::isWord)
                .toList();
        List<Column> columns = List.of();
        for (Line line : keyed) {
            columns = merged(columns, columns(line, sizesDown, unnamed(words, columns, sizesDown)));
        }
        boolean single = sizesDown && columns.isEmpty();
        if (single) {
            columns = words.stream()
                    .filter(word -> word.isWord(Role.ERROR))
                    .limit(1)
                    .map(word -> new Column(Key.EMPTY, word))
                    .toList();
        }
        if (columns.isEmpty()) {
            return Optional.empty();
        }
        Token first = columns.get(0).token;
        boolean gridded =
                first.column() > 0 && lines.stream().anyMatch(line -> line.number() == first.line() && line.gridded());
        List<Token> names = words.stream()
                .filter(word -> sizesDown
                        ? word.role().isSize() || (single && word.role().isParameter())
                        : word.role().isParameter())
                .filter(word -> !gridded || word.column() < first.column())
                .toList();
        // The end of a caption may name parameters too.
        List<Role> labels = names.stream()
                .filter(name ->
                        gridded || name.line() == names.get(names.size() - 1).line())
                .map(Token::role)
                .distinct()
                .toList();
        Map<Integer, Role> places = new HashMap<>();
        names.forEach(name -> places.putIfAbsent(name.column(), name.role()));
        Set<Integer> unread = words.stream()
                .filter(word -> word.text().matches("(?i)cpu|time|iter\\w*") && word.column() > first.column())
                .map(Token::column)
                .collect(Collectors.toSet());
        columns.forEach(column -> unread.remove(column.token.column()));
        return Optional.of(
                new Head(columns, labels, gridded ? places : Map.of(), gridded ? unread : Set.of(), gridded));
    }

    /** Returns what a line of numbers without a name stands for. */
    private static Role unnamed(List<Token> words, List<Column> above, boolean sizesDown) {
        if (sizesDown) {
            return words.stream()
                    .map(Token::role)
                    .filter(Role::isParameter)
                    .findFirst()
                    .orElse(Role.EPS);
        }
        return above.isEmpty() || !above.get(0).key.has(Role.CELLS) ? Role.CELLS : Role.STEPS;
    }

    private static List<Column> columns(Line line, boolean sizesDown, Role unnamed) {
        Predicate<Role> across = sizesDown ? Role::isParameter : Role::isSize;
        List<Column> columns = new ArrayList<>();
        Role name = unnamed;
        boolean namedCells = false;
        for (Token token : line.tokens()) {
            // In a corner such as "N = M", the numbers are those of N.
            name = across.test(token.role()) && !(token.isWord() && namedCells) ? token.role() : name;
            namedCells |= token.isWord(Role.CELLS);
            if (token.form() == Token.Form.UNREADABLE && !line.isProse()) {
                throw token.refusal("this head cannot be read");
            } else if (sizesDown && token.isWord(Role.ERROR) && !columns.isEmpty()) {
                columns.add(new Column(Key.UNIFORM, token));
            } else if (token.isNumber() && (!token.isNamed() || across.test(token.role()))) {
                Key key = Key.of(token, name);
                int last = columns.size() - 1;
                if (last >= 0 && key.values().keySet().stream().noneMatch(columns.get(last).key::has)) {
                    columns.set(last, new Column(columns.get(last).key.with(key), columns.get(last).token));
                } else {
                    columns.add(new Column(key, token));
                }
            }
        }
        return columns;
    }

    /** A line of M or dt adds to that of N, and a line that repeats a name replaces the earlier one. */
    private static List<Column> merged(List<Column> above, List<Column> below) {
        if (above.isEmpty() || below.get(0).key.values().keySet().stream().anyMatch(above.get(0).key::has)) {
            return below;
        }
        boolean belowLeads = below.size() > above.size()
                || (below.size() == above.size() && below.get(0).key.has(Role.CELLS));
        List<Column> main = belowLeads ? below : above;
        List<Column> other = belowLeads ? above : below;
        if (other.size() > 1 && other.size() != main.size()) {
            throw below.get(0)
                    .token
                    .refusal("this line has " + below.size() + " heads, and the one above has " + above.size());
        }
        return IntStream.range(0, main.size())
                .mapToObj(index -> new Column(
                        main.get(index).key.with(other.get(index % other.size()).key), main.get(index).token))
                .toList();
    }

    int width() {
        return columns.size();
    }

    /** Returns the column that a cell of a grid lies under, or -1 for a label. */
    int under(Token token) {
        int column = width() - 1;
        while (column >= 0 && columns.get(column).token.column() > token.column()) {
            column--;
        }
        return column;
    }
}
