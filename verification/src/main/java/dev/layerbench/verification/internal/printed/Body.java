package dev.layerbench.verification.internal.printed;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a grid's rows from the top, and gives each error and order to its series, with what its head and its labels name. */
final class Body {
    /** Where a row's error in one column went. */
    private record Target(Entries series, Key key) {}

    /** Each section's series. A line of text that names something starts a section. */
    final List<Entries> parts = new ArrayList<>();

    final List<Integer> passedOver = new ArrayList<>();

    private final Grid grid;
    private final List<Columns.Pair> pairs;
    private final boolean columnsRepeat;
    private final Key context;
    private final List<Line> captions;
    private final Map<Entries.Id, Entries> current = new HashMap<>();
    private final Map<Integer, String> names = new TreeMap<>();
    private final Set<String> stacked;
    private final boolean labelled;
    private String section;

    /** The labels so far: one that spans rows is printed once. */
    private Key labels = Key.EMPTY;

    private boolean labelWaits;
    private boolean skipping;
    private boolean inOrders;

    /** The last rows of errors, until they have their orders. */
    private final List<List<Target>> awaiting = new ArrayList<>();

    private List<Target> latest = List.of();

    /** {@code context} holds the parameters that tell this block from others. */
    Body(Grid grid, List<Line> captions, Key context) {
        this.grid = grid;
        this.captions = new ArrayList<>(captions);
        this.context = context;
        section = captions.isEmpty() ? "" : title(captions.get(captions.size() - 1));
        pairs = Columns.of(grid);
        columnsRepeat = pairs.stream().map(pair -> head(pair).key()).distinct().count() < pairs.size();
        labelled = grid.rows().stream()
                .anyMatch(row -> hasParameter(row) && (row.kind() != Grid.Kind.TEXT || Block.isLabel(row.line())));
        stacked = stackedNames();
        for (int index = 0; index < grid.rows().size(); index++) {
            Grid.Row row = grid.rows().get(index);
            switch (row.kind()) {
                case TEXT -> readText(row);
                case UNREAD -> passOver(row);
                case ORDERS ->
                    readOrders(row, (int) grid.rows().stream()
                            .skip(index)
                            .takeWhile(next -> next.kind() == Grid.Kind.ORDERS)
                            .count());
                default -> readErrors(row);
            }
        }
    }

    private Head head(Columns.Pair pair) {
        return grid.columns().get(pair.error()).head();
    }

    private static boolean hasParameter(Grid.Row row) {
        return row.labels().stream()
                .anyMatch(token -> token.isNamed() && token.role().isParameter());
    }

    private static String title(Line line) {
        return line.isProse()
                ? ""
                : words(line.tokens().stream().filter(token -> token.role().isPlainWord()));
    }

    private static String words(Stream<Token> tokens) {
        return tokens.filter(Token::isWord).map(Token::text).collect(Collectors.joining(" "));
    }

    /** Returns the words after a row's last number, which name it among the rows of one parameter. */
    private static String innerName(Grid.Row row) {
        int last = IntStream.range(0, row.labels().size())
                .filter(index -> row.labels().get(index).isNamed())
                .max()
                .orElse(-1);
        return words(row.labels().stream().skip(last + 1L));
    }

    /** Returns the names that every value of the parameters has a row of. Another row is that of the largest errors, or is passed over. */
    private Set<String> stackedNames() {
        List<Set<String>> groups = new ArrayList<>();
        Key seen = Key.EMPTY;
        for (Grid.Row row : grid.rows()) {
            Key next = row.kind() == Grid.Kind.ERRORS || Block.isLabel(row.line()) ? seen.with(key(row)) : seen;
            if (!next.equals(seen) || (groups.isEmpty() && row.kind() == Grid.Kind.ERRORS)) {
                groups.add(new LinkedHashSet<>());
            }
            if (row.kind() == Grid.Kind.ERRORS) {
                groups.get(groups.size() - 1).add(innerName(row));
            }
            seen = next;
        }
        groups.removeIf(Set::isEmpty);
        Set<String> everywhere = new HashSet<>(groups.isEmpty() ? Set.of() : groups.get(0));
        groups.forEach(everywhere::retainAll);
        // With one value, only a name on its first row shows that the rows are of several kinds.
        boolean plain = groups.size() == 1
                && labelled
                && groups.get(0).iterator().next().matches("(?i)|e|err(or)?s?");
        return grid.sizesDown() || plain || everywhere.size() < (labelled ? 2 : 1) ? Set.of() : everywhere;
    }

