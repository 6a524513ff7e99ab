package dev.layerbench.verification.internal.formula.evaluate;

import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.formula.algebra.Algebra;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import dev.layerbench.verification.internal.formula.algebra.Resolver;
import dev.layerbench.verification.internal.formula.syntax.Parser;
import dev.layerbench.verification.internal.formula.syntax.Syntax;
import java.util.Map;
import java.util.Set;
import org.apache.commons.numbers.core.DD;

/**
 * A point that was typed as a formula, such as {@code 1 - eps}.
 *
 * @param anchor where it tends as eps and mu vanish, rounded as a file's own constants are; else the nearest double
 * @param offset the rest, found in double-double arithmetic, so that it is kept however small it is
 */
public record Position(double anchor, double offset) {
    /** Farther than this share from its limit, a point is as well given by itself. */
    private static final double NEAR = 1e-3;

    /** Evaluates a formula of eps, mu and the given named formulas. */
    public static Position of(String text, Map<String, Syntax> definitions, Constants parameters) {
        try {
            Place place = new Place(0, "x", text, 0);
            Expr formula = new Resolver(new Algebra(), definitions, Set.of()).known(Parser.formula(place));
            if (formula.uses(Op.X) || formula.uses(Op.T)) {
                throw new Refusal(place, "a point may depend on eps and mu, but not on x or t");
            }
            Precise precise = new Precise(formula);
            DD value = precise.value(parameters);
            if (!value.isFinite()) {
                throw new Refusal(
                        place, "this is not a finite number; it may use a parameter that the problem does not");
            }
            DD limit = precise.value(new Constants(0, 0));
            double offset = value.subtract(limit).doubleValue();
            return Math.abs(offset) <= NEAR * Math.abs(limit.hi()) && limit.isFinite()
                    ? new Position(limit.hi(), offset)
                    : new Position(value.hi(), value.lo());
        } catch (Refusal refusal) {
            throw new IllegalArgumentException(refusal.describe("--at"), refusal);
        }
    }
}
