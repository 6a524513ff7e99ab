package dev.layerbench.core.internal.field;

import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Nonlinearity;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One piece's terms at fixed points, with its nonlinearity and its weighted further arguments as one term, for the arguments that are written here. The equation is
 * {@code k u_xx + p u_x - b u - c u_t - f + term = 0}. It allocates nothing, and is not thread-safe.
 */
public final class StateTerms {
    private static final Term[] TERMS = {Term.DIFFUSION, Term.CONVECTION, Term.REACTION, Term.CAPACITY, Term.SOURCE};

    public final double[] k;
    public final double[] p;
    public final double[] b;

    /** Zero in a steady problem. */
    public final double[] c;

    public final double[] f;
    public final double[] u;
    public final double[] slope;
    public final double[] curvature;
    public final double[] delayed;
    public final double[] term;
    public final double[] byValue;
    public final double[] bySlope;
    public final double[] byCurvature;

    /** By further argument: its values, and the term's derivatives by it. */
    public final double[][] further;

    public final double[][] byFurther;
    public final Weights weights;

    private final boolean movingWeights;
    private final double[] anchors;
    private final double[] offsets;
    private final double[][] known;
    private final double[][] results;
    private final Field.Sampler[] samplers = new Field.Sampler[TERMS.length];
    private final Nonlinearity.Sampler nonlinearity;
    private double time;

    public StateTerms(Problem problem, int piece, double[] anchors, double[] offsets) {
        this(problem, piece, anchors, offsets, new Scratch());
    }

    /** The arguments, the results and the constant terms are the scratch's. */
    public StateTerms(Problem problem, int piece, double[] anchors, double[] offsets, Scratch scratch) {
        this.anchors = anchors;
        this.offsets = offsets;
        int count = anchors.length;
        known = new double[TERMS.length][];
        for (int index = 0; index < TERMS.length; index++) {
            Field field = problem.isSteady() && TERMS[index] == Term.CAPACITY
                    ? Field.ZERO
                    : problem.field(TERMS[index], piece);
            boolean moving = field.dependsOnTime() && !problem.isSteady();
            known[index] =
                    field.doublesPerPoint() == 0 && field.equals(Field.constant(field.at(anchors[0], offsets[0], 0)))
                            ? scratch.array(field, count)
                            : new double[count];
            Field.Sampler sampler = field.sampler(anchors, offsets);
            if (moving) {
                samplers[index] = sampler;
            } else {
                sampler.sample(0, known[index]);
            }
        }
        k = known[0];
        p = known[1];
        b = known[2];
        c = known[3];
        f = known[4];
        weights = new Weights(problem, piece, anchors, offsets);
        movingWeights = weights.count() > 0 && problem.hasMovingCoefficients();
        if (!movingWeights) {
            weights.moveTo(0);
        }
        double[][] arguments = IntStream.range(0, Nonlinearity.COUNT + weights.count())
                .mapToObj(index -> scratch.array("argument " + index, count))
                .toArray(double[][]::new);
        u = arguments[Nonlinearity.VALUE];
        slope = arguments[Nonlinearity.SLOPE];
        curvature = arguments[Nonlinearity.CURVATURE];
        delayed = arguments[Nonlinearity.DELAYED];
        further = Arrays.copyOfRange(arguments, Nonlinearity.COUNT, arguments.length);
        results = IntStream.range(0, arguments.length)
                .mapToObj(index -> scratch.array("result " + index, count))
                .toArray(double[][]::new);
        term = further.length == 0 ? results[Nonlinearity.TERM] : scratch.array("whole term", count);
        byFurther = IntStream.range(0, further.length)
                .mapToObj(index -> scratch.array("whole derivative " + index, count))
                .toArray(double[][]::new);
        byValue = results[Nonlinearity.VALUE];
        bySlope = results[Nonlinearity.SLOPE];
        byCurvature = results[Nonlinearity.CURVATURE];
        nonlinearity = problem.hasNonlinearity()
                ? problem.nonlinearity(piece).sampler(anchors, offsets, arguments)
                : (t, none) -> {};
    }

    public void moveTo(double t) {
        time = t;
        if (movingWeights) {
            weights.moveTo(t);
        }
        for (int index = 0; index < samplers.length; index++) {
            if (samplers[index] != null) {
                samplers[index].sample(t, known[index]);
            }
        }
    }

    public void evaluate() {
        nonlinearity.sample(time, results);
        for (int argument = 0; argument < further.length; argument++) {
            double[] sum = argument == 0 ? results[Nonlinearity.TERM] : term;
            double[] weight = weights.values[argument];
            for (int i = 0; i < term.length; i++) {
                term[i] = sum[i] + weight[i] * further[argument][i];
                byFurther[argument][i] = results[Nonlinearity.COUNT + argument][i] + weight[i];
            }
        }
    }

    /** Throws with the cause if a term that does not depend on the solution is at fault, at the points from one to another. */
    public void requireSound(int from, int to, boolean steady) {
        requireWeights(from, to);
        for (int index = 0; index < TERMS.length; index++) {
            for (int i = from; i < to; i++) {
                boolean excused = TERMS[index] == Term.CAPACITY
                        ? steady || weights.hasCaputo()
                        : TERMS[index] == Term.DIFFUSION && byCurvature[i] != 0 && Double.isFinite(k[i]);
                if (!excused) {
                    TermChecks.require(TERMS[index], known[index][i], anchors[i] + offsets[i], time);
                }
            }
        }
    }

    public void requireWeights(int from, int to) {
        for (int i = from; i < to && weights.count() > 0; i++) {
            weights.require(i, c[i], anchors[i] + offsets[i], time);
        }
    }
}
