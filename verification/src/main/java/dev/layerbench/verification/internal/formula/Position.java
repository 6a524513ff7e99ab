package dev.layerbench.verification.internal.formula;

import java.util.Map;
import java.util.Set;
import org.apache.commons.numbers.core.DD;

/**
 * A point that was typed as a formula, such as {@code 1 - eps}. It is summed in double-double arithmetic, so an offset
 * far below the spacing of doubles is kept.
 *
 * @param anchor the double nearest to it
 */
public record Position(double anchor, double offset) {
    /** Evaluates a formula of eps, mu and the given named formulas. */
    public static Position of(String text, Map<String, Syntax> definitions, Parameters parameters) {
        try {
            Place place = new Place(0, "x", text, 0);
            Expr formula = new Resolver(Algebra.unfolded(), definitions, Set.of()).known(Parser.formula(place));
            if (formula.uses(Op.X) || formula.uses(Op.T)) {
                throw new Refusal(place, "a point may depend on eps and mu, but not on x or t");
            }
            DD value = formula.<DD>fold((node, done) -> node.operands().isEmpty()
                    ? DD.of(parameters.valueOf(node))
                    : apply(node.op(), done.apply(node.left()), done.apply(node.right())));
            if (!value.isFinite()) {
                throw new Refusal(
                        place, "this is not a finite number; it may use a parameter that the problem does not");
            }
            return new Position(value.hi(), value.lo());
        } catch (Refusal refusal) {
            throw new IllegalArgumentException(refusal.describe("--at"), refusal);
        }
    }

    private static DD apply(Op op, DD a, DD b) {
        return switch (op) {
            case ADD -> a.add(b);
            case SUBTRACT -> a.subtract(b);
            case MULTIPLY -> a.multiply(b);
            case DIVIDE -> a.divide(b);
            case NEGATE -> a.negate();
            default -> DD.of(op.apply(a.doubleValue(), b.doubleValue()));
        };
    }
}
