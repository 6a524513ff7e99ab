package dev.layerbench.verification.internal.file;

import dev.layerbench.core.problem.Term;
import dev.layerbench.verification.internal.formula.Algebra;
import dev.layerbench.verification.internal.formula.Derivative;
import dev.layerbench.verification.internal.formula.Expr;
import dev.layerbench.verification.internal.formula.Features;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.Separation;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** One piece's terms as formulas, in the form {@code k u_xx + p u_x - b u - c u_t = f}. Not thread-safe. */
final class Piece {
    private final Algebra algebra;
    private final Derivative derivative;
    private final Map<Term, Expr> terms;

    Piece(Algebra algebra, Map<Term, Expr> terms) {
        this.algebra = algebra;
        this.terms = terms;
        derivative = new Derivative(algebra);
    }

    Map<Term, Expr> terms() {
        return terms;
    }

    Expr term(Term term) {
        return terms.getOrDefault(term, algebra.constant(0));
    }

    Expr slope() {
        return derivative.of(term(Term.EXACT), Op.X);
    }

    /** Returns the equation's left side for the exact solution. */
    Expr appliedToExact() {
        return applied(term(Term.EXACT), derivative.of(term(Term.EXACT), Op.T));
    }

    private Expr applied(Expr u, Expr rate) {
        Expr slope = derivative.of(u, Op.X);
        Expr transport = algebra.add(
                algebra.multiply(term(Term.DIFFUSION), derivative.of(slope, Op.X)),
                algebra.multiply(term(Term.CONVECTION), slope));
        return algebra.subtract(
                transport,
                algebra.add(algebra.multiply(term(Term.REACTION), u), algebra.multiply(term(Term.CAPACITY), rate)));
    }

    /** The exact solution counts only as far as it stands in for the boundary and initial values. */
    Features features() {
        return new Features(
                algebra,
                Stream.of(Term.DIFFUSION, Term.CONVECTION, Term.REACTION, Term.CAPACITY)
                        .map(this::term)
                        .toList(),
                Stream.of(Term.SOURCE, Term.LEFT, Term.RIGHT, Term.INITIAL)
                        .map(data -> terms.getOrDefault(data, term(Term.EXACT)))
                        .toList());
    }

    boolean isLinearInTime() {
        return !derivative.of(term(Term.EXACT), Op.T).uses(Op.T);
    }

    /** Returns this piece with its source derived from its exact solution. */
    Piece manufactured() {
        return with(Term.SOURCE, appliedToExact());
    }

    /** Returns this piece with the exact solution times {@code cos(t / T)}, and the source and data that go with it. */
    Piece bent(double endTime) {
        Expr factor = algebra.call(Op.COS, algebra.divide(algebra.leaf(Op.T), algebra.constant(endTime)));
        Piece bent =
                with(Term.EXACT, algebra.multiply(factor, term(Term.EXACT))).manufactured();
        bent.terms.keySet().removeAll(List.of(Term.LEFT, Term.RIGHT, Term.INITIAL));
        return bent;
    }

    /** Returns this piece with the source for which the exact solution satisfies the time scheme exactly. */
    Piece timeDiscrete() {
        Expr step = algebra.leaf(Op.STEP);
        Expr weight = algebra.leaf(Op.IMPLICITNESS);
        Expr oldTime = algebra.subtract(algebra.leaf(Op.T), algebra.multiply(weight, step));
        Expr newTime = algebra.add(oldTime, step);
        UnaryOperator<Expr> change = part -> part.uses(Op.T)
                ? algebra.subtract(algebra.substitute(part, Op.T, newTime), algebra.substitute(part, Op.T, oldTime))
                : algebra.constant(0);
        Separation parts = Separation.of(algebra, term(Term.EXACT));
        Expr mean = parts.sum(
                algebra,
                part -> algebra.add(
                        algebra.substitute(part, Op.T, oldTime), algebra.multiply(weight, change.apply(part))));
        Expr rate = parts.sum(algebra, part -> algebra.divide(change.apply(part), step));
        return with(Term.SOURCE, applied(mean, rate));
    }

    private Piece with(Term term, Expr value) {
        Map<Term, Expr> changed = new EnumMap<>(terms);
        changed.put(term, value);
        return new Piece(algebra, changed);
    }
}
