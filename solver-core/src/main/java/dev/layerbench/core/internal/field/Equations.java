package dev.layerbench.core.internal.field;

import dev.layerbench.core.problem.Argument;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** How the equations of a problem refer to each other. */
public final class Equations {
    private Equations() {}

    /** Returns the place of an unknown, or throws if no equation has it. */
    public static int indexOf(Problem problem, String unknown) {
        int index = problem.unknowns().indexOf(unknown);
        if (index < 0) {
            throw new IllegalArgumentException("the unknown " + unknown + " has no equation; there are equations for "
                    + String.join(", ", problem.unknowns()));
        }
        return index;
    }

    /** Returns a problem with each equation replaced, given its place. */
    public static Problem map(Problem problem, IntFunction<Problem.Builder> equation) {
        return Problem.system(IntStream.range(0, problem.equations().size())
                .mapToObj(equation)
                .map(Problem.Builder::build)
                .toList());
    }

    /** Returns a problem with each equation changed alike. */
    public static Problem change(Problem problem, UnaryOperator<Problem.Builder> change) {
        return map(problem, index -> change.apply(problem.equations().get(index).toBuilder()));
    }

    /** Returns a problem with a guess for each unknown. */
    public static Problem guessing(Problem problem, List<Field> guesses) {
        return map(problem, index -> problem.equations().get(index).toBuilder().guess(guesses.get(index)));
    }

    /** Throws unless each argument is one that its equation may have. */
    public static void requireSound(Problem problem) {
        if (problem.plane().isPresent()) {
            throw new IllegalArgumentException(
                    "this problem is in two dimensions, where PlaneSolver solves it and there is no reference solver");
        }
        for (Problem equation : problem.equations()) {
            for (Argument argument : equation.arguments()) {
                boolean own = problem.equations()
                        .get(indexOf(problem, argument.unknown()))
                        .equals(equation);
                boolean ofOther = argument.kind() == Argument.Kind.VALUE || argument.kind() == Argument.Kind.SLOPE;
                if (own ? ofOther : argument.kind() == Argument.Kind.CAPUTO) {
                    throw new IllegalArgumentException(
                            own
                                    ? "an equation's own unknown " + argument.unknown()
                                            + " is no further argument; it has the reaction, the convection and the nonlinearity"
                                    : "an equation may have the Caputo derivative only of its own unknown, not of "
                                            + argument.unknown());
                }
            }
        }
    }

    /** Returns the unknowns as a result lists them: none for a single equation. */
    public static List<String> ofSystem(Problem problem) {
        return problem.equations().size() == 1 ? List.of() : problem.unknowns();
    }

    /** Returns the most arguments of any equation. */
    public static int mostArguments(Problem problem) {
        return problem.equations().stream()
                .mapToInt(equation -> equation.arguments().size())
                .max()
                .orElseThrow();
    }

    /** Returns every equation's arguments of a kind. */
    public static List<Argument> arguments(Problem problem, Argument.Kind kind) {
        return problem.equations().stream()
                .flatMap(equation -> equation.arguments().stream())
                .filter(argument -> argument.kind() == kind)
                .toList();
    }

    /** Returns what a problem has that the reference solver does not take. */
    public static Optional<String> beyondReference(Problem problem) {
        return Optional.of("a Caputo derivative").filter(any -> problem.has(Argument.Kind.CAPUTO));
    }
}
