package dev.layerbench.verification.internal.error;

import dev.layerbench.core.internal.element.Quadrature;
import dev.layerbench.core.internal.linear.Vectors;
import dev.layerbench.core.internal.plane.Nodes;
import dev.layerbench.core.problem.PlaneField;
import dev.layerbench.core.problem.PlaneProblem;
import dev.layerbench.core.problem.PlaneTerm;
import dev.layerbench.verification.internal.formula.evaluate.Constants;
import dev.layerbench.verification.internal.formula.evaluate.Inputs;
import dev.layerbench.verification.internal.formula.evaluate.StateFormulas;
import dev.layerbench.verification.internal.measure.NormFormula;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A norm's formula in two dimensions. Its integrals are sums over the product of a rule in x and one in y. Not thread-safe. */
final class PlaneNorm {
    /** True integrals take this rule between the cuts of both functions. */
    private static final Quadrature GAUSS = Quadrature.gauss(4);

    /** The kinks of an integrand such as |e| are curves, which no cut follows. So many more panels leave it three digits. */
    private static final int PANELS_AT_KINKS = 4;

    /** A trapezoid's ends lie this far inside their cell, so that a slope there is the cell's own. */
    private static final double[] ENDS = {1e-9, 1 - 1e-9};

    /** The two functions whose distance is measured, with what their norm may refer to. */
    record Pair(PlaneProblem problem, Constants constants, PlaneFunction own, PlaneFunction truth) {}

    /** Points in one direction, and the weight of each. */
    private record Rule(Nodes points, IntToDoubleFunction weight) {
        static Rule of(Nodes cells, double[] shares, double[] weights) {
            return new Rule(
                    cells.within(shares), point -> weights[point % shares.length] * cells.steps[point / shares.length]);
        }
    }

    private final Pair pair;
    private final Integrand integrals;
    private final Integrand maxima;
    private final ToDoubleBiFunction<Double, double[]> combination;

    /** Maxima are taken at {@code x} and {@code y}; and if {@code points} are stated, so are trapezoid sums. */
    PlaneNorm(NormFormula formula, Pair pair, Nodes x, Nodes y, Optional<String> points) {
        this.pair = pair;
        int panels = formula.integrals.results() > formula.integrals.count() ? PANELS_AT_KINKS : 1;
        Function<Boolean, Rule> rule = inX -> points.isPresent() || formula.integrals.count() == 0
                ? Rule.of(inX ? x : y, ENDS, new double[] {0.5, 0.5})
                : Rule.of(
                        Points.of(pair.own.cuts(inX))
                                .with(Points.of(pair.truth.cuts(inX)))
                                .divided(panels)
                                .nodes(),
                        GAUSS.places,
                        GAUSS.weights);
        integrals = new Integrand(formula.integrals, rule.apply(true), rule.apply(false));
        maxima = new Integrand(formula.maxima, new Rule(x, point -> 1), new Rule(y, point -> 1));
        combination = formula.combination(pair.constants);
    }

    /** Returns the norm of the error at a time, and that of the truth. */
    double[] at(double t) {
        integrals.take(t, true);
        maxima.take(t, false);
        return new double[] {combined(t, 0), combined(t, 1)};
    }

    private double combined(double t, int which) {
        return combined(t, integrals.totals[which], maxima.totals[which]);
    }

    private double combined(double t, double[] sums, double[] largest) {
        return combination.applyAsDouble(
                t,
                DoubleStream.concat(Arrays.stream(sums), Arrays.stream(largest)).toArray());
    }

    /** Returns the norm of the last error over one strip of the solution's cells, with its maxima left out. */
    double inStrip(double t, boolean inX, int cell) {
        Nodes cells = pair.own.cuts(inX);
        Rule rule = inX ? integrals.inX : integrals.inY;
        double[] sums = Stream.of(inX ? integrals.byColumn : integrals.byLine)
                .mapToDouble(along -> IntStream.range(0, along.length)
                        .filter(point -> cells.cellAt(rule.points.anchors[point], rule.points.offsets[point]) == cell)
                        .mapToDouble(point -> rule.weight.applyAsDouble(point) * along[point])
                        .sum())
                .toArray();
        return combined(t, sums, new double[maxima.totals[0].length]);
    }

