package dev.layerbench.verification.internal.search;

import dev.layerbench.verification.internal.rule.Growth;
import dev.layerbench.verification.internal.rule.Step;
import dev.layerbench.verification.internal.rule.Trend;
import dev.layerbench.verification.study.ErrorPart;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The samples along one path, as far as it has been climbed. */
public final class Track {
    /** A measured point, and the size that it has on its path. */
    public record Mark(Point point, double size, Probe.Reading reading, double bound) {
        public double error() {
            return reading.error();
        }

        public double ratio() {
            return error() / bound;
        }

        boolean isClear() {
            return error() > reading.noise();
        }

        Step step() {
            return new Step(size, error(), bound);
        }
    }

    /** A path has only so many samples that cannot be had in a row before it is given up. */
    private static final int MOST_MISSES = 2;

    /** Just above rounding an error's third digit is noise, so a ladder of more than this many rungs does without those. */
    private static final int ENOUGH = 6;

    private static final double SHARP = 8;

    /** Before N = 1000, a ratio on its way to a limit can have a slope of a third. */
    private static final double UNMISTAKABLE = 0.35;

    private static final double ROUNDING_DEPTH = -Math.log(1e-15);
    private static final double ROUNDING_POWER = 0.2;

    final Route route;
    final Axis axis;

    /** The sizes still to come. */
    final Deque<Double> ahead;

    private final List<Mark> marks = new ArrayList<>();
    private int misses;
    private String cause = "";
    private @Nullable Trend ruling;
    private boolean excused;
    private boolean cutShort;

    Track(Route route, Axis axis, List<? extends Number> sizes) {
        this.route = route;
        this.axis = axis;
        ahead = sizes.stream().map(Number::doubleValue).collect(Collectors.toCollection(ArrayDeque::new));
    }

    void add(Mark mark) {
        if (mark.reading().isLeftOut()) {
            // A finer mesh, or a smaller eps, is no easier.
            cutShort = true;
            ahead.clear();
            return;
        }
        if (Double.isNaN(mark.error())) {
            cause = mark.reading().cause();
            // A mesh may be invalid for its first sizes alone.
            if (++misses >= MOST_MISSES && (!marks.isEmpty() || misses > 2 * MOST_MISSES)) {
                ahead.clear();
            }
            return;
        }
        if (isSourceRounding(mark)) {
            ahead.clear();
            return;
        }
        misses = 0;
        cause = "";
        if (!mark.isClear() && !marks.isEmpty() && last().isClear() && route.kind() != Route.Kind.TOWARD_ZERO) {
            ahead.clear();
        }
        marks.add(mark);
    }

    /**
     * A source that is derived from a layer cancels terms of size 1/eps. Its rounding stays hidden down to 1e-16, and then grows like
     * a power; a term of the error that did so would have a constant below 1e-8.
     */
    private boolean isSourceRounding(Mark mark) {
        return route.kind() == Route.Kind.TOWARD_ZERO
                && marks.size() > 1
                && last().size() >= ROUNDING_DEPTH
                && last().ratio() < 2 * marks.get(marks.size() - 2).ratio()
                && Math.log(mark.ratio() / last().ratio()) > ROUNDING_POWER * (mark.size() - last().size());
    }

    /** Drops the last samples as far as a solver's rounding could have caused them, and returns true if there were any. */
    boolean dropSuspects() {
        boolean any = !marks.isEmpty() && last().reading().suspect();
        while (!marks.isEmpty() && last().reading().suspect()) {
            marks.remove(marks.size() - 1);
        }
        cutShort |= any;
        return any;
    }

    /** Returns true if the path ends where a solver's rounding takes over. */
    boolean isCutShort() {
        return cutShort;
    }

    /** Ends the path for want of time or room. */
    void stop(String why) {
        ahead.clear();
        cause = cause.isEmpty() ? why : cause;
    }

    public String name() {
        String sizes = route.kind() == Route.Kind.TOWARD_ZERO && !marks.isEmpty()
                ? "at N = " + last().point().cells()
                        + (last().point().steps() > 0
                                ? ", M = " + last().point().steps()
                                : "")
                : axis.sizeName() + " upward" + axis.note();
        return route.name().isEmpty() ? sizes : route.name() + "; " + sizes;
    }

    /** Returns how the parameters move, and the size in which the path is climbed. */
    public String routeName() {
        return route.kind() == Route.Kind.TOWARD_ZERO
                ? name()
                : (route.name().isEmpty() ? "" : route.name() + "; ") + axis.sizeName() + " upward";
    }

    public ErrorPart part() {
        return axis.part();
    }

