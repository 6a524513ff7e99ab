package dev.layerbench.verification.internal.formula.algebra;

import dev.layerbench.verification.internal.formula.Op;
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

    /** A factor exp(h) is split off only while |h| stays below this, so that neither factor overflows where the whole does not. */
    private static final double MOST_EXPONENT = 50;

    public static Separation of(Algebra algebra, Expr formula) {
        return formula.<Separation>fold((node, done) -> separate(algebra, node, done));
    }

    /** The same, and also takes apart exp, sin and cos of {@code g(x) + h(t)}, for |t| up to a horizon. */
    public static Separation withSums(Algebra algebra, Expr formula, double horizon) {
        return formula.<Separation>fold(
                (node, done) -> (node.op() == Op.EXP || node.op() == Op.SIN || node.op() == Op.COS)
                                && node.uses(Op.T)
                                && node.variesInSpace()
                        ? done.apply(node.left()).inside(algebra, node, horizon)
                        : separate(algebra, node, done));
    }

    /** Returns a function of this argument. */
    private Separation inside(Algebra algebra, Expr call, double horizon) {
        Separation whole = new Separation(Map.of(), call);
        Expr zero = algebra.constant(0);
        Expr g = zero;
        Expr h = zero;
        for (Map.Entry<Expr, Expr> product : products.entrySet()) {
            if (product.getKey().is(1)) {
                g = product.getValue();
            } else {
                h = algebra.add(h, algebra.multiply(product.getKey(), product.getValue()));
            }
        }
        if (!rest.is(0)
                || h.variesInSpace()
                || g.changes()
                || (call.op() == Op.EXP && !(size(h, horizon) <= MOST_EXPONENT))) {
            return whole;
        }
        if (call.op() == Op.EXP) {
            return new Separation(Map.of(algebra.call(Op.EXP, h), algebra.call(Op.EXP, g)), zero);
        }
        Separation first = new Separation(Map.of(algebra.call(Op.COS, h), algebra.call(call.op(), g)), zero);
        Separation second = new Separation(
                Map.of(algebra.call(Op.SIN, h), algebra.call(call.op() == Op.SIN ? Op.COS : Op.SIN, g)), zero);
        return first.combine(algebra, call.op() == Op.SIN ? Op.ADD : Op.SUBTRACT, second);
    }

    /** Returns a bound on a formula of t; infinity or NaN if it knows none. */
    private static double size(Expr formula, double horizon) {
        return formula.<Double>fold((node, done) -> switch (node.op()) {
            case CONSTANT -> Math.abs(node.value());
            case T -> horizon;
            case SIN, COS, TANH -> 1.0;
            case NEGATE, ABS -> done.apply(node.left());
            case ADD, SUBTRACT -> done.apply(node.left()) + done.apply(node.right());
            case MULTIPLY -> done.apply(node.left()) * done.apply(node.right());
            default -> Double.POSITIVE_INFINITY;
        });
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
