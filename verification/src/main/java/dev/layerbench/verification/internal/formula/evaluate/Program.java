package dev.layerbench.verification.internal.formula.evaluate;

import com.carrotsearch.hppc.IntArrayList;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A formula as lists of instructions, sorted by how often they must run: once for the parameters, once for each time and y,
 * once for each point, or for each point at each time. Every node has a slot, which holds a number if the node does
 * not vary in space and an array if it does. Immutable.
 */
final class Program {
    /** {@code target = left op right}, or {@code left + scale * right} if {@code scale} is a slot. */
    record Instruction(Op op, int target, int left, int right, int scale) {}

    static final int NONE = -1;

    final List<Expr> nodes;
    final Instruction[] perTime;
    final Instruction[] perPoint;
    final Instruction[] perPointAndTime;

    /** The slots that depend on the point alone and are needed at every time: what a sampler keeps. */
    final int[] kept;

    /** For each slot whose array is temporary, which work array holds it. */
    final int[] workArray;

    final int workArrays;

    /** The slots of the leaves that differ from point to point. */
    final int[] inputs;

    /** The slots of the leaves, or one past the last where the formula lacks one. */
    final int anchorSlot;

    final int offsetSlot;
    final int timeSlot;
    final int yAnchorSlot;
    final int yOffsetSlot;
    /** Each node's operands. */
    final int[] left;

    final int[] right;

    /** For {@link Wide}: the operations that vary at all, those of them that stand still, the others, and what those start from. */
    final int[] varying;

    final int[] standing;
    final int[] changing;
    final int[] lasting;

    /** The slots that {@link Op#EMIT} writes out. */
    final int[] emitted;

    /** For each slot, the first result that it is, or {@link #NONE}. */
    final int[] resultOf;

    final boolean mayOverflow;

    private final Slots slots;

    Program(Expr root) {
        slots = new Slots(root);
        nodes = slots.nodes;
        anchorSlot = leafSlot(Op.ANCHOR);
        offsetSlot = leafSlot(Op.OFFSET);
        timeSlot = leafSlot(Op.T);
        yAnchorSlot = leafSlot(Op.Y_ANCHOR);
        yOffsetSlot = leafSlot(Op.Y_OFFSET);
        inputs = slots.where(node -> node.operands().isEmpty() && node.variesInSpace());
        perTime = nodes.stream()
                .filter(node -> !node.operands().isEmpty() && !node.variesInSpace() && node.isSwept())
                .map(this::instruction)
                .toArray(Instruction[]::new);
        List<Instruction> live = liveInSpace();
        perPoint =
                live.stream().filter(step -> !nodes.get(step.target).changes()).toArray(Instruction[]::new);
        perPointAndTime =
                live.stream().filter(step -> nodes.get(step.target).changes()).toArray(Instruction[]::new);
        kept = IntStream.concat(
                        Arrays.stream(perPointAndTime).flatMapToInt(step -> IntStream.of(step.left, step.right)),
                        IntStream.of(rootSlot()))
                .filter(slot ->
                        nodes.get(slot).variesInSpace() && !nodes.get(slot).changes())
                .distinct()
                .toArray();
        workArray = new int[nodes.size()];
        Arrays.fill(workArray, NONE);
        workArrays = Math.max(shareWorkArrays(perPoint), shareWorkArrays(perPointAndTime));
        left = slots.left;
        right = slots.right;
        mayOverflow = nodes.stream().anyMatch(node -> node.op().grows());

        varying = operations(node -> mayOverflow && !node.isParametric());
        standing = operations(node -> mayOverflow && !node.isParametric() && !node.changes());
        changing = operations(node -> mayOverflow && node.changes());
        lasting = IntStream.concat(
                        Arrays.stream(kept),
                        Arrays.stream(inputs).filter(slot -> nodes.get(slot).changes()))
                .toArray();
        emitted = Arrays.stream(operations(node -> node.op() == Op.EMIT))
                .map(slot -> right[slot])
                .toArray();
        resultOf = new int[nodes.size()];
        Arrays.fill(resultOf, NONE);
        for (int result = emitted.length - 1; result >= 0; result--) {
            resultOf[emitted[result]] = result;
        }
    }

    private int[] operations(Predicate<Expr> chosen) {
        return slots.where(node -> !node.operands().isEmpty() && chosen.test(node));
    }

    Expr root() {
        return nodes.get(rootSlot());
    }

    int rootSlot() {
        return nodes.size() - 1;
    }

    int slot(Expr node) {
        return slots.of(node);
    }

    private int leafSlot(Op leaf) {
        return IntStream.range(0, nodes.size())
                .filter(slot -> nodes.get(slot).op() == leaf && nodes.get(slot).value() == 0)
                .findFirst()
                .orElse(nodes.size());
    }

    private Instruction instruction(Expr node) {
        if (node.op() == Op.ADD && node.variesInSpace() && node.changes()) {
            for (int side = 0; side < 2; side++) {
                Expr term = node.operands().get(side);
                Expr other = node.operands().get(1 - side);
                if (term.op() == Op.MULTIPLY
                        && term.changes()
                        && term.left().variesInSpace() != term.right().variesInSpace()) {
                    int array = term.left().variesInSpace() ? 0 : 1;
                    return new Instruction(
                            Op.ADD,
                            slot(node),
                            slot(other),
                            slot(term.operands().get(array)),
                            slot(term.operands().get(1 - array)));
                }
            }
        }
        return new Instruction(node.op(), slot(node), slot(node.left()), slot(node.right()), NONE);
    }

    /** Leaves out the products that a multiply-add has absorbed. */
    private List<Instruction> liveInSpace() {
        boolean[] needed = new boolean[nodes.size()];
        needed[rootSlot()] = true;
        List<Instruction> live = new ArrayList<>();
        for (int slot = rootSlot(); slot >= 0; slot--) {
            Expr node = nodes.get(slot);
            if (needed[slot] && node.variesInSpace() && !node.operands().isEmpty()) {
                Instruction step = instruction(node);
                needed[step.left] = true;
                needed[step.right] = true;
                live.add(step);
            }
        }
        Collections.reverse(live);
        return live;
    }

    /** Hands each work array on once its value has been read for the last time, so that few are in use. */
    private int shareWorkArrays(Instruction[] steps) {
        int[] lastRead = new int[nodes.size()];
        for (Instruction step : steps) {
            lastRead[step.left] = step.target;
            lastRead[step.right] = step.target;
        }
        Set<Integer> stays = Arrays.stream(kept).boxed().collect(Collectors.toSet());
        IntArrayList free = new IntArrayList();
        int count = 0;
        for (Instruction step : steps) {
            for (int operand : IntStream.of(step.left, step.right).distinct().toArray()) {
                if (lastRead[operand] == step.target && workArray[operand] != NONE) {
                    free.add(workArray[operand]);
                }
            }
            if (step.target != rootSlot() && !stays.contains(step.target)) {
                workArray[step.target] = free.isEmpty() ? count++ : free.removeLast();
            }
        }
        return count;
    }
}
