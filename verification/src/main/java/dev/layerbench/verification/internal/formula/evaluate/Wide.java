package dev.layerbench.verification.internal.formula.evaluate;

import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import org.apache.commons.numbers.gamma.Erfcx;

/**
 * Evaluates a program where an exponential overflows, as in {@code (1 - exp(x/eps))/(1 - exp(1/eps))}. Each number is
 * {@code (high + low) exp(power + lowPower)}. A point's offset stays in the low parts, so that it is still there when the powers
 * cancel. It is some twenty times slower than plain doubles, and is not thread-safe.
 */
final class Wide {
    /** Beyond this, erfc(z) is near to underflow. */
    private static final double FAR_TAIL = 15;

    private final Program program;
    private final Constants parameters;
    private final double[] high;
    private final double[] low;
    private final double[] power;
    private final double[] lowPower;

    Wide(Program program, Constants parameters) {
        this.program = program;
        this.parameters = parameters;
        int size = program.nodes.size();
        high = new double[size];
        low = new double[size];
        power = new double[size];
        lowPower = new double[size];
        for (int slot = 0; slot < size; slot++) {
            Expr node = program.nodes.get(slot);
            if (node.isParametric() && node.operands().isEmpty()) {
                set(slot, parameters.valueOf(node), 0, 0, 0);
            } else if (node.isParametric()) {
                apply(slot);
            }
        }
    }

    /** Returns a slot's value as it stands. */
    double value(int slot) {
        double mantissa = high[slot] + low[slot];
        double exponent = power[slot] + lowPower[slot];
        double half = Op.exp(exponent / 2);
        return exponent == 0 || mantissa == 0 ? mantissa : mantissa * half * half;
    }

    /** Sets a leaf, unless the formula lacks it. */
    void give(int slot, double value) {
        if (slot < high.length) {
            Op op = program.nodes.get(slot).op();
            boolean isOffset = op == Op.OFFSET || op == Op.Y_OFFSET;
            set(slot, isOffset ? 0 : value, isOffset ? value : 0, 0, 0);
        }
    }

    /** Works out some slots in turn, from what was given. */
    void run(int[] slots) {
        for (int slot : slots) {
            apply(slot);
        }
    }

    private void set(int slot, double hi, double lo, double exponent, double lowExponent) {
        boolean finite = Double.isFinite(hi);
        high[slot] = hi;
        low[slot] = finite ? lo : 0;
        power[slot] = exponent;
        lowPower[slot] = lowExponent;
    }

    private boolean isPlain(int slot) {
        return power[slot] == 0 && lowPower[slot] == 0;
    }

    /** Returns what rounding took from a sum. */
    private static double lost(double a, double b) {
        double sum = a + b;
        double seen = sum - a;
        return (a - (sum - seen)) + (b - seen);
    }

    private void apply(int slot) {
        int a = program.left[slot];
        int b = program.right[slot];
        Op op = program.nodes.get(slot).op();
        double mantissa = high[a] + low[a];
        switch (op) {
            case ADD, SUBTRACT -> add(slot, a, b, op == Op.ADD ? 1 : -1);
            case MULTIPLY -> scale(slot, high[a] * high[b], high[a] * low[b] + low[a] * (high[b] + low[b]), a, b, 1);
            case DIVIDE -> divide(slot, a, b);
            case NEGATE, ABS -> {
                double sign = op == Op.NEGATE || mantissa < 0 ? -1 : 1;
                set(slot, sign * high[a], sign * low[a], power[a], lowPower[a]);
            }
            case SIGN -> set(slot, Math.signum(mantissa), 0, 0, 0);
            case SQRT, POW -> {
                double exponent = op == Op.SQRT ? 0.5 : value(b);
                set(slot, op.apply(mantissa, exponent), 0, power[a] * exponent, lowPower[a] * exponent);
            }
            case LOG, LOG10, LOG1P -> logarithm(slot, op, a);
            case EXP, EXPM1, SINH, COSH, SECH, ERFC -> exponential(slot, op, a);
            case SCHEDULED -> set(slot, parameters.schedule().applyAsDouble(value(a), value(b)), 0, 0, 0);
            case EMIT -> set(slot, 0, 0, 0, 0);
            default -> set(slot, op.apply(value(a), value(b)), 0, 0, 0);
        }
    }

    private void add(int slot, int a, int b, double sign) {
        double lead = (power[a] - power[b]) + (lowPower[a] - lowPower[b]);
        boolean first = high[b] + low[b] == 0 || (lead >= 0 && high[a] + low[a] != 0);
        double shrink = lead == 0 ? 1 : Op.exp(-Math.abs(lead));
        double ofA = first ? 1 : shrink;
        double ofB = sign * (first ? shrink : 1);
        int larger = first ? a : b;
        set(
                slot,
                ofA * high[a] + ofB * high[b],
                lost(ofA * high[a], ofB * high[b]) + (ofA * low[a] + ofB * low[b]),
                power[larger],
                lowPower[larger]);
    }

    /** A divisor that is mostly its low part, as at a zero beside an anchor, must not be taken apart. */
    private void divide(int slot, int a, int b) {
        double divisor = high[b] + low[b];
        double quotient = high[a] / (Math.abs(low[b]) < Math.abs(high[b]) / 2 ? high[b] : divisor);
        scale(
                slot,
                quotient,
                (low[a] - (Math.abs(low[b]) < Math.abs(high[b]) / 2 ? quotient * low[b] : 0)) / divisor,
                a,
                b,
                -1);
    }

    private void scale(int slot, double hi, double lo, int a, int b, double sign) {
        set(
                slot,
                hi,
                lo,
                power[a] + sign * power[b],
                lost(power[a], sign * power[b]) + (lowPower[a] + sign * lowPower[b]));
    }

    private void logarithm(int slot, Op op, int a) {
        if (isPlain(a) || (op == Op.LOG1P && !(value(a) > Double.MAX_VALUE))) {
            set(slot, op.apply(value(a), 0), 0, 0, 0);
        } else {
            double unit = op == Op.LOG10 ? Math.log(10) : 1;
            set(slot, power[a] / unit, (lowPower[a] + Math.log(high[a] + low[a])) / unit, 0, 0);
        }
    }

    private void exponential(int slot, Op op, int a) {
        double z = value(a);
        double hi = isPlain(a) ? high[a] : z;
        double lo = isPlain(a) ? low[a] : 0;
        double sign = Math.signum(z);
        if (op == Op.ERFC && z > FAR_TAIL) {
            set(slot, Erfcx.value(z), 0, -z * z, 0);
        } else if (!(Math.abs(z) > Op.LARGE) || Double.isInfinite(z) || op == Op.ERFC || (op == Op.EXPM1 && z < 0)) {
            set(slot, op.apply(z, 0), 0, 0, 0);
        } else if (op == Op.EXP || op == Op.EXPM1) {
            set(slot, 1, 0, hi, lo);
        } else if (op == Op.SECH) {
            set(slot, 2, 0, -sign * hi, -sign * lo);
        } else {
            set(slot, op == Op.SINH ? sign / 2 : 0.5, 0, sign * hi, sign * lo);
        }
    }
}
