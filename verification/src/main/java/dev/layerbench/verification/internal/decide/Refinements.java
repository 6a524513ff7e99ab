package dev.layerbench.verification.internal.decide;

import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.internal.sample.Point;
import dev.layerbench.verification.internal.sample.SampleSource;
import dev.layerbench.verification.study.ErrorPart;
import dev.layerbench.verification.study.Rung;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleToIntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The ladders of a search: how N and M move, for one problem and one bound. */
public final class Refinements {
    /**
     * What the problem, the candidate and the user fix.
     *
     * @param base the first N of a table
     * @param leastSteps the fewest steps that the problem allows, or 0 if it is steady
     * @param cells the values of N that were given, if any
     * @param steps the same for M
     * @param hasParts whether the error can be taken apart
     * @param slowness ladders start, and may end, at values of N this many times smaller
     */
    public record Limits(
            int base,
            int leastSteps,
            List<Integer> cells,
            List<Integer> steps,
            boolean hasParts,
            int slowness,
            Extent extent) {}

    /** A bound is read at this size, to find where it asks most. */
    private static final int READ_AT = 1024;

    /** Below this M, orders are seldom near their limits. */
    private static final int LEAST_STEPS = 64;

    /** Where a ladder starts whose errors soon reach rounding. */
    private static final int FEWEST_CELLS = 2;

    /** The joint table has five rungs, of at most this many node-steps: that of N = 16384 with M = 128, twice. */
    private static final int JOINT_RUNGS = 5;

    private static final double JOINT_WORK = 0x1p22;

    /** However much it costs, a table has this many rungs. */
    private static final int FEWEST_RUNGS = 3;

    /** A term is left behind when the other size is that for this many times the path's own. */
    private static final int AHEAD = 4;

    /** Twice the largest size that a march takes. */
    private static final int BEYOND = 1 << 25;

    private final SampleSource source;
    private final Balance balance;
    private final Parameters strictest;
    private final Limits limits;
    private final boolean split;
    private final int rows;

    public Refinements(SampleSource source, Bound bound, List<Parameters> grid, Limits limits) {
        this.source = source;
        this.limits = limits;
        rows = grid.size();
        balance = new Balance(bound);
        // If the bound depends on the parameters, the sizes are balanced where it asks most.
        strictest = Parameters.corners(grid).stream()
                .min(Comparator.comparingDouble(corner -> {
                    double value = bound.at(corner, READ_AT, READ_AT);
                    return value > 0 ? value : Double.POSITIVE_INFINITY;
                }))
                .orElseThrow();
        split = !isSteady() && limits.hasParts && balance.isSeparable(strictest);
    }

    public boolean isSteady() {
        return limits.leastSteps == 0;
    }

    /** Returns true if space and time are searched apart, each with its own part of the error. */
    public boolean isSplit() {
        return split;
    }

    /** Returns the rungs of a direction's table: to N = 8192 in space, and to M = 256 in time. */
    public List<Rung> survey(ErrorPart direction) {
        Refinement along = direction == ErrorPart.WHOLE ? joint(1) : direction == ErrorPart.SPACE ? space() : time();
        List<Integer> given = direction == ErrorPart.TIME ? limits.steps : limits.cells;
        List<Integer> sizes = !given.isEmpty() && (direction != ErrorPart.WHOLE || !split)
                ? given
                : along.sizes().stream()
                        .filter(size -> along.inSteps() || size >= firstCells())
                        .limit(direction == ErrorPart.WHOLE ? JOINT_RUNGS : direction == ErrorPart.SPACE ? 8 : 6)
                        .toList();
        List<Point> points = sizes.stream()
                .map(size -> along.point(strictest, size))
                .map(point -> balance.bound().restrictsSteps() && !isSteady() ? balance.fitSteps(point) : point)
                .toList();
        return points.stream()
                .limit(sizes.equals(given) ? points.size() : affordableRungs(points, along.part()))
                .map(Point::rung)
                .toList();
    }

    private int affordableRungs(List<Point> points, ErrorPart part) {
        double cost = 0;
        for (int count = 0; count < points.size(); count++) {
            cost += rows * source.cost(points.get(count), part);
            if (count >= FEWEST_RUNGS
                    && (cost > limits.extent.tableCost
                            || (isPlane() && points.get(count).cells() > 1.5 * limits.extent.leastCells))) {
                return count;
            }
        }
        return points.size();
    }

