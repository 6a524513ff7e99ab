package dev.layerbench.verification.internal.decide;

import dev.layerbench.verification.internal.sample.Site;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * The error at a transition point is often what is left of the layer there. That is a pure power of N, which the truth shows
 * at once, while a fit can hardly tell N^-0.95 from ln(N)/N.
 */
public final class Tail {
    /** The error is the layer's if it is within this factor of it, and its order within the second number of the layer's. */
    private static final double SAME_SIZE = 20;

    private static final double SAME_ORDER = 0.04;

    private Tail() {}

    /** Returns true if an error is of the size of what is left of the layer at a site. */
    public static boolean accountsFor(Observation at, Site site) {
        return Math.abs(Math.log(at.error() / layer(at, site))) <= Math.log(SAME_SIZE);
    }

    private static double layer(Observation at, Site site) {
        return Objects.requireNonNull(at.sample().sites().get(site)).layer();
    }

    /** Returns nothing unless the errors are like a layer that falls more slowly than the bound. */
    static Optional<Trend> judge(List<Observation> path, Site site, Law bound) {

        List<Observation> told = path.stream()
                .filter(each -> each.sample().isSharp(layer(each, site)))
                .toList();
        if (told.size() < Growth.LEAST_SIZES) {
            return Optional.empty();
        }
        Observation last = told.get(told.size() - 1);
        double power = Observation.order(told, each -> layer(each, site));
        double order = Observation.order(path, Observation::error);
        if (power > bound.power() - 2 * Law.RESOLUTION
                || !accountsFor(last, site)
                || Math.abs(order - power) > 4 * SAME_ORDER) {
            return Optional.empty();
        }
        boolean follows = Math.abs(order - power) <= SAME_ORDER && order <= bound.power() - Law.RESOLUTION;
        return Optional.of(follows ? Trend.OUTGROWS : Trend.MAY_OUTGROW);
    }
}
