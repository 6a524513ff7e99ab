package dev.layerbench.core.internal.plane;

import dev.layerbench.core.internal.linear.Vectors;
import dev.layerbench.core.internal.multigrid.DirectSolver;
import dev.layerbench.core.internal.multigrid.Multigrid;
import dev.layerbench.core.internal.multigrid.PlaneMatrix;
import dev.layerbench.core.internal.multigrid.PlaneSystem;
import dev.layerbench.core.internal.rows.MethodFault;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Solves a discretisation's equations: by multigrid while the matrix is a five-point M-matrix, and otherwise directly. */
final class Solves {
    /** The last correction's share of the solution. What is left is less again, and far below any digit of an error that counts. */
    static final double TOLERANCE = 1e-12;

    private final PlaneMatrix matrix;
    private final @Nullable Multigrid multigrid;
    private @Nullable DirectSolver direct;
    private boolean isDirect;

    Solves(PlaneMatrix matrix, boolean vector) {
        this.matrix = matrix;
        multigrid = matrix.weights.length == 4 ? new Multigrid(matrix, vector) : null;
    }

    boolean isDirect() {
        return isDirect;
    }

    /** Takes the matrix's new weights. */
    void factor() {
        isDirect = multigrid == null || !multigrid.factor();
        if (isDirect) {
            direct().factor();
        }
    }

    private PlaneSystem direct() {
        if (direct == null) {
            direct = new DirectSolver(matrix);
        }
        return direct;
    }

    /** Solves to the tolerance, or until the corrections have shrunk by a factor. */
    void solve(double[][] values, double reduction) {
        if (!(isDirect || multigrid == null ? direct() : multigrid).solve(values, TOLERANCE, reduction)) {
            throw new MethodFault.NoConvergence(
                    isDirect
                            ? "the matrix is singular, or too near to that for doubles"
                            : "multigrid does not converge, so the matrix may be nearly singular");
        }
    }

    /**
     * Throws unless the solver removes an error that is constant. Where a flow spreads from inside and nothing reacts, the solution rests
     * on weights so small that no correction shows it. This overwrites the values and the load.
     */
    void requireWellConditioned(double[][] values) {
        int middle = matrix.lines / 2;
        double weights = Stream.of(matrix.weights)
                .mapToDouble(weight -> Math.abs(weight[middle][middle]))
                .sum();
        if (Stream.of(matrix.sum).allMatch(line -> Arrays.stream(line).allMatch(sum -> sum > 1e-7 * weights))) {
            return;
        }
        Stream.of(values, matrix.load).flatMap(Stream::of).forEach(line -> Arrays.fill(line, 0));
        IntStream.rangeClosed(1, matrix.lines).forEach(line -> Arrays.fill(values[line], 1, matrix.columns + 1, 1));
        solve(values, 0.01);
        if (Stream.of(values).anyMatch(line -> !(Vectors.largest(line) < 0.1))) {
            throw new MethodFault.NoConvergence(
                    "the problem is too ill-conditioned for doubles: its solution inside hardly depends on its sides, as where a flow spreads and nothing reacts");
        }
    }
}
