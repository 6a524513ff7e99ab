package dev.layerbench.verification.verdict;

import dev.layerbench.verification.internal.candidate.Asking;
import dev.layerbench.verification.internal.claim.Statement;
import dev.layerbench.verification.internal.search.Axes;
import dev.layerbench.verification.internal.search.Evidence;
import dev.layerbench.verification.internal.search.Finding;
import dev.layerbench.verification.internal.search.Fit;
import dev.layerbench.verification.internal.search.Pair;
import dev.layerbench.verification.internal.search.Point;
import dev.layerbench.verification.internal.search.Track;
import dev.layerbench.verification.internal.sweep.CloseUp;
import dev.layerbench.verification.internal.sweep.Diagnosis;
import dev.layerbench.verification.internal.sweep.Lab;
import dev.layerbench.verification.internal.sweep.LabProbe;
import dev.layerbench.verification.internal.sweep.Ladder;
import dev.layerbench.verification.internal.sweep.Setup;
import dev.layerbench.verification.study.ErrorPart;
import dev.layerbench.verification.study.Estimator;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Draws a problem's conclusion from the findings of its searches. */
record Conclusions(Lab lab, LabProbe probe, Statement statement, Axes axes, List<Investigation.Result> results) {
    /** {@code fallback} is why the reference solver was given up, and {@code whole} the table of whole errors. */
    Conclusion draw(
            Function<Investigation.Result, Evidence> evidenceOf, Optional<String> fallback, @Nullable Ladder whole) {
        Setup setup = lab.sweep().setup();
        Investigation.Result worst = Checks.worst(results);
        Track decisive = worst.finding().decisive();
        Evidence evidence = worst.verdict() == Verdict.REFUTED ? evidenceOf.apply(worst) : null;
        Estimator estimator =
                lab.truth(evidence == null ? ErrorPart.WHOLE : evidence.part()).estimator();
        String reason = worst.finding().trend().reason()
                + (worst.verdict() == Verdict.INCONCLUSIVE && decisive != null ? " (" + decisive.name() + ")" : "")
                + (evidence != null && evidence.stalls() ? ", and the error itself does not fall" : "")
                + (evidence != null && evidence.part() == ErrorPart.TIME && lab.isBent() ? "; " + Lab.BENT : "")
                + (lab.leftOut() == 0
                        ? ""
                        : "; " + lab.leftOut() + (lab.leftOut() == 1 ? " sample was" : " samples were")
                                + " left out, since " + Asking.LeftOut.CAUSE)
                + fallback.map(cause -> "; the reference solver could not serve, since " + cause)
                        .orElse("");
        List<Point> counted = counted(whole == null ? List.of() : whole.points());
        return new Conclusion(
                setup.family().name(),
                worst.verdict(),
                statement.bound(),
                statement.assumption().orElse(null),
                setup.norm(),
                setup.regime(),
                estimator,
                reason,
                worst.verdict() == Verdict.INCONCLUSIVE ? null : fit().orElse(null),
                coverage(counted),
                evidence == null || decisive == null ? null : witness(decisive, evidence, estimator),
                results.stream()
                        .flatMap(result -> result.finding().tracks().stream()
                                .map(track -> new Conclusion.Path(
                                        result.direction(),
                                        track.name(),
                                        track.sizeName(),
                                        track.part(),
                                        track.trend().isGrowing()
                                                        && track
                                                                != result.finding()
                                                                        .decisive()
                                                ? Verdict.INCONCLUSIVE
                                                : Verdict.of(track.trend()),
                                        track.trend().reason(),
                                        track == decisive,
                                        samples(track.marks()))))
                        .toList(),
                new CloseUp(lab)
                        .portrait(
                                evidence != null
                                        ? points(evidence.marks())
                                        : decisive != null && !decisive.marks().isEmpty()
                                                ? points(decisive.marks())
                                                : worstCell(counted),
                                false)
                        .orElse(null));
    }

