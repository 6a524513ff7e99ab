package dev.layerbench.verification.internal.search;

import dev.layerbench.verification.internal.rule.Growth;
import dev.layerbench.verification.internal.rule.Law;
import dev.layerbench.verification.internal.rule.Step;
import dev.layerbench.verification.study.ErrorPart;
import dev.layerbench.verification.study.Rung;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleToIntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The ladders of a search: how N and M move, for one problem and one bound. */
public final class Axes {
    /**
     * What the problem and the user fix.
     *
     * @param base the first N of a table
     * @param leastSteps the fewest steps that the problem allows, or 0 if it is steady
     * @param cells the values of N that were given, if any
     * @param steps the same for M
     * @param outside whether the solver is another program: slower, and with an error that cannot be taken apart
     */
    public record Limits(int base, int leastSteps, List<Integer> cells, List<Integer> steps, boolean outside) {}

    /** Below these, orders are seldom near their limits. */
    static final int LEAST_CELLS = 1024;

    static final int LEAST_STEPS = 64;

    /** Every cell is measured on this many rungs in space, to N = 8192, and in time, to M = 256. */
    private static final int SPACE_RUNGS = 8;

    private static final int TIME_RUNGS = 6;

    /** The joint table has five rungs, of at most this many node-steps: that of N = 16384 with M = 128, twice. */
    private static final int JOINT_RUNGS = 5;

    private static final double JOINT_WORK = 0x1p22;

    /** The time error hardly depends on the mesh, so it is measured on this many times the first N. */
    private static final int TIME_BASES = 4;

    private static final int FIRST_STEPS = 8;

    /** A term is left behind when the other size is that for this many times the path's own. */
    private static final int AHEAD = 4;

    /** The paths on which both sizes grow gain half a rung for four times the work, so they may cost more. */
    private static final double FAR_REACH = 4;

    /** Twice the largest size that a march takes. */
    private static final int BEYOND = 1 << 25;

    private final Probe probe;
    private final Bound bound;
    private final Balance balance;
    private final Pair pair;
    private final Limits limits;
    private final boolean split;

    public Axes(Probe probe, Bound bound, List<Pair> pairs, Limits limits) {
        this.probe = probe;
        this.bound = bound;
        this.limits = limits;
        balance = new Balance(bound);
        // If the bound depends on the parameters, the sizes are balanced where it asks most.
        pair = Scope.corners(pairs).stream()
                .min(Comparator.comparingDouble(corner -> {
                    double value = bound.at(corner, LEAST_CELLS, LEAST_CELLS);
                    return value > 0 ? value : Double.POSITIVE_INFINITY;
                }))
                .orElseThrow();
        split = !isSteady() && !limits.outside && balance.isSeparable(pair);
    }

    public boolean isSteady() {
        return limits.leastSteps == 0;
    }

    /** Returns true if space and time are searched apart, each with its own part of the error. */
    public boolean isSplit() {
        return split;
    }

    /** Returns the rungs on which every cell is measured. */
    public List<Rung> survey(ErrorPart direction) {
        Axis axis = direction == ErrorPart.WHOLE ? joint(1) : direction == ErrorPart.SPACE ? space() : time();
        List<Integer> given = direction == ErrorPart.TIME ? limits.steps : limits.cells;
        int count =
                direction == ErrorPart.WHOLE ? JOINT_RUNGS : direction == ErrorPart.SPACE ? SPACE_RUNGS : TIME_RUNGS;
        List<Integer> sizes = !given.isEmpty() && (direction != ErrorPart.WHOLE || !split)
                ? given
                : axis.sizes().stream()
                        .filter(size -> axis.inSteps() || size >= first())
                        .limit(count)
                        .toList();
        return sizes.stream()
                .map(size -> axis.point(pair, size))
                .map(point -> (bound.restrictsSteps() && !isSteady() ? balance.fitSteps(point) : point).rung())
                .toList();
    }

    /** Returns the bound's leading law in N or in M, if it has the usual form. */
    public Optional<Law> claimed(boolean inSteps) {
        return Law.ofBounds(IntStream.range(0, Growth.LEAST_STEPS)
                .mapToDouble(rung -> Math.scalb(1.0, 24 + 2 * rung))
                .mapToObj(size -> new Step(
                        size,
                        1,
                        inSteps
                                ? bound.at(pair, Bound.ENDLESS, size)
                                : bound.at(
                                        pair, size, split || isSteady() ? Bound.ENDLESS : balance.steps(pair, size))))
                .toList());
    }

    /** An outside solver's tables start two rungs lower, and its paths may end two rungs sooner. */
    private int first() {
        return probe.fitCells(limits.outside ? limits.base / 4.0 : limits.base);
    }

    private int least(int usual) {
        return limits.outside ? usual / (usual == LEAST_STEPS ? 2 : 4) : usual;
    }

    /** Where M grows like the root of N, only every other N gives a whole M, and the rungs are cheap enough to skip one. */
    private List<Integer> jointCells() {
        boolean wide = !bound.restrictsSteps() && balance.steps(pair, 1 << 20) < 3 * balance.steps(pair, 1 << 18);
        return !split && !limits.cells.isEmpty() ? limits.cells : doubling(first(), wide ? 4 : 2, probe::fitCells);
    }

