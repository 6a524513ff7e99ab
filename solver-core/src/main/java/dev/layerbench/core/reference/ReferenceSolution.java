package dev.layerbench.core.reference;

import dev.layerbench.core.internal.field.Domain;
import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem's solution anywhere, and how far it can be trusted. Of a system, it is the first unknown, and {@link #unknown} gives each.
 * Its memory is its elements times its slabs. Thread-safe.
 *
 * <p>Where no digit is known, its value is NaN: everywhere if the estimate is 0.1 or more, and for 3e-8 T after a jump
 * in the boundary or initial values, where the solution is not continuous.
 */
public final class ReferenceSolution implements Field {
    static final double USELESS = 0.1;

    private final Problem problem;
    private final int unknown;
    private final Timeline timeline;
    private final List<Slab> slabs;
    private final double[] ends;
    private final double size;
    private final double estimate;
    private final @Nullable String shortfall;
    private final @Nullable String amplifier;

    ReferenceSolution(
            Problem problem,
            Timeline timeline,
            Pass pass,
            double estimate,
            @Nullable String shortfall,
            @Nullable String amplifier) {
        unknown = 0;
        this.amplifier = amplifier;
        this.problem = problem;
        this.timeline = timeline;
        slabs = estimate < USELESS ? pass.slabs() : List.of();
        ends = slabs.stream().mapToDouble(slab -> slab.to).toArray();
        size = slabs.isEmpty() ? Double.NaN : pass.size();
        this.estimate = estimate;
        this.shortfall = shortfall;
    }

    private ReferenceSolution(ReferenceSolution whole, int unknown) {
        this.unknown = unknown;
        problem = whole.problem;
        timeline = whole.timeline;
        slabs = whole.slabs;
        ends = whole.ends;
        size = whole.size;
        estimate = whole.estimate;
        shortfall = whole.shortfall;
        amplifier = whole.amplifier;
    }

    /** Returns one unknown of a system, counted in the order of the equations. Its size and its estimate are those of all together. */
    public ReferenceSolution unknown(int index) {
        return new ReferenceSolution(
                this, Objects.checkIndex(index, problem.equations().size()));
    }

    /** Returns every unknown. */
    public List<ReferenceSolution> unknowns() {
        return IntStream.range(0, problem.equations().size())
                .mapToObj(this::unknown)
                .toList();
    }

    /** Returns the estimated error over all x and t, relative to {@link #size}. It may be infinite. */
    public double estimate() {
        return estimate;
    }

    /** Returns the largest |u|. */
    public double size() {
        return size;
    }

    /** Returns why the tolerance was not reached, and what was; nothing if it was reached. */
    public Optional<String> shortfall() {
        return Optional.ofNullable(shortfall);
    }

    /** Returns what makes the problem amplify small errors, those of any method, if something does. */
    public Optional<String> amplifier() {
        return Optional.ofNullable(amplifier);
    }

    /** Returns the end of each time slab; a steady solution has the one time 0. */
    public double[] times() {
        return ends.clone();
    }

    /** Returns the most elements of any slab. */
    public int elements() {
        return slabs.stream().mapToInt(slab -> slab.spans.length).max().orElse(0);
    }

    /** Returns the anchors, and then the offsets, of points from end to end that show the solution at a time. */
    public double[][] pointsAt(double t, int perElement) {
        if (slabs.isEmpty()) {
            return new double[][] {{problem.start(0), problem.end(problem.pieces() - 1)}, {0, 0}};
        }
        Span[] spans = slabAt(t).spans;
        double[][] points = new double[2][spans.length * perElement + 1];
        for (int point = 0; point < points[0].length; point++) {
            int element = Math.min(point / perElement, spans.length - 1);
            points[0][point] = spans[element].anchor();
            points[1][point] = spans[element].offset(2.0 * (point - element * perElement) / perElement - 1);
        }
        return points;
    }

    /**
     * Returns u at {@code x = anchor + offset} and a time, which a steady solution ignores.
     *
     * @throws IllegalArgumentException outside the domain, or the time from 0 to T
     */
    @Override
    public double at(double anchor, double offset, double t) {
        double[] value = new double[1];
        sampler(new double[] {anchor}, new double[] {offset}).sample(t, value);
        return value[0];
    }

    @Override
    public boolean dependsOnTime() {
        return !problem.isSteady();
    }

    @Override
    public int doublesPerPoint() {
        return PointSampler.DOUBLES_PER_POINT;
    }

    @Override
    public Sampler sampler(double[] anchors, double[] offsets) {
        requireInside(anchors, offsets);
        Sampler points = new PointSampler(this::slabAt, unknown, anchors, offsets, false);
        return (t, values) -> {
            if (!problem.isSteady() && !(t >= 0 && t <= problem.endTime())) {
                throw new IllegalArgumentException("the time is " + Numbers.brief(t) + "; it must be from 0 to "
                        + Numbers.brief(problem.endTime()));
            }
            if (slabs.isEmpty() || timeline.slack(t) > 1) {
                Arrays.fill(values, 0, anchors.length, Double.NaN);
            } else if (t == 0 && timeline.jumpsAt(0)) {
                Arrays.setAll(
                        values,
                        point -> point < anchors.length ? initial(anchors[point], offsets[point]) : values[point]);
            } else {
                points.sample(t, values);
            }
        };
    }

    /** Prepares repeated evaluation of {@code u_x}, which has about a digit less than u. Its times must be from 0 to T. */
    public Sampler slopeSampler(double[] anchors, double[] offsets) {
        requireInside(anchors, offsets);
        return slabs.isEmpty()
                ? (t, values) -> Arrays.fill(values, 0, anchors.length, Double.NaN)
                : new PointSampler(this::slabAt, unknown, anchors, offsets, true);
    }

    private double initial(double anchor, double offset) {
        Slab first = slabs.get(0);
        return problem.equations()
                .get(unknown)
                .field(Term.INITIAL, first.spans[first.elementAt(anchor, offset)].piece())
                .at(anchor, offset, 0);
    }

    private void requireInside(double[] anchors, double[] offsets) {
        double start = problem.start(0);
        double end = problem.end(problem.pieces() - 1);
        for (int point = 0; point < anchors.length; point++) {
            if (!Domain.contains(problem, anchors[point], offsets[point])) {
                throw new IllegalArgumentException("x = " + Numbers.brief(anchors[point])
                        + (offsets[point] == 0
                                ? ""
                                : (offsets[point] > 0 ? " + " : " - ") + Numbers.brief(Math.abs(offsets[point])))
                        + " is outside the domain, which is from " + Numbers.brief(start) + " to "
                        + Numbers.brief(end));
            }
        }
    }

    private Slab slabAt(double t) {
        return Slab.at(slabs, t);
    }
}
