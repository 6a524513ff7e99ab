package dev.layerbench.benchmarks.internal.process;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Lets the forks of one JMH run through, an iteration at a time. A {@link TurnTaker} in the fork asks over the loopback
 * interface, and its turn lasts until it asks again or ends.
 */
public final class Turnstile<T> implements AutoCloseable {
    private static final int POLL_MILLIS = 20;

    private final ServerSocket server;
    private final FutureTask<T> run;
    private @Nullable Socket fork;

    private Turnstile(Function<List<String>, T> launch) throws IOException {
        server = new ServerSocket(0, 1, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
        server.setSoTimeout(POLL_MILLIS);
        List<String> arguments = List.of("-prof", TurnTaker.class.getName() + ":" + server.getLocalPort());
        run = new FutureTask<>(() -> launch.apply(arguments));
        Thread thread = new Thread(run, "layerbench-fork");
        thread.setDaemon(true);
        thread.start();
    }

    /**
     * Starts two JMH runs together, lets their iterations alternate, and returns their results. If one fails, that is
     * thrown at once, and the other fails at its next turn.
     *
     * @param launches each runs JMH to its end, within a time limit, with the arguments given before any other profiler
     */
    public static <T> List<T> alternate(List<Function<List<String>, T>> launches) {
        try (Turnstile<T> first = new Turnstile<>(launches.get(0));
                Turnstile<T> second = new Turnstile<>(launches.get(1))) {
            boolean firstWaits = first.awaitRequest();
            boolean secondWaits = second.awaitRequest();
            while (firstWaits || secondWaits) {
                firstWaits = firstWaits && first.passTurn();
                secondWaits = secondWaits && second.passTurn();
            }
            return List.of(first.result(), second.result());
        } catch (IOException e) {
            throw new IllegalStateException("the forks cannot take turns: " + e.getMessage(), e);
        }
    }

    private boolean passTurn() throws IOException {
        try {
            Objects.requireNonNull(fork).getOutputStream().write(0);
        } catch (SocketException forkDied) {
            dropFork();
        }
        return awaitRequest();
    }

    /** Returns true when a fork asks for a turn, and false when the run has ended well. */
    private boolean awaitRequest() throws IOException {
        while (!run.isDone() && !Thread.currentThread().isInterrupted()) {
            try {
                if (fork == null) {
                    fork = server.accept();
                    fork.setSoTimeout(POLL_MILLIS);
                    fork.setTcpNoDelay(true);
                }
                if (fork.getInputStream().read() >= 0) {
                    return true;
                }
                dropFork();
            } catch (SocketTimeoutException nothingYet) {
                // The wait is cut short only to see whether the run has ended.
            } catch (SocketException forkDied) {
                dropFork();
            }
        }
        result();
        return false;
    }

    private T result() {
        try {
            return run.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted", e);
        }
    }

    private void dropFork() throws IOException {
        if (fork != null) {
            fork.close();
            fork = null;
        }
    }

    @Override
    public void close() throws IOException {
        try (server) {
            dropFork();
        }
    }
}
