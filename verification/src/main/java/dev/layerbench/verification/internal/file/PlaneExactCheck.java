package dev.layerbench.verification.internal.file;

import dev.layerbench.core.internal.plane.BadTerm;
import dev.layerbench.core.internal.plane.LineValues;
import dev.layerbench.core.internal.plane.Nodes;
import dev.layerbench.core.internal.search.Zeros;
import dev.layerbench.core.problem.PlaneField;
import dev.layerbench.core.problem.PlaneProblem;
import dev.layerbench.core.problem.PlaneTerm;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Side;
import dev.layerbench.verification.internal.formula.algebra.Algebra;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import dev.layerbench.verification.internal.formula.evaluate.CompiledFormula;
import dev.layerbench.verification.internal.formula.evaluate.Constants;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks a stated solution in two dimensions against the equation, the sides and the initial value, and for kinks. Immutable. */
final class PlaneExactCheck {
    /** A miss counts once it is this share of the terms that should have cancelled. */
    private static final double TOLERANCE = 1e-9;

    private static final int CELLS = 11;
    private static final double[] TIME_SHARES = {0, 0.137, 0.763, 1};

    /** What should be zero, the size of its terms, and the words for a miss. It holds on one side, or else everywhere. */
    private record Identity(
            CompiledFormula miss, CompiledFormula size, Optional<Side> side, boolean initial, String words) {}

    private final List<Identity> identities = new ArrayList<>();

    /** The formulas at whose zeros an abs, sign, min or max of the solution switches. */
    private final List<CompiledFormula> switches;

    private final Algebra algebra;

    PlaneExactCheck(PlaneDefinition definition) {
        algebra = definition.algebra;
        PlaneFormulas formulas = definition.formulas;
        Expr exact = formulas.term(PlaneTerm.EXACT);
        formulas.sides()
                .forEach((side, condition) -> add(
                        condition.appliedToExact(algebra, side, formulas.terms()),
                        condition.datum(),
                        algebra.multiply(condition.value(), exact),
                        Optional.of(side),
                        false,
                        "it misses the condition on the " + side + " side by "));
        add(
                exact,
                formulas.terms().getOrDefault(PlaneTerm.INITIAL, exact),
                exact,
                Optional.empty(),
                true,
                "it misses the initial value by ");
        add(
                formulas.manufactured().term(PlaneTerm.SOURCE),
                formulas.term(PlaneTerm.SOURCE),
                algebra.constant(0),
                Optional.empty(),
                false,
                "it does not satisfy the equation: the two sides differ by ");
        switches = algebra.switches(exact).stream()
                .map(sign -> CompiledFormula.plain(algebra, sign))
                .toList();
    }

    private void add(Expr left, Expr right, Expr scale, Optional<Side> side, boolean initial, String words) {
        if (!left.equals(right)) {
            Expr miss = algebra.subtract(left, right);
            identities.add(new Identity(
                    CompiledFormula.plain(algebra, miss),
                    CompiledFormula.plain(algebra, algebra.magnitude(algebra.add(miss, scale))),
                    side,
                    initial,
                    words));
        }
    }

    /** Returns the first miss, with its place and size. A term that is no number is thrown. */
    Optional<String> firstMiss(PlaneProblem problem, Constants parameters) {
        Nodes x = points(problem.alongX(), parameters, true);
        Nodes y = points(problem.alongY(), parameters, true);
        LineValues exact = new LineValues(problem, PlaneTerm.EXACT, x);
        IntStream.range(0, y.count()).forEach(line -> exact.on(y, line, problem.endTime()));
        return Stream.concat(
                        identities.stream().flatMap(identity -> miss(identity, problem, parameters, x, y).stream()),
                        switches.stream()
                                .flatMap(sign -> Stream.of(true, false)
                                        .flatMap(inX ->
                                                kink(problem, sign.onPlane(parameters), parameters, inX).stream())))
                .findFirst();
    }

    /** Returns points that are evenly spread and, if asked, ever closer to each end, to enter any layer. They are in no order. */
    private static Nodes points(Problem along, Constants parameters, boolean layers) {
        double length = along.end(0) - along.start(0);
        double thinnest = Math.min(
                1e-3,
                0.1
                        * DoubleStream.of(parameters.eps(), parameters.mu())
                                .filter(value -> value > 0)
                                .min()
                                .orElse(1));
        double[] near = DoubleStream.iterate(
                        0.3 / CELLS,
                        share -> layers && share > thinnest * thinnest,
                        share -> share / (share > thinnest ? 8 : 64))
                .toArray();
        double[] offsets = DoubleStream.concat(
                        IntStream.range(0, CELLS).mapToDouble(cell -> (cell + 0.382) / CELLS),
                        Arrays.stream(near).flatMap(share -> DoubleStream.of(share, -share)))
                .map(share -> length * share)
                .toArray();
        return new Nodes(
                Arrays.stream(offsets)
                        .map(offset -> offset > 0 ? along.start(0) : along.end(0))
                        .toArray(),
                offsets);
    }

