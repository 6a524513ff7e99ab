package dev.layerbench.verification.internal.file;

import dev.layerbench.core.internal.field.Equations;
import dev.layerbench.core.internal.field.TermChecks;
import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.problem.Condition;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import dev.layerbench.verification.internal.formula.algebra.Algebra;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import dev.layerbench.verification.internal.formula.evaluate.CompiledFormula;
import dev.layerbench.verification.internal.formula.evaluate.Constants;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Checks a stated solution against the equation, the data and the breaks. Immutable. */
final class ExactCheck {
    /** A miss counts once it is this share of the terms that should have cancelled. */
    private static final double TOLERANCE = 1e-9;

    private static final int CELLS = 32;
    private static final double[] TIME_SHARES = {0, 0.137, 0.441, 0.763, 1};

    /** By unknown, and then by piece. */
    private final List<List<Formulas>> all = new ArrayList<>();

    /** A formula, and the size of its terms. */
    private record Measured(CompiledFormula value, CompiledFormula size) {}

    private record Formulas(Measured u, Measured slope, Optional<Measured> residual, List<CompiledFormula> switches) {}

    ExactCheck(Definition definition) {

        Algebra algebra = definition.algebra;
        Function<Expr, Measured> measure = formula -> new Measured(
                CompiledFormula.plain(algebra, formula), CompiledFormula.plain(algebra, algebra.magnitude(formula)));
        for (List<Piece> pieces : definition.pieces) {
            all.add(pieces.stream()
                    .map(piece -> new Formulas(
                            measure.apply(piece.term(Term.EXACT)),
                            measure.apply(piece.slope()),
                            definition.manufactured
                                    ? Optional.empty()
                                    : Optional.of(measure.apply(
                                            algebra.subtract(piece.appliedToExact(), piece.term(Term.SOURCE)))),
                            algebra.switches(piece.term(Term.EXACT)).stream()
                                    .map(sign -> CompiledFormula.plain(algebra, sign))
                                    .toList()))
                    .toList());
        }
    }

    /** Returns the first miss found for one unknown, with its place and size. */
    Optional<String> firstMiss(Problem problem, int unknown, Constants parameters) {
        return new Check(problem, unknown, parameters).firstMiss();
    }

    /** The check for one unknown and one (eps, mu). */
    private final class Check {
        private final Problem system;
        private final Problem problem;
        private final List<Formulas> formulas;
        private final Constants parameters;
        private final double[] times;
        private final double scale;
        private final List<String> misses = new ArrayList<>();

        Check(Problem system, int unknown, Constants parameters) {
            this.system = system;
            problem = system.equations().get(unknown);
            formulas = all.get(unknown);
            this.parameters = parameters;
            times = Arrays.stream(TIME_SHARES)
                    .map(share -> share * problem.endTime())
                    .distinct()
                    .toArray();
            scale = IntStream.range(0, problem.pieces())
                    .mapToDouble(piece -> largest(formulas.get(piece).u.size.bind(parameters), piece, true))
                    .max()
                    .orElseThrow();
        }

        Optional<String> firstMiss() {
            int last = problem.pieces() - 1;
            checkEnd(Term.LEFT, 0, 0);
            checkEnd(Term.RIGHT, last + 1, last);
            for (int piece = 0; piece <= last; piece++) {
                if (!problem.isSteady()) {
                    checkData(
                            Term.INITIAL,
                            piece,
                            points(piece, true),
                            Arrays.stream(TIME_SHARES)
                                    .map(share -> 0.0 - share * system.delay())
                                    .distinct()
                                    .toArray());
                }
                checkEquation(piece);
                for (double t : times) {
                    if (piece > 0) {
                        checkJoin(
                                piece - 1,
                                piece,
                                problem.start(piece),
                                -TermChecks.JUST_INSIDE,
                                TermChecks.JUST_INSIDE,
                                t);
                    }
                    checkSwitches(piece, t);
                }
            }
            return misses.stream().findFirst();
        }

