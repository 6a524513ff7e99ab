package dev.layerbench.verification.internal.formula.evaluate;

import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;

/**
 * A formula whose sums and products are carried out in double-double arithmetic, so that {@code 1 - tau} keeps any tau, and
 * weights that cancel leave no rounding. Functions are taken of the rounded argument. Immutable.
 */
public final class Precise {
    private final Expr[] nodes;
    private final int[] left;
    private final int[] right;

    public Precise(Expr formula) {
        nodes = formula.nodes().toArray(Expr[]::new);
        Map<Expr, Integer> slots = new HashMap<>();
        Arrays.stream(nodes).forEach(node -> slots.put(node, slots.size()));
        left = Arrays.stream(nodes)
                .mapToInt(node -> node.operands().isEmpty() ? 0 : slots.getOrDefault(node.left(), 0))
                .toArray();
        right = Arrays.stream(nodes)
                .mapToInt(node -> node.operands().isEmpty() ? 0 : slots.getOrDefault(node.right(), 0))
                .toArray();
    }

    /** Returns the value of a formula of the parameters alone. */
    public DD value(Constants parameters) {
        Evaluation evaluation = new Evaluation(parameters);
        return DD.ofSum(evaluation.high(), evaluation.low());
    }

    /** Returns the formula with its parameters set, to be evaluated at nodes. */
    public Evaluation bind(Constants parameters, Inputs inputs) {
        Evaluation evaluation = new Evaluation(parameters);
        for (int slot = 0; slot < nodes.length; slot++) {
            if (nodes[slot].operands().isEmpty() && nodes[slot].variesInSpace()) {
                evaluation.inputs[slot] = inputs.of(nodes[slot].op(), (int) nodes[slot].value());
            }
        }
        return evaluation;
    }

    /** The formula's value at one node and time. Not thread-safe. */
    public final class Evaluation {
        private final double[] high = new double[nodes.length];
        private final double[] low = new double[nodes.length];
        private final double[][] inputs = new double[nodes.length][];
        private final int[] varying = IntStream.range(0, nodes.length)
                .filter(slot -> nodes[slot].variesInSpace() || nodes[slot].uses(Op.T))
                .toArray();

        private Evaluation(Constants parameters) {
            for (int slot = 0; slot < nodes.length; slot++) {
                if (nodes[slot].operands().isEmpty()) {
                    high[slot] = parameters.valueOf(nodes[slot]);
                } else {
                    apply(slot);
                }
            }
        }

        /** Evaluates at one of the inputs' points. */
        public Evaluation at(int point, double t) {
            for (int slot : varying) {
                if (inputs[slot] != null) {
                    high[slot] = inputs[slot][point];
                } else if (nodes[slot].op() == Op.T) {
                    high[slot] = t;
                } else {
                    apply(slot);
                }
            }
            return this;
        }

        /** Returns true if an exponential on the way was infinite, so that a quotient may be wrong. */
        public boolean hasOverflowed() {
            for (int slot = 0; slot < nodes.length; slot++) {
                if (nodes[slot].op().grows() && Double.isInfinite(high[slot])) {
                    return true;
                }
            }
            return false;
        }

        public double high() {
            return high[nodes.length - 1];
        }

        public double low() {
            return low[nodes.length - 1];
        }

        private void apply(int slot) {
            int a = left[slot];
            int b = right[slot];
            Op op = nodes[slot].op();
            double plain = op.apply(high[a], high[b]);
            switch (op) {
                case ADD -> set(slot, get(a).add(get(b)));
                case SUBTRACT -> set(slot, get(a).subtract(get(b)));
                case MULTIPLY -> set(slot, get(a).multiply(get(b)));
                case DIVIDE -> set(slot, get(a).divide(get(b)));
                case NEGATE -> set(slot, plain, -low[a]);
                case ABS -> set(slot, plain, high[a] < 0 ? -low[a] : low[a]);
                case GUARD -> set(slot, plain, high[a] != 0 ? low[b] : 0);
                case MIN, MAX ->
                    set(slot, plain, high[a] == high[b] ? op.apply(low[a], low[b]) : low[plain == high[a] ? a : b]);
                default -> set(slot, plain, 0);
            }
            // Double-double arithmetic turns an infinity, which may be harmless, into NaN.
            if (!Double.isFinite(high[slot])) {
                set(slot, plain, 0);
            }
        }

        private DD get(int slot) {
            return DD.ofSum(high[slot], low[slot]);
        }

        private void set(int slot, DD value) {
            set(slot, value.hi(), value.lo());
        }

        private void set(int slot, double hi, double lo) {
            high[slot] = hi;
            low[slot] = lo;
        }
    }
}
