package dev.layerbench.core.reference;

import dev.layerbench.core.internal.field.Equations;
import dev.layerbench.core.internal.field.StateTerms;
import dev.layerbench.core.problem.Argument;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One equation, linearised about a slab's present values at all Gauss points of a mesh. Not thread-safe. */
final class Tangent {
    private final Problem problem;
    private final int equation;
    private final List<Argument> arguments;
    private final Order order;
    private final Span[] spans;
    private final List<ShiftedPoints> shifts;
    private final double[] shifted;

    /** By piece and stage. */
    private final StateTerms[][] terms;

    /** By argument, and last for its own value: the unknown that it is taken of. */
    private final int[] unknowns;

    /** The same, and then by piece, where that is delayed: the solution up to the start, and after it. */
    private final Field.Sampler[][] initial;

    private final Field.Sampler[][] computed;

    /** By level: the slab's start, and its stages. */
    private final double[] times;

    /** By piece. */
    private final double[][] delayedAtStart;

    /** {@code past} holds the slabs that are done, and grows. */
    Tangent(
            Problem problem,
            int equation,
            Order order,
            Span[] spans,
            MeshSampler points,
            List<ShiftedPoints> shifts,
            List<Slab> past) {
        this.problem = problem;
        this.equation = equation;
        this.order = order;
        this.spans = spans;
        this.shifts =
                shifts.stream().filter(shift -> shift.equation == equation).toList();
        Problem own = problem.equations().get(equation);
        arguments = own.arguments();
        shifted = new double[this.shifts.isEmpty() ? 0 : spans.length * order.space().n];
        times = new double[order.time().stages + 1];
        delayedAtStart = Stream.of(points.anchors)
                .map(anchors -> new double[anchors.length])
                .toArray(double[][]::new);
        terms = new StateTerms[problem.pieces()][order.time().stages];
        for (int piece = 0; piece < terms.length; piece++) {
            for (int stage = 0; stage < terms[piece].length; stage++) {
                terms[piece][stage] = new StateTerms(own, piece, points.anchors[piece], points.offsets[piece]);
            }
        }
        unknowns = IntStream.concat(
                        arguments.stream().mapToInt(argument -> Equations.indexOf(problem, argument.unknown())),
                        IntStream.of(equation))
                .toArray();
        initial = new Field.Sampler[unknowns.length][];
        computed = new Field.Sampler[unknowns.length][];
        for (int index = 0; index < unknowns.length; index++) {
            int unknown = unknowns[index];
            boolean delayed = index == arguments.size()
                    ? own.delay() > 0
                    : arguments.get(index).kind() == Argument.Kind.DELAYED;
            initial[index] = new Field.Sampler[delayed ? problem.pieces() : 0];
            computed[index] = new Field.Sampler[initial[index].length];
            Arrays.setAll(
                    initial[index],
                    piece -> problem.equations()
                            .get(unknown)
                            .field(Term.INITIAL, piece)
                            .sampler(points.anchors[piece], points.offsets[piece]));
            Arrays.setAll(
                    computed[index],
                    piece -> new PointSampler(
                            t -> Slab.at(past, t), unknown, points.anchors[piece], points.offsets[piece], false));
        }
    }

    /** Returns true if a problem's terms depend on its solution, present or past. */
    static boolean isNeeded(Problem problem) {
        return problem.hasNonlinearity() || problem.has(Argument.Kind.DELAYED);
    }

    void startAt(double t, boolean hasPast) {
        times[0] = t;
        for (int piece = 0; piece < terms.length; piece++) {
            sampleDelayed(arguments.size(), piece, t, hasPast, delayedAtStart[piece]);
        }
    }

    void moveTo(int stage, double t, boolean hasPast) {
        times[stage + 1] = t;
        for (int piece = 0; piece < terms.length; piece++) {
            StateTerms at = terms[piece][stage];
            at.moveTo(t);
            for (int index = 0; index < unknowns.length; index++) {
                sampleDelayed(index, piece, t, hasPast, delayed(at, index));
            }
        }
    }

    private void sampleDelayed(int index, int piece, double t, boolean hasPast, double[] values) {
        if (isDelayed(index)) {
            double then = t - problem.delay();
            (then > 0 && hasPast ? computed : initial)[index][piece].sample(hasPast ? then : Math.min(0, then), values);
        }
    }

