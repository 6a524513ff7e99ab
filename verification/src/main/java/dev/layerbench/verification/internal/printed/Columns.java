package dev.layerbench.verification.internal.printed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives a grid's columns their roles: by their heads, by how their numbers are written, and by whether orders follow from errors. */
final class Columns {
    static final int NONE = -1;

    /** Looser than any table's digits, and close enough to tell one column from another. */
    private static final double NEAR = 0.06;

    /** A column of errors, and that of its orders or {@link #NONE}. */
    record Pair(int error, int order) {}

    private final Grid grid;
    private final List<Integer> errors = new ArrayList<>();
    private final List<Integer> orders = new ArrayList<>();

    private Columns(Grid grid) {
        this.grid = grid;
    }

    static List<Pair> of(Grid grid) {
        Columns columns = new Columns(grid);
        IntStream.range(0, grid.columns().size()).forEach(columns::classify);
        return columns.pairs();
    }

    private Head head(int column) {
        return grid.columns().get(column).head();
    }

    private void classify(int column) {
        Head head = head(column);
        List<Token> numbers = grid.numbers(column);
        boolean small = 2 * numbers.stream().filter(Token::isSmall).count() > numbers.size();
        if (head.isUnread()
                && !(head.keyed() && !grid.sizesDown() && head.words().isEmpty())) {
            return;
        }
        // A lone letter such as p may head an error as well.
        boolean namedOrder = (head.says(Role.ORDER) || head.sharesWord(Role.ORDER))
                && !(head.keyed() && small)
                && !(small && head.says(Role.ERROR) && numbers.get(0).form() == Token.Form.SCIENTIFIC);
        if (grid.columns().get(column).beside() || namedOrder) {
            orders.add(column);
        } else if (head.keyed()
                || head.says(Role.ERROR)
                || grid.values(column).stream().anyMatch(token -> !token.isNumber() && !token.isGap())) {
            errors.add(column);
        } else if (numbers.stream().anyMatch(Token::isMeasure)) {
            classifyByValues(column, numbers, small);
        }
    }

    private void classifyByValues(int column, List<Token> numbers, boolean small) {
        boolean follows =
                errors.stream().anyMatch(error -> 2 * matches(error, column) >= Math.max(1, numbers.size() - 1));
        List<Token> before = errors.isEmpty() ? List.of() : grid.numbers(errors.get(errors.size() - 1));
        boolean alike = before.isEmpty()
                || before.get(before.size() - 1).form()
                        == numbers.get(numbers.size() - 1).form();
        boolean named = !head(column).words().isEmpty();
        if (follows && !(small && alike)) {
            orders.add(column);
        } else if (errors.isEmpty()
                || (small && (alike || numbers.get(0).form() == Token.Form.SCIENTIFIC))
                || (named && alike && numbers.get(0).isLike(before.isEmpty() ? numbers.get(0) : before.get(0)))) {
            errors.add(column);
        } else if (!named && orders.size() < errors.size()) {
            orders.add(column);
        }
    }

    /** Where the sizes run down, returns how many entries of one column are the orders of another's. */
    private int matches(int error, int order) {
        List<Grid.Row> rows = grid.rows().stream()
                .filter(row -> grid.sizesDown() && row.kind() == Grid.Kind.ERRORS)
                .toList();
        Function<Grid.Row, Key> size = row -> row.labels().stream()
                .filter(token -> token.isNamed() && token.role().isSize())
                .map(token -> Key.of(token, token.role()))
                .reduce(Key.EMPTY, Key::with);
        return IntStream.of(0, 1)
                .map(shift -> (int) IntStream.range(1, rows.size())
                        .filter(row -> follows(
                                rows.get(row - shift).values().get(order),
                                rows.get(row - 1).values().get(error),
                                rows.get(row).values().get(error),
                                size.apply(rows.get(row - 1)),
                                size.apply(rows.get(row))))
                        .count())
                .max()
                .orElseThrow();
    }

    /** Returns true if a number is about the order, or the slope, between two errors. */
    static boolean follows(Token order, Token coarse, Token fine, Key coarseSize, Key fineSize) {
        double ratio = Stream.of(Role.CELLS, Role.WIDTH, Role.STEPS, Role.STEP)
                .mapToDouble(size -> Math.abs(Math.log(fineSize.get(size) / coarseSize.get(size))))
                .filter(change -> change > 0)
                .findFirst()
                .orElse(Double.NaN);
        double fall = Math.abs(Math.log(coarse.value() / fine.value()));
        double digits = coarse.figure().unit() / coarse.value() + fine.figure().unit() / fine.value();
        return Math.abs(Math.abs(order.value()) - fall / ratio) <= NEAR + digits / 2 / ratio;
    }

    /** An order belongs to the error just before it, if every one does; otherwise to the errors that give it, or else in turn. */
    private List<Pair> pairs() {
        Map<Integer, Integer> ofError = new HashMap<>();
        IntUnaryOperator before = order -> errors.stream()
                .filter(error -> error < order)
                .reduce((left, right) -> right)
                .orElse(NONE);
        boolean inTurn = orders.stream()
                        .mapToInt(before::applyAsInt)
                        .filter(error -> error != NONE)
                        .distinct()
                        .count()
                == orders.size();
        for (int order : orders) {
            List<Integer> free = errors.stream()
                    .filter(error -> !ofError.containsKey(error))
                    .filter(error -> grid.sizesDown()
                            || head(error).key().equals(head(order).key()))
                    .toList();
            int chosen = free.stream()
                    .max(Comparator.comparingInt(error -> matches(error, order)))
                    .orElse(NONE);
            int nearest = before.applyAsInt(order);
            // A lone order after several errors may be that of any of them.
            boolean sure = inTurn
                    && (orders.size() == errors.size()
                            || chosen == NONE
                            || matches(chosen, order) <= matches(nearest, order));
            ofError.put(sure ? nearest : chosen, order);
        }
        return errors.stream()
                .map(error -> new Pair(error, ofError.getOrDefault(error, NONE)))
                .toList();
    }
}
