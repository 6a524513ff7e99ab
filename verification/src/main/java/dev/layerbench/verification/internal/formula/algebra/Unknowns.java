package dev.layerbench.verification.internal.formula.algebra;

import dev.layerbench.core.problem.Problem;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a formula may not know: the solution, its derivatives and a row's values. In a nonlinear part, each is a {@link Op#STATE} leaf. */
public final class Unknowns {
    /** The key of a {@link Linear}'s nonlinear part, which stands there as the coefficient of 1. */
    public static final String NONLINEAR = "";

    public static final String DELAYED = "u at an earlier time";
    public static final String ROW_DELAYED = "U at an earlier time";

    /** The first four are in the order of a {@link Nonlinearity}'s arguments. */
    public static final List<String> OF_EQUATION = List.of("u", "u_x", "u_xx", DELAYED, "u_t");

    /** The further ones of two dimensions. */
    static final List<String> OF_PLANE = List.of("u_y", "u_yy");

    /** Those that a row solves for come first. */
    public static final List<String> OF_ROW = List.of(
            "U_xx",
            "U_back",
            "U_forward",
            "U_central",
            "prev(U)",
            "next(U)",
            "U",
            "prev(U_t)",
            "U_t",
            "next(U_t)",
            "prev(" + ROW_DELAYED + ")",
            ROW_DELAYED,
            "next(" + ROW_DELAYED + ")");

    /** The length of the present step, where that changes from step to step. */
    public static final String STEP = "the step";

    /** The most shifted values and Caputo derivatives in one equation. */
    public static final int MAX_NONLOCAL = 64;

    private static final String OTHER = "unknown ";
    private static final String NONLOCAL = "nonlocal term ";

    private static final List<String> ALL = Stream.of(
                    OF_EQUATION.stream(),
                    OF_ROW.stream(),
                    Stream.of(STEP),
                    IntStream.range(0, Problem.MAX_EQUATIONS)
                            .boxed()
                            .flatMap(unknown -> Stream.of(
                                    other(unknown),
                                    other(unknown) + "_x",
                                    other(unknown) + "_xx",
                                    otherDelayed(unknown))),
                    IntStream.range(0, MAX_NONLOCAL).boxed().flatMap(index -> atThreeNodes(nonlocal(index)).stream()),
                    OF_PLANE.stream())
            .flatMap(Function.identity())
            .toList();

    private final Algebra algebra;

    public Unknowns(Algebra algebra) {
        this.algebra = algebra;
    }

    /** Returns the key of any unknown of a system, by its place; its slope's has {@code _x} added. An equation's own is {@code u}. */
    public static String other(int unknown) {
        return OTHER + unknown;
    }

    public static String otherDelayed(int unknown) {
        return other(unknown) + " at an earlier time";
    }

    /** Returns the place of the unknown that such a key is of; -1 for any other key. */
    public static int otherOf(String key) {
        return key.startsWith(OTHER) ? key.charAt(OTHER.length()) - '0' : -1;
    }

    /** Returns the key of a shifted value or a Caputo derivative, by its place among an equation's. */
    public static String nonlocal(int index) {
        return NONLOCAL + index;
    }

    /** Returns that place; -1 for any other key. */
    public static int nonlocalOf(String key) {
        return key.startsWith(NONLOCAL) ? Integer.parseInt(key.substring(NONLOCAL.length())) : -1;
    }

    public static List<String> atThreeNodes(String key) {
        return List.of("prev(" + key + ")", key, "next(" + key + ")");
    }

    static boolean isKey(String name) {
        return ALL.contains(name);
    }

    public Expr leaf(String name) {
        return algebra.leaf(Op.STATE, ALL.indexOf(name));
    }

    public static String nameOf(Expr leaf) {
        return ALL.get((int) leaf.value());
    }

    /** Returns the unknowns that a formula uses. */
    public static List<String> in(Expr formula) {
        return !formula.uses(Op.STATE)
                ? List.of()
                : formula.nodes().stream()
                        .filter(node -> node.op() == Op.STATE)
                        .map(Unknowns::nameOf)
                        .sorted()
                        .toList();
    }

    public Expr derivative(Expr formula, String by) {
        return new Derivative(algebra).by(formula, leaf(by));
    }

    /** Returns a formula with each unknown replaced. */
    public Expr substitute(Expr formula, Function<String, Expr> value) {
        return formula.<Expr>fold(
                (node, done) -> node.op() == Op.STATE ? value.apply(nameOf(node)) : algebra.rebuild(node, done));
    }

    /** Returns true if a formula is linear in all but the delayed unknowns. */
    public boolean isLinearNow(Expr formula) {
        Predicate<String> present = name -> !name.contains("earlier");
        return in(formula).stream()
                .filter(present)
                .allMatch(name -> in(derivative(formula, name)).stream().noneMatch(present));
    }

    /** Returns one formula for the whole sum. A manufactured name has no leaf, and so is refused. */
    public Expr whole(Linear linear, Place place) {
        Expr sum = linear.free();
        for (Map.Entry<String, Expr> term : new TreeMap<>(linear.terms()).entrySet()) {
            String name = term.getKey();
            if (!name.equals(NONLINEAR) && !ALL.contains(name)) {
                throw new Refusal(
                        place,
                        "'" + name
                                + "' is manufactured, so the equation must be linear in it: only a known function may multiply it");
            }
            sum = algebra.add(
                    sum, name.equals(NONLINEAR) ? term.getValue() : algebra.multiply(term.getValue(), leaf(name)));
        }
        return sum;
    }

    /** The reverse: its terms if it is linear, and otherwise one nonlinear part. */
    public Linear split(Expr formula, int size) {
        Map<String, Expr> terms = new TreeMap<>();
        in(formula).forEach(name -> terms.put(name, derivative(formula, name)));
        return terms.values().stream().anyMatch(coefficient -> coefficient.uses(Op.STATE))
                ? nonlinear(formula, size)
                : new Linear(substitute(formula, name -> algebra.constant(0)), terms, size);
    }

    Linear nonlinear(Expr formula, int size) {
        return formula.uses(Op.STATE)
                ? new Linear(algebra.constant(0), Map.of(NONLINEAR, formula), size)
                : new Linear(formula, Map.of(), size);
    }

    /** Returns the largest parts of a formula that hold no unknown. */
    public static List<Expr> knownParts(Expr formula) {
        return formula.nodes().stream()
                .filter(node -> node.uses(Op.STATE))
                .flatMap(node -> node.operands().stream())
                .filter(operand -> !operand.uses(Op.STATE))
                .distinct()
                .toList();
    }
}
