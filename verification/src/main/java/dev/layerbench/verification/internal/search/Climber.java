package dev.layerbench.verification.internal.search;

import dev.layerbench.verification.internal.rule.Growth;
import dev.layerbench.verification.study.ErrorPart;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Takes the samples of paths, rung by rung and several paths at once. */
final class Climber {
    /** Every path gets samples up to this share of the most that one may cost; there are some fifty paths to a problem. */
    private static final double USUAL_SHARE = 1.0 / 20;

    final Probe probe;
    final Bound bound;
    final Balance balance;
    final Scope scope;

    Climber(Probe probe, Bound bound, Scope scope) {
        this.probe = probe;
        this.bound = bound;
        this.scope = scope;
        balance = new Balance(bound);
    }

    static Track track(Route route, Axis axis) {
        return new Track(route, axis, axis.sizes());
    }

    /** Returns the nearest point that the claim speaks of, if there is one. */
    Optional<Point> point(Axis axis, Pair pair, int size, boolean mayMove) {
        Point point = axis.point(pair, size);
        if (bound.restrictsSteps() && point.steps() > 0) {
            point = axis.inSteps() ? balance.fitCells(point, probe::fitCells) : balance.fitSteps(point);
        }
        for (Pair.Name name : mayMove ? pair.names() : List.<Pair.Name>of()) {
            point = balance.fit(point, name);
        }
        return Optional.of(point)
                .filter(bound::admits)
                .filter(found -> scope.covers().test(found.pair()));
    }

    /** Drops the sizes at which the claim says nothing, and returns the next point. */
    private Optional<Point> next(Track track) {
        while (!track.isAtTop()) {
            double size = track.ahead.element();
            Route.Kind kind = track.route.kind();
            Optional<Point> point = point(
                    track.axis,
                    track.route.pair().apply(size),
                    kind == Route.Kind.TOWARD_ZERO ? track.axis.sizes().get(0) : (int) size,
                    kind == Route.Kind.RAY);
            if (point.isEmpty()
                    || (kind == Route.Kind.RAY && scope.isAbove(point.get().pair()))) {
                track.ahead.remove();
            } else if (probe.isSpent()) {
                track.stop(Probe.SPENT);
            } else if (probe.cost(point.get(), track.axis.part())
                    > track.axis.heights().reach()) {
                track.stop("larger sizes would decide, with a larger --budget or heap");
            } else {
                return point;
            }
        }
        return Optional.empty();
    }

    /** Takes each path to its usual height. */
    void start(List<Track> tracks) {
        List<Track> low = tracks;
        while (!low.isEmpty()) {
            low = low.stream().filter(this::isLow).toList();
            advance(low);
        }
    }

    private boolean isLow(Track track) {
        Optional<Point> next = next(track);
        if (next.isPresent()
                && track.isEmpty()
                && track.route.kind() == Route.Kind.RAY
                && track.ahead.element() > track.axis.heights().usual() / 8.0) {
            // It runs through another case, and only grazes this one.
            track.ahead.clear();
            return false;
        }
        if (next.isEmpty() || track.isEmpty()) {
            return next.isPresent();
        }
        if (track.route.kind() == Route.Kind.TOWARD_ZERO) {
            return track.marks().size() < Growth.LEAST_STEPS;
        }
        Axis.Heights heights = track.axis.heights();
        return track.last().size() < heights.least()
                || (track.ahead.element() <= heights.usual()
                        && probe.cost(next.get(), track.axis.part()) <= USUAL_SHARE);
    }

    /** Returns a new path at its usual height. */
    Track started(Route route, Axis axis) {
        Track track = track(route, axis);
        start(List.of(track));
        return track;
    }

    /** Climbs one path until it has levelled off, or to its top. */
    Track finish(Track track) {
        start(List.of(track));
        while (!track.isAtTop() && !track.trend().isBounded()) {
            advance(List.of(track));
        }
        return track;
    }

    /** Adds one sample to each path that can have one. */
    void advance(List<Track> tracks) {
        for (ErrorPart part : ErrorPart.values()) {
            Map<Track, Point> due = new LinkedHashMap<>();
            tracks.stream()
                    .filter(track -> track.axis.part() == part)
                    .forEach(track -> next(track).ifPresent(point -> due.put(track, point)));
            Iterator<Probe.Reading> readings =
                    probe.measure(List.copyOf(due.values()), part).iterator();
            due.forEach((track, point) -> {
                track.add(new Track.Mark(point, track.ahead.remove(), readings.next(), track.axis.bound(bound, point)));
                next(track);
            });
        }
    }

    /** Returns error / bound at some points: NaN where it cannot be had, and 0 where it is rounding. */
    double[] ratios(Axis axis, List<Point> points) {
        List<Probe.Reading> readings = probe.measure(points, axis.part());
        return IntStream.range(0, points.size())
                .mapToDouble(index ->
                        readings.get(index).error() <= readings.get(index).noise()
                                ? 0
                                : readings.get(index).error() / axis.bound(bound, points.get(index)))
                .toArray();
    }

    /** Returns the reading at a pair and a size, if the claim speaks of them. */
    Optional<Probe.Reading> reading(Axis axis, Pair pair, int size) {
        return point(axis, pair, size, false).map(point -> probe.measure(point, axis.part()));
    }
}
