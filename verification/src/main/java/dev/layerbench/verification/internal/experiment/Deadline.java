package dev.layerbench.verification.internal.experiment;

/** When work must end. */
public record Deadline(long nanos, boolean exists) {
    public static final Deadline NONE = new Deadline(0, false);

    public static Deadline in(double seconds) {
        return new Deadline(System.nanoTime() + (long) (1e9 * seconds), true);
    }

    public double secondsLeft() {
        return exists ? (nanos - System.nanoTime()) / 1e9 : Double.POSITIVE_INFINITY;
    }

    public boolean isPast() {
        return secondsLeft() <= 0;
    }

    /** Returns the end of one of {@code parts} equal shares of what is left. */
    public Deadline share(int parts) {
        return exists ? in(secondsLeft() / parts) : this;
    }
}