    private boolean isPlane() {
        return limits.extent != Extent.LINE;
    }

    /** Returns the bound's leading law in M or in N, if it has the usual form. */
    public Optional<Law> claimed(boolean inSteps) {
        return Law.at(
                0x1p24,
                size -> inSteps || split || isSteady()
                        ? balance.bound().term(strictest, inSteps, size)
                        : balance.bound().at(strictest, size, balanced(false, size)));
    }

    private double balanced(boolean inSteps, double size) {
        return balance.other(strictest, inSteps, size);
    }

    private int firstCells() {
        return source.fitCells((double) limits.base / limits.slowness);
    }

    private int least(boolean inSteps) {
        return inSteps ? (int) (LEAST_STEPS / Math.sqrt(limits.slowness)) : Extent.LINE.leastCells / limits.slowness;
    }

    /** A steady solve costs so little that every path can go to where a term in N^-1/2 is under 1%. */
    Refinement space() {
        return split || isSteady()
                ? new Refinement(
                        split ? ErrorPart.SPACE : ErrorPart.WHOLE,
                        false,
                        cells(),
                        size -> limits.leastSteps,
                        Refinement.Pace.HELD,
                        least(false),
                        isPlane()
                                ? limits.extent.usualCells
                                : split ? 1 << 14 : limits.extent.usualCells / limits.slowness,
                        limits.extent)
                : ahead(false);
    }

    /** Returns a ladder in N with the smaller sizes that the mesh allows, unless it was given. */
    Refinement fromLeast(Refinement usual) {
        List<Integer> sizes = limits.cells.isEmpty() && limits.hasParts
                ? Stream.concat(
                                multiples(FEWEST_CELLS, 2, source::fitCells).stream()
                                        .filter(size -> size < usual.sizes().get(0)),
                                usual.sizes().stream())
                        .toList()
                : usual.sizes();
        return new Refinement(
                usual.part(), false, sizes, usual.other(), usual.pace(), usual.least(), usual.usual(), usual.extent());
    }

    /** The time error hardly depends on the mesh, so it is measured on four times the first N; in two dimensions, on twice that. */
    Refinement time() {
        return split
                ? onMesh(source.fitCells((isPlane() ? 2.0 * firstCells() : 4.0 * limits.base)), BEYOND)
                : ahead(true);
    }

    Refinement onMesh(int cells, int mostSteps) {
        List<Integer> sizes = steps().stream().filter(size -> size <= mostSteps).toList();
        return new Refinement(
                ErrorPart.TIME, true, sizes, size -> cells, Refinement.Pace.HELD, LEAST_STEPS, 1024, limits.extent);
    }

    private Refinement ahead(boolean inSteps) {
        int least = least(inSteps);
        IntUnaryOperator other = affordable(
                ErrorPart.WHOLE, inSteps, least, size -> balanced(inSteps, (double) AHEAD * size), 1.0 / AHEAD);
        return new Refinement(
                ErrorPart.WHOLE,
                inSteps,
                inSteps ? steps() : jointCells(),
                other,
                Refinement.Pace.AHEAD,
                least,
                AHEAD * least,
                limits.extent);
    }

    /** For a space error that depends on M: M grows from its least value, in step with the balance. */
    Refinement spaceWithSteps() {
        double first = limits.leastSteps / balanced(false, limits.base);
        int least = limits.extent.leastCells;
        IntUnaryOperator steps =
                affordable(ErrorPart.SPACE, false, least, size -> first * balanced(false, size), 1.0 / AHEAD);
        return new Refinement(
                ErrorPart.SPACE, false, cells(), steps, Refinement.Pace.BALANCED, least, AHEAD * least, limits.extent);
    }

    /** A coarse mesh smooths a rough solution, and so flatters its order in time. Here it is as fine as M = 256 allows. */
    Refinement timeWithCells() {
        if (isPlane()) {
            // Any affordable multiple of the balance would leave N behind M, where a step's error is that of the cells.
            return new Refinement(
                    ErrorPart.TIME,
                    true,
                    steps(),
                    fitted(true, size -> (double) AHEAD * size),
                    Refinement.Pace.AHEAD,
                    least(true),
                    2 * least(true),
                    limits.extent);
        }

        int reached = steps().stream()
                .filter(size -> size >= 4 * LEAST_STEPS)
                .findFirst()
                .orElse(steps().get(steps().size() - 1));
        IntUnaryOperator cells =
                affordable(ErrorPart.TIME, true, reached, size -> AHEAD * AHEAD * balanced(true, size), 1);
        return new Refinement(
                ErrorPart.TIME,
                true,
                steps(),
                cells,
                Refinement.Pace.AHEAD,
                LEAST_STEPS,
                2 * LEAST_STEPS,
                limits.extent);
    }

