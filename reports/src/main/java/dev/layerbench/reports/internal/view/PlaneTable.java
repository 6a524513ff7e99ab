package dev.layerbench.reports.internal.view;

import dev.layerbench.reports.internal.document.Block;
import dev.layerbench.verification.study.Solution;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The values of a solution in two dimensions. */
final class PlaneTable {
    private static final int SHOWN_COLUMNS = 4;
    private static final int SHOWN_LINES = 16;

    private PlaneTable() {}

    /** Returns a sample of one level: a row for each y, and a column for each x. */
    static Block of(Solution solution, Solution.Level level) {
        Solution.Nodes nodes = solution.nodes();
        List<Integer> columns = SolutionFigures.spread(0, nodes.x().length - 1, SHOWN_COLUMNS);
        List<String> header = Stream.concat(
                        Stream.of("j", "y"),
                        columns.stream().map(i -> "x = " + position(nodes.anchor()[i], nodes.offset()[i])))
                .toList();
        List<List<String>> rows = SolutionFigures.spread(0, nodes.y().length - 1, SHOWN_LINES).stream()
                .map(j -> Stream.concat(
                                Stream.of(j.toString(), position(nodes.yAnchor()[j], nodes.yOffset()[j])),
                                columns.stream().map(i -> Words.format("%.8e", level.u()[j * nodes.x().length + i])))
                        .toList())
                .toList();
        return Block.Table.of(
                "u" + (solution.m() == null ? "" : " at t = " + Words.digits(level.t(), 6)) + ", at " + columns.size()
                        + " x " + rows.size() + " of " + nodes.x().length + " x " + nodes.y().length
                        + " nodes; CSV and JSON hold all",
                "r".repeat(header.size()),
                header,
                rows);
    }

    private static String position(double anchor, double offset) {
        return anchor != 0 && offset != 0 && Math.abs(offset) < 1e-3 * Math.abs(anchor)
                ? Words.digits(anchor, 6) + (offset < 0 ? " - " : " + ") + Words.digits(Math.abs(offset), 4)
                : Words.digits(anchor + offset, 6);
    }

    static void rows(Solution solution, Consumer<List<?>> out) {
        out.accept(List.of("t", "x", "y", "u", "anchor", "offset", "yAnchor", "yOffset"));
        Solution.Nodes nodes = solution.nodes();
        for (Solution.Level level : solution.levels()) {
            for (int index = 0; index < level.u().length; index++) {
                int i = index % nodes.x().length;
                int j = index / nodes.x().length;
                out.accept(List.of(
                        level.t(),
                        nodes.x()[i],
                        nodes.y()[j],
                        level.u()[index],
                        nodes.anchor()[i],
                        nodes.offset()[i],
                        nodes.yAnchor()[j],
                        nodes.yOffset()[j]));
            }
        }
    }
}
