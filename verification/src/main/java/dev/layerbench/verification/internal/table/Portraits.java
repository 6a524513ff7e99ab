package dev.layerbench.verification.internal.table;

import dev.layerbench.core.internal.field.Equations;
import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.internal.error.ErrorMeasure;
import dev.layerbench.verification.internal.error.PlaneSnapshot;
import dev.layerbench.verification.internal.error.PortraitPoints;
import dev.layerbench.verification.internal.error.ReferenceSolutions;
import dev.layerbench.verification.internal.error.Truth;
import dev.layerbench.verification.internal.error.Truths;
import dev.layerbench.verification.internal.experiment.Experiment;
import dev.layerbench.verification.internal.experiment.Instances;
import dev.layerbench.verification.internal.family.Insight;
import dev.layerbench.verification.internal.family.Setup;
import dev.layerbench.verification.internal.measure.Against;
import dev.layerbench.verification.internal.sample.Point;
import dev.layerbench.verification.study.ErrorPart;
import dev.layerbench.verification.study.Estimator;
import dev.layerbench.verification.study.Measure;
import dev.layerbench.verification.study.Portrait;
import dev.layerbench.verification.study.Rung;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Chooses the size and the truth of a {@link Portrait}. */
public record Portraits(Experiment experiment) {
    /** A portrait takes at most this many node-steps; a slower candidate's, which is asked for twice, fewer. */
    private static final double MOST_WORK = 0x1p22;

    private static final int MOST_CELLS = 1 << 16;
    private static final double REFERENCE_EFFORT = 0.1;

    /**
     * Returns the portrait of the last of some samples that costs little, or else of the first on a coarser mesh.
     *
     * @param seekTruth whether to try the reference solver, if the errors are from a double mesh
     */
    public Optional<Portrait> of(List<Point> samples, boolean seekTruth) {
        Instances instances = experiment.instances();
        if (samples.isEmpty() || !instances.candidate().givesValues()) {
            return Optional.empty();
        }
        int slowness = instances.candidate().traits().slowness();
        int share = slowness * slowness;
        Function<Point, Rung> affordable =
                sample -> instances.within(sample.rung(), MOST_CELLS / share, MOST_WORK / share);
        Point point = samples.stream()
                .filter(sample -> affordable.apply(sample).equals(sample.rung()))
                .reduce((earlier, later) -> later)
                .orElse(samples.get(0));
        Rung rung = affordable.apply(point);
        Truth own = experiment.truth(ErrorPart.WHOLE);
        return experiment
                .attempt(
                        point.parameters(),
                        instance -> instance.problem().plane().isPresent()
                                ? Optional.of(PlaneSnapshot.of(
                                                own.estimator() == Estimator.EXACT,
                                                instance,
                                                rung,
                                                experiment.kernel(),
                                                PlaneSnapshot.DRAWN_CELLS)
                                        .portrait(instance, rung))
                                : new PortraitPoints(
                                                seekTruth && own.estimator() == Estimator.DOUBLE_MESH
                                                        ? reference(instance, rung)
                                                                .orElse(own)
                                                        : own,
                                                Insight.into(instances.setup().family()),
                                                instance,
                                                rung,
                                                experiment.kernel())
                                        .take())
                .flatMap(Function.identity());
    }

    /** Returns the reference solver, if it resolves this sample's error. */
    private Optional<Truth> reference(Instance instance, Rung rung) {
        Setup setup = experiment.instances().setup();
        Truth truth = new Truths(
                        setup.family(),
                        instance.problem(),
                        Optional.empty(),
                        Against.REFERENCE,
                        ErrorMeasure.of(setup, instance.problem(), Measure.UNSTATED),
                        REFERENCE_EFFORT,
                        new ReferenceSolutions())
                .of(ErrorPart.WHOLE);
        return Optional.of(truth)
                .filter(any -> Equations.beyondReference(instance.problem()).isEmpty()
                        && !Doubts.isUnresolved(truth.measure(instance, List.of(rung), experiment.kernel())
                                .get(0)));
    }
}
