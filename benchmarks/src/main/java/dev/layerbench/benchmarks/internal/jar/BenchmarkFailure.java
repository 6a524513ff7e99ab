package dev.layerbench.benchmarks.internal.jar;

/** One benchmark threw, crashed or hung. The others can still be run. */
public final class BenchmarkFailure extends IllegalStateException {
    private static final long serialVersionUID = 1;

    public BenchmarkFailure(String cause) {
        super(cause);
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
