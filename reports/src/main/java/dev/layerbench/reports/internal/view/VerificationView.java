package dev.layerbench.reports.internal.view;

import dev.layerbench.core.march.Method;
import dev.layerbench.reports.internal.document.Block;
import dev.layerbench.reports.internal.document.Document;
import dev.layerbench.reports.internal.document.Text;
import dev.layerbench.reports.internal.statement.ProblemStatement;
import dev.layerbench.verification.study.ErrorTable;
import dev.layerbench.verification.study.Measure;
import dev.layerbench.verification.study.Regime;
import dev.layerbench.verification.verdict.Check;
import dev.layerbench.verification.verdict.Conclusion;
import dev.layerbench.verification.verdict.Direction;
import dev.layerbench.verification.verdict.Verdict;
import dev.layerbench.verification.verdict.Verification;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The verdict on a claim, and the checks behind it. */
public final class VerificationView implements View<Verification> {
    /** A logarithm for each order leaves this share of it on a table's last rung. */
    private static final double LEAST_SHARE = 0.8;

    private static final String CHECKS =
            "Each check takes the error in space, the error in time, or the whole error (joint). It tabulates"
                    + " that over a grid of parameters. Then it follows paths: sequences of samples on which the mesh is refined, or a"
                    + " parameter falls.";

    @Override
    public Document document(Verification verification, boolean brief) {
        Map<String, List<Check>> byProblem = verification.checks().stream()
                .collect(Collectors.groupingBy(Check::problem, LinkedHashMap::new, Collectors.toList()));
        List<Block> blocks = new ArrayList<>(Words.warnings(verification.warnings(), brief));
        boolean single = byProblem.size() == 1;
        for (Conclusion conclusion : verification.conclusions()) {
            blocks.addAll(brief ? ConclusionView.account(conclusion) : ConclusionView.explained(conclusion, single));
        }
        List<Block> orders = List.of(summary(verification.checks()), new Block.Bullets(notes(verification)));
        if (brief) {
            blocks.addAll(orders);
        } else {
            Block fold = new Block.Fold(
                    "The orders of convergence",
                    Stream.concat(Stream.of(new Block.Paragraph(CHECKS)), orders.stream())
                            .toList());
            // For several problems, this table is the overview.
            blocks.addAll(single ? List.of(fold) : Block.unfolded(List.of(fold)));
            byProblem.forEach((problem, checks) -> {
                List<Block> details = new ArrayList<>();
                verification.conclusions().stream()
                        .filter(conclusion -> conclusion.problem().equals(problem))
                        .forEach(conclusion -> details.addAll(ConclusionView.furtherFigures(conclusion, single)));
                details.addAll(details(checks));
                blocks.add(new Block.Fold("All figures and tables" + (single ? "" : " of " + problem), details));
            });
        }
        return new Document("verify", headline(verification, byProblem.keySet()), tone(verification.verdict()), blocks)
                .stating(statements(verification.checks(), verification.conclusions()));
    }

    /** A result of the first release has no conclusions. */
    static List<Block> statements(List<Check> checks, List<Conclusion> conclusions) {
        return ProblemStatement.ofAll(conclusions.stream()
                .flatMap(conclusion -> checks.stream()
                        .filter(check -> check.problem().equals(conclusion.problem()))
                        .limit(1)
                        .map(check -> ProblemStatement.of(check.table(), conclusion)))
                .toList());
    }

