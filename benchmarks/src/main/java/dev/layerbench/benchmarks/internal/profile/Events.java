package dev.layerbench.benchmarks.internal.profile;

import dev.layerbench.benchmarks.internal.jar.BenchmarkFailure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.function.BiConsumer;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedStackTrace;
import jdk.jfr.consumer.RecordingFile;

/** Reads a recording. */
final class Events {
    private Events() {}

    /** Hands over each event that belongs to the benchmark, with its stack. {@code only} is as for {@link Stack#of}. */
    static void read(Path file, String only, BiConsumer<RecordedEvent, Stack> each) {
        // A recording holds each stack once, however many events have it.
        IdentityHashMap<RecordedStackTrace, Optional<Stack>> known = new IdentityHashMap<>();
        try (RecordingFile recording = new RecordingFile(file)) {
            while (recording.hasMoreEvents()) {
                RecordedEvent event = recording.readEvent();
                if (event.getStackTrace() != null) {
                    known.computeIfAbsent(event.getStackTrace(), trace -> Stack.of(trace, only))
                            .ifPresent(stack -> each.accept(event, stack));
                }
            }
        } catch (IOException e) {
            throw new BenchmarkFailure("its recording cannot be read: " + e.getMessage());
        }
    }
}
