package dev.layerbench.benchmarks.internal.fork;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.lang.reflect.InvocationTargetException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.BenchmarkException;
import org.openjdk.jmh.runner.IterationType;
import org.openjdk.jmh.runner.options.CommandLineOptionException;

/**
 * A fork of the gate. A line {@code open FILE} on standard input starts the trial that the file orders, and each line
 * {@code TYPE NANOS LAST} runs an iteration of it, under the Flight Recorder if the file that orders that follows. The answer is a line on standard output: the threads started so far,
 * the share of the time that was no wait for a core, and then four figures of the whole and of each method of a group. They are nanoseconds and bytes for each operation,
 * the count of operations, and the sampled times as {@code NANOS:COUNT,...}.
 */
public final class GateFork {
    /** Starts an answer, among whatever the JVM itself prints. */
    public static final String RESULT = "layerbench-result ";

    /** Starts a failure, which is URL-encoded. */
    public static final String FAILURE = "layerbench-failure ";

    /** Starts the line that names a trial's order. */
    public static final String OPEN = "open ";

    private static final int CAUSES = 4;
    private static final int ARGUMENTS = 3;

    private GateFork() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        BlockingQueue<String> commands = Lifeline.hold();
        OutputStream answers = new FileOutputStream(FileDescriptor.out);
        System.setOut(System.err);
        try {
            String line = commands.take();
            while (true) {
                Order order = Order.read(line.substring(OPEN.length()));
                Harness harness = new Harness(order);
                List<String> methods = order.list("method");
                say(answers, RESULT);
                for (line = commands.take(); !line.startsWith(OPEN); line = commands.take()) {
                    String[] command = line.split(" ", ARGUMENTS + 1);
                    Recorder recorder =
                            command.length > ARGUMENTS ? new Recorder(Order.read(command[ARGUMENTS])) : null;
                    AllocationMeter.reset(harness.params.getThreads());
                    IterationResult result = harness.run(
                            IterationType.valueOf(command[0]),
                            Long.parseLong(command[1]),
                            Boolean.parseBoolean(command[2]));
                    if (recorder != null) {
                        recorder.save();
                    }
                    say(answers, RESULT + figures(harness, result, methods));
                }
                harness.stopWorkers();
            }
        } catch (ReflectiveOperationException | CommandLineOptionException | RuntimeException | Error e) {
            say(answers, FAILURE + URLEncoder.encode(describe(e), "UTF-8"));
            // Threads of the benchmark may be stuck, and the parent has what it needs.
            commands.take();
        }
    }

    @SuppressWarnings("rawtypes") // JMH's own signature is raw.
    private static String figures(Harness harness, IterationResult result, List<String> methods) {
        boolean throughput = harness.params.getMode() == Mode.Throughput;
        int calls = harness.unbatchedCalls();
        double operationsPerCall = (double) harness.params.getOpsPerInvocation() / calls;
        StringBuilder line = new StringBuilder();
        line.append(ManagementFactory.getThreadMXBean().getTotalStartedThreadCount())
                .append(' ');
        line.append(AllocationMeter.unhinderedShare()).append(' ');
        // A group's allocation for each operation depends on the mix of its methods, so only theirs is given.
        line.append(cost(result.getPrimaryResult(), throughput) * calls).append(' ');
        line.append(methods.isEmpty() ? AllocationMeter.bytesPerCall(null) / operationsPerCall : Double.NaN);
        line.append(' ').append(AllocationMeter.calls(null) * operationsPerCall);
        appendSamples(line, harness, result.getPrimaryResult());
        if (!methods.isEmpty()) {
            Map<String, ? extends Result> parts = result.getSecondaryResults();
            for (String method : methods) {
                Result<?> part = Objects.requireNonNull(parts.get(method), method + " gave no result");
                line.append(' ').append(cost(part, throughput) * calls);
                line.append(' ').append(AllocationMeter.bytesPerCall(method) / operationsPerCall);
                line.append(' ').append(AllocationMeter.calls(method) * operationsPerCall);
                appendSamples(line, harness, part);
            }
        }
        return line.toString();
    }

    private static void appendSamples(StringBuilder line, Harness harness, Result<?> result) {
        line.append(' ');
        if (harness.params.getMode() == Mode.SampleTime) {
            try {
                result.getStatistics()
                        .getRawData()
                        .forEachRemaining(bin -> line.append(bin.getKey())
                                .append(':')
                                .append(bin.getValue())
                                .append(','));
            } catch (NoSuchMethodError oldJmh) {
                // It does not give its samples, so there are no percentiles.
                return;
            }
        }
    }

    private static double cost(Result<?> result, boolean throughput) {
        return throughput ? 1 / result.getScore() : result.getScore();
    }

    /** Returns the benchmark's own exception and its causes, without JMH's wrappers. */
    private static String describe(Throwable thrown) {
        Throwable cause = thrown;
        if (cause instanceof InvocationTargetException && cause.getCause() != null) {
            cause = cause.getCause();
        }
        if (cause instanceof BenchmarkException && cause.getSuppressed().length > 0) {
            cause = cause.getSuppressed()[0];
        }
        StringBuilder text = new StringBuilder(cause.toString());
        if (cause.getStackTrace().length > 0) {
            text.append(", at ").append(cause.getStackTrace()[0]);
        }
        Throwable deeper = cause.getCause();
        for (int depth = 0; depth < CAUSES && deeper != null; depth++, deeper = deeper.getCause()) {
            text.append("; caused by ").append(deeper);
        }
        return text.toString();
    }

    /** One write, so that the JVM's own output cannot land inside it. */
    private static void say(OutputStream answers, String line) throws IOException {
        answers.write(("\n" + line + "\n").getBytes(StandardCharsets.US_ASCII));
    }
}
