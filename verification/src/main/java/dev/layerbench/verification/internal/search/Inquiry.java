package dev.layerbench.verification.internal.search;

import dev.layerbench.verification.internal.rule.Growth;
import dev.layerbench.verification.internal.rule.Trend;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Searches one direction. It climbs a path from each corner of the grid and from its worst cell, the paths on which a
 * parameter tends to 0, and those on which it falls with the size. Then it spends further rungs on the highest of those
 * that have not levelled off, until one refutes the claim or all are settled.
 */
final class Inquiry {
    /**
     * The axes of a direction.
     *
     * @param surveyed the largest size at which every cell was measured
     * @param balanced if {@code main} keeps the other size fixed, the axis on which that grows too
     * @param explained for the whole error after its parts, the ratio that those account for at a point
     */
    record Brief(
            Axis main,
            int surveyed,
            @Nullable Axis balanced,
            @Nullable ToDoubleFunction<Point> explained) {}

    /** Two paths are climbed at once. It does not follow the threads, since they must not change a result. */
    private static final int ABREAST = 2;

    private final Climber climber;
    private final Brief brief;
    private final Cautions cautions;
    private final Deferral deferral;
    private final List<Track> tracks = new ArrayList<>();
    private final Set<Track> checked = new HashSet<>();
    private final double inherited;

    Inquiry(Climber climber, Brief brief) {
        this(climber, brief, 0);
    }

    private Inquiry(Climber climber, Brief brief, double inherited) {
        this.climber = climber;
        this.brief = brief;
        this.inherited = inherited;
        cautions = new Cautions(climber);
        deferral = new Deferral(climber, brief.balanced, tracks);
    }

    Finding run() {
        Axis main = brief.main;
        List<Pair> corners = corners();
        Set<Pair.Name> endless = climber.scope.endless();
        boolean afterParts = brief.explained != null;
        List<Route> routes = new ArrayList<>(corners.stream().map(Route::fixed).toList());
        new Ridge(climber, main).find(brief.surveyed, corners, !afterParts).ifPresent(routes::add);
        for (Route route : routes) {
            tracks.add(Climber.track(route, main));
            if (main.inSteps() && brief.balanced != null && route.kind() == Route.Kind.FIXED) {
                tracks.add(Climber.track(route, brief.balanced));
            }
        }
        climber.start(tracks);
        double from = firstOfRays();
        for (Pair corner : corners) {
            List<Pair.Name> moving = Route.moving(corner, endless);
            addTowardZero(corner, moving);
            if (!afterParts) {
                addRays(corner, moving, from);
            }
        }
        Finding finding = settle();
        return finding.trend().isGrowing() || afterParts
                ? finding
                : new GivenValues(climber, brief.main, tracks, this::lookBeyond)
                        .judge(corners)
                        .orElse(finding);
    }

    /** The corners of the cells that count at the surveyed size or, if none does, at any. */
    private List<Pair> corners() {
        climber.ratios(
                brief.main,
                climber.scope.pairs().stream()
                        .flatMap(pair -> climber.point(brief.main, pair, brief.surveyed, false).stream())
                        .toList());
        int coarse = brief.main.sizes().stream()
                .filter(size -> size >= Descent.LEAST_SIZE && size < brief.surveyed)
                .findFirst()
                .orElse(brief.surveyed);
        Function<List<Integer>, List<Pair>> admitted = sizes -> Scope.corners(climber.scope.pairs().stream()
                .filter(pair -> !isLeftOut(pair, brief.surveyed) || !isLeftOut(pair, coarse))
                .filter(pair -> sizes.stream()
                        .anyMatch(size ->
                                climber.point(brief.main, pair, size, false).isPresent()))
                .toList());
        List<Pair> corners = admitted.apply(List.of(brief.surveyed));
        return corners.isEmpty() ? admitted.apply(brief.main.sizes()) : corners;
    }

    private boolean isLeftOut(Pair pair, int size) {
        return climber.reading(brief.main, pair, size)
                .filter(Probe.Reading::isLeftOut)
                .isPresent();
    }

    private void addTowardZero(Pair corner, List<Pair.Name> moving) {
        if (!moving.isEmpty()) {
            tracks.add(new Descent(climber, brief.main, corner, moving).track(brief.surveyed));
        }
    }

