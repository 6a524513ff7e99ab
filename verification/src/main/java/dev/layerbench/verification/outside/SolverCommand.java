package dev.layerbench.verification.outside;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.verification.internal.process.Conversation;
import dev.layerbench.verification.internal.process.Protocol;
import dev.layerbench.verification.internal.process.SolverFault;
import dev.layerbench.verification.study.Answer;
import dev.layerbench.verification.study.OutsideSolver;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A solver that is another program. It is started through {@code sh -c}, once for each thread that calls at the same time, and
 * answers each line of JSON on its input with one on its output. Closing this, or the end of the JVM, ends every process.
 */
public final class SolverCommand implements OutsideSolver, AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(500);

    /** A solver that has not used the processor for this many polls, before its first answer, may be holding that back. */
    private static final int IDLE_POLLS = 3;

    /** A request may take this many times the slowest so far, scaled by the cube of its size, and at least the seconds below. */
    private static final double PATIENCE = 50;

    private static final double LEAST_SECONDS = 10;

    /** A hang must be found before the budget ends, or it would look like a lack of time. */
    private static final double MOST_OF_BUDGET = 0.75;

    /** Only this many lines of a solver's own output are passed on. */
    private static final int MOST_LOGGED = 1000;

    private record Timing(double work, double seconds) {}

    private final String command;
    private final boolean usesMu;
    private final double mostSeconds;
    private final Consumer<String> log;
    private final Set<Conversation> running = new HashSet<>();
    private final Deque<Conversation> idle = new ArrayDeque<>();
    private volatile @Nullable Timing slowest;
    private volatile String lastTail = "";
    private boolean closed;

    /**
     * Starts nothing yet.
     *
     * @param usesMu whether mu varies, if there is no problem to say
     * @param budget one answer may take three quarters of it
     * @param log gets each line that the solver prints besides its answers, from any thread
     */
    public SolverCommand(String command, boolean usesMu, Duration budget, Consumer<String> log) {
        if (command.isBlank()) {
            throw new IllegalArgumentException("the solver's command is empty");
        }
        this.command = command;
        this.usesMu = usesMu;
        mostSeconds = MOST_OF_BUDGET * budget.toNanos() / 1e9;
        AtomicLong logged = new AtomicLong();
        this.log = line -> {
            long count = logged.incrementAndGet();
            if (count <= MOST_LOGGED) {
                log.accept(count < MOST_LOGGED ? line : "(the solver's further output is not shown)");
            }
        };
    }

    /** Returns the command. */
    public String command() {
        return command;
    }

    /** Returns the end of what the solver last printed besides its answers, to follow a message; it may be empty. */
    public String lastWords() {
        return lastTail;
    }

    @Override
    public boolean usesMu() {
        return usesMu;
    }

    @Override
    public String description() {
        return "the solver " + command;
    }

    @Override
    public Answer solve(double eps, double mu, int n, int m) {
        String request = Protocol.request(eps, mu, n, m);
        double work = (double) n * Math.max(1, m);
        Conversation conversation = borrow();
        boolean answered = false;
        try {
            long start = System.nanoTime();
            conversation.send(request, false);
            Answer answer = Protocol.answer(await(conversation, request, limit(work)));
            note(new Timing(work, (System.nanoTime() - start) / 1e9));
            answered = true;
            return answer;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new SolverFault("it was interrupted", false);
        } finally {
            lastTail = conversation.tail();
            giveBack(conversation, answered);
        }
    }

    private double limit(double work) {
        Timing known = slowest;
        return known == null
                ? mostSeconds
                : Math.min(
                        mostSeconds,
                        Math.max(
                                LEAST_SECONDS, PATIENCE * known.seconds * Math.pow(Math.max(1, work / known.work), 3)));
    }

    private synchronized void note(Timing timing) {
        Timing known = slowest;
        slowest = known == null || timing.seconds > known.seconds ? timing : known;
    }

    private byte[] await(Conversation conversation, String request, double seconds) throws InterruptedException {
        long end = System.nanoTime() + (long) (1e9 * seconds);
        Duration used = Duration.ZERO;
        int idlePolls = 0;
        Conversation twin = null;
        try {
            while (System.nanoTime() < end) {
                Optional<byte[]> line =
                        conversation.await(Duration.ofNanos(Math.min(POLL.toNanos(), end - System.nanoTime())));
                if (line.isPresent()) {
                    return line.get();
                }
                // A twin whose input ends has to let go of its answer. If the first, which began earlier, then stays
                // silent, it holds it back.
                if (twin != null && twin.await(Duration.ZERO).isPresent()) {
                    return conversation
                            .await(POLL.multipliedBy(2))
                            .orElseThrow(() -> new SolverFault(
                                    "it answers only once its input ends. Flush the output after each answer, as in print(answer, flush=True),"
                                            + " end the answer with a newline, and read the requests line by line; in Octave that takes input('', 's'), since fgetl waits for the next line",
                                    false));
                }
                Duration before = used;
                used = conversation.used();
                idlePolls = used.equals(before) ? idlePolls + 1 : 0;
                if (twin == null && slowest == null && idlePolls >= IDLE_POLLS) {
                    twin = start(ignored -> {});
                    twin.send(request, true);
                }
            }
        } finally {
            if (twin != null) {
                giveBack(twin, false);
            }
        }
        throw new SolverFault(
                "it gave no answer within " + Numbers.rounded(seconds, 2)
                        + " s: it hangs, or does not flush its output after each"
                        + " answer. If it is only slow, raise --budget",
                false);
    }

    private synchronized Conversation borrow() {
        return idle.isEmpty() ? start(log) : idle.pop();
    }

    private synchronized Conversation start(Consumer<String> listener) {
        if (closed) {
            throw new SolverFault("it was closed", false);
        }
        Conversation conversation = new Conversation(command, listener);
        running.add(conversation);
        return conversation;
    }

    private void giveBack(Conversation conversation, boolean sound) {
        synchronized (this) {
            if (sound && !closed) {
                idle.push(conversation);
                return;
            }
        }
        conversation.close();
        synchronized (this) {
            running.remove(conversation);
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        idle.forEach(Conversation::finish);
        running.forEach(Conversation::close);
        idle.clear();
        running.clear();
    }
}
