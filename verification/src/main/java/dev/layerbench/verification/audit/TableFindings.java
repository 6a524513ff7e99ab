package dev.layerbench.verification.audit;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.verification.internal.printed.Figure;
import dev.layerbench.verification.internal.printed.OrderCheck;
import dev.layerbench.verification.internal.printed.PaperTable;
import dev.layerbench.verification.internal.printed.TableFile;
import dev.layerbench.verification.study.Estimator;
import dev.layerbench.verification.study.Grid;
import dev.layerbench.verification.study.Measure;
import dev.layerbench.verification.study.Norm;
import dev.layerbench.verification.study.Series;
import dev.layerbench.verification.study.Study;
import dev.layerbench.verification.verdict.Verdict;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The paper's two tables. They are the only stored numbers in the audit. */
record TableFindings(List<PaperTable> printed, List<Recomputed> computed) {
    /** A printed error this close to the computed one, as a share of it, counts as reproduced. */
    private static final double MATCH = 0.05;

    /** Orders this close say the same of a method, whatever their last digits. */
    private static final double ORDER_MATCH = 0.05;

    static TableFindings ofPaper(Function<String, Study> study) {
        return of(
                List.of(stored(1), stored(2)),
                number -> study.apply("example-" + number).withGrid(Grid.DECADES));
    }

    /** {@code study} gives the study of each table, by its number from 1. */
    static TableFindings of(List<PaperTable> printed, IntFunction<Study> study) {
        return new TableFindings(
                printed,
                IntStream.range(0, printed.size())
                        .mapToObj(index -> {
                            Request request = Request.of(printed.get(index), study.apply(index + 1), List.of());
                            return new Recomputation(request.study())
                                    .whole(Measure.of(Estimator.DOUBLE_MESH, Norm.NODES), printed.get(index), request);
                        })
                        .toList());
    }

    private static PaperTable stored(int number) {
        try (InputStream in =
                Objects.requireNonNull(TableFindings.class.getResourceAsStream("table-" + number + ".csv"))) {
            return TableFile.parse(new String(in.readAllBytes(), StandardCharsets.UTF_8), List.of())
                    .get(0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    List<Audit.PrintedTable> shown() {
        return IntStream.range(0, printed.size())
                .mapToObj(index -> PrintedAudit.shown(
                        printed.get(index), index + 1, computed.get(index).table(), List.of(), List.of()))
                .toList();
    }

    List<Audit.Finding> findings() {
        return Stream.concat(
                        IntStream.range(0, printed.size())
                                .mapToObj(index -> reproduced(index + 1, computed.get(index))),
                        Stream.of(consistent()))
                .toList();
    }

    private static Audit.Finding reproduced(int number, Recomputed table) {
        DoubleSummaryStatistics ratios = table.check().ratios();
        long matching = table.check().known().stream()
                .filter(entry -> Math.abs(entry.ratio() - 1) <= MATCH)
                .count();
        DoubleSummaryStatistics lastOrders = table.table().rows().stream()
                .mapToDouble(row -> row.orders().get(row.orders().size() - 1))
                .summaryStatistics();
        return new Audit.Finding(
                "table-" + number,
                "Table " + number + " follows from the paper's scheme",
                matching == ratios.getCount() ? Verdict.CONFIRMED : Verdict.REFUTED,
                List.of(
                        matching + " of " + ratios.getCount()
                                + " printed errors are within 5% of the computed ones. Printed over computed ranges from "
                                + Numbers.rounded(ratios.getMin(), 3) + " to " + Numbers.rounded(ratios.getMax(), 3)
                                + ".",
                        (ratios.getMin() >= 1
                                        ? "The scheme is more accurate than the table says: no computed error exceeds the printed one. "
                                        : "")
                                + "The last computed orders range from " + OrderFindings.order(lastOrders.getMin())
                                + " to "
                                + OrderFindings.order(lastOrders.getMax()) + "."));
    }

    private Audit.Finding consistent() {
        List<String> evidence = new ArrayList<>();
        for (int index = 0; index < printed.size(); index++) {
            List<Integer> sizes = computed.get(index).table().n();
            for (PaperTable.Row row : OrderCheck.of(printed.get(index), ORDER_MATCH).misses().stream()
                    .map(OrderCheck.Miss::row)
                    .distinct()
                    .toList()) {
                evidence.add("Table " + (index + 1) + " prints the orders " + orders(Figure.values(row.orders()))
                        + " at " + row.name() + ", where its errors give "
                        + orders(Series.of(sizes, Figure.values(row.errors())).orders()) + ".");
            }
        }
        int rows = printed.stream().mapToInt(table -> table.rows().size()).sum();
        Verdict verdict = evidence.isEmpty() ? Verdict.CONFIRMED : Verdict.REFUTED;
        evidence.add("In " + (rows - evidence.size()) + " of " + rows + " rows they agree to within "
                + Numbers.brief(ORDER_MATCH) + ".");
        return new Audit.Finding(
                "printed-orders", "The printed orders follow from the printed errors", verdict, evidence);
    }

    private static String orders(List<Double> orders) {
        return orders.stream()
                .filter(order -> !order.isNaN())
                .map(OrderFindings::order)
                .collect(Collectors.joining(", "));
    }
}
