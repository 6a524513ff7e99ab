package dev.layerbench.verification.internal.printed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** One series' errors and orders, by their parameters and sizes. */
final class Entries {
    private record Place(Key row, Key size) {
        static Place of(Key key) {
            Key size = key.only(role -> role.isSize() && !(role == Role.WIDTH && key.has(Role.CELLS)));
            return new Place(key.uniform() ? Key.UNIFORM : key.only(Role::isParameter), new Key(size.values(), false));
        }
    }

    /**
     * What tells a series from the others of its table.
     *
     * @param name the words of its rows and columns
     * @param rank how many series of that name stand before it
     */
    record Id(String name, int rank) {}

    final Id id;

    /** The text over its rows, which may name it too. */
    final List<Line> captions;

    final String section;

    private final Map<Place, Token> errors = new LinkedHashMap<>();
    private final Map<Place, Token> orders = new LinkedHashMap<>();
    private final Map<Key, Token> sizes = new LinkedHashMap<>();

    Entries(Id id, String section, List<Line> captions) {
        this.id = id;
        this.section = section;
        this.captions = new ArrayList<>(captions);
    }

    boolean isFree(Key key) {
        return !errors.containsKey(Place.of(key));
    }

    void addError(Key key, Token error, Token size) {
        if (error.value() < 0) {
            throw error.refusal("an error cannot be negative");
        }
        sizes.putIfAbsent(Place.of(key).size, size);
        errors.put(Place.of(key), error);
    }

    void addOrder(Key key, Token order) {
        Token earlier = order.isNumber() ? orders.putIfAbsent(Place.of(key), order) : null;
        if (earlier != null && earlier.value() != order.value()) {
            throw order.refusal(
                    "line " + earlier.line() + ", cell " + (earlier.column() + 1) + " is the order of the same errors");
        }
    }

    /** Returns true if another part of the table has another number in one of this one's places. */
    boolean collides(Entries other) {
        return other.errors.entrySet().stream().anyMatch(entry -> {
            Token own = errors.get(entry.getKey());
            return own != null
                    && own.isNumber()
                    && entry.getValue().isNumber()
                    && own.value() != entry.getValue().value();
        });
    }

    void addAll(Entries other) {
        other.errors.forEach(
                (place, error) -> errors.merge(place, error, (own, again) -> own.isNumber() ? own : again));
        other.orders.forEach(orders::putIfAbsent);
        other.sizes.forEach(sizes::putIfAbsent);
        other.captions.stream().filter(line -> !captions.contains(line)).forEach(captions::add);
    }

    /** Refuses a series without a name of its own that has only some of the first one's places: a label is then wrong or missing. */
    void requireCovers(Entries first) {
        Optional<Map.Entry<Place, Token>> own = errors.entrySet().stream()
                .filter(entry -> entry.getValue().isNumber()
                        && !entry.getValue()
                                .figure()
                                .equals(first.errors
                                        .getOrDefault(entry.getKey(), entry.getValue())
                                        .figure()))
                .findFirst();
        if (own.isPresent()
                && first.errors.keySet().stream()
                        .anyMatch(place -> !place.row.uniform() && !errors.containsKey(place))) {
            Token earlier =
                    first.errors.getOrDefault(own.get().getKey(), own.get().getValue());
            throw own.get()
                    .getValue()
                    .refusal(
                            "line " + earlier.line() + ", cell " + (earlier.column() + 1)
                                    + " has the same parameters and sizes; if this is another method or norm, name it, and otherwise give its own label");
        }
    }

    boolean isEmpty() {
        return errors.values().stream().noneMatch(Token::isNumber);
    }

    /** Returns the sizes from coarse to fine. */
    List<Key> sizes() {
        List<Key> keys = sizes.keySet().stream()
                .sorted(Comparator.comparingDouble((Key size) -> size.get(Role.CELLS))
                        .thenComparingDouble(size -> -size.get(Role.WIDTH))
                        .thenComparingDouble(size -> size.get(Role.STEPS))
                        .thenComparingDouble(size -> -size.get(Role.STEP)))
                .toList();
        for (int index = 0; index < keys.size(); index++) {
            Key size = keys.get(index);
            Key before = keys.get(Math.max(0, index - 1));
            if (size.values().isEmpty()
                    || !size.values().keySet().equals(before.values().keySet())) {
                throw head(size)
                        .refusal("this does not give the same sizes as the others, such as N alone, or N with M or dt");
            }
            if (size.get(Role.STEPS) < before.get(Role.STEPS) || size.get(Role.STEP) > before.get(Role.STEP)) {
                throw head(size).refusal("the sizes must increase together");
            }
        }
        return keys;
    }

    Token head(Key size) {
        return Objects.requireNonNull(sizes.get(size));
    }

    List<Key> rows() {
        return Stream.concat(errors.entrySet().stream(), orders.entrySet().stream())
                .filter(entry -> entry.getValue().isNumber())
                .map(entry -> entry.getKey().row)
                .distinct()
                .toList();
    }

    List<Figure> errors(Key row, List<Key> columns) {
        return figures(errors, row, columns);
    }

    List<Figure> orders(Key row, List<Key> columns) {
        return figures(orders, row, columns);
    }

    private static List<Figure> figures(Map<Place, Token> from, Key row, List<Key> columns) {
        return columns.stream()
                .map(size -> from.get(new Place(row, size)))
                .map(token -> token == null ? Figure.NONE : token.figure())
                .toList();
    }
}