    private static Key key(Grid.Row row) {
        return row.labels().stream()
                .filter(Token::isNamed)
                .map(token -> Key.of(token, token.role()))
                .reduce(Key.EMPTY, Key::with);
    }

    private void passOver(Grid.Row row) {
        passedOver.add(row.line().number());
        skipping = true;
    }

    /** A label may stand on a line of its own, above the rows that it spans. */
    private void readText(Grid.Row row) {
        Line line = row.line();
        if (line.has(token -> token.form() == Token.Form.UNREADABLE) && line.hasMeasures()) {
            row.requireReadable(List.of());
        }
        if (Block.isLabel(line)) {
            labels = labels.with(key(row).only(Role::isParameter));
            labelWaits = !line.has(Token::isGap);
            skipping = !labelWaits;
        }
        if (!title(line).isEmpty() || line.isProse() || line.has(token -> token.isWord(Role.ORDER))) {
            section = title(line);
            inOrders = line.announcesOrders();
            captions.add(line);
            current.clear();
        }
    }

    /** Returns a row's name. Words before its numbers span the rows below, like any label. */
    private String name(Grid.Row row) {
        List<Token> spanning = row.labels().stream()
                .takeWhile(token -> grid.sizesDown() || !token.isNamed())
                .toList();
        if (grid.sizesDown()) {
            IntStream.range(0, spanning.size())
                    .filter(index -> spanning.get(index).isWord(Role.OTHER))
                    .forEach(index -> names.put(index, spanning.get(index).text()));
        } else if (spanning.size() < row.labels().size()
                && spanning.stream()
                        .anyMatch(
                                token -> token.isWord() && !token.role().isParameter() && token.role() != Role.ORDER)) {
            names.put(0, words(spanning.stream()));
        }
        return Stream.concat(names.values().stream(), Stream.of(innerName(row)).filter(stacked::contains))
                .collect(Collectors.joining(" "));
    }

    private void readErrors(Grid.Row row) {
        boolean numbered = row.labels().stream().anyMatch(Token::isNamed);
        boolean inStack = stacked.contains(innerName(row)) || innerName(row).isEmpty();
        boolean uniform = !grid.sizesDown()
                && (labelled
                        ? !numbered && !labelWaits && !inStack
                        : context.values().isEmpty());
        if (inOrders) {
            readOrders(row, 1);
            return;
        }
        // The largest errors of each of several blocks have no one place.
        boolean known = row.isLabelled(Role.ERROR) && context.values().isEmpty();
        if (uniform && labelled && !known) {
            passOver(row);
            return;
        }
        if (grid.sizesDown()
                && row.labels().stream()
                        .noneMatch(token -> token.isNamed() && token.role().isSize())) {
            if (pairs.stream().noneMatch(pair -> row.values().get(pair.error()).isNumber())) {
                return;
            }
            throw row.line()
                    .refusal(
                            "this row has no label, or lacks a number; give its N, and mark a missing error with a dash");
        }
        labels = labels.with(key(row));
        String name = name(row);
        latest = new ArrayList<>();
        for (Columns.Pair pair : pairs) {
            Token error = row.values().get(pair.error());
            Token order =
                    pair.order() == Columns.NONE ? row.gap() : row.values().get(pair.order());
            row.requireReadable(List.of(error, order));
            Key key =
                    context.with(uniform ? Key.UNIFORM : labels).with(head(pair).key());
            Entries series = free(uniform && labelled ? uniformName(row, pair) : seriesName(name, pair), key);
            series.addError(
                    key,
                    error,
                    row.labels().stream()
                            .filter(Token::isSize)
                            .findFirst()
                            .orElse(head(pair).token()));
            series.addOrder(key, order);
            latest.add(new Target(series, key));
        }
        if (pairs.stream()
                .noneMatch(pair -> pair.order() != Columns.NONE
                        && row.values().get(pair.order()).isNumber())) {
            awaiting.add(latest);
        }
        labelWaits = false;
        skipping = false;
    }

    private String seriesName(String ofRow, Columns.Pair pair) {
        return (ofRow + " " + (columnsRepeat ? head(pair).title() : "")).strip();
    }

