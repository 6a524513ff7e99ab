package dev.layerbench.benchmarks.internal.fork;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;

/** Standard input, which the system closes however the parent ends. Then this JVM and its children end too. */
public final class Lifeline {
    /** Ends the JVM in an orderly way, whatever threads a benchmark has left running. */
    public static final String EXIT = "exit";

    private Lifeline() {}

    /** Starts watching, and returns the parent's other lines as they arrive. */
    static BlockingQueue<String> hold() {
        BlockingQueue<String> lines = new LinkedBlockingQueue<>();
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        Thread watcher = new Thread(() -> watch(in, lines), "layerbench-lifeline");
        watcher.setDaemon(true);
        watcher.start();
        return lines;
    }

    private static void watch(BufferedReader in, BlockingQueue<String> lines) {
        try {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                if (line.equals(EXIT)) {
                    System.exit(0);
                }
                lines.add(line);
            }
            killDescendants();
        } catch (IOException | ReflectiveOperationException e) {
            System.err.println("cannot end the child processes: " + e);
        }
        Runtime.getRuntime().halt(1);
    }

    /** Java 8 has no ProcessHandle. */
    private static void killDescendants() throws ReflectiveOperationException {
        Class<?> handle = Class.forName("java.lang.ProcessHandle");
        Object self = handle.getMethod("current").invoke(null);
        for (Object child : ((Stream<?>) handle.getMethod("descendants").invoke(self)).toArray()) {
            handle.getMethod("destroyForcibly").invoke(child);
        }
    }
}
