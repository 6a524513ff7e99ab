package dev.layerbench.verification.internal.file;

import dev.layerbench.core.problem.PlaneTerm;
import dev.layerbench.core.problem.Side;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.formula.algebra.Algebra;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import dev.layerbench.verification.internal.formula.algebra.Linear;
import dev.layerbench.verification.internal.formula.algebra.Resolver;
import dev.layerbench.verification.internal.formula.algebra.Unknowns;
import dev.layerbench.verification.internal.formula.syntax.Syntax;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** A side's condition as formulas: {@code value u + slope (the derivative across it) = datum}. */
record PlaneSide(Expr value, Expr slope, Expr datum) {
    /** Reads a value, a condition, or a condition's left side, whose right one the exact solution among the {@code terms} gives. */
    static PlaneSide of(Algebra algebra, Side side, Syntax typed, Resolver resolver, Map<PlaneTerm, Expr> terms) {
        Unknowns unknowns = new Unknowns(algebra);
        Expr formula = resolver.calls().unmarked(unknowns.whole(resolver.linear(typed), typed.place()));
        Expr zero = algebra.constant(0);
        if (!formula.uses(Op.STATE) && !typed.isEquation()) {
            return new PlaneSide(algebra.constant(1), zero, formula);
        }
        String across = side.isVertical() ? "u_x" : "u_y";
        Linear form = unknowns.split(formula, 0);
        for (String key : form.terms().keySet()) {
            if (!key.equals("u") && !key.equals(across)) {
                throw PlaneScope.refusal(
                        typed.start(),
                        key.matches("u_[xy]")
                                ? "this holds " + key + ", a derivative along the " + side + " side"
                                : "this condition is not linear in u and " + across + " alone");
            }
        }
        Expr value = form.terms().getOrDefault("u", zero);
        Expr slope = form.terms().getOrDefault(across, zero);
        if (value.is(0) && slope.is(0)) {
            throw new Refusal(
                    typed.start(),
                    "this condition has neither u nor " + across
                            + " in it; write the value alone, or a condition such as " + across + " = 0");
        }
        if (typed.isEquation()) {
            return new PlaneSide(value, slope, algebra.negate(form.free()));
        }
        if (!terms.containsKey(PlaneTerm.EXACT)) {
            throw new Refusal(
                    typed.start(), "a condition needs '=' and a right side, unless exact is there to give that");
        }
        return new PlaneSide(value, slope, new PlaneSide(value, slope, zero).appliedToExact(algebra, side, terms));
    }

    /** Returns its left side for the exact solution. */
    Expr appliedToExact(Algebra algebra, Side side, Map<PlaneTerm, Expr> terms) {
        return algebra.add(
                algebra.multiply(value, Objects.requireNonNull(terms.get(PlaneTerm.EXACT))),
                algebra.multiply(
                        slope,
                        Objects.requireNonNull(terms.get(side.isVertical() ? PlaneTerm.EXACT_X : PlaneTerm.EXACT_Y))));
    }

    Stream<Expr> formulas() {
        return Stream.of(value, slope, datum);
    }
}
