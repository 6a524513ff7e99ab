package dev.layerbench.verification.internal.explain;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.verification.internal.decide.Law;
import dev.layerbench.verification.internal.decide.Observation;
import dev.layerbench.verification.internal.decide.Path;
import dev.layerbench.verification.internal.decide.Route;
import dev.layerbench.verification.internal.decide.Tail;
import dev.layerbench.verification.internal.error.LayerTail;
import dev.layerbench.verification.internal.experiment.Experiment;
import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.internal.sample.Point;
import dev.layerbench.verification.internal.sample.Site;
import dev.layerbench.verification.study.ErrorPart;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Finds a transition point that leaves too much of its layer on the coarse mesh, and the constant that it needs. */
record Transitions(Experiment experiment, Path path) {
    /** The layer is looked at on meshes this coarse, where any truth resolves what is left of it. */
    private static final int CELLS = 64;

    Optional<String> tooNear() {
        if (!(path.route() instanceof Route.Ray) || path.refinement().inSteps()) {
            return Optional.empty();
        }
        Observation last = path.last();
        Point point = path.refinement().point(last.point().parameters(), experiment.fitCells(CELLS));
        return last.sample().sites().keySet().stream()
                .filter(site -> Tail.accountsFor(last, site))
                .flatMap(site -> tooNear(point, site).stream())
                .findFirst();
    }

    private Optional<LayerTail> tail(Point point, Site site) {
        return experiment
                .attempt(
                        point.parameters(),
                        instance -> experiment
                                .truth(ErrorPart.WHOLE)
                                .solution(instance)
                                .flatMap(truth ->
                                        LayerTail.of(truth, instance, point.rung(), experiment.kernel(), site)))
                .flatMap(Function.identity());
    }

    private Optional<String> tooNear(Point point, Site site) {
        Point finer = new Point(point.parameters(), experiment.fitCells(2.0 * CELLS), point.steps());
        Optional<LayerTail> coarse = tail(point, site);
        Optional<LayerTail> fine = tail(finer, site);
        if (coarse.isEmpty() || fine.isEmpty()) {
            return Optional.empty();
        }
        LayerTail tail = coarse.get();
        double order = Math.log(tail.height() / fine.get().height()) / Math.log((double) finer.cells() / point.cells());
        double claimed = path.lawOfBound().map(Law::power).orElse(0.0);
        // A layer that falls at another pace than the errors do is not what limits them.
        if (!(order < claimed - 0.01)
                || Math.abs(order - Observation.order(path.observations(), Observation::error)) > 0.1) {
            return Optional.empty();
        }
        Optional<Double> power = width(point, site, tail);
        String unit = power.map(each -> each == 1 ? "eps" : Wording.power("eps", each))
                .orElse("w");
        double width =
                power.map(each -> Math.pow(point.parameters().eps(), each)).orElse(1 / tail.rate());
        String needed = Numbers.rounded(claimed / tail.rate() / width, 3) + " " + unit + " ln N";
        boolean hasLogarithm = order > 0.01;
        return Optional.of("The transition point is too near to x = " + Numbers.brief(tail.end()) + ". It lies "
                + Numbers.rounded(tail.distance() / width / (hasLogarithm ? Math.log(point.cells()) : 1), 3) + " "
                + unit
                + (hasLogarithm ? " ln N" : "") + " from there" + (power.isPresent() ? "" : ", for a layer exp(-s/w)")
                + ", where the layer is still "
                + (hasLogarithm
                        ? Wording.power("N", -Laws.simplest(order, 0.005))
                        : Numbers.rounded(tail.height(), 2) + " for every N")
                + ". For this claim it must lie at least " + needed + " away.");
    }

    /** Returns the power of eps that the layer's width is, if it is one. */
    private Optional<Double> width(Point point, Site site, LayerTail tail) {
        Parameters at = point.parameters();
        return at.names().equals(List.of(Parameters.Name.EPS))
                ? tail(point.with(at.with(Parameters.Name.EPS, 10 * at.eps())), site)
                        .map(wider -> Laws.simplest(Math.log10(wider.distance() / tail.distance()), 0.01))
                        .filter(power -> power > 0)
                : Optional.empty();
    }
}
