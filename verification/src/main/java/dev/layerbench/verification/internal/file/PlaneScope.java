package dev.layerbench.verification.internal.file;

import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.OutOfScope;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.formula.algebra.ReservedNames;
import dev.layerbench.verification.internal.formula.algebra.Resolver;
import dev.layerbench.verification.internal.formula.syntax.Syntax;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a file in two dimensions may not hold, and the spellings that only it has. */
record PlaneScope(Entries entries) {
    private static final Map<String, String> KEYS = new TreeMap<>(Map.of(
            "breaks", "this puts breaks",
            "interface", "this is a condition at breaks",
            "scheme.row", "this is a typed row",
            "scheme.delta", "delta is the weight of sdfem",
            "mesh.monitor", "this is a monitor",
            "mesh.x.monitor", "this is a monitor",
            "mesh.y.monitor", "this is a monitor"));

    /** {@code what} is a clause that "in two dimensions" can follow. */
    static Refusal refusal(Place place, String what) {
        return OutOfScope.refusal(place, what + " in two dimensions");
    }

    void requireKeys() {
        if (entries.unknowns() > 1) {
            throw refusal(entries.place("equation"), "this is a system");
        }
        KEYS.forEach((key, what) -> {
            if (entries.has(key)) {
                throw refusal(entries.place(key), what);
            }
        });
        entries.named().forEach((name, entry) -> {
            if (entry.isList()) {
                throw refusal(entry.place(), "a list has a formula for each piece between breaks");
            }
        });
    }

    /** Refuses a name that means something in two dimensions. */
    static void requireFree(String name, Place place, String unknown) {
        ReservedNames.requireFreeName(name, place, unknown);
        if (Set.of("y", "Laplace", unknown + "_y", unknown + "_yy").contains(name)) {
            throw new Refusal(
                    place,
                    "in two dimensions '" + name + "' is " + (name.equals("y") ? "the variable" : "built in")
                            + ", and cannot be defined; choose another name, such as " + name + "0");
        }
    }

    /** Returns a formula with each {@code Laplace(u)} written out. */
    Syntax expanded(Syntax node, int depth) {
        if (node.op() == null
                && node.text().equals("Laplace")
                && !node.operands().isEmpty()) {
            Syntax of = node.operands().get(0);
            if (node.operands().size() > 1
                    || !of.isName(of.text())
                    || of.text().matches(".*_[xyt]+")
                    || entries.defined().contains(of.text())) {
                throw new Refusal(
                        node.place(), "Laplace takes the bare unknown; of anything else, write (...)_xx + (...)_yy");
            }
            return new Syntax(
                    Op.ADD,
                    "+",
                    Stream.of("_xx", "_yy")
                            .map(by -> new Syntax(null, of.text() + by, List.of(), node.place()))
                            .toList(),
                    node.place());
        }
        return depth > Resolver.MAX_DEPTH ? node : node.withOperands(operand -> expanded(operand, depth + 1));
    }

    /** Returns a formula in which the unknown has no arguments. They may be the variables, and in a side's condition its own position. */
    Syntax local(Syntax node, String unknown, Map<String, Double> position, int depth) {
        boolean isCall = node.op() == null
                && !node.operands().isEmpty()
                && !entries.defined().contains(node.text());
        if (isCall && node.text().matches(Pattern.quote(unknown) + "(_[xyt]+)?")) {
            for (int index = 0; index < node.operands().size(); index++) {
                Syntax argument = node.operands().get(index);
                String variable = "xyt".substring(Math.min(2, index), Math.min(2, index) + 1);
                if (!argument.isName(variable) && !isNumber(argument, position.getOrDefault(variable, Double.NaN))) {
                    throw refusal(
                            node.place(),
                            "this is " + (index == 2 ? "a delay" : "a shift, or a product without its *,"));
                }
            }
            return new Syntax(null, node.text(), List.of(), node.place());
        }
        if (isCall && (Resolver.DELTAS.contains(node.text()) || node.text().matches("jump|(?i)caputo"))) {
            throw refusal(
                    node.place(),
                    "this is "
                            + (node.text().equals("jump")
                                    ? "a jump at breaks"
                                    : Resolver.DELTAS.contains(node.text())
                                            ? "a point source delta"
                                            : "a Caputo derivative"));
        }
        return depth > Resolver.MAX_DEPTH
                ? node
                : node.withOperands(operand -> local(operand, unknown, position, depth + 1));
    }

    private static boolean isNumber(Syntax argument, double value) {
        return argument.op() == Op.NEGATE
                ? isNumber(argument.operands().get(0), -value)
                : argument.op() == Op.CONSTANT && Double.parseDouble(argument.text()) == value;
    }
}
