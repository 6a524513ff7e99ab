package dev.layerbench.verification.internal.file;

import dev.layerbench.verification.internal.formula.Algebra;
import dev.layerbench.verification.internal.formula.CompiledFormula;
import dev.layerbench.verification.internal.formula.Expr;
import dev.layerbench.verification.internal.formula.Linear;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Precise;
import dev.layerbench.verification.internal.formula.Refusal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The row that a file types, compiled for one piece. Immutable. */
final class TypedRow {
    /** What each weight multiplies, in the order of {@link #weights}. */
    static final List<String> UNKNOWNS = List.of(
            "U_xx", "U_back", "U_forward", "U_central", "prev(U)", "next(U)", "U", "prev(U_t)", "U_t", "next(U_t)");

    /** That of {@code U} is the sum of the three weights on values. */
    final List<CompiledFormula> weights;

    /** The same sum, for nodes where its terms cancel. */
    final Precise sum;

    final CompiledFormula free;
    final boolean moving;
    final boolean freeMoves;
    final List<Expr> formulas;

    TypedRow(Algebra algebra, Linear row, boolean steady, Place place) {
        Function<String, Expr> weight = unknown -> row.terms().getOrDefault(unknown, algebra.constant(0));
        Expr values = algebra.add(algebra.add(weight.apply("prev(U)"), weight.apply("next(U)")), weight.apply("U"));
        List<Expr> all = UNKNOWNS.stream()
                .map(unknown -> unknown.equals("U") ? values : weight.apply(unknown))
                .toList();
        formulas = Stream.concat(all.stream(), Stream.of(row.free())).toList();
        boolean hasRate = row.terms().keySet().stream().anyMatch(unknown -> unknown.contains("U_t"));
        Optional<String> continuous = row.terms().keySet().stream()
                .filter(unknown -> !UNKNOWNS.contains(unknown))
                .findFirst();
        if (continuous.isPresent()) {
            throw new Refusal(
                    place,
                    "a row has " + continuous.get()
                            + " in it; write U, U_t, U_xx, and U_back, U_forward or U_central for the slope");
        }
        if (row.terms().isEmpty()) {
            throw new Refusal(place, "the row has no U in it");
        }
        if (steady && (hasRate || uses(Op.T) || uses(Op.STEP) || uses(Op.STEPS))) {
            throw new Refusal(
                    place, "the equation has no u_t, so it is steady, and its row may not use U_t, t, dt or M");
        }
        if (!steady && !hasRate) {
            throw new Refusal(
                    place, "the equation has u_t, but the row has no U_t; the scheme in time is applied to that term");
        }
        weights = all.stream()
                .map(formula -> CompiledFormula.separatedSum(algebra, formula))
                .toList();
        sum = CompiledFormula.precise(algebra, values);
        free = CompiledFormula.separated(algebra, row.free());
        moving = all.stream().anyMatch(formula -> formula.uses(Op.T));
        freeMoves = row.free().uses(Op.T);
    }

    boolean uses(Op leaf) {
        return formulas.stream().anyMatch(formula -> formula.uses(leaf));
    }
}
