package dev.layerbench.verification.internal.formula.syntax;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.Place;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A formula as it was written, with the place of each part.
 *
 * @param op the operation, {@link Op#CONSTANT} for a number, or null for a name or for one of a method's own functions
 * @param text the number or the name
 */
public record Syntax(@Nullable Op op, String text, List<Syntax> operands, Place place) {
    /** Returns a number that was given as such. */
    public static Syntax number(double value, Place place) {
        return new Syntax(Op.CONSTANT, Double.toString(value), List.of(), place);
    }

    /** Returns the whole formula that this is part of, as it was typed. */
    public String typed() {
        return place.formula().isEmpty()
                ? Numbers.rounded(Double.parseDouble(text), 15)
                : place.formula().strip();
    }

    /** Returns the place where that formula starts. */
    public Place start() {
        return place.at(0);
    }

    /** Returns true if this is the left side of an equation less its right. */
    public boolean isEquation() {
        return op == Op.SUBTRACT && text.equals("=");
    }

    /** Returns true if this is a name alone. */
    public boolean isName(String name) {
        return op == null && operands.isEmpty() && text.equals(name);
    }

    /** Returns this with each operand replaced. */
    public Syntax withOperands(UnaryOperator<Syntax> change) {
        return new Syntax(op, text, operands.stream().map(change).toList(), place);
    }
}
