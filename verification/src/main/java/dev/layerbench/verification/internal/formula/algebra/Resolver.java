package dev.layerbench.verification.internal.formula.algebra;

import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.formula.syntax.Parser;
import dev.layerbench.verification.internal.formula.syntax.Syntax;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives one piece's formulas their meaning: expands named formulas, and collects the terms in each unknown. */
public final class Resolver {

    /** The longest chain of operations and names from a formula down to a number. */
    public static final int MAX_DEPTH = 500;

    private static final List<String> ROW_UNKNOWNS = List.of("U", "U_t", "U_xx", "U_back", "U_forward", "U_central");

    /** What a point source may be called. */
    public static final Set<String> DELTAS = Set.of("delta", "δ", "dirac", "DiracDelta");

    private final Algebra algebra;
    private final Map<String, Syntax> definitions;
    private final Map<String, Expr> offered = new HashMap<>();

    /** Each unknown's key, by the name that the file has for it. */
    private final Map<String, String> unknowns = new TreeMap<>();

    private final EquationCalls calls;
    private final Map<String, Linear> resolved = new HashMap<>();
    private final List<String> open = new ArrayList<>();
    private final Map<Expr, Place> origins = new HashMap<>();
    private final Map<String, Place> firstUses = new HashMap<>();
    private final Set<Expr> reaches = new LinkedHashSet<>();
    private FurtherArguments further = new FurtherArguments(List.of("u"), 0);
    private @Nullable UnaryOperator<Expr> integral;
    private boolean roots;
    private boolean methodCalls;
    private @Nullable Place nonlinearPlace;
    private String unknown = "u";

    /** Where a condition holds, while that is resolved. */
    private double here = Double.NaN;

    /** {@code derived} holds the name that is to be manufactured, if there is one. */
    public Resolver(Algebra algebra, Map<String, Syntax> definitions, Set<String> derived) {
        this.algebra = algebra;
        this.definitions = definitions;
        derived.forEach(name -> unknowns.put(name, name));

        calls = new EquationCalls(algebra);
        calling(further);
    }

    /** Sets what the file calls its unknowns, and which is this equation's own. */
    public Resolver calling(FurtherArguments arguments) {
        further = arguments;
        String name = further.names.get(further.own);
        for (String subscript : ReservedNames.SUBSCRIPTS) {
            unknowns.remove(unknown + subscript, "u" + subscript);
        }
        unknown = name;
        ReservedNames.SUBSCRIPTS.forEach(subscript -> unknowns.put(name + subscript, "u" + subscript));
        for (int other = 0; other < further.names.size(); other++) {
            for (String subscript : other == further.own ? List.<String>of() : List.of("", "_x")) {
                unknowns.put(further.names.get(other) + subscript, Unknowns.other(other) + subscript);
            }
        }
        return this;
    }

    /** Allows y, and the unknown's derivatives by it. */
    public Resolver inPlane() {
        calls.inPlane();
        Unknowns.OF_PLANE.forEach(key -> unknowns.put(unknown + key.substring(1), key));
        return offer("y", algebra.leaf(Op.Y));
    }

    /** Returns the fluxes, point sources and delay that were met. */
    public EquationCalls calls() {
        return calls;
    }

    /** Returns, for each {@code at(F, X)} that was met, by how much X lies outside the two cells. */
    public List<Expr> reaches() {
        return List.copyOf(reaches);
    }