        private void checkEnd(Term term, int end, int piece) {
            double x = end == 0 ? problem.start(0) : problem.end(piece);
            if (problem.condition(end).isDirichlet()) {
                checkData(term, piece, List.of(new double[] {x, 0}), times);
                return;
            }
            for (double t : times) {
                TermChecks.require(Term.EXACT, problem.field(Term.EXACT, piece).at(x, 0, t), x, t);
                checkCondition(
                                problem.condition(end),
                                piece,
                                piece,
                                x,
                                end == 0 ? Double.NaN : -TermChecks.JUST_INSIDE,
                                end == 0 ? TermChecks.JUST_INSIDE : Double.NaN,
                                t)
                        .report("it misses the condition at the " + (end == 0 ? "left" : "right") + " end by ");
            }
        }

        /** An offset is NaN on a side that lies outside the domain. */
        private Worst checkCondition(
                Condition condition,
                int leftPiece,
                int rightPiece,
                double anchor,
                double before,
                double after,
                double t) {
            double length = problem.end(rightPiece) - problem.start(leftPiece);
            double inside = Double.isNaN(after) ? before : after;
            double miss = -condition.datum().at(anchor, 0, t);
            double size = 0;
            Map<String, Condition> parts = new TreeMap<>(condition.others());
            parts.put(problem.unknowns().get(0), condition);
            for (Map.Entry<String, Condition> part : parts.entrySet()) {
                List<Formulas> of = all.get(Equations.indexOf(system, part.getKey()));
                double weight = part.getValue().value().at(anchor, 0, t);
                double value = of.get(rightPiece).u.value.bind(parameters).at(anchor, inside, t);
                miss += weight * value;
                size += Math.abs(weight) * Math.max(scale, Math.abs(value));
                for (int side = 0; side < 2; side++) {
                    double offset = side == 0 ? before : after;
                    if (!Double.isNaN(offset)) {
                        Measured slope = of.get(side == 0 ? leftPiece : rightPiece).slope;
                        weight = (side == 0
                                        ? part.getValue().before()
                                        : part.getValue().after())
                                .at(anchor, 0, t);
                        miss += weight * slope.value.bind(parameters).at(anchor, offset, t);
                        size += Math.abs(weight)
                                * (slope.size.bind(parameters).at(anchor, offset, t) + scale / (2 * length));
                    }
                }
            }
            Worst worst = new Worst();
            worst.offer(miss, size, anchor + inside, t);
            return worst;
        }

        /** Returns (anchor, offset) pairs: evenly spread and, if asked, ever closer to each end, to enter any layer. */
        private List<double[]> points(int piece, boolean layers) {
            double length = problem.end(piece) - problem.start(piece);
            List<double[]> points = new ArrayList<>();
            for (int cell = 0; cell < CELLS; cell++) {
                points.add(new double[] {problem.start(piece), length * (cell + 0.382) / CELLS});
            }
            double thinnest = Math.min(
                    1e-3,
                    0.1
                            * DoubleStream.of(parameters.eps(), parameters.mu())
                                    .filter(value -> value > 0)
                                    .min()
                                    .orElse(1));
            for (double share = 0.3 / CELLS;
                    layers && share > thinnest * thinnest;
                    share /= share > thinnest ? 4 : 16) {
                points.add(new double[] {problem.start(piece), length * share});
                points.add(new double[] {problem.end(piece), -length * share});
            }
            return points;
        }

        private double largest(Field size, int piece, boolean layers) {
            List<double[]> points = points(piece, layers);
            Field.Sampler sampler = size.sampler(
                    points.stream().mapToDouble(point -> point[0]).toArray(),
                    points.stream().mapToDouble(point -> point[1]).toArray());
            double[] values = new double[points.size()];
            double largest = 0;
            for (double t : times) {
                sampler.sample(t, values);
                for (double value : values) {
                    largest = Double.isFinite(value) ? Math.max(largest, value) : largest;
                }
            }
            return largest;
        }

        private void checkData(Term term, int piece, List<double[]> points, double... when) {
            Worst worst = new Worst();
            for (double[] point : points) {
                for (double t : when) {
                    double exact = problem.field(Term.EXACT, piece).at(point[0], point[1], t);
                    double given = problem.field(term, piece).at(point[0], point[1], t);
                    TermChecks.require(Term.EXACT, exact, point[0] + point[1], t);
                    TermChecks.require(term, given, point[0] + point[1], t);
                    worst.offer(exact - given, scale, point[0] + point[1], t);
                }
            }
            worst.report("it misses " + term.description() + " by ");
        }

