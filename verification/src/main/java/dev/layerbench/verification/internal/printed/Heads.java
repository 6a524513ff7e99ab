package dev.layerbench.verification.internal.printed;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the lines over a block's columns. */
record Heads(List<Line> lines, boolean sizesDown) {
    /** Returns true if a line gives its columns' sizes or, where those run down the side, their parameters. */
    static boolean hasKeys(Line line, boolean sizesDown) {
        List<Token> numbers = line.numbers().stream()
                .filter(token -> sizesDown || !token.role().isParameter())
                .toList();
        if (line.isCaption() || numbers.isEmpty() || (line.isProse() && numbers.size() < 2)) {
            return false;
        }
        if (sizesDown) {
            // A row that starts with its h has errors too, and those have more digits than a parameter.
            return numbers.stream().noneMatch(Token::isSize)
                    && !(isWidth(numbers.get(0)) && line.hasMeasures())
                    && (line.has(token ->
                                    token.role().isParameter() || token.role().isSize())
                            || numbers.stream()
                                    .allMatch(token -> token.isPower()
                                            || token.value()
                                                    <= 10 * token.figure().unit()));
        }
        boolean kinds = line.has(token -> token.isWord(Role.ERROR) || token.isWord(Role.ORDER));
        boolean steps = !kinds && line.has(token -> token.role() == Role.STEPS);
        boolean lengths = !kinds
                && line.has(token -> token.role() == Role.STEP || token.role() == Role.WIDTH)
                && numbers.stream()
                        .noneMatch(token -> token.isNamed() != numbers.get(0).isNamed()
                                && token.isMeasure()
                                && token.figure().unit() < token.value() / 100);
        boolean climbs = numbers.get(numbers.size() - 1).isSize() && numbers.size() > 2;
        return (numbers.size() > 1 || numbers.get(0).isNamed() || line.tokens().size() > 1)
                && numbers.stream()
                        .allMatch(token -> token.isSize()
                                || lengths
                                || isWidth(token)
                                || (token.form() != Token.Form.DECIMAL
                                        && token.form() != Token.Form.SCIENTIFIC
                                        && token.value() >= (steps ? 1 : 2)
                                        && (steps || climbs)));
    }

    static boolean isWidth(Token token) {
        return token.form() == Token.Form.QUOTIENT && token.figure().value() == 1;
    }

    private Stream<Token> words() {
        return lines.stream().flatMap(line -> line.tokens().stream()).filter(Token::isWord);
    }

    boolean mention(Predicate<Role> role) {
        return words().map(Token::role).anyMatch(role);
    }

    /** Returns the words that may name the labels of the rows. The end of a caption may have such words too, so the last line counts. */
    List<Token> corner(int beforeColumn) {
        List<Token> names = words().filter(word -> word.role().isParameter() || word.role() == Role.NAME)
                .filter(word -> word.column() < beforeColumn)
                .toList();
        int last = names.stream()
                .filter(word -> word.role().isParameter())
                .mapToInt(Token::line)
                .max()
                .orElseGet(() -> lines.stream()
                        .filter(line -> line.has(Constants::headsColumn)
                                || (line.tokens().get(0).isWord(Role.NAME) && hasKeys(line, sizesDown)))
                        .mapToInt(Line::number)
                        .max()
                        .orElse(-1));
        return names.stream()
                .filter(word -> word.line() == last
                        || (beforeColumn < Integer.MAX_VALUE && word.role().isParameter()))
                .toList();
    }

    /** Returns each line's heads with a key, from left to right. A line that repeats a name replaces the earlier one. */
    List<List<Head>> keyed() {
        List<List<Head>> all = new ArrayList<>();
        for (Line line : lines) {
            if (hasKeys(line, sizesDown)) {
                boolean hasCells = all.stream()
                        .anyMatch(above -> above.get(0).key().has(Role.CELLS)
                                || above.get(0).key().has(Role.WIDTH));
                List<Head> heads = keyed(
                        line,
                        sizesDown
                                ? words().map(Token::role)
                                        .filter(Role::isParameter)
                                        .findFirst()
                                        .orElse(Role.EPS)
                                : line.numbers().stream().allMatch(token -> token.value() < 1)
                                        ? hasCells ? Role.STEP : Role.WIDTH
                                        : hasCells ? Role.STEPS : Role.CELLS);
                if (!heads.isEmpty()) {
                    all.removeIf(above -> heads.get(0).key().values().keySet().stream()
                            .anyMatch(above.get(0).key()::has));
                    all.add(heads);
                }
            }
        }
        return all;
    }

