package dev.layerbench.core.problem;

/**
 * The condition {@code value u + slope u_x = datum} on a {@link Side}, with {@code u_y} on the bottom and the top. That is the plain
 * derivative, not the outward one. Unless the slope's weight is {@link PlaneField#ZERO}, it may vanish nowhere.
 */
public record SideCondition(PlaneField value, PlaneField slope, PlaneField datum) {
    private static final PlaneField ONE = PlaneField.constant(1);

    /** Returns {@code u = datum}. */
    public static SideCondition dirichlet(PlaneField datum) {
        return new SideCondition(ONE, PlaneField.ZERO, datum);
    }

    /** Returns the condition that the derivative across the side is {@code datum}. */
    public static SideCondition neumann(PlaneField datum) {
        return new SideCondition(PlaneField.ZERO, ONE, datum);
    }

    /** Returns true if it holds no derivative. */
    public boolean isDirichlet() {
        return slope.equals(PlaneField.ZERO);
    }
}
