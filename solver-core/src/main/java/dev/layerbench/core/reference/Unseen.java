package dev.layerbench.core.reference;

import dev.layerbench.core.internal.field.NarrowTerms;
import dev.layerbench.core.internal.field.StateTerms;
import dev.layerbench.core.problem.Nonlinearity;
import dev.layerbench.core.problem.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Estimates what a slab's solution may owe to a narrow feature that falls between its samples: one that the nonlinearity has in u, in
 * its slope or in its delayed value, or one that the delayed solution has in x. Once the samples are close enough to show a
 * feature, the usual estimates take over. Not thread-safe.
 */
final class Unseen {
    /** An earlier element that is this many times shorter may have held what a present one's points miss. */
    private static final double FINER = 4;

    private static final double ROUNDING = 1e-12;

    private final Problem problem;
    private final int equation;
    private final Order order;
    private final List<Slab> past;
    private final List<Optional<NarrowTerms.Probe>> probes;

    /** One element's states by level and place; the first and last places are its ends. */
    private final double[][][] states;

    /** By level, the right end of the element before. The solution may jump from there by as much as the tolerance. */
    private final double[][] before;

    /** The places of the arguments in a state. */
    private final int[] arguments;

    private final double[] low;
    private final double[] high;
    private final double[] places;
    private double inTime;

    Unseen(Problem problem, int equation, Order order, List<Slab> past) {
        this.equation = equation;
        Problem own = problem.equations().get(equation);
        int length = NarrowTerms.FURTHER + own.arguments().size();
        arguments = IntStream.range(0, length)
                .filter(place -> place != NarrowTerms.OFFSET && place != NarrowTerms.TIME)
                .toArray();
        low = new double[length];
        high = new double[length];
        this.problem = problem;
        this.order = order;
        this.past = past;
        probes = IntStream.range(0, problem.pieces())
                .mapToObj(piece -> own.hasNonlinearity() && own.nonlinearity(piece) instanceof NarrowTerms narrow
                        ? narrow.probe()
                        : Optional.<NarrowTerms.Probe>empty())
                .toList();
        places = Stream.of(new double[] {-1}, order.space().points, new double[] {1})
                .flatMapToDouble(Arrays::stream)
                .toArray();
        states = new double[problem.isSteady() ? 1 : order.time().stages + 1][places.length][length];
        before = new double[states.length][length];
    }

    /** Returns the error that a shorter slab would mend, as of the last {@link #raise}. */
    double inTime() {
        return inTime;
    }

    /** Raises each element's error to what halving it would mend. */
    void raise(double[] errors, Span[] spans, Tangent tangent, Modes modes) {
        inTime = 0;
        for (int element = 0, first = 0; element < spans.length; element++) {
            Span span = spans[element];
            first = span.piece() == spans[first].piece() ? first : element;
            int point = (element - first) * order.space().n;
            Optional<NarrowTerms.Probe> probe = probes.get(span.piece());
            if (probe.isPresent()) {
                for (int level = 0; level < states.length; level++) {
                    System.arraycopy(states[level][places.length - 1], 0, before[level], 0, low.length);
                }
                load(span, tangent, modes, element, point);
                if (element > first) {
                    double across = atJoint(probe.get(), span) * response(tangent.terms(span.piece(), 0), point);
                    errors[element - 1] = Math.max(errors[element - 1], across);
                    errors[element] = Math.max(errors[element], across);
                }
                if (!probe.get().isGentle(span.anchor(), low, high)) {
                    errors[element] = Math.max(errors[element], search(probe.get(), span, tangent, point));
                }
            }
            for (int input = 0; input < tangent.inputs() && !past.isEmpty(); input++) {
                errors[element] = Math.max(
                        errors[element], tangent.isDelayed(input) ? inDelayed(span, tangent, input, point) : 0);
            }
        }
    }

