package dev.layerbench.verification.internal.printed;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;

/** What a head or a label says of an entry. A {@code uniform} one is the largest over the parameters. */
record Key(Map<Role, Double> values, boolean uniform) {
    static final Key EMPTY = new Key(Map.of(), false);
    static final Key UNIFORM = new Key(Map.of(), true);

    /** Reads a token as the value of {@code name}, unless it has a name of its own. */
    static Key of(Token token, Role name) {
        Role role = token.isNamed() ? token.role() : name;
        if (role.isParameter()) {
            if (!(token.value() >= 0 && Double.isFinite(token.value()))
                    || token.form() == Token.Form.PAIR
                    || token.bracketed()) {
                throw token.refusal("this is no value of " + (role == Role.MU ? "mu" : "eps"));
            }
            return one(role.plain(), role.plain(token.value()));
        }
        if (role == Role.WIDTH) {
            return one(role, width(token));
        }
        if (role == Role.STEP && token.figure().value() <= 1) {
            return one(role, token.value());
        }
        if (token.form() == Token.Form.PAIR || token.form() == Token.Form.QUOTIENT) {
            return one(Role.CELLS, whole(token, token.figure().value(), 2))
                    .with(
                            token.second() <= 1
                                    ? one(Role.STEP, token.second())
                                    : one(Role.STEPS, whole(token, token.second(), 2)));
        }
        return one(role, role == Role.STEP ? token.value() : whole(token, token.value(), 1));
    }

    /** A width such as 0.0313 is 1/32, rounded. */
    private static double width(Token token) {
        double width = token.value();
        if (!(width > 0 && Double.isFinite(1 / width + width))) {
            throw token.refusal("this is no width of a cell");
        }
        double near = 1 / Math.rint(1 / width);
        double unit = token.isPower() || token.form() == Token.Form.QUOTIENT
                ? 0
                : token.figure().unit();
        return unit < width / 50 && Math.abs(near - width) <= 0.51 * unit ? near : width;
    }

    private static double whole(Token token, double value, int least) {
        if (value != Math.rint(value) || value < least || value > Integer.MAX_VALUE) {
            throw token.refusal("a number of cells or of steps must be whole, as in N=32, 32/10 or (32, 0.1)");
        }
        return value;
    }

    static Key one(Role role, double value) {
        return new Key(Map.of(role, value), false);
    }

    Key with(Key other) {
        Map<Role, Double> both = new HashMap<>(values);
        both.putAll(other.values);
        return new Key(both, uniform || other.uniform);
    }

    Key only(Predicate<Role> kept) {
        Map<Role, Double> part = new HashMap<>(values);
        part.keySet().removeIf(kept.negate());
        return new Key(part, uniform);
    }

    boolean has(Role role) {
        return values.containsKey(role);
    }

    double get(Role role) {
        return values.getOrDefault(role, Double.NaN);
    }
}
