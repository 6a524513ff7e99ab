package dev.layerbench.verification.internal.formula.algebra;

import dev.layerbench.core.problem.Argument;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What one equation takes from other unknowns, other places and other times. All of its resolvers share it. Not thread-safe. */
public final class FurtherArguments {
    /**
     * One of them.
     *
     * @param amount a shift, or an order
     */
    public record Further(Argument.Kind kind, int unknown, Optional<Expr> amount) {}

    /** The file's unknowns, and the place of the equation's own. */
    public final List<String> names;

    public final int own;

    private final List<Further> nonlocal = new ArrayList<>();

    public FurtherArguments(List<String> names, int own) {
        this.names = names;
        this.own = own;
    }

    /** Returns the key of a shifted value or a Caputo derivative. */
    String keyOf(Argument.Kind kind, int unknown, Expr amount, Place place) {
        Further further = new Further(kind, unknown, Optional.of(amount));
        if (!nonlocal.contains(further)) {
            if (nonlocal.size() == Unknowns.MAX_NONLOCAL) {
                throw new Refusal(
                        place,
                        "an equation may have at most " + Unknowns.MAX_NONLOCAL
                                + " shifted values and Caputo derivatives");
            }
            nonlocal.add(further);
        }
        return Unknowns.nonlocal(nonlocal.indexOf(further));
    }

    /** Returns what a key stands for, if it is a further argument. */
    public Optional<Further> of(String key) {
        if (Unknowns.nonlocalOf(key) >= 0) {
            return Optional.of(nonlocal.get(Unknowns.nonlocalOf(key)));
        }
        int other = Unknowns.otherOf(key);
        return other < 0
                ? Optional.empty()
                : Optional.of(new Further(
                        key.equals(Unknowns.other(other))
                                ? Argument.Kind.VALUE
                                : key.endsWith("_x") ? Argument.Kind.SLOPE : Argument.Kind.DELAYED,
                        other,
                        Optional.empty()));
    }

    public boolean is(String key, Argument.Kind kind) {
        return of(key).filter(further -> further.kind == kind).isPresent();
    }

    /** Returns a key as a message names it. */
    public String inWords(String key) {
        return of(key).map(further -> switch (further.kind) {
                    case VALUE -> names.get(further.unknown);
                    case SLOPE -> names.get(further.unknown) + "_x";
                    case SHIFTED -> "a shifted value of " + names.get(further.unknown);
                    case DELAYED -> names.get(further.unknown) + " at an earlier time";
                    case CAPUTO -> "a Caputo derivative of " + names.get(further.unknown);
                })
                .orElse(key);
    }
}