    private void load(Span span, Tangent tangent, Modes modes, int element, int first) {
        GaussElement space = order.space();
        Arrays.fill(low, Double.POSITIVE_INFINITY);
        Arrays.fill(high, Double.NEGATIVE_INFINITY);
        for (int index = 0; index < states.length; index++) {
            int level = problem.isSteady() ? 1 : index;
            StateTerms terms = tangent.terms(span.piece(), Math.max(0, level - 1));
            double[] delayed = level == 0 ? tangent.delayedAtStart(span.piece()) : terms.delayed;
            int own = modes.indexOf(element, level, equation);
            for (int place = 0; place < places.length; place++) {
                int point = Math.max(0, Math.min(space.n - 1, place - 1));
                double[] toEnd = place == 0 ? space.toLeft : space.toRight;
                boolean inner = point == place - 1;
                double[] state = states[index][place];
                state[Nonlinearity.VALUE] =
                        inner ? modes.values()[own + point] : Polynomials.dot(toEnd, 0, modes.values(), own, space.n);
                state[Nonlinearity.SLOPE] = inner ? modes.slope(own, point) / span.radius() : 0;
                for (int other = 0; !inner && other < space.n; other++) {
                    state[Nonlinearity.SLOPE] += toEnd[other] * modes.slope(own, other) / span.radius();
                }
                state[Nonlinearity.CURVATURE] = terms.curvature[first + point];
                state[Nonlinearity.DELAYED] =
                        inner ? delayed[first + point] : Polynomials.dot(toEnd, 0, delayed, first, space.n);
                for (int argument = 0; argument < terms.further.length; argument++) {
                    state[NarrowTerms.FURTHER + argument] = inner
                            ? terms.further[argument][first + point]
                            : Polynomials.dot(toEnd, 0, terms.further[argument], first, space.n);
                }
                state[NarrowTerms.OFFSET] = span.offset(places[place]);
                state[NarrowTerms.TIME] = tangent.time(level);
                for (int argument = 0; argument < state.length; argument++) {
                    low[argument] = Math.min(low[argument], state[argument]);
                    high[argument] = Math.max(high[argument], state[argument]);
                }
            }
        }
        // Between its samples, a polynomial may go a little beyond them.
        for (int argument : arguments) {
            double beyond = (high[argument] - low[argument]) / 16;
            low[argument] -= beyond;
            high[argument] += beyond;
        }
    }

    /** Returns the integral of a feature that the jump at an element's left end passes over, as if it reached to the first point. */
    private double atJoint(NarrowTerms.Probe probe, Span span) {
        double largest = 0;
        for (int level = 0; level < states.length; level++) {
            double[] end = states[level][0];
            before[level][NarrowTerms.OFFSET] = end[NarrowTerms.OFFSET];
            before[level][NarrowTerms.TIME] = end[NarrowTerms.TIME];
            largest = Math.max(largest, probe.hidden(span.anchor(), before[level], end, false));
        }
        return largest * span.radius() * (places[1] - places[0]);
    }

    private double search(NarrowTerms.Probe probe, Span span, Tangent tangent, int first) {
        StateTerms terms = tangent.terms(span.piece(), order.time().stages - 1);
        double inSpace = 0;
        for (double[][] level : states) {
            double source = along(probe, span.anchor(), level, NarrowTerms.OFFSET);
            inSpace = Math.max(inSpace, source > 0 ? source * response(terms, first) : 0);
        }
        for (int stage = 0; stage < order.time().stages; stage++) {
            double[][] level = states[problem.isSteady() ? 0 : stage + 1];
            for (int point = 0; point < order.space().n; point++) {
                double miss = residual(
                        probe, span.anchor(), level[point + 1], tangent.terms(span.piece(), stage), first + point);
                double over = problem.isSteady()
                        ? 0
                        : (tangent.time(stage + 1) - tangent.time(stage)) / terms.c[first + point];
                inTime = Math.max(inTime, miss * over);
                inSpace = Math.max(
                        inSpace,
                        problem.isSteady() && miss > 0
                                ? miss * span.radius() * order.space().weights[point] * response(terms, first)
                                : 0);
            }
        }
        double[][] line = new double[states.length][];
        for (int place = 1; place <= order.space().n && !problem.isSteady(); place++) {
            int fixed = place;
            Arrays.setAll(line, level -> states[level][fixed]);
            inTime = Math.max(inTime, along(probe, span.anchor(), line, NarrowTerms.TIME) / terms.c[first + place - 1]);
        }
        return inSpace;
    }

