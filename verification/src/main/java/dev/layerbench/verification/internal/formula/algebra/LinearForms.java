package dev.layerbench.verification.internal.formula.algebra;

import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Operations on formulas that are kept as a sum of weighted unknowns for as long as they are one. */
record LinearForms(Algebra algebra) {
    /** The most operations in a formula with its named formulas written out. */
    private static final int MAX_EXPANDED_SIZE = 20_000;

    static void requireSize(int size, Place place) {
        if (size > MAX_EXPANDED_SIZE) {
            throw new Refusal(
                    place,
                    "with its named formulas written out, this exceeds the limit of " + MAX_EXPANDED_SIZE
                            + " operations");
        }
    }

    Linear apply(Op op, Linear a, Linear b, int size, Place place) {
        Expr zero = algebra.constant(0);
        Set<String> names = new TreeSet<>(a.terms().keySet());
        names.addAll(b.terms().keySet());
        Map<String, Expr> terms = new TreeMap<>();
        for (String name : names) {
            Expr inA = a.terms().getOrDefault(name, zero);
            Expr inB = b.terms().getOrDefault(name, zero);
            if (op == Op.ADD || op == Op.SUBTRACT || op == Op.NEGATE) {
                terms.put(name, algebra.apply(op, inA, inB));
            } else if ((op == Op.MULTIPLY || op == Op.DIVIDE) && b.terms().isEmpty()) {
                terms.put(name, algebra.apply(op, inA, b.free()));
            } else if (op == Op.MULTIPLY && a.terms().isEmpty()) {
                terms.put(name, algebra.multiply(a.free(), inB));
            } else {
                Unknowns states = new Unknowns(algebra);
                return states.nonlinear(operate(op, states.whole(a, place), states.whole(b, place)), size);
            }
        }
        return new Linear(operate(op, a.free(), b.free()), terms, size);
    }

    private Expr operate(Op op, Expr a, Expr b) {
        return op == Op.LESS || op == Op.AT_MOST || op == Op.EQUAL
                ? new Comparisons(algebra).of(op, a, b)
                : algebra.apply(op, a, b);
    }
}
