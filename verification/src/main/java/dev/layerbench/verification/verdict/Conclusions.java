package dev.layerbench.verification.verdict;

import dev.layerbench.verification.internal.claim.Statement;
import dev.layerbench.verification.internal.decide.Observation;
import dev.layerbench.verification.internal.decide.Path;
import dev.layerbench.verification.internal.experiment.Experiment;
import dev.layerbench.verification.internal.explain.Causes;
import dev.layerbench.verification.internal.explain.TableCommand;
import dev.layerbench.verification.internal.explain.Witness;
import dev.layerbench.verification.internal.explain.Wording;
import dev.layerbench.verification.internal.family.Setup;
import dev.layerbench.verification.internal.measure.Against;
import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.internal.sample.Point;
import dev.layerbench.verification.internal.sample.Sample;
import dev.layerbench.verification.internal.table.Portraits;
import dev.layerbench.verification.internal.table.Tabulation;
import dev.layerbench.verification.study.ErrorPart;
import dev.layerbench.verification.study.Measure;
import dev.layerbench.verification.study.Norm;
import dev.layerbench.verification.study.Portrait;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Draws a problem's conclusion from the findings of its searches. */
record Conclusions(Experiment experiment, Statement statement, List<Result> results, boolean portraits) {
    /**
     * Draws it.
     *
     * @param whole the table of whole errors
     * @param fallback why the reference solver was given up
     * @param fit is asked for last, since it takes further samples
     */
    Conclusion draw(Tabulation whole, Optional<String> fallback, Supplier<Optional<String>> fit) {
        Setup setup = experiment.instances().setup();
        Result worst = Result.worst(results);
        Path decisive = worst.finding().decisive();
        Optional<Witness> witness = worst.witness().map(found -> found.widest(worst.rule()));
        ErrorPart part = witness.map(Witness::part).orElse(ErrorPart.WHOLE);
        Measure measure = experiment.measure(part);
        List<Sample> leftOut = experiment.taken().filter(Sample::isLeftOut).toList();
        String reason = worst.reason()
                + (worst.verdict() == Verdict.INCONCLUSIVE && decisive != null
                        ? " (" + Wording.name(decisive) + ")"
                        : "")
                + (witness.filter(Witness::stalls).isPresent() ? ", and the error itself does not fall" : "")
                + (witness.filter(found -> found.part() == ErrorPart.TIME && experiment.isBent())
                                .isPresent()
                        ? "; " + Tabulation.BENT
                        : "")
                + (leftOut.isEmpty()
                        ? ""
                        : "; " + leftOut.size() + (leftOut.size() == 1 ? " sample was" : " samples were")
                                + " left out, since " + leftOut.get(0).cause())
                + fallback.map(cause -> "; the reference solver could not serve, since " + cause)
                        .orElse("")
                + Setup.against(setup)
                        .filter(against -> against.kind() == Against.Kind.FIXED)
                        .map(fixed -> "; " + fixed + " was not used, since a verdict needs sizes beyond any fixed mesh")
                        .orElse("");
        List<Observation> counted = counted(whole);
        Conclusion.Coverage coverage = coverage(counted);
        Conclusion.Witness shown = witness.map(found -> new Conclusion.Witness(
                        found.name(),
                        found.part(),
                        samples(found.samples()),
                        TableCommand.of(experiment.instances(), found, measure).orElse(null),
                        new Causes(experiment, found).advice().orElse(null),
                        found.cells()))
                .orElse(null);
        List<Observation> portrayed = witness.map(Witness::samples)
                .or(() -> Optional.ofNullable(decisive).map(Path::observations).filter(all -> !all.isEmpty()))
                .orElseGet(() -> worstRow(counted));
        Optional<Portrait> portrait = new Portraits(experiment)
                .of(
                        portrayed.stream()
                                .filter(each -> portraits && Double.isFinite(each.error()))
                                .map(Observation::point)
                                .toList(),
                        false);
        return new Conclusion(
                setup.family().name(),
                worst.verdict(),
                statement.bound(),
                statement.assumption().orElse(null),
                Norm.of(measure),
                setup.regime().orElse(null),
                experiment.estimator(part),
                reason,
                fit.get().orElse(null),
                coverage,
                shown,
                results.stream()
                        .flatMap(result ->
                                result.finding().paths().stream().map(path -> path(result, path, path == decisive)))
                        .toList(),
                portrait.orElse(null),
                measure);
    }

