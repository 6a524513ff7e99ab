package dev.layerbench.core.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;

/** Spells numbers for messages, the same in every locale. */
public final class Numbers {
    private Numbers() {}

    /** Returns at most six significant digits, as in {@code 0.25} or {@code 1.5e-8}. */
    public static String brief(double value) {
        return rounded(value, 6);
    }

    /** Returns at most {@code digits} significant digits. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal decimal =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        int exponent = decimal.precision() - decimal.scale() - 1;
        return exponent >= -3 && exponent < 7
                ? decimal.toPlainString()
                : decimal.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    /** Returns a point, with its offset apart if six digits would hide it. */
    public static String position(double anchor, double offset) {
        if (!Double.isFinite(anchor + offset)) {
            return brief(anchor + offset);
        }
        double near = Double.parseDouble(rounded(anchor + offset, 3));
        double rest = (anchor - near) + offset;
        return rest == 0 || Math.abs(rest) > 1e-5 * Math.abs(near)
                ? brief(anchor + offset)
                : brief(near) + (rest > 0 ? " + " : " - ") + brief(Math.abs(rest));
    }
}
