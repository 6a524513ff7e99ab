package dev.layerbench.verification.internal.decide;

import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.internal.sample.Sample;
import dev.layerbench.verification.internal.sample.Site;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Error / bound over the whole grid at two sizes, and the places on it from which paths start. */
final class Survey {
    /** Ratios within this factor of each other are level. */
    static final double LEVEL = 1.02;

    /** Besides the corners, this many maxima are followed. Two parameters make lines of them, which need one path each. */
    private static final int MOST_MAXIMA = 4;

    /** The two sizes lie this many rungs apart. */
    static final int SPAN = 4;

    final int size;
    final int coarseSize;
    private final Region region;
    private final Map<Parameters, Observation> late;
    private final Map<Parameters, Observation> early;
    private final Map<Parameters.Name, NavigableSet<Double>> values;

    /** A method of high order has reached rounding at the surveyed size, and shows its shape only at a smaller one. */
    Survey(Ratios ratios, Refinement refinement, int surveyed) {
        region = ratios.region;
        IntToLongFunction told = each -> ratios.observe(refinement, region.given(), each).values().stream()
                .filter(found -> !found.sample().isRounding())
                .count();
        coarseSize = refinement.below(surveyed, 2 * SPAN - 1);
        int chosen = surveyed;
        while (chosen > coarseSize && 2 * told.applyAsLong(chosen) <= told.applyAsLong(coarseSize)) {
            chosen = refinement.below(chosen, 1);
        }
        size = chosen;

        List<Parameters> scanned = new ArrayList<>(region.given());
        // Samples on the balance cost most, and the other refinements have looked there.
        scanned.addAll(refinement.pace() == Refinement.Pace.BALANCED ? List.of() : region.above());
        late = ratios.observe(refinement, scanned, size);
        early = ratios.observe(refinement, scanned, refinement.below(size, SPAN));
        values = Region.values(scanned);
    }

    /** Where no corner can be told, returns true if ordinary rounding is the cause, and not thin layers or the assumption. */
    boolean isSilent() {
        return late.values().stream().anyMatch(found -> found.sample().limit() == Sample.Limit.NONE);
    }

    /** Returns the extreme given parameters, among those at which doubles can tell the error. */
    List<Parameters> corners() {
        return Parameters.corners(region.given().stream()
                .filter(each ->
                        late.containsKey(each) && !late.get(each).sample().isRounding())
                .toList());
    }

    /** Returns true if the ratio falls on the way to a corner's small parameters, so that no supremum lies there. */
    boolean fallsToward(Parameters corner) {
        return region.falling(corner).stream()
                .anyMatch(name -> height(corner, null) > 0
                        && height(beside(corner, name, 1), null) > Math.pow(LEVEL, 5) * height(corner, null));
    }

    /**
     * Returns the local maxima that behave unlike each other, and unlike some parameters that are followed already. The
     * highest comes first, and then those on a crest.
     */
    List<Parameters> maxima(List<Parameters> followed) {
        List<Parameters> all = maxima((Site) null);
        List<Parameters> chosen = new ArrayList<>(followed);
        Stream.of(all.stream().limit(1), all.stream().filter(this::isCrest), all.stream())
                .flatMap(Function.identity())
                .forEachOrdered(each -> {
                    if (chosen.size() < followed.size() + MOST_MAXIMA
                            && chosen.stream().noneMatch(other -> isAlike(each, other))) {
                        chosen.add(each);
                    }
                });
        return chosen.subList(followed.size(), chosen.size());
    }

    /** Returns each site's highest maximum, if that has doubled between the two sizes. */
    Map<Site, Parameters> risingSites() {
        Map<Site, Parameters> rising = new TreeMap<>();
        for (Site site : sites(late.values())) {
            double before = early.values().stream()
                    .mapToDouble(found -> found.at(site).height())
                    .max()
                    .orElse(0);
            maxima(site).stream()
                    .limit(1)
                    .filter(highest -> height(highest, site) > 2 * before)
                    .forEach(highest -> rising.put(site, highest));
        }
        return rising;
    }

    static List<Site> sites(Collection<Observation> observations) {
        return observations.stream()
                .flatMap(found -> found.sample().sites().keySet().stream())
                .distinct()
                .sorted()
                .toList();
    }

    Observation at(Parameters parameters) {
        return Objects.requireNonNull(late.get(parameters));
    }

    private List<Parameters> maxima(@Nullable Site site) {
        return late.keySet().stream()
                .filter(each -> height(each, site) > 0
                        && IntStream.range(0, 9)
                                .mapToObj(way -> beside(
                                        beside(each, Parameters.Name.EPS, way / 3 - 1),
                                        Parameters.Name.MU,
                                        way % 3 - 1))
                                .allMatch(other -> height(other, site) <= LEVEL * height(each, site)))
                .sorted(Comparator.comparingDouble(each -> -height(each, site)))
                .toList();
    }

    private boolean isCrest(Parameters at) {
        return at.names().stream()
                .anyMatch(name -> IntStream.of(-1, 1)
                        .allMatch(way -> LEVEL * height(beside(at, name, way), null) < height(at, null)));
    }

    private boolean isAlike(Parameters one, Parameters other) {
        return Stream.of(late, early)
                .allMatch(sized -> !sized.containsKey(one)
                        || !sized.containsKey(other)
                        || !(Math.abs(Math.log(sized.get(one).height()
                                        / sized.get(other).height()))
                                > Math.log(LEVEL)));
    }

    private double height(Parameters at, @Nullable Site site) {
        Observation found = late.get(at);
        return found == null ? 0 : found.at(site).height();
    }

    /** Returns the neighbour with the next larger or smaller value of one parameter; at the grid's edge, the same place. */
    private Parameters beside(Parameters at, Parameters.Name name, int way) {
        NavigableSet<Double> all = Objects.requireNonNull(values.get(name));
        Double next = way > 0 ? all.higher(at.get(name)) : way < 0 ? all.lower(at.get(name)) : null;
        return next == null ? at : at.withExactly(name, next);
    }
}
