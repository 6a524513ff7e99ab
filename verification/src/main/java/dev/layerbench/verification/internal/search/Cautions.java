package dev.layerbench.verification.internal.search;

import dev.layerbench.verification.internal.rule.Growth;
import dev.layerbench.verification.internal.rule.Step;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The reasons for which a ratio may grow along a path although the claim is true. */
final class Cautions {
    /** A ratio this little above a level is at that level: paths sample a hump at different places. */
    static final double SLACK = 1.05;

    /** An error above this share of the solution leaves hardly a digit, and cannot yet show an order. */
    private static final double SATURATED = 0.05;

    /** An error that grows by this factor on one rung is instability; data that a mesh misses change it far less. */
    private static final double EXPLOSIVE = 1000;

    /** The other size is multiplied by this to see if it matters; a term in its root then changes fourfold. */
    private static final int FINER = 16;

    /** Within this factor two errors are the same, apart from terms of higher order. */
    private static final double SAME = 1.25;

    /** A parameter times the size above this leaves every layer resolved. */
    private static final double RESOLVED = 1000;

    /** Below this, a given parameter may make a layer that a ladder does not reach. */
    private static final double SMALL = 1e-3;

    /** The foot of a ridge rises at least like {@code sqrt(eps N)}, less a margin. */
    static final double STEEP = 0.4;

    /** A term in 1 / ln(1/eps) halves its slope with each rung; one in ln(1/eps) doubles it. */
    private static final double HALVING = 0.6;

    /** A rough solution costs a power of M, and the least of note, 1/6, makes each increment this much larger. */
    private static final double POWER_LIKE = 1.1;

    private final Climber climber;

    Cautions(Climber climber) {
        this.climber = climber;
    }

    static List<Pair.Name> small(Pair pair) {
        return pair.names().stream().filter(name -> pair.get(name) <= SMALL).toList();
    }

    /** Returns true if the error itself falls, by at least a quarter on the last rung. */
    static boolean isConverging(Track track) {
        List<Track.Mark> marks = track.marks();
        return marks.size() > 1
                && SAME * track.last().error() < marks.get(marks.size() - 2).error();
    }

    static boolean isSaturated(Track track) {
        return track.last().error() >= SATURATED * track.last().reading().scale();
    }

    /** Returns true if a path toward 0 has all but stopped rising, or halves its rise with each rung. */
    static boolean nearsLimit(Track track) {
        return track.slope(0) <= Growth.SMALL || (track.slope(0) <= HALVING * track.slope(1) && track.slope(0) < STEEP);
    }

    /** On ever finer meshes the time error nears its limit very slowly, and for a while like a logarithm. */
    static boolean mayBeLosingSmoothing(Track track, Optional<Track> onOneMesh) {
        List<Step> steps = track.steps();
        int last = steps.size() - 1;
        return track.axis.inSteps()
                && onOneMesh.filter(twin -> twin.trend().isGrowing()).isEmpty()
                && steps.get(last).ratio() - steps.get(last - 1).ratio()
                        < POWER_LIKE
                                * (steps.get(last - 1).ratio()
                                        - steps.get(last - 2).ratio());
    }

    /** Along a ray the ratio tends to that of the limit, often from below. It need not be followed unless it could pass it. */
    boolean staysUnder(Track track, double level) {
        if (track.height() > SLACK * level) {
            return false;
        }
        double room =
                track.axis.heights().reach() / climber.probe.cost(track.last().point(), track.part());
        boolean slowing = track.slope(0) <= 0
                || (track.slope(0) < track.slope(1) && !track.trend().isGrowing());
        return slowing
                || (track.slope(0) <= track.slope(1) && track.height() * Math.pow(room, track.slope(0)) <= level);
    }

    /** Returns true if a path at its top says nothing that the paths which settled at {@code level} do not. */
    boolean isCovered(Track track, double level) {
        boolean under = track.height() <= SLACK * level;
        boolean falling = !track.trend().isGrowing() && track.slope(0) < 0 && track.slope(1) < 0;
        return track.route.kind() == Route.Kind.RAY ? under || falling : under && falling;
    }

    /** Returns true if a path's later points are outside the assumption or the case, where other paths follow the edge. */
    boolean leavesTheClaim(Track track) {
        int last = track.axis.sizes().get(track.axis.sizes().size() - 1);
        boolean isRay = track.route.kind() == Route.Kind.RAY;
        return (isRay || !climber.scope.endless().isEmpty())
                && track.cause().isEmpty()
                && track.last().isClear()
                && track.last().size() < last
                && climber.point(track.axis, track.route.pair().apply(last), last, isRay)
                        .isEmpty();
    }

