package dev.layerbench.verification.internal.decide;

import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.internal.sample.Point;
import dev.layerbench.verification.internal.sample.Sample;
import dev.layerbench.verification.internal.sample.Site;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The samples along one route and one refinement, as far as they have been taken. */
public final class Path {
    /** Every path gets the samples that cost up to this share of the most that one may. */
    public static final double USUAL_COST = 1.0 / 20;

    private final Ratios ratios;
    private final Route route;
    private final Refinement refinement;
    private final @Nullable Site site;
    private final List<Double> sizes;
    private final double surveyed;
    private final Deque<Double> ahead;
    private final List<Observation> observations = new ArrayList<>();
    private @Nullable Sample latest;
    private int misses;

    /** The most that the ratio can be at the first size after the last observation. */
    private double ceiling = Double.NaN;

    private boolean tooCostly;
    private @Nullable Trend trend;

    Path(Ratios ratios, Route route, Refinement refinement, @Nullable Site site, List<Double> sizes, double surveyed) {
        this.ratios = ratios;
        this.route = route;
        this.refinement = refinement;
        this.site = site;
        this.sizes = sizes;
        this.surveyed = surveyed;
        ahead = new ArrayDeque<>(sizes);
    }

    /** Returns the path of a ray, from some size on. It is taken at least as far as the grid was {@code surveyed}. */
    static Path along(
            Ratios ratios, Route.Ray ray, Refinement refinement, @Nullable Site site, int from, int surveyed) {
        List<Double> sizes = refinement.sizes().stream()
                .filter(size -> size >= from)
                .map(Integer::doubleValue)
                .toList();
        return new Path(ratios, ray, refinement, site, sizes, surveyed);
    }

    /** Returns a new path on the same points, for one site. */
    Path at(Site other) {
        return new Path(ratios, route, refinement, other, sizes, surveyed);
    }

    public Route route() {
        return route;
    }

    public Refinement refinement() {
        return refinement;
    }

    /** Returns the node whose error it follows; null for the whole norm. */
    public @Nullable Site site() {
        return site;
    }

    /** Returns the observations whose errors can be told, infinite ones too. */
    public List<Observation> observations() {
        return Collections.unmodifiableList(observations);
    }

    /** Returns the sample that ended the path, or the last so far. */
    public Optional<Sample> latest() {
        return Optional.ofNullable(latest);
    }

    /** Returns true if it ends because its next sample would cost too much. */
    public boolean isTooCostly() {
        return tooCostly;
    }

    /** Drops the sizes at which the claim says nothing, and returns the next point. */
    Optional<Point> next() {
        while (!ahead.isEmpty()) {
            double size = ahead.element();
            Optional<Point> point = ratios.locate(
                    refinement, route.at(size), route instanceof Route.Descent descent ? descent.held() : (int) size);
            if (point.isEmpty()) {
                ahead.remove();
            } else if (ratios.source.cost(point.get(), refinement.part()) > refinement.reach()) {
                tooCostly = true;
                ahead.clear();
            } else {
                return point;
            }
        }
        return Optional.empty();
    }

    boolean isAtTop() {
        return next().isEmpty();
    }

    boolean isLow() {
        return next().filter(point -> ahead.element() <= surveyed
                        || ahead.element() < 2 * refinement.least()
                        || (ahead.element() <= refinement.usual()
                                && (observations.size() < Growth.LEAST_SIZES
                                        || ratios.source.cost(point, refinement.part())
                                                <= refinement.extent().usualCost)))
                .isPresent();
    }

    /**
     * Takes the sample at its {@link #next} point, whose price may have changed since. Two errors in a row that cannot be told end the path; a mesh
     * may be invalid for more of its first sizes.
     */
    void add(Point point, Sample sample) {
        Observation found = new Observation(
                        point,
                        ahead.remove(),
                        sample,
                        ratios.bound.at(point.with(route.inBound(point.parameters())), refinement.part()))
                .at(site);
        latest = found.sample();
        trend = null;
        misses = latest.isSharp() ? 0 : misses + 1;
        ceiling = misses == 0
                ? Double.NaN
                : misses == 1 ? (found.error() + latest.uncertainty()) / found.bound() : ceiling;
        if (latest.isSharp()) {
            observations.add(found);
        } else if (misses >= (observations.isEmpty() ? 6 : 2) || latest.limit() == Sample.Limit.TIME) {
            ahead.clear();
        }
    }

    public Observation last() {
        return observations.get(observations.size() - 1);
    }

    /** Returns the largest of the last ratios, or 0 if there are none. */
    public double height() {
        return observations.stream()
                .skip(Math.max(0, observations.size() - Growth.LEAST_SIZES))
                .mapToDouble(Observation::ratio)
                .max()
                .orElse(0);
    }

