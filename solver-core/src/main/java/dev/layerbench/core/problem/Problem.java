package dev.layerbench.core.problem;

import dev.layerbench.core.internal.text.Numbers;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The problem {@code diffusion u_xx + convection u_x - reaction u - capacity u_t = source} on an interval that breaks
 * cut into pieces. Every term may jump at a break; {@code u} and {@code u_x} are continuous there. In the paper's
 * letters, {@code diffusion = eps} and {@code convection = mu a}.
 *
 * <p>Immutable, and thread-safe if its fields are.
 */
public final class Problem {
    private final double[] ends;
    private final double endTime;
    private final Map<Term, List<Field>> terms;

    private Problem(double[] ends, double endTime, Map<Term, List<Field>> terms) {
        this.ends = ends;
        this.endTime = endTime;
        this.terms = terms;
    }

    /** Starts a steady problem on [0, 1] with no breaks, capacity 1 and everything else zero. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns the number of pieces, one more than the number of breaks. */
    public int pieces() {
        return ends.length - 1;
    }

    /** Returns where a piece begins. */
    public double start(int piece) {
        return ends[piece];
    }

    /** Returns where a piece ends. */
    public double end(int piece) {
        return ends[piece + 1];
    }

    /** Returns true if the problem has no time derivative. */
    public boolean isSteady() {
        return endTime == 0;
    }

    /** Returns the final time, which is 0 for a steady problem. */
    public double endTime() {
        return endTime;
    }

    /** Returns true if an exact solution was given. */
    public boolean hasExact() {
        return terms.containsKey(Term.EXACT);
    }

    /** Returns one term on one piece. */
    public Field field(Term term, int piece) {
        List<Field> fields = terms.get(term);
        if (fields == null) {
            throw new IllegalArgumentException("this problem does not give " + term.description());
        }
        return fields.get(piece);
    }

    /** Returns true if a coefficient depends on time, so that every step has a matrix of its own. */
    public boolean hasMovingCoefficients() {
        return !isSteady()
                && Stream.of(Term.DIFFUSION, Term.CONVECTION, Term.REACTION, Term.CAPACITY)
                        .anyMatch(term -> IntStream.range(0, pieces())
                                .anyMatch(piece -> field(term, piece).dependsOnTime()));
    }

    /** Collects a problem. Each term takes one field for the whole domain, or one for each piece. */
    public static final class Builder {
        private final Map<Term, List<Field>> given = new EnumMap<>(Term.class);
        private double from;
        private double to = 1;
        private double[] breaks = {};
        private double endTime;

        private Builder() {}

        /** Sets the interval. */
        public Builder domain(double from, double to) {
            if (!(from < to) || !Double.isFinite(to - from)) {
                throw new IllegalArgumentException("the domain is [" + Numbers.brief(from) + ", " + Numbers.brief(to)
                        + "]; its ends must be finite and increasing");
            }
            this.from = from;
            this.to = to;
            return this;
        }

        /** Sets the points where terms may jump, in increasing order. */
        public Builder breaks(double... breaks) {
            this.breaks = breaks.clone();
            return this;
        }

        /** Makes the problem time-dependent, on {@code 0 <= t <= endTime}. */
        public Builder endTime(double endTime) {
            if (!(endTime > 0) || Double.isInfinite(endTime)) {
                throw new IllegalArgumentException(
                        "the final time T is " + Numbers.brief(endTime) + "; it must be positive and finite");
            }
            this.endTime = endTime;
            return this;
        }

        /** Sets a constant coefficient of {@code u_xx}. */
        public Builder diffusion(double value) {
            return diffusion(Field.constant(value));
        }

        /** Sets the coefficient of {@code u_xx}, which must be positive. */
        public Builder diffusion(Field... fields) {
            return set(Term.DIFFUSION, fields);
        }

        /** Sets the coefficient of {@code u_x}. */
        public Builder convection(Field... fields) {
            return set(Term.CONVECTION, fields);
        }