    private static List<Point> points(List<Track.Mark> marks) {
        return marks.stream()
                .filter(mark -> Double.isFinite(mark.error()))
                .map(Track.Mark::point)
                .toList();
    }

    /** Returns the samples of the cell whose error / bound is largest on the last rung that has any. */
    private List<Point> worstCell(List<Point> counted) {
        Optional<Pair> worst = counted.stream()
                .max(Comparator.comparingInt(Point::cells).thenComparingDouble(this::ratio))
                .map(Point::pair);
        return counted.stream()
                .filter(point -> worst.equals(Optional.of(point.pair())))
                .toList();
    }

    private List<Point> counted(List<Point> surveyed) {
        return surveyed.stream()
                .filter(point -> statement.admits(point)
                        && !Double.isNaN(ratio(point))
                        && !probe.measure(point, ErrorPart.WHOLE).suspect())
                .toList();
    }

    private double ratio(Point point) {
        return probe.measure(point, ErrorPart.WHOLE).error() / statement.at(point);
    }

    private Conclusion.Witness witness(Track track, Evidence evidence, Estimator estimator) {
        return new Conclusion.Witness(
                evidence.part() == track.part() ? track.name() : track.routeName(),
                evidence.part(),
                samples(evidence.marks()),
                TableCommand.of(lab.sweep(), evidence, estimator).orElse(null),
                new Diagnosis(lab, probe).advice(evidence).orElse(null));
    }

    private static List<Conclusion.Sample> samples(List<Track.Mark> marks) {
        return marks.stream()
                .map(mark -> new Conclusion.Sample(
                        mark.point().pair().eps(),
                        mark.point().pair().mu(),
                        mark.point().cells(),
                        mark.point().steps() == 0 ? null : mark.point().steps(),
                        mark.error(),
                        mark.bound(),
                        mark.ratio()))
                .toList();
    }

    /** Whole errors count in N, but only where they refute the claim or are all that there is. */
    private Optional<String> fit() {
        List<Finding> findings = results.stream()
                .filter(result ->
                        !axes.isSplit() || result.direction() != Direction.JOINT || result.verdict() == Verdict.REFUTED)
                .map(Investigation.Result::finding)
                .toList();
        Optional<String> inSpace = Fit.term(findings, false, axes.claimed(false));
        return axes.isSteady() || statement.restrictsSteps()
                ? inSpace
                : inSpace.flatMap(
                        space -> Fit.term(findings, true, axes.claimed(true)).map(time -> space + " + " + time));
    }

    private Conclusion.Coverage coverage(List<Point> counted) {
        List<Track> tracks = results.stream()
                .flatMap(result -> result.finding().tracks().stream())
                .toList();

        List<Point> points = Stream.concat(
                        counted.stream(),
                        tracks.stream().flatMap(track -> track.marks().stream()).map(Track.Mark::point))
                .toList();

        DoubleStream ratios = DoubleStream.concat(
                counted.stream().mapToDouble(this::ratio),
                tracks.stream()
                        .filter(track -> track.part() == ErrorPart.WHOLE)
                        .flatMap(track -> track.marks().stream())
                        .mapToDouble(Track.Mark::ratio));
        DoubleSummaryStatistics eps =
                points.stream().mapToDouble(point -> point.pair().eps()).summaryStatistics();
        DoubleSummaryStatistics mu =
                points.stream().mapToDouble(point -> point.pair().mu()).summaryStatistics();
        return new Conclusion.Coverage(
                eps.getMin(),
                eps.getMax(),
                mu.getMin(),
                mu.getMax(),
                points.stream().mapToInt(Point::cells).max().orElse(0),
                axes.isSteady()
                        ? null
                        : points.stream().mapToInt(Point::steps).max().orElse(0),
                lab.samples(),
                ratios.filter(ratio -> !Double.isNaN(ratio)).max().orElse(Double.NaN));
    }
}