    /** Returns the curve on which the bound's terms balance, with M times {@code lead}. */
    Refinement joint(int lead) {
        List<Integer> sizes = jointCells();
        int top = sizes.get(Math.min(JOINT_RUNGS, sizes.size()) - 1);
        double share = Math.min(
                1, Math.scalb(1.0, Math.getExponent(JOINT_WORK / top / (isPlane() ? top : 1) / balanced(false, top))));
        IntUnaryOperator steps = fitted(false, size -> lead * share * balanced(false, size));
        return new Refinement(
                ErrorPart.WHOLE, false, sizes, steps, Refinement.Pace.BALANCED, least(false), top, limits.extent);
    }

    /** Returns the lead that M needs so that an error in time does not hide one in space, given their constants. */
    int lead(double inSpace, double inTime) {
        for (int lead = 1; ; lead *= 2) {
            Point point = joint(lead).point(strictest, source.fitCells(AHEAD * limits.extent.leastCells));
            if (inTime * balance.bound().at(point, ErrorPart.TIME)
                            <= AHEAD * inSpace * balance.bound().at(point, ErrorPart.SPACE)
                    || !(source.cost(point, ErrorPart.WHOLE) <= 1.0 / (AHEAD * AHEAD))) {
                return lead;
            }
        }
    }

    /** Any multiple of the balance is as sound a path, so the other size is halved until a size can be afforded. */
    private IntUnaryOperator affordable(
            ErrorPart part, boolean inSteps, int size, IntToDoubleFunction wanted, double cost) {
        int own = inSteps ? size : source.fitCells(size);
        int other = fitted(inSteps, wanted).applyAsInt(own);
        Point point = new Point(strictest, inSteps ? other : own, inSteps ? own : other);
        return other <= fitted(inSteps, any -> 0).applyAsInt(own) || source.cost(point, part) <= cost
                ? fitted(inSteps, wanted)
                : affordable(part, inSteps, size, each -> wanted.applyAsDouble(each) / 2, cost);
    }

    /** Each value takes some hundred evaluations of the bound, and is asked for at each point, so it is kept. */
    private IntUnaryOperator fitted(boolean isCells, IntToDoubleFunction wanted) {
        Map<Integer, Integer> known = new HashMap<>();
        return size -> known.computeIfAbsent(
                size,
                absent -> isCells
                        ? source.fitCells(Math.min(BEYOND, Math.max(firstCells(), wanted.applyAsDouble(size))))
                        : source.fitSteps(Math.min(BEYOND, Math.max(limits.leastSteps, wanted.applyAsDouble(size)))));
    }

    /** A method of high order reaches rounding so soon that it needs the rungs below the first of a table. */
    private List<Integer> cells() {
        return limits.cells.isEmpty() ? multiples(limits.base / 4.0, 2, source::fitCells) : limits.cells;
    }

    /** Where M grows like the root of N, only every other N gives a whole M, and the rungs are cheap enough to skip one. */
    private List<Integer> jointCells() {
        boolean wide = !isPlane()
                && !balance.bound().restrictsSteps()
                && balanced(false, 1 << 20) < 3 * balanced(false, 1 << 18);
        return !split && !limits.cells.isEmpty()
                ? limits.cells
                : multiples(firstCells(), wide ? 4 : 2, source::fitCells);
    }

    private List<Integer> steps() {
        int first = source.fitSteps(Math.max(8 / limits.slowness, limits.leastSteps));
        return limits.steps.isEmpty() ? multiples(first, 2, size -> (int) size) : limits.steps;
    }

    private static List<Integer> multiples(double first, int factor, DoubleToIntFunction fit) {
        return DoubleStream.iterate(first, size -> size <= BEYOND, size -> factor * size)
                .mapToInt(fit)
                .distinct()
                .boxed()
                .toList();
    }
}
