package dev.layerbench.verification.internal.formula.algebra;

import dev.layerbench.verification.internal.formula.Op;
import java.util.function.Function;

/**
 * Rewrites {@code x} and {@code y} as anchor and offset. Each sum that is a polynomial in them becomes its value at the anchor
 * plus its increment, so {@code 0.5 - x} and {@code 1 - x^2} keep an offset far below the spacing of doubles.
 */
public final class Anchoring {
    private final Algebra algebra;

    /** A node rewritten and, if it is a polynomial, split. */
    private record Form(Expr value, Expr atAnchor, Expr increment, boolean polynomial) {}

    public Anchoring(Algebra algebra) {
        this.algebra = algebra;
    }

    public Expr of(Expr formula) {
        return formula.<Form>fold(this::rewrite).value();
    }

    private Form rewrite(Expr node, Function<Expr, Form> done) {
        if (!usesCoordinate(node)) {
            return new Form(node, node, algebra.constant(0), !node.changes());
        }
        if (node.op() == Op.Y) {
            return sum(algebra.leaf(Op.Y_ANCHOR), algebra.leaf(Op.Y_OFFSET));
        }
        if (node.op() == Op.X) {
            return sum(algebra.leaf(Op.ANCHOR, (int) node.value()), algebra.leaf(Op.OFFSET, (int) node.value()));
        }
        Op op = node.op();
        boolean isSum = op == Op.ADD || op == Op.SUBTRACT;
        // A cell beside x is as small as its offset, and belongs with that.

        Function<Expr, Form> operand = part -> isSum && part.uses(Op.CELL) && !part.uses(Op.X) && !part.changes()
                ? new Form(part, algebra.constant(0), part, true)
                : done.apply(part);
        Form a = operand.apply(node.left());
        Form b = operand.apply(node.right());
        Expr plain = algebra.apply(op, a.value, b.value);
        Form opaque = new Form(plain, plain, plain, false);
        if (!a.polynomial || !b.polynomial) {
            return opaque;
        }
        Expr atAnchor = algebra.apply(op, a.atAnchor, b.atAnchor);
        return switch (op) {
            case ADD, SUBTRACT -> sum(atAnchor, algebra.apply(op, a.increment, b.increment));
            case MOVED -> moved(a, b.value);
            case NEGATE -> new Form(plain, atAnchor, algebra.negate(a.increment), true);
            case MULTIPLY ->
                new Form(
                        plain,
                        atAnchor,
                        algebra.add(algebra.multiply(a.atAnchor, b.increment), algebra.multiply(a.increment, b.value)),
                        true);
            case DIVIDE ->
                usesCoordinate(node.right())
                        ? opaque
                        : new Form(plain, atAnchor, algebra.divide(a.increment, b.value), true);
            default -> opaque;
        };
    }

    /** Knuth's two-sum finds what the anchor's sum with the shift rounds away. */
    private Form moved(Form point, Expr shift) {
        Expr anchor = algebra.add(point.atAnchor, shift);
        Expr seen = algebra.subtract(anchor, point.atAnchor);
        Expr lost = algebra.add(
                algebra.subtract(point.atAnchor, algebra.subtract(anchor, seen)), algebra.subtract(shift, seen));
        return sum(anchor, algebra.add(lost, point.increment));
    }

    private Form sum(Expr atAnchor, Expr increment) {
        return new Form(algebra.add(atAnchor, increment), atAnchor, increment, true);
    }

    private static boolean usesCoordinate(Expr node) {
        return node.uses(Op.X) || node.uses(Op.Y);
    }
}