    /** Each sample on a ray is a new problem, so rays start six rungs below where the first path ends or meets rounding. */
    private double firstOfRays() {
        return tracks.stream()
                        .filter(track -> track.axis.equals(brief.main) && !track.isEmpty() && !track.isSilent())
                        .mapToDouble(track -> Math.min(
                                track.last().size(), brief.main.heights().usual()))
                        .min()
                        .orElse(0)
                / (1 << 6);
    }

    private void addRays(Pair corner, List<Pair.Name> moving, double from) {
        // With two parameters, mu alone sets the width of a layer once eps is below its square.
        Stream.of(moving, moving.size() > 1 ? List.of(Pair.Name.MU) : List.<Pair.Name>of())
                .filter(names -> !names.isEmpty())
                .flatMap(names -> Route.rays(corner, names, brief.main.sizeName()))
                .forEach(route -> tracks.add(new Track(
                        route,
                        brief.main,
                        brief.main.sizes().stream().filter(size -> size >= from).toList())));
    }

    private Finding settle() {
        climber.start(tracks);
        while (true) {
            tracks.removeIf(track -> track.isEmpty() && track.cause().isEmpty());
            unsettled().forEach(this::excuseEarly);
            List<Track> open = unsettled();
            Optional<Track> due = open.stream()
                    .filter(track -> track.isAtTop()
                            && (track.trend().isGrowing() || open.stream().allMatch(Track::isAtTop)))
                    .findFirst();
            if (open.isEmpty()) {
                return conclusion();
            } else if (due.isEmpty()) {
                climber.advance(open.stream()
                        .filter(track -> !track.isAtTop())
                        .limit(ABREAST)
                        .toList());
            } else if (rule(due.get()).isGrowing()) {
                return new Finding(due.get().trend(), tracks, due.get());
            }
        }
    }

    /** Returns the paths that may still matter: those toward 0, which cost least, and then from the highest down. */
    private List<Track> unsettled() {
        return tracks.stream()
                .filter(track -> !track.isRuled()
                        && (isTowardZero(track) || !track.trend().isBounded()))
                .sorted(Comparator.comparing((Track track) -> !isTowardZero(track))
                        .thenComparingDouble(Inquiry::rank))
                .toList();
    }

    /** Of two paths that are level with each other, the one at a fixed eps is the plainer witness. */
    private static double rank(Track track) {
        return -track.height() * (track.route.kind() == Route.Kind.FIXED ? Cautions.SLACK : 1);
    }

    private static boolean isTowardZero(Track track) {
        return track.route.kind() == Route.Kind.TOWARD_ZERO;
    }

    /** Returns the level that other paths have settled at, or with {@code lenient}, have not been seen to leave. */
    private double level(Track track, boolean lenient) {
        double others = Track.level(
                tracks,
                other -> other != track
                        && (other.trend().isBounded()
                                || (lenient && !other.trend().isGrowing())));
        return Math.max(others, inherited);
    }

    private void excuseEarly(Track track) {
        if (track.isEmpty() || isTowardZero(track)) {
            return;
        }
        Trend trend = track.trend();
        if (isExplained(track) && (!trend.isGrowing() || (track.isAtTop() && Cautions.isConverging(track)))) {
            track.excuse("the errors in space and in time account for it");
        } else if (track.route.kind() == Route.Kind.RAY && cautions.staysUnder(track, level(track, false))) {
            track.excuse("it stays under the level of other paths");
        } else if (track.isAtTop() && cautions.leavesTheClaim(track)) {
            track.excuse("it leaves the claim's range as it is climbed");
        } else if (!track.axis.inSteps()
                && track.axis.equals(brief.main)
                && track.slope(0) >= Cautions.STEEP
                && checked.add(track)) {
            // A steep rise that only few steps cause is not worth climbing.
            deferral.defers(track);
        }
    }

    private boolean isExplained(Track track) {
        return brief.explained != null
                && track.last().ratio()
                        <= brief.explained.applyAsDouble(track.last().point());
    }

