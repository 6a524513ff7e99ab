package dev.layerbench.core.problem;

import java.util.function.DoubleBinaryOperator;

/** A function of x, y and t. As in a {@link Field}, each coordinate is an anchor plus an offset. It must be a pure function. */
@FunctionalInterface
public interface PlaneField {
    /** The field that is zero everywhere. */
    PlaneField ZERO = constant(0);

    /** Returns the value at a point and a time. */
    double at(double xAnchor, double xOffset, double yAnchor, double yOffset, double t);

    /** Returns false only if {@link #at} ignores its time. */
    default boolean dependsOnTime() {
        return true;
    }

    /** Prepares repeated evaluation at fixed values of x, line by line. The sampler may keep both arrays, and writes to neither. */
    default Sampler sampler(double[] anchors, double[] offsets) {
        return (yAnchor, yOffset, t, values) -> {
            for (int i = 0; i < anchors.length; i++) {
                values[i] = at(anchors[i], offsets[i], yAnchor, yOffset, t);
            }
        };
    }

    /** Returns a field with one value. */
    static PlaneField constant(double value) {
        return of((x, y) -> value);
    }

    /** Returns a smooth function of {@code (x, y)}, which needs no offsets. */
    static PlaneField of(DoubleBinaryOperator function) {
        return steady((xAnchor, xOffset, yAnchor, yOffset, t) ->
                function.applyAsDouble(xAnchor + xOffset, yAnchor + yOffset));
    }

    /** Returns a field's values at time 0, for all times. A march factors its matrix once if every coefficient is such. */
    static PlaneField steady(PlaneField field) {
        return new PlaneField() {
            @Override
            public double at(double xAnchor, double xOffset, double yAnchor, double yOffset, double t) {
                return field.at(xAnchor, xOffset, yAnchor, yOffset, 0);
            }

            @Override
            public boolean dependsOnTime() {
                return false;
            }
        };
    }

    /** Evaluates a field along one line at a time, without allocating. Not thread-safe. */
    @FunctionalInterface
    interface Sampler {
        /** Overwrites the start of {@code values} with one value for each x. */
        void sample(double yAnchor, double yOffset, double t, double[] values);
    }
}
