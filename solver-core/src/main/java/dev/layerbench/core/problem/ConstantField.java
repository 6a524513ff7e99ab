package dev.layerbench.core.problem;

import java.util.Arrays;

/** A field with one value, which its sampler need not store. */
record ConstantField(double value) implements Field {
    @Override
    public double at(double anchor, double offset, double t) {
        return value;
    }

    @Override
    public boolean dependsOnTime() {
        return false;
    }

    @Override
    public Sampler sampler(double[] anchors, double[] offsets) {
        int count = anchors.length;
        return (t, values) -> Arrays.fill(values, 0, count, value);
    }

    @Override
    public int doublesPerPoint() {
        return 0;
    }
}
