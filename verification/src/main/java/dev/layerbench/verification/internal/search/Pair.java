package dev.layerbench.verification.internal.search;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.verification.internal.Cell;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A value of eps and of mu. One that the problem does not use is NaN. */
public record Pair(double eps, double mu) {
    /** The two parameters. */
    public enum Name {
        EPS,
        MU;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public double get(Name name) {
        return name == Name.EPS ? eps : mu;
    }

    /** The value is rounded to what {@link Numbers#brief} prints, unless it is a power of 2, so that a command repeats it. */
    public Pair with(Name name, double value) {
        double power = Math.scalb(1.0, (int) Math.round(Math.log(value) / Math.log(2)));
        double printable = Math.abs(value / power - 1) < 1e-9 ? power : Double.parseDouble(Numbers.brief(value));
        return name == Name.EPS ? new Pair(printable, mu) : new Pair(eps, printable);
    }

    /** Returns the parameters that are used. */
    public List<Name> names() {
        return Stream.of(Name.values()).filter(name -> !Double.isNaN(get(name))).toList();
    }

    @Override
    public String toString() {
        return Cell.describe(eps, mu);
    }

    /** Returns true if it is another pair, with no parameter smaller. */
    boolean exceeds(Pair other) {
        return !equals(other) && names().stream().allMatch(name -> get(name) >= other.get(name));
    }
}
