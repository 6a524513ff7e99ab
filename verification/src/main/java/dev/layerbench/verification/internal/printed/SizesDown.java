package dev.layerbench.verification.internal.printed;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the grid of a block whose rows have the sizes. Its columns may stand in any order. */
record SizesDown(Block block, Heads heads, boolean flatPowers) {
    private static final int MOST_COLUMNS = 200;

    List<Grid> grids() {
        boolean inCells =
                block.rows().stream().filter(line -> !Grid.isText(line)).allMatch(Line::gridded);
        boolean sized = block.rows().stream().anyMatch(line -> !Grid.isText(line) && line.has(Token::isSize));
        List<Grid.Row> rows = new ArrayList<>();
        for (Line line : block.rows()) {
            List<Token> words = line.tokens().stream().takeWhile(Token::isWord).toList();
            boolean sizeless = sized
                    && !line.has(
                            token -> token.isSize() || (token.isNumber() && !token.isMeasure() && token.value() >= 2));
            if (line.tokens().size() > MOST_COLUMNS && !Grid.isText(line)) {
                throw line.refusal("this row has more than " + MOST_COLUMNS + " entries");
            }
            Grid.Row bare = Grid.row(
                    line,
                    words,
                    line.tokens().subList(words.size(), line.tokens().size()),
                    false);
            rows.add(
                    Grid.isText(line)
                            ? new Grid.Row(
                                    line,
                                    Grid.Kind.TEXT,
                                    line.tokens().stream()
                                            .map(token -> Block.isLabel(line)
                                                    ? Grid.label(token, Role.EPS, flatPowers)
                                                    : token)
                                            .toList(),
                                    List.of())
                            : !sizeless
                                            || (words.isEmpty() && bare.kind() == Grid.Kind.ERRORS)
                                            || line.has(Heads::isWidth)
                                            || (words.isEmpty()
                                                    && line.tokens().get(0).form() == Token.Form.INTEGER)
                                    ? new Grid.Row(line, Grid.Kind.ERRORS, List.of(), line.tokens())
                                    : bare.kind() == Grid.Kind.ORDERS
                                                    && bare.labels().size() < 2
                                            ? bare
                                            : new Grid.Row(line, Grid.Kind.UNREAD, words, List.of()));
        }
        Grid whole = inCells ? Grid.ofCells(rows, heads) : ofText(rows);
        Map<Integer, Role> labels = labels(whole);
        List<Integer> starts = labels.entrySet().stream()
                .filter(label -> label.getValue() == Role.CELLS)
                .map(Map.Entry::getKey)
                .skip(1)
                .toList();
        return IntStream.rangeClosed(0, starts.size())
                .mapToObj(part -> part(
                        whole,
                        labels,
                        part == 0 ? 0 : starts.get(part - 1),
                        part == starts.size() ? whole.columns().size() : starts.get(part)))
                .map(grid -> inCells ? grid : withSharedHeads(grid))
                .toList();
    }

    /** A row's leading labels may span several rows, so they are placed apart from the rest. */
    private Grid ofText(List<Grid.Row> rows) {
        boolean spanning = heads.mention(role -> role.isParameter() || role == Role.NAME);
        int index = hasIndex(rows) ? 1 : 0;
        Function<Grid.Row, List<Token>> joined = row -> joinWords(row.values().stream()
                .skip(row.kind() == Grid.Kind.ERRORS ? index : 0)
                .toList());
        ToIntFunction<List<Token>> leading = tokens -> (int) tokens.stream()
                        .takeWhile(token -> !token.isSize()
                                && (token.isWord()
                                        || token.isNamed()
                                        || token.isPower()
                                        || (spanning && token.value() < 2)))
                        .count()
                % tokens.size();
        List<List<Token>> all = rows.stream()
                .filter(row -> row.kind() == Grid.Kind.ERRORS)
                .map(joined)
                .toList();
        int lead = all.stream().mapToInt(leading).max().orElse(0);
        List<Token> fullest = all.stream()
                .map(tokens -> tokens.subList(leading.applyAsInt(tokens), tokens.size()))
                .max(Comparator.<List<Token>>comparingInt(List::size)
                        .thenComparingLong(tokens ->
                                tokens.stream().filter(Token::isNumber).count()))
                .orElse(List.of());
        List<Grid.Row> placed = new ArrayList<>();
        for (Grid.Row row : rows) {
            List<Token> tokens = joined.apply(row);
            if (row.kind() == Grid.Kind.ERRORS) {
                int own = leading.applyAsInt(tokens);
                List<Token> rest = Alignment.of(tokens.subList(own, tokens.size()), fullest, row.gap())
                        .orElseThrow(
                                () -> row.line()
                                        .refusal(
                                                "this row is shorter than others, so its columns are not certain; mark each missing number with a dash"));
                tokens = Stream.of(Collections.nCopies(lead - own, row.gap()), tokens.subList(0, own), rest)
                        .flatMap(List::stream)
                        .toList();
            }
            placed.add(row.with(row.labels(), tokens));
        }
        List<Head> over =
                headsOver(lead + fullest.size(), block.rows().get(0).tokens().get(0));
        return new Grid(
                IntStream.range(0, over.size())
                        .mapToObj(column -> new Grid.Column(
                                over.get(column),
                                column >= lead && fullest.get(column - lead).bracketed()))
                        .toList(),
                placed,
                true);
    }

