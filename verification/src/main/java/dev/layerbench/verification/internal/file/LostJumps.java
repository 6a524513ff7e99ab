package dev.layerbench.verification.internal.file;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.OutOfScope;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.formula.algebra.Algebra;
import dev.layerbench.verification.internal.formula.algebra.Derivative;
import dev.layerbench.verification.internal.formula.algebra.EquationCalls;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import dev.layerbench.verification.internal.formula.algebra.Resolver;
import dev.layerbench.verification.internal.formula.algebra.Unknowns;
import dev.layerbench.verification.internal.formula.syntax.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Where a formula jumps, its derivative has a point source that the rules of differentiation lose. This restores each, or refuses it. */
final class LostJumps {
    private final Algebra algebra;
    private final Frame frame;
    private final Jumps jumps;
    private final List<EquationCalls> calls = new ArrayList<>();

    /** Each piece's equation, with a mark beside each derivative. */
    private final List<Expr> equations = new ArrayList<>();

    /** The resolvers are fresh, and used up. */
    LostJumps(Algebra algebra, Frame frame, Syntax equation, List<Resolver> resolvers, Set<String> derived) {
        this.algebra = algebra;
        this.frame = frame;
        jumps = new Jumps(algebra, frame);
        for (Resolver resolver : resolvers) {
            resolver.calls().markKnownFluxes();
            equations.add(Equation.whole(algebra, resolver.linear(equation), derived));
            int piece = calls.size();
            calls.add(resolver.calls());
            resolver.calls()
                    .differentiations()
                    .forEach(each -> refuseInside(each.formula(), each.variable(), piece, each.place()));
        }
    }

    /** Refuses a formula that is differentiated by a variable, if it jumps along that inside a piece. */
    private void refuseInside(Expr formula, Op variable, int piece, Place place) {
        Optional<String> inUnknown = jumps.inUnknown(formula, piece);
        if (inUnknown.isPresent()) {
            throw OutOfScope.refusal(place, "this differentiates a jump at " + inUnknown.get() + ", a free boundary");
        }
        double[] found = variable == Op.X ? jumps.inSpace(formula, piece) : jumps.inTime(formula, piece);
        if (found.length == 0) {
            return;
        }
        if (variable == Op.T) {
            throw OutOfScope.refusal(
                    place,
                    "this differentiates a jump at t = " + Numbers.brief(found[0]) + " by t, so that u would jump");
        }
        boolean moves =
                found.length > 1 && Math.abs(found[1] - found[0]) > 1e-9 * (frame.end(piece + 1) - frame.end(piece));
        throw moves
                ? OutOfScope.refusal(
                        place,
                        "a coefficient of the flux jumps at a place that moves, such as x = " + Numbers.brief(found[0]))
                : new Refusal(
                        place,
                        "a coefficient of the flux jumps at x = " + Numbers.brief(found[0])
                                + "; add that point to breaks");
    }

    /** Returns what multiplies the point source that the known fluxes make at a break, as the piece on each side has it. */
    List<Expr> sources(int end) {
        Expr[] sums = {algebra.constant(0), algebra.constant(0)};
        for (EquationCalls.Differentiation before : calls.get(end - 1).differentiations()) {
            List<EquationCalls.Differentiation> alike = alike(end, before);
            int rank = alike(end - 1, before).indexOf(before);
            EquationCalls.Differentiation after = rank < alike.size() ? alike.get(rank) : before;
            if (before.variable() != Op.X
                    || (!before.again() && before.mark().isEmpty())
                    || !jumps.atBreak(before.formula(), after.formula(), end)) {
                continue;
            }
            String where = " jumps at the break x = " + Numbers.brief(frame.end(end));
            if (before.again()) {
                throw OutOfScope.refusal(
                        before.place(), "what is differentiated twice here" + where + ", so that u would jump");
            }
            List<Expr> weights = List.of(weight(end - 1, before), weight(end, after));
            if (weights.stream()
                            .anyMatch(weight ->
                                    weight.uses(Op.MARK) || !Set.of("u").containsAll(Unknowns.in(weight)))
                    || jumps.atBreak(weights.get(0), weights.get(1), end)) {
                throw new Refusal(
                        before.place(),
                        "what is differentiated here" + where
                                + ", and so may its factor, so their product has no certain meaning; state the condition there with the key interface");
            }
            // Each side carries half of a source, so it takes its own value twice.
            sums[0] = algebra.subtract(
                    sums[0], algebra.multiply(algebra.constant(2), algebra.multiply(weights.get(0), before.formula())));
            sums[1] = algebra.add(
                    sums[1], algebra.multiply(algebra.constant(2), algebra.multiply(weights.get(1), after.formula())));
        }
        return List.of(sums);
    }

    private List<EquationCalls.Differentiation> alike(int piece, EquationCalls.Differentiation other) {
        return calls.get(piece).differentiations().stream()
                .filter(each -> each.place().equals(other.place()))
                .toList();
    }

    private Expr weight(int piece, EquationCalls.Differentiation flux) {
        return flux.mark()
                .map(mark -> new Derivative(algebra).by(equations.get(piece), mark))
                .orElse(algebra.constant(0));
    }
}
