package dev.layerbench.verification.internal.explain;

import dev.layerbench.verification.internal.decide.Balance;
import dev.layerbench.verification.internal.decide.Observation;
import dev.layerbench.verification.internal.decide.Path;
import dev.layerbench.verification.internal.decide.Ratios;
import dev.layerbench.verification.internal.decide.Refinement;
import dev.layerbench.verification.internal.decide.Route;
import dev.layerbench.verification.internal.decide.Rule;
import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.internal.sample.Point;
import dev.layerbench.verification.internal.sample.Sample;
import dev.layerbench.verification.internal.sample.Site;
import dev.layerbench.verification.study.ErrorPart;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The few samples that a refutation shows: the mildest that have the growth of its path. */
public record Witness(Path path, ErrorPart part, List<Observation> samples) {
    private static final int SHOWN = 4;

    /** The samples span up to this many rungs, enough to show a logarithm. */
    private static final int SPAN = 7;

    /** Below this N or M, orders are far from their limits. */
    private static final int LEAST_CELLS = 64;

    /** Milder samples must keep this share of the growth; with several times as much, it would be another. */
    private static final double KEPT = 0.7;

    private static final double MOST = 3;

    /** At milder parameters, the ratios stay within this factor. */
    private static final double SAME = 1.2;

    /** How far the other size is put ahead of the balance, in turn, to bring one part of the error to the fore. */
    private static final int[] LEADS = {1, 4, 16};

    public static Witness of(Rule rule, Path path) {
        Witness own = new Witness(path, path.refinement().part(), rising(path.observations()));
        if (!own.grows()) {
            return own;
        }
        Stream<Witness> milder = path.route() instanceof Route.Descent descent
                ? own.shallowest(rule, descent)
                : own.smallest(rule, (Route.Ray) path.route());
        Witness small = milder.findFirst().orElse(own);
        return small.whole(rule)
                .or(() -> small.shortened(rule).flatMap(other -> other.whole(rule)))
                .orElse(small);
    }

    /** Works back from the highest of the last samples through ever lower ones. A ratio that has yet to turn is shown as it is. */
    private static List<Observation> rising(List<Observation> all) {
        List<Observation> last = all.subList(Math.max(0, all.size() - SPAN), all.size());
        int top = all.lastIndexOf(Collections.max(
                last.subList(last.size() / 2, last.size()), Comparator.comparingDouble(Observation::ratio)));
        List<Observation> chain = new ArrayList<>();
        for (int index = top; index >= 0 && chain.size() < SPAN; index--) {
            if (chain.isEmpty() || all.get(index).ratio() < chain.get(0).ratio()) {
                chain.add(0, all.get(index));
            }
        }
        return spread(chain.size() >= SHOWN - 1 ? chain : last);
    }

    private static <T> List<T> spread(List<T> all) {
        int count = Math.min(SHOWN, all.size());
        return IntStream.range(0, count)
                .mapToObj(index -> all.get(index * (all.size() - 1) / Math.max(1, count - 1)))
                .toList();
    }

    Observation first() {
        return samples.get(0);
    }

    Observation last() {
        return samples.get(samples.size() - 1);
    }

    /** Returns true if the last error is still half of the first, or more. */
    public boolean stalls() {
        return last().error() >= first().error() / 2;
    }

    /** Returns true if each ratio exceeds the one before, on sizes that one table can have. */
    private boolean grows() {
        long meshes =
                samples.stream().map(each -> each.point().cells()).distinct().count();
        return samples.size() >= SHOWN - 1
                && (meshes == 1 || meshes == samples.size())
                && samples.stream().allMatch(each -> each.sample().isSharp())
                && IntStream.range(1, samples.size())
                        .allMatch(index -> samples.get(index).ratio()
                                > samples.get(index - 1).ratio());
    }

    private double growth() {
        return last().growthSince(first());
    }

    private boolean keeps(Witness other, double share) {
        return grows() && growth() >= share * other.growth() && growth() <= MOST * other.growth();
    }

    /** Measures these samples at other points. */
    private Witness moved(Rule rule, ErrorPart measured, UnaryOperator<Point> move) {
        List<Point> points = samples.stream().map(Observation::point).map(move).toList();
        if (!points.stream()
                .allMatch(point -> rule.bound().admits(point)
                        && rule.region().contains(point.parameters())
                        && rule.source().cost(point, measured) <= 1.0 / SHOWN)) {
            return new Witness(path, measured, List.of());
        }
        List<Sample> found = rule.source().measure(points, measured);
        return new Witness(
                path,
                measured,
                IntStream.range(0, points.size())
                        .mapToObj(index -> new Observation(
                                        points.get(index),
                                        samples.get(index).size(),
                                        found.get(index),
                                        rule.bound().at(points.get(index), measured))
                                .at(path.site()))
                        .toList());
    }

    /** Returns the witnesses on the same ray, from the least sizes on. */
    private Stream<Witness> smallest(Rule rule, Route.Ray ray) {
        Refinement refinement = path.refinement();
        List<Integer> sizes = refinement.sizes().stream()
                .filter(size -> (refinement.inSteps() || size >= LEAST_CELLS) && size < last().size())
                .toList();
        return IntStream.rangeClosed(0, sizes.size() - SPAN)
                .mapToObj(from -> spread(sizes.subList(from, from + SPAN)))
                .flatMap(ladder -> routes(ray).map(route -> along(rule, route, ladder)))
                .filter(other -> other.samples.size() == SHOWN && other.keeps(this, KEPT));
    }

