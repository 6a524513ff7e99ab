package dev.layerbench.core.reference;

import dev.layerbench.core.internal.field.TermChecks;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the terms of one piece are like around a point, from closer than any element would sample them. */
final class Terrain {
    static final List<Term> IN_SPACE =
            List.of(Term.DIFFUSION, Term.CONVECTION, Term.REACTION, Term.CAPACITY, Term.SOURCE, Term.INITIAL);

    /** Below the square of the smallest eps that the reference is made for. */
    private static final double NEAREST_SHARE = 1e-36;

    private static final int TYPICAL_POINTS = 32;

    private final Problem problem;
    private final int piece;
    private final double length;
    private final double[] times;
    private final Map<Term, Double> typical = new EnumMap<>(Term.class);

    /** Terms that depend on time are looked at at each of the given times. */
    Terrain(Problem problem, int piece, double[] times) {
        this.problem = problem;
        this.piece = piece;
        this.times = times;
        length = problem.end(piece) - problem.start(piece);
        double[] offsets = IntStream.range(0, TYPICAL_POINTS)
                .mapToDouble(point -> length * (point + 0.382) / TYPICAL_POINTS)
                .toArray();
        double[] values = new double[offsets.length];
        for (Term term : IN_SPACE) {
            Field.Sampler sampler = sampler(term, problem.start(piece), offsets);
            typical.put(term, Approach.typical(Arrays.stream(timesOf(term)).flatMap(t -> {
                sampler.sample(t, values);
                return Arrays.stream(values.clone());
            })));
        }
    }

    private double[] timesOf(Term term) {
        return term != Term.INITIAL && problem.field(term, piece).dependsOnTime() ? times : new double[] {0};
    }

    private Field.Sampler sampler(Term term, double anchor, double[] offsets) {
        double[] anchors = new double[offsets.length];
        Arrays.fill(anchors, anchor);
        return problem.field(term, piece).sampler(anchors, offsets);
    }

    private double at(Term term, double anchor, double offset, double t) {
        return problem.field(term, piece).at(anchor, offset, t);
    }

    private double typical(Term term) {
        return typical.getOrDefault(term, 0.0);
    }

    /** Returns what draws the solution to its local value. In a finite time, that is at least {@code c/T}. */
    double damping(double anchor, double offset, double t) {
        return damping(at(Term.REACTION, anchor, offset, t), at(Term.CAPACITY, anchor, offset, t));
    }

    private double damping(double b, double c) {
        return problem.isSteady() ? b : Math.max(b, 0) + c / problem.endTime();
    }

    /** Returns the distances at which to look, up to the given one. */
    Approach approach(double anchor, int side, double farthest) {
        double near = side * NEAREST_SHARE * length;
        double k = at(Term.DIFFUSION, anchor, near, times[0]);
        double thinnest =
                k / conductance(k, at(Term.CONVECTION, anchor, near, times[0]), damping(anchor, near, times[0]));
        double nearest = thinnest > 0 ? Math.min(NEAREST_SHARE * length, thinnest / 1024) : NEAREST_SHARE * length;
        return new Approach(Math.max(1e-120, nearest), farthest);
    }

    /** Returns about the point source that would move the solution by 1. */
    private double conductance(double k, double p, double damping) {
        return Math.abs(p) + Math.sqrt(Math.abs(k * damping)) + k / length;
    }

    /** Returns k, p and the damping at each offset. */
    private double[][] coefficients(double anchor, double[] offsets, double t) {
        double[][] values = new double[4][offsets.length];
        for (int term = 0; term < values.length; term++) {
            sampler(IN_SPACE.get(term), anchor, offsets).sample(t, values[term]);
        }
        Arrays.setAll(values[2], j -> damping(values[2][j], values[3][j]));
        return values;
    }

