package dev.layerbench.reports.internal.view;

import dev.layerbench.reports.internal.document.Chart;
import dev.layerbench.verification.study.Portrait;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * An axis in x on which each layer of a portrait can be seen. It magnifies a few widths around each place where the truth, the
 * error or the mesh changes too fast to be drawn, and is logarithmic in the distance from there on.
 */
final class StretchedAxis {
    private static final int MOST_LENSES = 8;

    /** This much change, in ranges of the three curves together, must take at least {@link #LEAST_ROOM} of the axis. */
    private static final double CHANGE = 0.1;

    private static final double LEAST_ROOM = 0.004;

    /** A layer is about this many times as wide as the steepest such change in it. */
    private static final double WIDTHS = 25;

    /** A truth that swings counts as if it crossed its range only this often. An error that swings more has no one place. */
    private static final int MOST_CROSSINGS = 8;

    private record Lens(double anchor, double offset, double width) {}

    private final Portrait portrait;
    private final int last;
    private final double length;
    private final List<Lens> lenses = new ArrayList<>();

    StretchedAxis(Portrait portrait) {
        this(portrait, true);
    }

    /** Unless {@code opened}, it is a plain axis. */
    StretchedAxis(Portrait portrait, boolean opened) {
        this.portrait = portrait;
        last = portrait.anchor().size() - 1;
        length = gap(0, last);
        double[] change = change();
        for (Optional<Lens> lens = needed(change);
                opened && lens.isPresent() && lenses.size() < MOST_LENSES;
                lens = needed(change)) {
            lenses.add(lens.get());
        }
    }

    boolean isEven() {
        return lenses.isEmpty();
    }

    private double gap(int from, int to) {
        return beyond(from, portrait.anchor().get(to), portrait.offset().get(to));
    }

    private double beyond(int point, double anchor, double offset) {
        return (anchor - portrait.anchor().get(point))
                + (offset - portrait.offset().get(point));
    }

    /** Returns the change from the left end to each point. */
    private double[] change() {
        List<Double> error = IntStream.rangeClosed(0, last)
                .mapToObj(point -> portrait.u().get(point) - portrait.truth().get(point))
                .toList();
        List<Double> count = new ArrayList<>();
        for (Integer node : portrait.node()) {
            count.add(node != null ? node : count.isEmpty() ? 0 : count.get(count.size() - 1));
        }
        double[] change = new double[last + 1];
        for (List<Double> curve : List.of(portrait.truth(), error, count)) {
            double[] steps = IntStream.range(0, last)
                    .mapToDouble(point -> Math.abs(curve.get(point + 1) - curve.get(point)))
                    .map(step -> Double.isFinite(step) ? step : 0)
                    .toArray();
            DoubleSummaryStatistics range = curve.stream()
                    .mapToDouble(Double::doubleValue)
                    .filter(Double::isFinite)
                    .summaryStatistics();
            double unit = range.getMax() - range.getMin();
            if (curve.equals(error) && Arrays.stream(steps).sum() > MOST_CROSSINGS * unit) {
                continue;
            }
            unit = Math.max(unit, Arrays.stream(steps).sum() / MOST_CROSSINGS);
            double sum = 0;
            for (int point = 0; point < last && unit > 0; point++) {
                sum += steps[point] / unit;
                change[point + 1] += sum;
            }
        }
        return change;
    }

    /** Returns a lens for the change that has the least room, if that is too little. */
    private Optional<Lens> needed(double[] change) {
        List<Double> places = places();
        Optional<Lens> lens = Optional.empty();
        double least = LEAST_ROOM;
        for (int from = 0, to = 0; from < last; from++) {
            while (to < last && change[to] - change[from] < CHANGE) {
                to++;
            }
            double share = (change[to] - change[from]) / CHANGE;
            double room = (places.get(to) - places.get(from)) / Math.max(1, share);
            if (share >= 1 && room < least && gap(from, to) > 0) {
                least = room;
                lens = Optional.of(lensAt(from, WIDTHS * gap(from, to) / share));
            }
        }
        return lens;
    }

    /** A layer is measured from the end, or else the anchor, that it clings to. */
    private Lens lensAt(int point, double width) {
        for (int end : new int[] {0, last}) {
            if (Math.abs(gap(end, point)) <= 2 * width) {
                return new Lens(portrait.anchor().get(end), portrait.offset().get(end), width);
            }
        }
        double offset = portrait.offset().get(point);
        return new Lens(portrait.anchor().get(point), Math.abs(offset) <= 2 * width ? 0 : offset, width);
    }

    private double stretched(double anchor, double offset) {
        double sum = 2 * beyond(0, anchor, offset) / length;
        for (Lens lens : lenses) {
            double widths = ((anchor - lens.anchor) + (offset - lens.offset)) / lens.width;
            sum += widths / (Math.abs(widths) + 1)
                    + 0.5 * Math.signum(widths) * Math.log1p(Math.abs(widths)) / Math.log1p(length / lens.width);
        }
        return sum;
    }

    private double place(double anchor, double offset) {
        double start = stretched(portrait.anchor().get(0), portrait.offset().get(0));
        return (stretched(anchor, offset) - start)
                / (stretched(portrait.anchor().get(last), portrait.offset().get(last)) - start);
    }

    /** Returns each point's place, from 0 to 1. */
    List<Double> places() {
        return IntStream.rangeClosed(0, last)
                .mapToObj(point ->
                        place(portrait.anchor().get(point), portrait.offset().get(point)))
                .toList();
    }

    /** Returns the ends and the layers' places, then their widths, then round values of x, then other distances. */
    List<Chart.Tick> ticks() {
        List<Chart.Tick> ticks = new ArrayList<>();
        IntStream.of(0, last)
                .forEach(end -> addTick(
                        ticks, portrait.anchor().get(end), portrait.offset().get(end), 0));
        lenses.forEach(lens -> addTick(ticks, lens.anchor, lens.offset, 0));
        addDistances(ticks, 0);
        double unit = Math.pow(10, Math.ceil(Math.log10(length)) - 1);
        double first = Math.floor(portrait.anchor().get(0) / unit);
        for (int stride : new int[] {5, 2, 1}) {
            IntStream.rangeClosed(0, 11)
                    .filter(k -> (first + k) % stride == 0)
                    .forEach(k -> addTick(ticks, (first + k) * unit, 0, 0));
        }
        IntStream.of(1, -1, 4, 8, 2, 6, 12).forEach(decades -> addDistances(ticks, decades));
        return ticks;
    }

    private void addDistances(List<Chart.Tick> ticks, int decades) {
        for (Lens lens : lenses) {
            double distance = Math.pow(10, Math.rint(Math.log10(lens.width)) + decades);
            if (distance < length / 20) {
                addTick(ticks, lens.anchor, lens.offset, -distance);
                addTick(ticks, lens.anchor, lens.offset, distance);
            }
        }
    }

    private void addTick(List<Chart.Tick> ticks, double anchor, double offset, double distance) {
        if (beyond(0, anchor, offset + distance) < 0 || beyond(last, anchor, offset + distance) > 0) {
            return;
        }
        int digits = 6 + (int) Math.min(9, Math.log10(1 + Math.abs(anchor) / length));
        String from = Words.digits(anchor + offset, digits);
        String step = "1e" + Math.round(Math.log10(Math.abs(distance)));
        String label = distance == 0
                ? from
                : anchor + offset == 0
                        ? (distance < 0 ? "-" : "") + step
                        : from + (distance < 0 ? " - " : " + ") + step;
        ticks.add(new Chart.Tick(place(anchor, offset + distance), label));
    }
}
