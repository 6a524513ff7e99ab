package dev.layerbench.reports.internal.view;

import dev.layerbench.reports.internal.document.Block;
import dev.layerbench.reports.internal.document.Chart;
import dev.layerbench.verification.study.Estimator;
import dev.layerbench.verification.study.Portrait;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One sample's solution, truth and error over x, with its mesh. */
final class PortraitFigures {
    /** More marks than this would run together. */
    private static final int MOST_MARKS = 128;

    private PortraitFigures() {}

    /** {@code where} says which sample this is, if there are several, and {@code estimator} what the page's other errors are measured against. */
    static List<Block> of(@Nullable Portrait portrait, String where, Estimator estimator) {
        if (portrait == null) {
            return List.of();
        }
        Portrait.Lines y = portrait.y();
        return y != null
                ? PlaneFigures.of(portrait, y, where)
                : overX(portrait, where.isEmpty() ? "over x" : where, estimator);
    }

    private static List<Block> overX(Portrait portrait, String where, Estimator estimator) {
        StretchedAxis axis = new StretchedAxis(portrait);
        List<Double> places = axis.places();

        // An outside solver's nodes need not be N + 1.
        long nodes = 1L
                + portrait.node().stream()
                        .filter(Objects::nonNull)
                        .mapToInt(Integer::intValue)
                        .max()
                        .orElse(0);
        int stride = (int) Math.max(1, nodes / MOST_MARKS);
        List<Double> mesh = marks(portrait, places, stride);
        BiFunction<Boolean, IntToDoubleFunction, List<Double>> values = (nodesOnly, value) -> IntStream.range(
                        0, places.size())
                .mapToObj(point ->
                        nodesOnly && portrait.node().get(point) == null ? Double.NaN : value.applyAsDouble(point))
                .toList();
        BiFunction<String, List<Chart.Line>, Chart> chart = (title, lines) ->
                new Chart.Layers(title, portrait.anchor(), portrait.offset(), lines, axis.ticks(), mesh);
        IntToDoubleFunction error =
                point -> portrait.u().get(point) - portrait.truth().get(point);
        boolean elements = portrait.degree() != null;
        boolean known = portrait.estimator() != Estimator.DOUBLE_MESH;
        String truth = !known
                ? "bisected mesh"
                : portrait.estimator() == Estimator.EXACT ? "exact solution" : "reference solution";
        String name = Objects.requireNonNullElse(portrait.unknown(), "u");
        String sample = (portrait.unknown() == null ? "" : "Of the unknowns, " + name + " has the largest error. ")
                + "N = " + portrait.n()
                + (portrait.m() == null ? "" : ", M = " + portrait.m() + ", t = " + Words.digits(portrait.t(), 4))
                + Words.at(portrait.eps(), portrait.mu()).replace(" at ", ", ") + ".";
        Chart.Line atNodes = new Chart.Line("at the nodes", places, values.apply(true, error), Chart.Style.DOTS);
        return List.of(
                new Block.Figure(
                        "Numerical and true solution " + where,
                        sample
                                + (axis.isEven() ? "" : " The axis is stretched around each layer.")
                                + (stride == 1
                                        ? " The marks along it are the nodes."
                                        : " The marks along it are one node in " + stride
                                                + ", and some more where they lie far apart.")
                                + (known
                                        ? ""
                                        : " The true solution is not known here, and a bisected mesh may miss the same layer."),
                        chart.apply(
                                name,
                                Stream.of(
                                                new Chart.Line(truth, places, portrait.truth(), Chart.Style.PLAIN),
                                                new Chart.Line(
                                                        "method",
                                                        places,
                                                        values.apply(true, portrait.u()::get),
                                                        Chart.Style.DOTS),
                                                new Chart.Line(
                                                        "between the nodes", places, portrait.u(), Chart.Style.DASHED))
                                        .limit(elements ? 3 : 2)
                                        .toList())),
                new Block.Figure(
                        "Error " + where,
                        "The method less the " + truth + ". At the nodes it reaches " + Words.error(portrait.error())
                                + (portrait.m() == null ? "." : ", at this time.")
                                + (estimator == portrait.estimator()
                                        ? ""
                                        : " The tables use another estimator: " + estimator + "."),
                        chart.apply(
                                "error",
                                known || elements
                                        ? List.of(
                                                new Chart.Line(
                                                        elements ? "between the nodes" : "of the interpolant",
                                                        places,
                                                        values.apply(false, error),
                                                        Chart.Style.DASHED),
                                                atNodes)
                                        : List.of(atNodes))));
    }

    private static List<Double> marks(Portrait portrait, List<Double> places, int stride) {
        NavigableMap<Integer, Double> nodes = new TreeMap<>();
        for (int point = 0; point < places.size(); point++) {
            Integer node = portrait.node().get(point);
            if (node != null) {
                nodes.put(node, places.get(point));
            }
        }
        return nodes.entrySet().stream()
                .filter(node -> node.getKey() % stride == 0
                        || Stream.of(-1, 1)
                                .anyMatch(side -> Math.abs(nodes.getOrDefault(node.getKey() + side, node.getValue())
                                                - node.getValue())
                                        > 1.0 / MOST_MARKS))
                .map(Map.Entry::getValue)
                .toList();
    }
}
