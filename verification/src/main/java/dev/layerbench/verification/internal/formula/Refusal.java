package dev.layerbench.verification.internal.formula;

/** A fault at a place in a file whose name the thrower does not know. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Place place;
    private final String reason;

    public Refusal(Place place, String reason) {
        super(reason);
        this.place = place;
        this.reason = reason;
    }

    public Place place() {
        return place;
    }

    public Refusal movedTo(Place other) {
        return new Refusal(other, reason);
    }

    /** Returns the full message. */
    public String describe(String file) {
        return place.describe(file, reason);
    }

    /** Returns this fault with more said after its cause. */
    public Refusal adding(String more) {
        return new Refusal(place, reason + more);
    }
}
