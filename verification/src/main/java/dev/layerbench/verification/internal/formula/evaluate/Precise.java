package dev.layerbench.verification.internal.formula.evaluate;

import dev.layerbench.core.internal.search.Zeros;
import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;

/**
 * A formula whose sums and products are carried out in double-double arithmetic, so that {@code 1 - tau} keeps any tau, and
 * weights that cancel leave no rounding. Functions are taken of the rounded argument. Immutable.
 */
public final class Precise {
    /** About how often a root's formula is evaluated. */
    private static final int USUAL_TRIES = 15;

    private final Slots slots;
    private final Expr[] nodes;
    private final int[] left;
    private final int[] right;

    /** For each root, the slots that must be worked out again for each value of its variable. */
    private final Map<Integer, int[]> bodies = new HashMap<>();

    /** A root's formula does not change sign over its range. */
    public static final class NoRoot extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final transient Expr root;

        private NoRoot(Expr root, String cause) {
            super(cause, null, false, false);
            this.root = root;
        }

        public Expr root() {
            return root;
        }
    }

    public Precise(Expr formula) {
        slots = new Slots(formula);
        nodes = slots.nodes.toArray(Expr[]::new);
        left = slots.left;
        right = slots.right;
        for (int root : slots.where(node -> node.op() == Op.ROOT)) {
            Set<Expr> moving = new HashSet<>(Set.of(nodes[root].right().right()));
            bodies.put(
                    root,
                    nodes[root].left().nodes().stream()
                            .filter(node -> node.operands().stream().anyMatch(moving::contains) && moving.add(node))
                            .mapToInt(slots::of)
                            .toArray());
        }
    }

    /** Returns the operations that one more node takes. */
    public double effort() {
        return IntStream.of(slots.where(Expr::variesInSpace))
                .mapToDouble(this::effort)
                .sum();
    }

    private double effort(int slot) {
        return 1
                + USUAL_TRIES
                        * Arrays.stream(bodies.getOrDefault(slot, new int[0]))
                                .mapToDouble(this::effort)
                                .sum();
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
        private final int[] varying = slots.where(node -> node.variesInSpace() || node.uses(Op.T));

        /** By slot, why it has no value; null if it has one. A branch that is not taken passes nothing on. */
        private final @Nullable NoRoot[] faults = new NoRoot[nodes.length];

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

        /** Throws {@link NoRoot} if the value rests on one that does not exist. */
        public double high() {
            NoRoot fault = faults[nodes.length - 1];
            if (fault != null) {
                throw fault;
            }
            return high[nodes.length - 1];
        }

        public double low() {
            return low[nodes.length - 1];
        }

        private void apply(int slot) {
            int a = left[slot];
            int b = right[slot];
            Op op = nodes[slot].op();
            if (op == Op.ROOT) {
                findRoot(slot);
                return;
            }
            faults[slot] = faults[a] != null || (op == Op.GUARD && high[a] == 0) ? faults[a] : faults[b];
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

        private void findRoot(int slot) {
            int range = left[right[slot]];
            int variable = right[right[slot]];
            int[] body = Objects.requireNonNull(bodies.get(slot));
            faults[slot] = faults[range];
            DoubleUnaryOperator formula = value -> {
                high[variable] = value;
                for (int part : body) {
                    apply(part);
                }
                faults[slot] = faults[slot] != null ? faults[slot] : faults[left[slot]];
                return high[left[slot]];
            };
            double from = high[left[range]];
            double to = high[right[range]];
            set(slot, Zeros.quickly(formula, Math.min(from, to), Math.max(from, to)), 0);
            if (Double.isNaN(high[slot]) && faults[slot] == null) {
                double first = formula.applyAsDouble(from);
                double last = formula.applyAsDouble(to);
                faults[slot] = new NoRoot(
                        nodes[slot],
                        "there is no root: the formula is " + Numbers.brief(first) + " at " + Numbers.brief(from)
                                + " and " + Numbers.brief(last) + " at " + Numbers.brief(to)
                                + (Math.signum(first) * Math.signum(last) < 0
                                        ? ", but no number somewhere between"
                                        : ", and so does not change sign"));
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