    /** Returns what the path's sizes are. */
    public String sizeName() {
        return route.kind() == Route.Kind.TOWARD_ZERO ? "ln(1/" + route.moving().get(0) + ")" : axis.sizeName();
    }

    public List<Mark> marks() {
        return List.copyOf(marks);
    }

    /** Returns the samples that can be told from rounding. */
    List<Mark> clear() {
        return marks.stream()
                .filter(mark -> mark.isClear() && Double.isFinite(mark.error()))
                .toList();
    }

    List<Step> steps() {
        List<Mark> clear = clear();
        int count = clear.size();
        while (count > ENOUGH
                && clear.get(count - 1).error()
                        < SHARP * clear.get(count - 1).reading().noise()) {
            count--;
        }
        return clear.stream().limit(count).map(Mark::step).toList();
    }

    boolean isEmpty() {
        return marks.isEmpty();
    }

    Mark last() {
        return marks.get(marks.size() - 1);
    }

    /** Returns the largest of the last ratios, or 0 if all are rounding. */
    double height() {
        return marks.stream()
                .skip(Math.max(0, marks.size() - Growth.LEAST_STEPS))
                .filter(Mark::isClear)
                .mapToDouble(Mark::ratio)
                .max()
                .orElse(0);
    }

    /** Returns the power of the size with which the ratio grew on a late rung, counted back from 0. */
    double slope(int back) {
        if (marks.size() < back + 2) {
            return Double.NaN;
        }
        Mark later = marks.get(marks.size() - 1 - back);
        Mark earlier = marks.get(marks.size() - 2 - back);
        return Math.log(later.ratio() / earlier.ratio()) / Math.log(later.size() / earlier.size());
    }

    /** Returns the greatest height of the chosen paths. One that was set aside sets no level. */
    static double level(List<Track> tracks, Predicate<Track> chosen) {
        return tracks.stream()
                .filter(track -> !track.excused && track.route.kind() != Route.Kind.TOWARD_ZERO && chosen.test(track))
                .mapToDouble(Track::height)
                .max()
                .orElse(0);
    }

    boolean isAtTop() {
        return ahead.isEmpty();
    }

    /** Returns why the path could not be climbed further, if that was not its natural end. */
    String cause() {
        return cause;
    }

    /** Returns true if the errors are rounding before they show an order. */
    boolean isSilent() {
        return !marks.isEmpty() && !last().isClear() && clear().size() < Growth.LEAST_STEPS;
    }

    /** Overrides the rule with what other paths have shown. */
    void rule(Trend trend) {
        ruling = trend;
    }

    /** Sets the path aside: whatever it does, it says nothing against the claim. */
    void excuse(String reason) {
        ruling = Trend.bounded(reason);
        excused = true;
    }

    boolean isExcused() {
        return excused;
    }

    boolean isRuled() {
        return ruling != null;
    }

    public Trend trend() {
        if (ruling != null) {
            return ruling;
        }
        if (marks.isEmpty()) {
            return Trend.open("no error could be measured");
        }
        if (Double.isInfinite(last().error())) {
            return Trend.growing("the method blows up");
        }
        List<Step> steps = steps();
        if (isSilent()) {
            return steps.size() > 1
                            && steps.get(steps.size() - 1).ratio()
                                    > steps.get(0).ratio()
                    ? Trend.open("the errors reach rounding level before they show an order")
                    : Trend.bounded("the errors are rounding");
        }
        if (last().isClear()
                && route.kind() != Route.Kind.TOWARD_ZERO
                && last().size() < axis.heights().least()) {
            return Trend.open("the ladder is too short: it needs " + Growth.LEAST_STEPS + " sizes that reach "
                    + axis.sizeName() + " = " + axis.heights().least());
        }
        if (route.kind() == Route.Kind.TOWARD_ZERO) {
            // The first values may lie on a hump, where a layer is as wide as a cell.
            return Growth.judge(steps.subList(Math.max(0, steps.size() - Growth.LEAST_STEPS), steps.size()), true);
        }
        Trend trend = Growth.judge(steps, isAtTop());
        if (trend.isGrowing() && last().isClear() && last().size() < axis.longSize() && slope(0) < UNMISTAKABLE) {
            return Trend.open("error / bound still rises, but on so short a ladder it may yet level off");
        }
        // The rungs just above rounding are too noisy to show growth, but can still show a level.
        Trend withAll = trend.isBounded() || trend.isGrowing()
                ? trend
                : Growth.judge(clear().stream().map(Mark::step).toList(), isAtTop());
        return withAll.isBounded() ? withAll : trend;
    }
}