    /** All that stands inside the integrals, or inside the maxima. */
    private final class Integrand {
        /** For the error and for the truth, each integral or maximum. */
        final double[][] totals;

        /** Of the error, each integral along the line through each point in x, and in y. */
        final double[][] byColumn;

        final double[][] byLine;
        final Rule inX;
        final Rule inY;

        private final double[] weights;
        private final Map<String, double[]> inputs = new HashMap<>();
        private final Map<String, PlaneField.Sampler> known = new HashMap<>();
        private final Map<String, PlaneField.Sampler> computed = new HashMap<>();
        private final StateFormulas.LineSampler formulas;
        private final double[][] results;
        private final double[] work;

        Integrand(NormFormula.Part part, Rule inX, Rule inY) {
            this.inY = inY;
            this.inX = inX;
            byColumn = new double[part.count()][inX.points.count()];
            byLine = new double[part.count()][inY.points.count()];
            Nodes x = inX.points;
            weights = IntStream.range(0, x.count()).mapToDouble(inX.weight).toArray();
            Map<String, PlaneFunction.Part> parts = Map.of(
                    NormFormula.error(0),
                    PlaneFunction.Part.VALUE,
                    NormFormula.slope(0),
                    PlaneFunction.Part.SLOPE_X,
                    NormFormula.slope(1),
                    PlaneFunction.Part.SLOPE_Y);
            for (String key : part.needs()) {
                PlaneFunction.Part taken = parts.get(key);
                if (taken == null) {
                    known.put(
                            key,
                            x.sampler(pair.problem.field(
                                    key.equals(NormFormula.diffusion(0))
                                            ? PlaneTerm.DIFFUSION_X
                                            : PlaneTerm.DIFFUSION_Y)));
                } else {
                    known.put(key, pair.truth.sampler(taken, x));
                    computed.put(key, pair.own.sampler(taken, x));
                }
            }
            formulas = part.on(0).onLines(pair.constants, Inputs.at(x.anchors, x.offsets), this::input);
            results = new double[part.results()][x.count()];
            totals = new double[2][part.count()];
            work = new double[x.count()];
        }

        private double[] input(String key) {
            return inputs.computeIfAbsent(key, absent -> new double[weights.length]);
        }

        void take(double t, boolean sums) {
            Stream.of(totals).forEach(each -> Arrays.fill(each, sums ? 0 : Double.NEGATIVE_INFINITY));
            Stream.of(byColumn).forEach(each -> Arrays.fill(each, 0));
            for (int line = 0; totals[0].length > 0 && line < inY.points.count(); line++) {
                double anchor = inY.points.anchors[line];
                double offset = inY.points.offsets[line];
                known.forEach((key, sampler) -> sampler.sample(anchor, offset, t, input(key)));
                formulas.sample(anchor, offset, t, results);
                gather(totals[1], sums, line);
                computed.forEach((key, sampler) -> {
                    sampler.sample(anchor, offset, t, work);
                    PlaneWalk.subtract(input(key), work);
                });
                formulas.sample(anchor, offset, t, results);
                gather(totals[0], sums, line);
                for (int index = 0; sums && index < byColumn.length; index++) {
                    Vectors.add(inY.weight.applyAsDouble(line), results[index], byColumn[index]);
                }
            }
        }

        private void gather(double[] into, boolean sums, int line) {
            for (int index = 0; index < into.length; index++) {
                double[] values = results[index];
                double sum = 0;
                for (int i = 0; sums && i < values.length; i++) {
                    sum += weights[i] * values[i];
                }
                byLine[index][line] = sum;
                into[index] = sums
                        ? into[index] + inY.weight.applyAsDouble(line) * sum
                        : Arrays.stream(values).reduce(into[index], Math::max);
            }
        }
    }
}
