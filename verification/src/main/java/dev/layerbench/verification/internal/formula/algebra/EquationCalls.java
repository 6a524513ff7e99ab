package dev.layerbench.verification.internal.formula.algebra;

import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.OutOfScope;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What only an equation or a condition may write: derivatives of brackets, {@code delta}, {@code jump}, and the unknown with
 * arguments. The first three leave a {@link Op#MARK} in the formula, whose coefficient later shows what multiplies them.
 */
public final class EquationCalls {
    /** A flux that was differentiated by x. */
    public record Flux(Expr mark, Expr flux) {}

    /** A point source. */
    public record Delta(Expr mark, double x, Place place) {}

    /**
     * A formula that was differentiated once.
     *
     * @param mark stands beside the result, if {@link #markKnownFluxes} was asked for and the formula is a known flux
     * @param again whether the result is differentiated too
     */
    public record Differentiation(Expr formula, Op variable, Place place, Optional<Expr> mark, boolean again) {}

    private static final int JUMP_MARK = -1;

    private final Algebra algebra;
    private final Unknowns unknowns;
    private final List<Flux> fluxes = new ArrayList<>();
    private final List<Delta> deltas = new ArrayList<>();
    private final List<Differentiation> differentiations = new ArrayList<>();
    private final Map<Expr, Integer> ofMark = new HashMap<>();
    private boolean marksKnown;
    private boolean plane;
    private double delay;

    EquationCalls(Algebra algebra) {
        this.algebra = algebra;
        unknowns = new Unknowns(algebra);
    }

    public List<Flux> fluxes() {
        return List.copyOf(fluxes);
    }

    public List<Delta> deltas() {
        return List.copyOf(deltas);
    }

    public List<Differentiation> differentiations() {
        return List.copyOf(differentiations);
    }

    /** From now on, the derivative of a known formula leaves a mark too. */
    public void markKnownFluxes() {
        marksKnown = true;
    }

    /** From now on, y is a variable too. */
    void inPlane() {
        plane = true;
    }

    private static Op variable(String variables) {
        return variables.startsWith("x") ? Op.X : variables.startsWith("y") ? Op.Y : Op.T;
    }

    /** Returns the delay that was met, or 0. */
    public double delay() {
        return delay;
    }

    public Expr jumpMark() {
        return algebra.leaf(Op.MARK, JUMP_MARK);
    }

    public Expr unmarked(Expr formula) {
        return formula.uses(Op.MARK) ? algebra.substitute(formula, Op.MARK, algebra.constant(0)) : formula;
    }

    private Expr newMark() {
        return algebra.leaf(Op.MARK, fluxes.size() + deltas.size());
    }

    /** {@code variables} is x, xx or t; or in two dimensions, y or yy. */
    Linear differentiated(Linear operand, String variables, Place place) {
        if (!variables.matches(plane ? "x|xx|y|yy|t" : "x|xx|t")) {
            throw OutOfScope.ofDerivative(variables, place);
        }
        Expr formula = unknowns.whole(operand, place);
        if (deltas.stream()
                .anyMatch(delta -> unknowns.whole(operand, place).nodes().contains(delta.mark))) {
            throw OutOfScope.refusal(place, "the derivative of a point source would make u jump");
        }
        formula.nodes().stream().filter(ofMark::containsKey).map(ofMark::get).forEach(index -> {
            Differentiation inner = differentiations.get(index);
            differentiations.set(
                    index, new Differentiation(inner.formula, inner.variable, inner.place, inner.mark, true));
        });
        formula = unmarked(formula);
        if (variables.length() == 2) {
            differentiations.add(new Differentiation(formula, variable(variables), place, Optional.empty(), true));
        }
        Expr flux = variables.length() == 2 ? total(formula, variables.substring(1), place) : formula;
        Expr result = total(flux, variables.substring(0, 1), place);
        Linear linear = unknowns.split(result, 3 * operand.size());
        boolean marked = !variables.equals("t") && (marksKnown || flux.uses(Op.STATE));
        Expr mark = newMark();
        differentiations.add(new Differentiation(
                flux,
                variable(variables),
                place,
                Optional.of(mark).filter(any -> marked && !flux.uses(Op.STATE)),
                false));
        if (!marked) {
            return linear;
        }
        ofMark.put(mark, differentiations.size() - 1);
        fluxes.add(new Flux(mark, flux));
        return new Linear(algebra.add(linear.free(), mark), linear.terms(), linear.size());
    }

    private Expr total(Expr formula, String variable, Place place) {
        Expr sum = new Derivative(algebra).of(formula, variable(variable));
        for (String name : Unknowns.in(formula)) {
            int other = Unknowns.otherOf(name);
            if (Unknowns.nonlocalOf(name) >= 0) {
                throw OutOfScope.refusal(place, "this differentiates a shifted value or a Caputo derivative");
            }
            if (other >= 0 && !(variable.equals("x") && name.equals(Unknowns.other(other)))) {
                throw new Refusal(
                        place, "an equation may hold only the value and the first derivative by x of another unknown");
            }
            String next = name.equals("u") || other >= 0 ? name + "_" + variable : name + variable;
            if (other < 0 && !Unknowns.OF_EQUATION.contains(name) && !Unknowns.OF_PLANE.contains(name)) {
                throw new Refusal(
                        place, "a row has only differences; write them with U_back, U_forward, prev and next");
            }
            if (other < 0 && !Unknowns.OF_EQUATION.contains(next) && !Unknowns.OF_PLANE.contains(next)) {
                throw name.equals(Unknowns.DELAYED)
                        ? OutOfScope.refusal(place, "this differentiates a delayed value")
                        : OutOfScope.ofDerivative(next.substring(2), place);
            }
            sum = algebra.add(sum, algebra.multiply(unknowns.derivative(formula, name), unknowns.leaf(next)));
        }
        return sum;
    }

    /** Returns where {@code delta} of an argument lies. */
    public static double placeOfDelta(Algebra algebra, Expr argument, Place place) {
        Expr slope = new Derivative(algebra).of(argument, Op.X);
        Expr rest = algebra.substitute(argument, Op.X, algebra.constant(0));
        if (!slope.isConstant() || slope.is(0) || !rest.isConstant()) {
            throw OutOfScope.refusal(place, "this is a point source that does not stay at a constant x");
        }
        return 0.0 - rest.value() / slope.value();
    }

    Linear delta(Expr argument, Place place) {
        Expr mark = newMark();
        deltas.add(new Delta(mark, placeOfDelta(algebra, argument, place), place));
        return new Linear(
                algebra.divide(mark, algebra.call(Op.ABS, new Derivative(algebra).of(argument, Op.X))), Map.of(), 1);
    }

    /** Returns true if an unknown's argument in time is {@code t - tau}, and false if it is t. */
    boolean isDelayed(Expr when, Place place) {
        Expr shift = algebra.substitute(when, Op.T, algebra.constant(0));
        if (!new Derivative(algebra).of(when, Op.T).is(1)
                || !shift.isConstant()
                || !(shift.value() <= 0)
                || Double.isInfinite(shift.value())) {
            throw OutOfScope.refusal(place, "this is not u(x, t - tau) with a positive constant tau");
        }
        if (shift.is(0)) {
            return false;
        }
        if (delay != 0 && delay != -shift.value()) {
            throw OutOfScope.refusal(place, "this is a second delay");
        }
        delay = -shift.value();
        return true;
    }
}
