package dev.layerbench.verification.internal.decide;

import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.internal.sample.Sample;
import dev.layerbench.verification.internal.sample.Site;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Searches one refinement. It follows each maximum of error / bound that the survey shows, and the limit toward 0; and then
 * the same at each site. Paths that are not bounded get further rungs, the highest first, until one grows to its end.
 */
final class Search {
    /** Two paths are extended at once. It does not follow the threads, since they must not change a result. */
    private static final int ABREAST = 2;

    /** A search follows this many maxima that it finds beside its paths. An irregular ratio has one at every size. */
    private static final int MOST_DETOURS = 4;

    /** An error above this share of the solution leaves hardly a digit, and cannot yet show an order. */
    private static final double SATURATED = 0.05;

    /** At fixed parameters, the ratio at least doubles while the mesh comes to resolve a layer. */
    private static final double LATE_RISE = 1.5;

    /** Below this share of its height, what is left of a ridge can cover only a much lower one. */
    private static final double RESOLVED = 0.2;

    private final Ratios ratios;
    private final Refinement main;
    private final Survey survey;
    private final Optional<OtherSize> otherSize;
    private final @Nullable Predicate<Observation> accounted;
    private final List<Path> paths = new ArrayList<>();
    private final Set<Path> reviewed = new HashSet<>();
    private final Set<Path> done = new HashSet<>();
    private int detours;

    /**
     * Prepares a search.
     *
     * @param surveyed the largest size at which the whole grid is measured
     * @param both if {@code main} holds the other size, the refinement on which that grows too
     * @param accounted for the whole error after its parts, true where those account for it
     */
    Search(
            Ratios ratios,
            Refinement main,
            int surveyed,
            @Nullable Refinement both,
            @Nullable Predicate<Observation> accounted) {
        this.ratios = ratios;
        this.main = main;
        this.accounted = accounted;
        survey = new Survey(ratios, main, surveyed);
        otherSize = Optional.ofNullable(both).map(refinement -> new OtherSize(ratios, main, refinement));
    }

    Finding run() {
        List<Parameters> corners = survey.corners();
        if (corners.isEmpty()) {
            return new Finding(survey.isSilent() ? Trend.SILENT : Trend.NO_SAMPLE, List.of(), null);
        }
        List<Parameters> followed =
                corners.stream().filter(corner -> !survey.fallsToward(corner)).toList();
        followed.forEach(this::followCorner);
        List<Parameters> maxima = survey.maxima(followed);
        for (Parameters maximum : maxima) {
            if (!isAccounted(survey.at(maximum))) {
                follow(ridge(maximum, survey.size, null), null);
            } else if (maximum.equals(maxima.get(0))) {
                follow(Route.Ray.fixed(maximum, survey.size), null);
            }
        }

        Optional<Path> decisive = settle().or(this::settleSites)
                .or(() -> paths.stream()
                        .filter(path -> !path.trend().isBounded())
                        .max(Comparator.comparingDouble(Path::height)));
        Trend rest = paths.isEmpty() ? Trend.NO_SAMPLE : Trend.LEVELS_OFF;
        return new Finding(decisive.map(Path::trend).orElse(rest), List.copyOf(paths), decisive.orElse(null));
    }

    private boolean isAccounted(Observation observation) {
        return accounted != null && accounted.test(observation);
    }

    private void followCorner(Parameters corner) {
        if (ratios.region.falling(corner).isEmpty()) {
            follow(Route.Ray.fixed(corner, survey.size), null);
            return;
        }
        Limit limit = Limit.from(ratios, main, corner, survey.size);
        paths.add(limit.descent());
        if (!limit.descent().trend().isGrowing()) {
            Limit.hidden(ratios, main, corner, survey.coarseSize, survey.size).ifPresent(paths::add);
        }
        follow(limit.ray(), null);
        limit.highest()
                .filter(any -> !isAccounted(survey.at(corner)))
                .ifPresent(start -> follow(ridge(start, survey.size, null), null));
    }

    private Route.Ray ridge(Parameters start, int size, @Nullable Site site) {
        return new Ridges(ratios, main, site).from(start, size);
    }

    /** Adds a ray's path, unless it has one already, or never comes down to the given values. Returns true if it did. */
    private boolean follow(Route.Ray wanted, @Nullable Site site) {
        Route.Ray ray = new Ridges(ratios, main, site).withinCase(wanted);
        if (!ratios.region.forEverBeyond(ray).isEmpty()
                || paths.stream().anyMatch(path -> Objects.equals(path.site(), site) && ray.runsWith(path.route()))) {
            return false;
        }
        boolean onGrid = !ray.moves() && ratios.region.given().contains(ray.anchor());
        // Before its anchor, a ray that was turned is off its ridge, and would rise toward it.
        int from = !ray.equals(wanted) ? (int) ray.size() : onGrid ? 0 : survey.coarseSize;
        paths.add(Path.along(ratios, ray, main, site, from, Math.max(survey.size, (int) ray.size())));
        if (main.inSteps() && !ray.moves()) {
            otherSize.ifPresent(other -> paths.add(other.growingToo(ray, null)));
        }
        return true;
    }

