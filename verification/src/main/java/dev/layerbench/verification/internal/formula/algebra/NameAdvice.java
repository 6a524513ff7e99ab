package dev.layerbench.verification.internal.formula.algebra;

import dev.layerbench.verification.internal.formula.OutOfScope;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.formula.Suggestion;
import dev.layerbench.verification.internal.formula.syntax.Parser;
import dev.layerbench.verification.internal.formula.syntax.Syntax;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What to tell someone whose formula has a name, or a call, that means nothing. */
final class NameAdvice {
    private NameAdvice() {}

    static Refusal ofUnknownName(Syntax syntax, FurtherArguments further, Set<String> names, Set<String> offered) {
        String name = syntax.text();
        String stem = name.replaceFirst("_[xyzt]+$", "");
        if (!stem.equals(name) && further.names.contains(stem)) {
            return name.matches(".*_(xx|t)")
                    ? new Refusal(
                            syntax.place(),
                            "this is the equation of " + further.names.get(further.own)
                                    + ", which may hold only the value and the first derivative by x of " + stem)
                    : OutOfScope.ofDerivative(name.substring(stem.length() + 1), syntax.place());
        }
        boolean lacksEquation = further.names.size() > 1 && (!stem.equals(name) || name.matches("[uvwyz]_?\\d?"));
        return new Refusal(
                syntax.place(),
                "unknown name '" + name + "'"
                        + (lacksEquation
                                ? "; if " + stem + " is an unknown, it has no equation: there are equations for "
                                        + String.join(", ", further.names) + ". If it is known, define it under [where]"
                                : ofName(
                                        name,
                                        names,
                                        offered.stream()
                                                .filter(each -> !each.startsWith("#"))
                                                .collect(Collectors.toSet()))));
    }

    /** Returns the words that follow "unknown name". */
    private static String ofName(String name, Set<String> names, Set<String> offered) {
        if (name.matches("e|e_x") && offered.contains("e2")) {
            return "; in a system, say whose error: e1, e2, or error(u)";
        }
        if (name.equals("e")) {
            return "; write exp(1) for Euler's number, or eps";
        }
        if (offered.isEmpty() && Set.of("N", "M", "dt").contains(name)) {
            return "; the problem itself may not depend on the mesh or the step. If it is something else, define it under [where]";
        }
        if (name.matches("[iN]") && offered.contains("j")) {
            return "; under [time], the level is j and the number of steps M";
        }
        if (name.equals("U_x") && offered.contains("hl")) {
            return "; say which difference: U_back, U_forward or U_central";
        }
        if (name.equals("h") && offered.contains("hl")) {
            return "; the cells beside a node are hl and hr";
        }

        Set<String> known = new TreeSet<>(names);

        known.addAll(offered);
        known.addAll(List.of("pi", "epsilon"));
        for (String head : known) {
            if (name.startsWith(head) && known.contains(name.substring(head.length()))) {
                return "; to multiply, write " + head + "*" + name.substring(head.length());
            }
        }
        // One letter tells one derivative from another, so none is a guess at a slip.
        UnaryOperator<String> letters = word -> word.replace("_", "").toLowerCase(Locale.ROOT);
        Set<String> stems = known.stream()
                .filter(other -> other.endsWith("_xx"))
                .map(other -> other.substring(0, other.length() - "_xx".length()))
                .collect(Collectors.toCollection(TreeSet::new));
        known.removeIf(other -> stems.contains(other.replaceFirst("_(x|xx|t)$", ""))
                && !letters.apply(other).equals(letters.apply(name)));
        Optional<String> stem = stems.stream()
                .filter(unknown -> name.matches("(?i)[d∂]*\\d?" + Pattern.quote(unknown) + "[_\\dxytpd]*")
                        && known.stream().map(letters).noneMatch(letters.apply(name)::equals))
                .reduce((capital, small) -> small);
        if (stem.isPresent()) {
            return "; the derivatives are " + stem.get() + "_x, " + stem.get() + "_xx and " + stem.get()
                    + "_t. If it is something else, define it under [where]";
        }
        String nearest = Suggestion.forName(name, known);
        boolean guess = name.length() == 1 && known.stream().noneMatch(name::equalsIgnoreCase);
        return nearest.isEmpty() || guess ? "; define it under [where]" : nearest;
    }

    static Refusal ofCall(Syntax call, boolean defined, boolean inRow) {
        String name = call.text();
        String nearest = name.length() > 2 && !defined ? Suggestion.forName(name, Parser.FUNCTIONS.keySet()) : "";
        boolean plain = call.operands().stream().allMatch(argument -> argument.isName("x") || argument.isName("t"));
        return new Refusal(
                call.place(),
                "'" + name + "' is not a function" + (nearest.isEmpty() ? "." : nearest)
                        + (call.operands().size() == 1 ? " If this is a product, write " + name + "*(...)." : "")
                        + " A named formula takes no arguments: "
                        + (plain
                                ? "write " + name + " for " + name + "(x, t)"
                                : inRow && defined
                                        ? "write at(" + name + ", " + firstArgument(call) + ")"
                                        : "at other ones than x and t, write it out"));
    }

    private static String firstArgument(Syntax call) {
        String text = call.place().formula();
        int start = text.indexOf('(', call.place().index()) + 1;
        int end = start;
        for (int depth = 0; end < text.length() && (depth > 0 || ",)".indexOf(text.charAt(end)) < 0); end++) {
            depth += text.charAt(end) == '(' ? 1 : text.charAt(end) == ')' ? -1 : 0;
        }
        return text.substring(start, end).strip();
    }

    /** Refuses an unknown's arguments. Only if they hold an unknown themselves can they be a factor. */
    static Refusal ofArguments(Syntax call, Predicate<String> isUnknown) {
        String name = call.text();
        if (call.place().key().equals("row")) {
            return new Refusal(
                    call.place(),
                    "write the neighbours as prev(" + name + ") and next(" + name + "), and a product with *");
        }
        if (call.operands().size() == 1 && mentions(call.operands().get(0), isUnknown)) {
            return new Refusal(call.place(), "an operator is missing; to multiply, write " + name + "*(...)");
        }
        boolean plane = call.operands().size() > 2
                || call.operands().get(call.operands().size() - 1).isName("y");
        return OutOfScope.refusal(
                call.place(),
                plane
                        ? "this is a second space variable in a problem of one dimension"
                        : "this is " + name + " at another point than x plus a constant shift: a nonlocal term");
    }

    static boolean mentions(Syntax formula, Predicate<String> name) {
        Deque<Syntax> open = new ArrayDeque<>(List.of(formula));
        while (!open.isEmpty()) {
            Syntax node = open.pop();
            if (node.op() == null && name.test(node.text())) {
                return true;
            }
            open.addAll(node.operands());
        }
        return false;
    }

    /** Refuses a function of a method, or of its row, in another place. */
    static Refusal ofMethodCall(Syntax call, boolean ofRow) {
        String where = ofRow
                ? "in a row"
                : "under [mesh] and [scheme]; to switch formulas at a point, add it to breaks and give a list with one formula for each piece";
        return new Refusal(call.place(), "'" + call.text() + "' is a function only " + where);
    }
}
