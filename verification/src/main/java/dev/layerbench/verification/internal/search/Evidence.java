package dev.layerbench.verification.internal.search;

import dev.layerbench.verification.study.ErrorPart;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The few samples that a refutation shows. */
public record Evidence(ErrorPart part, List<Track.Mark> marks) {
    private static final int SHOWN = 4;

    /** The samples come from this many of the last rungs, so that they span enough to show a logarithm. */
    private static final int WINDOW = 7;

    /** How far the other size is put ahead of the balance, in turn, to bring one part of the error to the fore. */
    private static final int[] LEADS = {1, 4, 16};

    /** Returns true if the last error is still half of the first, or more. */
    public boolean stalls() {
        return marks.get(marks.size() - 1).error() >= marks.get(0).error() / 2;
    }

    static Evidence of(Climber climber, Track track) {
        List<Track.Mark> marks =
                track.marks().stream().filter(Track.Mark::isClear).toList();
        if (track.part() != ErrorPart.WHOLE) {
            for (int lead : LEADS) {
                Optional<List<Track.Mark>> whole = asWhole(climber, track, marks, lead);
                if (whole.isPresent()) {
                    return new Evidence(ErrorPart.WHOLE, whole.get());
                }
            }
        }
        return new Evidence(track.part(), pick(marks));
    }

    /** Works back from the highest of the last samples through ever lower ones, and spreads the choice evenly. */
    private static List<Track.Mark> pick(List<Track.Mark> marks) {
        int from = Math.max(0, marks.size() - WINDOW);
        int top = IntStream.range(from, marks.size())
                .reduce((a, b) -> marks.get(b).ratio() >= marks.get(a).ratio() ? b : a)
                .orElse(0);
        // A ratio that has yet to turn is shown as it is.
        boolean grows = top > from;
        List<Track.Mark> chain = new ArrayList<>();
        for (int index = grows ? top : marks.size() - 1; index >= 0 && chain.size() < WINDOW; index--) {
            Track.Mark mark = marks.get(index);
            if (chain.isEmpty() || ((!grows || mark.ratio() < chain.get(0).ratio()) && formsLadder(mark, chain))) {
                chain.add(0, mark);
            }
        }
        int count = Math.min(SHOWN, chain.size());
        return IntStream.range(0, count)
                .mapToObj(index -> chain.get(count == 1 ? 0 : index * (chain.size() - 1) / (count - 1)))
                .toList();
    }

    /** A table's values of N must all be the same, or all differ. */
    private static boolean formsLadder(Track.Mark mark, List<Track.Mark> later) {
        int first = later.get(0).point().cells();
        return later.size() == 1
                || (mark.point().cells() == first) == (later.get(1).point().cells() == first);
    }

    private static Optional<List<Track.Mark>> asWhole(Climber climber, Track track, List<Track.Mark> marks, int lead) {
        Axis axis = track.axis;
        Function<Track.Mark, Point> moved = mark -> {
            Point point = mark.point();
            double balance = axis.inSteps()
                    ? climber.probe.fitCells((double) lead * climber.balance.cells(point.pair(), point.steps()))
                    : climber.probe.fitSteps(lead * climber.balance.steps(point.pair(), point.cells()));
            return track.route.kind() == Route.Kind.TOWARD_ZERO
                    ? point
                    : axis.point(
                            point.pair(), axis.size(point), (int) Math.max(Math.rint(balance), axis.otherSize(point)));
        };
        List<Track.Mark> parts = pick(marks.stream()
                .filter(mark -> climber.probe.cost(moved.apply(mark), ErrorPart.WHOLE) <= 1.0 / SHOWN)
                .toList());
        if (parts.size() < SHOWN - 1 || climber.probe.isSpent()) {
            return Optional.empty();
        }
        List<Point> points = parts.stream().map(moved).toList();
        List<Probe.Reading> readings = climber.probe.measure(points, ErrorPart.WHOLE);
        List<Track.Mark> whole = IntStream.range(0, points.size())
                .mapToObj(index -> new Track.Mark(
                        points.get(index),
                        parts.get(index).size(),
                        readings.get(index),
                        climber.bound.at(points.get(index))))
                .toList();
        return Optional.of(whole)
                .filter(found -> found.stream().allMatch(Track.Mark::isClear)
                        && pick(found).equals(found)
                        && growth(found, 0) > 0
                        && IntStream.range(0, found.size() - 1)
                                .allMatch(
                                        from -> growth(found, from) >= Math.min(growth(parts, from) / 2, Math.log(2))));
    }

    private static double growth(List<Track.Mark> marks, int from) {
        return Math.log(marks.get(marks.size() - 1).ratio() / marks.get(from).ratio());
    }
}