    /** Returns true if a late sample is the same with the other size much larger. */
    boolean ignoresOtherSize(Track track) {
        List<Track.Mark> marks = track.clear();
        for (int index = marks.size() - 1; index >= 0; index--) {
            if (climber.probe.cost(finer(track, marks.get(index), FINER), track.part()) <= 1) {
                // A growth that began after that sample may still be the mesh's, which a coarser one shows.
                return isSame(track, marks.get(index), FINER, SAME)
                        && (index >= marks.size() - 2
                                || !track.axis.inSteps()
                                || isSameOnCoarserMesh(track, marks.get(marks.size() - 1)));
            }
        }
        return false;
    }

    private boolean isSameOnCoarserMesh(Track track, Track.Mark mark) {
        Point point = mark.point();
        double error = climber.probe
                .measure(
                        new Point(point.pair(), climber.probe.fitCells(point.cells() / 2.0), point.steps()),
                        track.part())
                .error();
        return error <= SAME * mark.error();
    }

    /** Returns true if a path on one mesh has levelled off above another path, at a level that a finer mesh shares. */
    boolean speaksFor(Track onOneMesh, Track other) {
        if (onOneMesh.isExcused()
                || !onOneMesh.trend().isBounded()
                || onOneMesh.clear().isEmpty()) {
            return false;
        }
        List<Track.Mark> marks = onOneMesh.clear();
        Track.Mark last = marks.get(marks.size() - 1);
        return other.height()
                        <= SAME
                                * marks.stream()
                                        .mapToDouble(Track.Mark::ratio)
                                        .max()
                                        .orElse(0)
                && IntStream.of(FINER, FINER / 4)
                        .filter(factor -> climber.probe.cost(finer(onOneMesh, last, factor), other.part())
                                <= other.axis.heights().reach())
                        .limit(1)
                        .anyMatch(factor -> isSame(onOneMesh, last, factor, Math.sqrt(SAME)));
    }

    /** Returns the same path on a much finer mesh. */
    static Track onFinerMesh(Track onOneMesh) {
        Axis axis = onOneMesh.axis;
        int cells = FINER * onOneMesh.last().point().cells();
        return Climber.track(
                onOneMesh.route,
                new Axis(axis.part(), true, axis.sizes(), size -> cells, axis.heights(), ", N = " + cells));
    }

    private static Point finer(Track track, Track.Mark mark, int factor) {
        Point point = mark.point();
        return track.axis.point(point.pair(), track.axis.size(point), factor * track.axis.otherSize(point));
    }

    private boolean isSame(Track track, Track.Mark mark, int factor, double tolerance) {
        double error =
                climber.probe.measure(finer(track, mark, factor), track.part()).error();
        return Math.abs(Math.log(error / mark.error())) <= Math.log(tolerance);
    }

    /** Far off the balance, one part of the error may outgrow its own term for long, while the other term covers it. */
    boolean isAtFaceValue(Track track) {
        return climber.bound.at(track.last().point()) <= FINER * track.last().bound();
    }

    /** Returns the small parameters on which a path's last errors still depend, as shares of the solution. */
    List<Pair.Name> sensitivities(Track track) {
        List<Track.Mark> marks = track.clear();
        if (marks.size() < 2 || (track.trend().isGrowing() && !(track.slope(0) >= STEEP))) {
            return List.of();
        }
        Track.Mark mark = marks.get(marks.size() - 2);
        Pair pair = mark.point().pair();
        return small(pair).stream()
                .filter(name -> pair.get(name) * track.last().size() <= RESOLVED)
                .filter(name -> {
                    Probe.Reading other = climber.probe.measure(
                            mark.point().with(pair.with(name, pair.get(name) / 10)), track.part());
                    double change = other.error()
                            / other.scale()
                            / (mark.error() / mark.reading().scale());
                    return Math.abs(Math.log(change)) > Math.log(SAME);
                })
                .toList();
    }

    /** Errors as large as the solution may only mean that smooth data need more nodes, unless a larger eps does without. */
    boolean mayBeUnresolved(Track track, List<Track> others) {
        Track.Mark last = track.last();

        Pair pair = last.point().pair();
        boolean tendsToZero =
                track.route.kind() == Route.Kind.RAY || !climber.scope.endless().isEmpty();
        return isSaturated(track)
                && !(track.slope(0) > Math.log(EXPLOSIVE) / Math.log(2))
                && !(tendsToZero
                        && others.stream()
                                .anyMatch(other -> !other.isEmpty()
                                        && !isSaturated(other)
                                        && other.last().point().pair().exceeds(pair)))
                && climber.probe.isUnresolvedEverywhere(last.point());
    }
}