    /** On the flank of a feature that is narrower than the tolerance, Newton's steps are as short as if it had converged. Its tangent's miss tells. */
    private static double residual(
            NarrowTerms.Probe probe, double anchor, double[] state, StateTerms terms, int point) {
        double tangent = terms.term[point]
                + terms.byValue[point] * (state[Nonlinearity.VALUE] - terms.u[point])
                + terms.bySlope[point] * (state[Nonlinearity.SLOPE] - terms.slope[point]);
        for (int argument = 0; argument < terms.further.length; argument++) {
            tangent -= terms.weights.values[argument][point] * terms.further[argument][point];
        }
        double miss = Math.abs(probe.value(anchor, state) - tangent)
                - ROUNDING * Math.max(Math.abs(tangent), Math.abs(terms.term[point]));
        return miss > 0 ? miss : 0;
    }

    /** Returns the largest integral of a hidden feature along a line of states, between two of them or where an argument turns. */
    private double along(NarrowTerms.Probe probe, double anchor, double[][] line, int coordinate) {
        double largest = 0;
        for (int index = 1; index < line.length; index++) {
            double[] before = line[index - 1];
            double[] here = line[index];
            double gap = here[coordinate] - before[coordinate];
            // The equation is not imposed at a slab's start, nor at an element's ends.
            boolean sampled = index > 1 && (coordinate == NarrowTerms.TIME || index < line.length - 1);
            largest = Math.max(largest, gap * probe.hidden(anchor, before, here, sampled));
            for (int place = 0; place < arguments.length && index + 1 < line.length; place++) {
                int argument = arguments[place];
                double next = line[index + 1][coordinate] - here[coordinate];
                double rise = (here[argument] - before[argument]) / gap;
                double then = (line[index + 1][argument] - here[argument]) / next;
                if (rise * then < 0) {
                    double slope = (rise * next + then * gap) / (gap + next);
                    double[] vertex = here.clone();
                    vertex[argument] -= slope * slope * (gap + next) / (4 * (then - rise));
                    largest = Math.max(largest, (gap + next) * probe.hidden(anchor, here, vertex, false));
                }
            }
        }
        return largest;
    }

    /** Returns about what a unit point source in an element does to the solution, at the most. */
    private double response(StateTerms terms, int first) {
        double length = problem.end(problem.pieces() - 1) - problem.start(0);
        double largest = 0;
        for (int point = first; point < first + order.space().n; point++) {
            double k = terms.k[point] + terms.byCurvature[point];
            double damping = problem.isSteady() ? terms.b[point] : terms.c[point] / problem.endTime();
            largest = Math.max(
                    largest,
                    1
                            / (Math.abs(terms.p[point] + terms.bySlope[point])
                                    + Math.sqrt(k * Math.max(0, damping))
                                    + k / length));
        }
        return largest;
    }

    /** Compares the delayed solution, in the middle of each of its short elements, with the polynomial through the present points. */
    private double inDelayed(Span span, Tangent tangent, int input, int first) {
        int stages = order.time().stages;
        double then = tangent.time(stages) - problem.delay();
        if (!(then > 0)) {
            return 0;
        }
        Slab earlier = Slab.at(past, then);
        StateTerms terms = tangent.terms(span.piece(), stages - 1);
        double share = (tangent.time(stages) - tangent.time(0)) / problem.endTime();
        double largest = 0;
        for (int element = earlier.elementAt(span.anchor(), span.from()); element < earlier.spans.length; element++) {
            Span old = earlier.spans[element];
            double place = span.place(old.anchor(), old.offset(0));
            if (place > 1) {
                break;
            }
            if (place > -1 && FINER * old.radius() <= span.radius()) {
                double seen = Polynomials.dot(
                        Polynomials.weights(order.space().points, place),
                        0,
                        Tangent.delayed(terms, input),
                        first,
                        order.space().n);
                double spread =
                        Math.min(1, 2 * old.radius() * response(terms, first) * terms.c[first] / problem.endTime());
                largest = Math.max(
                        largest,
                        Math.abs(earlier.middle(element, tangent.unknown(input), then) - seen) * share * spread);
            }
        }
        return largest;
    }
}
