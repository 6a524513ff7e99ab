package dev.layerbench.cli;

import dev.layerbench.verification.verdict.Claim;
import dev.layerbench.verification.verdict.Verifier;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The bound that is claimed, which verify and audit share. */
final class BoundOptions {
    @Option(
            names = "--claim",
            paramLabel = "BOUND",
            order = 0,
            description =
                    "The bound, of N, M, dt, eps and mu, such as 'N^-1*ln(N) + dt^2' (default: the file's, or else the two orders).")
    private @Nullable String bound;

    @Option(
            names = "--space-order",
            paramLabel = "P",
            order = 1,
            description = "The claimed order in space (default: 1).")
    private @Nullable Double spaceOrder;

    @Option(
            names = "--time-order",
            paramLabel = "Q",
            order = 2,
            description = "The claimed order in time (default: 2).")
    private @Nullable Double timeOrder;

    /** Unless {@code mayHaveTime}, an order in space alone is the whole bound. */
    Verifier verifier(boolean mayHaveTime) {
        if (spaceOrder == null && timeOrder == null) {
            return bound == null ? new Verifier() : new Verifier(Claim.of(bound));
        }
        if (bound != null) {
            throw new IllegalArgumentException("--claim and the orders both state the bound; give one or the other");
        }
        Claim orders = new Claim(
                Objects.requireNonNullElse(spaceOrder, Claim.PAPER.spaceOrder()),
                Objects.requireNonNullElse(timeOrder, Claim.PAPER.timeOrder()));
        return new Verifier(mayHaveTime || timeOrder != null ? orders : Claim.of("N^-" + orders.spaceOrder()));
    }
}