    /** Returns where a formula first became nonlinear. */
    public Optional<Place> nonlinearPlace() {
        return Optional.ofNullable(nonlinearPlace);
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

    /** Allows {@code root}, which only a mesh's evaluation can find. */
    public Resolver withRoots() {
        roots = true;
        return this;
    }

    /** Allows {@code integral}, and says what stands for that of an integrand. */
    public Resolver withIntegrals(UnaryOperator<Expr> meaning) {
        integral = meaning;
        return this;
    }

    public boolean hasResolved(String name) {
        return resolved.containsKey(name);
    }

    /** Allows all that a row knows. */
    public Resolver forRow() {
        for (String name : ROW_UNKNOWNS) {
            unknowns.putIfAbsent(name, name);
            unknowns.putIfAbsent(unknown.toUpperCase(Locale.ROOT) + name.substring(1), name);
        }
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

    /** Offers k and p, if there is a degree for them to stand for. */
    public Resolver offerDegree(OptionalInt degree) {
        degree.ifPresent(value -> offer("k", algebra.constant(value)).offer("p", algebra.constant(value)));
        return this;
    }

    /** Offers N, M and dt. */
    public Resolver offerSizes() {
        return offer("N", algebra.leaf(Op.CELLS))
                .offer("M", algebra.leaf(Op.STEPS))
                .offer("dt", algebra.leaf(Op.STEP))
                .offer("Δt", algebra.leaf(Op.STEP));
    }

    /** Resolves a condition at a point, where the unknown may be written with that point as its argument. */
    public Linear at(double x, Syntax syntax) {
        here = x;
        Linear linear = linear(syntax);
        here = Double.NaN;
        return linear;
    }

    public Linear linear(Syntax syntax) {
        return resolve(syntax, 0);
    }

    /** Resolves a formula that may not contain an unknown. */
    public Expr known(Syntax syntax) {
        return known(syntax, 0);
    }

    private Expr known(Syntax syntax, int depth) {
        Linear linear = resolve(syntax, depth);
        if (!linear.terms().isEmpty() || linear.free().uses(Op.MARK)) {
            String what = linear.terms().isEmpty()
                    ? "delta or jump"
                    : linear.terms().keySet().stream()
                            .filter(name -> !name.isEmpty())
                            .findFirst()
                            .map(further::inWords)
                            .orElse(unknown);
            throw new Refusal(syntax.place(), "this depends on " + what + ", which only the equation may");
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
        String name = syntax.text();
        Syntax first = syntax.operands().get(0);
        boolean single = syntax.operands().size() == 1 && !definitions.containsKey(name);
        Linear result;
        if (name.startsWith("_")) {
            result = calls.differentiated(resolve(first, depth + 1), name.substring(1), syntax.place());
        } else if (Parser.METHOD_CALLS.contains(name)) {
            result = methodCall(syntax, depth);
        } else if (single && DELTAS.contains(name)) {
            result = calls.delta(known(first, depth + 1), syntax.place());
        } else if (single && name.equals("jump")) {
            result = apply(Op.MULTIPLY, free(calls.jumpMark()), resolve(first, depth + 1), syntax.place());
        } else if (single && name.matches("[gG]amma|Γ")) {
            Linear argument = resolve(first, depth + 1);
            result = apply(Op.GAMMA, argument, argument, syntax.place());
        } else if (single && name.equals("integral") && integral != null) {
            result = free(integral.apply(known(first, depth + 1)));
        } else if (name.equals("root") && !definitions.containsKey(name)) {
            result = root(syntax, depth);
        } else if (!definitions.containsKey(name)
                && (name.equalsIgnoreCase("caputo")
                        || unknowns.getOrDefault(name, "").matches("[uU](_.*)?|unknown .*"))) {
            UnknownCalls elsewhere =
                    new UnknownCalls(algebra, unknowns, further, calls, argument -> known(argument, depth + 1), here);
            result = unknown(
                    unknowns.containsKey(name) ? elsewhere.withArguments(syntax) : elsewhere.caputo(syntax), syntax);
        } else {
            throw NameAdvice.ofCall(
                    syntax, definitions.containsKey(name) || offered.containsKey(name), offered.containsKey("hl"));
        }
        LinearForms.requireSize(result.size(), syntax.place());
        origins.putIfAbsent(result.free(), syntax.place());
        return result;
    }

    private Linear root(Syntax call, int depth) {
        if (!roots) {
            throw new Refusal(
                    call.place(),
                    "'root' is a function only under [mesh] and [time], and in the named formulas that they use");
        }
        Expr variable = algebra.leaf(Op.VARIABLE, offered.size());
        String name = "#" + offered.size();
        Linear body = offer(name, variable).resolve(Roots.body(call, name), depth + 1);
        Expr range = algebra.apply(
                Op.PAIR,
                known(call.operands().get(2), depth + 1),
                known(call.operands().get(3), depth + 1));
        return new Linear(
                algebra.apply(Op.ROOT, body.free(), algebra.apply(Op.PAIR, range, variable)),
                body.terms(),
                body.size() + 1);
    }

    private Linear unknown(String key, Syntax syntax) {
        firstUses.putIfAbsent(key, syntax.place());
        return new Linear(algebra.constant(0), Map.of(key, algebra.constant(1)), 1);
    }

    private Linear methodCall(Syntax syntax, int depth) {
        boolean ofRow = syntax.text().matches("prev|next|at");
        if (!methodCalls || (ofRow && !offered.containsKey("hl"))) {
            throw NameAdvice.ofMethodCall(syntax, ofRow);
        }
        List<Linear> operands = syntax.operands().stream()
                .map(operand -> resolve(operand, depth + 1))
                .toList();
        Linear result = new MethodCalls(algebra).apply(syntax.text(), operands, syntax.place());
        if (syntax.text().equals("at")) {
            reaches.add(new MethodCalls(algebra).reach(operands.get(1).free()));
        }
        noteNonlinear(result, syntax.place());
        return result;
    }

    private void noteNonlinear(Linear result, Place place) {
        nonlinearPlace =
                nonlinearPlace == null && result.terms().containsKey(Unknowns.NONLINEAR) ? place : nonlinearPlace;
    }

    /** {@code e} is Euler's number only as the base of a power: alone it is as likely to mean eps. */
    private boolean isEuler(Op op, Syntax base) {
        return op == Op.POW
                && base.op() == null
                && base.text().equals("e")
                && !definitions.containsKey("e")
                && !offered.containsKey("e1");
    }

    private Linear apply(Op op, Linear a, Linear b, Place place) {
        int size = 1 + a.size() + (op.arity() == 2 ? b.size() : 0);
        LinearForms.requireSize(size, place);
        Linear result = new LinearForms(algebra).apply(op, a, b, size, place);
        noteNonlinear(result, place);
        result.terms().values().forEach(coefficient -> origins.putIfAbsent(coefficient, place));
        return result;
    }

    private Linear name(Syntax syntax, int depth) {
        String name = syntax.text();
        firstUses.putIfAbsent(name, syntax.place());
        String key = unknowns.get(name);
        if (key != null && !definitions.containsKey(name)) {
            return unknown(key, syntax);
        }
        Op variable = ReservedNames.VARIABLES.get(name);
        if (variable != null || name.equals("pi")) {
            return free(variable != null ? algebra.leaf(variable) : algebra.constant(Math.PI));
        }
        Syntax definition = definitions.get(name);
        Expr meaning = offered.get(name);
        if (definition == null && meaning != null) {
            return free(meaning);
        }
        Optional<Op> parameter = ReservedNames.numberedParameter(name).filter(any -> definition == null);
        if (parameter.isPresent()) {
            return free(algebra.leaf(parameter.get()));
        }
        int subscript = name.lastIndexOf('_');
        if (definition == null
                && name.matches(".+_(x|xx|y|yy|t)")
                && definitions.containsKey(name.substring(0, subscript))) {
            return calls.differentiated(
                    name(new Syntax(null, name.substring(0, subscript), List.of(), syntax.place()), depth + 1),
                    name.substring(subscript + 1),
                    syntax.place());
        }
        if (definition == null) {
            throw NameAdvice.ofUnknownName(
                    syntax,
                    further,
                    Stream.of(definitions, ReservedNames.VARIABLES, unknowns)
                            .flatMap(names -> names.keySet().stream())
                            .collect(Collectors.toSet()),
                    offered.keySet());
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

    private static Linear free(Expr value) {
        return new Linear(value, Map.of(), 1);
    }
}
