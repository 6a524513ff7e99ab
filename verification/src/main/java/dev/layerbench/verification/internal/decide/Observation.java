package dev.layerbench.verification.internal.decide;

import dev.layerbench.verification.internal.sample.Point;
import dev.layerbench.verification.internal.sample.Sample;
import dev.layerbench.verification.internal.sample.Site;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A sample beside its bound, and the size that it has on its path. */
public record Observation(Point point, double size, Sample sample, double bound) {
    public double error() {
        return sample.error();
    }

    public double ratio() {
        return error() / bound;
    }

    /** Returns the ratio, or 0 if the error cannot be told. */
    double height() {
        return sample.isSharp() ? ratio() : 0;
    }

    /** Returns the observation of a site or, given null, this one. */
    public Observation at(@Nullable Site site) {
        return site == null ? this : new Observation(point, size, sample.at(site), bound);
    }

    /** Returns the order with which some values fall between the last two of some observations. */
    public static double order(List<Observation> along, ToDoubleFunction<Observation> value) {
        Observation last = along.get(along.size() - 1);
        Observation before = along.get(Math.max(0, along.size() - 2));
        return Math.log(value.applyAsDouble(before) / value.applyAsDouble(last)) / Math.log(last.size / before.size);
    }

    /** Returns the power of the size with which the ratio has grown since an earlier observation. */
    public double growthSince(Observation earlier) {
        return Math.log(ratio() / earlier.ratio()) / Math.log(size / earlier.size);
    }
}