    private static double[] times(PlaneProblem problem) {
        return Arrays.stream(TIME_SHARES)
                .map(share -> share * problem.endTime())
                .distinct()
                .toArray();
    }

    private static Optional<String> miss(
            Identity identity, PlaneProblem problem, Constants parameters, Nodes allX, Nodes allY) {
        Function<Boolean, Optional<Nodes>> held = vertical -> identity.side
                .filter(side -> side.isVertical() == vertical)
                .map(side -> new Nodes(new double[] {problem.position(side)}, new double[1]));
        Nodes x = held.apply(true).orElse(allX);
        Nodes y = held.apply(false).orElse(allY);
        PlaneField size = identity.size.onPlane(parameters);
        PlaneField.Sampler missed = x.sampler(identity.miss.onPlane(parameters));
        PlaneField.Sampler sized = x.sampler(size);
        double[] misses = new double[x.count()];
        double[] sizes = new double[x.count()];
        // Where all terms vanish together, rounding is measured against their size elsewhere.
        double floor = 1e-4
                        * Arrays.stream(times(problem))
                                .flatMap(t -> IntStream.range(0, CELLS)
                                        .mapToDouble(point -> size.at(
                                                allX.anchors[point],
                                                allX.offsets[point],
                                                allY.anchors[point],
                                                allY.offsets[point],
                                                t)))
                                .filter(Double::isFinite)
                                .max()
                                .orElse(0)
                + Double.MIN_NORMAL / TOLERANCE;
        double worst = 0;
        String where = "";
        for (double t : times(problem)) {
            boolean holds = identity.initial ? t == 0 : t > 0 || problem.isSteady();
            for (int line = 0; holds && line < y.count(); line++) {
                missed.sample(y.anchors[line], y.offsets[line], t, misses);
                sized.sample(y.anchors[line], y.offsets[line], t, sizes);
                for (int i = 0; i < misses.length; i++) {
                    if (Math.abs(misses[i]) > Math.max(worst, TOLERANCE * (sizes[i] + floor))) {
                        worst = Math.abs(misses[i]);
                        where = BadTerm.at(x.position(i), y.position(line), t);
                    }
                }
            }
        }
        return worst == 0
                ? Optional.empty()
                : Optional.of(identity.words + String.format(Locale.ROOT, "%.2e", worst) + where);
    }

    /** Differentiation does not see a kink, so each switch is sought along some lines, and the two sides of it are compared. */
    private static Optional<String> kink(PlaneProblem problem, PlaneField sign, Constants parameters, boolean inX) {
        Nodes along = points(inX ? problem.alongX() : problem.alongY(), parameters, false);
        Nodes across = points(inX ? problem.alongY() : problem.alongX(), parameters, false);
        double t = 0.763 * problem.endTime();
        for (int line = 0; line < CELLS; line++) {
            double other = across.position(line);
            Function<PlaneField, DoubleUnaryOperator> cut =
                    field -> s -> inX ? field.at(s, 0, other, 0, t) : field.at(other, 0, s, 0, t);
            double[] places =
                    IntStream.range(0, CELLS).mapToDouble(along::position).toArray();
            double gap = 1e-13 * (Math.abs(places[0]) + Math.abs(places[CELLS - 1]));
            for (double zero : Zeros.among(
                    cut.apply(sign),
                    places,
                    Arrays.stream(places).map(cut.apply(sign)).toArray())) {
                for (PlaneTerm term : List.of(PlaneTerm.EXACT, inX ? PlaneTerm.EXACT_X : PlaneTerm.EXACT_Y)) {
                    DoubleUnaryOperator value = cut.apply(problem.field(term));
                    DoubleUnaryOperator jump = distance ->
                            Math.abs(value.applyAsDouble(zero + distance) - value.applyAsDouble(zero - distance));
                    // A jump stays as the two sides close in, where a steep part shrinks.
                    if (jump.applyAsDouble(gap)
                            > Math.max(
                                    TOLERANCE * Math.abs(value.applyAsDouble(zero + gap)),
                                    0.9 * jump.applyAsDouble(4 * gap))) {
                        return Optional.of((term == PlaneTerm.EXACT ? "it" : "its slope") + " jumps"
                                + BadTerm.at(inX ? zero : other, inX ? other : zero, t));
                    }
                }
            }
        }
        return Optional.empty();
    }
}