    Axis space() {
        if (!split && !isSteady()) {
            return along(
                    ErrorPart.WHOLE,
                    false,
                    jointCells(),
                    size -> balance.steps(pair, (double) AHEAD * size),
                    least(LEAST_CELLS),
                    ", with M ahead");
        }
        // A steady solve costs so little that every path can go to where a term in N^-1/2 is under 1%.
        return new Axis(
                split ? ErrorPart.SPACE : ErrorPart.WHOLE,
                false,
                cells(),
                size -> limits.leastSteps,
                new Axis.Heights(least(LEAST_CELLS), split || limits.outside ? 1 << 14 : 1 << 16, 1),
                split ? ", M = " + limits.leastSteps : "");
    }

    Axis time() {
        if (!split) {
            return along(
                    ErrorPart.WHOLE,
                    true,
                    steps(),
                    size -> balance.cells(pair, (double) AHEAD * size),
                    least(LEAST_STEPS),
                    ", with N ahead");
        }
        return onMesh(probe.fitCells(TIME_BASES * limits.base), Integer.MAX_VALUE);
    }

    Axis onMesh(int cells, int mostSteps) {
        return new Axis(
                ErrorPart.TIME,
                true,
                steps().stream().filter(size -> size <= mostSteps).toList(),
                size -> cells,
                new Axis.Heights(LEAST_STEPS, 1024, 1),
                ", N = " + cells);
    }

    /** For a space error that depends on M: M grows from its least value, in step with the balance. */
    Axis balancedSpace() {
        double first = limits.leastSteps / balance.steps(pair, limits.base);
        return along(
                ErrorPart.SPACE,
                false,
                cells(),
                size -> first * balance.steps(pair, size),
                LEAST_CELLS,
                ", with M in step");
    }

    /** A coarse mesh smooths a rough solution, and so flatters its order in time. Here it is as fine as M = 256 allows. */
    Axis farAhead() {
        int reached = steps().stream()
                .filter(size -> size >= 4 * LEAST_STEPS)
                .findFirst()
                .orElse(steps().get(steps().size() - 1));
        IntToDoubleFunction wanted = size -> AHEAD * AHEAD * balance.cells(pair, size);
        double share = affordable(ErrorPart.TIME, true, reached, wanted, 1);
        return new Axis(
                ErrorPart.TIME,
                true,
                steps(),
                size -> other(true, share * wanted.applyAsDouble(size)),
                new Axis.Heights(LEAST_STEPS, 2 * LEAST_STEPS, FAR_REACH),
                ", with N far ahead");
    }

    /** Returns the curve on which the bound's terms balance, with M times {@code lead}. */
    Axis joint(int lead) {
        List<Integer> sizes = jointCells();
        int top = sizes.get(Math.min(JOINT_RUNGS, sizes.size()) - 1);
        double share = Math.min(1, Math.scalb(1.0, Math.getExponent(JOINT_WORK / top / balance.steps(pair, top))));
        return new Axis(
                ErrorPart.WHOLE,
                false,
                sizes,
                size -> other(false, lead * share * balance.steps(pair, size)),
                new Axis.Heights(least(LEAST_CELLS), top, FAR_REACH),
                ", with M in balance");
    }

    /** Returns the lead that M needs so that an error in time does not hide one in space, given their constants. */
    int lead(double inSpace, double inTime) {
        int lead = 1;
        while (true) {
            Point point = joint(lead).point(pair, probe.fitCells(AHEAD * LEAST_CELLS));
            if (inTime * bound.at(pair, Bound.ENDLESS, point.steps())
                            <= AHEAD * inSpace * bound.at(pair, point.cells(), Bound.ENDLESS)
                    || !(probe.cost(point, ErrorPart.WHOLE) <= 1.0 / (AHEAD * AHEAD))) {
                return lead;
            }
            lead *= 2;
        }
    }

    private Axis along(
            ErrorPart part, boolean inSteps, List<Integer> sizes, IntToDoubleFunction wanted, int least, String note) {
        double share = affordable(part, inSteps, inSteps ? least : probe.fitCells(least), wanted, 1.0 / AHEAD);
        return new Axis(
                part,
                inSteps,
                sizes,
                size -> other(inSteps, share * wanted.applyAsDouble(size)),
                new Axis.Heights(least, AHEAD * least, FAR_REACH),
                note);
    }

    /** Any multiple of the balance is as sound a path, so the other size is halved until a size can be afforded. */
    private double affordable(ErrorPart part, boolean inSteps, int size, IntToDoubleFunction wanted, double cost) {
        double share = 1;
        for (int other = other(inSteps, wanted.applyAsDouble(size));
                other > other(inSteps, 0)
                        && !(probe.cost(inSteps ? new Point(pair, other, size) : new Point(pair, size, other), part)
                                <= cost);
                other = other(inSteps, share * wanted.applyAsDouble(size))) {
            share /= 2;
        }
        return share;
    }

    private int other(boolean isCells, double wanted) {
        return isCells
                ? probe.fitCells(Math.min(BEYOND, Math.max(first(), wanted)))
                : probe.fitSteps(Math.min(BEYOND, Math.max(limits.leastSteps, wanted)));
    }

    /** A method of high order reaches rounding so soon that it needs the rungs below the first of a table. */
    private List<Integer> cells() {
        return limits.cells.isEmpty() ? doubling(limits.base / 4.0, 2, probe::fitCells) : limits.cells;
    }

    private List<Integer> steps() {
        return limits.steps.isEmpty()
                ? doubling(probe.fitSteps(Math.max(limits.outside ? 1 : FIRST_STEPS, limits.leastSteps)), 2, size ->
                        (int) size)
                : limits.steps;
    }

    private static List<Integer> doubling(double first, int factor, DoubleToIntFunction fit) {
        return DoubleStream.iterate(first, size -> size <= BEYOND, size -> factor * size)
                .mapToInt(fit)
                .distinct()
                .boxed()
                .toList();
    }
}
