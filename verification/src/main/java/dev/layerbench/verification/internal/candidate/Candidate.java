package dev.layerbench.verification.internal.candidate;

import dev.layerbench.core.march.Method;
import dev.layerbench.core.mesh.PaperClass;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.verification.internal.family.Setup;
import dev.layerbench.verification.internal.family.Unstated;
import dev.layerbench.verification.internal.measure.Against;
import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.internal.sample.Point;
import dev.layerbench.verification.internal.size.CellRule;
import dev.layerbench.verification.study.ErrorPart;
import dev.layerbench.verification.study.Rung;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The method that a study tests. All that depends on which kind it is lies behind this interface. Thread-safe. */
public interface Candidate {
    /**
     * What a kind of candidate can do.
     *
     * @param hasParts whether its error can be taken apart into space and time
     * @param leastParameter below this, its arithmetic has nothing to say
     * @param slowness its ladders start and may end at sizes this many times smaller
     * @param doubleMesh the estimator that compares it with itself
     * @param usualEstimator that of a table, if there is no exact solution
     */
    record Traits(boolean hasParts, double leastParameter, int slowness, Against doubleMesh, Against usualEstimator) {}

    /** The most that one sample may take: node-steps of the march, or seconds of a solver that can only be timed. */
    record Allowance(double work, double seconds) {}

    /** {@code sample} stands for every problem of the study. */
    static Candidate of(Setup setup, Problem sample, boolean inPaperClass) {
        return setup.solver()
                .<Candidate>map(solver -> new OutsideCandidate(solver, !(setup.family() instanceof Unstated), sample))
                .orElseGet(() -> sample.plane().isPresent()
                        ? new PlaneCandidate(setup, sample)
                        : new MarchCandidate(setup, sample, inPaperClass));
    }

    /** Returns five values of N that suit a study's mesh. */
    static List<Integer> defaultCells(Setup setup) {
        Problem sample =
                setup.family().at(setup.grid().eps().get(0), setup.grid().mu().get(0));
        CellRule rule = of(setup, sample, false).cells();
        double first = rule.base() / (sample.plane().isPresent() ? 4.0 : 1);
        return IntStream.range(0, 5)
                .map(rung -> rule.nearest(Math.scalb(first, rung)))
                .distinct()
                .boxed()
                .toList();
    }

    /** Returns true if a study's work cannot be counted, so that it needs a limit on its time. */
    static boolean needsTimeLimit(Setup setup) {
        return setup.solver().isPresent();
    }

    InstanceSolver on(Parameters parameters, Problem problem, @Nullable PaperClass paperClass);

    Traits traits();

    /** Returns the values of N that its mesh allows. */
    CellRule cells();

    /** Returns the values of M that its time mesh allows, if it has one. */
    default Optional<CellRule> steps() {
        return Optional.empty();
    }

    /** Throws {@link IllegalArgumentException} if it cannot be measured so. */
    void require(ErrorPart part);

    /** Returns what deserves a word about its meshes, as far as they are known: for these parameters, at about this N. */
    List<String> warnings(List<Parameters> grid, int cells);

    /** Returns the size of the solution, if it reports errors of its own and gives no values. */
    OptionalDouble reportedScale();

    default boolean givesValues() {
        return reportedScale().isEmpty();
    }

    /** Returns the node-steps that one solution takes. */
    double work(Rung rung);

    /** Returns the time that one solution should take, as far as that has been learnt; 0 if it is not timed. */
    double seconds(Rung rung);

    /** Returns the share of an allowance that a sample takes, given its node-steps; infinite if it is too large to ask for. */
    double cost(Rung rung, double work, Allowance allowance);

    /** Returns true if every path may go as far as the allowance lets it, since in two dimensions that is still short. */
    default boolean isQuick() {
        return false;
    }

    /** Returns the share of the solution that its rounding may amount to. */
    double rounding(Point point);

    /** Returns the mesh and scheme, if they are known. */
    Optional<Method> method();

    /** Returns the degree of its elements, if it is known to have any. An outside solver's shows in its answers. */
    OptionalInt degree();

    /** Returns what reports call it, if it has no {@link #method}. */
    Optional<String> description();

    /** Returns the flags that choose it in a command; nothing if it is only Java code. */
    Optional<List<String>> flags();
}