    /** Returns a site's path that grows, if one does. Sites have no say unless they seem to. */
    private Optional<Path> settleSites() {
        if (main.inSteps()) {
            return Optional.empty();
        }
        for (Path path : List.copyOf(paths)) {
            if (path.route() instanceof Route.Ray && path.refinement().equals(main)) {
                Survey.sites(path.observations()).forEach(site -> paths.add(path.at(site)));
            }
        }
        survey.risingSites().forEach((site, start) -> follow(ridge(start, survey.size, site), site));
        return settle();
    }

    /** Returns a path that grows to its end, or nothing once each has been ruled on. */
    private Optional<Path> settle() {
        while (true) {
            ratios.start(paths);
            paths.removeIf(path -> path.site() != null && !isSuspect(path));
            paths.removeIf(path -> path.latest().isEmpty() && !path.isTooCostly());
            List<Path> due = paths.stream()
                    .filter(path -> !done.contains(path) && !path.trend().isBounded())
                    .sorted(Comparator.comparing((Path path) -> !path.isAtTop()).thenComparingDouble(Search::rank))
                    .limit(ABREAST)
                    .toList();
            if (due.isEmpty()) {
                // A ray that has drifted off its ridge would look bounded, and so would one that a ridge has passed.
                List<Path> doubted = paths.stream()
                        .filter(path -> path.route() instanceof Route.Ray ray
                                && (ray.moves() || risesLate(path))
                                && done.add(path))
                        .toList();
                if (doubted.isEmpty()) {
                    return Optional.empty();
                }
                doubted.forEach(this::lookBeside);
                continue;
            }
            Optional<Path> next = due.stream()
                    .filter(path -> path.isAtTop() || !reviewed.contains(path))
                    .findFirst();
            if (next.isEmpty()) {
                // One witness is enough, so a path that seems to be one goes on alone.
                ratios.advance(due.get(0).trend().isGrowing() ? due.subList(0, 1) : due);
            } else if (isSuperseded(next.get())) {
                paths.remove(next.get());
            } else if (next.get().isAtTop()
                    && done.add(next.get())
                    && rule(next.get()).isGrowing()) {
                return next;
            }
        }
    }

    /** A site that finer meshes no longer have is no endless path. */
    private static boolean isSuspect(Path site) {
        return (site.trend().isGrowing() || site.trend() == Trend.MAY_OUTGROW)
                && site.latest().filter(Sample::isMissing).isEmpty();
    }

    /** The highest comes first; of two that are level, the one at fixed parameters is the plainer witness. */
    private static double rank(Path path) {
        return -path.height() * (path.route() instanceof Route.Ray ray && ray.moves() ? 1 : Survey.LEVEL);
    }

    /** Returns true if a path that is not bounded says nothing of the claim, or another path says it better. */
    private boolean isSuperseded(Path path) {
        reviewed.add(path);
        if (!(path.route() instanceof Route.Ray ray)) {
            return false;
        }
        if (path.latest().filter(end -> end.limit() == Sample.Limit.THIN_LAYER).isPresent()
                && !path.trend().isGrowing()) {
            // A wider layer leaves a longer ladder before the solver's rounding takes over.
            ray.wider().ifPresent(wider -> follow(wider, path.site()));
            return true;
        }
        if (path.observations().isEmpty() || path.trend() == Trend.BLOWS_UP) {
            return false;
        }
        if (path.site() == null
                && isAccounted(path.last())
                && (!path.trend().isGrowing() || (path.isAtTop() && path.isConverging()))) {
            path.rule(Trend.ACCOUNTED_FOR);
            return false;
        }
        // Above a few given values, only a layer that no size resolves counts.
        if (path.isConverging()
                && !ratios.region.endless.containsAll(
                        ratios.region.beyond(path.last().point().parameters()))) {
            return true;
        }
        if (otherSize.filter(other -> other.supersedes(path, paths)).isPresent() || leadsToRidge(path)) {
            return true;
        }
        // A ridge looks the same at every size, so clear growth along it needs no larger ones.
        if (ray.moves()
                && path.trend() == Trend.GROWS
                && path.last().size() >= main.usual()
                && main.pace() == Refinement.Pace.HELD
                && path.refinement().equals(main)
                && !ratios.region.endless.isEmpty()
                && !isOverByLargestSize(path, ray)) {
            path.rule(Trend.GROWS);
        }
        return false;
    }

