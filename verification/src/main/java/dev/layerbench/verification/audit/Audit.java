package dev.layerbench.verification.audit;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.mesh.PaperClass;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.problem.Problems;
import dev.layerbench.verification.study.ErrorTable;
import dev.layerbench.verification.study.Grid;
import dev.layerbench.verification.study.Progress;
import dev.layerbench.verification.study.Regime;
import dev.layerbench.verification.study.Rung;
import dev.layerbench.verification.study.Solution;
import dev.layerbench.verification.study.Study;
import dev.layerbench.verification.study.Times;
import dev.layerbench.verification.verdict.Check;
import dev.layerbench.verification.verdict.Conclusion;
import dev.layerbench.verification.verdict.Verdict;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The verdict on each of a paper's claims, with everything that was computed for them.
 *
 * @param checks for Roy and Jha: their method, then the printed rates, the Shishkin mesh, and the time order on a fine mesh
 * @param figures the solutions of their two figures
 * @param source the file of a {@link PrintedAudit}; null for the audit of Roy and Jha
 * @param conclusions why that file's claim got its verdict
 * @param claimFitted whether no claim was stated, so that the finding {@code claim} is about the bound that fits
 */
public record Audit(
        List<Finding> findings,
        List<Check> checks,
        List<PrintedTable> tables,
        List<Solution> figures,
        @Nullable String source,
        List<Conclusion> conclusions,
        boolean claimFitted) {
    /** An audit whose claim, if it has one, was stated. */
    public Audit(
            List<Finding> findings,
            List<Check> checks,
            List<PrintedTable> tables,
            List<Solution> figures,
            @Nullable String source,
            List<Conclusion> conclusions) {
        this(findings, checks, tables, figures, source, conclusions, false);
    }

    /** An audit of Roy and Jha. */
    public Audit(List<Finding> findings, List<Check> checks, List<PrintedTable> tables, List<Solution> figures) {
        this(findings, checks, tables, figures, null, List.of());
    }

    /** One claim. {@code id} stays the same from release to release. */
    public record Finding(String id, String claim, Verdict verdict, List<String> evidence) {}

    /**
     * One series of a paper's tables as it was understood, beside the same table recomputed.
     *
     * @param computed null if no problem was given, or the series is not its method's
     * @param finalTime whether the computed errors are those at the final time alone
     * @param name what tells it from the other series; it may be empty
     */
    public record PrintedTable(
            int number,
            List<PrintedRow> printed,
            @Nullable ErrorTable computed,
            List<PrintedSize> sizes,
            boolean finalTime,
            String name) {
        /** A saved result may lack the name. */
        public PrintedTable {
            name = Objects.requireNonNullElse(name, "");
        }

        /** The only series of a table. */
        public PrintedTable(
                int number,
                List<PrintedRow> printed,
                @Nullable ErrorTable computed,
                List<PrintedSize> sizes,
                boolean finalTime) {
            this(number, printed, computed, sizes, finalTime, "");
        }

        /** A table whose sizes are those of the computed one. */
        public PrintedTable(int number, List<PrintedRow> printed, ErrorTable computed) {
            this(number, printed, computed, List.of(), false);
        }
    }

    /** A column's N, and its M or dt. What the table does not give is null or NaN. */
    public record PrintedSize(@Nullable Integer n, @Nullable Integer m, double dt) {}

    /**
     * A row as the paper prints it. What it does not print is NaN.
     *
     * @param uniform whether it holds the largest errors over the parameters
     * @param wrongErrors the columns, from 0, whose errors are refuted
     * @param wrongOrders the same for the orders
     */
    public record PrintedRow(
            double mu,
            List<Double> errors,
            List<Double> orders,
            double eps,
            boolean uniform,
            List<Integer> wrongErrors,
            List<Integer> wrongOrders) {
        /** A saved result may lack the marks. */
        public PrintedRow {
            wrongErrors = Objects.requireNonNullElse(wrongErrors, List.of());
            wrongOrders = Objects.requireNonNullElse(wrongOrders, List.of());
        }

        /** A row without a wrong cell. */
        public PrintedRow(double mu, List<Double> errors, List<Double> orders, double eps, boolean uniform) {
            this(mu, errors, orders, eps, uniform, List.of(), List.of());
        }

        /** A row of a table in which only mu varies. */
        public PrintedRow(double mu, List<Double> errors, List<Double> orders) {
            this(mu, errors, orders, Double.NaN, false);
        }
    }

    /** Returns the verdict on all findings together. Orders that a table does not print, and a claim that nobody made, do not count. */
    public Verdict verdict() {
        return Verdict.ofAll(findings.stream()
                .filter(finding -> !finding.id().equals("orders") || finding.verdict() != Verdict.INCONCLUSIVE)
                .filter(finding -> !(claimFitted && finding.id().equals("claim")))
                .map(Finding::verdict));
    }

    /** Runs the audit on all decades of eps and mu. */
    public static Audit run(Kernel kernel, int threads, Progress progress) {
        return run(Grid.DECADES, kernel, threads, progress);
    }

    /**
     * Restricts the studies of the paper's two examples to case (i), which is what it claims for them. One is left as it is if
     * it has a case already, or no pair of parameters in that case.
     */
    public static List<Study> asClaimed(List<Study> studies) {
        return studies.stream()
                .map(study -> study.family().name().matches("example-[12]")
                                && study.regime().isEmpty()
                                && reachesCaseOne(study)
                        ? study.withRegime(Regime.CASE_I)
                        : study)
                .toList();
    }

    /** The largest eps with the least mu is in case (i) if any pair is. */
    private static boolean reachesCaseOne(Study study) {
        return PaperClass.of(study.family()
                        .at(
                                Collections.max(study.grid().eps()),
                                Collections.min(study.grid().mu())))
                .filter(PaperClass::isCaseOne)
                .isPresent();
    }

    static Audit run(Grid grid, Kernel kernel, int threads, Progress progress) {
        Function<String, Study> study = name -> Study.of(Problems.builtIn(name))
                .withGrid(grid)
                .withKernel(kernel)
                .withThreads(threads)
                .withProgress(progress);
        OrderFindings orders = new OrderFindings(study);
        TableFindings tables = TableFindings.ofPaper(study);
        List<Solution> figures = List.of(
                study.apply("example-1").withGrid(Grid.of(1e-12, 1e-8)).solve(new Rung(64, 64), Times.FINAL, true),
                study.apply("example-2").withGrid(Grid.of(1e-8, 1e-8)).solve(new Rung(128, 128), Times.FINAL, true));
        List<Finding> findings = new ArrayList<>(orders.findings());
        findings.addAll(MatrixFindings.of(Problems.STANDARD.stream().map(study).toList()));
        findings.add(largestError(figures));
        findings.addAll(tables.findings());
        return new Audit(List.copyOf(findings), orders.checks(), tables.shown(), figures);
    }

    /** The paper reads this off its first figure, where the whole interior layer is one line; so that layer counts. */
    private static Finding largestError(List<Solution> figures) {
        List<String> evidence = new ArrayList<>();
        List<Boolean> inLayer = new ArrayList<>();
        for (Solution figure : figures) {
            Solution.Peak peak = Objects.requireNonNull(figure.surface()).peak();
            int away = Math.abs(peak.node() - figure.n() / 2);
            inLayer.add(away <= figure.n() / 8);
            evidence.add(figure.problem() + " (" + Parameters.describe(figure.eps(), figure.mu()) + ", N = "
                    + figure.n()
                    + "): the largest error, "
                    + Numbers.rounded(peak.error(), 3) + ", is at node " + peak.node() + ", "
                    + Numbers.rounded(Math.abs(peak.offset()), 3)
                    + " from x = " + Numbers.brief(peak.anchor()) + ", at t = " + Numbers.brief(peak.t()) + ". That is "
                    + (away == 0
                            ? "the jump's own node."
                            : away <= figure.n() / 8
                                    ? "in the jump's layer, but not the jump's own node."
                                    : "not in the jump's layer."));
        }
        return new Finding(
                "largest-error",
                "In the first figure, the largest error lies at the jump",
                inLayer.get(0) ? Verdict.CONFIRMED : Verdict.REFUTED,
                evidence);
    }
}
