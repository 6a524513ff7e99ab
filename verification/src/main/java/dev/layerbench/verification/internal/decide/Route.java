package dev.layerbench.verification.internal.decide;

import dev.layerbench.verification.internal.sample.Parameters;
import java.util.List;
import java.util.Optional;

/** How eps and mu move along a path. */
public sealed interface Route {
    Parameters at(double size);

    /** Returns the parameters at which the bound is taken, for a sample at some. */
    default Parameters inBound(Parameters sampled) {
        return sampled;
    }

    /**
     * Each parameter is a power of the size, which may be 0, through an anchor at one size.
     *
     * @param vanishing the parameters at whose limit the error is: the bound is taken at its own limit in them
     */
    record Ray(Parameters anchor, double size, Parameters powers, List<Parameters.Name> vanishing) implements Route {
        static Ray fixed(Parameters anchor, double size) {
            return new Ray(anchor, size, new Parameters(0, 0), List.of());
        }

        Ray with(Parameters.Name name, double power) {
            return new Ray(anchor, size, powers.withExactly(name, power), vanishing);
        }

        public boolean moves() {
            return powers.eps() > 0 || powers.mu() > 0;
        }

        /** Returns true if another route is this one, within a fifth of a decade. */
        boolean runsWith(Route other) {
            return other instanceof Ray ray
                    && anchor.names().stream()
                            .allMatch(name -> ray.powers.get(name) == powers.get(name)
                                    && Math.abs(Math.log10(ray.at(size).get(name) / anchor.get(name))) <= 0.2);
        }

        /** Returns the fixed ray with seven eighths of this one's decades, unless that is no longer small. */
        Optional<Ray> wider() {
            Parameters moved = anchor;
            for (Parameters.Name name : anchor.names()) {
                moved = moved.with(name, Math.pow(10, Math.ceil(0.875 * Math.log10(anchor.get(name)))));
            }
            return Optional.of(fixed(moved, size)).filter(ray -> !moves() && !ray.anchor.equals(anchor));
        }

        @Override
        public Parameters inBound(Parameters sampled) {
            Parameters zero = sampled;
            for (Parameters.Name name : vanishing) {
                zero = zero.withExactly(name, 0);
            }
            return zero;
        }

        @Override
        public Parameters at(double other) {
            return new Parameters(
                    anchor.eps() * Math.pow(size / other, powers.eps()),
                    anchor.mu() * Math.pow(size / other, powers.mu()));
        }
    }

    /**
     * N and M stay, and some of a corner's parameters tend to 0 together. The path's size is the depth ln(1/eps), in which a
     * logarithm of eps is a power like any other.
     *
     * @param held the value of N, or of M in the time check
     */
    record Descent(Parameters corner, List<Parameters.Name> falling, int held) implements Route {
        public double depth() {
            return -Math.log(falling.stream().mapToDouble(corner::get).min().orElseThrow());
        }

        @Override
        public Parameters at(double depth) {
            Parameters moved = corner;
            for (Parameters.Name name : falling) {
                moved = moved.with(name, Math.pow(corner.get(name), depth / depth()));
            }
            return moved;
        }
    }
}
