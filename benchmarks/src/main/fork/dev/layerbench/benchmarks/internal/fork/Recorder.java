package dev.layerbench.benchmarks.internal.fork;

import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Map;

/** The JDK's Flight Recorder. It is reached by reflection, since not every Java 8 has it. */
final class Recorder {
    private final Object recording;
    private final Path file;

    /** Starts a recording with the order's {@code setting}s, for its {@code file}. */
    Recorder(Order order) throws ReflectiveOperationException {
        file = Paths.get(order.text("file"));
        recording = Class.forName("jdk.jfr.Recording").getConstructor(Map.class).newInstance(order.map("setting"));
        call("start");
    }

    void save() throws ReflectiveOperationException {
        call("stop");
        recording.getClass().getMethod("dump", Path.class).invoke(recording, file);
        call("close");
    }

    private void call(String method) throws ReflectiveOperationException {
        recording.getClass().getMethod(method).invoke(recording);
    }
}
