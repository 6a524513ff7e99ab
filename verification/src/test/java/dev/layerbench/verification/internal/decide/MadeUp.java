package dev.layerbench.verification.internal.decide;

import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.internal.sample.Point;
import dev.layerbench.verification.internal.sample.Sample;
import dev.layerbench.verification.internal.sample.SampleSource;
import dev.layerbench.verification.internal.sample.Site;
import dev.layerbench.verification.study.ErrorPart;
import dev.layerbench.verification.study.Rung;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A method that is only a formula for its error, with a solution of size 1.  */
final class MadeUp implements SampleSource {
    interface Formula {
        double at(double eps, double size);
    }

    interface Error {
        double at(Point point, ErrorPart part);
    }

    static final Site TRANSITION = new Site(0, Site.Kind.WIDENING);
    static final List<Parameters> DECADES = decades(0, 16);

    private final Error error;
    private final boolean steady;
    private final Map<List<Object>, Sample> taken = new HashMap<>();
    Formula atSite;
    Formula layer = (eps, n) -> 0;
    BiFunction<Point, Sample, Sample> limits = (point, sample) -> sample;
    boolean unresolvedEverywhere = true;
    boolean hasParts = true;
    double price = 1;
    double noise;
    long seed;
    List<Parameters> grid = DECADES;
    List<Integer> cells = List.of();
    Predicate<Parameters> exists = any -> true;
    Predicate<Parameters> inCase = any -> true;

    MadeUp(Error error, boolean steady) {
        this.error = error;
        this.steady = steady;
    }

    static MadeUp steady(Formula error) {
        return new MadeUp((point, part) -> error.at(point.parameters().eps(), point.cells()), true);
    }

    static MadeUp inParts(Error space, Error time) {
        return new MadeUp(
                (point, part) -> (part == ErrorPart.TIME ? 0 : space.at(point, part))
                        + (part == ErrorPart.SPACE ? 0 : time.at(point, part)),
                false);
    }

    static MadeUp timed(Formula space, Formula time) {
        return inParts(
                (point, part) -> space.at(point.parameters().eps(), point.cells()),
                (point, part) -> time.at(point.parameters().eps(), point.steps()));
    }

    static List<Parameters> decades(int from, int to) {
        return IntStream.rangeClosed(from, to)
                .mapToObj(k -> new Parameters(Double.parseDouble("1e-" + k), Double.NaN))
                .toList();
    }

    /** {@code ln(N)^logs N^-power + M^-2}. */
    static Bound bound(double power, double logs) {
        return (at, n, m) -> Math.pow(n, -power) * Math.pow(Math.log(n), logs) + 1 / (m * m);
    }

    /** Returns a bound that is assumed only where a margin is not negative. */
    static Bound assuming(Bound bound, Bound margin, boolean restrictsSteps) {
        return new Bound() {
            @Override
            public double at(Parameters at, double n, double m) {
                return bound.at(at, n, m);
            }

            @Override
            public List<Bound> margins() {
                return List.of(margin);
            }

            @Override
            public boolean assumes(Parameters at, double n, double m) {
                return margin.at(at, n, m) >= 0;
            }

            @Override
            public boolean restrictsSteps() {
                return restrictsSteps;
            }
        };
    }

    /** A layer that a mesh does not resolve: 1/2 where its width is a cell's, and less on both sides. */
    static double hump(double widthOverCell) {
        return 1 / (widthOverCell + 1 / widthOverCell);
    }

    MadeUp with(Consumer<MadeUp> change) {
        change.accept(this);
        return this;
    }

    @Override
    public List<Sample> measure(List<Point> points, ErrorPart part) {
        return points.stream()
                .map(point -> taken.computeIfAbsent(List.of(point, part), absent -> sample(point, part)))
                .toList();
    }

    private Sample sample(Point point, ErrorPart part) {
        SplittableRandom random = new SplittableRandom(31 * seed + point.hashCode());
        double rounding = Math.max(1e-13, 2e-17 * point.cells());
        DoubleUnaryOperator blurred = value ->
                Math.abs(value * (1 + noise * random.nextDouble(-1, 1)) + rounding / 2 * random.nextDouble(-1, 1));
        double eps = point.parameters().eps();
        Map<Site, Sample.InCell> sites = atSite == null || Double.isNaN(atSite.at(eps, point.cells()))
                ? Map.of()
                : Map.of(
                        TRANSITION,
                        new Sample.InCell(
                                point.cells() / 2,
                                blurred.applyAsDouble(atSite.at(eps, point.cells())),
                                layer.at(eps, point.cells())));
        return limits.apply(
                point,
                Sample.of(blurred.applyAsDouble(error.at(point, part)), sites).scaled(1, rounding));
    }

    @Override
    public double cost(Point point, ErrorPart part) {
        return price * 2 * point.cells() * (100 + point.steps()) / 3e8;
    }

    @Override
    public int fitCells(double wanted) {
        return 4 * (int) Math.max(1, Math.rint(wanted / 4));
    }

    @Override
    public int fitSteps(double wanted) {
        return (int) Math.rint(wanted);
    }

    @Override
    public boolean isUnresolvedEverywhere(Point point) {
        return unresolvedEverywhere;
    }

    int samples() {
        return taken.size();
    }

    Ratios ratios(Bound bound) {
        return new Ratios(this, bound, new Region(grid, 1e-100, exists, exists.and(inCase)));
    }

    Refinements refinements(Bound bound) {
        return new Refinements(
                this,
                bound,
                grid,
                new Refinements.Limits(64, steady ? 0 : 4, cells, List.of(), hasParts, 1, Extent.LINE));
    }

    /** Searches the grid in every direction, and returns the finding that says most against the bound. */
    Finding search(Bound bound) {
        Refinements refinements = refinements(bound);
        Rule rule = new Rule(this, bound, new Region(grid, 1e-100, exists, exists.and(inCase)), refinements);
        Function<ErrorPart, Rung> top = part -> {
            List<Rung> rungs = refinements.survey(part);
            return rungs.get(rungs.size() - 1);
        };
        if (!steady && !refinements.isSplit()) {
            return rule.inEveryDirection(top.apply(ErrorPart.WHOLE));
        }
        Finding inSpace = rule.inSpace(top.apply(ErrorPart.SPACE));
        if (steady) {
            return inSpace;
        }
        Finding inTime = rule.inTime(top.apply(ErrorPart.TIME), List.of(inSpace));
        Finding parts = inSpace.and(inTime);
        return parts.trend().isGrowing()
                ? parts
                : parts.and(rule.jointly(Lattice.ALL, top.apply(ErrorPart.WHOLE), inSpace, inTime));
    }
}