    private static List<String> notes(Verification verification) {
        List<String> notes = new ArrayList<>();
        verification.checks().stream()
                .filter(check -> check.verdict() != Verdict.CONFIRMED
                        || Objects.toString(check.reason(), "").contains(";"))
                .forEach(check -> notes.add(check.problem() + ", " + check.direction() + ": "
                        + Objects.toString(check.reason(), check.verdict().toString()) + "."));
        verification.checks().stream()
                .filter(check -> !isTelling(check))
                .forEach(check -> notes.add(check.problem() + ", " + check.direction()
                        + ": the largest error over the grid has the order " + Words.order(check.observed())
                        + " in the check's table. That is no test of the claim where the bound depends on the parameters,"
                        + " or where the table ends before the errors have their order; the paths are."));
        verification.checks().stream()
                .collect(Collectors.groupingBy(
                        check -> Words.methodOnAnyKernel(check.table()), LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(checks -> notes.add("Method for "
                        + checks.stream().map(Check::problem).distinct().collect(Collectors.joining(", ")) + ": "
                        + Words.sharedMethod(checks.stream().map(Check::table).toList()) + "."));
        return notes;
    }

    static Document.Tone tone(Verdict verdict) {
        return switch (verdict) {
            case CONFIRMED -> Document.Tone.GOOD;
            case REFUTED -> Document.Tone.BAD;
            case INCONCLUSIVE -> Document.Tone.OPEN;
        };
    }

    private static String headline(Verification verification, Set<String> problems) {
        String claim = verification.checks().stream()
                .filter(check -> check.direction() != Direction.JOINT)
                .map(check -> Words.digits(check.claimed(), 4) + " in " + check.direction())
                .distinct()
                .collect(Collectors.joining(" and "));
        int rows = verification.checks().stream()
                .mapToInt(check -> check.table().rows().size())
                .max()
                .orElseThrow();
        String subject = problems.size() == 1 ? problems.iterator().next() : problems.size() + " problems";
        long same = verification.checks().stream()
                .filter(check -> check.verdict() == verification.verdict())
                .count();
        List<String> stated = verification.conclusions().stream()
                .map(ConclusionView::claim)
                .distinct()
                .toList();
        return "The claim "
                + (stated.isEmpty() ? "of order " + claim : stated.size() == 1 ? stated.get(0) : "of each file")
                + " is " + verification.verdict() + " for " + subject + ", over "
                + Words.count(rows, "parameter value") + " (" + same + " of "
                + Words.count(verification.checks().size(), "check") + ").";
    }

    private static Block summary(List<Check> checks) {
        List<List<List<Text>>> groups = new ArrayList<>();
        for (Check check : checks) {
            List<List<Text>> group = new ArrayList<>();
            group.add(summary(
                    List.of(check.problem(), check.direction().toString(), Words.digits(check.claimed(), 4)),
                    isTelling(check) ? Words.order(check.observed()) : "-",
                    check.path(),
                    check.verdict()));
            new TreeMap<>(check.cases())
                    .forEach((regime, part) -> group.add(summary(
                            List.of("", "  case (" + regime + ")", ""),
                            isTelling(check) ? Words.order(part.observed()) : "-",
                            part.path(),
                            part.verdict())));
            groups.add(group);
        }
        return new Block.Table(
                "Orders: claimed; of the largest error over the whole grid; and of the bound and the error on the deciding path",
                "llrrlrrrl",
                Text.all(List.of("problem", "check", "claimed", "grid", "path", "up to", "bound", "error", "verdict")),
                groups,
                List.of());
    }

    private static List<Text> summary(
            List<String> head, String observed, Check.@Nullable PathOrders path, Verdict verdict) {
        List<String> cells = new ArrayList<>(head);
        cells.add(observed);
        cells.addAll(
                path == null
                        ? Collections.nCopies(4, "")
                        : List.of(
                                path.parameters().replace(" = ", "=").replace(",", ""),
                                path.size() + "="
                                        + Words.digits(path.reach(), path.size().startsWith("ln") ? 3 : 9),
                                Words.order(path.bound()),
                                Words.order(path.error())));
        cells.add(verdict.toString());
        return Text.all(cells);
    }

    /** Returns false if a confirmed check's table has an order so low that it would seem to say otherwise. */
    private static boolean isTelling(Check check) {
        return check.verdict() != Verdict.CONFIRMED
                || check.path() == null
                || !(check.observed() < LEAST_SHARE * check.claimed());
    }

    static List<Block> details(List<Check> checks) {
        List<Block> blocks = new ArrayList<>();
        for (Check check : checks) {
            String what = check.direction() == Direction.JOINT
                    ? "space and time together"
                    : check.direction().toString();
            blocks.add(StudyFigures.convergence("Convergence in " + what, check.table(), List.of(check.claimed())));
            if (check.direction() == Direction.SPACE) {
                blocks.add(StudyFigures.constant(check.table(), check.claimed()));
                blocks.addAll(StudyFigures.heatMaps(check.table()));
            }
        }
        checks.forEach(check -> blocks.add(new LadderTable(check.table())
                .build("The " + check.direction() + " check (" + check.table().measure() + ")", false)));
        return blocks;
    }

    @Override
    public void rows(Verification verification, Consumer<List<?>> out) {
        out.accept(List.of(
                "problem",
                "mesh",
                "rates",
                "time",
                "richardson",
                "direction",
                "case",
                "claimed",
                "observed",
                "constant",
                "worst_eps",
                "worst_mu",
                "worst_error",
                "verdict"));
        for (Check check : verification.checks()) {
            out.accept(row(check, null, check.observed(), check.constant(), check.verdict()));
            new TreeMap<>(check.cases())
                    .forEach((regime, part) ->
                            out.accept(row(check, regime, part.observed(), part.constant(), part.verdict())));
        }
    }

    private static List<?> row(
            Check check, @Nullable Regime regime, double observed, double constant, Verdict verdict) {
        ErrorTable.Row worst = check.table().worst(regime);
        List<@Nullable Object> cells = new ArrayList<>(List.of(check.problem()));
        cells.addAll(TableView.methodCells(check.table().method()));
        cells.addAll(List.of(
                check.direction(),
                Objects.toString(regime, "all"),
                check.claimed(),
                observed,
                constant,
                worst.eps(),
                worst.mu(),
                worst.lastError(),
                verdict));
        return cells;
    }

    @Override
    public Optional<Object> method(Verification verification) {
        List<Method> methods = verification.checks().stream()
                .map(check -> check.table().method())
                .distinct()
                .toList();
        return methods.size() == 1 ? Optional.ofNullable(methods.get(0)) : Optional.empty();
    }

    @Override
    public Optional<Measure> measure(Verification verification) {
        List<Measure> measures = verification.conclusions().stream()
                .map(Conclusion::measure)
                .distinct()
                .toList();
        return measures.size() == 1 ? Optional.of(measures.get(0)) : Optional.empty();
    }
}