    /** Returns the largest factor by which the ratio rises, from some size on. */
    double riseFrom(int size) {
        double lowest = Double.POSITIVE_INFINITY;
        double rise = 1;
        for (Observation each : observations) {
            if (each.size() >= size) {
                lowest = Math.min(lowest, each.ratio());
                rise = Math.max(rise, each.ratio() / lowest);
            }
        }
        return rise;
    }

    /** Returns true if the error falls by a fifth or more on the last rung. */
    boolean isConverging() {
        return observations.size() > 1
                && last().error()
                        < 0.8 * observations.get(observations.size() - 2).error();
    }

    /** Returns the power of the size with which a parameter falls between the last two of some observations. */
    public static double power(List<Observation> along, Parameters.Name name) {
        double power = along.size() < 2
                ? 0
                : Observation.order(along, each -> each.point().parameters().get(name));
        return power > 0 ? Math.rint(600 * power) / 600 : 0;
    }

    /** Replaces the path's own trend with what more than its samples show. */
    void rule(Trend ruling) {
        ahead.clear();
        trend = ruling;
    }

    public Trend trend() {
        if (trend == null) {
            trend = judge();
        }
        return trend;
    }

    private Trend judge() {
        boolean rounded = latest != null && latest.isRounding();
        if (observations.isEmpty()) {
            return rounded ? Trend.ROUNDING : Trend.UNMEASURED;
        }
        if (Double.isInfinite(last().error())) {
            return Trend.BLOWS_UP;
        }
        List<Observation> finite = observations.stream()
                .filter(each -> Double.isFinite(each.error()))
                .toList();
        if (rounded && finite.size() < Growth.LEAST_SIZES) {
            return last().ratio() > finite.get(0).ratio() && !Growth.endsLevel(finite)
                    ? Trend.ROUNDING_TOO_SOON
                    : Trend.ROUNDING;
        }
        if (route instanceof Route.Descent) {
            // The first values may lie on a hump, where a layer is as wide as a cell.
            return Growth.judge(
                    finite.subList(Math.max(0, finite.size() - Growth.LEAST_SIZES), finite.size()), Law.CONSTANT, true);
        }
        if (!rounded && last().size() < refinement.least()) {
            return Trend.TOO_SHORT;
        }
        Law law = lawOfBound().orElse(Law.CONSTANT);
        Trend own = Growth.judge(heldToSlowestTerm(finite, law), law, isAtTop());
        // On the coarse meshes of two dimensions, a law cannot foretell growth that the ratio does not show.
        if (own.isGrowing() && refinement.extent().isCoarse(last().point().cells()) && !Growth.rises(finite)) {
            own = Trend.MAY_OUTGROW;
        }
        // An error that drops into rounding has stopped growing, however it stalled before.
        if (own.isGrowing() && ceiling < last().ratio() / 2) {
            return Trend.IRREGULAR;
        }
        // A high order leaves too few sizes for a kink or a wobble to pass, and no more can be had.
        if (rounded
                && (own == Trend.UNSETTLED || own == Trend.IRREGULAR)
                && Growth.endsLevel(heldToSlowestTerm(finite, law))) {
            own = Trend.LEVELS_OFF;
        }
        return site == null || own.isGrowing()
                ? own
                : Tail.judge(finite, site, law).orElse(own);
    }

    /** The slowest part of the bound's term may have yet to take over, as in {@code (ln N/N)^2 + N^-1.8}. It then stands for that term. */
    private List<Observation> heldToSlowestTerm(List<Observation> all, Law law) {
        double constant = onward(far()) / law.of(far());
        if (!(law.power() > 0 && onward(last().size()) > 1.1 * constant * law.of(last().size()))) {
            return all;
        }
        return all.stream()
                .map(each -> {
                    double term = ratios.bound.term(
                            route.inBound(each.point().parameters()), refinement.inSteps(), each.size());
                    double bound = Math.max(0, each.bound() - term) + constant * law.of(each.size());
                    return new Observation(each.point(), each.size(), each.sample(), bound);
                })
                .toList();
    }

    /** Returns the bound's term in the path's size, as the path would go on. */
    private double onward(double size) {
        Parameters powers =
                new Parameters(power(observations, Parameters.Name.EPS), power(observations, Parameters.Name.MU));
        Parameters at = new Route.Ray(last().point().parameters(), last().size(), powers, List.of()).at(size);
        return ratios.bound.term(route.inBound(at), refinement.inSteps(), size);
    }

    /** Returns as large a size as leaves the other size's term far smaller, and a steep ray's parameters numbers. */
    private double far() {
        double steepest = Math.max(power(observations, Parameters.Name.EPS), power(observations, Parameters.Name.MU));
        return DoubleStream.iterate(Math.pow(2, 400 / Math.max(2, steepest)), size -> Math.pow(size, 0.8))
                .filter(size -> onward(size) > 1e-130 || size < 1e6)
                .findFirst()
                .orElseThrow();
    }

    /** Returns the bound's law far out along the path, where its slowest term has taken over. */
    public Optional<Law> lawOfBound() {
        return Law.at(far(), this::onward);
    }
}
