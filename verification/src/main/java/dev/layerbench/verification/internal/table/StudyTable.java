package dev.layerbench.verification.internal.table;

import dev.layerbench.verification.internal.error.ErrorMeasure;
import dev.layerbench.verification.internal.experiment.Deadline;
import dev.layerbench.verification.internal.experiment.Experiment;
import dev.layerbench.verification.internal.experiment.Instances;
import dev.layerbench.verification.internal.family.Setup;
import dev.layerbench.verification.internal.family.Unstated;
import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.internal.sample.Point;
import dev.layerbench.verification.study.ErrorPart;
import dev.layerbench.verification.study.ErrorTable;
import dev.layerbench.verification.study.Estimator;
import dev.layerbench.verification.study.Extra;
import dev.layerbench.verification.study.Rung;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** A table that is asked for by itself, with what its page and its comparison need besides. */
public final class StudyTable {
    private StudyTable() {}

    /**
     * Returns a study's table. Outside the claim's assumption a method need not work, and its entries are then left empty.
     *
     * @param cells empty, or the one cell that counts: for each rung, or for all
     */
    public static ErrorTable of(
            Setup setup, ErrorPart part, List<Rung> rungs, List<Integer> cells, Deadline deadline, Set<Extra> extras) {
        Instances instances = new Instances(setup.withFamily(
                Unstated.timed(setup.family(), rungs.stream().anyMatch(rung -> rung.steps() > 0))));
        if (part == ErrorPart.TIME && instances.sample().isSteady()) {
            throw new IllegalArgumentException(setup.family().name() + " is steady, so it has no error in time");
        }
        instances.candidate().require(part);
        ErrorMeasure measure = ErrorMeasure.of(setup, instances.sample()).inCells(byMesh(cells, rungs));
        Experiment experiment = new Experiment(
                instances, Experiment.Plan.ofTable(Setup.against(setup).orElse(null), measure, part));
        experiment.endBy(deadline);
        Tabulation tabulation = new Tabulation(experiment, part, rungs);
        ErrorTable table =
                tabulation.measure(tabulation.assumed(), true, setup.family().name());
        if (!cells.isEmpty() && table.estimator() == Estimator.REPORTED) {
            throw new IllegalArgumentException("the solver answers with its own error, so it has none in a cell");
        }
        List<String> warnings = new ArrayList<>(table.warnings());
        if (part == ErrorPart.TIME && experiment.isBent()) {
            warnings.add(Tabulation.BENT);
        }
        if (!cells.isEmpty()) {
            warnings.add((measure.formula().isPresent()
                            ? "each entry is the norm over one cell"
                            : "each entry is half of what the error changes across one cell")
                    + (instances.sample().isSteady() ? "" : ", at the final time")
                    + "; the whole error is no smaller");
        }
        return withExtras(experiment, tabulation, table, List.copyOf(warnings), extras);
    }

    private static Map<Integer, Integer> byMesh(List<Integer> cells, List<Rung> rungs) {
        long meshes = rungs.stream().map(Rung::cells).distinct().count();
        if (cells.size() > 1 && cells.size() != meshes) {
            throw new IllegalArgumentException(
                    cells.size() + " cells are given for " + meshes + " values of N; give one cell, or one for each N");
        }
        Map<Integer, Integer> byMesh = new HashMap<>();
        for (int rung = 0; rung < rungs.size() && !cells.isEmpty(); rung++) {
            byMesh.put(rungs.get(rung).cells(), cells.get(rung % cells.size()));
        }
        return byMesh;
    }

    private static ErrorTable withExtras(
            Experiment experiment, Tabulation tabulation, ErrorTable table, List<String> warnings, Set<Extra> extras) {
        List<Rung> rungs = tabulation.rungs();
        ErrorTable.Row worst = table.worst(null);
        Parameters parameters = new Parameters(worst.eps(), worst.mu());
        List<Point> solved = IntStream.range(0, rungs.size())
                .filter(rung -> Double.isFinite(worst.errors().get(rung)))
                .mapToObj(rung -> tabulation.point(parameters, rungs.get(rung)))
                .toList();

        return new ErrorTable(
                table.problem(),
                table.method(),
                table.kernel(),
                table.estimator(),
                table.n(),
                table.m(),
                table.rows(),
                table.uniform(),
                table.cases(),
                warnings,
                table.norm(),
                table.part(),
                table.solver(),
                extras.contains(Extra.PORTRAIT)
                        ? new Portraits(experiment)
                                .of(
                                        solved,
                                        Setup.against(experiment.instances().setup())
                                                .isEmpty())
                                .orElse(null)
                        : null,
                extras.contains(Extra.SECONDS) ? Timings.seconds(experiment, parameters, rungs) : List.of(),
                table.measure(),
                table.unknowns(),
                table.degree(),
                table.problemFile());
    }
}
