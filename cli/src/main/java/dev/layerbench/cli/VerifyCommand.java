package dev.layerbench.cli;

import dev.layerbench.reports.Format;
import dev.layerbench.verification.audit.Audit;
import dev.layerbench.verification.problem.Problems;
import dev.layerbench.verification.study.Study;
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
            "  layerbench verify my-problem.toml --claim 'N^-1 ln N + dt' --assume 'eps <= 1/N'",
            "  layerbench verify my-problem.toml --solver 'python3 mine.py' --claim '(ln N/N)^2'",
            "  layerbench verify my-problem.toml --eps 2^0..2^-20 --out results"
        })
final class VerifyCommand implements Action {
    @Parameters(
            paramLabel = "PROBLEM",
            completionCandidates = BuiltInNames.class,
            description =
                    "Problem files or built-in names (default: four-layers and moving-layers, and example-1 and example-2 in case (i)).")
    private List<String> problems = new ArrayList<>();

    @Mixin
    private BoundOptions bound;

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
    private SolverOption solver;

    @Mixin
    private StudyOptions options;

    @Mixin
    private OutputOptions output;

    @Override
    public int run(Console console) {
        Verifier usual = bound.verifier(!problems.isEmpty() || !solver.isGiven() || steps != null)
                .withLadders(
                        cells == null ? List.of() : Ranges.sizes("--n", cells),
                        steps == null ? List.of() : Ranges.sizes("--m", steps));
        output.prepare("verify");
        Verifier verifier = solver.limit(usual)
                .withPortraits(output.format() == Format.JSON || output.folder().isPresent());

        boolean bare = problems.isEmpty() && !solver.isGiven();
        Verification verification = solver.run(bare ? Problems.STANDARD : problems, options, console, plain -> {
            List<Study> studies = plain.stream().map(claim::applyTo).toList();
            return verifier.verify(bare ? Audit.asClaimed(studies) : studies);
        });
        output.deliver(console, verification, verification.warnings());
        return Exit.of(verification.verdict());
    }
}
