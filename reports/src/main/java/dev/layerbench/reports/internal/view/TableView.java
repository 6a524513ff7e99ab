package dev.layerbench.reports.internal.view;

import dev.layerbench.core.march.Method;
import dev.layerbench.reports.internal.document.Block;
import dev.layerbench.reports.internal.document.Document;
import dev.layerbench.reports.internal.statement.ProblemStatement;
import dev.layerbench.verification.study.ErrorPart;
import dev.layerbench.verification.study.ErrorTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An error table. */
public final class TableView implements View<ErrorTable> {
    /** A terminal gets only the uniform rows of a longer study. */
    private static final int MOST_BRIEF_ROWS = 24;

    private static final List<String> COLUMNS = List.of(
            "problem",
            "mesh",
            "rates",
            "time",
            "richardson",
            "estimator",
            "eps",
            "mu",
            "case",
            "n",
            "m",
            "error",
            "order");

    @Override
    public Document document(ErrorTable table, boolean brief) {
        int last = table.n().size() - 1;
        ErrorTable.Row worst = table.worst(null);
        List<Block> blocks = new ArrayList<>(Words.warnings(table.warnings(), brief));
        blocks.add(new Block.Paragraph("Method: " + Words.method(table) + "."
                + (table.rows().size() > 1 && table.isComplete()
                        ? " The error is largest" + Words.at(worst.eps(), worst.mu()) + "."
                        : "")));
        boolean everyRow = !brief || table.rows().size() <= MOST_BRIEF_ROWS;
        blocks.add(new LadderTable(table)
                .build(
                        (table.measure().norm().orElse("nodes").matches("nodes|everywhere")
                                        ? "Maximum errors"
                                        : "Errors")
                                + (table.part() == ErrorPart.WHOLE ? "" : " in " + table.part())
                                + " (" + table.measure()
                                + ") and orders",
                        everyRow));
        if (!table.seconds().isEmpty()) {
            blocks.add(new Block.Paragraph("Seconds for one solve" + Words.at(worst.eps(), worst.mu()) + ": "
                    + table.seconds().stream()
                            .map(each -> Words.digits(each, 3))
                            .collect(Collectors.joining(", ")) + "."));
        }
        if (!everyRow) {
            blocks.add(new Block.Paragraph("These are the largest of "
                    + table.rows().size() + " rows. For all of them, add --format markdown, csv or latex."));
        }
        if (!brief) {
            blocks.add(StudyFigures.convergence("Convergence", table, StudyFigures.slopes(List.of(table))));
            blocks.add(StudyFigures.constant(table, table.refinesTimeOnly() ? 2 : StudyFigures.leastOrder(table)));
            blocks.addAll(PortraitFigures.of(
                    table.portrait(), table.rows().size() > 1 ? "at the worst parameters" : "", table.estimator()));
            blocks.addAll(StudyFigures.heatMaps(table));
        }
        String headline = table.problem() + ": the " + (table.rows().size() > 1 ? "uniform " : "") + "error is "
                + Words.error(table.uniform().errors().get(last))
                + " at " + (table.refinesTimeOnly() ? "M" : "N") + " = "
                + table.sizes().get(last)
                + (last > 0
                        ? ", with a last order of "
                                + Words.format("%.2f", table.uniform().orders().get(last - 1))
                        : "")
                + ".";
        if (!table.isComplete()) {
            return new Document(
                            table.problem(),
                            table.problem() + ": some errors are not known; a warning says why.",
                            Document.Tone.OPEN,
                            blocks)
                    .stating(ProblemStatement.of(table).blocks());
        }
        return new Document(table.problem(), headline, Document.Tone.NEUTRAL, blocks)
                .stating(ProblemStatement.of(table).blocks());
    }

    @Override
    public void rows(ErrorTable table, Consumer<List<?>> out) {
        out.accept(COLUMNS);
        List<@Nullable Object> method = methodCells(table.method());
        for (ErrorTable.Row row : table.rows()) {
            for (int rung = 0; rung < table.n().size(); rung++) {
                List<@Nullable Object> cells = new ArrayList<>(List.of(table.problem()));
                cells.addAll(method);
                cells.addAll(Arrays.asList(
                        table.measure().against().orElseGet(table.estimator()::toString),
                        row.eps(),
                        row.mu(),
                        row.regime(),
                        table.n().get(rung),
                        table.m().isEmpty() ? null : table.m().get(rung),
                        row.errors().get(rung),
                        rung < row.orders().size() ? row.orders().get(rung) : null));
                out.accept(cells);
            }
        }
    }

    static List<@Nullable Object> methodCells(@Nullable Method method) {
        return method == null
                ? Collections.nCopies(4, null)
                : Arrays.asList(
                        Objects.requireNonNullElse(method.mesh(), "own"),
                        method.rates(),
                        method.time(),
                        method.richardson());
    }
}
