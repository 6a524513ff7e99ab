package dev.layerbench.verification.internal.search;

import dev.layerbench.core.internal.text.Numbers;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How eps and mu move along a path.
 *
 * @param pair gives them for the path's size
 */
record Route(Kind kind, String name, List<Pair.Name> moving, DoubleFunction<Pair> pair) {
    /** The kinds, in the order in which they make the best witness. */
    enum Kind {
        /** The sizes stay, and a parameter tends to 0. */
        TOWARD_ZERO,
        FIXED,
        /** A parameter is a power of the size, as where a layer is as wide as a cell. */
        RAY
    }

    /** A layer of width eps^2, eps or sqrt(eps) is as wide as a cell along these. */
    private static final double[] POWERS = {1, 2, 0.5};

    /** A corner's parameter below this is on its way to 0; the border of the paper's cases meets eps = 1e-16 at mu = 1e-8. */
    private static final double SMALL = 1e-6;

    static Route fixed(Pair pair) {
        return new Route(Kind.FIXED, pair.toString(), List.of(), size -> pair);
    }

    /** Returns the parameters of a corner that are small and free to move. */
    static List<Pair.Name> moving(Pair corner, Collection<Pair.Name> free) {
        return corner.names().stream()
                .filter(name -> free.contains(name) && corner.get(name) <= SMALL)
                .toList();
    }

    /** Raises some parameters to one power, such that the least becomes {@code exp(-depth)}. */
    private static Pair deepened(Pair corner, List<Pair.Name> moving, double depth) {
        double power = depth / depth(corner, moving);
        Pair pair = corner;
        for (Pair.Name name : moving) {
            pair = pair.with(name, Math.pow(corner.get(name), power));
        }
        return pair;
    }

    static double depth(Pair corner, List<Pair.Name> moving) {
        return -Math.log(moving.stream().mapToDouble(corner::get).min().orElseThrow());
    }

    /** The path's size is ln(1/eps), in which a logarithm of eps is a power like any other. */
    static Route towardZero(Pair corner, List<Pair.Name> moving) {
        return new Route(
                Kind.TOWARD_ZERO,
                name(corner, moving, name -> name + " toward 0"),
                moving,
                depth -> deepened(corner, moving, depth));
    }

    static Stream<Route> rays(Pair corner, List<Pair.Name> moving, String size) {
        return Arrays.stream(POWERS)
                .mapToObj(power -> new Route(
                        Kind.RAY,
                        name(
                                corner,
                                moving,
                                name -> name + " = " + size + "^-"
                                        + Numbers.rounded(
                                                -power * Math.log(corner.get(name)) / depth(corner, moving), 3)),
                        moving,
                        at -> deepened(corner, moving, power * Math.log(at))));
    }

    /** Returns the route through a pair at one size, along which each parameter falls with its own power. */
    static Route through(Pair pair, double at, Map<Pair.Name, Double> powers, String size) {
        return new Route(
                Kind.RAY,
                name(
                        pair,
                        powers.keySet(),
                        name -> name + " = "
                                + Numbers.rounded(pair.get(name) * Math.pow(at, powers.getOrDefault(name, 0.0)), 3)
                                + " " + size + "^" + Numbers.brief(-powers.getOrDefault(name, 0.0))),
                List.copyOf(powers.keySet()),
                other -> {
                    Pair moved = pair;
                    for (Map.Entry<Pair.Name, Double> power : powers.entrySet()) {
                        moved = moved.with(
                                power.getKey(), pair.get(power.getKey()) * Math.pow(at / other, power.getValue()));
                    }
                    return moved;
                });
    }

    private static String name(Pair pair, Collection<Pair.Name> moving, Function<Pair.Name, String> motion) {
        return pair.names().stream()
                .map(name -> moving.contains(name) ? motion.apply(name) : name + " = " + Numbers.brief(pair.get(name)))
                .collect(Collectors.joining(", "));
    }
}
