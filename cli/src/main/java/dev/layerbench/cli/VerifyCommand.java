package dev.layerbench.cli;

import dev.layerbench.verification.problem.Problems;
import dev.layerbench.verification.verdict.Claim;
import dev.layerbench.verification.verdict.Verification;
import dev.layerbench.verification.verdict.Verifier;
import java.util.ArrayList;
import java.util.List;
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
            "  layerbench verify my-problem.toml --eps 2^0..2^-20 --out results"
        })
final class VerifyCommand implements Action {
    @Parameters(
            paramLabel = "PROBLEM",
            description =
                    "Problem files or built-in names (default: four-layers, moving-layers, example-1, example-2).")
    private List<String> problems = new ArrayList<>();

    @Option(
            names = "--space-order",
            paramLabel = "P",
            order = 1,
            description = "The claimed order in space (default: 1).")
    private double spaceOrder = Claim.PAPER.spaceOrder();

    @Option(
            names = "--time-order",
            paramLabel = "Q",
            order = 2,
            description = "The claimed order in time (default: 2).")
    private double timeOrder = Claim.PAPER.timeOrder();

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
    private EstimatorOption estimator;

    @Mixin
    private StudyOptions options;

    @Mixin
    private OutputOptions output;

    @Override
    public int run(Console console) {
        Verifier verifier = new Verifier(
                new Claim(spaceOrder, timeOrder),
                cells == null ? List.of() : Ranges.sizes("--n", cells),
                steps == null ? List.of() : Ranges.sizes("--m", steps));
        output.prepare("verify");
        Verification verification = verifier.verify((problems.isEmpty() ? Problems.STANDARD : problems)
                .stream()
                        .map(name -> estimator.applyTo(options.study(name, console)))
                        .toList());
        output.deliver(console, verification, verification.warnings());
        return Exit.of(verification.verdict());
    }
}
