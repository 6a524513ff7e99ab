package dev.layerbench.benchmarks.profile;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The difference between the two sides of a benchmark, as the Flight Recorder saw it in forks that were not measured. Each time is
 * a share of the samples, times the cost that the gate measured.
 *
 * @param methods those whose time grew, the greatest growth first
 * @param allocations the sites that are new or allocate more, the greatest growth first
 * @param frames the call tree, each frame before those that it calls
 * @param doubts why the lists may mislead; empty if nothing suggests so
 */
public record Profile(
        String benchmark,
        Map<String, String> params,
        int oldSamples,
        int newSamples,
        List<Method> methods,
        List<Site> allocations,
        List<Frame> frames,
        List<String> doubts) {
    /**
     * A method's own time, with that of the JDK's methods under it.
     *
     * @param changed whether its bytecode differs between the sides
     * @param mostlyIn the method under it that has most of the growth, or null if that is its own
     */
    public record Method(
            String name,
            double oldNsPerOp,
            double newNsPerOp,
            boolean changed,
            @Nullable String mostlyIn) {}

    /**
     * The objects of one type that a method makes, itself or through the JDK.
     *
     * @param line where most of them are made in the candidate; null if the class does not say
     */
    public record Site(
            String method, @Nullable Integer line, String type, double oldBytesPerOp, double newBytesPerOp) {}

    /** A method on one path of calls, with all the time under it. */
    public record Frame(int depth, String name, double oldNsPerOp, double newNsPerOp) {}
}
