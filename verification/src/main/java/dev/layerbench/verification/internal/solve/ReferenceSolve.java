package dev.layerbench.verification.internal.solve;

import dev.layerbench.core.internal.field.Domain;
import dev.layerbench.core.internal.field.Equations;
import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import dev.layerbench.core.reference.ReferenceSolution;
import dev.layerbench.core.reference.ReferenceSolver;
import dev.layerbench.verification.internal.experiment.Compatibility;
import dev.layerbench.verification.internal.family.Faults;
import dev.layerbench.verification.internal.family.Insight;
import dev.layerbench.verification.internal.family.Setup;
import dev.layerbench.verification.internal.formula.evaluate.Constants;
import dev.layerbench.verification.internal.formula.evaluate.Position;
import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.problem.Problems;
import dev.layerbench.verification.study.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Solves for one pair of parameters with the reference solver, and reads off what was asked for. */
public final class ReferenceSolve {
    /** The points that show an element, if none are given. */
    private static final int POINTS_PER_ELEMENT = 8;

    /** An exact solution is compared with on a finer set, at no more than this many times. */
    private static final int CHECKED_PER_ELEMENT = 13;

    private static final int MOST_CHECKED_TIMES = 200;
    private static final long MOST_VALUES = 1 << 24;

    /** Nearer than this share of its piece, a point is given from that end, as a mesh's nodes are. */
    private static final double NEAR = 1e-3;

    private final Setup setup;
    private final double eps;
    private final double mu;
    private final Problem problem;

    public ReferenceSolve(Setup setup) {
        this.setup = setup;
        Parameters parameters = Setup.onlyParameters(setup);
        eps = parameters.eps();
        mu = parameters.mu();
        problem = setup.family().at(eps, mu);
        if (problem.plane().isPresent()) {
            throw new IllegalArgumentException(setup.family().name()
                    + " is in two dimensions, where there is no reference solver; solve it by the method, with --n");
        }
    }

    /** Solves; {@code times} gives the times to keep, from the ends of the slabs. */
    public Solution run(double tolerance, List<String> formulas, UnaryOperator<double[]> times) {
        Insight insight = Insight.into(setup.family());
        List<Position> positions = formulas.stream()
                .map(formula -> inside(formula, Position.of(formula, insight.namedFormulas(), new Constants(eps, mu))))
                .toList();
        // Times that are out of range are refused before the work.
        double[] fallback = times.apply(new double[] {problem.endTime()});
        setup.progress().update(setup.family().name() + ", the reference solver", 0);
        ReferenceSolution truth = Faults.locating(
                setup.family(),
                new Parameters(eps, mu),
                () -> new ReferenceSolver(problem, insight.landmarks(eps, mu)).attempt(tolerance));
        double[] ends = truth.times();
        double[] when = ends.length == 0 ? fallback : times.apply(ends);
        double[][] points = positions.isEmpty()
                ? truth.pointsAt(when[when.length - 1], POINTS_PER_ELEMENT)
                : new double[][] {
                    positions.stream().mapToDouble(Position::anchor).toArray(),
                    positions.stream().mapToDouble(Position::offset).toArray()
                };
        if ((long) when.length * points[0].length * problem.equations().size() > MOST_VALUES) {
            throw new IllegalArgumentException("that is " + when.length + " times at " + points[0].length
                    + " points, past the limit of " + MOST_VALUES + " values; give --at or --times");
        }
        List<Field.Sampler> samplers = truth.unknowns().stream()
                .map(unknown -> unknown.sampler(points[0], points[1]))
                .toList();
        List<Solution.Level> levels = new ArrayList<>();
        String shortfall = truth.shortfall().orElse(null);
        for (double t : when) {
            levels.add(Solution.Level.of(t, problem.unknowns(), unknown -> {
                double[] values = new double[points[0].length];
                samplers.get(unknown).sample(t, values);
                return values;
            }));
            if (shortfall == null && Double.isNaN(levels.get(levels.size() - 1).u()[0])) {
                shortfall = "the tolerance is out of reach at t = " + Numbers.brief(t)
                        + ", which is within 3e-8 T of a jump in the data";
            }
        }
        Stream<String> corner = Compatibility.firstConflict(problem).stream()
                .map(conflict -> conflict + "; the tolerance holds from t = 3e-8 T on");
        return new Solution(
                setup.family().name(),
                null,
                null,
                eps,
                mu,
                points[0].length - 1,
                problem.isSteady() ? null : ends.length,
                problem.hasExact()
                        ? IntStream.range(0, samplers.size())
                                .mapToDouble(unknown -> distanceFromExact(
                                        truth.unknown(unknown),
                                        problem.equations().get(unknown)))
                                .max()
                                .orElseThrow()
                        : Double.NaN,
                nodes(points),
                List.copyOf(levels),
                null,
                Stream.concat(setup.family().warnings().stream(), corner).toList(),
                new Solution.Accuracy(
                        tolerance, truth.estimate(), truth.size(), truth.elements(), ends.length, shortfall),
                Equations.ofSystem(problem),
                List.of(),
                null,
                Problems.fileOf(setup.family()).orElse(null));
    }

    private Position inside(String formula, Position point) {
        double start = problem.start(0);
        double end = problem.end(problem.pieces() - 1);
        if (!Domain.contains(problem, point.anchor(), point.offset())) {
            throw new IllegalArgumentException("the point '" + formula + "' is outside the domain, which is from "
                    + Numbers.brief(start) + " to " + Numbers.brief(end));
        }
        return point;
    }

    private Solution.Nodes nodes(double[][] points) {
        int count = points[0].length;
        Solution.Nodes nodes = new Solution.Nodes(new double[count], points[0].clone(), points[1].clone());
        for (int point = 0; point < count; point++) {
            nodes.x()[point] = points[0][point] + points[1][point];
            int piece = Domain.pieceAt(problem, points[0][point], points[1][point]);
            for (double end : new double[] {problem.start(piece), problem.end(piece)}) {
                double offset = (points[0][point] - end) + points[1][point];
                if (Math.abs(offset) < NEAR * (problem.end(piece) - problem.start(piece))) {
                    nodes.anchor()[point] = end;
                    nodes.offset()[point] = offset;
                }
            }
        }
        return nodes;
    }

    /** Looks inside the slabs as well as at their ends, where the error is least. */
    private double distanceFromExact(ReferenceSolution truth, Problem equation) {
        double[] ends = truth.times();
        double largest = ends.length == 0 ? Double.NaN : 0;
        for (int slab = ends.length - 1; slab >= 0; slab -= 1 + 2 * ends.length / MOST_CHECKED_TIMES) {
            double[][] points = truth.pointsAt(ends[slab], CHECKED_PER_ELEMENT);
            Field.Sampler sampler = truth.sampler(points[0], points[1]);
            double[] values = new double[points[0].length];
            for (double t : new double[] {ends[slab], 0.45 * ends[slab] + 0.55 * (slab == 0 ? 0 : ends[slab - 1])}) {
                sampler.sample(t, values);
                for (int point = 0; point < values.length; point++) {
                    double miss = Math.abs(values[point]
                            - equation.field(Term.EXACT, Domain.pieceAt(problem, points[0][point], points[1][point]))
                                    .at(points[0][point], points[1][point], t));
                    largest = miss > largest ? miss : largest;
                }
            }
        }
        return largest;
    }
}
