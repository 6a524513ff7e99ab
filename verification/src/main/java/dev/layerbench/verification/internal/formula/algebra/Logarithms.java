package dev.layerbench.verification.internal.formula.algebra;

import dev.layerbench.verification.internal.formula.Op;
import java.util.OptionalDouble;

/** The logarithms of a mesh's formulas, whose factor is its transition constant. */
public final class Logarithms {
    private Logarithms() {}

    private static boolean isLogarithm(Expr node) {
        return node.op() == Op.LOG || node.op() == Op.LOG1P || node.op() == Op.LOG10;
    }

    /** Returns the formula with each logarithm multiplied by a number. */
    public static Expr times(Algebra algebra, Expr formula, double factor) {
        return formula.<Expr>fold((node, done) ->
                algebra.multiply(algebra.constant(isLogarithm(node) ? factor : 1), algebra.rebuild(node, done)));
    }

    /** Returns the size of the numbers that multiply a logarithm, as sigma does in {@code sigma*eps*ln(N)/alpha}. */
    public static OptionalDouble factor(Expr formula) {
        return formula.nodes().stream()
                .filter(node -> node.<Boolean>fold((part, done) -> isLogarithm(part)
                        || (isProduct(part) && (done.apply(part.left()) || done.apply(part.right())))))
                .mapToDouble(product -> Math.abs(product.<Double>fold((part, done) -> part.isConstant()
                        ? part.value()
                        : part.op() == Op.DIVIDE
                                ? done.apply(part.left())
                                : isProduct(part)
                                        ? part.op().apply(done.apply(part.left()), done.apply(part.right()))
                                        : 1)))
                .reduce((smaller, larger) -> larger);
    }

    private static boolean isProduct(Expr node) {
        return node.op() == Op.MULTIPLY || node.op() == Op.DIVIDE || node.op() == Op.NEGATE;
    }
}
