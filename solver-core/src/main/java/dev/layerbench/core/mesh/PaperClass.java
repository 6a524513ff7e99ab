package dev.layerbench.core.mesh;

import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import java.util.Optional;

/**
 * The two numbers that Roy and Jha's rates are made of, for a problem in their class. Both are ratios of coefficients,
 * so scaling the equation leaves them alone.
 *
 * @param convectiveRate the least {@code |convection| / diffusion}; the paper's {@code alpha mu / eps}
 * @param reactiveRate the least {@code reaction / |convection|}; the paper's {@code rho / mu}
 */
public record PaperClass(double convectiveRate, double reactiveRate) {
    /** A coefficient this far below its largest value has reached zero, to within the search's accuracy. */
    private static final double VANISHING = 1e-12;

    /** Returns empty unless the problem is one local, linear equation with plain conditions, depends on time, has one break that the flow runs toward, and has b > 0. */
    public static Optional<PaperClass> of(Problem problem) {
        if (problem.isSteady()
                || problem.pieces() != 2
                || problem.isCoupled()
                || problem.hasNonlinearity()
                || !problem.hasPlainConditions()) {
            return Optional.empty();
        }
        double convective = Double.POSITIVE_INFINITY;
        double reactive = Double.POSITIVE_INFINITY;
        for (int piece = 0; piece < 2; piece++) {
            double sign = piece == 0 ? -1 : 1;
            Field k = problem.field(Term.DIFFUSION, piece);
            Field p = problem.field(Term.CONVECTION, piece);
            Field b = problem.field(Term.REACTION, piece);
            Minimum search = new Minimum(problem, piece);
            Field drift = new Quotient(sign, p, k);
            Field decay = new Quotient(sign, b, p);
            double leastDrift = search.overPiece(drift);
            double leastDecay = search.overPiece(decay);
            if (!isPositive(leastDrift, search.typical(drift)) || !isPositive(leastDecay, search.typical(decay))) {
                return Optional.empty();
            }
            convective = Math.min(convective, leastDrift);
            reactive = Math.min(reactive, leastDecay);
        }
        return Optional.of(new PaperClass(convective, reactive));
    }

    private record Quotient(double sign, Field above, Field below) implements Field {
        @Override
        public double at(double anchor, double offset, double t) {
            return sign * above.at(anchor, offset, t) / below.at(anchor, offset, t);
        }

        @Override
        public Sampler sampler(double[] anchors, double[] offsets) {
            Sampler dividend = above.sampler(anchors, offsets);
            Sampler divisor = below.sampler(anchors, offsets);
            double[] divisors = new double[anchors.length];
            return (t, values) -> {
                dividend.sample(t, values);
                divisor.sample(t, divisors);
                for (int point = 0; point < divisors.length; point++) {
                    values[point] *= sign;
                    values[point] /= divisors[point];
                }
            };
        }
    }

    private static boolean isPositive(double least, double typical) {
        return least > 0 && least > VANISHING * typical && Double.isFinite(least);
    }

    /** Returns true in the paper's case (i), {@code alpha mu^2 <= rho eps}, and false in its case (ii). */
    public boolean isCaseOne() {
        return convectiveRate <= reactiveRate;
    }
}
