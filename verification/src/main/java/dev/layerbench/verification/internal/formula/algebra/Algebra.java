package dev.layerbench.verification.internal.formula.algebra;

import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Builds formulas, sharing equal parts and folding constants. It never reassociates or distributes, so a formula
 * keeps the rounding that its author wrote. Not thread-safe.
 */
public final class Algebra {
    /** The most distinct operations in a file, its derivatives included. */
    public static final int MAX_NODES = 200_000;

    private static final int LARGEST_EXPANDED_POWER = 8;

    private final Map<List<Object>, Expr> pool = new HashMap<>();

    private Expr intern(Op op, double value, List<Expr> operands) {
        if (pool.size() >= MAX_NODES) {
            throw new Refusal(
                    Place.FILE, "the formulas and their derivatives exceed the limit of " + MAX_NODES + " operations");
        }
        return pool.computeIfAbsent(List.of(op, value, operands), absent -> new Expr(pool.size(), op, value, operands));
    }

    public Expr constant(double value) {
        return intern(Op.CONSTANT, value + 0.0, List.of());
    }

    public Expr leaf(Op op) {
        return leaf(op, 0);
    }

    /** Returns a leaf that is taken beside a node; see {@link Inputs#of}. */
    public Expr leaf(Op op, int side) {
        return intern(op, side, List.of());
    }

    public Expr add(Expr a, Expr b) {
        if (a.is(0) || b.is(0)) {
            return a.is(0) ? b : a;
        }
        return commutative(Op.ADD, a, b);
    }

    public Expr subtract(Expr a, Expr b) {
        if (a.is(0) || b.is(0)) {
            return b.is(0) ? a : negate(b);
        }
        return folded(Op.SUBTRACT, List.of(a, b));
    }

    public Expr multiply(Expr a, Expr b) {
        if (a.is(0) || b.is(0)) {
            return constant(0);
        }
        if (a.is(1) || b.is(1)) {
            return a.is(1) ? b : a;
        }
        if (a.is(-1) || b.is(-1)) {
            return negate(a.is(-1) ? b : a);
        }
        return commutative(Op.MULTIPLY, a, b);
    }

    public Expr divide(Expr a, Expr b) {
        return b.is(1) || (a.is(0) && !b.is(0)) ? a : folded(Op.DIVIDE, List.of(a, b));
    }

    public Expr negate(Expr a) {
        return a.op() == Op.NEGATE ? a.left() : folded(Op.NEGATE, List.of(a));
    }

    public Expr power(Expr base, Expr exponent) {
        double n = exponent.value();
        if (!exponent.isConstant() || n != Math.rint(n) || n < 0 || n > LARGEST_EXPANDED_POWER) {
            return folded(Op.POW, List.of(base, exponent));
        }
        Expr result = constant(1);
        for (int k = 0; k < n; k++) {
            result = multiply(result, base);
        }
        return result;
    }

    /** Applies any operation; one with a single operand ignores {@code b}. */
    public Expr apply(Op op, Expr a, Expr b) {
        return switch (op) {
            case ADD -> add(a, b);
            case SUBTRACT -> subtract(a, b);
            case MULTIPLY -> multiply(a, b);
            case DIVIDE -> divide(a, b);
            case NEGATE -> negate(a);
            case POW -> power(a, b);
            case ROOT, PAIR -> intern(op, 0, List.of(a, b));
            case GUARD -> a.is(0) || b.is(0) ? constant(0) : a.isConstant() ? b : folded(op, List.of(a, b));
            default -> folded(op, op.arity() == 1 ? List.of(a) : List.of(a, b));
        };
    }

    public Expr call(Op function, Expr argument) {
        return apply(function, argument, argument);
    }

    /** Returns one of two formulas, by a condition that is 1 or 0. The other counts for nothing, even if it is not a number. */
    public Expr either(Expr condition, Expr then, Expr otherwise) {
        return add(apply(Op.GUARD, condition, then), apply(Op.GUARD, subtract(constant(1), condition), otherwise));
    }

    /** Returns a formula whose program writes each of several out. */
    public Expr together(List<Expr> formulas) {
        Expr chain = leaf(Op.STATE);
        for (Expr formula : formulas) {
            chain = intern(Op.EMIT, 0, List.of(chain, formula));
        }
        return chain;
    }

    /** Returns a node with each operand replaced. */
    Expr rebuild(Expr node, Function<Expr, Expr> operands) {
        return node.operands().isEmpty()
                ? node
                : apply(node.op(), operands.apply(node.left()), operands.apply(node.right()));
    }

    /** Returns a formula with every leaf of one kind replaced. */
    public Expr substitute(Expr formula, Op leaf, Expr replacement) {
        return formula.<Expr>fold((node, done) -> node.op() == leaf ? replacement : rebuild(node, done));
    }

    /** Returns the formula with its terms added in absolute value: the scale of its rounding error. */
    public Expr magnitude(Expr formula) {
        return formula.<Expr>fold((node, done) -> switch (node.op()) {
            case ADD, SUBTRACT -> add(done.apply(node.left()), done.apply(node.right()));
            case MULTIPLY -> multiply(done.apply(node.left()), done.apply(node.right()));
            case DIVIDE -> divide(done.apply(node.left()), call(Op.ABS, node.right()));
            case NEGATE -> done.apply(node.left());
            default -> call(Op.ABS, node);
        });
    }

    /** Returns the difference of the two sides of each comparison in a condition. */
    public List<Expr> margins(Expr condition) {
        return condition.nodes().stream()
                .filter(node -> node.op() == Op.LESS || node.op() == Op.AT_MOST || node.op() == Op.EQUAL)
                .map(node -> subtract(node.right(), node.left()))
                .toList();
    }

    /** Returns the formulas whose change of sign puts a kink or a jump into this one. */
    public List<Expr> switches(Expr formula) {
        List<Expr> switches = new ArrayList<>();
        for (Expr node : formula.nodes()) {
            boolean varies = node.variesInSpace() || node.uses(Op.Y);
            if (varies && (node.op() == Op.ABS || node.op() == Op.SIGN)) {
                switches.add(node.left());
            } else if (varies && (node.op() == Op.MIN || node.op() == Op.MAX)) {
                switches.add(subtract(node.left(), node.right()));
            }
        }
        return switches;
    }

    private Expr commutative(Op op, Expr a, Expr b) {
        return folded(op, a.id() <= b.id() ? List.of(a, b) : List.of(b, a));
    }

    private Expr folded(Op op, List<Expr> operands) {
        Expr first = operands.get(0);
        Expr last = operands.get(operands.size() - 1);
        // A large exponential is left for a quotient to cancel.
        return first.isConstant() && last.isConstant() && !(op.grows() && Math.abs(first.value()) > Op.LARGE)
                ? constant(op.apply(first.value(), last.value()))
                : intern(op, 0, operands);
    }
}
