package dev.layerbench.verification.audit;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.verification.study.Grid;
import dev.layerbench.verification.study.Rung;
import dev.layerbench.verification.study.Series;
import dev.layerbench.verification.study.Study;
import dev.layerbench.verification.verdict.Verdict;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The paper's two tables. They are the only stored numbers in the audit. */
final class TableFindings {
    private static final int[] SIZES = {64, 128, 256, 512};

    /** A printed error this close to the computed one, as a share of it, counts as reproduced. */
    private static final double MATCH = 0.05;

    /** Errors printed to four digits fix an order to about 0.001. */
    private static final double ORDER_MATCH = 0.05;

    private TableFindings() {}

    static List<Audit.PrintedTable> recompute(Function<String, Study> study) {
        Map<String, List<List<String>>> byTable = printedLines().stream()
                .collect(Collectors.groupingBy(line -> line.get(0), TreeMap::new, Collectors.toList()));
        return byTable.values().stream()
                .map(lines -> {
                    List<Audit.PrintedRow> rows = lines.stream()
                            .map(line ->
                                    line.stream().skip(3).map(Double::valueOf).toList())
                            .map(numbers -> new Audit.PrintedRow(
                                    numbers.get(0),
                                    numbers.subList(1, 1 + SIZES.length),
                                    numbers.subList(1 + SIZES.length, numbers.size())))
                            .toList();
                    List<String> first = lines.get(0);
                    Grid grid = new Grid(
                            List.of(Double.valueOf(first.get(2))),
                            rows.stream().map(Audit.PrintedRow::mu).toList());
                    return new Audit.PrintedTable(
                            Integer.parseInt(first.get(0)),
                            rows,
                            study.apply(first.get(1)).withGrid(grid).table(Rung.square(SIZES)));
                })
                .toList();
    }

    private static List<List<String>> printedLines() {
        try (InputStream in = Objects.requireNonNull(TableFindings.class.getResourceAsStream("printed-tables.csv"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> List.of(line.split(",", -1)))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static List<Audit.Finding> of(List<Audit.PrintedTable> tables) {
        return Stream.concat(tables.stream().map(TableFindings::reproduced), Stream.of(consistent(tables)))
                .toList();
    }

    private static Audit.Finding reproduced(Audit.PrintedTable table) {
        DoubleArrayList found = new DoubleArrayList();
        for (int row = 0; row < table.printed().size(); row++) {
            for (int rung = 0; rung < SIZES.length; rung++) {
                found.add(table.printed().get(row).errors().get(rung)
                        / table.computed().rows().get(row).errors().get(rung));
            }
        }
        double[] ratios = Arrays.stream(found.toArray()).sorted().toArray();
        long matching = Arrays.stream(ratios)
                .filter(ratio -> Math.abs(ratio - 1) <= MATCH)
                .count();
        double[] lastOrders = table.computed().rows().stream()
                .mapToDouble(row -> row.orders().get(SIZES.length - 2))
                .sorted()
                .toArray();
        return new Audit.Finding(
                "table-" + table.number(),
                "Table " + table.number() + " follows from the paper's scheme",
                matching == ratios.length ? Verdict.CONFIRMED : Verdict.REFUTED,
                List.of(
                        matching + " of " + ratios.length
                                + " printed errors are within 5% of the computed ones. Printed over computed ranges from "
                                + Numbers.rounded(ratios[0], 3) + " to " + Numbers.rounded(ratios[ratios.length - 1], 3)
                                + ".",
                        (ratios[0] >= 1
                                        ? "The scheme is more accurate than the table says: no computed error exceeds the printed one. "
                                        : "")
                                + "The last computed orders range from " + OrderFindings.order(lastOrders[0]) + " to "
                                + OrderFindings.order(lastOrders[lastOrders.length - 1]) + "."));
    }

    private static Audit.Finding consistent(List<Audit.PrintedTable> tables) {
        List<String> evidence = new ArrayList<>();
        int rows = 0;
        for (Audit.PrintedTable table : tables) {
            for (Audit.PrintedRow row : table.printed()) {
                rows++;
                List<Double> implied =
                        Series.of(table.computed().n(), row.errors()).orders();
                if (IntStream.range(0, implied.size())
                        .anyMatch(rung ->
                                Math.abs(implied.get(rung) - row.orders().get(rung)) > ORDER_MATCH)) {
                    evidence.add("Table " + table.number() + " prints the orders " + orders(row.orders()) + " at mu = "
                            + Numbers.brief(row.mu()) + ", where its errors give " + orders(implied) + ".");
                }
            }
        }
        Verdict verdict = evidence.isEmpty() ? Verdict.CONFIRMED : Verdict.REFUTED;
        evidence.add("In " + (rows - evidence.size()) + " of " + rows + " rows they agree to within "
                + Numbers.brief(ORDER_MATCH) + ".");
        return new Audit.Finding(
                "printed-orders", "The printed orders follow from the printed errors", verdict, evidence);
    }

    private static String orders(List<Double> orders) {
        return orders.stream().map(OrderFindings::order).collect(Collectors.joining(", "));
    }
}