    /** Only growth that the search followed to its end refutes. */
    private static Conclusion.Path path(Result result, Path path, boolean decisive) {
        boolean unfinished = path.trend().isGrowing()
                && (path != result.finding().decisive() || result.verdict() != Verdict.REFUTED);
        return new Conclusion.Path(
                result.direction(),
                Wording.name(path),
                Wording.sizeName(path),
                path.refinement().part(),
                unfinished ? Verdict.INCONCLUSIVE : Verdict.of(path.trend()),
                Wording.reason(path),
                decisive,
                samples(path.observations()));
    }

    /** Returns the table's entries that the claim speaks of, and that doubles can tell. */
    private List<Observation> counted(Tabulation whole) {
        List<Point> points = whole.points().stream().filter(statement::admits).toList();
        Iterator<Sample> samples = experiment.measure(points, ErrorPart.WHOLE).iterator();
        return points.stream()
                .map(point -> new Observation(point, point.cells(), samples.next(), statement.at(point)))
                .filter(each -> !Double.isNaN(each.error()) && each.sample().limit() != Sample.Limit.THIN_LAYER)
                .toList();
    }

    /** Returns the row whose error / bound is largest on the last rung that has any. */
    private static List<Observation> worstRow(List<Observation> counted) {
        Optional<Parameters> worst = counted.stream()
                .max(Comparator.comparingDouble(Observation::size).thenComparingDouble(Observation::ratio))
                .map(each -> each.point().parameters());
        return counted.stream()
                .filter(each -> worst.equals(Optional.of(each.point().parameters())))
                .toList();
    }

    private static List<Conclusion.Sample> samples(List<Observation> observations) {
        return observations.stream()
                .map(each -> new Conclusion.Sample(
                        each.point().parameters().eps(),
                        each.point().parameters().mu(),
                        each.point().cells(),
                        each.point().steps() == 0 ? null : each.point().steps(),
                        each.error(),
                        each.bound(),
                        each.ratio()))
                .toList();
    }

    /** The constant is that of whole errors against the whole bound. An error that is rounding would make it any number. */
    private Conclusion.Coverage coverage(List<Observation> counted) {
        Function<Predicate<Path>, Stream<Observation>> with = chosen -> Stream.concat(
                counted.stream(),
                results.stream()
                        .flatMap(result -> result.finding().paths().stream())
                        .filter(chosen)
                        .flatMap(path -> path.observations().stream()));
        List<Point> points = with.apply(path -> true).map(Observation::point).toList();
        DoubleSummaryStatistics eps =
                points.stream().mapToDouble(point -> point.parameters().eps()).summaryStatistics();
        DoubleSummaryStatistics mu =
                points.stream().mapToDouble(point -> point.parameters().mu()).summaryStatistics();
        return new Conclusion.Coverage(
                eps.getMin(),
                eps.getMax(),
                mu.getMin(),
                mu.getMax(),
                points.stream().mapToInt(Point::cells).max().orElse(0),
                experiment.instances().sample().isSteady()
                        ? null
                        : points.stream().mapToInt(Point::steps).max().orElse(0),
                (int) experiment.taken().filter(sample -> !sample.isMissing()).count(),
                with.apply(path -> path.refinement().part() == ErrorPart.WHOLE)
                        .filter(each -> !each.sample().isRounding())
                        .mapToDouble(Observation::ratio)
                        .max()
                        .orElse(Double.NaN));
    }
}
