package dev.layerbench.verification.internal.formula.algebra;

import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;

/** The functions that only a method's formulas have: {@code if}, {@code prev}, {@code next}, {@code floor} and {@code ceil}. */
record MethodCalls(Algebra algebra) {
    /** {@code operands} has three formulas for {@code if}, and otherwise one. */
    Linear apply(String name, List<Linear> operands, Place place) {
        Linear first = operands.get(0);
        if (name.equals("prev") || name.equals("next")) {
            return shifted(first, name, place);
        }
        if (!first.terms().isEmpty()) {
            Unknowns unknowns = new Unknowns(algebra);
            List<Linear> whole = operands.stream()
                    .map(operand -> new Linear(unknowns.whole(operand, place), Map.of(), operand.size()))
                    .toList();
            Linear result = apply(name, whole, place);
            return unknowns.nonlinear(result.free(), result.size());
        }
        if (name.equals("if")) {
            return choice(first, operands.get(1), operands.get(2));
        }
        Expr down = algebra.call(Op.FLOOR, name.equals("floor") ? first.free() : algebra.negate(first.free()));
        return new Linear(name.equals("floor") ? down : algebra.negate(down), Map.of(), first.size() + 1);
    }

    /** A guard gives 0 in place of whatever the other branch would be, even if that is not a number. */
    private Linear choice(Linear condition, Linear then, Linear otherwise) {
        Expr zero = algebra.constant(0);
        Expr fails = algebra.subtract(algebra.constant(1), condition.free());
        BinaryOperator<Expr> either =
                (a, b) -> algebra.add(algebra.apply(Op.GUARD, condition.free(), a), algebra.apply(Op.GUARD, fails, b));
        Map<String, Expr> terms = new TreeMap<>();
        Stream.concat(then.terms().keySet().stream(), otherwise.terms().keySet().stream())
                .forEach(name -> terms.put(
                        name,
                        either.apply(
                                then.terms().getOrDefault(name, zero),
                                otherwise.terms().getOrDefault(name, zero))));
        return new Linear(
                either.apply(then.free(), otherwise.free()), terms, condition.size() + then.size() + otherwise.size());
    }

    private Linear shifted(Linear formula, String name, Place place) {
        int side = name.equals("prev") ? -1 : 1;
        Map<String, Expr> terms = new TreeMap<>();
        formula.terms()
                .forEach((unknown, weight) -> terms.put(
                        unknown.equals(Unknowns.NONLINEAR) ? unknown : moved(unknown, side, place),
                        shifted(weight, side, place)));
        return new Linear(shifted(formula.free(), side, place), terms, formula.size() + 1);
    }

    private static String moved(String unknown, int side, Place place) {
        String name = side < 0 ? "prev(" : "next(";
        String back = side < 0 ? "next(" : "prev(";
        if (!Unknowns.OF_ROW.contains(name + unknown + ")") && !unknown.startsWith(back)) {
            throw reachesTooFar(place, name + unknown + ")");
        }
        return unknown.startsWith(back) ? unknown.substring(back.length(), unknown.length() - 1) : name + unknown + ")";
    }

    private Expr shifted(Expr formula, int side, Place place) {
        return formula.<Expr>fold((node, done) -> {
            if (node.op() == Op.STATE) {
                return new Unknowns(algebra).leaf(moved(Unknowns.nameOf(node), side, place));
            }
            if (node.op() == Op.INDEX) {
                return algebra.add(node, algebra.constant(side));
            }
            if (node.op() != Op.X && node.op() != Op.CELL) {
                return algebra.rebuild(node, done);
            }
            int moved = (int) node.value() + side;
            if (moved < -1 || moved > (node.op() == Op.X ? 1 : 0)) {
                throw reachesTooFar(place, node.op() == Op.X ? "this x" : "this cell");
            }
            return algebra.leaf(node.op(), moved);
        });
    }

    private static Refusal reachesTooFar(Place place, String what) {
        return new Refusal(
                place,
                what
                        + " reaches past three nodes, or takes a difference at a neighbour; a row may use only the nodes i - 1, i and"
                        + " i + 1. For a wider scheme, use --solver");
    }
}
