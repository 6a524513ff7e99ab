package dev.layerbench.verification.internal.decide;

import org.jspecify.annotations.Nullable;

/** What error / bound does along a path. */
public enum Trend {
    LEVELS_OFF(true),
    /** The errors are rounding before they show an order, and the ratio did not rise until then. */
    ROUNDING(true),
    /** The whole error is no more than its bounded parts account for. */
    ACCOUNTED_FOR(true),
    /** Of a search: every error in time is rounding, while those in space are not. */
    EXACT_IN_TIME(true),

    GROWS(false),
    /** The errors follow a law that is beyond the bound by a logarithm or a small power. */
    OUTGROWS(false),
    BLOWS_UP(false),

    UNSETTLED(null),
    /** A law beyond the bound fits best, but not so well that it decides. */
    MAY_OUTGROW(null),
    IRREGULAR(null),
    TOO_SHORT(null),
    TOO_CLOSE(null),
    UNMEASURED(null),
    ROUNDING_TOO_SOON(null),
    /** The errors are as large as the solution, everywhere. */
    UNRESOLVED(null),
    /** It is bounded on the given values, but grows across them, and without bound beyond. */
    GROWS_BEYOND(null),
    /** Of a search: every error is rounding. */
    SILENT(null),
    /** Of a search: no sample is within the assumption and the solver's doubles. */
    NO_SAMPLE(null);

    private final @Nullable Boolean bounded;

    Trend(@Nullable Boolean bounded) {
        this.bounded = bounded;
    }

    public boolean isBounded() {
        return Boolean.TRUE.equals(bounded);
    }

    public boolean isGrowing() {
        return Boolean.FALSE.equals(bounded);
    }
}
