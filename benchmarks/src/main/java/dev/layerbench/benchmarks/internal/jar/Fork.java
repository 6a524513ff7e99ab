package dev.layerbench.benchmarks.internal.jar;

import dev.layerbench.benchmarks.internal.fork.GateFork;
import dev.layerbench.benchmarks.internal.fork.Lifeline;
import dev.layerbench.benchmarks.internal.fork.Order;
import dev.layerbench.benchmarks.internal.fork.Preparation;
import dev.layerbench.benchmarks.internal.process.LinuxThread;
import dev.layerbench.benchmarks.internal.process.Sandbox;
import dev.layerbench.benchmarks.internal.statistics.Histogram;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.IterationType;

/** The gate's end of a {@link GateFork}: asks for iterations, one at a time. Closing it ends the JVM. */
public final class Fork implements AutoCloseable {
    private static final String ENDED = "";
    private static final int KEPT_LINES = 20;
    private static final int FIGURES_OF_A_PART = 4;

    /** The time that a benchmark's shutdown hooks get. */
    private static final Duration GRACE = Duration.ofSeconds(5);

    /**
     * Nanoseconds and bytes for each operation, in one iteration. The bytes are NaN if they were not counted.
     *
     * @param unhinderedCost the cost without the time spent waiting for a core
     */
    public record Reading(double cost, double unhinderedCost, double bytes, double operations, Histogram samples) {}

    private final Sandbox sandbox;
    private final Duration patience;
    private final Path log;
    private final Process process;
    private final BlockingQueue<String> answers = new LinkedBlockingQueue<>();
    private final Deque<String> chatter = new ArrayDeque<>();
    private final JmhLauncher launcher;
    private final boolean keepsCoreCount;
    private Optional<String> workerName = Optional.empty();
    private long threadsStarted;

    Fork(Sandbox sandbox, JmhLauncher launcher, ProcessBuilder command, Duration patience) {
        this.sandbox = sandbox;
        this.launcher = launcher;
        this.patience = patience;
        keepsCoreCount = command.command().stream().anyMatch(flag -> flag.startsWith(Preparation.CORE_COUNT));
        log = sandbox.newFolder().resolve("output");
        process = sandbox.start(command.redirectError(log.toFile()));
        Thread listener = new Thread(this::listen, "layerbench-fork");
        listener.setDaemon(true);
        listener.start();
    }

    private void listen() {
        try (BufferedReader lines = process.inputReader(StandardCharsets.UTF_8)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (line.startsWith(GateFork.RESULT) || line.startsWith(GateFork.FAILURE)) {
                    answers.add(line);
                } else if (!line.isEmpty()) {
                    remember(line);
                }
            }
        } catch (IOException e) {
            remember(e.toString());
        }
        answers.add(ENDED);
    }

    private synchronized void remember(String line) {
        chatter.add(line);
        if (chatter.size() > KEPT_LINES) {
            chatter.remove();
        }
    }

    private synchronized String lastOutput() {
        return Sandbox.tail(Sandbox.read(log) + "\n" + String.join("\n", chatter));
    }

    /** Starts a trial, after the last iteration of any other. It must be of the same {@link JmhLauncher#setting}. */
    public void open(Job job) {
        workerName = Optional.of(job.identity().benchmark() + "-jmh-worker-1")
                .filter(name -> job.identity().threads() == 1 && keepsCoreCount);
        send(GateFork.OPEN + launcher.meteredOrder(job));
    }

    /** Waits until the trial is ready for its first turn. */
    public void awaitStart() {
        await();
    }

    /**
     * Runs an iteration, and returns a reading for each of the job's parts. The last one also tears the trial down.
     *
     * @throws BenchmarkFailure if it throws, ends the JVM or hangs
     */
    public List<Reading> iterate(IterationType type, long nanos, boolean last) {
        send(type + " " + nanos + " " + last);
        return readings();
    }

    /** Runs an iteration under the Flight Recorder with these settings, and saves the recording in a file. */
    public List<Reading> record(long nanos, boolean last, Map<String, String> settings, Path file) {
        send(IterationType.MEASUREMENT + " " + nanos + " " + last + " "
                + launcher.save(new Order().with("file", file).withMap("setting", settings)));
        return readings();
    }

    private List<Reading> readings() {
        String[] figures = await().split(" ", -1);
        threadsStarted = Long.parseLong(figures[0]);
        List<Reading> readings = new ArrayList<>();
        for (int index = 2; index < figures.length; index += FIGURES_OF_A_PART) {
            double cost = Double.parseDouble(figures[index]);
            if (!(cost > 0 && Double.isFinite(cost))) {
                throw new BenchmarkFailure("an iteration gave no time for its operations");
            }
            Histogram samples = new Histogram();
            Stream.of(figures[index + 3].split(",", -1))
                    .filter(bin -> !bin.isEmpty())
                    .map(bin -> bin.split(":", -1))
                    .forEach(bin -> samples.add(Double.parseDouble(bin[0]), Long.parseLong(bin[1])));
            readings.add(new Reading(
                    cost,
                    cost * Double.parseDouble(figures[1]),
                    Double.parseDouble(figures[index + 1]),
                    Double.parseDouble(figures[index + 2]),
                    samples));
        }
        return readings;
    }

    /** Returns how many threads the JVM had started by the end of the last iteration. */
    public long threadsStarted() {
        return threadsStarted;
    }

    /** Returns the thread that runs the benchmark, if there is just one and it can be pinned without the JVM's noticing. */
    public Optional<LinuxThread> onlyWorker() {
        return workerName.flatMap(name -> LinuxThread.named(process.pid(), name));
    }

    private String await() {
        try {
            String answer = answers.poll(patience.toNanos(), TimeUnit.NANOSECONDS);
            sandbox.requireOpen();
            if (answer == null) {
                String output = lastOutput();
                throw new BenchmarkFailure("it hung, and was killed after " + patience.toSeconds()
                        + " s; --fork-timeout allows more" + (output.isEmpty() ? "" : "\n" + output));
            }
            if (answer.equals(ENDED)) {
                process.waitFor(GRACE.toNanos(), TimeUnit.NANOSECONDS);
                throw new BenchmarkFailure("its JVM ended"
                        + (process.isAlive() ? "" : " with exit code " + process.exitValue()) + "\n" + lastOutput());
            }
            if (answer.startsWith(GateFork.FAILURE)) {
                throw new BenchmarkFailure(
                        URLDecoder.decode(answer.substring(GateFork.FAILURE.length()), StandardCharsets.UTF_8));
            }
            return answer.substring(GateFork.RESULT.length());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted", e);
        }
    }

    private void send(String line) {
        try {
            process.getOutputStream().write((line + "\n").getBytes(StandardCharsets.UTF_8));
            process.getOutputStream().flush();
        } catch (IOException e) {
            // The listener finds that the JVM has ended.
            remember("cannot reach the fork: " + e.getMessage());
        }
    }

    @Override
    public void close() {
        sandbox.stop(process, () -> send(Lifeline.EXIT), GRACE);
        log.toFile().delete();
    }
}