        /** Sets the coefficient of {@code -u}. */
        public Builder reaction(Field... fields) {
            return set(Term.REACTION, fields);
        }

        /** Sets the coefficient of {@code -u_t}, which must be positive. */
        public Builder capacity(Field... fields) {
            return set(Term.CAPACITY, fields);
        }

        /** Sets the right-hand side. */
        public Builder source(Field... fields) {
            return set(Term.SOURCE, fields);
        }

        /** Sets the value at the left end, as a function of time. */
        public Builder left(DoubleUnaryOperator ofTime) {
            return set(Term.LEFT, Field.ofT(ofTime));
        }

        /** Sets the value at the right end, as a function of time. */
        public Builder right(DoubleUnaryOperator ofTime) {
            return set(Term.RIGHT, Field.ofT(ofTime));
        }

        /** Sets the values at time 0. A break's node takes the mean of its two sides. */
        public Builder initial(Field... fields) {
            return set(Term.INITIAL, fields);
        }

        /** Sets the exact solution, which also supplies boundary and initial values that are not given. */
        public Builder exact(Field... fields) {
            return set(Term.EXACT, fields);
        }

        /** Sets any term. */
        public Builder set(Term term, Field... fields) {
            given.put(term, List.of(fields));
            return this;
        }

        /**
         * Returns the problem.
         *
         * @throws IllegalArgumentException if the diffusion is missing, a break is misplaced, or a term has the wrong
         *     number of fields
         */
        public Problem build() {
            if (!given.containsKey(Term.DIFFUSION)) {
                throw new IllegalArgumentException("the diffusion is missing; it must be given and positive");
            }
            int pieces = breaks.length + 1;
            Map<Term, List<Field>> terms = new EnumMap<>(Term.class);
            given.forEach((term, fields) -> terms.put(term, perPiece(term, fields, pieces)));
            List<Field> zero = Collections.nCopies(pieces, Field.ZERO);
            for (Term data : List.of(Term.LEFT, Term.RIGHT, Term.INITIAL)) {
                terms.putIfAbsent(data, terms.getOrDefault(Term.EXACT, zero));
            }
            for (Term optional : List.of(Term.CONVECTION, Term.REACTION, Term.SOURCE)) {
                terms.putIfAbsent(optional, zero);
            }
            if (endTime == 0 && given.containsKey(Term.CAPACITY)) {
                throw new IllegalArgumentException("a capacity is given but no final time; call endTime as well");
            }
            terms.putIfAbsent(Term.CAPACITY, Collections.nCopies(pieces, Field.constant(1)));
            return new Problem(ends(), endTime, terms);
        }

        private double[] ends() {
            double[] ends = new double[breaks.length + 2];
            ends[0] = from;
            ends[breaks.length + 1] = to;
            for (int i = 0; i < breaks.length; i++) {
                if (!(breaks[i] > from && breaks[i] < to)) {
                    throw new IllegalArgumentException("the break " + Numbers.brief(breaks[i])
                            + " is outside the domain; it must lie strictly between " + Numbers.brief(from) + " and "
                            + Numbers.brief(to));
                }
                if (breaks[i] <= ends[i]) {
                    throw new IllegalArgumentException("the break " + Numbers.brief(breaks[i]) + " follows "
                            + Numbers.brief(ends[i]) + "; breaks must increase");
                }
                ends[i + 1] = breaks[i];
            }
            return ends;
        }

        private static List<Field> perPiece(Term term, List<Field> fields, int pieces) {
            if (fields.size() != 1 && fields.size() != pieces) {
                throw new IllegalArgumentException(term.description() + " has " + fields.size()
                        + " fields; it must have 1, or one for each of the " + pieces + " pieces");
            }
            return fields.size() == pieces ? fields : Collections.nCopies(pieces, fields.get(0));
        }
    }
}