    private List<Head> keyed(Line line, Role unnamed) {
        Predicate<Role> across = sizesDown ? Role::isParameter : Role::isSize;
        List<Head> heads = new ArrayList<>();
        Role name = unnamed;
        boolean namedCells = false;
        for (Token token : line.tokens()) {
            // In a corner such as "N = M", the numbers are those of N.
            name = across.test(token.role()) && !(token.isWord() && namedCells) ? token.role() : name;
            namedCells |= token.isWord(Role.CELLS);
            int last = heads.size() - 1;
            if (token.form() == Token.Form.UNREADABLE && !line.isProse()) {
                throw token.refusal("this head cannot be read");
            } else if (sizesDown
                    && token.isWord()
                    && token.text().matches("(?i)uniform|max(imum)?|sup|[ED](\\^?\\(?N.*|_?\\(?max.*)")
                    && last > 0
                    && line.numbers().get(line.numbers().size() - 1).column() < token.column()) {
                heads.add(Head.of(Key.UNIFORM, token));
            } else if (token.isNumber() && (!token.isNamed() || across.test(token.role()))) {
                Key key = Key.of(token, name);
                if (last >= 0
                        && key.values().keySet().stream()
                                .noneMatch(heads.get(last).key()::has)) {
                    heads.set(
                            last,
                            Head.of(
                                    heads.get(last).key().with(key),
                                    heads.get(last).token()));
                } else {
                    heads.add(Head.of(key, token));
                }
            }
        }
        return heads;
    }

    /** Returns the head over one cell of a grid. A head spans the empty cells on its right. */
    Head over(int cell, Token place) {
        Head head = Head.blank(place);
        int spanStart = 0;
        for (Line line : lines) {
            int start = line.tokens().stream()
                    .mapToInt(Token::column)
                    .filter(column -> line.gridded() && column <= cell)
                    .max()
                    .orElse(-1);
            // The corner spans nothing, and no head spans the border between two above it.
            if (start >= spanStart && (start > 0 || cell == 0)) {
                head = head.withWords(
                        line.tokens().stream()
                                .filter(token -> token.isWord() && token.column() == start)
                                .toList(),
                        start == cell);
                spanStart = start;
            }
        }
        for (List<Head> keys : keyed()) {
            Optional<Head> key = keys.stream()
                    .filter(each -> each.token().column() <= cell || (keys.size() == 1 && !sizesDown && cell > 0))
                    .reduce((left, right) -> right);
            head = key.isPresent() ? head.withKey(key.get(), key.get().token().column() == cell) : head;
        }
        return head;
    }

    /** Returns a line's words and numbers in so many phrases, such as "L2 error", if they fall into that many. */
    static Optional<List<List<Token>>> phrases(List<Token> tokens, int count) {
        BiPredicate<Token, Token> unread = (left, right) -> left.isWord(Role.UNREAD)
                && (right.isWord(Role.UNREAD) || right.text().matches("m?s"));
        BiPredicate<Token, Token> error = unread.or((left, right) -> left.isWord()
                && (left.role().isPlainWord() || left.role() == Role.ERROR)
                && !left.text().matches("(?i)err.*")
                && (right.text().matches("(?i)err.*|norm") || right.isWord(Role.NAME)));
        BiPredicate<Token, Token> order = error.or((left, right) -> right.isWord(Role.ORDER)
                && left.isWord()
                && !left.text().matches("(?i)err.*")
                && !left.role().isSize());
        return Stream.of((BiPredicate<Token, Token>) (left, right) -> false, unread, error, order)
                .map(joins -> {
                    List<List<Token>> phrases = new ArrayList<>();
                    for (int index = 0; index < tokens.size(); index++) {
                        if (index == 0 || !joins.test(tokens.get(index - 1), tokens.get(index))) {
                            phrases.add(new ArrayList<>());
                        }
                        phrases.get(phrases.size() - 1).add(tokens.get(index));
                    }
                    return phrases;
                })
                .filter(phrases -> phrases.size() == count)
                .findFirst();
    }

    /**
     * Shares plain text's heads out evenly among groups of columns, each an error with any order beside it.
     *
     * @param place stands for the row, in a refusal
     */
    List<Head> shared(int groups, Token place) {
        List<Head> heads = new ArrayList<>(Collections.nCopies(groups, Head.blank(place)));
        for (Line line : lines) {
            List<Token> names = line.tokens().stream()
                    .filter(token -> token.isWord(Role.OTHER) || token.isWord(Role.ERROR))
                    .toList();
            IntStream.rangeClosed(2, Math.min(groups, names.size()))
                    .map(count -> Math.min(groups, names.size()) + 2 - count)
                    .filter(count -> groups % count == 0)
                    .mapToObj(count -> phrases(names, count))
                    .flatMap(Optional::stream)
                    .findFirst()
                    .ifPresent(phrases -> IntStream.range(0, groups)
                            .forEach(group -> heads.set(
                                    group,
                                    heads.get(group).withWords(phrases.get(group * phrases.size() / groups), false))));
        }
        for (List<Head> keys : keyed()) {
            if (groups % keys.size() != 0) {
                throw keys.get(0)
                        .token()
                        .refusal("this line has " + keys.size() + " heads over " + groups
                                + " columns of errors, so their places are not certain");
            }
            IntStream.range(0, groups)
                    .forEach(group ->
                            heads.set(group, heads.get(group).withKey(keys.get(group * keys.size() / groups), true)));
        }
        return heads;
    }
}
