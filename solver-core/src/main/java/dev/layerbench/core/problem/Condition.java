package dev.layerbench.core.problem;

/**
 * What holds at an end or a break: {@code value u + before u_x(x-) + after u_x(x+) = datum}. Each is a function of time. An end
 * has a slope on one side only, and the other weight is then ignored. At a break, u is continuous.
 */
public record Condition(Field value, Field before, Field after, Field datum) {
    /** The slope is continuous. */
    public static final Condition SMOOTH = jump(1, 1, Field.ZERO);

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
        return value.equals(Field.constant(1)) && before.equals(Field.ZERO) && after.equals(Field.ZERO);
    }

    boolean isSmooth() {
        return value.equals(Field.ZERO)
                && datum.equals(Field.ZERO)
                && before instanceof ConstantField left
                && after instanceof ConstantField right
                && left.value() == -right.value()
                && right.value() != 0;
    }
}
