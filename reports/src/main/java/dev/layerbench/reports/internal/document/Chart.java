package dev.layerbench.reports.internal.document;

import java.util.List;

/** What a figure shows. The page's script draws each {@code type}. */
public sealed interface Chart {
    /** One curve. */
    record Line(String name, List<? extends Number> x, List<Double> y) {}

    /** An axis with its scale: "linear", "log", or "doubling" for sizes. */
    record Axis(String name, String scale) {}

    /** Curves, and a dashed line for each reference order. */
    record Lines(Axis x, Axis y, List<Line> lines, List<Double> orders) implements Chart {}

    /** One cell of a heat map; {@code region} tells where a border runs. */
    record Square(int column, int row, double value, String region) {}

    /** Values over eps and mu. */
    record Heat(List<String> columns, List<String> rows, List<Square> squares, boolean logarithmic) implements Chart {}

    /** Values by time and then by node. {@code stretched} spaces the nodes evenly, which opens up every layer. */
    record Surface(String name, List<Double> x, List<Double> t, List<List<Double>> z, boolean stretched)
            implements Chart {}

    /** One benchmark's slowdown. */
    record Range(String name, double estimate, double low, double high, String verdict) {}

    /** Slowdowns against a limit. */
    record Intervals(List<Range> ranges, double limit) implements Chart {}
}
