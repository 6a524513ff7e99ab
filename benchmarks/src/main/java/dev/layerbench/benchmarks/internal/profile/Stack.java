package dev.layerbench.benchmarks.internal.profile;

import dev.layerbench.benchmarks.internal.fork.GateFork;
import dev.layerbench.benchmarks.internal.jar.Metering;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.stream.IntStream;
import jdk.jfr.consumer.RecordedFrame;
import jdk.jfr.consumer.RecordedStackTrace;

/**
 * The calls that led to an event, the outermost first, without JMH's own.
 *
 * @param line of the {@link #owner}; negative if it is not known
 * @param inLoop whether it is from JMH's measuring loop, and not from a thread that the benchmark has started
 * @param fused whether the compiler had merged the owner with its caller
 */
record Stack(List<String> methods, int line, boolean inLoop, boolean fused) {
    private static final List<String> PLATFORM =
            List.of("java.", "javax.", "jdk.", "sun.", "com.sun.", "org.openjdk.jmh.", "kotlin.", "scala.");
    private static final List<String> HARNESS =
            List.of("org.openjdk.jmh.runner.", "jdk.jfr.", GateFork.class.getPackageName() + ".");

    /** Stands for the measuring loop itself, and for what the compiler has merged into it beyond recognition. */
    static final String JMH_LOOP = "(JMH's loop)";

    /**
     * Returns an event's stack, unless it is of a set-up or of the harness.
     *
     * @param only the method of a group whose loop counts; empty for all
     */
    static Optional<Stack> of(RecordedStackTrace trace, String only) {
        List<RecordedFrame> frames = new ArrayList<>(trace.getFrames());
        frames.removeIf(frame -> frame.getMethod() == null || frame.getMethod().isHidden());
        Collections.reverse(frames);
        for (int index = 0; index < frames.size(); index++) {
            Matcher loop = Metering.LOOP.matcher(frames.get(index).getMethod().getName());
            if (loop.matches()) {
                List<RecordedFrame> inside = frames.subList(index + 1, frames.size());
                return isTimed(inside, loop.group(1)) && (only.isEmpty() || only.equals(loop.group(1)))
                        ? Optional.of(of(inside, true))
                        : Optional.empty();
            }
        }
        boolean harness = frames.stream()
                .map(Stack::name)
                .anyMatch(name -> HARNESS.stream().anyMatch(name::startsWith));
        return harness || frames.isEmpty() ? Optional.empty() : Optional.of(of(frames, false));
    }

    /** The loop also calls the fixtures of each invocation, and the allocation meter. */
    private static boolean isTimed(List<RecordedFrame> inside, String benchmark) {
        return inside.isEmpty()
                || inside.get(0).getMethod().getName().equals(benchmark)
                || name(inside.get(0)).startsWith("org.openjdk.jmh.infra.");
    }

    private static Stack of(List<RecordedFrame> frames, boolean inLoop) {
        List<String> methods = frames.stream().map(Stack::name).toList();
        if (methods.isEmpty()) {
            return new Stack(List.of(JMH_LOOP), -1, inLoop, false);
        }
        RecordedFrame owner = frames.get(ownerIn(methods));
        return new Stack(methods, owner.getLineNumber(), inLoop, "Inlined".equals(owner.getType()));
    }

    private static String name(RecordedFrame frame) {
        return frame.getMethod().getType().getName() + "." + frame.getMethod().getName();
    }

    static boolean isPlatform(String method) {
        return method.equals(JMH_LOOP) || PLATFORM.stream().anyMatch(method::startsWith);
    }

    private static int ownerIn(List<String> methods) {
        return IntStream.range(0, methods.size())
                .filter(index -> !isPlatform(methods.get(index)))
                .max()
                .orElse(methods.size() - 1);
    }

    /** Returns the innermost method that a project can change: no method of the JDK or of JMH, if there is another. */
    String owner() {
        return methods.get(ownerIn(methods));
    }

    /** Returns the owner with the methods that led to it. */
    List<String> toOwner() {
        return methods.subList(0, ownerIn(methods) + 1);
    }

    /** Returns the platform's method that the owner called, or else the owner. */
    String callee() {
        return methods.get(Math.min(methods.size(), ownerIn(methods) + 2) - 1);
    }
}
