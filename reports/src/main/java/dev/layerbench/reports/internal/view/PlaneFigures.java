package dev.layerbench.reports.internal.view;

import dev.layerbench.reports.internal.document.Block;
import dev.layerbench.reports.internal.document.Chart;
import dev.layerbench.verification.study.Estimator;
import dev.layerbench.verification.study.Portrait;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A solution in two dimensions, its error and its mesh over the rectangle: plain, and with the layers opened. */
final class PlaneFigures {
    private final Portrait portrait;
    private final Portrait.Lines lines;
    private final int columns;

    private PlaneFigures(Portrait portrait, Portrait.Lines lines) {
        this.portrait = portrait;
        this.lines = lines;
        columns = portrait.anchor().size();
    }

    /** {@code where} says which sample this is. */
    static List<Block> of(Portrait portrait, Portrait.Lines lines, String where) {
        return new PlaneFigures(portrait, lines).figures(where.isEmpty() ? "" : " " + where);
    }

    private List<Block> figures(String where) {
        List<Double> error = IntStream.range(0, portrait.u().size())
                .mapToObj(index -> portrait.u().get(index) - portrait.truth().get(index))
                .toList();
        Portrait inX = section(portrait.anchor(), portrait.offset(), portrait.node(), 1, columns);
        Portrait inY = section(lines.anchor(), lines.offset(), new ArrayList<>(lines.node()), columns, 1);
        String sample = "N = " + portrait.n()
                + (portrait.m() == null ? "" : ", M = " + portrait.m() + ", t = " + Words.digits(portrait.t(), 4))
                + Words.at(portrait.eps(), portrait.mu()).replace(" at ", ", ") + ".";
        String ofError = "The method less the "
                + (portrait.estimator() == Estimator.EXACT ? "exact solution" : "solution on a finer mesh")
                + ". It reaches " + Words.error(portrait.error()) + ".";

        String ofMesh = columns > portrait.n()
                ? "Every line is drawn."
                : "Some " + columns + " of the " + (portrait.n() + 1) + " lines in each direction are drawn.";
        return Stream.of(
                        both("Solution" + where, sample, "u", portrait.u(), inX, inY),
                        both("Error" + where, ofError, "error", error, inX, inY),
                        both("Mesh" + where, ofMesh, "mesh", List.of(), inX, inY))
                .flatMap(List::stream)
                .toList();
    }

    private static List<Block> both(
            String title, String note, String name, List<Double> values, Portrait inX, Portrait inY) {
        return List.of(
                new Block.Figure(
                        title, note, new Chart.Plane(name, coordinate(inX, false), coordinate(inY, false), values)),
                new Block.Figure(
                        title + ", with the layers opened",
                        "The axes are stretched around each layer.",
                        new Chart.Plane(name, coordinate(inX, true), coordinate(inY, true), values)));
    }

    /** Returns a portrait in one dimension that rises by the most that any line changes. Its points lie {@code along} apart among the values, and the lines {@code across}. */
    private Portrait section(
            List<Double> anchor, List<Double> offset, List<@Nullable Integer> node, int along, int across) {
        List<Double> u = new ArrayList<>(List.of(0.0));
        for (int point = 1; point < anchor.size(); point++) {
            int first = point * along;
            u.add(u.get(point - 1)
                    + IntStream.range(0, portrait.u().size() / anchor.size())
                            .map(line -> first + line * across)
                            .mapToDouble(index -> Math.abs(
                                    portrait.u().get(index) - portrait.u().get(index - along)))
                            .max()
                            .orElse(0));
        }
        return new Portrait(
                portrait.eps(),
                portrait.mu(),
                portrait.n(),
                portrait.m(),
                portrait.t(),
                portrait.estimator(),
                portrait.error(),
                anchor,
                offset,
                node,
                u,
                u);
    }

    private static Chart.Coordinate coordinate(Portrait section, boolean opened) {
        StretchedAxis axis = new StretchedAxis(section, opened);
        return new Chart.Coordinate(section.anchor(), section.offset(), axis.places(), axis.ticks());
    }
}
