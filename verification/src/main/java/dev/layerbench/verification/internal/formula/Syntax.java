package dev.layerbench.verification.internal.formula;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A formula as it was written, with the place of each part.
 *
 * @param op the operation, {@link Op#CONSTANT} for a number, or null for a name
 * @param text the number or the name
 */
public record Syntax(@Nullable Op op, String text, List<Syntax> operands, Place place) {
    /** Returns a number that was given as such. */
    public static Syntax number(double value, Place place) {
        return new Syntax(Op.CONSTANT, Double.toString(value), List.of(), place);
    }
}
