package dev.layerbench.verification.internal.formula.algebra;

import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;

/** The functions that only a method's formulas have: {@code if}, {@code prev}, {@code next}, {@code at}, {@code floor} and {@code ceil}. */
record MethodCalls(Algebra algebra) {
    /** {@code operands} has three formulas for {@code if}, two for {@code at}, and otherwise one. */
    Linear apply(String name, List<Linear> operands, Place place) {
        Linear first = operands.get(0);
        if (name.equals("prev") || name.equals("next")) {
            return shifted(first, name, place);
        }
        if (name.equals("at")) {
            return at(first, operands.get(1), place);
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

    private Linear at(Linear formula, Linear where, Place place) {
        if (!formula.terms().isEmpty()
                || !where.terms().isEmpty()
                || where.free().uses(Op.T)) {
            throw new Refusal(
                    place,
                    "at(F, X) takes a known F, and an X of x, hl and hr; U has values only at the nodes, as prev(U), U and next(U)");
        }
        Expr point = fromNode(where.free());
        return new Linear(
                formula.free()
                        .<Expr>fold(
                                (node, done) -> node.equals(algebra.leaf(Op.X)) ? point : algebra.rebuild(node, done)),
                Map.of(),
                formula.size() + where.size());
    }

    /** Writes the neighbours as x and a cell, so that a point between them keeps the node's anchor. */
    private Expr fromNode(Expr point) {
        Expr x = algebra.leaf(Op.X);
        return point.<Expr>fold((node, done) -> node.op() != Op.X || node.value() == 0
                ? algebra.rebuild(node, done)
                : node.value() < 0
                        ? algebra.subtract(x, algebra.leaf(Op.CELL, -1))
                        : algebra.add(x, algebra.leaf(Op.CELL, 0)));
    }

    /** Returns by how much a point lies outside a row's two cells. */
    Expr reach(Expr point) {
        Expr distance = algebra.subtract(fromNode(point), algebra.leaf(Op.X));
        return algebra.apply(
                Op.MAX,
                algebra.subtract(distance, algebra.leaf(Op.CELL, 0)),
                algebra.negate(algebra.add(distance, algebra.leaf(Op.CELL, -1))));
    }

    private Linear choice(Linear condition, Linear then, Linear otherwise) {
        Expr zero = algebra.constant(0);
        BinaryOperator<Expr> either = (a, b) -> algebra.either(condition.free(), a, b);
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
        if (!Unknowns.isKey(name + unknown + ")") && !unknown.startsWith(back)) {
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
