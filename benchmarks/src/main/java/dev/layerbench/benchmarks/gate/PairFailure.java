package dev.layerbench.benchmarks.gate;

/** A benchmark cannot be compared, because a fork of it failed. */
final class PairFailure extends Exception {
    private static final long serialVersionUID = 1;

    private final boolean onlyInBaseline;

    PairFailure(String reason, boolean onlyInBaseline) {
        super(reason);
        this.onlyInBaseline = onlyInBaseline;
    }

    boolean onlyInBaseline() {
        return onlyInBaseline;
    }

    String reason() {
        return String.valueOf(getMessage());
    }
}
