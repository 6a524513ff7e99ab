package dev.layerbench.reports.internal.view;

import dev.layerbench.reports.internal.document.Block;
import dev.layerbench.reports.internal.document.Chart;
import dev.layerbench.reports.internal.document.Document;
import dev.layerbench.verification.study.ErrorTable;
import dev.layerbench.verification.verdict.Check;
import dev.layerbench.verification.verdict.Direction;
import dev.layerbench.verification.verdict.Verification;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Several methods on one problem: their errors against the size, and against the time that they take. */
public final class MethodsView {
    private static final int LONGEST_LABEL = 44;

    private final List<ErrorTable> tables;

    private MethodsView(List<ErrorTable> tables) {
        this.tables = tables;
    }

    /**
     * Returns a document for each problem that the results solve by several methods. A typed method needs a file of its own, so
     * tables whose names have only one method are put together too.
     */
    public static List<Document> of(List<Object> results) {
        List<ErrorTable> all = results.stream().flatMap(MethodsView::tablesOf).toList();
        List<List<ErrorTable>> named = grouped(all, table -> List.of(table.problem(), table.refinesTimeOnly()));
        List<ErrorTable> rest = all.stream()
                .filter(table -> results.contains(table) && named.stream().noneMatch(group -> group.contains(table)))
                .toList();
        return Stream.concat(named.stream(), grouped(rest, ErrorTable::refinesTimeOnly).stream())
                .map(group -> new MethodsView(group).document())
                .toList();
    }

    private static Stream<ErrorTable> tablesOf(Object result) {
        return result instanceof Verification verification
                ? verification.checks().stream()
                        .filter(check -> check.direction() == Direction.JOINT
                                || check.table().m().stream().allMatch(Objects::isNull))
                        .map(Check::table)
                : result instanceof ErrorTable table ? Stream.of(table) : Stream.empty();
    }

    private static List<List<ErrorTable>> grouped(List<ErrorTable> tables, Function<ErrorTable, Object> key) {
        return tables.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(group ->
                        group.stream().map(Words::methodOnAnyKernel).distinct().count() > 1)
                .toList();
    }

    private boolean differ(Function<ErrorTable, Object> aspect) {
        return tables.stream().map(aspect).distinct().count() > 1;
    }

    private Document document() {
        String size = tables.get(0).refinesTimeOnly() ? "M" : "N";
        String error = StudyFigures.largest(tables.get(0));
        String note = error.equals("error") ? "" : "Each error is the " + error + ". ";
        Chart.Axis errors = new Chart.Axis("error", "log");
        List<Block> blocks = new ArrayList<>(cautions());
        blocks.add(new Block.Figure(
                "Error against " + size,
                note + "Dashed: reference slopes.",
                new Chart.Lines(
                        new Chart.Axis(size, "doubling"),
                        errors,
                        curves(ErrorTable::sizes),
                        StudyFigures.slopes(tables))));
        boolean elements = tables.stream().anyMatch(table -> table.degree() != null) && size.equals("N");
        if (elements) {
            blocks.add(new Block.Figure(
                    "Error against unknowns",
                    note
                            + "N elements of degree p have p N + 1 unknowns for each equation, and differences have N + 1.",
                    new Chart.Lines(
                            new Chart.Axis("unknowns", "log"), errors, curves(MethodsView::unknowns), List.of())));
        }
        List<Chart.Line> timed = curves(ErrorTable::seconds);
        if (!timed.isEmpty()) {
            blocks.add(new Block.Figure(
                    "Error against time",
                    note
                            + "Each time is that of one solve, at the worst parameters. Times compare only on one machine and kernel.",
                    new Chart.Lines(new Chart.Axis("seconds", "log"), errors, timed, List.of())));
        }
        if (timed.size() < tables.size()) {
            blocks.add(new Block.Paragraph("To draw a method's error against its time, save its table with --timed."));
        }
        blocks.add(Block.Table.of(
                "Each method at its largest size",
                "llllrrrr",
                List.of("", "problem", "method", "estimator", size, "error", "order", "seconds"),
                IntStream.range(0, tables.size()).mapToObj(this::row).toList()));
        String problems = tables.stream().map(ErrorTable::problem).distinct().collect(Collectors.joining(", "));
        return new Document(
                "methods",
                tables.stream().map(Words::methodOnAnyKernel).distinct().count() + " methods on " + problems + ".",
                Document.Tone.NEUTRAL,
                blocks);
    }

    private static List<Long> unknowns(ErrorTable table) {
        long degree = Objects.requireNonNullElse(table.degree(), 1);
        return table.n().stream()
                .map(cells ->
                        (degree * cells + 1) * Math.max(1, table.unknowns().size()))
                .toList();
    }

    private List<Block> cautions() {
        return Stream.of(
                        differ(ErrorTable::problem)
                                ? "These are different files, so the curves compare methods only if they state the same problem."
                                : "",
                        differ(table -> table.rows().stream()
                                        .map(row -> List.of(row.eps(), row.mu()))
                                        .collect(Collectors.toSet()))
                                ? "The tables cover different values of eps or mu."
                                : "",
                        differ(table -> List.of(table.measure(), table.part()))
                                ? "Their errors are not measured in the same way."
                                : "")
                .filter(caution -> !caution.isEmpty())
                .<Block>map(Block.Paragraph::new)
                .toList();
    }

    private List<Chart.Line> curves(Function<ErrorTable, List<? extends Number>> across) {
        return IntStream.range(0, tables.size())
                .mapToObj(index -> new Chart.Line(
                        label(index),
                        across.apply(tables.get(index)),
                        tables.get(index).uniform().errors()))
                .filter(line -> !line.x().isEmpty())
                .toList();
    }

    /** Returns a curve's number, and what sets it apart from the others. */
    private String label(int index) {
        Function<ErrorTable, List<String>> parts =
                table -> List.of(Words.methodOnAnyKernel(table).split("[,;] ", -1));
        String own = differ(ErrorTable::problem)
                ? tables.get(index).problem()
                : parts.apply(tables.get(index)).stream()
                        .filter(part -> !tables.stream()
                                .allMatch(other -> parts.apply(other).contains(part)))
                        .collect(Collectors.joining(", "));
        return (index + 1) + ": " + (own.length() > LONGEST_LABEL ? own.substring(0, LONGEST_LABEL) + "..." : own);
    }

    private List<String> row(int index) {
        ErrorTable table = tables.get(index);
        int last = table.n().size() - 1;
        return List.of(
                String.valueOf(index + 1),
                table.problem(),
                Words.method(table),
                table.measure().toString(),
                String.valueOf(table.sizes().get(last)),
                Words.error(table.uniform().errors().get(last)),
                Words.order(last > 0 ? table.uniform().orders().get(last - 1) : Double.NaN),
                Words.digits(table.seconds().size() > last ? table.seconds().get(last) : Double.NaN, 3));
    }
}