    /** A data frame numbers its rows from 0, in a column without a head. */
    private boolean hasIndex(List<Grid.Row> rows) {
        List<List<Token>> all = rows.stream()
                .filter(row -> row.kind() == Grid.Kind.ERRORS)
                .map(Grid.Row::values)
                .toList();
        return all.size() > 1
                && IntStream.range(0, all.size())
                        .allMatch(row -> all.get(row).size() > 1
                                && all.get(row).get(0).text().equals(String.valueOf(row)))
                && block.heads().stream()
                        .anyMatch(line -> line.tokens().size() == all.get(1).size() - 1
                                && !line.tokens().get(0).isWord(Role.UNREAD));
    }

    private static List<Token> joinWords(List<Token> tokens) {
        List<Token> joined = new ArrayList<>();
        for (Token token : tokens) {
            int last = joined.size() - 1;
            if (last >= 0 && token.isWord() && joined.get(last).isWord()) {
                joined.set(last, Token.word(joined.get(last).text() + " " + token.text(), joined.get(last)));
            } else {
                joined.add(token);
            }
        }
        return joined;
    }

    /** Takes a line that has a phrase for each column; failing that, the names of labels from the left, and what is unread from the right. */
    private List<Head> headsOver(int count, Token place) {
        List<List<Token>> words = new ArrayList<>(Collections.nCopies(count, List.of()));
        for (Line line : block.heads()) {
            List<Token> tokens = line.tokens().stream()
                    .filter(token -> !token.isGap()
                            && !(token.isWord() && token.role().isParameter() && Heads.hasKeys(line, true)))
                    .toList();
            Optional<List<List<Token>>> each = Heads.phrases(tokens, count)
                    .filter(any ->
                            line.has(token -> token.isWord() && token.role().isSize()));
            List<Token> labels = tokens.stream()
                    .takeWhile(token -> token.isWord()
                            && (token.role().isSize()
                                    || token.role().isParameter()
                                    || token.role() == Role.NAME
                                    || token.role() == Role.UNREAD))
                    .limit(count - 1L)
                    .toList();
            IntStream.range(0, labels.size()).forEach(column -> words.set(column, List.of(labels.get(column))));
            if (tokens.size() > labels.size()
                    && tokens.stream().skip(Math.max(0, tokens.size() - 2)).anyMatch(token -> token.isWord(Role.UNREAD))
                    && !tokens.get(tokens.size() - 1).isWord(Role.ORDER)
                    && !tokens.get(tokens.size() - 1).isWord(Role.ERROR)) {
                words.set(
                        count - 1,
                        tokens.stream()
                                .filter(token -> token.isWord(Role.UNREAD))
                                .toList());
            }
            each.ifPresent(phrases -> IntStream.range(0, count)
                    .forEach(column -> words.set(
                            column,
                            phrases.get(column).stream().filter(Token::isWord).toList())));
        }
        return words.stream().map(own -> Head.blank(place).withWords(own, true)).toList();
    }

