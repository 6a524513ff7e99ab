package dev.layerbench.core.internal.time;

/**
 * The weights of one step at a time, on any time mesh. The step solves for {@code V = w U_new + (1 - w) U_old}, with w the
 * implicitness, and {@code U_t} is {@code (V - start) / span}. The start is the old level; BDF2 extrapolates it from the last two.
 * It allocates nothing, and is not thread-safe.
 */
public final class TimeRule {
    private final Clock clock;
    private final double implicitness;
    private final boolean twoStep;
    private int level;

    /** It starts at the longest step, for rows that are written once and checked against that. */
    public TimeRule(Clock clock, double implicitness, boolean twoStep) {
        this.clock = clock;
        this.implicitness = clock.steps() == 0 ? 1 : implicitness;
        this.twoStep = twoStep && clock.steps() > 0;
        level = clock.isEven() && this.twoStep ? 1 : clock.longest();
    }

    public static TimeRule steady() {
        return new TimeRule(Clock.STEADY, 1, false);
    }

    /** Turns to the step from a level. */
    public void moveTo(int from) {
        level = from;
    }

    public int level() {
        return level;
    }

    public Clock clock() {
        return clock;
    }

    public double implicitness() {
        return implicitness;
    }

    public boolean isTwoStep() {
        return twoStep;
    }

    /** Returns the time at which the terms are taken. */
    public double termTime() {
        return clock.time(level, implicitness);
    }

    public double newTime() {
        return clock.time(level, 1);
    }

    /** Returns 0 in a steady problem. */
    public double step() {
        return clock.step(level);
    }

    public double span() {
        return clock.length(level, twoStep ? (1 + growth()) / (1 + 2 * growth()) : implicitness);
    }

    /** Returns the share of the last step's change that the start adds to the old level. */
    public double extrapolation() {
        return growth() * growth() / (1 + 2 * growth());
    }

    /** The ratio to the step before. As it vanishes, BDF2 turns into backward Euler, which is its first step. */
    private double growth() {
        return twoStep && level > 0 ? clock.step(level) / clock.step(level - 1) : 0;
    }

    /** Returns true if the span is not the same in every step. */
    public boolean isVarying() {
        return twoStep || !clock.isEven();
    }
}
