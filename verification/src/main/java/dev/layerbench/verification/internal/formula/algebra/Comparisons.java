package dev.layerbench.verification.internal.formula.algebra;

import dev.layerbench.verification.internal.formula.Op;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Builds comparisons. Sides that agree to rounding count as equal, so what they have in common is cancelled first:
 * {@code 1 - p <= 1 - q} compares {@code -p} with {@code -q}, and {@code x <= 1 - tau} compares {@code x - 1}, which keeps its offset,
 * with {@code -tau}.
 */
public record Comparisons(Algebra algebra) {
    /** With this many cells added to both sides, their rounding is a millionth of a cell. */
    private static final double CELLS_IN_SCALE = 1e7;

    /** A formula as the sum of the plain numbers in it, which a choice may switch, and the rest. */
    private record Split(Expr numbers, Expr rest) {}

    Expr of(Op relation, Expr a, Expr b) {
        return of(relation, a, b, split(a), split(b));
    }

    private Expr of(Op relation, Expr a, Expr b, Split left, Split right) {
        if (a.uses(Op.X) != b.uses(Op.X)) {
            Split other = a.uses(Op.X) ? right : left;
            Expr moved = algebra.subtract(a.uses(Op.X) ? a : b, other.numbers);
            return other.rest.is(0)
                    ? algebra.apply(relation, a, b)
                    : a.uses(Op.X)
                            ? algebra.apply(relation, moved, other.rest)
                            : algebra.apply(relation, other.rest, moved);
        }
        if (a.uses(Op.X) || left.numbers.is(0) || right.numbers.is(0) || (left.rest.is(0) && right.rest.is(0))) {
            return algebra.apply(relation, a, b);
        }
        // Numbers that differ by rounding alone are the same.
        Expr differ = algebra.subtract(algebra.constant(1), algebra.apply(Op.EQUAL, left.numbers, right.numbers));
        return algebra.either(differ, algebra.apply(relation, a, b), algebra.apply(relation, left.rest, right.rest));
    }

    private Split split(Expr formula) {
        return formula.<Split>fold((node, done) -> {
            Split whole = new Split(algebra.constant(0), node);
            if (node.operands().isEmpty()) {
                return node.isConstant() ? new Split(node, algebra.constant(0)) : whole;
            }
            Split a = done.apply(node.left());
            Split b = done.apply(node.right());
            BinaryOperator<Split> apply = (one, other) -> new Split(
                    algebra.apply(node.op(), one.numbers, other.numbers),
                    algebra.apply(node.op(), one.rest, other.rest));
            Split first = new Split(node.left(), node.left());
            Split second = new Split(node.right(), node.right());
            return a.numbers.is(0) && b.numbers.is(0)
                    ? whole
                    : switch (node.op()) {
                        case ADD, SUBTRACT, NEGATE -> apply.apply(a, b);
                        case MULTIPLY ->
                            node.left().isConstant()
                                    ? apply.apply(first, b)
                                    : node.right().isConstant() ? apply.apply(a, second) : whole;
                        case DIVIDE -> node.right().isConstant() ? apply.apply(a, second) : whole;
                        case GUARD -> apply.apply(first, b);
                        case MIN, MAX -> {
                            Expr less = of(Op.AT_MOST, node.left(), node.right(), a, b);
                            Split then = node.op() == Op.MIN ? a : b;
                            Split otherwise = node.op() == Op.MIN ? b : a;
                            yield new Split(
                                    algebra.either(less, then.numbers, otherwise.numbers),
                                    algebra.either(less, then.rest, otherwise.rest));
                        }
                        default -> whole;
                    };
        });
    }

    /** Returns a row in which a node is at a number only if it is far nearer to that than to its neighbours, however thin a layer. */
    public static Linear inCells(Algebra algebra, Linear row) {
        Expr scale = algebra.multiply(
                algebra.constant(CELLS_IN_SCALE),
                algebra.apply(Op.MIN, algebra.leaf(Op.CELL, -1), algebra.leaf(Op.CELL, 0)));
        UnaryOperator<Expr> rewritten = formula -> formula.<Expr>fold((node, done) -> {
            boolean compares = node.op() == Op.LESS || node.op() == Op.AT_MOST || node.op() == Op.EQUAL;
            return compares
                            && node.operands().stream()
                                    .map(Expr::op)
                                    .collect(Collectors.toSet())
                                    .equals(Set.of(Op.X, Op.CONSTANT))
                    ? algebra.apply(node.op(), algebra.add(algebra.subtract(node.left(), node.right()), scale), scale)
                    : algebra.rebuild(node, done);
        });
        Map<String, Expr> terms = new TreeMap<>(row.terms());
        terms.replaceAll((unknown, weight) -> rewritten.apply(weight));
        return new Linear(rewritten.apply(row.free()), terms, row.size());
    }
}
