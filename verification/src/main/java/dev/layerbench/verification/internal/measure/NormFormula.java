package dev.layerbench.verification.internal.measure;

import dev.layerbench.core.problem.Nonlinearity;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.formula.algebra.Algebra;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import dev.layerbench.verification.internal.formula.algebra.Resolver;
import dev.layerbench.verification.internal.formula.algebra.Unknowns;
import dev.layerbench.verification.internal.formula.evaluate.Constants;
import dev.layerbench.verification.internal.formula.evaluate.Inputs;
import dev.layerbench.verification.internal.formula.evaluate.StateFormulas;
import dev.layerbench.verification.internal.formula.syntax.Parser;
import dev.layerbench.verification.internal.formula.syntax.Syntax;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A norm that is a formula of integrals and maxima of the error, compiled. Immutable. */
public final class NormFormula {

    /** The norms that have a name and are no plain maximum. A system sums the integrands, each with its own k. */
    public static final Map<String, String> NAMED = Map.of(
            "l1", "integral(abs(e))",
            "l2", "sqrt(integral(e^2))",
            "energy", "sqrt(integral(k*e_x^2 + e^2))",
            "balanced", "sqrt(integral(sqrt(k)*e_x^2 + e^2))");

    private static final int MOST_PARTS = 12;

    /**
     * All that stands inside the integrals, or inside the maxima.
     *
     * @param byPiece its first {@code count} results are those formulas; the others change sign where one has a kink
     */
    public record Part(List<StateFormulas> byPiece, int count, int results, Set<String> needs) {
        public boolean hasSlopes() {
            return needs.stream().anyMatch(key -> key.endsWith("_x"));
        }

        public StateFormulas on(int piece) {
            return byPiece.get(Math.min(piece, byPiece.size() - 1));
        }
    }

    public final Part integrals;
    public final Part maxima;
    private final StateFormulas outer;
    private final Set<Op> parameters = EnumSet.noneOf(Op.class);

    private final Algebra algebra = new Algebra();
    private final Unknowns leaves = new Unknowns(algebra);
    private final List<String> unknowns;
    private final boolean named;
    private final boolean plane;
    private final Map<String, Expr> degrees = new HashMap<>();
    private final List<Syntax> calls = new ArrayList<>();

    private NormFormula(Place place, Names names) {
        named = NAMED.containsKey(place.formula());
        unknowns = names.unknowns();
        plane = names.plane();
        names.degree()
                .ifPresent(degree -> Stream.of("p", "k")
                        .filter(name -> name.equals("p") || !place.formula().matches("(?s).*(?<![\\p{L}_])k\\b.*"))
                        .forEach(name -> degrees.put(name, algebra.constant(degree))));
        List<Map<String, Syntax>> definitions = named ? List.of(Map.of()) : names.byPiece();
        Syntax whole = withoutCalls(
                Parser.formula(
                        named
                                ? new Place(
                                        place.line(),
                                        place.key(),
                                        overUnknowns(NAMED.getOrDefault(place.formula(), "")),
                                        0)
                                : place),
                0);
        if (calls.isEmpty()) {
            throw new Refusal(
                    place,
                    "this is not one of nodes, max, everywhere, l1, l2, energy or balanced; a formula needs"
                            + " integral(...) or maximum(...) of the error e, as in sqrt(integral(e^2))");
        }
        integrals = part("integral", definitions);
        maxima = part("maximum", definitions);
        if (Stream.of(integrals, maxima).allMatch(part -> part.needs.isEmpty())) {
            throw new Refusal(
                    place,
                    "this norm holds no error; write that as " + shortName(0) + " or error(" + unknowns.get(0)
                            + "), and its slope as " + shortName(0) + "_x");
        }
        Resolver resolver =
                new Resolver(algebra, definitions.get(0), Set.of()).forMethod().offerSizes();
        degrees.forEach(resolver::offer);
        List<Syntax> ordered =
                Stream.concat(callsOf("integral"), callsOf("maximum")).toList();
        for (int call = 0; call < calls.size(); call++) {
            resolver.offer("#" + call, leaves.leaf(Unknowns.OF_ROW.get(ordered.indexOf(calls.get(call)))));
        }
        Expr formula = noted(resolver.known(whole));
        if (formula.uses(Op.X) || !formula.uses(Op.STATE)) {
            throw new Refusal(
                    place, "outside its integrals and maxima, a norm may not depend on x, and it must depend on them");
        }
        outer = new StateFormulas(algebra, List.of(formula));
    }

