package dev.layerbench.verification.internal.sweep;

import dev.layerbench.core.internal.field.Domain;
import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.verification.internal.candidate.Asking;
import dev.layerbench.verification.internal.search.Evidence;
import dev.layerbench.verification.internal.search.Point;
import dev.layerbench.verification.internal.search.Track;
import dev.layerbench.verification.internal.truth.Profile;
import dev.layerbench.verification.study.ErrorPart;
import dev.layerbench.verification.study.Rung;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Looks at where a sample's error sits, and says what would help. */
public final class Diagnosis {
    /** A look takes at most this many node-steps, since it handles every value. */
    private static final double MOST_WORK = 0x1p24;

    private static final int MOST_CELLS = 1 << 16;

    /** A method of order 0.05 still moves by 3% of its error when its mesh is halved. */
    private static final double SETTLED = 0.03;

    /** An error on more than this share of the domain belongs to no one place. */
    private static final double SPREAD = 0.25;

    /** Within this share of the domain, or of the time, an error lies at an end. */
    private static final double NEAR = 0.03;

    /** A solution or an error that changes by this factor along a witness is growing. */
    private static final double GROWN = 10;

    private final Lab lab;
    private final LabProbe probe;

    public Diagnosis(Lab lab, LabProbe probe) {
        this.lab = lab;
        this.probe = probe;
    }

    private Optional<Profile> profile(Point point) {
        Rung rung = lab.sweep().within(point.rung(), MOST_CELLS, MOST_WORK);
        return lab.attempt(
                        List.of(point.pair()), cell -> Profile.of(lab.truth(ErrorPart.WHOLE), cell, rung, lab.kernel()))
                .get(0)
                .filter(profile -> Double.isFinite(profile.error()));
    }

    /** If the error cannot be looked at, it may be. */
    boolean isUnresolvedEverywhere(Point point) {
        return profile(point)
                .map(profile -> profile.spread() > SPREAD && profile.change() > SETTLED * profile.error())
                .orElse(true);
    }

    /** Returns a sentence about a refutation's samples, if there is something to tell. */
    public Optional<String> advice(Evidence evidence) {
        Track.Mark first = evidence.marks().get(0);
        Track.Mark last = evidence.marks().get(evidence.marks().size() - 1);
        if (lab.sweep().asking().filter(Asking::measuresItself).isPresent()) {
            return Optional.empty();
        }
        if (last.error() > GROWN * last.reading().scale() && last.reading().scale() > 0) {
            return Optional.of(
                    "The errors are far larger than the solution: the method is not stable here, or its nodes miss the data.");
        }
        if (last.reading().scale() > GROWN * first.reading().scale() && last.error() > GROWN * first.error()) {
            return Optional.of(
                    "The solution itself grows as the parameter falls; scale the data, or put that factor into the bound.");
        }
        if (evidence.part() != ErrorPart.WHOLE) {
            return Optional.empty();
        }
        Point point = evidence.marks().stream()
                .map(Track.Mark::point)
                .filter(each -> probe.cost(each, ErrorPart.WHOLE) <= 1.0 / GROWN
                        && each.cells() <= MOST_CELLS
                        && (double) each.cells() * each.steps() <= MOST_WORK)
                .reduce((earlier, later) -> later)
                .orElse(first.point());
        return profile(point)
                .map(profile -> describe(
                        profile,
                        evidence.stalls(),
                        first.point().rung().equals(last.point().rung()),
                        !first.point().pair().equals(last.point().pair())));
    }

    private String describe(Profile profile, boolean stalls, boolean inParameter, boolean thinning) {
        Problem problem = lab.sweep().sample();
        double length = problem.end(problem.pieces() - 1) - problem.start(0);
        OptionalDouble end = Arrays.stream(Domain.ends(problem))
                .filter(x -> Math.abs(x - profile.x()) <= NEAR * length)
                .findFirst();
        double unit = Math.pow(10, Math.floor(Math.log10(length)) - 2);
        String place = "x = " + Numbers.brief(end.orElse(Math.rint(profile.x() / unit) * unit))
                + (problem.isSteady() ? "" : ", t = " + Numbers.rounded(profile.t(), 2));
        if (stalls && profile.change() <= SETTLED * profile.error()) {
            return "The method converges to another function: halving the mesh moves its solution by only "
                    + Numbers.rounded(profile.change(), 2) + ", while it is off by "
                    + Numbers.rounded(profile.error(), 2)
                    + ", from near " + place
                    + ". Either the scheme is not consistent with the equation, or a term has a"
                    + " feature there that no node sees, which needs a break.";
        }
        String where = "The error arises near " + place;
        // A layer that thins with the cells is missed at every time, and most where a decaying solution starts.
        boolean missesLayer = end.isPresent() && stalls && !inParameter;
        if (!problem.isSteady() && profile.t() <= NEAR * problem.endTime() && !(missesLayer && thinning)) {
            return where + ", in the first steps: the solution changes there faster than even steps follow, as in an"
                    + " initial layer, or where the initial and boundary values do not fit together.";
        }
        if (end.isPresent()) {
            return missesLayer
                    ? where
                            + ", in a layer that this mesh does not resolve; a mesh adapted to it, or a fitted scheme, would."
                    : "The error is largest near " + place + ".";
        }
        if (profile.spread() > SPREAD && (!stalls || inParameter)) {
            return "The error is largest near " + place + ", and is spread over the domain.";
        }
        return where + ", where there is no break. If a layer, a shock or a spike stays there, add that point to breaks"
                + (problem.isSteady()
                        ? "."
                        : "; if it travels, as from a corner whose data do not fit, the solution is too rough for this order.");
    }
}
