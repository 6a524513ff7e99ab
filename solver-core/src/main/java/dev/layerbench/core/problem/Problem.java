package dev.layerbench.core.problem;

import dev.layerbench.core.internal.text.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The problem {@code diffusion u_xx + convection u_x - reaction u - capacity u_t = source} on an interval that breaks
 * cut into pieces. Every term may jump at a break; {@code u} is continuous there, and so is {@code u_x} unless a {@link Condition} says
 * otherwise. A {@link Nonlinearity} may be added to the left side. In the paper's
 * letters, {@code diffusion = eps} and {@code convection = mu a}.
 *
 * <p>Immutable, and thread-safe if its fields are.
 */
public final class Problem {
    private final double[] ends;
    private final double endTime;
    private final Map<Term, List<Field>> terms;

    private final List<Condition> conditions;
    private final List<Nonlinearity> nonlinearities;
    private final double delay;
    private final Builder origin;

    private Problem(Builder origin, double[] ends, Map<Term, List<Field>> terms, List<Condition> conditions) {
        this.origin = origin;
        this.ends = ends;
        this.terms = terms;
        this.conditions = conditions;
        endTime = origin.endTime;
        delay = origin.delay;
        nonlinearities = origin.nonlinearities.isEmpty()
                ? List.of()
                : Builder.spread("the nonlinearity", origin.nonlinearities, ends.length - 1);
    }

    /** Starts a steady problem on [0, 1] with no breaks, capacity 1 and everything else zero. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns a builder that holds this problem, to make a similar one. */
    public Builder toBuilder() {
        return origin.copy();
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

    /** Returns the condition at the left end (0), at a break, or at the right end ({@link #pieces}). */
    public Condition condition(int end) {
        return conditions.get(end);
    }

    /** Returns true if u is given at both ends, and {@code u_x} is continuous at each break. */
    public boolean hasPlainConditions() {
        return IntStream.rangeClosed(0, pieces())
                .allMatch(end -> end % pieces() == 0
                        ? condition(end).isDirichlet()
                        : condition(end).isSmooth());
    }

    /** Returns true if it has a {@link Nonlinearity}, as any problem with a delay does. */
    public boolean hasNonlinearity() {
        return !nonlinearities.isEmpty();
    }

    /** Returns the nonlinearity on one piece, if it {@link #hasNonlinearity has one}. */
    public Nonlinearity nonlinearity(int piece) {
        return nonlinearities.get(piece);
    }

    /** Returns the delay, or 0. */
    public double delay() {
        return delay;
    }

    /** Returns true if a guess, or an exact solution, says which solution of a steady nonlinear problem is meant. */
    public boolean hasGuess() {
        return hasExact() || origin.given.containsKey(Term.GUESS);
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

        private double delay;
        private @Nullable Condition left;
        private @Nullable Condition right;
        private List<Condition> interfaces = List.of(Condition.SMOOTH);
        private List<Nonlinearity> nonlinearities = List.of();

        private Builder() {}

        private Builder copy() {
            Builder copy = new Builder();
            copy.given.putAll(given);
            copy.from = from;
            copy.to = to;
            copy.breaks = breaks;
            copy.endTime = endTime;
            copy.delay = delay;
            copy.left = left;
            copy.right = right;
            copy.interfaces = interfaces;
            copy.nonlinearities = nonlinearities;
            return copy;
        }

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

        /** Sets any condition at the left end. */
        public Builder left(Condition condition) {
            set(Term.LEFT, condition.datum());
            left = condition;
            return this;
        }

        /** Sets any condition at the right end. */
        public Builder right(Condition condition) {
            set(Term.RIGHT, condition.datum());
            right = condition;
            return this;
        }

        /** Sets the conditions at the breaks: one for all, or one for each. For {@code (k u_x)_x}, also add {@code k_x} to the convection. */
        public Builder interfaces(Condition... conditions) {
            interfaces = List.of(conditions);
            return this;
        }

        /** Adds a term to the left side: one for all pieces, one for each, or none. The diffusion may then lie in it. */
        public Builder nonlinearity(Nonlinearity... terms) {
            nonlinearities = List.of(terms);
            return this;
        }

        /** Lets the nonlinearity see {@code u(x, t - delay)}. The initial values then hold for all {@code t <= 0}. */
        public Builder delay(double delay) {
            if (!(delay > 0) || Double.isInfinite(delay)) {
                throw new IllegalArgumentException(
                        "the delay is " + Numbers.brief(delay) + "; it must be positive and finite");
            }
            this.delay = delay;
            return this;
        }

        /** Sets where Newton's method starts in a steady problem. The default is the exact solution, or else the line through the boundary values. */
        public Builder guess(Field... fields) {
            return set(Term.GUESS, fields);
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
            if (term == Term.INTERFACE) {
                throw new IllegalArgumentException("the condition at a break is no single field; call interfaces");
            }
            given.put(term, List.of(fields));
            left = term == Term.LEFT ? null : left;
            right = term == Term.RIGHT ? null : right;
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
            given.forEach((term, fields) -> terms.put(term, spread(term.description(), fields, pieces)));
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
            if (delay > 0 && endTime == 0) {
                throw new IllegalArgumentException("a delay is given but no final time; call endTime as well");
            }
            List<Condition> conditions = conditions(terms, pieces);
            terms.putIfAbsent(
                    Term.GUESS,
                    terms.getOrDefault(
                            Term.EXACT, Collections.nCopies(pieces, line(conditions.get(0), conditions.get(pieces)))));
            return new Problem(copy(), ends(), terms, conditions);
        }

        private List<Condition> conditions(Map<Term, List<Field>> terms, int pieces) {
            if (interfaces.size() != 1 && interfaces.size() != pieces - 1) {
                throw new IllegalArgumentException("there are " + interfaces.size() + " conditions for " + (pieces - 1)
                        + " breaks; give 1, or one for each");
            }
            List<Condition> all = new ArrayList<>(
                    interfaces.size() == 1 ? Collections.nCopies(pieces - 1, interfaces.get(0)) : interfaces);
            all.add(
                    0,
                    left != null
                            ? left
                            : Condition.dirichlet(
                                    terms.getOrDefault(Term.LEFT, List.of()).get(0)));
            all.add(
                    right != null
                            ? right
                            : Condition.dirichlet(
                                    terms.getOrDefault(Term.RIGHT, List.of()).get(pieces - 1)));
            return List.copyOf(all);
        }

        /** An end without a value takes the other's. */
        private Field line(Condition first, Condition last) {
            double start = from;
            double end = to;
            return Field.ofX(x -> {
                double one = first.isDirichlet()
                        ? first.datum().at(start, 0, 0)
                        : last.isDirichlet() ? last.datum().at(end, 0, 0) : 0;
                double other = last.isDirichlet() ? last.datum().at(end, 0, 0) : one;
                return one + (other - one) * ((x - start) / (end - start));
            });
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

        private static <T> List<T> spread(String name, List<T> fields, int pieces) {
            if (fields.size() != 1 && fields.size() != pieces) {
                throw new IllegalArgumentException(name + " has " + fields.size()
                        + " fields; it must have 1, or one for each of the " + pieces + " pieces");
            }
            return fields.size() == pieces ? fields : Collections.nCopies(pieces, fields.get(0));
        }
    }
}