    /** Returns what each column of labels holds: as its head says, or else as its entries show. */
    private Map<Integer, Role> labels(Grid grid) {
        Map<Integer, Role> labels = new TreeMap<>();
        List<Integer> unnamed = new ArrayList<>();
        for (int column = 0; column < grid.columns().size(); column++) {
            Head head = grid.columns().get(column).head();
            List<Token> entries =
                    grid.values(column).stream().filter(token -> !token.isGap()).toList();
            Optional<Role> role = head.label().filter(any -> !entries.isEmpty());
            if (!entries.isEmpty() && entries.stream().allMatch(token -> token.isWord() || token.isNamed())) {
                labels.put(column, entries.get(0).isNamed() ? entries.get(0).role() : Role.NAME);
            } else if (namesSeries(grid, column, entries)) {
                labels.put(column, Role.NAME);
            } else if (role.isPresent() && !grid.columns().get(column).beside()) {
                labels.put(column, role.get());
            } else if (!entries.isEmpty()
                    && !head.isUnread()
                    && !head.keyed()
                    && entries.stream().noneMatch(Token::isMeasure)) {
                unnamed.add(column);
            }
        }
        for (int column : unnamed) {
            List<Token> numbers = grid.numbers(column);
            boolean lacksSize = labels.values().stream().noneMatch(Role::isSize);
            if (lacksSize
                    && numbers.stream().anyMatch(Token::isSize)
                    && numbers.stream().allMatch(token -> token.figure().value() >= 2)) {
                labels.put(column, Role.CELLS);
            } else if (lacksSize && numbers.stream().allMatch(Heads::isWidth)) {
                labels.put(column, Role.WIDTH);
            } else if (numbers.stream().anyMatch(token -> token.isPower() && token.value() < 1)
                    && !labels.containsValue(Role.EPS)) {
                labels.put(column, Role.EPS);
            }
        }
        if (labels.values().stream().noneMatch(Role::isSize)) {
            throw block.rows().get(0).refusal("no column gives the sizes; head one N, M, h or dt");
        }
        return labels;
    }

    /** A small whole number that stays the same over several rows, left of all errors, is a degree or the like. */
    private static boolean namesSeries(Grid grid, int column, List<Token> entries) {
        Head head = grid.columns().get(column).head();
        return !entries.isEmpty()
                && !head.words().isEmpty()
                && !head.isUnread()
                && head.label().filter(role -> role != Role.STEP).isEmpty()
                && entries.stream().allMatch(token -> token.form() == Token.Form.INTEGER && token.value() < 10)
                && 2 * entries.stream().map(Token::value).distinct().count()
                        <= grid.values(column).size()
                && IntStream.range(0, column)
                        .allMatch(
                                left -> grid.columns().get(left).head().label().isPresent());
    }

    /** Returns some columns as a grid of their own, with the entries of the labels among them as labels. */
    private Grid part(Grid whole, Map<Integer, Role> labels, int from, int to) {
        List<Integer> kept = IntStream.range(from, to)
                .filter(column -> !labels.containsKey(column))
                .boxed()
                .toList();
        Predicate<Map.Entry<Integer, Role>> counts = label -> label.getKey() < to
                && (label.getKey() >= from || !label.getValue().isSize());
        List<Grid.Row> rows = whole.rows().stream()
                .map(row -> row.values().size() != whole.columns().size()
                        ? row
                        : row.with(
                                row.kind() != Grid.Kind.ERRORS
                                        ? row.labels()
                                        : labels.entrySet().stream()
                                                .filter(counts)
                                                .map(label -> Grid.label(
                                                        row.values().get(label.getKey()), label.getValue(), flatPowers))
                                                .toList(),
                                kept.stream().map(row.values()::get).toList()))
                .toList();
        return new Grid(kept.stream().map(whole.columns()::get).toList(), rows, true);
    }

    /** In plain text, a head of a parameter or a method stands over each column of errors, or over a run of them. */
    private Grid withSharedHeads(Grid grid) {
        List<Columns.Pair> pairs = Columns.of(grid);
        List<Grid.Column> columns = new ArrayList<>(grid.columns());
        List<Head> shared = pairs.isEmpty()
                ? List.of()
                : heads.shared(pairs.size(), block.rows().get(0).tokens().get(0));
        for (int index = 0; index < shared.size(); index++) {
            int error = pairs.get(index).error();
            Head own = columns.get(error).head();
            Head above = shared.get(index);
            List<Token> name = above.name().stream()
                    .filter(word -> own.words().stream().noneMatch(other -> other.line() == word.line()))
                    .toList();
            columns.set(error, new Grid.Column(new Head(above.key(), own.words(), name, true, above.token()), false));
        }
        return new Grid(columns, grid.rows(), true);
    }
}
