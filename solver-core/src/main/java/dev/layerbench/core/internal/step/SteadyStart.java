package dev.layerbench.core.internal.step;

import dev.layerbench.core.internal.field.Stiffness;
import dev.layerbench.core.internal.field.TermChecks;
import dev.layerbench.core.internal.rows.NodeRows;
import dev.layerbench.core.internal.time.TimeRule;
import dev.layerbench.core.mesh.LayerRates;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.mesh.MeshKind;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import dev.layerbench.core.scheme.SpaceScheme;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Finds a steady solution with the upwind scheme, from which any other scheme can start. */
public final class SteadyStart {
    /** A mesh with more cells in a piece starts from the solution on every fourth node, since a front moves a cell with each iteration. */
    private static final int COARSE = 64;

    private static final int STRIDE = 4;

    /** What has failed on meshes of up to this many cells is not tried again on finer ones. */
    private static final int MOST_CONTINUED = 1 << 14;

    private SteadyStart() {}

    /** Returns the upwind solution if it can be found, and otherwise the guess; by unknown, and then by node. */
    public static double[] of(Problem problem, Mesh mesh, int slopes) {
        return solve(problem, mesh, slopes, true).orElseGet(() -> guess(problem, mesh));
    }

    private static Optional<double[]> solve(Problem problem, Mesh mesh, int slopes, boolean mayUseEven) {
        int[] kept = coarseNodes(mesh);
        Supplier<Optional<double[]>> coarse = () -> Optional.of(kept)
                .filter(nodes -> nodes.length <= mesh.cells())
                .flatMap(nodes -> solve(
                        problem,
                        Mesh.of(
                                problem,
                                Arrays.stream(nodes).mapToDouble(mesh::anchor).toArray(),
                                Arrays.stream(nodes).mapToDouble(mesh::offset).toArray()),
                        slopes,
                        true))
                .map(values -> each(values, kept.length, ofOne -> interpolated(ofOne, kept, mesh)))
                .or(() -> kept.length > mesh.cells() && mayUseEven ? outer(problem, mesh) : Optional.empty());
        Step step = Step.of(problem, mesh, mesh, slopes, TimeRule.steady(), false);
        step.terms().moveTo();
        Newton newton = new Newton(
                new DifferenceRows(step, new NodeRows.Of(SpaceScheme.UPWIND.row())),
                step.iterate(),
                problem.isLinear());
        BiPredicate<double[], Predicate<Newton>> converges = (start, way) -> {
            System.arraycopy(start, 0, newton.iterate.values, 0, start.length);
            newton.moveTo();
            return way.test(newton);
        };
        double[] guess = guess(problem, mesh);
        // A given guess chooses the branch. Otherwise it is the one that a larger diffusion leads to, on the coarsest
        // mesh: the upwind equations may have others, which are no solutions of the problem.
        boolean found = (problem.hasGuess() && converges.test(guess, Newton::damped))
                || coarse.get()
                        .filter(start ->
                                converges.test(start, Newton::damped) || converges.test(start, Newton::relaxed))
                        .isPresent()
                || (mesh.cells() <= MOST_CONTINUED
                        && converges.test(guess, each -> each.continued(Stiffness.of(problem)) || each.relaxed()))
                || converges.test(guess, Newton::damped);
        return Optional.of(newton.iterate.values).filter(any -> found);
    }

    /**
     * Returns the solution on an even mesh, continued to the ends without its layers. Continuation on an adapted mesh can leave a
     * layer stuck where the fine cells begin.
     */
    private static Optional<double[]> outer(Problem problem, Mesh mesh) {
        Mesh even = Mesh.of(MeshKind.UNIFORM, LayerRates.none(problem), COARSE * problem.pieces());
        return solve(problem, even, 1, false)
                .map(all -> each(
                        all,
                        even.cells() + 1,
                        values -> IntStream.rangeClosed(0, mesh.cells())
                                .mapToDouble(node -> {
                                    int piece = mesh.piece(node);
                                    double place = COARSE
                                            * (mesh.x(node) - problem.start(piece))
                                            / (problem.end(piece) - problem.start(piece));
                                    double inside = COARSE * piece + Math.max(1, Math.min(COARSE - 1, place));
                                    return values[(int) inside]
                                            + (inside % 1) * (values[(int) inside + 1] - values[(int) inside]);
                                })
                                .toArray()));
    }

    /** Changes each unknown's values alike. */
    private static double[] each(double[] all, int nodes, UnaryOperator<double[]> change) {
        return IntStream.range(0, all.length / nodes)
                .mapToObj(unknown -> change.apply(Arrays.copyOfRange(all, unknown * nodes, (unknown + 1) * nodes)))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private static int[] coarseNodes(Mesh mesh) {
        return IntStream.rangeClosed(0, mesh.cells())
                .filter(node -> {
                    int first = mesh.firstNode(mesh.piece(node));
                    return node == mesh.cells()
                            || (node - first) % STRIDE == 0
                            || mesh.firstNode(mesh.piece(node) + 1) - first <= COARSE;
                })
                .toArray();
    }

    private static double[] interpolated(double[] coarse, int[] kept, Mesh mesh) {
        double[] values = new double[mesh.cells() + 1];
        for (int index = 0; index + 1 < kept.length; index++) {
            double length = 0;
            for (int node = kept[index]; node < kept[index + 1]; node++) {
                values[node] = length;
                length += mesh.step(node);
            }
            for (int node = kept[index]; node < kept[index + 1]; node++) {
                values[node] = coarse[index] + (coarse[index + 1] - coarse[index]) * (values[node] / length);
            }
        }
        values[mesh.cells()] = coarse[kept.length - 1];
        return values;
    }

    private static double[] guess(Problem problem, Mesh mesh) {
        double[] values = new double[problem.equations().size() * (mesh.cells() + 1)];
        for (int index = 0; index < values.length; index++) {
            int node = index % (mesh.cells() + 1);
            values[index] = problem.equations()
                    .get(index / (mesh.cells() + 1))
                    .field(Term.GUESS, mesh.piece(node))
                    .at(mesh.anchor(node), mesh.offset(node), 0);
            TermChecks.require(Term.GUESS, values[index], mesh.x(node), 0);
        }
        return values;
    }
}