    /** Where the path took the bound at its limit, a witness needs parameters small enough to show that. */
    private static Stream<DoubleFunction<Parameters>> routes(Route.Ray ray) {
        Route.Descent below = new Route.Descent(ray.anchor(), ray.vanishing(), 0);
        return ray.vanishing().isEmpty()
                ? Stream.of(ray::at)
                : Stream.of(1.0, 1.5, 2.0, 4.0).map(deeper -> size -> below.at(deeper * below.depth()));
    }

    /** Returns the witnesses of a descent at its first depths that grow, from the least size on. */
    private Stream<Witness> shallowest(Rule rule, Route.Descent descent) {
        List<Observation> all = path.observations();
        Witness shallow = IntStream.rangeClosed(0, all.size() - SHOWN)
                .mapToObj(from -> new Witness(path, part, all.subList(from, from + SHOWN)))
                .filter(other -> other.grows()
                        && other.last().ratio() > 2 * other.first().ratio())
                .findFirst()
                .orElse(this);
        Refinement refinement = path.refinement();
        return refinement.sizes().stream()
                .filter(size -> size >= Math.min(LEAST_CELLS, descent.held()) && size <= descent.held())
                .map(size -> shallow.moved(rule, part, point -> refinement.point(point.parameters(), size)))
                .filter(other -> other.keeps(shallow, KEPT));
    }

    /** Returns the witness on the rungs next to its first, where a whole error costs far less. */
    private Optional<Witness> shortened(Rule rule) {
        return Optional.of(path.route())
                .filter(route -> route instanceof Route.Ray)
                .map(route -> along(
                        rule,
                        route::at,
                        path.refinement().sizes().stream()
                                .filter(size -> size >= first().size())
                                .limit(SHOWN)
                                .toList()))
                .filter(other -> other.keeps(this, KEPT));
    }

    private Witness along(Rule rule, DoubleFunction<Parameters> route, List<Integer> sizes) {
        Ratios ratios = new Ratios(rule.source(), rule.bound(), rule.region());
        return new Witness(
                path,
                part,
                sizes.stream()
                        .flatMap(size -> ratios.observe(path.refinement(), route.apply(size), size).stream())
                        .map(each -> each.at(path.site()))
                        .toList());
    }

    /** Returns whole errors in place of a part's, if they show at least half of its growth at a fair cost. */
    private Optional<Witness> whole(Rule rule) {
        if (part == ErrorPart.WHOLE || path.site() != null) {
            return Optional.of(this);
        }
        Refinement refinement = path.refinement();
        Balance balance = new Balance(rule.bound());
        return Arrays.stream(LEADS)
                .mapToObj(lead -> moved(rule, ErrorPart.WHOLE, point -> {
                    int size = refinement.inSteps() ? point.steps() : point.cells();
                    double wanted = Math.max(
                            refinement.otherSize(point),
                            lead * balance.other(point.parameters(), refinement.inSteps(), size));
                    return refinement.point(
                            point.parameters(),
                            size,
                            refinement.inSteps()
                                    ? rule.source().fitCells(wanted)
                                    : rule.source().fitSteps(wanted));
                }))
                .filter(other -> other.keeps(this, 0.5))
                .findFirst();
    }

    /** Raises the parameters to the largest decades at which the ratios stay as they are: together, and then each alone. */
    public Witness widest(Rule rule) {
        List<Parameters.Name> names = first().point().parameters().names();
        Witness widest = this;
        if (grows() && path.route() instanceof Route.Ray ray && !ray.moves()) {
            for (List<Parameters.Name> raised : Stream.concat(
                            Stream.of(names), names.stream().map(List::of))
                    .distinct()
                    .toList()) {
                widest = widest.raised(rule, raised, this);
            }
        }
        return widest;
    }

    /** Bisects the decades of the least of some parameters, which the others follow in proportion. */
    private Witness raised(Rule rule, List<Parameters.Name> names, Witness model) {
        Parameters from = last().point().parameters();
        double decades = names.stream()
                .mapToDouble(name -> -Math.log10(from.get(name)))
                .max()
                .orElse(0);
        Witness widest = this;
        for (int low = 0, high = (int) Math.ceil(decades - 1e-9); high - low > 1; ) {
            int middle = (low + high) / 2;
            Parameters to = from;
            for (Parameters.Name name : names) {
                to = to.with(name, Math.pow(10, Math.rint(Math.log10(from.get(name)) * middle / decades)));
            }
            Parameters wider = to;
            Optional<Witness> other = Optional.of(wider)
                    .filter(any -> rule.region().beyond(wider).isEmpty() && model.staysLevel(rule, wider))
                    .map(any -> moved(rule, part, point -> point.with(wider)))
                    .filter(found -> found.keeps(model, 1 / SAME));
            if (other.isPresent()) {
                widest = other.get();
                high = middle;
            } else {
                low = middle;
            }
        }
        return widest;
    }

    /** The first sample is the cheapest, and mostly settles it. */
    private boolean staysLevel(Rule rule, Parameters at) {
        return samples.stream()
                .allMatch(own -> new Witness(path, part, List.of(own))
                        .moved(rule, part, point -> point.with(at)).samples.stream()
                                .anyMatch(other -> Math.abs(Math.log(other.ratio() / own.ratio())) <= Math.log(SAME)));
    }

    public String name() {
        return Wording.name(path, samples, part == path.refinement().part());
    }

    /** Returns each sample's cell, if the path follows a site. */
    public List<Integer> cells() {
        Site site = path.site();
        return site == null
                ? List.of()
                : samples.stream()
                        .map(each -> Objects.requireNonNull(
                                        each.sample().sites().get(site))
                                .cell())
                        .toList();
    }
}
