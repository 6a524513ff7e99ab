package dev.layerbench.reports.internal.view;

import dev.layerbench.reports.internal.document.Block;
import dev.layerbench.reports.internal.document.Text;
import dev.layerbench.verification.study.ErrorTable;
import dev.layerbench.verification.study.Series;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.Function;

/** The field's usual error table: for each value of the parameters, a row of errors over a row of orders. */
final class LadderTable {
    static final Text EPS = new Text("eps", "$\\varepsilon$");
    static final Text MU = new Text("mu", "$\\mu$");

    private final ErrorTable table;
    private final boolean hasEps;
    private final boolean hasMu;

    LadderTable(ErrorTable table) {
        this.table = table;
        hasEps = !Double.isNaN(table.rows().get(0).eps());
        hasMu = !Double.isNaN(table.rows().get(0).mu());
    }

    /** Returns the table; without {@code everyRow}, only the uniform rows. */
    Block.Table build(String caption, boolean everyRow) {
        List<Text> header = new ArrayList<>(everyRow ? labels(hasEps, hasMu, EPS, MU) : List.of(Text.of("")));
        int labels = header.size();
        header.add(Text.of(""));
        boolean square = table.n().equals(table.m());
        for (int rung = 0; rung < table.n().size(); rung++) {
            String size = table.refinesTimeOnly()
                    ? "M=" + table.m().get(rung)
                    : "N=" + table.n().get(rung);
            header.add(new Text(size, "$" + size + "$"));
        }
        List<List<List<Text>>> groups = !everyRow
                ? List.of()
                : table.rows().stream()
                        .map(row -> pair(
                                labels(hasEps, hasMu, Words.parameter(row.eps()), Words.parameter(row.mu())),
                                new Series(row.errors(), row.orders())))
                        .toList();
        Function<String, List<Text>> named = name -> Text.all(labels == 1 ? List.of(name) : List.of(name, ""));
        List<List<List<Text>>> footer = new ArrayList<>();
        if (table.cases().size() > 1) {
            new TreeMap<>(table.cases())
                    .forEach((regime, series) -> footer.add(pair(named.apply("case (" + regime + ")"), series)));
        }
        footer.add(pair(named.apply("uniform"), table.uniform()));
        String other = table.refinesTimeOnly() ? "N = " + table.n().get(0) : square ? "M = N" : steps();
        return new Block.Table(
                caption + (other.isEmpty() ? "" : ", " + other),
                "l".repeat(labels + 1) + "r".repeat(table.n().size()),
                header,
                groups,
                footer);
    }

    private String steps() {
        List<String> steps =
                table.m().stream().filter(Objects::nonNull).map(String::valueOf).toList();
        return steps.isEmpty()
                ? ""
                : "M = " + (Set.copyOf(steps).size() == 1 ? steps.get(0) : String.join(", ", steps));
    }

    static List<Text> labels(boolean hasEps, boolean hasMu, Text eps, Text mu) {
        return hasEps && hasMu ? List.of(eps, mu) : List.of(hasEps ? eps : hasMu ? mu : Text.of(""));
    }

    private List<List<Text>> pair(List<Text> labels, Series series) {
        return List.of(
                row(labels, "error", series.errors(), Words::error, table.n().size()),
                row(
                        Collections.nCopies(labels.size(), Text.of("")),
                        "order",
                        series.orders(),
                        Words::order,
                        table.n().size()));
    }

    /** An order stands under the coarser of its two rungs, so the last column has none. */
    static List<Text> row(
            List<Text> labels, String quantity, List<Double> values, DoubleFunction<String> spelling, int columns) {
        List<Text> row = new ArrayList<>(labels);
        row.add(Text.of(quantity));
        for (int rung = 0; rung < columns; rung++) {
            row.add(Text.of(
                    rung == columns - 1 && values.size() == rung && quantity.contains("order")
                            ? ""
                            : spelling.apply(values.get(rung))));
        }
        return row;
    }
}