    /** Rules on a path that cannot be climbed further, in the light of the others. */
    private Trend rule(Track track) {
        Trend trend = track.trend();
        if (!trend.isBounded() && track.dropSuspects()) {
            return track.isEmpty() || track.trend().isBounded() ? setAside(track) : rule(track);
        }
        if (track.isCutShort()
                && !trend.isBounded()
                && !trend.isGrowing()
                && (track.marks().size() < Growth.LEAST_STEPS
                        || track.route.kind() == Route.Kind.RAY
                        || wider(track).isPresent())) {
            return setAside(track);
        }
        if (isTowardZero(track)) {
            ruleTowardZero(track, trend);
        } else if (track.isEmpty() || Double.isInfinite(track.last().error())) {
            track.rule(trend);
        } else if (cautions.isCovered(track, level(track, trend.isGrowing()))) {
            track.excuse("it stays under the level of other paths");
        } else if (!deferral.defers(track) && !isFootOfRidge(track)) {
            track.rule(
                    trend.isGrowing() && cautions.mayBeUnresolved(track, tracks)
                            ? Trend.open("the errors are still as large as the solution")
                            : trend);
        }
        return track.trend();
    }

    /** A wider layer leaves a longer ladder, so a path in one takes its place. */
    private Trend setAside(Track track) {
        track.excuse("it ends where the solver's rounding takes over");
        wider(track)
                .filter(route ->
                        tracks.stream().noneMatch(other -> other.route.name().equals(route.name())))
                .ifPresent(route -> tracks.add(climber.started(route, track.axis)));
        return track.trend();
    }

    private Optional<Route> wider(Track track) {
        return track.route.kind() == Route.Kind.FIXED
                ? climber.scope.wider(track.route.pair().apply(0)).map(Route::fixed)
                : Optional.empty();
    }

    private void ruleTowardZero(Track track, Trend trend) {
        boolean level = !trend.isGrowing()
                && !track.isEmpty()
                && (Cautions.nearsLimit(track) || track.height() <= level(track, false) || isExplained(track));
        track.rule(level ? Trend.bounded("error / bound has reached its limit") : trend);
        if (track.trend().isBounded() && !track.isCutShort() && track.slope(0) + track.slope(1) > Growth.SMALL) {
            // The limit lies beyond the grid, so its ladder is climbed there.
            tracks.add(climber.started(Route.fixed(track.last().point().pair()), brief.main));
        }
    }

    /** At a fixed small eps, the ratio may be climbing toward the size at which the layer is as wide as a cell. */
    private boolean isFootOfRidge(Track track) {
        List<Pair.Name> sensitive = track.route.kind() == Route.Kind.FIXED ? cautions.sensitivities(track) : List.of();
        if (sensitive.isEmpty()) {
            return false;
        }
        Finding ridge = lookBeyond(track.last().point().pair(), sensitive, false);
        if (ridge.trend().isGrowing()) {
            return false;
        }
        if (ridge.trend().isBounded() && track.height() <= Math.max(ridge.level(), level(track, false))) {
            track.excuse("it climbs toward a ridge that is level");
        } else {
            track.rule(Trend.open("error / bound is still climbing toward the size at which the layer is resolved"));
        }
        return true;
    }

    private Finding lookBeyond(Pair pair, List<Pair.Name> moving, boolean towardZero) {
        Inquiry beyond = new Inquiry(
                climber, brief, Track.level(tracks, track -> track.trend().isBounded()));
        beyond.addRays(pair, moving, firstOfRays());
        if (towardZero) {
            beyond.addTowardZero(pair, moving);
        }
        return beyond.settle();
    }

    private Finding conclusion() {
        Optional<Track> open =
                tracks.stream().filter(track -> !track.trend().isBounded()).findFirst();
        if (open.isPresent()) {
            String cause = open.get().cause();
            return new Finding(
                    Trend.open(open.get().trend().reason() + (cause.isEmpty() ? "" : "; " + cause)),
                    tracks,
                    open.get());
        }
        if (inherited == 0
                && !tracks.isEmpty()
                && tracks.stream().allMatch(track -> track.isCutShort() && track.isExcused())) {
            return new Finding(
                    Trend.open(
                            "the solver's rounding takes over before the errors show an order; larger values of eps would decide"),
                    tracks,
                    null);
        }
        if (inherited == 0 && tracks.stream().allMatch(Track::isSilent)) {
            return new Finding(
                    Trend.open(
                            tracks.isEmpty()
                                    ? "no sample counts: each is outside the assumption, or in a layer too thin for the solver's doubles"
                                    : "the errors reach rounding level, where they show no order; a problem that the method does not solve exactly would decide"),
                    tracks,
                    null);
        }
        return new Finding(Trend.bounded("error / bound is bounded along every path"), tracks, null);
    }
}