    /**
     * What a problem's file lets a norm refer to.
     *
     * @param byPiece the named formulas
     * @param degree what p stands for; and k too, unless the norm itself has that, which could mean the diffusion
     * @param plane whether there are y and {@code e_y}; that slope, and the diffusion in y, have the keys of a second unknown's
     */
    public record Names(List<String> unknowns, List<Map<String, Syntax>> byPiece, OptionalInt degree, boolean plane) {
        public static final Names NONE = new Names(List.of("u"), List.of(Map.of()), OptionalInt.empty(), false);
    }

    /** Returns the key under which a part asks for an unknown's error. */
    public static String error(int unknown) {
        return Unknowns.other(unknown);
    }

    public static String slope(int unknown) {
        return error(unknown) + "_x";
    }

    public static String diffusion(int unknown) {
        return error(unknown) + "_xx";
    }

    private String shortName(int unknown) {
        return unknowns.size() == 1 ? "e" : "e" + (unknown + 1);
    }

    /** Returns the formula of a norm that has a name, for one unknown. */
    public static Optional<String> named(String name, boolean plane) {
        return Optional.ofNullable(NAMED.get(name)).map(formula -> plane ? inPlane(formula) : formula);
    }

    private static String inPlane(String formula) {
        return formula.replace("sqrt(k)*e_x^2", "sqrt(k1)*e_x^2 + sqrt(k2)*e_y^2")
                .replace("k*e_x^2", "k1*e_x^2 + k2*e_y^2");
    }

    private String overUnknowns(String formula) {
        if (plane) {
            return inPlane(formula);
        }

        int from = formula.indexOf("integral(") + "integral(".length();
        int to = formula.length() - (formula.startsWith("sqrt") ? 2 : 1);
        return IntStream.rangeClosed(1, unknowns.size())
                .mapToObj(unknown -> formula.substring(from, to).replaceAll("\\b([ek])(?=\\b|_)", "$1" + unknown))
                .collect(Collectors.joining(" + ", formula.substring(0, from), formula.substring(to)));
    }

    /** Returns nothing for a plain maximum. It throws {@link Refusal}. */
    public static Optional<NormFormula> of(Place norm, Names names) {
        return norm.formula().matches("nodes|everywhere")
                ? Optional.empty()
                : Optional.of(new NormFormula(norm, names));
    }

    /** Puts a name in the place of each integral and maximum. */
    private Syntax withoutCalls(Syntax node, int depth) {
        if (node.op() == null && node.operands().size() == 1 && node.text().matches("integral|maximum")) {
            if (calls.size() == MOST_PARTS) {
                throw new Refusal(node.place(), "a norm may have at most " + MOST_PARTS + " integrals and maxima");
            }
            calls.add(node);
            return new Syntax(null, "#" + (calls.size() - 1), List.of(), node.place());
        }
        return depth > Resolver.MAX_DEPTH ? node : node.withOperands(operand -> withoutCalls(operand, depth + 1));
    }

    private Syntax withShortNames(Syntax node, int depth) {
        if (node.op() == null && node.text().equals("error") && node.operands().size() == 1) {
            Syntax of = node.operands().get(0);
            if (plane && of.isName(unknowns.get(0) + "_y")) {
                return new Syntax(null, "e_y", List.of(), node.place());
            }

            int unknown = IntStream.range(0, unknowns.size())
                    .filter(index -> of.isName(unknowns.get(index)) || of.isName(unknowns.get(index) + "_x"))
                    .findFirst()
                    .orElseThrow(() -> new Refusal(
                            of.place(),
                            "only "
                                    + unknowns.stream()
                                            .map(name -> name + " and " + name + "_x")
                                            .collect(Collectors.joining(", "))
                                    + " have an error"));
            return new Syntax(
                    null,
                    "#e" + (unknown + 1) + (of.isName(unknowns.get(unknown)) ? "" : "_x"),
                    List.of(),
                    node.place());
        }
        if (node.op() == null && !node.operands().isEmpty() && node.text().matches("integral|maximum")) {
            throw new Refusal(node.place(), "an integral or a maximum may not stand inside another");
        }
        return depth > Resolver.MAX_DEPTH ? node : node.withOperands(operand -> withShortNames(operand, depth + 1));
    }

