package dev.layerbench.verification.internal.search;

import dev.layerbench.verification.internal.rule.Trend;
import java.util.List;
import java.util.Optional;

/** Given values bound a verdict, but not where they hide a layer, or where they show the constant growing. */
record GivenValues(Climber climber, Axis main, List<Track> tracks, Outlook outlook) {
    /** Searches the rays from a pair, and perhaps its way to 0, whatever values were given. */
    interface Outlook {
        Finding beyond(Pair pair, List<Pair.Name> moving, boolean towardZero);
    }

    /** Given values of a parameter show a trend if the ratio grows by this much across them. */
    private static final double TELLING_GROWTH = 100;

    /** Returns a finding that replaces that of the paths within the given values, if one does. */
    Optional<Finding> judge(List<Pair> corners) {
        List<Track> fixed = tracks.stream()
                .filter(track -> track.axis.equals(main) && track.route.kind() == Route.Kind.FIXED && !track.isEmpty())
                .toList();
        double lowest = fixed.stream()
                .mapToDouble(Track::height)
                .filter(height -> height > 0)
                .min()
                .orElse(0);
        for (Track track : fixed) {
            Point point = track.last().point();
            List<Pair.Name> given = Cautions.small(point.pair()).stream()
                    .filter(name -> !climber.scope.endless().contains(name))
                    .toList();
            if (given.isEmpty() || !corners.contains(point.pair())) {
                continue;
            }
            boolean hidden = climber.probe.hidesLayer(point, track.part());
            boolean telling =
                    track.height() > TELLING_GROWTH * lowest && given.stream().anyMatch(climber.scope::isWide);
            Optional<Finding> beyond = hidden
                    ? behindLayer(point.pair(), given)
                    : telling ? pastRange(point.pair(), given) : Optional.empty();
            if (beyond.isPresent()) {
                tracks.addAll(beyond.get().tracks());
                return Optional.of(
                        new Finding(beyond.get().trend(), tracks, beyond.get().decisive()));
            }
        }
        return Optional.empty();
    }

    private Optional<Finding> behindLayer(Pair pair, List<Pair.Name> given) {
        Finding rays = outlook.beyond(pair, given, false);
        String reason = "no node sees the layer at " + pair + ", and where nodes do, "
                + rays.trend().reason();
        return Optional.of(new Finding(new Trend(rays.trend().kind(), reason), rays.tracks(), rays.decisive()))
                .filter(found -> !found.trend().isBounded());
    }

    /** Finitely many values always have a constant. But an error that no N in reach lowers, within them, refutes the claim. */
    private Optional<Finding> pastRange(Pair pair, List<Pair.Name> given) {
        Finding beyond = outlook.beyond(pair, given, true);
        Track track = beyond.decisive();
        if (!beyond.trend().isGrowing() || track == null) {
            return Optional.empty();
        }
        boolean within =
                given.stream().allMatch(name -> track.last().point().pair().get(name) >= pair.get(name));
        return Optional.of(
                within && !Cautions.isConverging(track)
                        ? beyond
                        : new Finding(
                                Trend.open("error / bound grows across the given values, and without bound beyond them;"
                                        + " the default grid would refute the claim"),
                                beyond.tracks(),
                                track));
    }
}
