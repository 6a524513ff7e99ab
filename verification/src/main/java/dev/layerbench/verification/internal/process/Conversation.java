package dev.layerbench.verification.internal.process;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** One running solver: a request goes in, and the next line that starts with a brace comes back. One thread uses it at a time. */
public final class Conversation implements AutoCloseable {
    /** The longest answer: a million nodes with all their digits, twice over. */
    public static final int MOST_BYTES = 128 << 20;

    /** More than this on stdout and stderr during one request, its answer apart, is a flood. */
    private static final int MOST_CHATTER = 16 << 20;

    private static final int TAIL_LINES = 10;
    private static final int LONGEST_SHOWN = 300;
    private static final int LAST_WORDS_MILLIS = 500;

    /** Stands in the queue for the end of the output. */
    private static final byte[] END = {};

    private final Child child;
    private final Consumer<String> log;
    private final BlockingQueue<byte[]> answers = new ArrayBlockingQueue<>(3);
    private final Deque<String> tail = new ArrayDeque<>();
    private final AtomicLong chatter = new AtomicLong();
    private final Thread errors;
    private volatile String fault = "";

    /** {@code log} gets every line that is not an answer. */
    public Conversation(String command, Consumer<String> log) {
        this.log = log;
        try {
            child = new Child(command);
        } catch (IOException e) {
            throw new SolverFault("it cannot be started: " + e.getMessage(), false);
        }
        errors = new Thread(() -> read(child.process.getErrorStream(), false), "layerbench-solver-stderr");
        Thread output = new Thread(() -> read(child.process.getInputStream(), true), "layerbench-solver-stdout");
        for (Thread reader : List.of(errors, output)) {
            reader.setDaemon(true);
            reader.start();
        }
    }

    private void read(InputStream stream, boolean isOutput) {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        byte[] buffer = new byte[1 << 16];
        try (stream) {
            for (int count = stream.read(buffer); count >= 0 && fault.isEmpty(); count = stream.read(buffer)) {
                int start = 0;
                for (int index = 0; index < count; index++) {
                    if (buffer[index] == '\n') {
                        line.write(buffer, start, index - start);
                        take(line.toByteArray(), isOutput);
                        line.reset();
                        start = index + 1;
                    }
                }
                line.write(buffer, start, count - start);
                if (line.size() > (isOutput ? MOST_BYTES : MOST_CHATTER)) {
                    line.reset();
                    fail("it floods its output: a line exceeds the limit of "
                            + ((isOutput ? MOST_BYTES : MOST_CHATTER) >> 20) + " MB");
                }
            }
        } catch (IOException closed) {
            line.reset();
        }
        if (fault.isEmpty()) {
            take(line.toByteArray(), isOutput);
        }
        if (isOutput) {
            answers.offer(END);
        }
    }

    private void take(byte[] line, boolean isOutput) {
        String start =
                new String(line, 0, Math.min(LONGEST_SHOWN, line.length), StandardCharsets.UTF_8).replace("\uFEFF", "");
        if (isOutput && start.stripLeading().startsWith("{")) {
            if (answers.remainingCapacity() < 2 || !answers.offer(line)) {
                fail("it floods its output with answers; it must print one for each request");
            }
        } else if (chatter.addAndGet(line.length + 1L) > MOST_CHATTER) {
            fail("it floods its output: more than " + (MOST_CHATTER >> 20) + " MB that is not an answer");
        } else if (!start.isBlank()) {
            String shown = start.stripTrailing() + (line.length > LONGEST_SHOWN ? "..." : "");
            synchronized (tail) {
                tail.addLast(shown);
                if (tail.size() > TAIL_LINES) {
                    tail.removeFirst();
                }
            }
            log.accept(shown);
        }
    }

    private synchronized void fail(String cause) {
        fault = fault.isEmpty() ? cause : fault;
        answers.offer(END);
    }

    /** Sends a request; with {@code last}, the input then ends. */
    public void send(String request, boolean last) {
        byte[] unasked = answers.peek();
        if (unasked != null && unasked.length > 0) {
            throw new SolverFault(
                    "it printed an answer that was not asked for; it must print one for each request", false);
        }
        chatter.set(0);
        try {
            OutputStream input = child.process.getOutputStream();
            input.write((request + "\n").getBytes(StandardCharsets.UTF_8));
            input.flush();
            if (last) {
                input.close();
            }
        } catch (IOException ended) {
            // It has exited, which the wait for its answer reports with its exit code.
            return;
        }
    }

    /** Returns the answer's line, or nothing if it has not come in time. */
    public Optional<byte[]> await(Duration patience) throws InterruptedException {
        byte[] line = answers.poll(patience.toNanos(), TimeUnit.NANOSECONDS);
        if (!fault.isEmpty()) {
            throw new SolverFault(fault, false);
        }
        // A child of its own may keep the output open after it has died.
        boolean ended = line == null ? !child.process.isAlive() && answers.isEmpty() : line.length == 0;
        if (ended && line == null) {
            line = answers.poll(LAST_WORDS_MILLIS, TimeUnit.MILLISECONDS);
            ended = line == null || line.length == 0;
        }
        if (ended) {
            throw ending();
        }
        return Optional.ofNullable(line);
    }

    private SolverFault ending() throws InterruptedException {
        if (!child.process.waitFor(LAST_WORDS_MILLIS, TimeUnit.MILLISECONDS)) {
            return new SolverFault("it closed its output without an answer", false);
        }
        errors.join(LAST_WORDS_MILLIS);
        int code = child.process.exitValue();
        return new SolverFault(
                "it exited with code " + code + " before it answered"
                        + (code == 0 ? "; it must answer each line of its input, until that ends" : ""),
                code != 0);
    }

    /** Returns the processor time that it has used. */
    public Duration used() {
        return child.used();
    }

    /** Returns the end of what it has printed besides its answers, to follow a message. */
    public String tail() {
        synchronized (tail) {
            return tail.isEmpty()
                    ? ""
                    : tail.stream()
                            .map(line -> "\n  | " + line)
                            .collect(Collectors.joining("", "\n  the end of its stderr:", ""));
        }
    }

    /** Ends its input, and gives it a moment to finish. */
    public void finish() {
        try {
            child.process.getOutputStream().close();
        } catch (IOException ended) {
            return;
        }
        child.process
                .onExit()
                .completeOnTimeout(child.process, LAST_WORDS_MILLIS, TimeUnit.MILLISECONDS)
                .join();
    }

    @Override
    public void close() {
        child.close();
    }
}
