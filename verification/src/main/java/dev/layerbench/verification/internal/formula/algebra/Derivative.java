package dev.layerbench.verification.internal.formula.algebra;

import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;

/** Exact differentiation. */
public final class Derivative {
    private final Algebra algebra;

    public Derivative(Algebra algebra) {
        this.algebra = algebra;
    }

    /** Differentiates with respect to {@link Op#X}, {@link Op#Y} or {@link Op#T}. */
    public Expr of(Expr formula, Op variable) {
        return by(formula, algebra.leaf(variable));
    }

    /** Differentiates with respect to one leaf. */
    public Expr by(Expr formula, Expr leaf) {
        return formula.<Expr>fold((node, done) -> {
            if (node.operands().isEmpty() || !node.uses(leaf.op())) {
                return algebra.constant(node.equals(leaf) ? 1 : 0);
            }
            Expr left = done.apply(node.left());
            return node.op().arity() == 1
                    ? algebra.multiply(outer(node), left)
                    : binary(node, left, done.apply(node.right()));
        });
    }

    private Expr binary(Expr node, Expr da, Expr db) {
        Expr a = node.left();
        Expr b = node.right();
        return switch (node.op()) {
            case ADD, SUBTRACT -> algebra.apply(node.op(), da, db);
            case MULTIPLY -> algebra.add(algebra.multiply(da, b), algebra.multiply(a, db));
            // This form never squares the denominator, which could overflow.
            case DIVIDE -> algebra.divide(algebra.subtract(da, algebra.multiply(node, db)), b);
            case MOVED -> algebra.add(da, db);
            case GUARD -> algebra.apply(Op.GUARD, a, db);
            case LESS, AT_MOST, EQUAL -> algebra.constant(0);
            case POW -> {
                Expr lowered = algebra.multiply(b, algebra.power(a, algebra.subtract(b, algebra.constant(1))));
                Expr raised = algebra.multiply(node, algebra.call(Op.LOG, a));
                yield algebra.add(algebra.multiply(lowered, da), algebra.multiply(raised, db));
            }
            default -> {
                Expr lead = node.op() == Op.MAX ? algebra.subtract(a, b) : algebra.subtract(b, a);
                Expr takesA = algebra.multiply(algebra.constant(0.5), onePlus(algebra.call(Op.SIGN, lead)));
                yield algebra.add(algebra.multiply(takesA, da), algebra.multiply(onePlus(algebra.negate(takesA)), db));
            }
        };
    }

    /** Returns the derivative of a function of one argument, at that argument. */
    private Expr outer(Expr node) {
        Expr a = node.left();
        return switch (node.op()) {
            case NEGATE -> algebra.constant(-1);
            case ABS -> algebra.call(Op.SIGN, a);
            case SIGN, FLOOR -> algebra.constant(0);
            case GAMMA -> algebra.multiply(node, algebra.call(Op.DIGAMMA, a));
            case DIGAMMA -> algebra.call(Op.TRIGAMMA, a);
            case TRIGAMMA ->
                throw new Refusal(Place.FILE, "a gamma function that varies can be differentiated only twice");
            case SQRT -> over(0.5, node);
            case EXP, EXPM1 -> algebra.call(Op.EXP, a);
            case LOG -> over(1, a);
            case LOG1P -> over(1, onePlus(a));
            case LOG10 -> over(1 / Math.log(10), a);
            case SIN -> algebra.call(Op.COS, a);
            case COS -> algebra.negate(algebra.call(Op.SIN, a));
            case TAN -> onePlus(square(node));
            case ASIN, ACOS ->
                over(node.op() == Op.ASIN ? 1 : -1, algebra.call(Op.SQRT, onePlus(algebra.negate(square(a)))));
            case ATAN -> over(1, onePlus(square(a)));
            case SINH -> algebra.call(Op.COSH, a);
            case COSH -> algebra.call(Op.SINH, a);
            case TANH -> square(algebra.call(Op.SECH, a));
            case SECH -> algebra.negate(algebra.multiply(node, algebra.call(Op.TANH, a)));
            case ERF, ERFC ->
                algebra.multiply(
                        algebra.constant((node.op() == Op.ERF ? 2 : -2) / Math.sqrt(Math.PI)),
                        algebra.call(Op.EXP, algebra.negate(square(a))));
            default -> throw new IllegalStateException(node.op() + " is not a function of one argument");
        };
    }

    private Expr over(double numerator, Expr denominator) {
        return algebra.divide(algebra.constant(numerator), denominator);
    }

    private Expr onePlus(Expr a) {
        return algebra.add(algebra.constant(1), a);
    }

    private Expr square(Expr a) {
        return algebra.multiply(a, a);
    }
}
