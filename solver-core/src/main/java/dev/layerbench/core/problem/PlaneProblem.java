package dev.layerbench.core.problem;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The problem {@code k1 u_xx + k2 u_yy + p1 u_x + p2 u_y = b u + g(u) + f + c u_t} on a rectangle. The diffusions k and the capacity
 * c must be positive. {@link Problem#of} makes it a problem of a study. Immutable, and thread-safe if its fields are.
 */
public final class PlaneProblem {
    private static final double DIFFERENCE_STEP = 0x1p-20;

    private final Problem alongX;
    private final Problem alongY;
    private final Map<PlaneTerm, PlaneField> terms;
    private final Map<Side, SideCondition> conditions;
    private final Optional<PlaneNonlinearity> nonlinearity;

    private PlaneProblem(Builder builder) {
        alongX = builder.alongX.build();
        alongY = builder.alongY.build();
        nonlinearity = builder.nonlinearity;
        terms = new EnumMap<>(builder.terms);
        if (!terms.containsKey(PlaneTerm.DIFFUSION_X) || !terms.containsKey(PlaneTerm.DIFFUSION_Y)) {
            throw new IllegalArgumentException("the diffusion is missing; it must be positive in both directions");
        }
        PlaneField exact = terms.getOrDefault(PlaneTerm.EXACT, PlaneField.ZERO);
        Stream.of(PlaneTerm.INITIAL, PlaneTerm.GUESS).forEach(term -> terms.putIfAbsent(term, exact));
        Stream.of(PlaneTerm.CONVECTION_X, PlaneTerm.CONVECTION_Y, PlaneTerm.REACTION, PlaneTerm.SOURCE)
                .forEach(term -> terms.putIfAbsent(term, PlaneField.ZERO));
        terms.putIfAbsent(PlaneTerm.CAPACITY, PlaneField.constant(1));
        terms.putIfAbsent(PlaneTerm.DIFFUSION_X_SLOPE, slope(field(PlaneTerm.DIFFUSION_X), alongX, 1, 0));
        terms.putIfAbsent(PlaneTerm.DIFFUSION_Y_SLOPE, slope(field(PlaneTerm.DIFFUSION_Y), alongY, 0, 1));
        conditions = new EnumMap<>(builder.conditions);
        Stream.of(Side.values()).forEach(side -> conditions.putIfAbsent(side, SideCondition.dirichlet(exact)));
    }

    /** A central difference, within the domain. */
    private static PlaneField slope(PlaneField field, Problem along, int inX, int inY) {
        double start = along.start(0);
        double end = along.end(0);
        return (xAnchor, xOffset, yAnchor, yOffset, t) -> {
            double anchor = inX == 1 ? xAnchor : yAnchor;
            double offset = inX == 1 ? xOffset : yOffset;
            double back = Math.min(DIFFERENCE_STEP * (end - start), (anchor - start) + offset);
            double ahead = Math.min(DIFFERENCE_STEP * (end - start), (end - anchor) - offset);
            return (field.at(xAnchor, xOffset + inX * ahead, yAnchor, yOffset + inY * ahead, t)
                            - field.at(xAnchor, xOffset - inX * back, yAnchor, yOffset - inY * back, t))
                    / (back + ahead);
        };
    }

    /** Starts a steady problem on the unit square, with capacity 1 and everything else zero. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns the interval in x and the final time, as a problem with no other data. It is what a rule for a mesh is given. */
    public Problem alongX() {
        return alongX;
    }

    /** The same in y. */
    public Problem alongY() {
        return alongY;
    }

    /** Returns the coordinate that is constant on a side. */
    public double position(Side side) {
        Problem across = side.isVertical() ? alongX : alongY;
        return side.outward() < 0 ? across.start(0) : across.end(0);
    }

    /** Returns true if the problem has no time derivative. */
    public boolean isSteady() {
        return alongX.isSteady();
    }

    /** Returns the final time, which is 0 for a steady problem. */
    public double endTime() {
        return alongX.endTime();
    }

    /** Returns true if an exact solution was given. */
    public boolean hasExact() {
        return terms.containsKey(PlaneTerm.EXACT);
    }

    /** Returns one term. */
    public PlaneField field(PlaneTerm term) {
        PlaneField field = terms.get(term);
        if (field == null) {
            throw new IllegalArgumentException("this problem does not give " + term.description());
        }
        return field;
    }

    /** Returns the condition on a side. */
    public SideCondition condition(Side side) {
        return Objects.requireNonNull(conditions.get(side));
    }

    /** Returns true if u is given on all four sides. */
    public boolean hasPlainConditions() {
        return conditions.values().stream().allMatch(SideCondition::isDirichlet);
    }

    /** Returns g, if the problem is semilinear. */
    public Optional<PlaneNonlinearity> nonlinearity() {
        return nonlinearity;
    }

    /** Returns true if a coefficient, or a weight of a condition, depends on time, so that every step has a matrix of its own. */
    public boolean hasMovingCoefficients() {
        return !isSteady()
                && Stream.concat(
                                EnumSet.range(PlaneTerm.DIFFUSION_X, PlaneTerm.CAPACITY).stream()
                                        .map(this::field),
                                conditions.values().stream().flatMap(side -> Stream.of(side.value(), side.slope())))
                        .anyMatch(PlaneField::dependsOnTime);
    }

    /** Collects a problem. */
    public static final class Builder {
        private final Problem.Builder alongX = Problem.builder().diffusion(1);
        private final Problem.Builder alongY = Problem.builder().diffusion(1);
        private final Map<PlaneTerm, PlaneField> terms = new EnumMap<>(PlaneTerm.class);
        private final Map<Side, SideCondition> conditions = new EnumMap<>(Side.class);
        private Optional<PlaneNonlinearity> nonlinearity = Optional.empty();

        private Builder() {}

        /** Sets the rectangle. */
        public Builder domain(double left, double right, double bottom, double top) {
            alongX.domain(left, right);
            alongY.domain(bottom, top);
            return this;
        }

        /** Makes the problem time-dependent, on {@code 0 <= t <= endTime}. */
        public Builder endTime(double endTime) {
            alongX.endTime(endTime);
            alongY.endTime(endTime);
            return this;
        }

        /** Sets one constant for k1 and k2. */
        public Builder diffusion(double value) {
            return set(PlaneTerm.DIFFUSION_X, PlaneField.constant(value))
                    .set(PlaneTerm.DIFFUSION_Y, PlaneField.constant(value));
        }

        /** Sets any term. The exact solution also supplies the sides, the initial value and the guess, as far as those are not given. */
        public Builder set(PlaneTerm term, PlaneField field) {
            terms.put(term, field);
            return this;
        }

        /** Sets the condition on a side. */
        public Builder set(Side side, SideCondition condition) {
            conditions.put(side, condition);
            return this;
        }

        /** Sets g. */
        public Builder nonlinearity(PlaneNonlinearity term) {
            nonlinearity = Optional.of(term);
            return this;
        }

        /**
         * Returns the problem.
         *
         * @throws IllegalArgumentException if a diffusion is missing
         */
        public PlaneProblem build() {
            return new PlaneProblem(this);
        }
    }
}