    /** Returns the number of arguments, with one more for the equation's own delayed value. */
    int inputs() {
        return unknowns.length;
    }

    int unknown(int index) {
        return unknowns[index];
    }

    boolean isDelayed(int index) {
        return initial[index].length > 0;
    }

    static double[] delayed(StateTerms at, int index) {
        return index == at.further.length ? at.delayed : at.further[index];
    }

    double time(int level) {
        return times[level];
    }

    StateTerms terms(int piece, int stage) {
        return terms[piece][stage];
    }

    double[] delayedAtStart(int piece) {
        return delayedAtStart[piece];
    }

    /**
     * Writes the equation's own terms and its arguments' weights. It returns false if the values are ones for which it is not defined.
     *
     * @param boost multiplies the diffusion
     */
    boolean linearise(Modes modes, int stage, double step, double boost, PointTerms into) {
        for (ShiftedPoints shift : shifts) {
            shift.evaluate(modes, stage, times[stage + 1], shifted);
            for (int piece = 0, first = 0; piece < terms.length; first += terms[piece++][stage].u.length) {
                System.arraycopy(
                        shifted, first, terms[piece][stage].further[shift.argument], 0, terms[piece][stage].u.length);
            }
        }
        boolean sound = true;
        int own = equation * (order.unknowns() + 1);
        for (int piece = 0, first = 0; piece < terms.length; first += terms[piece++][stage].u.length) {
            StateTerms at = terms[piece][stage];
            evaluate(at, modes, stage, first / order.space().n, step);
            for (int i = 0; i < at.u.length; i++) {
                double k = boost * (at.k[i] + at.byCurvature[i]);
                double f = at.f[i]
                        - at.term[i]
                        + at.byValue[i] * at.u[i]
                        + at.bySlope[i] * at.slope[i]
                        + at.byCurvature[i] * at.curvature[i];
                for (int argument = 0; argument < at.further.length; argument++) {
                    into.weights[equation][argument][first + i] = at.byFurther[argument][i];
                    f += isDelayed(argument) ? 0 : at.byFurther[argument][i] * at.further[argument][i];
                }
                into.diffusion[equation][first + i] = k;
                into.convection[own][first + i] = at.p[i] + at.bySlope[i];
                into.reaction[own][first + i] = at.b[i] - at.byValue[i];
                into.capacity[equation][first + i] = at.c[i];
                into.source[equation][first + i] = f;
                if (!(k > 0 && Double.isFinite(k + f + at.p[i] + at.b[i]) && (at.c[i] > 0 || problem.isSteady()))) {
                    at.requireSound(i, i + 1, problem.isSteady());
                    sound = false;
                }
            }
        }
        return sound;
    }

    /** A polynomial's own second derivative is its least accurate, so where the diffusion depends on u, that is taken from the equation. */
    private void evaluate(StateTerms at, Modes modes, int stage, int firstElement, double step) {
        int n = order.space().n;
        read(modes, stage, firstElement, equation, false, at.u);
        read(modes, stage, firstElement, equation, true, at.slope);
        Arrays.fill(at.curvature, 0);
        for (int argument = 0; argument < arguments.size(); argument++) {
            Argument.Kind kind = arguments.get(argument).kind();
            if (kind == Argument.Kind.VALUE || kind == Argument.Kind.SLOPE) {
                read(modes, stage, firstElement, unknowns[argument], kind == Argument.Kind.SLOPE, at.further[argument]);
            }
        }
        at.evaluate();
        boolean again = false;
        for (int i = 0; i < at.u.length; i++) {
            if (at.byCurvature[i] != 0) {
                double rate = modes.rate(firstElement + i / n, stage, equation * n + i % n) / step;
                at.curvature[i] = (at.f[i] + at.b[i] * at.u[i] + at.c[i] * rate - at.p[i] * at.slope[i] - at.term[i])
                        / (at.k[i] + at.byCurvature[i]);
                again = true;
            }
        }
        if (again) {
            at.evaluate();
        }
    }

    private void read(Modes modes, int stage, int firstElement, int unknown, boolean slope, double[] values) {
        int n = order.space().n;
        for (int point = 0, element = firstElement; point < values.length; element++) {
            int own = modes.indexOf(element, stage + 1, unknown);
            for (int i = 0; i < n; i++, point++) {
                values[point] = slope ? modes.slope(own, i) / spans[element].radius() : modes.values()[own + i];
            }
        }
    }
}
