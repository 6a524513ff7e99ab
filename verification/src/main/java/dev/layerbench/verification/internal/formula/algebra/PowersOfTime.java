package dev.layerbench.verification.internal.formula.algebra;

import dev.layerbench.verification.internal.formula.Op;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.apache.commons.numbers.gamma.GammaRatio;

/** A formula multiplied out into terms {@code g(x) t^p}, of which the Caputo derivative is known. */
public final class PowersOfTime {
    private static final int MOST_TERMS = 200;
    private static final int LARGEST_POWER_OF_SUM = 32;

    /** Powers that differ by less than this are the same but for rounding. */
    private static final double ROUNDING = 1e-13;

    private final Algebra algebra;

    /** Each g, by its p. */
    private final NavigableMap<Double, Expr> terms = new TreeMap<>();

    private PowersOfTime(Algebra algebra) {
        this.algebra = algebra;
    }

    /** Returns the Caputo derivative from t = 0, if the formula multiplies out with constant powers, none negative. */
    public static Optional<Expr> caputo(Algebra algebra, Expr formula, double order) {
        return applied(algebra, formula, power -> {
            double lowered = Math.abs(power - order) < ROUNDING ? 0 : power - order;
            return algebra.multiply(
                    algebra.constant(1 / GammaRatio.delta(lowered + 1, order)),
                    algebra.power(algebra.leaf(Op.T), algebra.constant(lowered)));
        });
    }

    /** The same for any derivative in time, given what it makes of each positive power. */
    public static Optional<Expr> applied(Algebra algebra, Expr formula, DoubleFunction<Expr> ofPower) {
        return formula.<Optional<PowersOfTime>>fold((node, done) ->
                        node.operands().isEmpty() || !node.uses(Op.T)
                                ? Optional.of(new PowersOfTime(algebra)
                                        .plus(node.uses(Op.T) ? 1 : 0, node.uses(Op.T) ? algebra.constant(1) : node))
                                : done.apply(node.left())
                                        .flatMap(a -> done.apply(node.right()).flatMap(b -> a.combine(node, b)))
                                        .filter(sum -> sum.terms.size() <= MOST_TERMS))
                .filter(sum -> sum.terms.firstKey() > -ROUNDING)
                .map(sum -> sum.terms.tailMap(ROUNDING).entrySet().stream()
                        .map(term -> algebra.multiply(term.getValue(), ofPower.apply(term.getKey())))
                        .reduce(algebra.constant(0), algebra::add));
    }

    private PowersOfTime plus(double power, Expr factor) {
        Double near = terms.ceilingKey(power - ROUNDING);
        terms.merge(near != null && near < power + ROUNDING ? near : power, factor, algebra::add);
        return this;
    }

    private PowersOfTime mapped(DoubleUnaryOperator power, UnaryOperator<Expr> factor) {
        PowersOfTime result = new PowersOfTime(algebra);
        terms.forEach((p, g) -> result.plus(power.applyAsDouble(p), factor.apply(g)));
        return result;
    }

    private PowersOfTime times(PowersOfTime other) {
        PowersOfTime result = new PowersOfTime(algebra);
        terms.forEach((p, g) -> other.terms.forEach((q, h) -> result.plus(p + q, algebra.multiply(g, h))));
        return result;
    }

    private Optional<PowersOfTime> combine(Expr node, PowersOfTime b) {
        return switch (node.op()) {
            case ADD, SUBTRACT -> {
                PowersOfTime sum = mapped(p -> p, g -> g);
                b.terms.forEach((p, g) -> sum.plus(p, node.op() == Op.ADD ? g : algebra.negate(g)));
                yield Optional.of(sum);
            }
            case NEGATE -> Optional.of(mapped(p -> p, algebra::negate));
            case MULTIPLY -> Optional.of(times(b));
            case DIVIDE ->
                Optional.of(b.terms)
                        .filter(divisor -> divisor.size() == 1)
                        .map(NavigableMap::firstEntry)
                        .map(divisor -> mapped(p -> p - divisor.getKey(), g -> algebra.divide(g, divisor.getValue())));
            case SQRT -> raised(0.5);
            case POW -> node.right().isConstant() ? raised(node.right().value()) : Optional.empty();
            default -> Optional.empty();
        };
    }

    private Optional<PowersOfTime> raised(double exponent) {
        if (terms.size() == 1) {
            return Optional.of(mapped(p -> p * exponent, g -> algebra.power(g, algebra.constant(exponent))));
        }
        if (exponent != Math.rint(exponent) || exponent < 1 || exponent > LARGEST_POWER_OF_SUM) {
            return Optional.empty();
        }
        PowersOfTime result = this;
        for (int count = 1; count < exponent && result.terms.size() <= MOST_TERMS; count++) {
            result = result.times(this);
        }
        return Optional.of(result);
    }
}
