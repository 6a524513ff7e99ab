package dev.layerbench.verification.internal.formula.algebra;

import dev.layerbench.verification.internal.formula.Op;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;

/** A node of a formula. An {@link Algebra} makes each distinct node once, so identity is equality. */
public final class Expr {
    private final int id;
    private final Op op;
    private final double value;
    private final List<Expr> operands;

    /** The kinds of leaf below this node. */
    private final Set<Op> leaves;

    private final boolean variesInSpace;
    private final boolean swept;

    Expr(int id, Op op, double value, List<Expr> operands) {
        this.id = id;
        this.op = op;
        this.value = value;
        this.operands = operands;
        leaves = operands.isEmpty() ? EnumSet.of(op) : EnumSet.noneOf(Op.class);
        operands.forEach(operand -> leaves.addAll(operand.leaves));
        variesInSpace =
                uses(Op.X) || uses(Op.ANCHOR) || uses(Op.OFFSET) || uses(Op.INDEX) || uses(Op.CELL) || uses(Op.STATE);
        swept = uses(Op.T) || uses(Op.Y) || uses(Op.Y_ANCHOR) || uses(Op.Y_OFFSET);
    }

    /** Operands have smaller ids than the nodes that use them. */
    int id() {
        return id;
    }

    public Op op() {
        return op;
    }

    public List<Expr> operands() {
        return operands;
    }

    public Expr left() {
        return operands.get(0);
    }

    /** Returns the last operand, which for a function of one is also the first. */
    public Expr right() {
        return operands.get(operands.size() - 1);
    }

    /** Returns a constant's value, or the side of a node at which a leaf is taken. */
    public double value() {
        return value;
    }

    public boolean isConstant() {
        return op == Op.CONSTANT;
    }

    public boolean is(double constant) {
        return isConstant() && value == constant;
    }

    /** Returns true if a leaf of this kind lies below. */
    public boolean uses(Op leaf) {
        return leaves.contains(leaf);
    }

    /** Returns true if it differs from point to point along x. */
    public boolean variesInSpace() {
        return variesInSpace;
    }

    /** Returns true if it depends on t or y, which are the same for all points that are evaluated together. */
    public boolean isSwept() {
        return swept;
    }

    /** Returns true if it must be evaluated anew at the same x. */
    public boolean changes() {
        return isSwept() || uses(Op.STATE);
    }

    /** Returns true if it depends on the parameters alone. */
    public boolean isParametric() {
        return !variesInSpace() && !isSwept();
    }

    /** Returns each distinct node of this formula once, operands first. */
    public List<Expr> nodes() {
        Set<Expr> seen = new HashSet<>();
        Deque<Expr> open = new ArrayDeque<>(List.of(this));
        while (!open.isEmpty()) {
            Expr node = open.pop();
            if (seen.add(node)) {
                open.addAll(node.operands);
            }
        }
        List<Expr> nodes = new ArrayList<>(seen);
        nodes.sort(Comparator.comparingInt(Expr::id));
        return nodes;
    }

    /** Computes a result for every node, operands first and without recursion, and returns this node's. */
    public <R> R fold(BiFunction<Expr, Function<Expr, R>, R> rule) {
        Map<Expr, R> results = new HashMap<>();
        Function<Expr, R> known = node -> Objects.requireNonNull(results.get(node));
        for (Expr node : nodes()) {
            results.put(node, rule.apply(node, known));
        }
        return known.apply(this);
    }
}
