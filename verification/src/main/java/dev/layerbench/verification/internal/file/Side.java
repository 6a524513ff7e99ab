package dev.layerbench.verification.internal.file;

import dev.layerbench.core.internal.field.TermChecks;
import dev.layerbench.core.problem.Field;
import dev.layerbench.verification.internal.formula.algebra.Algebra;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import dev.layerbench.verification.internal.formula.algebra.Linear;
import dev.layerbench.verification.internal.formula.algebra.Unknowns;
import dev.layerbench.verification.internal.formula.evaluate.CompiledFormula;
import dev.layerbench.verification.internal.formula.evaluate.Constants;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** One piece's share of the condition at one of its ends: {@code value u + slope u_x + free}. The shares there add up to zero. */
record Side(Expr value, Expr slope, Expr free) {
    /** Takes a formula of the unknowns apart; it is empty unless that is linear in u and u_x. */
    static Optional<Side> of(Algebra algebra, Expr formula) {
        Linear linear = new Unknowns(algebra).split(formula, 0);
        Expr zero = algebra.constant(0);
        return Optional.of(new Side(
                        linear.terms().getOrDefault("u", zero),
                        linear.terms().getOrDefault("u_x", zero),
                        linear.free()))
                .filter(any -> Set.of("u", "u_x").containsAll(linear.terms().keySet()));
    }

    List<Expr> formulas() {
        return List.of(value, slope, free);
    }

    Side withFree(Expr other) {
        return new Side(value, slope, other);
    }

    /** The same, compiled. */
    record Compiled(List<CompiledFormula> formulas) {
        Compiled(Algebra algebra, Side side) {
            this(side.formulas().stream()
                    .map(formula -> CompiledFormula.plain(algebra, formula))
                    .toList());
        }

        /** Returns its three functions of time, taken just inside the piece. */
        List<Field> at(double x, int inward, Constants parameters) {
            double offset = inward * TermChecks.JUST_INSIDE;
            return formulas.stream()
                    .map(formula -> formula.bind(parameters))
                    .map(field -> field.dependsOnTime()
                            ? Field.ofT(t -> field.at(x, offset, t))
                            : Field.constant(flushed(field.at(x, offset, 0))))
                    .toList();
        }

        /** A weight such as x is zero at x = 0, not the offset. */
        private static double flushed(double value) {
            return Math.abs(value) < 1e-250 ? 0 : value;
        }
    }
}