    private Stream<Syntax> callsOf(String name) {
        return calls.stream().filter(call -> call.text().equals(name));
    }

    private Part part(String name, List<Map<String, Syntax>> definitions) {
        List<List<Expr>> byPiece = new ArrayList<>();
        Set<String> needs = new HashSet<>();
        for (Map<String, Syntax> onPiece : definitions) {
            Resolver resolver = inside(onPiece, name.equals("integral"));
            List<Expr> formulas = new ArrayList<>();
            callsOf(name).forEach(call -> {
                Expr formula =
                        noted(resolver.known(withShortNames(call.operands().get(0), 0)));
                needs.addAll(Unknowns.in(formula));
                if (name.equals("maximum") && needs.stream().anyMatch(key -> key.endsWith("_x"))) {
                    throw new Refusal(call.place(), "a slope has two values at a node, so a maximum may not hold one");
                }
                formulas.add(formula);
            });
            formulas.addAll(formulas.stream().flatMap(this::kinks).distinct().toList());
            byPiece.add(formulas);
        }
        return new Part(
                byPiece.stream()
                        .map(formulas -> new StateFormulas(algebra, formulas))
                        .toList(),
                (int) callsOf(name).count(),
                byPiece.stream().mapToInt(List::size).max().orElse(0),
                needs);
    }

    private Stream<Expr> kinks(Expr formula) {
        return Stream.concat(algebra.switches(formula).stream(), algebra.margins(formula).stream())
                .filter(Expr::variesInSpace);
    }

    private Resolver inside(Map<String, Syntax> definitions, boolean integral) {
        Resolver resolver =
                new Resolver(algebra, definitions, Set.of()).forMethod().offerSizes();
        degrees.forEach(resolver::offer);
        for (int unknown = 0; unknown < unknowns.size(); unknown++) {
            for (String name : List.of(shortName(unknown), "#e" + (unknown + 1), "e" + (unknown + 1))) {
                resolver.offer(name, leaves.leaf(error(unknown))).offer(name + "_x", leaves.leaf(slope(unknown)));
            }
            if (named) {
                resolver.offer("k" + (unknown + 1), leaves.leaf(diffusion(unknown)));
            }
        }
        if (plane) {
            resolver.offer("y", algebra.leaf(Op.Y)).offer("e_y", leaves.leaf(slope(1)));
            if (named) {
                resolver.offer("k2", leaves.leaf(diffusion(1)));
            }
        } else if (integral) {
            resolver.offer("h", algebra.leaf(Op.CELL)).offer("i", algebra.leaf(Op.INDEX));
        }
        return resolver;
    }

    private Expr noted(Expr formula) {
        Stream.of(Op.EPS, Op.MU).filter(formula::uses).forEach(parameters::add);
        return formula;
    }

    public boolean uses(Op parameter) {
        return parameters.contains(parameter);
    }

    public boolean hasSlopes() {
        return integrals.hasSlopes();
    }

    /** Returns the norm at a time, from the values of its integrals and then of its maxima. It is not thread-safe. */
    public ToDoubleBiFunction<Double, double[]> combination(Constants constants) {
        double[][] parts = new double[calls.size()][1];
        double[][] result = new double[1][1];
        Nonlinearity.Sampler sampler = outer.sampler(
                constants,
                Inputs.at(new double[1], new double[1]),
                name -> parts[Math.max(0, Unknowns.OF_ROW.indexOf(name))]);
        return (t, values) -> {
            for (int part = 0; part < parts.length; part++) {
                parts[part][0] = values[part];
            }
            sampler.sample(t, result);
            return result[0][0];
        };
    }
}
