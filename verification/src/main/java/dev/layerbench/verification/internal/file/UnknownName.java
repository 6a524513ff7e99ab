package dev.layerbench.verification.internal.file;

import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.formula.algebra.ReservedNames;
import dev.layerbench.verification.internal.formula.syntax.Notation;
import dev.layerbench.verification.internal.formula.syntax.Syntax;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds what an equation calls its unknown: the name that it differentiates, and that the file does not define. */
final class UnknownName {
    private static final Pattern DERIVATIVE = Pattern.compile("(.+)_[xyzt]+");

    private UnknownName() {}

    /** Returns every part of a formula, and of the named formulas that it uses. */
    static List<Syntax> parts(List<Syntax> formulas, Map<String, Entries.Entry> named) {
        List<Syntax> parts = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        Deque<Syntax> open = new ArrayDeque<>(formulas);
        while (!open.isEmpty()) {
            Syntax node = open.pop();
            parts.add(node);
            open.addAll(node.operands());
            Matcher derivative = DERIVATIVE.matcher(node.text());
            String name = named.containsKey(node.text()) || !derivative.matches() ? node.text() : derivative.group(1);
            Entries.Entry entry = node.op() == null ? named.get(name) : null;
            if (entry != null && seen.add(name)) {
                open.addAll(entry.values());
            }
        }
        return parts;
    }

    static String of(List<Syntax> parts, Set<String> defined) {
        Map<String, Place> found = new LinkedHashMap<>();
        for (Syntax node : parts) {
            Matcher derivative = DERIVATIVE.matcher(node.text());
            if (node.op() == null
                    && derivative.matches()
                    && !defined.contains(node.text())
                    && !defined.contains(derivative.group(1))) {
                found.putIfAbsent(derivative.group(1), node.place());
            }
        }
        // A name such as epsu_xx or εy_xx is a product.
        found.keySet().removeIf(name -> Notation.letters(name).matches("[εϵɛμµ]\\p{L}"));
        found.keySet()
                .removeIf(name -> name.endsWith("u")
                        && (ReservedNames.isBuiltIn(name.substring(0, name.length() - 1))
                                || defined.contains(name.substring(0, name.length() - 1))));
        if (found.size() > 1) {
            List<String> names = found.keySet().stream()
                    .sorted(Comparator.comparing(name -> !name.equals("u")))
                    .toList();
            throw new Refusal(
                    Objects.requireNonNull(found.get(names.get(1))),
                    "both " + names.get(0) + " and " + names.get(1)
                            + " are differentiated, and one of them has no equation. If it is known, define it under [where]; a system is a list of equations, one for each unknown");
        }
        return found.keySet().stream()
                .filter(name -> !ReservedNames.isBuiltIn(name))
                .findFirst()
                .orElse("u");
    }

    /** Returns the unknowns of a system: in each equation, the one name that is differentiated twice by x. */
    static List<String> ofSystem(List<Syntax> equations, Map<String, Entries.Entry> named, Set<String> derived) {
        List<String> unknowns = new ArrayList<>();
        for (Syntax equation : equations) {
            List<String> found = twiceDifferentiated(equation, named).stream()
                    .filter(name -> !ReservedNames.isBuiltIn(name)
                            && !derived.contains(name)
                            && ReservedNames.numberedParameter(name).isEmpty())
                    .toList();
            if (found.size() != 1) {
                throw new Refusal(
                        equation.start(),
                        "each equation of a system holds the second derivative of exactly one unknown, and this holds "
                                + (found.isEmpty()
                                        ? "none"
                                        : "those of " + String.join(" and ", found)
                                                + "; if one is known, define it under [where]"));
            }
            if (unknowns.contains(found.get(0))) {
                throw new Refusal(
                        equation.start(),
                        "this is a second equation with " + found.get(0)
                                + "_xx, so another unknown has no equation; each needs one with its own second derivative");
            }
            unknowns.add(found.get(0));
        }
        return List.copyOf(unknowns);
    }

    /** A part of a formula, under so many derivatives by x. */
    private record Under(Syntax node, int order) {}

    private static Set<String> twiceDifferentiated(Syntax equation, Map<String, Entries.Entry> named) {
        Set<String> found = new TreeSet<>();
        Set<List<Object>> seen = new HashSet<>();
        Deque<Under> open = new ArrayDeque<>(List.of(new Under(equation, 0)));
        while (!open.isEmpty()) {
            Under next = open.pop();
            String text = next.node.op() == null ? next.node.text() : "";
            String stem = named.containsKey(text) ? text : text.replaceFirst("_[xyzt]+$", "");
            int order = (int) Math.min(
                    2,
                    next.order
                            + text.substring(stem.length())
                                    .chars()
                                    .filter(letter -> letter == 'x')
                                    .count());
            Entries.Entry entry = named.get(stem);
            next.node.operands().forEach(operand -> open.add(new Under(operand, stem.isEmpty() ? order : next.order)));
            if (entry != null && seen.add(List.of(stem, order))) {
                entry.values().forEach(value -> open.add(new Under(value, order)));
            } else if (entry == null
                    && order == 2
                    && !stem.isEmpty()
                    && (next.node.operands().isEmpty() || !stem.equals(text))) {
                found.add(stem);
            }
        }
        return found;
    }
}
