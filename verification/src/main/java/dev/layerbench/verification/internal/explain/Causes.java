package dev.layerbench.verification.internal.explain;

import dev.layerbench.core.internal.field.Domain;
import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.problem.PlaneProblem;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.verification.internal.decide.Law;
import dev.layerbench.verification.internal.decide.Observation;
import dev.layerbench.verification.internal.decide.Path;
import dev.layerbench.verification.internal.decide.Route;
import dev.layerbench.verification.internal.error.ErrorProfile;
import dev.layerbench.verification.internal.experiment.Experiment;
import dev.layerbench.verification.study.ErrorPart;
import dev.layerbench.verification.study.Norm;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;

/** Names the cause of a refutation where the samples show it, and says nothing where they do not. */
public record Causes(Experiment experiment, Witness witness) {
    /** A solution or an error that changes by this factor along a witness is growing. */
    private static final double GROWN = 10;

    /** Within this many cells of an end, or steps of the start, an error is made there. */
    private static final int BESIDE = 4;

    /** An error that turns at this many nodes oscillates. */
    private static final int ZIGZAGS = 6;

    /** Returns some sentences on the cause, and on what would help. */
    public Optional<String> advice() {
        if (!experiment.instances().candidate().givesValues()) {
            return lowerOrder();
        }
        Observation first = witness.first();
        Observation last = witness.last();
        if (last.sample().scale() > GROWN * first.sample().scale() && last.error() > GROWN * first.error()) {
            return Optional.of(
                    Norm.of(experiment.measure(witness.part())) == Norm.CUSTOM
                            ? "In this measure the true solution itself grows as the parameter falls. Either the norm gives a layer too much weight, or the bound needs that factor."
                            : "The solution itself grows as the parameter falls; scale the data, or put that factor into the bound.");
        }
        Optional<ErrorProfile> profile = experiment.profile(witness.samples().stream()
                .map(Observation::point)
                .filter(point -> experiment.cost(point, ErrorPart.WHOLE) <= 1 / GROWN)
                .reduce((earlier, later) -> later)
                .orElse(first.point()));
        boolean oscillates = profile.filter(found -> found.zigzags() >= ZIGZAGS && found.peclet() > 1)
                .isPresent();
        return new Transitions(experiment, witness.path())
                .tooNear()
                .map(cause -> cause
                        + (oscillates
                                ? " What is left of the layer makes the error oscillate over the coarse part."
                                : ""))
                .or(() -> profile.filter(any -> oscillates).map(Causes::oscillation))
                .or(() -> Optional.of(
                                "The errors are far larger than the solution: the method is not stable here, or its nodes miss the data.")
                        .filter(any -> last.error() > GROWN * last.sample().scale()
                                && last.sample().scale() > 0))
                .or(() ->
                        profile.filter(any -> witness.part() == ErrorPart.WHOLE).flatMap(this::place))
                .or(this::lowerOrder);
    }

    private static String oscillation(ErrorProfile profile) {
        return "The error alternates from node to node: the scheme oscillates, as central differences do where the cell Peclet"
                + " number is above 1, and here it is " + Numbers.rounded(profile.peclet(), 2)
                + (Double.isNaN(profile.y())
                        ? ". A fitted scheme, such as --scheme ilin, does not."
                        : ". --scheme hybrid does not.");
    }

    private Optional<String> place(ErrorProfile profile) {
        Problem problem = experiment.instances().sample();
        Optional<Problem> inY = problem.plane().map(PlaneProblem::alongY);
        boolean atEnd = nearEnd(problem, profile.x()).isPresent()
                || inY.filter(along -> nearEnd(along, profile.y()).isPresent()).isPresent();
        String place = "x = " + rounded(problem, profile.x())
                + inY.map(along -> ", y = " + rounded(along, profile.y())).orElse("")
                + (problem.isSteady() ? "" : ", t = " + Numbers.rounded(profile.t(), 2));
        boolean isRay = witness.path().route() instanceof Route.Ray;
        boolean thins = isRay
                && !witness.first()
                        .point()
                        .parameters()
                        .equals(witness.last().point().parameters());
        if (witness.stalls() && profile.isSettled() && isRay) {
            return Optional.of("The method converges to another function: halving the mesh moves its solution by only "
                    + Numbers.rounded(profile.change(), 2) + ", while it is off by "
                    + Numbers.rounded(profile.error(), 2)
                    + ", from near " + place
                    + ". Either the scheme is not consistent with the equation, or a term has a"
                    + " feature there that no node sees, which needs a break.");
        }
        if (witness.path().refinement().inSteps()) {
            return Optional.of(
                            "The error arises near " + place
                                    + ", in the first steps: the solution changes there faster than"
                                    + " these steps follow, as in an initial layer, or where the initial and boundary values do not fit together.")
                    .filter(any -> profile.t() * witness.last().point().steps() <= BESIDE * problem.endTime());
        }
        if (!isRay || !(thins || witness.stalls())) {
            return Optional.empty();
        }
        if (atEnd) {
            return Optional.of("The error arises near " + place
                            + (witness.stalls()
                                    ? ", in a layer that this mesh does not resolve; a mesh adapted to it would."
                                    : ", in a layer that is as thin as the cells there."
                                            + lowerOrder()
                                                    .map(more -> " " + more)
                                                    .orElse("")))
                    .filter(any -> profile.cellsFromEnd() <= BESIDE);
        }
        return Optional.of(
                        "The error arises near " + place
                                + ", where there is no break. If a layer, a shock or a spike stays there, add that point to breaks.")
                .filter(any -> witness.stalls() && profile.isLocal() && inY.isEmpty());
    }

    private static OptionalDouble nearEnd(Problem problem, double place) {
        return Arrays.stream(Domain.ends(problem))
                .filter(end -> Math.abs(end - place) <= 0.03 * Domain.length(problem))
                .findFirst();
    }

    private static String rounded(Problem problem, double place) {
        double unit = Math.pow(10, Math.floor(Math.log10(Domain.length(problem))) - 2);
        return Numbers.brief(nearEnd(problem, place).orElse(Math.rint(place / unit) * unit));
    }

    /** Says only what the errors do, where nothing is wrong but the claim. */
    private Optional<String> lowerOrder() {
        Path path = witness.path();
        if (!(path.route() instanceof Route.Ray)) {
            return Optional.empty();
        }
        String size = Wording.sizeName(path);
        double order = Math.log(witness.first().error() / witness.last().error())
                / Math.log(witness.last().size() / witness.first().size());
        Optional<Law> followed = Laws.followedBy(path);
        Law law = followed.orElse(new Law(order, 0));
        return path.lawOfBound()
                .filter(bound -> law.power() > 0.1 && !law.isWithin(bound))
                .map(bound -> "The order is simply lower: "
                        + (followed.isPresent()
                                ? "along this path the errors follow " + Wording.formula(law, size)
                                : "these errors have the order " + Numbers.rounded(order, 2))
                        + ", and the claim asks for " + Wording.formula(bound, size) + ".");
    }
}
