package dev.layerbench.verification.internal.printed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the grid of a block whose columns have the sizes. */
final class SizesAcross {
    private final Block block;
    private final Heads heads;
    private final boolean flatPowers;
    private final List<Head> sizes;
    private final boolean inCells;
    private final List<Token> corner;

    /** In plain text: the heads after the last size, over columns that hold no error. */
    private final int further;

    SizesAcross(Block block, Heads heads, boolean flatPowers) {
        this.block = block;
        this.heads = heads;
        this.flatPowers = flatPowers;
        sizes = heads.keyed().stream()
                .max(Comparator.comparingInt(List::size))
                .orElseThrow(() -> block.rows().get(0).refusal("no line above this gives the sizes"));
        Token first = sizes.get(0).token();
        Line top = block.heads().stream()
                .filter(line -> line.has(first::equals))
                .findFirst()
                .orElseThrow();
        inCells = top.gridded()
                && (first.column() > 0
                        || top.has(token -> token.isWord() && token.role().isParameter()))
                && block.rows().stream().filter(line -> !Grid.isText(line)).allMatch(Line::gridded);
        corner = heads.corner(inCells ? first.column() : Integer.MAX_VALUE);
        List<Token> after = top.tokens()
                .subList(
                        top.tokens().indexOf(top.numbers().get(top.numbers().size() - 1)) + 1,
                        top.tokens().size());
        boolean between = top.tokens().stream()
                .anyMatch(
                        token -> token.isWord(Role.ORDER) && token.column() > first.column() && !after.contains(token));
        further = (int) after.stream()
                .filter(word -> word.isWord(Role.UNREAD) || (word.isWord(Role.ORDER) && !between))
                .map(Token::role)
                .distinct()
                .count();
    }

    Grid grid() {
        List<Grid.Row> rows = new ArrayList<>();
        boolean followsLabel = false;
        boolean inOrders = false;
        Set<String> earlier = new HashSet<>();
        Map<Integer, Optional<Role>> places = new HashMap<>();
        IntFunction<Optional<Role>> place = cell -> places.computeIfAbsent(cell, absent -> labelOver(cell));
        for (Line line : block.rows()) {
            List<Token> labels = Grid.isText(line)
                    ? line.tokens()
                    : inCells
                            ? line.tokens().stream()
                                    .filter(token -> token.column()
                                                    < sizes.get(0).token().column()
                                            || place.apply(token.column()).isPresent())
                                    .toList()
                            : inOrders
                                    ? line.tokens().stream()
                                            .takeWhile(token -> earlier.contains(token.text()))
                                            .toList()
                                    : line.tokens().subList(0, labelCount(line.tokens()));
            List<Token> values = inCells
                    ? line.tokens().stream()
                            .filter(token -> !labels.contains(token))
                            .toList()
                    : line.tokens().subList(labels.size(), line.tokens().size());
            rows.add(
                    Grid.isText(line)
                            ? new Grid.Row(
                                    line,
                                    Grid.Kind.TEXT,
                                    Block.isLabel(line) ? named(labels, cell -> Optional.empty()) : labels,
                                    List.of())
                            : (inOrders && !inCells)
                                    ? new Grid.Row(line, Grid.Kind.ORDERS, named(labels, place), values)
                                    : Grid.row(line, named(labels, place), values, followsLabel));
            inOrders = (Grid.isText(line) && line.has(Token::isWord)) ? line.announcesOrders() : inOrders;
            labels.forEach(label -> earlier.add(label.text()));
            followsLabel = Block.isLabel(line);
            if (rows.size() > 1 && areOrdersOf(rows.get(rows.size() - 2), rows.get(rows.size() - 1))) {
                Grid.Row last = rows.remove(rows.size() - 1);
                rows.add(new Grid.Row(line, Grid.Kind.ORDERS, last.labels(), last.values()));
            }
        }
        return inCells ? Grid.ofCells(rows, heads) : ofText(rows);
    }

    /** A row whose name means nothing here holds orders if most of its numbers follow from the row above. */
    private boolean areOrdersOf(Grid.Row above, Grid.Row row) {
        List<Token> errors = above.values().stream().filter(Token::isNumber).toList();
        List<Token> orders = row.values().stream().filter(Token::isNumber).toList();
        return above.kind() == Grid.Kind.ERRORS
                && row.kind() == Grid.Kind.ERRORS
                && row.labels().stream().noneMatch(Token::isNumber)
                && errors.size() == sizes.size()
                && orders.size() == sizes.size() - 1
                && Grid.looksLikeOrders(orders)
                && 2
                                * IntStream.range(0, orders.size())
                                        .filter(size -> Columns.follows(
                                                orders.get(size),
                                                errors.get(size),
                                                errors.get(size + 1),
                                                sizes.get(size).key(),
                                                sizes.get(size + 1).key()))
                                        .count()
                        > orders.size();
    }

