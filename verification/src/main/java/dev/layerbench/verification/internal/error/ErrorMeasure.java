package dev.layerbench.verification.internal.error;

import dev.layerbench.core.march.March;
import dev.layerbench.core.march.MaxError;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.PlaneProblem;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.verification.internal.candidate.DiscreteSolution;
import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.internal.candidate.PlaneSolution;
import dev.layerbench.verification.internal.family.Insight;
import dev.layerbench.verification.internal.family.Setup;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.OutOfScope;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.formula.evaluate.Constants;
import dev.layerbench.verification.internal.measure.NormFormula;
import dev.layerbench.verification.internal.sample.Sample;
import dev.layerbench.verification.internal.sample.Site;
import dev.layerbench.verification.problem.ProblemFamily;
import dev.layerbench.verification.study.Measure;
import dev.layerbench.verification.study.Norm;
import dev.layerbench.verification.study.Rung;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How a discrete solution's distance from a truth becomes a sample.
 *
 * @param keys all are stated, but for the truth
 * @param formula empty for a plain maximum
 * @param cells empty, or for each N the one cell that counts, as at a {@link Site}
 * @param marksSites whether a sample also has the error at each {@link Site}
 */
public record ErrorMeasure(
        Measure keys,
        Optional<NormFormula> formula,
        Map<Integer, Integer> cells,
        boolean marksSites,
        Insight insight,
        boolean plane) {
    /** Four points to a cell, each with its place, three values and an error: about as much again as four marches. */
    private static final Truth.Cost EVERYWHERE = new Truth.Cost(6, 12, 0);

    /** Seven points to a cell, each with a dozen numbers or, for the reference solver, two dozen.  */
    private static final Truth.Cost INTEGRALS = new Truth.Cost(14, 2, 100);

    /** Sixteen points to a cell, with three formulas at each. */
    private static final Truth.Cost PLANE_INTEGRALS = new Truth.Cost(0, 0, 400);

    private static final int MOST_PLANE_POINTS = 4097;

    /** The reference solver's slopes have a digit less than its values. */
    private static final double SLOPE_DOUBT = 10;

    /** Two integrals of one function agree within this factor. */
    private static final double SAME = 1.001;

    /** Returns a study's measure. */
    public static ErrorMeasure of(Setup setup, Problem sample) {
        return of(setup, sample, Setup.wholeMeasure(setup));
    }

    /** Returns any measure of a study's errors; what is unstated has its default. */
    public static ErrorMeasure of(Setup setup, Problem sample, Measure stated) {
        ProblemFamily family = setup.family();
        Measure keys = stated.withDefaults();
        Insight insight = Insight.into(family);
        Place place = new Place(0, "norm", keys.norm().orElseThrow(), 0);
        try {
            Optional<NormFormula> formula = NormFormula.of(
                    place,
                    new NormFormula.Names(
                            sample.unknowns(),
                            insight.namesInNorm().byPiece(),
                            Setup.degree(setup, sample),
                            sample.plane().isPresent()));
            if (formula.filter(
                            norm -> (norm.uses(Op.EPS) && !family.usesEps()) || (norm.uses(Op.MU) && !family.usesMu()))
                    .isPresent()) {
                throw new Refusal(place, "this uses eps or mu, which the problem does not");
            }
            sample.plane().ifPresent(plane -> requireInPlane(plane, keys, formula, place));
            return new ErrorMeasure(
                    keys, formula, Map.of(), false, insight, sample.plane().isPresent());
        } catch (Refusal refusal) {
            throw new IllegalArgumentException(refusal.describe(insight.file().orElse(family.name())), refusal);
        }
    }

    private static void requireInPlane(PlaneProblem plane, Measure keys, Optional<NormFormula> formula, Place place) {
        if (Norm.of(keys) == Norm.EVERYWHERE) {
            throw OutOfScope.refusal(place, "this is the norm everywhere in two dimensions");
        }
        if (formula.filter(NormFormula::hasSlopes).isPresent() && !plane.hasExact()) {
            throw new Refusal(place, "in two dimensions a norm of slopes needs the exact solution; add the key exact");
        }
        if (keys.points().filter(name -> evenCount(name) > MOST_PLANE_POINTS).isPresent()) {
            throw new Refusal(
                    place, "in two dimensions, even points are at most " + MOST_PLANE_POINTS + " in each direction");
        }
    }

    /** Returns the plain maximum over the nodes and levels. */
    public ErrorMeasure atNodes() {
        return new ErrorMeasure(Measure.UNSTATED.withDefaults(), Optional.empty(), cells, marksSites, insight, plane);
    }

    public ErrorMeasure inCells(Map<Integer, Integer> byMesh) {
        if (!byMesh.isEmpty() && !hasCells()) {
            throw new IllegalArgumentException(
                    "the error in one cell is a part of a maximum over the nodes or of a true integral, and not of this measure");
        }
        return new ErrorMeasure(keys, formula, byMesh, marksSites, insight, plane);
    }

    public ErrorMeasure withSites() {
        return new ErrorMeasure(keys, formula, cells, hasCells(), insight, plane);
    }

    /** Returns true if the error in one cell is a lower bound: on a maximum that covers the nodes, or on true integrals. */
    private boolean hasCells() {
        return coversNodes()
                || (keys.points().isEmpty()
                        && formula.filter(norm -> norm.integrals.count() > 0).isPresent());
    }

    private boolean coversNodes() {
        return Norm.of(keys) != Norm.CUSTOM;
    }

    boolean isEverywhere() {
        return keys.norm().equals(Optional.of("everywhere"));
    }

    boolean isFinal() {
        return keys.levels().equals(Optional.of("final"));
    }

    boolean isRelative() {
        return keys.relative().orElse(false);
    }

    Truth.Cost cost(int solutions, int work) {
        Truth.Cost own = formula.isPresent()
                ? plane ? PLANE_INTEGRALS : INTEGRALS
                : isEverywhere() ? EVERYWHERE : new Truth.Cost(0, 0, isRelative() ? 4 : 0);
        return new Truth.Cost(solutions + own.solutions(), work + own.work(), isFinal() ? 0 : own.eachLevel());
    }

    /** Returns by how much a sample changes with a truth of some size, for each unit by which that is off. */
    double sensitivity(Sample sample, double size) {
        return sample.scale() > 0
                ? sample.scale()
                        / size
                        * (formula.filter(NormFormula::hasSlopes).isPresent() ? SLOPE_DOUBT : 1)
                : 1;
    }

    /** With {@code inTime}, the interpolant counts between the levels too. */
    Sample againstExact(Instance instance, Rung rung, DiscreteSolution solution, boolean inTime) {
        if (solution instanceof PlaneSolution onPlane) {
            return new PlaneWalk(this, instance, rung, onPlane, PlaneFunction.exact(instance)).run();
        }
        TrueSolution exact = new TrueSolution(WholeExact.of(instance.problem()), insight, instance);
        return plain(solution)
                .map(march -> sample(MaxError.againstExact(march), instance, rung, solution, exact.atEnd()))
                .orElseGet(() -> walk(instance, rung, solution, exact, inTime));
    }

    Sample against(Instance instance, Rung rung, DiscreteSolution solution, List<Field> truth) {
        return plain(solution)
                .map(march -> sample(MaxError.against(march, truth), instance, rung, solution, truth))
                .orElseGet(() -> walk(instance, rung, solution, new TrueSolution(truth, insight, instance), true));
    }

    /**
     * Measures against another discrete solution, which has about {@code stepParts} times the steps.
     *
     * @param halved whether it is this one with its cells, its steps, both or neither halved
     */
    Sample against(
            Instance instance,
            Rung rung,
            DiscreteSolution solution,
            DiscreteSolution other,
            boolean halved,
            int stepParts) {
        if (solution instanceof PlaneSolution onPlane) {
            return new PlaneWalk(this, instance, rung, onPlane, PlaneFunction.of(other)).run();
        }

        return plain(solution)
                .flatMap(march -> other.march().filter(any -> halved).map(finer -> MaxError.between(march, finer)))
                .map(error -> sample(error, instance, rung, solution, Interpolant.ofCurrentLevel(other)))
                .orElseGet(() -> walk(instance, rung, solution, new Comparand.Discrete(other, stepParts), true));
    }

    /** Returns the march, if this is the plain maximum that it takes itself. */
    private Optional<March> plain(DiscreteSolution solution) {
        return solution.march().filter(any -> Norm.of(keys) == Norm.NODES && !isFinal() && !isRelative());
    }

    private static int evenCount(String points) {
        return points.equals("nodes") ? 0 : Integer.parseInt(points.substring(points.indexOf(':') + 1));
    }

    /** Returns the even points on a problem's interval, if those are stated. */
    Optional<Points> evenPoints(Problem problem) {
        return keys.points()
                .map(ErrorMeasure::evenCount)
                .filter(count -> count > 0)
                .map(count -> Points.even(problem.start(0), problem.end(problem.pieces() - 1), count));
    }

    static void requireCell(int cell, int count) {
        if (cell < 0 || cell >= count) {
            throw new IllegalArgumentException("there is no cell " + cell + " for N = " + count
                    + "; the cells are numbered from 0 to " + (count - 1));
        }
    }

    private Sample walk(Instance instance, Rung rung, DiscreteSolution solution, Comparand truth, boolean inTime) {
        Problem problem = instance.problem();
        Optional<Points> chosen = keys.points().map(any -> evenPoints(problem).orElseGet(() -> Points.of(solution)));
        if (formula.isPresent()) {
            if (isFinal()) {
                solution.finish();
            }
            Constants constants = new Constants(instance.eps(), instance.mu())
                    .withSizes(rung.cells(), rung.steps(), problem.endTime());
            NormWalk walk = new NormWalk(
                    formula.get(),
                    new NormPoints.Pair(problem, constants, new NodalValues(solution), truth),
                    chosen,
                    isRelative());
            Sample sample = sample(walk.error(), instance, rung, solution, truth.atEnd(), any -> walk::inCell)
                    .rounded(walk.rounding());
            return isRelative() ? relative(sample, walk.size()) : sample.scaled(walk.size(), 0);
        }
        Points points =
                chosen.orElseGet(() -> isEverywhere() ? truth.probes(Points.between(solution)) : Points.of(solution));
        boolean given = coversNodes() && truth instanceof TrueSolution;
        ErrorWalk walk = ErrorWalk.of(
                solution,
                points,
                truth::values,
                isFinal() ? ErrorWalk.Levels.FINAL : given ? ErrorWalk.Levels.LATER : ErrorWalk.Levels.ALL,
                isEverywhere() && inTime && !problem.isSteady() ? truth.between() : ErrorWalk.Between.NONE,
                chosen.isEmpty() && isEverywhere() && solution.degree() > 1);
        Sample sample = sample(walk.largest(), instance, rung, solution, truth.atEnd());
        return isRelative() ? relative(sample, walk.size()) : sample;
    }

    static Sample relative(Sample sample, double size) {
        if (size == 0 && Double.isFinite(sample.error())) {
            throw new ArithmeticException("the solution is zero in this measure, so an error cannot be relative to it");
        }
        return sample.over(size);
    }

    /** Adds the errors in single cells, from a solution that has reached its final level. */
    private Sample sample(double error, Instance instance, Rung rung, DiscreteSolution solution, List<Field> truth) {
        return sample(error, instance, rung, solution, truth, chosen -> changes(chosen, solution, truth));
    }

    private Sample sample(
            double error,
            Instance instance,
            Rung rung,
            DiscreteSolution solution,
            List<Field> truth,
            Function<Collection<Integer>, IntToDoubleFunction> inCells) {
        Integer only = cells.get(rung.cells());
        if (only != null) {
            requireCell(only, solution.cells());
            return Sample.of(inCells.apply(List.of(only)).applyAsDouble(only));
        }
        if (!marksSites || !Double.isFinite(error)) {
            return Sample.of(error);
        }
        Map<Site, Integer> marked = Sites.of(solution, instance.problem());
        marked.keySet().removeIf(site -> formula.isPresent() && !site.isTransition());
        IntToDoubleFunction inCell = inCells.apply(marked.values());
        Map<Site, Sample.InCell> sites = new TreeMap<>();
        marked.forEach((site, cell) -> sites.put(
                site,
                new Sample.InCell(
                        cell,
                        inCell.applyAsDouble(cell),
                        site.isTransition()
                                ? truth.stream()
                                        .mapToDouble(unknown -> Sites.layer(solution, site, cell, unknown))
                                        .max()
                                        .orElseThrow()
                                : 0)));
        return Sample.of(error, lowerBounds(sites, error));
    }

    /** Only a transition point hides a slower term from an integral; and a typed norm need not grow with its integrals. */
    Map<Site, Sample.InCell> lowerBounds(Map<Site, Sample.InCell> sites, double error) {
        sites.entrySet()
                .removeIf(each -> formula.isPresent()
                        && !(each.getKey().isTransition()
                                && each.getValue().error() >= 0
                                && each.getValue().error() <= SAME * error));
        return sites;
    }

    /** Returns half of what the error changes across each of some cells, in the unknown where that is largest. */
    private static IntToDoubleFunction changes(
            Collection<Integer> chosen, DiscreteSolution solution, List<Field> truth) {
        List<IntToDoubleFunction> each = IntStream.range(0, truth.size())
                .mapToObj(unknown -> changes(chosen, solution, unknown, truth.get(unknown)))
                .toList();
        return cell -> each.stream()
                .mapToDouble(change -> change.applyAsDouble(cell))
                .max()
                .orElseThrow();
    }

    private static IntToDoubleFunction changes(
            Collection<Integer> chosen, DiscreteSolution solution, int unknown, Field truth) {
        int[] nodes = chosen.stream()
                .flatMapToInt(cell -> IntStream.of(cell, cell + 1))
                .distinct()
                .sorted()
                .toArray();
        double[] errors = new double[nodes.length];
        truth.sampler(
                        Arrays.stream(nodes).mapToDouble(solution::anchor).toArray(),
                        Arrays.stream(nodes).mapToDouble(solution::offset).toArray())
                .sample(solution.time(), errors);
        Arrays.setAll(errors, index -> solution.value(unknown, nodes[index]) - errors[index]);
        return cell -> {
            int left = Arrays.binarySearch(nodes, cell);
            return Math.abs(errors[left + 1] - errors[left]) / 2;
        };
    }
}
