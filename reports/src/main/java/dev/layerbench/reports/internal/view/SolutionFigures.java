package dev.layerbench.reports.internal.view;

import dev.layerbench.reports.internal.document.Block;
import dev.layerbench.reports.internal.document.Chart;
import dev.layerbench.verification.study.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The figures of one solution. */
final class SolutionFigures {
    private static final int MOST_POINTS = 512;

    private SolutionFigures() {}

    /** Returns at most {@code intervals + 1} evenly spread nodes, both ends among them. */
    static List<Integer> spread(int first, int last, int intervals) {
        return IntStream.rangeClosed(0, intervals)
                .mapToObj(k -> first + (int) ((long) (last - first) * k / intervals))
                .distinct()
                .toList();
    }

    static List<Block> surfaces(Solution solution) {
        Solution.Surface surface = solution.surface();
        if (surface == null) {
            return List.of();
        }
        List<Double> x =
                surface.node().stream().map(node -> solution.nodes().x()[node]).toList();
        String error = "Error (" + surface.estimator() + ")";
        if (surface.t().size() == 1) {
            return List.of(new Block.Figure(
                    error + ", node by node",
                    "",
                    new Chart.Lines(
                            new Chart.Axis("node", "linear"),
                            new Chart.Axis("error", "linear"),
                            List.of(new Chart.Line(
                                    "error", surface.node(), surface.error().get(0))),
                            List.of())));
        }
        String opened = "The nodes are spaced evenly, which opens up every layer.";
        return List.of(
                new Block.Figure(
                        "Solution over x and t", "", new Chart.Surface("u", x, surface.t(), surface.u(), false)),
                new Block.Figure(
                        error + " over x and t",
                        "",
                        new Chart.Surface("error", x, surface.t(), surface.error(), false)),
                new Block.Figure(
                        "Solution, stretched", opened, new Chart.Surface("u", x, surface.t(), surface.u(), true)),
                new Block.Figure(
                        error + ", stretched",
                        opened,
                        new Chart.Surface("error", x, surface.t(), surface.error(), true)));
    }

    static List<Block> profiles(Solution solution, Solution.Level level) {
        Solution.Nodes nodes = solution.nodes();
        if (solution.n() < 2 || Double.isNaN(level.u()[0])) {
            return List.of();
        }
        List<Integer> sample = spread(0, solution.n(), MOST_POINTS);
        String when = solution.m() == null ? "" : " at t = " + Words.digits(level.t(), 6);
        List<Integer> cells = spread(0, solution.n() - 1, MOST_POINTS);
        IntToDoubleFunction step = cell ->
                (nodes.anchor()[cell + 1] - nodes.anchor()[cell]) + (nodes.offset()[cell + 1] - nodes.offset()[cell]);
        Chart.Axis u = new Chart.Axis("u", "linear");
        Chart.Axis index = new Chart.Axis("node", "linear");
        List<Block> figures = List.of(
                figure(
                        "Solution" + when,
                        "",
                        new Chart.Axis("x", "linear"),
                        u,
                        values(sample, node -> nodes.x()[node]),
                        values(sample, node -> level.u()[node])),
                new Block.Figure(
                        "The layers" + when,
                        "Each curve runs away from one end of a piece, on a logarithmic scale.",
                        new Chart.Lines(new Chart.Axis("distance", "log"), u, layers(nodes, level), List.of())),
                figure(
                        "The mesh",
                        "",
                        index,
                        new Chart.Axis("x", "linear"),
                        sample,
                        values(sample, node -> nodes.x()[node])),
                figure("The mesh's steps", "", index, new Chart.Axis("step", "log"), cells, values(cells, step)));
        // The reference solver's points are no mesh.
        return solution.reference() == null ? figures : figures.subList(0, 2);
    }

    private static Block figure(
            String title, String note, Chart.Axis x, Chart.Axis y, List<? extends Number> xs, List<Double> ys) {
        return new Block.Figure(
                title, note, new Chart.Lines(x, y, List.of(new Chart.Line(y.name(), xs, ys)), List.of()));
    }

    /** Returns one curve for each run of nodes on one side of one anchor. */
    private static List<Chart.Line> layers(Solution.Nodes nodes, Solution.Level level) {
        double[] offset = nodes.offset();
        List<Chart.Line> lines = new ArrayList<>();
        int first = 0;
        for (int node = 1; node <= offset.length; node++) {
            if (node == offset.length
                    || Math.signum(offset[node]) != Math.signum(offset[first])
                    || nodes.anchor()[node] != nodes.anchor()[first]) {
                if (offset[first] != 0) {
                    List<Integer> run = spread(first, node - 1, MOST_POINTS);
                    lines.add(new Chart.Line(
                            (offset[first] > 0 ? "right of " : "left of ") + Words.digits(nodes.anchor()[first], 6),
                            values(run, each -> Math.abs(offset[each])),
                            values(run, each -> level.u()[each])));
                }
                first = node;
            }
        }
        return lines;
    }

    private static List<Double> values(List<Integer> nodes, IntToDoubleFunction value) {
        return nodes.stream().map(value::applyAsDouble).toList();
    }
}
