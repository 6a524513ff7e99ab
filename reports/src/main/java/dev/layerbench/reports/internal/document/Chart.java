package dev.layerbench.reports.internal.document;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.layerbench.benchmarks.history.History;
import dev.layerbench.benchmarks.profile.Profile;
import java.util.List;

/** What a figure shows. The page's script draws each {@code type}. */
public sealed interface Chart {
    /** How a curve is drawn. */
    enum Style {
        PLAIN,
        BOLD,
        /** Rings around its points. */
        RINGS,
        DOTS,
        DASHED
    }

    /** One curve. */
    record Line(String name, List<? extends Number> x, List<Double> y, Style style) {
        public Line(String name, List<? extends Number> x, List<Double> y) {
            this(name, x, y, Style.PLAIN);
        }
    }

    /** A label on a stretched axis. */
    record Tick(double at, String label) {}

    /**
     * Curves over points {@code x = anchor + offset}. Their own x is a point's place on the axis, from 0 to 1.
     *
     * @param ticks the most wanted first; the page shows those that fit
     * @param mesh the places of some nodes
     */
    record Layers(
            String name,
            List<Double> anchor,
            List<Double> offset,
            List<Line> lines,
            List<Tick> ticks,
            List<Double> mesh)
            implements Chart {}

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

    /** One direction of a rectangle: some nodes {@code anchor + offset}, each with its place from 0 to 1, and the ticks as in {@link Layers}. */
    record Coordinate(List<Double> anchor, List<Double> offset, List<Double> place, List<Tick> ticks) {}

    /** Values over a rectangle, the line of each y in turn. Without values it shows the mesh. */
    record Plane(String name, Coordinate x, Coordinate y, List<Double> values) implements Chart {}

    /** One benchmark's slowdown, with its own limit or NaN. */
    record Range(String name, double estimate, double low, double high, String verdict, double limit) {}

    /** A change that is marked on a trend, from one run to another. */
    record Mark(int from, int to, String label, String kind) {}

    /**
     * One benchmark through its runs.
     *
     * @param environments for each value, the index of its band
     * @param reach how far a band reaches above its level, as a factor
     * @param commits what each run of the history is of; the page holds one copy for all its trends
     */
    @SuppressWarnings("ArrayRecordComponent") // A page may hold a million values.
    record Trend(
            String unit,
            int[] runs,
            double[] values,
            int[] environments,
            List<History.Band> bands,
            double reach,
            List<Mark> marks,
            @JsonIgnore List<String> commits)
            implements Chart {}

    /** A call tree, each frame before those that it calls. */
    record Flame(List<Profile.Frame> frames) implements Chart {}

    /** Slowdowns against a limit. */
    record Intervals(List<Range> ranges, double limit) implements Chart {}
}
