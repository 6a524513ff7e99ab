package dev.layerbench.cli;

import dev.layerbench.verification.audit.Audit;
import dev.layerbench.verification.problem.Problems;
import dev.layerbench.verification.study.Study;
import dev.layerbench.verification.verdict.Claim;
import dev.layerbench.verification.verdict.Verification;
import dev.layerbench.verification.verdict.Verifier;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code layerbench verify}. */
@Command(
        name = "verify",
        description = "Tests a claim of uniform convergence: confirmed, refuted or inconclusive.",
        footer = {
            "  layerbench verify",
            "  layerbench verify four-layers --mesh shishkin",
            "  layerbench verify four-layers --mesh bakhvalov --richardson --space-order 2",
            "  layerbench verify my-problem.toml --claim 'N^-1 ln N + dt' --assume 'eps <= 1/N'",
            "  layerbench verify my-problem.toml --eps 2^0..2^-20 --out results"
        })
final class VerifyCommand implements Action {
    @Parameters(
            paramLabel = "PROBLEM",
            description =
                    "Problem files or built-in names (default: four-layers and moving-layers, and example-1 and example-2 in case (i)).")
    private List<String> problems = new ArrayList<>();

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

    @Option(
            names = "--budget",
            paramLabel = "SECONDS",
            order = 7,
            description = "Stop after this long, and climb as far as it allows (default: a fixed amount of work).")
    private @Nullable Double budget;

    @Option(
            names = "--n",
            paramLabel = "LIST",
            order = 12,
            description = "The space check's values of N (default: 64..8192, and further if that does not decide).")
    private @Nullable String cells;

    @Option(
            names = "--m",
            paramLabel = "LIST",
            order = 13,
            description = "The time check's values of M (default: 8..256, and further if that does not decide).")
    private @Nullable String steps;

    @Mixin
    private ClaimOptions claim;

    @Mixin
    private StudyOptions options;

    @Mixin
    private OutputOptions output;

    @Override
    public int run(Console console) {
        Verifier verifier = verifier()
                .withLadders(
                        cells == null ? List.of() : Ranges.sizes("--n", cells),
                        steps == null ? List.of() : Ranges.sizes("--m", steps));
        if (budget != null) {
            verifier = verifier.withBudget(Duration.ofNanos((long) (1e9 * budget)));
        }
        output.prepare("verify");
        List<Study> studies = (problems.isEmpty() ? Problems.STANDARD : problems)
                .stream()
                        .map(name -> claim.applyTo(options.study(name, console)))
                        .toList();
        Verification verification = verifier.verify(problems.isEmpty() ? Audit.asClaimed(studies) : studies);
        output.deliver(console, verification, verification.warnings());
        return Exit.of(verification.verdict());
    }

    private Verifier verifier() {
        if (spaceOrder == null && timeOrder == null) {
            return bound == null ? new Verifier() : new Verifier(Claim.of(bound));
        }
        if (bound != null) {
            throw new IllegalArgumentException("--claim and the orders both state the bound; give one or the other");
        }
        return new Verifier(new Claim(
                Objects.requireNonNullElse(spaceOrder, Claim.PAPER.spaceOrder()),
                Objects.requireNonNullElse(timeOrder, Claim.PAPER.timeOrder())));
    }
}
