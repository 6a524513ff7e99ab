package dev.layerbench.verification.internal.formula.evaluate;

import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A formula's distinct nodes, each with a slot after those of its operands. Every evaluator works on this table. Immutable. */
final class Slots {
    final List<Expr> nodes;

    /** The slots of each node's operands; a leaf has its own. */
    final int[] left;

    final int[] right;

    private final Map<Expr, Integer> slots = new HashMap<>();

    Slots(Expr formula) {
        nodes = formula.nodes();
        nodes.forEach(node -> slots.put(node, slots.size()));
        left = nodes.stream()
                .mapToInt(node -> of(node.operands().isEmpty() ? node : node.left()))
                .toArray();
        right = nodes.stream()
                .mapToInt(node -> of(node.operands().isEmpty() ? node : node.right()))
                .toArray();
    }

    int count() {
        return left.length;
    }

    /** Returns a node's slot, or -1. */
    int of(Expr node) {
        return slots.getOrDefault(node, -1);
    }

    Op op(int slot) {
        return nodes.get(slot).op();
    }

    boolean isLeaf(int slot) {
        return left[slot] == slot;
    }

    int[] where(Predicate<Expr> chosen) {
        return IntStream.range(0, count())
                .filter(slot -> chosen.test(nodes.get(slot)))
                .toArray();
    }

    /** Writes the value of every slot in plain doubles, given those of the leaves, and returns the formula's. */
    double evaluate(IntToDoubleFunction leaf, double[] values) {
        for (int slot = 0; slot < left.length; slot++) {
            values[slot] =
                    isLeaf(slot) ? leaf.applyAsDouble(slot) : op(slot).apply(values[left[slot]], values[right[slot]]);
        }
        return values[left.length - 1];
    }
}
