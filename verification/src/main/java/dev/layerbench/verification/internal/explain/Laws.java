package dev.layerbench.verification.internal.explain;

import dev.layerbench.verification.internal.decide.Fit;
import dev.layerbench.verification.internal.decide.Growth;
import dev.layerbench.verification.internal.decide.Law;
import dev.layerbench.verification.internal.decide.Observation;
import dev.layerbench.verification.internal.decide.Path;
import dev.layerbench.verification.internal.decide.Route;
import java.util.Optional;
import java.util.stream.IntStream;

/** The simple law that a path's errors follow, whatever its bound. */
final class Laws {
    /** An order this near to a half, third or quarter is taken to be that; one that follows no law, from five times as far. */
    private static final double NEAR = 0.012;

    private static final int LONG = 4096;

    private Laws() {}

    static Optional<Law> followedBy(Path path) {
        if (path.observations().size() < Growth.LEAST_SIZES) {
            return Optional.empty();
        }
        // On a short ladder, a passing order mimics a logarithm at half a power, or any power at all.
        boolean isLong = path.last().size() >= LONG || path.route() instanceof Route.Descent;
        return Fit.best(path.observations(), Observation::error, Law.CONSTANT).stream()
                .findFirst()
                .map(fit -> new Law(simplest(fit.law().power(), NEAR), fit.law().logs()))
                .filter(law -> isLong || law.power() == Math.rint(law.power()));
    }

    /** Returns the law, or else a power near the order of the last rung. */
    static Law describing(Path path) {
        return followedBy(path)
                .orElseGet(() ->
                        new Law(simplest(Observation.order(path.observations(), Observation::error), 5 * NEAR), 0));
    }

    /** Returns the nearest half, third or quarter within a tolerance, or else two decimals that are no larger. */
    static double simplest(double number, double tolerance) {
        return IntStream.rangeClosed(2, 4)
                .mapToDouble(parts -> Math.rint(number * parts) / parts + 0.0)
                .filter(fraction -> Math.abs(fraction - number) <= tolerance)
                .findFirst()
                .orElse(Math.floor(100 * number + 0.3) / 100);
    }
}