    /** The largest errors of stacked rows follow in the same order. */
    private String uniformName(Grid.Row row, Columns.Pair pair) {
        String outer = String.join(" ", names.values());
        return Stream.concat(
                        stacked.stream().filter(innerName(row)::contains).map(inner -> (outer + " " + inner).strip()),
                        Stream.of(outer))
                .map(name -> seriesName(name, pair))
                .filter(name -> current.containsKey(new Entries.Id(name, 0)))
                .findFirst()
                .or(() -> parts.stream()
                        .filter(part -> part.isFree(Key.UNIFORM.with(head(pair).key())))
                        .map(part -> part.id.name())
                        .findFirst())
                .orElse(outer);
    }

    /** Returns the first series of a name that has no number in a place yet. */
    private Entries free(String name, Key key) {
        for (int rank = 0; ; rank++) {
            Entries series = ranked(new Entries.Id(name, rank));
            if (series.isFree(key)) {
                return series;
            }
        }
    }

    private Entries ranked(Entries.Id id) {
        if (parts.size() > TableFile.MAX_ROWS) {
            throw new IllegalArgumentException("it has more than " + TableFile.MAX_ROWS + " series or sections");
        }
        return current.computeIfAbsent(id, absent -> {
            parts.add(new Entries(id, section, captions));
            return parts.get(parts.size() - 1);
        });
    }

    /** {@code run} is how many rows of orders follow each other from this one on: as many rows of errors take them in turn. */
    private void readOrders(Grid.Row row, int run) {
        boolean numbered = hasParameter(row);
        if ((skipping && !numbered)
                || (!grid.sizesDown()
                        && pairs.size() > 2
                        && row.values().stream().filter(Token::isNumber).count() == 1
                        && row.isLabelled(Role.ORDER)
                        && row.values().size() == 1)) {
            passOver(row);
            return;
        }
        labels = labels.with(key(row));
        List<Target> targets;
        boolean repeatsLabel = numbered
                && !awaiting.isEmpty()
                && latest.stream().allMatch(target -> target.key.with(key(row)).equals(target.key));
        if (numbered && !repeatsLabel) {
            targets = pairs.stream()
                    .map(pair -> new Target(
                            ranked(new Entries.Id(seriesName(name(row), pair), 0)),
                            context.with(labels).with(head(pair).key())))
                    .toList();
        } else if (!awaiting.isEmpty()) {
            int from = Math.max(0, awaiting.size() - run);
            targets = awaiting.remove(from);
            awaiting.subList(0, from).clear();
        } else if (row.isLabelled(Role.ORDER) && !grid.sizesDown()) {
            // Orders that follow no row of their own are those of the largest errors.
            targets = latest.stream()
                    .map(target -> new Target(target.series, target.key.with(Key.UNIFORM)))
                    .toList();
        } else {
            throw row.line().refusal("these look like orders, but no row of errors above them lacks any");
        }
        List<Token> orders = placed(row, targets);
        row.requireReadable(orders);
        for (int column = 0; column < targets.size(); column++) {
            targets.get(column).series.addOrder(targets.get(column).key, orders.get(column));
        }
    }

    /** Returns one order, or a gap, for each column of errors. In plain text, each series' last column may lack its own. */
    private List<Token> placed(Grid.Row row, List<Target> targets) {
        List<Token> values = row.values();
        if (values.size() == grid.columns().size()
                && (row.line().gridded() || row.kind() == Grid.Kind.ERRORS)
                && (values.size() != pairs.size() - 1)) {
            return pairs.stream()
                    .map(pair -> IntStream.of(pair.error(), pair.order(), pair.error() + 1)
                            .filter(column -> column == pair.error()
                                    || (column != Columns.NONE
                                            && column < values.size()
                                            && pairs.stream().noneMatch(other -> other.error() == column)))
                            .mapToObj(values::get)
                            .filter(token -> !token.isGap())
                            .findFirst()
                            .orElse(row.gap()))
                    .toList();
        }
        long series = targets.stream().map(Target::series).distinct().count();
        boolean lacksLast = !grid.sizesDown() && values.size() == targets.size() - series;
        if (values.size() != targets.size() && !lacksLast) {
            throw row.line()
                    .refusal("this row has " + values.size() + " orders under " + targets.size()
                            + " heads, so their columns are not certain; mark each missing one with a dash");
        }
        Iterator<Token> next = values.iterator();
        return IntStream.range(0, targets.size())
                .mapToObj(column -> lacksLast
                                && targets.stream()
                                        .skip(column + 1L)
                                        .noneMatch(later -> later.series.equals(targets.get(column).series))
                        ? row.gap()
                        : next.next())
                .toList();
    }
}
