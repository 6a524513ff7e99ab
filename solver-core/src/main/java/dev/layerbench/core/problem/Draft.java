package dev.layerbench.core.problem;

import dev.layerbench.core.internal.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a builder has collected, and how the rest of a problem follows from that. */
final class Draft {
    final Map<Term, List<Field>> given = new EnumMap<>(Term.class);
    final List<Argument> arguments = new ArrayList<>();
    final List<List<Field>> weights = new ArrayList<>();
    String unknown = "u";
    double from;
    double to = 1;
    double[] breaks = {};
    double endTime;
    double delay;

    @Nullable
    Condition left;

    @Nullable
    Condition right;

    List<Condition> interfaces = List.of(Condition.SMOOTH);
    List<Nonlinearity> nonlinearities = List.of();

    Draft copy() {
        Draft copy = new Draft();
        copy.given.putAll(given);
        copy.arguments.addAll(arguments);
        copy.weights.addAll(weights);
        copy.unknown = unknown;
        copy.from = from;
        copy.to = to;
        copy.breaks = breaks;
        copy.endTime = endTime;
        copy.delay = delay;
        copy.left = left;
        copy.right = right;
        copy.interfaces = interfaces;
        copy.nonlinearities = nonlinearities;
        return copy;
    }

    static double positive(String name, double value) {
        if (!(value > 0) || Double.isInfinite(value)) {
            throw new IllegalArgumentException(
                    name + " is " + Numbers.brief(value) + "; it must be positive and finite");
        }
        return value;
    }

    private boolean has(Argument.Kind kind) {
        return arguments.stream().anyMatch(argument -> argument.kind() == kind);
    }

    /** Returns every term but the guess, by piece. */
    Map<Term, List<Field>> terms() {
        if (!given.containsKey(Term.DIFFUSION)) {
            throw new IllegalArgumentException("the diffusion is missing; it must be given and positive");
        }
        Map<Term, List<Field>> terms = new EnumMap<>(Term.class);
        given.forEach((term, fields) -> terms.put(term, spread(term.description(), fields)));
        List<Field> zero = Collections.nCopies(breaks.length + 1, Field.ZERO);
        for (Term data : List.of(Term.LEFT, Term.RIGHT, Term.INITIAL)) {
            terms.putIfAbsent(data, terms.getOrDefault(Term.EXACT, zero));
        }
        for (Term optional : List.of(Term.CONVECTION, Term.REACTION, Term.SOURCE)) {
            terms.putIfAbsent(optional, zero);
        }
        requireTime(given.containsKey(Term.CAPACITY), "a capacity");
        requireTime(delay > 0, "a delay");
        requireTime(has(Argument.Kind.CAPUTO), "a Caputo derivative");
        if (has(Argument.Kind.DELAYED) && delay == 0) {
            throw new IllegalArgumentException("a delayed value is given but no delay; call delay as well");
        }
        terms.putIfAbsent(
                Term.CAPACITY, has(Argument.Kind.CAPUTO) ? zero : Collections.nCopies(zero.size(), Field.constant(1)));
        return terms;
    }

    private void requireTime(boolean needed, String what) {
        if (needed && endTime == 0) {
            throw new IllegalArgumentException(what + " is given but no final time; call endTime as well");
        }
    }

    List<Condition> conditions(Map<Term, List<Field>> terms) {
        if (interfaces.size() != 1 && interfaces.size() != breaks.length) {
            throw new IllegalArgumentException("there are " + interfaces.size() + " conditions for " + breaks.length
                    + " breaks; give 1, or one for each");
        }
        List<Condition> all = new ArrayList<>(
                interfaces.size() == 1 ? Collections.nCopies(breaks.length, interfaces.get(0)) : interfaces);
        all.add(
                0,
                left != null
                        ? left
                        : Condition.dirichlet(
                                terms.getOrDefault(Term.LEFT, List.of()).get(0)));
        all.add(
                right != null
                        ? right
                        : Condition.dirichlet(
                                terms.getOrDefault(Term.RIGHT, List.of()).get(breaks.length)));
        return List.copyOf(all);
    }

    /** Returns the line through the boundary values. An end without a value takes the other's. */
    Field line(Condition first, Condition last) {
        double start = from;
        double end = to;
        return Field.ofX(x -> {
            double one = first.isDirichlet()
                    ? first.datum().at(start, 0, 0)
                    : last.isDirichlet() ? last.datum().at(end, 0, 0) : 0;
            double other = last.isDirichlet() ? last.datum().at(end, 0, 0) : one;
            return one + (other - one) * ((x - start) / (end - start));
        });
    }

    double[] ends() {
        double[] ends = new double[breaks.length + 2];
        ends[0] = from;
        ends[breaks.length + 1] = to;
        for (int i = 0; i < breaks.length; i++) {
            if (!(breaks[i] > from && breaks[i] < to)) {
                throw new IllegalArgumentException("the break " + Numbers.brief(breaks[i])
                        + " is outside the domain; it must lie strictly between " + Numbers.brief(from) + " and "
                        + Numbers.brief(to));
            }
            if (breaks[i] <= ends[i]) {
                throw new IllegalArgumentException("the break " + Numbers.brief(breaks[i]) + " follows "
                        + Numbers.brief(ends[i]) + "; breaks must increase");
            }
            ends[i + 1] = breaks[i];
        }
        return ends;
    }

    <T> List<T> spread(String name, List<T> fields) {
        int pieces = breaks.length + 1;
        if (fields.size() != 1 && fields.size() != pieces) {
            throw new IllegalArgumentException(name + " has " + fields.size()
                    + " fields; it must have 1, or one for each of the " + pieces + " pieces");
        }
        return fields.size() == pieces ? fields : Collections.nCopies(pieces, fields.get(0));
    }

    /** Throws unless the equations of a system fit together. */
    static void requireAlike(List<Draft> equations) {
        Draft first = equations.get(0);
        if (equations.stream().map(each -> each.unknown).distinct().count() < equations.size()) {
            throw new IllegalArgumentException(
                    "two equations have the same unknown; give each its own name through unknown");
        }
        if (equations.stream()
                .anyMatch(each -> !Arrays.equals(each.ends(), first.ends()) || each.endTime != first.endTime)) {
            throw new IllegalArgumentException(
                    "the equations of a system must have the same domain, breaks and final time");
        }
        if (equations.stream()
                        .mapToDouble(each -> each.delay)
                        .filter(delay -> delay > 0)
                        .distinct()
                        .count()
                > 1) {
            throw new IllegalArgumentException(
                    "the equations of a system have different delays; there may be only one");
        }
    }
}
