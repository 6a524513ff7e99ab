package dev.layerbench.verification.internal.rule;

/** What a sequence of error / bound does, and why that is thought. */
public record Trend(Kind kind, String reason) {
    /** The outcomes. The last two are undecided. */
    public enum Kind {
        BOUNDED,
        GROWING,
        /** It falls, but ever more slowly, and may yet turn. */
        FALLING,
        OPEN
    }

    public static Trend bounded(String reason) {
        return new Trend(Kind.BOUNDED, reason);
    }

    public static Trend growing(String reason) {
        return new Trend(Kind.GROWING, reason);
    }

    public static Trend open(String reason) {
        return new Trend(Kind.OPEN, reason);
    }

    public boolean isBounded() {
        return kind == Kind.BOUNDED;
    }

    public boolean isGrowing() {
        return kind == Kind.GROWING;
    }
}
