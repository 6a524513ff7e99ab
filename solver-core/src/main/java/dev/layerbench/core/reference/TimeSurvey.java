package dev.layerbench.core.reference;

import dev.layerbench.core.internal.field.Domain;
import dev.layerbench.core.internal.field.TermChecks;
import dev.layerbench.core.problem.Condition;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds what the terms hide in time: pulses, kinks and jumps. */
final class TimeSurvey {
    private static final List<Term> IN_TIME =
            List.of(Term.DIFFUSION, Term.CONVECTION, Term.REACTION, Term.CAPACITY, Term.SOURCE);

    private static final int TYPICAL_TIMES = 16;

    private final List<Problem> equations;
    private final double end;
    private final List<Signal> signals = new ArrayList<>();

    /** A term at one place, and its typical size there. */
    private record Signal(DoubleUnaryOperator ofTime, double typical, boolean atBoundary) {}

    /** The terms are watched at the given places. */
    TimeSurvey(List<Problem> equations, double[] places) {
        this.equations = equations;
        end = equations.get(0).endTime();
        equations.forEach(equation -> watch(equation, places));
    }

    private void watch(Problem problem, double[] places) {
        int last = problem.pieces() - 1;
        double[] ends = Domain.ends(problem);
        for (int index = 0; index < ends.length; index++) {
            Condition condition = problem.condition(index);
            for (Field field : List.of(condition.datum(), condition.value(), condition.before(), condition.after())) {
                watch(field, ends[index], 0, condition.isDirichlet());
            }
            for (Condition other : condition.others().values()) {
                for (Field field : List.of(other.value(), other.before(), other.after())) {
                    watch(field, ends[index], 0, false);
                }
            }
        }
        for (int piece = 0; piece <= last; piece++) {
            for (double x : places) {
                if (x >= problem.start(piece) && x <= problem.end(piece)) {
                    double inside = x == problem.end(piece) ? -TermChecks.JUST_INSIDE : TermChecks.JUST_INSIDE;
                    for (Term term : IN_TIME) {
                        watch(problem.field(term, piece), x, inside, false);
                    }
                }
            }
        }
    }

    private void watch(Field field, double anchor, double offset, boolean atBoundary) {
        if (field.dependsOnTime()) {
            DoubleUnaryOperator ofTime = t -> field.at(anchor, offset, t);
            double typical = Approach.typical(IntStream.range(0, TYPICAL_TIMES)
                    .mapToDouble(time -> ofTime.applyAsDouble(end * (time + 0.382) / TYPICAL_TIMES)));
            signals.add(new Signal(ofTime, typical, atBoundary));
        }
    }

    /** Returns 0, T, the moments, and cuts around each where a term changes too quickly to be seen from afar. */
    double[] cuts(double[] moments, double notable) {
        double[] marks = DoubleStream.concat(DoubleStream.of(0, end), Arrays.stream(moments))
                .filter(t -> t >= 0 && t <= end)
                .sorted()
                .distinct()
                .toArray();
        DoubleStream.Builder cuts = DoubleStream.builder();
        for (int mark = 0; mark < marks.length; mark++) {
            double origin = marks[mark];
            cuts.add(origin);
            for (int side : new int[] {-1, 1}) {
                if (mark + side >= 0 && mark + side < marks.length) {
                    double room = Math.abs(marks[mark + side] - origin) / 2;
                    Approach approach = new Approach(Math.max(1e-36 * end, 0x1p-48 * origin), Math.min(room, end / 8));
                    Arrays.stream(approach.cuts(influence(origin, side, approach), notable))
                            .filter(distance -> distance < room)
                            .forEach(distance -> cuts.add(origin + side * distance));
                }
            }
        }
        return cuts.build().sorted().distinct().toArray();
    }

    double[] influence(double origin, int side, Approach approach) {
        double[] influence = new double[approach.distances.length];
        double[] values = new double[influence.length];
        double[] gains = approach.fullGains();
        for (Signal signal : signals) {
            Arrays.setAll(values, j -> signal.ofTime.applyAsDouble(origin + side * approach.distances[j]));
            approach.weigh(values, signal.typical, gains, influence);
        }
        return influence;
    }

    /** Returns the times at which the solution is not continuous, by more than a notable share of the data. */
    double[] jumps(double[] moments, double[] anchors, double notable) {
        DoubleStream later = Arrays.stream(moments)
                .filter(t -> t > 0 && t < end)
                .filter(t -> signals.stream().anyMatch(signal -> signal.atBoundary && jumps(signal, t, notable)));
        return DoubleStream.concat(
                        DoubleStream.of(0)
                                .filter(t -> equations.stream()
                                        .anyMatch(equation -> startsWithJump(equation, anchors, notable))),
                        later)
                .sorted()
                .toArray();
    }

    private static boolean jumps(Signal signal, double t, double notable) {
        DoubleUnaryOperator across =
                d -> Math.abs(signal.ofTime.applyAsDouble(t + d) - signal.ofTime.applyAsDouble(t - d));
        double near = across.applyAsDouble(2 * Math.ulp(t));
        return near > notable * signal.typical && 2 * near > across.applyAsDouble(64 * Math.ulp(t));
    }

    private boolean startsWithJump(Problem problem, double[] anchors, double notable) {
        int last = problem.pieces() - 1;
        double size = 0;
        double jump = 0;
        for (double x : anchors) {
            double before = x == problem.start(0) ? problem.field(Term.LEFT, 0).at(x, 0, 0) : initial(problem, x, -1);
            double after =
                    x == problem.end(last) ? problem.field(Term.RIGHT, last).at(x, 0, 0) : initial(problem, x, 1);
            if ((x == problem.start(0) && !problem.condition(0).isDirichlet())
                    || (x == problem.end(last) && !problem.condition(last + 1).isDirichlet())) {
                continue;
            }
            size = Math.max(size, Math.max(Math.abs(before), Math.abs(after)));
            jump = Math.max(jump, Math.abs(after - before));
        }
        for (int piece = 0; piece <= last; piece++) {
            size = Math.max(
                    size, Math.abs(initial(problem, 0.618 * problem.start(piece) + 0.382 * problem.end(piece), 1)));
        }
        for (Signal signal : signals) {
            size = signal.atBoundary ? Math.max(size, signal.typical) : size;
        }
        return jump > notable * size;
    }

    private static double initial(Problem problem, double x, int side) {
        double offset = side * TermChecks.JUST_INSIDE;
        return problem.field(Term.INITIAL, Domain.pieceAt(problem, x, offset)).at(x, offset, 0);
    }
}
