package dev.layerbench.core.internal.field;

import dev.layerbench.core.problem.Field;
import java.util.function.DoubleUnaryOperator;

/** {@code g(x) h(t)}. As a source it is sampled once, and the sweep multiplies by {@code h}. */
public record ProductField(Field space, DoubleUnaryOperator time) implements Field {
    @Override
    public double at(double anchor, double offset, double t) {
        return space.at(anchor, offset, 0) * time.applyAsDouble(t);
    }

    @Override
    public Sampler sampler(double[] anchors, double[] offsets) {
        return SumField.of(this).sampler(anchors, offsets);
    }

    @Override
    public int doublesPerPoint() {
        return 1;
    }
}
