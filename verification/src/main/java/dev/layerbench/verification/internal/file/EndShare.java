package dev.layerbench.verification.internal.file;

import dev.layerbench.core.internal.field.TermChecks;
import dev.layerbench.core.problem.Field;
import dev.layerbench.verification.internal.formula.algebra.Algebra;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import dev.layerbench.verification.internal.formula.algebra.Linear;
import dev.layerbench.verification.internal.formula.algebra.Unknowns;
import dev.layerbench.verification.internal.formula.evaluate.CompiledFormula;
import dev.layerbench.verification.internal.formula.evaluate.Constants;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One piece's share of the condition at one of its ends: {@code value u + slope u_x + free}. The shares there add up to zero.
 *
 * @param others in a system, the weights that it has on other unknowns and their slopes, by their keys
 */
record EndShare(Expr value, Expr slope, Expr free, Map<String, Expr> others) {
    /** Takes a formula of the unknowns apart; it is empty unless that is linear in their values and slopes. */
    static Optional<EndShare> of(Algebra algebra, Expr formula) {
        Linear linear = new Unknowns(algebra).split(formula, 0);
        Expr zero = algebra.constant(0);
        Map<String, Expr> others = new TreeMap<>(linear.terms());
        others.keySet().removeAll(Set.of("u", "u_x"));
        return Optional.of(new EndShare(
                        linear.terms().getOrDefault("u", zero),
                        linear.terms().getOrDefault("u_x", zero),
                        linear.free(),
                        others))
                .filter(any -> others.keySet().stream().allMatch(key -> isValueOfOther(key.replaceFirst("_x$", ""))));
    }

    static boolean isValueOfOther(String key) {
        return key.equals(Unknowns.other(Unknowns.otherOf(key)));
    }

    boolean isPlainValue() {
        return slope.is(0) && others.isEmpty();
    }

    List<Expr> formulas() {
        return Stream.concat(Stream.of(value, slope, free), others.values().stream())
                .toList();
    }

    EndShare withFree(Expr other) {
        return new EndShare(value, slope, other, others);
    }

    /** Returns all but its free part, for some values of the unknowns. */
    Expr applied(Algebra algebra, Function<String, Expr> values) {
        return others.entrySet().stream()
                .map(other -> algebra.multiply(other.getValue(), values.apply(other.getKey())))
                .reduce(
                        algebra.add(
                                algebra.multiply(value, values.apply("u")),
                                algebra.multiply(slope, values.apply("u_x"))),
                        algebra::add);
    }

    /** The same, compiled: each weight by its key, and the free part under the empty one. */
    record Compiled(Map<String, CompiledFormula> formulas) {
        static final String FREE = "";

        static Compiled of(Algebra algebra, EndShare side) {
            Map<String, Expr> all = new TreeMap<>(side.others);
            all.putAll(Map.of("u", side.value, "u_x", side.slope, FREE, side.free));
            return new Compiled(all.entrySet().stream()
                    .collect(Collectors.toMap(
                            Map.Entry::getKey, part -> CompiledFormula.plain(algebra, part.getValue()))));
        }

        /** Returns its functions of time, taken just inside the piece. */
        Map<String, Field> at(double x, int inward, Constants parameters) {
            double offset = inward * TermChecks.JUST_INSIDE;
            return formulas.entrySet().stream().collect(Collectors.toMap(Map.Entry::getKey, part -> {
                Field field = part.getValue().bind(parameters);
                return field.dependsOnTime()
                        ? Field.ofT(t -> field.at(x, offset, t))
                        : Field.constant(flushed(field.at(x, offset, 0)));
            }));
        }

        /** A weight such as x is zero at x = 0, not the offset. */
        private static double flushed(double value) {
            return Math.abs(value) < 1e-250 ? 0 : value;
        }
    }
}