    /**
     * A ridge ends at the least given value, but may have covered one that goes on. So it is over only if, at the largest size, the highest
     * maximum within the given values is at rest and its error has fallen far.
     */
    private boolean isOverByLargestSize(Path path, Route.Ray ray) {
        int size = largestSize(path.last().point().parameters(), main.reach());
        List<Parameters.Name> halted = ratios.region.halted(ray.at(size));
        if (halted.isEmpty()) {
            return false;
        }
        Ridges ridges = new Ridges(ratios, main, path.site());
        Parameters end = ratios.region.nearest(ray.at(size));
        IntFunction<Parameters> highest = each -> ridges.peak(ridges.highestOnLines(end, each), each, halted);
        return ratios.observe(main, highest.apply(size), size)
                        .filter(found -> found.at(path.site()).error()
                                < RESOLVED * path.last().error())
                        .isPresent()
                && highest.apply(size).equals(highest.apply(main.below(size, 1)));
    }

    private int largestSize(Parameters at, double cost) {
        return main.sizes().stream()
                .filter(each -> ratios.source.cost(main.point(at, each), main.part()) <= cost)
                .reduce(0, Math::max);
    }

    /** Follows a higher maximum beside a path. Returns true if the path runs toward that, so that its rise is only the approach. */
    private boolean leadsToRidge(Path path) {
        Optional<Observation> late = path.observations().stream()
                .filter(each -> ratios.source.cost(each.point(), main.part()) <= Path.USUAL_COST)
                .reduce((earlier, later) -> later);
        if (!(path.route() instanceof Route.Ray ray) || !path.refinement().equals(main) || late.isEmpty()) {
            return false;
        }
        int size = (int) late.get().size();
        Parameters start = late.get().point().parameters();
        Ridges ridges = new Ridges(ratios, main, path.site());
        if (detours >= MOST_DETOURS || ridges.peak(start, size, List.of()).equals(start)) {
            return false;
        }
        Route.Ray ridge = ridge(start, size, path.site());
        detours += follow(ridge, path.site()) ? 1 : 0;
        return start.names().stream()
                .anyMatch(name -> (ridge.powers().get(name) - ray.powers().get(name))
                                * (ridge.anchor().get(name) - start.get(name))
                        > 0);
    }

    /** Returns true if a path's ratio was still far from its shape where the grid was surveyed. The error's parts have had finer meshes. */
    private boolean risesLate(Path path) {
        return accounted == null
                && path.refinement().equals(main)
                && path.site() == null
                && path.riseFrom(survey.size / 4) > LATE_RISE;
    }

    private void lookBeside(Path path) {
        if (path.route() instanceof Route.Ray ray && ray.moves()) {
            leadsToRidge(path);
        } else {
            scanBeside(path);
        }
    }

    /** Varies each parameter of a path at a larger size, and follows a higher maximum that only that size shows. */
    private void scanBeside(Path path) {
        Parameters own = path.last().point().parameters();
        int size = largestSize(own, Path.USUAL_COST);
        if (detours < MOST_DETOURS && size > survey.size) {
            Ridges ridges = new Ridges(ratios, main, null);
            Parameters start = ridges.highestOnLines(own, size);
            if (!ridges.peak(start, size, List.of()).equals(own)) {
                detours += follow(ridges.from(start, size), null) ? 1 : 0;
            }
        }
    }

    /** Returns the trend of a path that has ended, after the two doubts that growth must withstand. */
    private Trend rule(Path path) {
        if (path.trend() == Trend.OUTGROWS
                && main.inSteps()
                && !path.refinement().equals(main)) {
            // As the mesh smooths a solution less, the error in time nears its limit for a while like a logarithm.
            path.rule(Trend.UNSETTLED);
        } else if (path.trend() == Trend.GROWS && path.route() instanceof Route.Ray && mayBeUnresolved(path)) {
            path.rule(isAccounted(path.last()) ? Trend.ACCOUNTED_FOR : Trend.UNRESOLVED);
        }
        return path.trend();
    }

    /** Errors as large as the solution may only mean that smooth data need more nodes, unless a larger eps does without. */
    private boolean mayBeUnresolved(Path path) {
        Predicate<Path> saturated =
                each -> each.last().error() >= SATURATED * each.last().sample().scale();
        Observation last = path.last();
        return saturated.test(path)
                && last.error() * SATURATED < last.sample().scale()
                && (ratios.region.endless.isEmpty()
                        || paths.stream()
                                .noneMatch(
                                        other -> other.height() > 0 && other.site() == null && !saturated.test(other)))
                && ratios.source.isUnresolvedEverywhere(last.point());
    }
}
