package dev.layerbench.verification.audit;

import dev.layerbench.core.internal.field.Domain;
import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.verification.internal.family.Unstated;
import dev.layerbench.verification.internal.printed.PaperTable;
import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.internal.sample.Point;
import dev.layerbench.verification.problem.ProblemFamily;
import dev.layerbench.verification.study.Grid;
import dev.layerbench.verification.study.Rung;
import dev.layerbench.verification.study.Study;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/**
 * What a printed table asks to have computed.
 *
 * @param cells for each row, the parameters over which its error is the largest
 * @param assumed in words, what had to be supplied that the table does not say
 * @param guessesCells whether the table's only row is over parameters that nobody gave
 */
record Request(
        Study study, List<List<Parameters>> cells, List<Rung> rungs, List<String> assumed, boolean guessesCells) {
    /** {@code steps} are the values of M to use in place of the table's, or none. */
    static Request of(PaperTable table, Study given, List<Integer> steps) {
        boolean timed =
                !steps.isEmpty() || table.sizes().stream().anyMatch(size -> size.steps() > 0 || size.step() > 0);
        Study study = given.withFamily(Unstated.timed(given.family(), timed));
        List<String> assumed = new ArrayList<>();
        List<PaperTable.Row> labelled =
                table.rows().stream().filter(row -> !row.uniform()).toList();
        List<List<Parameters>> cells = new ArrayList<>();
        for (PaperTable.Row row : table.rows()) {
            cells.add(
                    row.uniform() && !labelled.isEmpty()
                            ? cells.stream().flatMap(List::stream).toList()
                            : pairs(
                                    values(Parameters.Name.EPS, row, table, study),
                                    values(Parameters.Name.MU, row, table, study)));
        }
        List<Parameters> all = cells.stream().flatMap(List::stream).toList();
        Function<Parameters.Name, List<Double>> used = name -> all.stream()
                .map(pair -> Double.isNaN(pair.get(name)) ? 1 : pair.get(name))
                .toList();
        Grid grid = new Grid(used.apply(Parameters.Name.EPS), used.apply(Parameters.Name.MU));
        for (Parameters.Name name : all.get(0).names()) {
            List<Double> values = name == Parameters.Name.EPS ? grid.eps() : grid.mu();
            if (labelled.stream().allMatch(row -> Double.isNaN(row.pair().get(name)))) {
                assumed.add(
                        values.size() == 1
                                ? name + " = " + Numbers.brief(values.get(0)) + " throughout"
                                : "each error as the largest over " + values.size() + " values of " + name + ", from "
                                        + Numbers.brief(Collections.max(values)) + " to "
                                        + Numbers.brief(Collections.min(values)));
            }
        }
        Problem sample = study.family().at(all.get(0).eps(), all.get(0).mu());
        if (!sample.isSteady() && !timed) {
            assumed.add("M = N, since the table gives no M; --m sets other values");
        }
        boolean guesses = grid.eps().equals(Grid.DECADES.eps()) || grid.mu().equals(Grid.DECADES.mu());
        return new Request(
                study.withGrid(grid), cells, rungs(table, sample, steps), assumed, guesses && labelled.isEmpty());
    }

    /** Returns the samples of which an entry is the largest. */
    List<Point> points(int row, int column) {
        Rung rung = rungs.get(column);
        return cells.get(row).stream()
                .map(parameters -> new Point(parameters, rung.cells(), rung.steps()))
                .toList();
    }

    Request withEps(int row, double eps) {
        List<List<Parameters>> changed = new ArrayList<>(cells);
        changed.set(
                row,
                cells.get(row).stream()
                        .map(pair -> new Parameters(eps, pair.mu()))
                        .toList());
        return new Request(study, changed, rungs, assumed, guessesCells);
    }

    private static List<Parameters> pairs(List<Double> eps, List<Double> mu) {
        return eps.stream()
                .flatMap(one -> mu.stream().map(other -> new Parameters(one, other)))
                .toList();
    }

    /** A row's own label comes first, then the study's values if those were chosen, and then the caption's. */
    private static List<Double> values(Parameters.Name name, PaperTable.Row row, PaperTable table, Study study) {
        ProblemFamily family = study.family();
        boolean isEps = name == Parameters.Name.EPS;
        double printed = row.pair().get(name);
        if (!(isEps ? family.usesEps() : family.usesMu())) {
            if (!Double.isNaN(printed)) {
                throw new IllegalArgumentException(
                        "the table varies " + name + ", which " + family.name() + " does not use");
            }
            return List.of(Double.NaN);
        }
        List<Double> chosen = isEps ? study.grid().eps() : study.grid().mu();
        if (!Double.isNaN(printed)) {
            return List.of(printed);
        }
        if (!chosen.equals(Grid.DECADES.eps())) {
            return chosen;
        }
        if (!Double.isNaN(table.captioned().get(name))) {
            return List.of(table.captioned().get(name));
        }
        if (!row.uniform()) {
            throw new IllegalArgumentException(
                    "the table gives no " + name + ", which " + family.name() + " uses; give it with --" + name);
        }
        return chosen;
    }

    private static List<Rung> rungs(PaperTable table, Problem sample, List<Integer> steps) {
        int count = table.sizes().size();
        if (steps.size() > 1 && steps.size() != count) {
            throw new IllegalArgumentException(
                    "--m has " + steps.size() + " values and the table has " + count + " sizes; give as many, or one");
        }
        List<Rung> rungs = new ArrayList<>();
        for (PaperTable.Size size : table.sizes()) {
            if (!(size.cells() > 0)) {
                throw new IllegalArgumentException("the table gives no N; give it with --n");
            }
            int cells = cells(size, table, sample);
            rungs.add(new Rung(
                    cells,
                    sample.isSteady()
                            ? 0
                            : steps.isEmpty()
                                    ? steps(size, cells, table, sample)
                                    : steps.get(rungs.size() % steps.size())));
        }
        return rungs;
    }

    private static int cells(PaperTable.Size size, PaperTable table, Problem sample) {
        double length = Domain.length(sample);
        double cells = size.cells() * (table.inWidths() ? length : 1);
        if (Math.abs(cells / Math.rint(cells) - 1) > 1e-3) {
            throw new IllegalArgumentException(
                    "h = " + Numbers.brief(1 / size.cells()) + " does not divide the domain's length "
                            + Numbers.brief(length) + "; give the numbers of cells with --n");
        }
        return (int) Math.rint(cells);
    }

    private static int steps(PaperTable.Size size, int cells, PaperTable table, Problem sample) {
        double steps = !Double.isNaN(size.steps()) ? size.steps() : sample.endTime() / size.step();
        if (Double.isNaN(steps) && table.hasStepRule()) {
            throw new IllegalArgumentException("the caption gives the steps by a formula; give their numbers with --m");
        }
        if (Math.abs(steps / Math.rint(steps) - 1) > 1e-6) {
            throw new IllegalArgumentException(
                    "dt = " + Numbers.brief(sample.endTime() / steps) + " does not divide T = "
                            + Numbers.brief(sample.endTime()) + "; give the numbers of steps with --m");
        }
        return (int) Math.rint(Double.isNaN(steps) ? cells : steps);
    }
}
