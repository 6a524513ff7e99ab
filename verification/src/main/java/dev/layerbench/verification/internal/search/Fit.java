package dev.layerbench.verification.internal.search;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.verification.internal.rule.Growth;
import dev.layerbench.verification.internal.rule.Law;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The simplest bound that fits what a search measured. */
public final class Fit {
    /** Below this power an error is not seen to fall at all. */
    private static final double NO_ORDER = 0.06;

    private Fit() {}

    /**
     * Returns one direction's term; nothing if the errors do not fall, or show no law.
     *
     * @param claimed the claim's own law, which fits wherever it was not refuted
     */
    public static Optional<String> term(List<Finding> findings, boolean inSteps, Optional<Law> claimed) {
        Optional<Track> inParameter = findings.stream()
                .flatMap(finding -> finding.tracks().stream())
                .filter(track -> track.axis.inSteps() == inSteps
                        && track.route.kind() == Route.Kind.TOWARD_ZERO
                        && track.trend().isGrowing())
                .findFirst();
        // Where the constant grows with 1/eps, the rays and the smallest eps would count that growth again.
        Stream<Track> tracks = findings.stream()
                .flatMap(finding -> finding.tracks().stream()
                        .filter(track -> track.axis.inSteps() == inSteps && counts(track, finding)))
                .filter(track -> inParameter.isEmpty() || track.route.kind() == Route.Kind.FIXED);
        Optional<Law> weakest =
                tracks.flatMap(track -> law(track, claimed).stream()).min(Comparator.naturalOrder());
        Optional<String> term = weakest.filter(law -> law.power() >= NO_ORDER).map(law -> law.in(inSteps ? "M" : "N"));
        return inParameter.isEmpty()
                ? term
                : term.flatMap(law -> factor(inParameter.get()).map(factor -> law + factor));
    }

    /** A path that is bounded fits the claim, and a better law only if it follows that closely. */
    private static Optional<Law> law(Track track, Optional<Law> claimed) {
        if (!track.trend().isBounded()) {
            return Optional.of(Law.describing(track.steps(), claimed));
        }
        return Law.followedBy(track.steps())
                .filter(law -> claimed.isEmpty() || law.compareTo(claimed.get()) > 0)
                .or(() -> claimed);
    }

    private static boolean counts(Track track, Finding finding) {
        return track.route.kind() != Route.Kind.TOWARD_ZERO
                && !track.isExcused()
                && track.clear().size() >= Growth.LEAST_STEPS
                && (track == finding.decisive()
                        || track.trend().isBounded()
                        || (track.trend().isGrowing()
                                && track.route.kind() == Route.Kind.FIXED
                                && Law.followedBy(track.steps()).isPresent()));
    }

    /** A power of eps makes the slope in ln(1/eps) double with each rung, and a logarithm leaves it as it is. */
    private static Optional<String> factor(Track track) {
        List<Track.Mark> marks = track.clear();
        if (marks.size() < Growth.LEAST_STEPS) {
            return Optional.empty();
        }
        Track.Mark last = marks.get(marks.size() - 1);
        Track.Mark before = marks.get(marks.size() - 2);
        Pair.Name name = track.route.moving().get(0);
        double power = Math.log(last.error() / before.error())
                / Math.log(before.point().pair().get(name) / last.point().pair().get(name));
        long logs = Math.max(
                1, Math.round(Math.log(last.error() / before.error()) / Math.log(last.size() / before.size())));
        return Optional.of(
                track.slope(0) > 1.5 * track.slope(1)
                        ? "*" + name + "^-" + Numbers.rounded(power, 2)
                        : "*(1 + ln(1/" + name + "))" + (logs == 1 ? "" : "^" + logs));
    }
}
