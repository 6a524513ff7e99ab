package dev.layerbench.verification.internal.formula;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A formula as a sum of products {@code h(t) g(x)}, plus a rest that does not separate.
 *
 * @param products each space factor, by its time factor
 */
public record Separation(Map<Expr, Expr> products, Expr rest) {
    /** Past this many products, sampling them all costs more than evaluating the formula. */
    private static final int MOST_PRODUCTS = 12;

    public static Separation of(Algebra algebra, Expr formula) {
        return formula.<Separation>fold((node, done) -> separate(algebra, node, done));
    }

    /** Puts the formula together again, with {@code inTime} applied to each part that may depend on time. */
    public Expr sum(Algebra algebra, UnaryOperator<Expr> inTime) {
        Expr sum = inTime.apply(rest);
        // A term without a time factor goes first: every later one is then a single multiply-add.
        List<Map.Entry<Expr, Expr>> terms = new ArrayList<>(products.entrySet());
        terms.sort(Comparator.comparing(term -> !term.getKey().is(1)));
        for (Map.Entry<Expr, Expr> term : terms) {
            sum = algebra.add(sum, algebra.multiply(inTime.apply(term.getKey()), term.getValue()));
        }
        return sum;
    }

    private static Separation separate(Algebra algebra, Expr node, Function<Expr, Separation> done) {
        Expr zero = algebra.constant(0);
        Expr one = algebra.constant(1);
        if (!node.uses(Op.T)) {
            return new Separation(Map.of(one, node), zero);
        }
        boolean timeOnly = !node.variesInSpace();
        Separation whole = timeOnly ? new Separation(Map.of(node, one), zero) : new Separation(Map.of(), node);
        if (node.op() == Op.T) {
            return whole;
        }
        Separation a = done.apply(node.left());
        Separation b = done.apply(node.right());
        boolean pure = a.rest.is(0) && b.rest.is(0);
        Separation parts = switch (node.op()) {
            case ADD, SUBTRACT -> timeOnly ? whole : a.combine(algebra, node.op(), b);
            case NEGATE -> new Separation(Map.of(), zero).combine(algebra, Op.SUBTRACT, a);
            case MULTIPLY -> pure ? a.cross(algebra, Op.MULTIPLY, b) : whole;
            case DIVIDE -> pure && b.products.size() == 1 ? a.cross(algebra, Op.DIVIDE, b) : whole;
            case GUARD -> node.left().uses(Op.T) ? whole : b.guarded(algebra, node.left());
            default -> whole;
        };
        return parts.products.size() > MOST_PRODUCTS ? whole : parts;
    }

    private Separation guarded(Algebra algebra, Expr condition) {
        Map<Expr, Expr> guarded = new LinkedHashMap<>();
        products.forEach((time, space) -> guarded.put(time, algebra.apply(Op.GUARD, condition, space)));
        return new Separation(guarded, algebra.apply(Op.GUARD, condition, rest));
    }

    private Separation combine(Algebra algebra, Op op, Separation other) {
        Map<Expr, Expr> merged = new LinkedHashMap<>(products);
        other.products.forEach((time, space) ->
                merged.put(time, algebra.apply(op, merged.getOrDefault(time, algebra.constant(0)), space)));
        return new Separation(merged, algebra.apply(op, rest, other.rest));
    }

    private Separation cross(Algebra algebra, Op op, Separation other) {
        Map<Expr, Expr> crossed = new LinkedHashMap<>();
        products.forEach((time, space) -> other.products.forEach((otherTime, otherSpace) ->
                crossed.merge(algebra.apply(op, time, otherTime), algebra.apply(op, space, otherSpace), algebra::add)));
        return new Separation(crossed, rest);
    }
}
