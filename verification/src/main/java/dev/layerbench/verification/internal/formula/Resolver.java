package dev.layerbench.verification.internal.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Gives one piece's formulas their meaning: expands named formulas, and collects the terms in each unknown. */
public final class Resolver {
    /** The most operations in a formula with its named formulas written out. */
    public static final int MAX_EXPANDED_SIZE = 20_000;

    /** The longest chain of operations and names from a formula down to a number. */
    public static final int MAX_DEPTH = 500;

    /** The solution and its derivatives, as an equation names them. */
    public static final List<String> UNKNOWNS = List.of("u", "u_x", "u_xx", "u_t");

    private static final List<String> ROW_UNKNOWNS = List.of("U", "U_t", "U_xx", "U_back", "U_forward", "U_central");
    private static final Map<String, Op> VARIABLES = Map.of("x", Op.X, "t", Op.T, "eps", Op.EPS, "mu", Op.MU);

    private final Algebra algebra;
    private final Map<String, Syntax> definitions;
    private final Map<String, Expr> offered = new HashMap<>();
    private final Set<String> unknowns = new TreeSet<>(UNKNOWNS);
    private final Map<String, Linear> resolved = new HashMap<>();
    private final List<String> open = new ArrayList<>();
    private final Map<Expr, Place> origins = new HashMap<>();
    private final Map<String, Place> firstUses = new HashMap<>();
    private boolean methodCalls;

    /** {@code derived} holds the name that is to be manufactured, if there is one. */
    public Resolver(Algebra algebra, Map<String, Syntax> definitions, Set<String> derived) {
        this.algebra = algebra;
        this.definitions = definitions;
        unknowns.addAll(derived);
    }

    /** Gives a name a meaning, unless the file defines it. */
    public Resolver offer(String name, Expr meaning) {
        offered.put(name, meaning);
        return this;
    }

    /** Allows {@code if}, {@code floor} and the like. */
    public Resolver forMethod() {
        methodCalls = true;
        return this;
    }

    /** Allows all that a row knows. */
    public Resolver forRow() {
        ROW_UNKNOWNS.stream().filter(name -> !definitions.containsKey(name)).forEach(unknowns::add);
        return forMethod()
                .offerSizes()
                .offer("i", algebra.leaf(Op.INDEX))
                .offer("hl", algebra.leaf(Op.CELL, -1))
                .offer("hr", algebra.leaf(Op.CELL, 0));
    }

    /** Returns the named formulas, among those resolved so far, that depend on a leaf. */
    public Map<String, Expr> namesUsing(Op leaf) {
        Map<String, Expr> names = new TreeMap<>();
        resolved.forEach((name, value) -> {
            if (value.free().uses(leaf)) {
                names.put(name, value.free());
            }
        });
        return names;
    }

    /** Offers N, M and dt. */
    public Resolver offerSizes() {
        return offer("N", algebra.leaf(Op.CELLS))
                .offer("M", algebra.leaf(Op.STEPS))
                .offer("dt", algebra.leaf(Op.STEP))
                .offer("Δt", algebra.leaf(Op.STEP));
    }

    /** Refuses a name that a formula could not refer to, or that means something already. */
    public static void requireFreeName(String name, Place place) {
        String plain = Lexer.plain(name);
        if (!Lexer.isName(name)) {
            throw new Refusal(place, "this is not a name; use letters, digits and _, starting with a letter");
        }
        if (VARIABLES.containsKey(plain)
                || UNKNOWNS.contains(plain)
                || plain.equals("pi")
                || Parser.FUNCTIONS.containsKey(plain)) {
            throw new Refusal(
                    place,
                    "'" + name + "' is built in and cannot be defined; choose another name"
                            + (plain.equals("eps") || plain.equals("mu")
                                    ? ", or give its values with --" + plain
                                    : ""));
        }
    }

    public Linear linear(Syntax syntax) {
        return resolve(syntax, 0);
    }

    /** Resolves a formula that may not contain an unknown. */
    public Expr known(Syntax syntax) {
        Linear linear = linear(syntax);
        if (!linear.terms().isEmpty()) {
            throw new Refusal(
                    syntax.place(),
                    "this depends on " + linear.terms().keySet().iterator().next() + ", which only the equation may");
        }
        return linear.free();
    }

    /** Returns where a node was first written, if it was written at all. */
    public Optional<Place> origin(Expr node) {
        return Optional.ofNullable(origins.get(node));
    }

    /** Returns where a name was first used. */
    public Optional<Place> firstUse(String name) {
        return Optional.ofNullable(firstUses.get(name));
    }

    private Linear resolve(Syntax syntax, int depth) {
        if (depth > MAX_DEPTH) {
            throw new Refusal(
                    syntax.place(), "the formula exceeds the limit of " + MAX_DEPTH + " chained operations and names");
        }
        Op op = syntax.op();
        if (op == null) {
            return syntax.operands().isEmpty() ? name(syntax, depth) : call(syntax, depth);
        }
        if (op == Op.CONSTANT) {
            return free(algebra.constant(Double.parseDouble(syntax.text())));
        }
        Syntax first = syntax.operands().get(0);
        Linear b = op.arity() == 1 || isEuler(op, first)
                ? resolve(syntax.operands().get(op.arity() - 1), depth + 1)
                : null;
        Linear result = b != null
                ? apply(op == Op.POW ? Op.EXP : op, b, b, syntax.place())
                : apply(op, resolve(first, depth + 1), resolve(syntax.operands().get(1), depth + 1), syntax.place());
        origins.putIfAbsent(result.free(), syntax.place());
        return result;
    }

