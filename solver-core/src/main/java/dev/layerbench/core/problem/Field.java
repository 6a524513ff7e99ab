package dev.layerbench.core.problem;

import dev.layerbench.core.internal.field.ProductField;
import dev.layerbench.core.internal.field.SumField;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * A function of space and time on one piece of the domain.
 *
 * <p>A point is given as an <em>anchor</em>, the nearest end of its piece, plus an <em>offset</em>, because a layer can
 * be thinner than the spacing of doubles. Write {@code 0.5 - x} as {@code (0.5 - anchor) - offset} wherever a large
 * rate multiplies it. Smooth functions need no such care: use {@link #ofX} or {@link #of}.
 *
 * <p>Say what a field depends on and the march does less: it factors once when no coefficient depends on time, and
 * samples each {@code g} of {@code ofX(g).times(h)} once. A field must be a pure function.
 */
@FunctionalInterface
public interface Field {
    /** The field that is zero everywhere. */
    Field ZERO = constant(0);

    /** Returns the value at {@code x = anchor + offset} and time {@code t}. */
    double at(double anchor, double offset, double t);

    /** Returns false only if {@link #at} ignores its time. */
    default boolean dependsOnTime() {
        return true;
    }

    /** Prepares repeated evaluation at fixed points. The sampler may keep both arrays, and writes to neither. */
    default Sampler sampler(double[] anchors, double[] offsets) {
        return (t, values) -> {
            for (int i = 0; i < anchors.length; i++) {
                values[i] = at(anchors[i], offsets[i], t);
            }
        };
    }

    /** Returns how many doubles a sampler keeps for each point, so that a job's memory is known before it starts. */
    default int doublesPerPoint() {
        return 2;
    }

    /** Returns this field multiplied by a function of time. */
    default Field times(DoubleUnaryOperator ofTime) {
        return dependsOnTime()
                ? (anchor, offset, t) -> at(anchor, offset, t) * ofTime.applyAsDouble(t)
                : new ProductField(this, ofTime);
    }

    /** Returns the sum of two fields. */
    default Field plus(Field other) {
        return SumField.of(this, other);
    }

    /** Returns a field with one value. */
    static Field constant(double value) {
        return new ConstantField(value);
    }

    /** Returns a function of {@code x} alone. */
    static Field ofX(DoubleUnaryOperator function) {
        return anchored((anchor, offset) -> function.applyAsDouble(anchor + offset));
    }

    /** Returns a function of {@code t} alone. */
    static Field ofT(DoubleUnaryOperator function) {
        return constant(1).times(function);
    }

    /** Returns a function of {@code (x, t)}. */
    static Field of(DoubleBinaryOperator function) {
        return (anchor, offset, t) -> function.applyAsDouble(anchor + offset, t);
    }

    /** Returns a function of {@code (anchor, offset)} that does not depend on time. */
    static Field anchored(DoubleBinaryOperator function) {
        return new Field() {
            @Override
            public double at(double anchor, double offset, double t) {
                return function.applyAsDouble(anchor, offset);
            }

            @Override
            public boolean dependsOnTime() {
                return false;
            }
        };
    }

    /** Evaluates a field at fixed points, without allocating. Not thread-safe. */
    @FunctionalInterface
    interface Sampler {
        /** Overwrites the start of {@code values} with one value for each point. */
        void sample(double t, double[] values);
    }
}
