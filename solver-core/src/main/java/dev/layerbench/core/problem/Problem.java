package dev.layerbench.core.problem;

import dev.layerbench.core.internal.text.Numbers;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The problem {@code diffusion u_xx + convection u_x - reaction u - capacity u_t = source} on an interval that breaks
 * cut into pieces. Every term may jump at a break; {@code u} is continuous there, and so is {@code u_x} unless a {@link Condition} says
 * otherwise. A {@link Nonlinearity} and weighted {@link Argument}s may be added to the left side. In the paper's
 * letters, {@code diffusion = eps} and {@code convection = mu a}.
 *
 * <p>A {@link #system} holds several such equations. Its terms and conditions are those of its {@link #equations}; asking the
 * system itself for one throws {@link IllegalStateException}. Immutable, and thread-safe if its fields are.
 */
public final class Problem {
    /** The most equations in a system. */
    public static final int MAX_EQUATIONS = 8;

    private final Draft draft;
    private final double[] ends;
    private final Map<Term, List<Field>> terms;
    private final List<Condition> conditions;
    private final List<Nonlinearity> nonlinearities;
    private final List<Argument> arguments;
    private final List<List<Field>> weights;
    private final List<Problem> equations;
    private final double delay;
    private final boolean moving;
    private final Optional<PlaneProblem> plane;

    private Problem(Draft draft, List<Problem> system) {
        this(draft, system, Optional.empty());
    }

    private Problem(Draft draft, List<Problem> system, Optional<PlaneProblem> plane) {
        this.plane = plane;
        this.draft = draft;
        terms = draft.terms();
        conditions = draft.conditions(terms);
        ends = draft.ends();
        terms.putIfAbsent(
                Term.GUESS,
                terms.getOrDefault(
                        Term.EXACT,
                        Collections.nCopies(pieces(), draft.line(conditions.get(0), conditions.get(pieces())))));
        nonlinearities =
                draft.nonlinearities.isEmpty() ? List.of() : draft.spread("the nonlinearity", draft.nonlinearities);
        arguments = List.copyOf(draft.arguments);
        weights = draft.weights.stream()
                .map(each -> draft.spread(Term.WEIGHT.description(), each))
                .toList();
        equations = system.isEmpty() ? List.of(this) : system;
        delay = system.stream().mapToDouble(Problem::delay).max().orElse(draft.delay);
        moving = !isSteady()
                && any(each -> Stream.concat(
                                Stream.of(Term.DIFFUSION, Term.CONVECTION, Term.REACTION, Term.CAPACITY)
                                        .map(each.terms::get),
                                each.weights.stream())
                        .flatMap(List::stream)
                        .anyMatch(Field::dependsOnTime));
    }

    /** Starts a steady problem on [0, 1] with no breaks, capacity 1 (0 beside a Caputo derivative) and everything else zero. */
    public static Builder builder() {
        return new Builder(new Draft());
    }

    /** Joins equations on the same domain, each with an unknown of its own name. A single equation is returned as it is. */
    public static Problem system(List<Problem> equations) {
        if (equations.isEmpty() || equations.size() > MAX_EQUATIONS) {
            throw new IllegalArgumentException(
                    "there are " + equations.size() + " equations; the limit is from 1 to " + MAX_EQUATIONS);
        }
        Draft.requireAlike(equations.stream().map(each -> each.single().draft).toList());
        return equations.size() == 1 ? equations.get(0) : new Problem(equations.get(0).draft, List.copyOf(equations));
    }

    /** Returns a problem in two dimensions, for a study. It has that one's interval in x and its final time; its terms are those of its {@link #plane}. */
    public static Problem of(PlaneProblem plane) {
        return new Problem(plane.alongX().draft, List.of(), Optional.of(plane));
    }

    /** Returns the problem in two dimensions, if it is one. */
    public Optional<PlaneProblem> plane() {
        return plane;
    }

    private Problem single() {
        if (plane.isPresent()) {
            throw new IllegalStateException("this problem is in two dimensions; ask its plane");
        }
        if (equations.size() > 1) {
            throw new IllegalStateException("this is a system; ask one of its equations");
        }
        return this;
    }

    /** Returns a system's equations, or this one alone. */
    public List<Problem> equations() {
        return equations;
    }

    /** Returns the name of each equation's unknown. */
    public List<String> unknowns() {
        return equations.stream().map(each -> each.draft.unknown).toList();
    }

    /** Returns a builder that holds this problem, to make a similar one. */
    public Builder toBuilder() {
        return new Builder(single().draft.copy());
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
        return draft.endTime == 0;
    }

    /** Returns the final time, which is 0 for a steady problem. */
    public double endTime() {
        return draft.endTime;
    }

    /** Returns true if an exact solution was given, for every unknown. */
    public boolean hasExact() {
        return plane.isPresent() ? plane.get().hasExact() : !any(each -> !each.terms.containsKey(Term.EXACT));
    }

    /** It is called for each step, and so takes no stream. */
    private boolean any(Predicate<Problem> test) {
        for (int index = 0; index < equations.size(); index++) {
            if (test.test(equations.get(index))) {
                return true;
            }
        }
        return false;
    }

    /** Returns one term on one piece. */
    public Field field(Term term, int piece) {
        List<Field> fields = single().terms.get(term);
        if (fields == null) {
            throw new IllegalArgumentException("this problem does not give " + term.description());
        }
        return fields.get(piece);
    }

    /** Returns the further arguments, in the order in which they were added. */
    public List<Argument> arguments() {
        return single().arguments;
    }

    /** Returns an argument's weight on one piece. */
    public Field weight(int argument, int piece) {
        return single().weights.get(argument).get(piece);
    }

    /** Returns true if some equation has an argument of a kind. */
    public boolean has(Argument.Kind kind) {
        return any(each -> each.arguments.stream().anyMatch(argument -> argument.kind() == kind));
    }

    /** Returns true if it is a system, or has a further argument. */
    public boolean isCoupled() {
        return equations.size() > 1 || !arguments.isEmpty();
    }

    /** Returns the condition at the left end (0), at a break, or at the right end ({@link #pieces}). */
    public Condition condition(int end) {
        return single().conditions.get(end);
    }

    /** Returns true if u is given at both ends, and {@code u_x} is continuous at each break. */
    public boolean hasPlainConditions() {
        return plane.isPresent()
                ? plane.get().hasPlainConditions()
                : !any(each -> IntStream.rangeClosed(0, pieces())
                        .anyMatch(end -> end % pieces() == 0
                                ? !each.condition(end).isDirichlet()
                                : !each.condition(end).isSmooth()));
    }

    /** Returns true if it has a {@link Nonlinearity}, as any problem with a delay in its own unknown does. */
    public boolean hasNonlinearity() {
        return any(each -> !each.nonlinearities.isEmpty());
    }

    /** Returns the nonlinearity on one piece, if it {@link #hasNonlinearity has one}. */
    public Nonlinearity nonlinearity(int piece) {
        return single().nonlinearities.get(piece);
    }

    /** Returns true if it is linear in the present solution, so that one solve is a whole step. */
    public boolean isLinear() {
        return plane.isPresent()
                ? plane.get().nonlinearity().isEmpty()
                : !any(each -> each.nonlinearities.stream().anyMatch(term -> !term.isLinear()));
    }

    /** Returns the delay, or 0. */
    public double delay() {
        return delay;
    }

    /** Returns true if a guess, or an exact solution, says which solution of a steady nonlinear problem is meant. */
    public boolean hasGuess() {
        return hasExact() || any(each -> each.draft.given.containsKey(Term.GUESS));
    }

    /** Returns true if a coefficient depends on time, so that every step has a matrix of its own. */
    public boolean hasMovingCoefficients() {
        return moving;
    }

    /** Collects a problem. Each term takes one field for the whole domain, or one for each piece. */
    public static final class Builder {
        private final Draft draft;

        private Builder(Draft draft) {
            this.draft = draft;
        }

        /** Sets the interval. */
        public Builder domain(double from, double to) {
            if (!(from < to) || !Double.isFinite(to - from)) {
                throw new IllegalArgumentException("the domain is [" + Numbers.brief(from) + ", " + Numbers.brief(to)
                        + "]; its ends must be finite and increasing");
            }
            draft.from = from;
            draft.to = to;
            return this;
        }

        /** Sets the points where terms may jump, in increasing order. */
        public Builder breaks(double... breaks) {
            draft.breaks = breaks.clone();
            return this;
        }

        /** Makes the problem time-dependent, on {@code 0 <= t <= endTime}. */
        public Builder endTime(double endTime) {
            draft.endTime = Draft.positive("the final time T", endTime);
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
            draft.left = condition;
            return this;
        }

        /** Sets any condition at the right end. */
        public Builder right(Condition condition) {
            set(Term.RIGHT, condition.datum());
            draft.right = condition;
            return this;
        }

        /** Sets the conditions at the breaks: one for all, or one for each. For {@code (k u_x)_x}, also add {@code k_x} to the convection. */
        public Builder interfaces(Condition... conditions) {
            draft.interfaces = List.of(conditions);
            return this;
        }

        /** Adds a term to the left side: one for all pieces, one for each, or none. The diffusion may then lie in it. */
        public Builder nonlinearity(Nonlinearity... terms) {
            draft.nonlinearities = List.of(terms);
            return this;
        }

        /** Lets the nonlinearity see {@code u(x, t - delay)}. The initial values then hold for all {@code t <= 0}. */
        public Builder delay(double delay) {
            draft.delay = Draft.positive("the delay", delay);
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
            if (term == Term.INTERFACE || term == Term.WEIGHT) {
                throw new IllegalArgumentException(term.description() + " is no single field; call "
                        + (term == Term.WEIGHT ? "plus" : "interfaces"));
            }
            draft.given.put(term, List.of(fields));
            draft.left = term == Term.LEFT ? null : draft.left;
            draft.right = term == Term.RIGHT ? null : draft.right;
            return this;
        }

        /** Names the unknown, for a system's other equations to refer to. The default is u. */
        public Builder unknown(String name) {
            draft.unknown = name;
            return this;
        }

        /** Adds an argument times a weight to the left side. The nonlinearity sees the arguments too, in this order; give it {@link Field#ZERO} to be seen only there. */
        public Builder plus(Argument argument, Field... weights) {
            draft.arguments.add(argument);
            draft.weights.add(List.of(weights));
            return this;
        }

        /** Takes out all that {@link #plus} has added. */
        public Builder withoutArguments() {
            draft.arguments.clear();
            draft.weights.clear();
            return this;
        }

        /**
         * Returns the problem.
         *
         * @throws IllegalArgumentException if the diffusion is missing, a break is misplaced, or a term has the wrong
         *     number of fields
         */
        public Problem build() {
            return new Problem(draft.copy(), List.of());
        }
    }
}
