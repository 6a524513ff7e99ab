package dev.layerbench.benchmarks.internal.process;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;

/**
 * A JMH profiler that measures nothing: before each iteration it waits for its {@link Turnstile}. It is copied to other
 * projects' class paths as one file, so it may use only the JDK and JMH.
 */
public final class TurnTaker implements InternalProfiler, AutoCloseable {
    private final int port;
    private @Nullable Socket turnstile;

    /** JMH's launching JVM constructs it too, so this must not connect. */
    public TurnTaker(String port) {
        this.port = Integer.parseInt(port);
    }

    @Override
    public String getDescription() {
        return "Takes turns with another fork";
    }

    @Override
    public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
        try {
            if (turnstile == null) {
                turnstile = new Socket(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port);
                turnstile.setTcpNoDelay(true);
            }
            turnstile.getOutputStream().write(0);
            if (turnstile.getInputStream().read() < 0) {
                throw new IOException("the gate has ended");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public List<Result<?>> afterIteration(
            BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
        return List.of();
    }

    /** Ends the last turn. In a fork, the end of the JVM does that. */
    @Override
    public void close() throws IOException {
        if (turnstile != null) {
            turnstile.close();
        }
    }
}
