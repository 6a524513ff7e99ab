package dev.layerbench.core.problem;

import java.util.HashMap;
import java.util.Map;

/**
 * What holds at an end or a break: {@code value u + before u_x(x-) + after u_x(x+) = datum}. Each is a function of time. An end
 * has a slope on one side only, and the other weight is then ignored. At a break, u is continuous.
 *
 * @param others in a system, what other unknowns add to the left side, by their names; their own data are ignored
 */
public record Condition(Field value, Field before, Field after, Field datum, Map<String, Condition> others) {
    /** The slope is continuous. */
    public static final Condition SMOOTH = jump(1, 1, Field.ZERO);

    /** A condition on one unknown. */
    public Condition(Field value, Field before, Field after, Field datum) {
        this(value, before, after, datum, Map.of());
    }

    /** Returns this condition with another unknown's terms added to its left side. */
    public Condition plus(String unknown, Condition terms) {
        Map<String, Condition> all = new HashMap<>(others);
        all.put(unknown, terms);
        return new Condition(value, before, after, datum, Map.copyOf(all));
    }

    /** Returns {@code u = datum}. */
    public static Condition dirichlet(Field datum) {
        return new Condition(Field.constant(1), Field.ZERO, Field.ZERO, datum);
    }

    /** Returns {@code value u + slope u_x = datum}, for either end. With the value 0, it is Neumann's. */
    public static Condition robin(double value, double slope, Field datum) {
        return new Condition(Field.constant(value), Field.constant(slope), Field.constant(slope), datum);
    }

    /** Returns {@code after u_x(x+) - before u_x(x-) = jump}: with the diffusion as weights, the flux's jump, which is a point source. */
    public static Condition jump(double before, double after, Field jump) {
        return new Condition(Field.ZERO, Field.constant(-before), Field.constant(after), jump);
    }

    /** Returns true if it gives u itself. */
    public boolean isDirichlet() {
        return others.isEmpty()
                && value.equals(Field.constant(1))
                && before.equals(Field.ZERO)
                && after.equals(Field.ZERO);
    }

    boolean isSmooth() {
        return others.isEmpty()
                && value.equals(Field.ZERO)
                && datum.equals(Field.ZERO)
                && before instanceof ConstantField left
                && after instanceof ConstantField right
                && left.value() == -right.value()
                && right.value() != 0;
    }
}