    /** Returns how much each distance on one side of a point matters, by the features that the terms have there. */
    double[] influence(double anchor, int side, Approach approach, double @Nullable [] when) {
        double[] offsets = Arrays.stream(approach.distances).map(d -> side * d).toArray();
        double[] ofSource = new double[offsets.length];
        double[] ofCoefficient = new double[offsets.length];
        double usualDamping = damping(typical(Term.REACTION), typical(Term.CAPACITY));
        double usual = (typical(Term.CONVECTION) + typical(Term.DIFFUSION) / length) / length + usualDamping;
        for (double t : when != null ? when : problem.hasMovingCoefficients() ? times : new double[] {0}) {
            double[][] local = coefficients(anchor, offsets, t);
            for (int j = 0; j < offsets.length; j++) {
                double d = approach.distances[j];
                double conductance = conductance(local[0][j], local[1][j], local[2][j]);
                ofSource[j] = Math.max(ofSource[j], usual * d / (conductance + Math.abs(local[2][j]) * d));
                ofCoefficient[j] = Math.max(ofCoefficient[j], Math.min(1, d * conductance / local[0][j]));
            }
        }
        double[] influence = new double[offsets.length];
        double[] values = new double[offsets.length];
        for (Term term : IN_SPACE) {
            if (problem.field(term, piece).doublesPerPoint() == 0
                    && !problem.field(term, piece).dependsOnTime()) {
                continue;
            }
            Field.Sampler sampler = sampler(term, anchor, offsets);
            boolean positive = TermChecks.mustBePositive(term);
            double[] gains =
                    term == Term.INITIAL ? approach.fullGains() : term == Term.SOURCE ? ofSource : ofCoefficient;
            for (double time : when == null || term == Term.INITIAL ? timesOf(term) : when) {
                sampler.sample(time, values);
                approach.weigh(values, positive ? Double.NaN : typical(term), gains, influence);
            }
        }
        return influence;
    }

    /**
     * Returns the least distance within which a disturbance at a point would fall by a factor e on one side, or NaN.
     * The rate is the characteristic root at that distance, which also serves where a coefficient vanishes at the point.
     *
     * @param byFlow whether to ask instead where the flow, in either direction, overtakes diffusion
     */
    double layerWidth(double anchor, int side, Approach approach, double t, boolean byFlow) {
        double[][] local = coefficients(
                anchor, Arrays.stream(approach.distances).map(d -> side * d).toArray(), t);
        for (int j = 0; j < approach.distances.length; j++) {
            double d = approach.distances[j];
            double drift = side * local[1][j] * (d / local[0][j]);
            // The positive root of r^2 - drift r - decay is at least 1.
            if (byFlow ? Math.abs(drift) >= 1 : drift + Math.max(local[2][j], 0) * (d / local[0][j]) * d >= 1) {
                return d;
            }
        }
        return Double.NaN;
    }

    double diffusion(double anchor, double offset, double t) {
        return at(Term.DIFFUSION, anchor, offset, t);
    }

    /** Returns true where a coefficient all but vanishes, as at a turning point. */
    boolean hasVanishingCoefficient(double x) {
        return IN_SPACE.subList(0, 4).stream()
                .anyMatch(term -> Math.abs(at(term, x, 0, times[0])) < 1e-4 * typical(term));
    }

    /** Returns true if a term, or its first or second derivative, jumps at a point. */
    boolean hasKink(double x, double room) {
        double d = Math.min(1e-3 * length, room / 4);
        for (Term term : IN_SPACE) {
            for (double t : timesOf(term)) {
                double near = missOfParabola(term, x, d / 2, t);
                if (!(near <= 1e-12 * typical(term)) && !(6 * near < missOfParabola(term, x, d, t))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Continues a term from the left of a point to its right. For a smooth one, the miss shrinks like the cube of d. */
    private double missOfParabola(Term term, double x, double d, double t) {
        return Math.abs(
                6 * at(term, x, -d, t) - 8 * at(term, x, -2 * d, t) + 3 * at(term, x, -3 * d, t) - at(term, x, d, t));
    }
}