    private Linear call(Syntax syntax, int depth) {
        boolean ofRow = syntax.text().matches("prev|next");
        if (!methodCalls || (ofRow && !offered.containsKey("hl"))) {
            throw new Refusal(
                    syntax.place(),
                    "'" + syntax.text() + "' is a function only " + (ofRow ? "in a row" : "under [mesh] and [scheme]")
                            + (ofRow
                                    ? ""
                                    : "; to switch formulas at a point, add it to breaks and give a list with one formula for each piece"));
        }
        Linear result = new MethodCalls(algebra)
                .apply(
                        syntax.text(),
                        syntax.operands().stream()
                                .map(operand -> resolve(operand, depth + 1))
                                .toList(),
                        syntax.place());
        requireSize(result.size(), syntax.place());
        return result;
    }

    private static void requireSize(int size, Place place) {
        if (size > MAX_EXPANDED_SIZE) {
            throw new Refusal(
                    place,
                    "with its named formulas written out, this exceeds the limit of " + MAX_EXPANDED_SIZE
                            + " operations");
        }
    }

    /** {@code e} is Euler's number only as the base of a power: alone it is as likely to mean eps. */
    private boolean isEuler(Op op, Syntax base) {
        return op == Op.POW && base.op() == null && base.text().equals("e") && !definitions.containsKey("e");
    }

    private Linear apply(Op op, Linear a, Linear b, Place place) {
        int size = 1 + a.size() + (op.arity() == 2 ? b.size() : 0);
        requireSize(size, place);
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
                throw new Refusal(
                        place,
                        (methodCalls ? "the row" : "the equation") + " is nonlinear in " + String.join(" and ", names)
                                + " here; it must be linear: each may only be multiplied or divided by a known function");
            }
        }
        terms.values().forEach(coefficient -> origins.putIfAbsent(coefficient, place));
        boolean compares = op == Op.LESS || op == Op.AT_MOST || op == Op.EQUAL;
        return new Linear(
                compares ? algebra.compare(op, a.free(), b.free()) : algebra.apply(op, a.free(), b.free()),
                terms,
                size);
    }

    private Linear name(Syntax syntax, int depth) {
        String name = syntax.text();
        firstUses.putIfAbsent(name, syntax.place());
        if (unknowns.contains(name)) {
            return new Linear(algebra.constant(0), Map.of(name, algebra.constant(1)), 1);
        }
        Op variable = VARIABLES.get(name);
        if (variable != null || name.equals("pi")) {
            return free(variable != null ? algebra.leaf(variable) : algebra.constant(Math.PI));
        }
        Syntax definition = definitions.get(name);
        Expr meaning = offered.get(name);
        if (definition == null && meaning != null) {
            return free(meaning);
        }
        if (definition == null) {
            throw new Refusal(syntax.place(), "unknown name '" + name + "'" + advice(name));
        }
        if (open.contains(name)) {
            throw new Refusal(
                    syntax.place(),
                    "the named formulas form a cycle: "
                            + String.join(" -> ", open.subList(open.indexOf(name), open.size())) + " -> " + name);
        }
        Linear value = resolved.get(name);
        if (value == null) {
            open.add(name);
            value = resolve(definition, depth + 1);
            open.remove(open.size() - 1);
            resolved.put(name, value);
        }
        return value;
    }

    private String advice(String name) {
        if (name.equals("e")) {
            return "; write exp(1) for Euler's number, or eps";
        }
        if (offered.isEmpty() && Set.of("N", "M", "dt").contains(name)) {
            return "; the problem itself may not depend on the mesh or the step. If it is something else, define it under [where]";
        }
        if (name.equals("U_x") && offered.containsKey("hl")) {
            return "; say which difference: U_back, U_forward or U_central";
        }
        if (name.equals("h") && offered.containsKey("hl")) {
            return "; the cells beside a node are hl and hr";
        }
        if (name.matches("u_[xt]+")) {
            return "; the only derivatives are u_x, u_xx and u_t";
        }
        Set<String> known = new TreeSet<>(definitions.keySet());
        known.addAll(VARIABLES.keySet());
        known.addAll(unknowns);
        known.addAll(offered.keySet());
        known.addAll(List.of("pi", "epsilon"));
        for (String head : known) {
            if (name.startsWith(head) && known.contains(name.substring(head.length()))) {
                return "; to multiply, write " + head + "*" + name.substring(head.length());
            }
        }
        String nearest = Suggestion.forName(name, known);
        boolean guess = name.length() == 1 && known.stream().noneMatch(name::equalsIgnoreCase);
        return nearest.isEmpty() || guess ? "; define it under [where]" : nearest;
    }

    private static Linear free(Expr value) {
        return new Linear(value, Map.of(), 1);
    }
}