        private void checkEquation(int piece) {
            formulas.get(piece).residual.ifPresent(residual -> {
                Field value = residual.value.bind(parameters);
                Field size = residual.size.bind(parameters);
                // Where all terms vanish together, rounding is measured against their size elsewhere.
                double floor = 1e-4 * largest(size, piece, false) + Double.MIN_NORMAL / TOLERANCE;
                Worst worst = new Worst();
                for (double[] point : points(piece, true)) {
                    for (double t : times) {
                        if (t > 0 || problem.isSteady()) {
                            double miss = value.at(point[0], point[1], t);
                            TermChecks.require(
                                    Term.SOURCE,
                                    problem.field(Term.SOURCE, piece).at(point[0], point[1], t),
                                    point[0] + point[1],
                                    t);
                            TermChecks.require(Term.EXACT, miss, point[0] + point[1], t);
                            worst.offer(miss, size.at(point[0], point[1], t) + floor, point[0] + point[1], t);
                        }
                    }
                }
                worst.report("it does not satisfy the equation: the two sides differ by ");
            });
        }

        private void checkJoin(int leftPiece, int rightPiece, double anchor, double before, double after, double t) {
            Formulas left = formulas.get(leftPiece);
            Formulas right = formulas.get(rightPiece);
            ToDoubleFunction<CompiledFormula> onLeft =
                    formula -> formula.bind(parameters).at(anchor, before, t);
            ToDoubleFunction<CompiledFormula> onRight =
                    formula -> formula.bind(parameters).at(anchor, after, t);
            String where = leftPiece == rightPiece ? "inside a piece" : "at the break";
            Worst value = new Worst();
            value.offer(
                    onRight.applyAsDouble(right.u.value) - onLeft.applyAsDouble(left.u.value),
                    scale,
                    anchor + after,
                    t);
            value.report("it is not continuous " + where + ": u jumps by ");
            Condition condition = leftPiece == rightPiece ? Condition.SMOOTH : problem.condition(rightPiece);
            checkCondition(condition, leftPiece, rightPiece, anchor, before, after, t)
                    .report(
                            condition.equals(Condition.SMOOTH)
                                    ? "its slope is not continuous " + where + ": u_x jumps by "
                                    : "it misses the condition on its flux at the break by ");
        }

        /** Differentiation does not see the kink of an abs, min or max, so each is found and checked like a break. */
        private void checkSwitches(int piece, double t) {
            double start = problem.start(piece);
            List<double[]> points = points(piece, false);
            for (CompiledFormula formula : formulas.get(piece).switches) {
                Field sign = formula.bind(parameters);
                for (int cell = 0; cell + 1 < points.size(); cell++) {
                    double low = points.get(cell)[1];
                    double high = points.get(cell + 1)[1];
                    boolean lowSide = sign.at(start, low, t) > 0;
                    if (lowSide != (sign.at(start, high, t) > 0)) {
                        while (high - low > 4 * Math.ulp(high)) {
                            double middle = (low + high) / 2;
                            boolean onLowSide = lowSide == (sign.at(start, middle, t) > 0);
                            low = onLowSide ? middle : low;
                            high = onLowSide ? high : middle;
                        }
                        checkJoin(piece, piece, start, low - 4 * Math.ulp(low), high + 4 * Math.ulp(high), t);
                    }
                }
            }
        }

        /** The largest of the misses that exceed the tolerance. */
        private final class Worst {
            private double size;
            private String where = "";

            void offer(double miss, double against, double x, double t) {
                if (Math.abs(miss) > TOLERANCE * against && Math.abs(miss) > size) {
                    size = Math.abs(miss);
                    where = " at x = " + Numbers.brief(x) + (problem.isSteady() ? "" : ", t = " + Numbers.brief(t));
                }
            }

            void report(String what) {
                if (size > 0) {
                    misses.add(what + String.format(Locale.ROOT, "%.2e", size) + where);
                }
            }
        }
    }
}
