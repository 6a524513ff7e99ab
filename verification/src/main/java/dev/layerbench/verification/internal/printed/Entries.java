package dev.layerbench.verification.internal.printed;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** A table's errors and orders, by their parameters and sizes, in the order in which they were printed. */
final class Entries {
    private record Place(Key row, Key size) {
        static Place of(Key key) {
            return new Place(
                    key.uniform() ? Key.UNIFORM : key.only(Role::isParameter),
                    new Key(key.only(Role::isSize).values(), false));
        }
    }

    private final Map<Place, Token> errors = new LinkedHashMap<>();
    private final Map<Place, Token> orders = new LinkedHashMap<>();
    private final Map<Key, Token> sizes = new LinkedHashMap<>();

    void addError(Key key, Token error, Token size) {
        sizes.putIfAbsent(Place.of(key).size, size);
        add(errors, key, error);
    }

    void addOrder(Key key, Token order) {
        add(orders, key, order);
    }

    private static void add(Map<Place, Token> figures, Key key, Token token) {
        Token earlier = token.isNumber() ? figures.putIfAbsent(Place.of(key), token) : null;
        if (earlier != null && (earlier.value() != token.value() || earlier.line() == token.line())) {
            throw token.refusal("line " + earlier.line() + ", cell " + (earlier.column() + 1)
                    + " has the same parameters and sizes; give one table, of one method, at a time");
        }
    }

    boolean isEmpty() {
        return errors.isEmpty();
    }

    /** Returns the sizes, which must refine from each to the next. */
    List<Key> sizes() {
        List<Key> keys = List.copyOf(sizes.keySet());
        for (int index = 0; index < keys.size(); index++) {
            Key size = keys.get(index);
            Key before = keys.get(Math.max(0, index - 1));
            Token head = Objects.requireNonNull(sizes.get(size));
            if (size.values().isEmpty()
                    || !size.values().keySet().equals(before.values().keySet())) {
                throw head.refusal(
                        "this does not give the same sizes as the others, such as N alone, or N with M or dt");
            }
            if (size.get(Role.CELLS) < before.get(Role.CELLS)
                    || size.get(Role.STEPS) < before.get(Role.STEPS)
                    || size.get(Role.STEP) > before.get(Role.STEP)) {
                throw head.refusal("the sizes must increase");
            }
            if (size.get(Role.CELLS) == before.get(Role.CELLS) + 1) {
                throw head.refusal("this is one more than the size before it; if it is a power, write it as 2^6");
            }
        }
        return keys;
    }

    List<Key> rows() {
        return Stream.concat(errors.keySet().stream(), orders.keySet().stream())
                .map(Place::row)
                .distinct()
                .toList();
    }

    List<Figure> errors(Key row) {
        return figures(errors, row);
    }

    List<Figure> orders(Key row) {
        return figures(orders, row);
    }

    private List<Figure> figures(Map<Place, Token> from, Key row) {
        return sizes.keySet().stream()
                .map(size -> from.get(new Place(row, size)))
                .map(token -> token == null ? Figure.NONE : token.figure())
                .toList();
    }
}
