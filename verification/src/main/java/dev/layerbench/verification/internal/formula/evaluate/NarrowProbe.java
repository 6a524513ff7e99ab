package dev.layerbench.verification.internal.formula.evaluate;

import dev.layerbench.core.internal.field.NarrowTerms;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import dev.layerbench.verification.internal.formula.algebra.Unknowns;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;

/**
 * Bounds what a formula of the solution can hide between two states, by interval arithmetic. Not thread-safe.
 *
 * <p>A function is <em>abrupt</em> over a box if its argument moves so far that its values at the ends do not give those between.
 * One abrupt step shows in the difference of the ends, if both are sampled. It takes a hump, or two steps, to hide anything; and then no more is hidden
 * than the abrupt functions' whole ranges can do to the formula.
 */
final class NarrowProbe implements NarrowTerms.Probe {
    /** Over this much of its argument, an exponential, a sine or a tanh is no surprise. */
    private static final double GENTLE_WIDTH = 3;

    /** Nor is a power or a logarithm over this ratio. */
    private static final double GENTLE_RATIO = 3;

    private static final int HIDING = 2;

    private final Slots slots;
    private final Expr[] nodes;
    private final int[] left;
    private final int[] right;

    /** For a leaf that varies, its place in a state. */
    private final int[] argument;

    private final Constants parameters;
    private final Range[] ranges;
    private final double[] atFrom;
    private final double[] atTo;
    private final int[] steps;
    private final double[] hidden;

    /** The formula is anchored; {@code places} gives each unknown's place in a state. */
    NarrowProbe(Slots slots, Constants parameters, ToIntFunction<String> places) {
        this.slots = slots;
        this.parameters = parameters;
        nodes = slots.nodes.toArray(Expr[]::new);
        left = slots.left;
        right = slots.right;
        argument = slots.nodes.stream()
                .mapToInt(node -> switch (node.op()) {
                    case STATE -> places.applyAsInt(Unknowns.nameOf(node));
                    case OFFSET -> NarrowTerms.OFFSET;
                    case T -> NarrowTerms.TIME;
                    default -> -1;
                })
                .toArray();
        ranges = new Range[nodes.length];
        atFrom = new double[nodes.length];
        atTo = new double[nodes.length];
        steps = new int[nodes.length];
        hidden = new double[nodes.length];
    }

    /** Returns true if a node applies to the solution a function other than a sum or a product. */
    static boolean isFunction(Expr node) {
        return switch (node.op()) {
            case ADD, SUBTRACT, MULTIPLY, NEGATE -> false;
            case DIVIDE -> node.right().uses(Op.STATE);
            default -> node.uses(Op.STATE) && !node.operands().isEmpty();
        };
    }

    private double leaf(int node, double anchor, double[] state) {
        return argument[node] >= 0
                ? state[argument[node]]
                : nodes[node].op() == Op.ANCHOR ? anchor : parameters.valueOf(nodes[node]);
    }

    @Override
    public double value(double anchor, double[] state) {
        return evaluate(anchor, state, atFrom);
    }

    private double evaluate(double anchor, double[] state, double[] values) {
        return slots.evaluate(node -> leaf(node, anchor, state), values);
    }

    @Override
    public boolean isGentle(double anchor, double[] low, double[] high) {
        boolean gentle = true;
        for (int node = 0; node < nodes.length; node++) {
            ranges[node] = nodes[node].operands().isEmpty()
                    ? Range.of(leaf(node, anchor, low), leaf(node, anchor, high))
                    : ranges[left[node]].apply(nodes[node].op(), ranges[right[node]], left[node] == right[node]);
            gentle &= !isAbrupt(node);
        }
        return gentle;
    }

    private boolean isAbrupt(int node) {
        if (!isFunction(nodes[node])) {
            return false;
        }
        Range a = ranges[left[node]];
        Range b = ranges[right[node]];
        return ranges[node].width() > 0
                && switch (nodes[node].op()) {
                    case DIVIDE -> spansScales(b);
                    case POW -> spansScales(ranges[node]) || (spansScales(a) && a.width() > 0);
                    case SQRT, LOG, LOG10 -> spansScales(a);
                    case LOG1P -> spansScales(new Range(1 + a.low(), 1 + a.high()));
                    case ABS, SIGN -> a.crossesZero();
                    case MIN, MAX -> a.low() < b.high() && b.low() < a.high();
                    case ATAN -> a.width() > GENTLE_WIDTH && spansScales(a);
                    case TAN -> ranges[node].width() > GENTLE_WIDTH && spansScales(ranges[node]);
                    default -> a.width() > GENTLE_WIDTH;
                };
    }

    private static boolean spansScales(Range range) {
        return range.size() > GENTLE_RATIO * range.least();
    }

    @Override
    public double hidden(double anchor, double[] from, double[] to, boolean sampled) {
        if (isGentle(anchor, from, to)) {
            return 0;
        }
        evaluate(anchor, from, atFrom);
        evaluate(anchor, to, atTo);
        for (int node = 0; node < nodes.length; node++) {
            boolean isLeaf = nodes[node].operands().isEmpty();
            Op op = nodes[node].op();

            int below = isLeaf ? 0 : steps[left[node]] + (op.arity() == 2 ? steps[right[node]] : 0);
            int own = isAbrupt(node)
                    ? isStep(node) ? 1 : HIDING
                    : isFunction(nodes[node]) && op != Op.DIVIDE ? Math.min(1, below) : 0;
            steps[node] = Math.min(HIDING, below + own);
            hidden[node] = steps[node] == 0 ? 0 : Math.min(ranges[node].width(), carried(node));
        }
        double bound = (sampled && steps[nodes.length - 1] < HIDING) ? 0 : hidden[nodes.length - 1];
        // Where the formula is not defined, the solver's own samples will say so.
        return Double.isNaN(bound) ? 0 : Math.min(bound, Float.MAX_VALUE);
    }

    /** Returns true if an abrupt function goes one way, from its value at one end to that at the other. */
    private boolean isStep(int node) {
        Op op = nodes[node].op();
        IntPredicate monotone = part -> ranges[part].isWithin(Range.of(atFrom[part], atTo[part]));
        return switch (op) {
            case DIVIDE -> monotone.test(right[node]) && !ranges[right[node]].crossesZero();
            case ABS -> monotone.test(left[node]);
            default -> monotone.test(node) && monotone.test(left[node]) && monotone.test(right[node]);
        };
    }

    /** Returns how far a node can be moved by the abrupt functions in it. */
    private double carried(int node) {
        Range a = ranges[left[node]];
        Range b = ranges[right[node]];
        double inA = hidden[left[node]];
        double inB = hidden[right[node]];
        return switch (nodes[node].op()) {
            case ADD, SUBTRACT -> inA + inB;
            case NEGATE -> inA;
            case MULTIPLY -> Range.product(inA, b.size()) + Range.product(inB, a.size());
            default ->
                isAbrupt(node)
                        ? Double.POSITIVE_INFINITY
                        : nodes[node].op() == Op.DIVIDE
                                ? (inA + Range.product(inB, ranges[node].size())) / b.least()
                                : GENTLE_RATIO * ranges[node].width() * (share(inA, a) + share(inB, b));
        };
    }

    private static double share(double part, Range whole) {
        return part == 0 ? 0 : part / whole.width();
    }
}