    /** Returns what a grid's column of labels holds, if its head says. */
    private Optional<Role> labelOver(int cell) {
        if (!inCells) {
            return Optional.empty();
        }
        Head head = heads.over(cell, sizes.get(0).token());
        Optional<Role> parameter = head.words().stream()
                .map(Token::role)
                .filter(Role::isParameter)
                .findFirst()
                .filter(any -> !head.keyed() && !head.says(Role.ERROR));
        boolean namesSeries = cell < sizes.get(0).token().column()
                && !head.words().isEmpty()
                && corner.stream().anyMatch(word -> word.role().isParameter());
        return parameter.or(() ->
                Optional.of(Role.NAME).filter(any -> namesSeries || head.label().equals(Optional.of(Role.NAME))));
    }

    private List<Token> named(List<Token> labels, IntFunction<Optional<Role>> place) {
        List<Token> unnamed = labels.stream()
                .filter(token -> token.isNumber() && !token.bracketed() && !token.isNamed())
                .toList();
        List<Role> names = corner.stream()
                .map(Token::role)
                .distinct()
                .filter(role -> labels.stream()
                        .noneMatch(token ->
                                token.isNamed() ? token.role() == role : role == Role.NAME && token.isWord(Role.OTHER)))
                .toList();
        return labels.stream()
                .map(token -> {
                    // Where a label is left out, it is the leftmost, which spans several rows.
                    int index = names.size() - unnamed.size() + unnamed.indexOf(token);
                    Optional<Role> name = place.apply(token.column())
                            .or(() -> index >= 0 && unnamed.contains(token)
                                    ? Optional.of(names.get(index))
                                    : Optional.empty());
                    if (name.isEmpty() && unnamed.size() > 1 && unnamed.contains(token)) {
                        throw token.refusal(
                                "the head does not say what this label is; name its column eps, mu or example");
                    }
                    return Grid.label(token, name.orElse(Role.EPS), flatPowers);
                })
                .toList();
    }

    /** Returns how many of a line's tokens are labels: those up to its last word, and any numbers that the errors follow. */
    private int labelCount(List<Token> tokens) {
        int most = (int) Math.max(1, corner.stream().map(Token::role).distinct().count());
        int worded = 0;
        for (int index = 0, numbers = 0; index < tokens.size() && numbers <= most; index++) {
            Token token = tokens.get(index);
            worded = token.isWord() || token.isNamed() ? index + 1 : worded;
            numbers += token.isNumber() && !token.bracketed() ? 1 : 0;
        }
        List<Token> rest =
                tokens.stream().skip(worded).filter(token -> !token.bracketed()).toList();
        boolean ofOrders = tokens.stream().limit(worded).anyMatch(token -> token.isWord(Role.ORDER));
        for (int count = Math.min(most, rest.size() - 1); count > 0; count--) {
            Token last = rest.get(count - 1);
            Token next = rest.get(count);
            boolean alternates = count + 1 < rest.size() && last.isLike(rest.get(count + 1)) && !last.isLike(next);
            boolean unlike = count == 1
                    && next.isSmall()
                    && !last.isLike(next)
                    && last.figure().unit() >= last.value() / 10;
            if (last.isNumber()
                    && (last.isPower()
                            || Heads.isWidth(last)
                            || (!ofOrders
                                    && !alternates
                                    && (unlike
                                            || (fits(rest.size() - count)
                                                    && !(last.isLike(next)
                                                            && sizes.size() > 1
                                                            && rest.size() % sizes.size() == 0
                                                            && worded > 0)))))) {
                return tokens.indexOf(last) + 1;
            }
        }
        return worded;
    }

    private boolean fits(int values) {
        int width = sizes.size();
        return values % width == 0 || values == 2 * width - 1 || values == width + further;
    }

