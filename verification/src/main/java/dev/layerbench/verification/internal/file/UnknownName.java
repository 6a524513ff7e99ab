package dev.layerbench.verification.internal.file;

import dev.layerbench.verification.internal.formula.OutOfScope;
import dev.layerbench.verification.internal.formula.Place;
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
            throw OutOfScope.refusal(
                    Objects.requireNonNull(found.get(names.get(1))),
                    "both " + names.get(0) + " and " + names.get(1)
                            + " are differentiated. If one is known, define it under [where]; otherwise this is a system");
        }
        return found.keySet().stream()
                .filter(name -> !ReservedNames.isBuiltIn(name))
                .findFirst()
                .orElse("u");
    }
}
