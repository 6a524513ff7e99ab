package dev.layerbench.verification.internal.sample;

import dev.layerbench.core.internal.text.Numbers;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A value of eps and of mu. One that the problem does not use is NaN. */
public record Parameters(double eps, double mu) {
    /** The two parameters. */
    public enum Name {
        EPS,
        MU;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Returns "eps = ..., mu = ...", leaving out a parameter that is NaN. */
    public static String describe(double eps, double mu) {
        return new Parameters(eps, mu).toString();
    }

    public double get(Name name) {
        return name == Name.EPS ? eps : mu;
    }

    public Parameters withExactly(Name name, double value) {
        return name == Name.EPS ? new Parameters(value, mu) : new Parameters(eps, value);
    }

    /** The value is rounded to what {@link Numbers#brief} prints, unless it is a power of 2, so that a command repeats it. */
    public Parameters with(Name name, double value) {
        double power = Math.scalb(1.0, (int) Math.round(Math.log(value) / Math.log(2)));
        return withExactly(name, Math.abs(value / power - 1) < 1e-9 ? power : Double.parseDouble(Numbers.brief(value)));
    }

    /** Returns the parameters that are used. */
    public List<Name> names() {
        return Double.isNaN(eps)
                ? Double.isNaN(mu) ? List.of() : List.of(Name.MU)
                : Double.isNaN(mu) ? List.of(Name.EPS) : List.of(Name.EPS, Name.MU);
    }

    /** Returns the extreme ones among some, in each of the four diagonal directions, with the smallest first. */
    public static List<Parameters> corners(List<Parameters> among) {
        return Stream.of(new int[][] {{-1, -1}, {-1, 1}, {1, -1}, {1, 1}})
                .flatMap(signs -> among.stream()
                        .max(Comparator.comparingDouble(
                                // The weights differ, so that those on a diagonal do not tie.
                                each -> 1.01 * signs[0] * log(each.eps) + signs[1] * log(each.mu)))
                        .stream())
                .distinct()
                .toList();
    }

    private static double log(double value) {
        return Double.isNaN(value) ? 0 : Math.log(value);
    }

    @Override
    public String toString() {
        return names().stream()
                .map(name -> name + " = " + Numbers.brief(get(name)))
                .collect(Collectors.joining(", "));
    }
}