    private Grid ofText(List<Grid.Row> rows) {
        List<Grid.Row> errors =
                rows.stream().filter(row -> row.kind() == Grid.Kind.ERRORS).toList();
        if (errors.isEmpty()) {
            return new Grid(List.of(), rows, false);
        }
        Token place = errors.get(0).line().tokens().get(0);
        int count = errors.get(0).values().size();
        Optional<List<List<Token>>> words = block.heads().stream()
                .filter(line -> count > 2 * sizes.size()
                        && count % sizes.size() == 0
                        && line.has(token -> token.isWord(Role.UNREAD))
                        && errors.stream().allMatch(row -> row.values().size() == count))
                .flatMap(line ->
                        Heads.phrases(
                                line.tokens().stream()
                                        .filter(token -> !token.role().isParameter())
                                        .toList(),
                                count)
                                .stream())
                .findFirst();
        if (words.isPresent()) {
            return new Grid(
                    IntStream.range(0, count)
                            .mapToObj(column -> new Grid.Column(
                                    heads.shared(sizes.size(), place)
                                            .get(column * sizes.size() / count)
                                            .withWords(words.get().get(column), true),
                                    false))
                            .toList(),
                    rows,
                    false);
        }
        List<Token> odd = errors.stream()
                .flatMap(row -> IntStream.range(0, row.values().size() / 2)
                        .mapToObj(pair -> row.values().get(2 * pair + 1))
                        .filter(Token::isNumber))
                .toList();
        boolean oddAreErrors = 2
                        * odd.stream()
                                .filter(token -> token.isSmall()
                                        && token.form()
                                                == errors.get(0).values().stream()
                                                        .findFirst()
                                                        .orElse(token)
                                                        .form())
                                .count()
                > odd.size();
        List<Grid.Row> paired = rows.stream()
                .map(row -> row.kind() == Grid.Kind.ERRORS ? row.with(row.labels(), pairs(row, oddAreErrors)) : row)
                .toList();
        List<Grid.Row> pairedErrors =
                paired.stream().filter(row -> row.kind() == Grid.Kind.ERRORS).toList();
        int groups = pairedErrors.get(0).values().size() / 2;
        for (int row = 0; row < errors.size(); row++) {
            if (pairedErrors.get(row).values().size() != 2 * groups) {
                throw miscount(errors.get(row));
            }
        }
        return new Grid(
                heads.shared(groups, place).stream()
                        .flatMap(head -> Stream.of(new Grid.Column(head, false), new Grid.Column(head, true)))
                        .toList(),
                paired,
                false);
    }

    /** Returns each error of a row with its order, or a gap, after it. Without cells, only their count and forms tell them apart. */
    private List<Token> pairs(Grid.Row row, boolean oddAreErrors) {
        int width = sizes.size();
        int all = row.values().size();
        List<Token> values = further > 0
                        && (all == width + further
                                || (all == 2 * width - 1 + further && heads.mention(Role.UNREAD::equals))
                                || all == 2 * width + further)
                ? row.values().subList(0, all - further)
                : row.values();
        int count = values.size();
        IntPredicate isOrder;
        if (values.stream().anyMatch(Token::bracketed) || count % width == 0) {
            boolean alternate =
                    values.stream().noneMatch(Token::bracketed) && count % (2 * width) == 0 && !oddAreErrors;
            isOrder = index -> alternate ? index % 2 == 1 : values.get(index).bracketed();
        } else if (count > width
                && IntStream.range(1, count)
                        .anyMatch(index ->
                                values.get(index).form() != values.get(0).form()
                                        && values.get(index).isMeasure()
                                        && !values.get(index).isSmall())) {
            isOrder = index -> values.get(index).form() != values.get(0).form()
                    && (values.get(index).isNumber()
                            || values.get(index - 1).form() == values.get(0).form());
        } else if (count == 2 * width - 1) {
            isOrder = byArithmetic(values);
        } else {
            throw miscount(row);
        }
        List<Token> pairs = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            if (!isOrder.test(index)
                    || pairs.isEmpty()
                    || pairs.get(pairs.size() - 1).isNumber()) {
                pairs.addAll(List.of(row.gap(), row.gap()));
            }
            pairs.set(pairs.size() - (isOrder.test(index) ? 1 : 2), values.get(index));
        }
        if (pairs.isEmpty() || pairs.size() % (2 * width) != 0) {
            throw miscount(row);
        }
        return pairs;
    }

    /** Orders stand after the coarser of their errors, or after the finer. Their digits tell which, or else their values. */
    private IntPredicate byArithmetic(List<Token> values) {
        List<IntPredicate> readings = List.of(index -> index % 2 == 1, index -> index > 0 && index % 2 == 0);
        BiFunction<IntPredicate, Boolean, List<Token>> part = (isOrder, orders) -> IntStream.range(0, values.size())
                .filter(index -> isOrder.test(index) == orders)
                .mapToObj(values::get)
                .toList();
        List<IntPredicate> byDigits = readings.stream()
                .filter(reading -> part.apply(reading, true).stream()
                        .noneMatch(order -> order.isNumber()
                                && part.apply(reading, false).stream().anyMatch(order::isLike)))
                .toList();
        List<IntPredicate> fitting = byDigits.size() == 1
                ? byDigits
                : readings.stream()
                        .filter(reading -> IntStream.range(1, sizes.size())
                                .allMatch(size -> Columns.follows(
                                        part.apply(reading, true).get(size - 1),
                                        part.apply(reading, false).get(size - 1),
                                        part.apply(reading, false).get(size),
                                        sizes.get(size - 1).key(),
                                        sizes.get(size).key())))
                        .toList();
        if (fitting.size() != 1) {
            throw values.get(1).refusal("this may be an error or an order; put a dash where an order is missing");
        }
        return fitting.get(0);
    }

    private IllegalArgumentException miscount(Grid.Row row) {
        return row.line()
                .refusal("this row has " + row.values().size() + " numbers under " + sizes.size()
                        + " heads, so their columns are not certain; mark each missing one with a dash");
    }
}
