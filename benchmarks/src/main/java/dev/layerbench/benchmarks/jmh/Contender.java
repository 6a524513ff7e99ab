package dev.layerbench.benchmarks.jmh;

import dev.layerbench.benchmarks.internal.peer.Bands;
import dev.layerbench.benchmarks.internal.peer.Lapack;
import dev.layerbench.benchmarks.internal.peer.LineSolver;
import dev.layerbench.benchmarks.internal.peer.Marcher;
import dev.layerbench.benchmarks.internal.peer.PeerMarch;
import dev.layerbench.benchmarks.internal.peer.Thomas;
import dev.layerbench.core.march.March;
import dev.layerbench.core.march.Method;
import dev.layerbench.core.march.Solver;
import dev.layerbench.core.mesh.LayerRates;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.mesh.MeshKind;
import dev.layerbench.core.mesh.Rates;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.core.tridiagonal.TridiagonalSolver;
import java.util.Arrays;
import java.util.function.Function;

/** Who solves: one of the product's kernels, or a peer. */
public enum Contender {
    VECTOR,
    SCALAR,
    THOMAS,
    LAPACK;

    private static final double AGREEMENT = 1e-9;
    private static final int CHECKED_STEPS = 4;

    private boolean isPeer() {
        return this == THOMAS || this == LAPACK;
    }

    private Kernel kernel() {
        return this == VECTOR ? Kernel.VECTOR : Kernel.SCALAR;
    }

    LineSolver lineSolver(int size) {
        if (isPeer()) {
            return this == THOMAS ? new Thomas(size) : new Lapack(size);
        }
        TridiagonalSolver solver = new TridiagonalSolver(size, kernel());
        return new LineSolver() {
            @Override
            public void factor(Bands matrix) {
                solver.factor(matrix.lower, matrix.diagonal, matrix.upper);
            }

            @Override
            public void solve(double[] b) {
                solver.solve(b);
            }

            @Override
            public void factorAndSolve(Bands matrix, double[] b) {
                solver.solveOnce(matrix.lower, matrix.diagonal, matrix.upper, b);
            }
        };
    }

    /** Returns a march with M = N whose first steps agree with those of an independent implementation. */
    Marcher checkedMarch(Problem problem, int cells) {
        double[] expected = firstSteps((isPeer() ? SCALAR : THOMAS).march(problem, cells));
        Marcher march = march(problem, cells);
        requireAgreement(expected, firstSteps(march));
        return march;
    }

    private Marcher march(Problem problem, int cells) {
        return isPeer()
                ? new PeerMarch(
                        problem,
                        Mesh.of(MeshKind.SHISHKIN_BAKHVALOV, LayerRates.of(problem, Rates.PAPER), cells),
                        cells,
                        lineSolver(cells + 1))
                : Marcher.of(new Solver(problem, Method.PAPER, kernel()).march(cells, cells));
    }

    /** The same for any method. The peer is made from a march of the product's that has not begun. */
    Marcher checkedMarch(Solver solver, int cells, Function<March, Marcher> peer) {
        March product = solver.march(cells, cells);
        Marcher own = Marcher.of(product);
        Marcher other = peer.apply(product);
        Marcher march = isPeer() ? other : own;
        requireAgreement(firstSteps(isPeer() ? own : other), firstSteps(march));
        return march;
    }

    /** The same for a matrix that is wider than tridiagonal. */
    Marcher checkedBandedMarch(Solver solver, int cells, Function<Mesh, Marcher> peer) {
        if (this == THOMAS) {
            throw new IllegalArgumentException(
                    "the Thomas algorithm solves no system, and no wider band; the peer is LAPACK");
        }
        return checkedMarch(solver, cells, product -> peer.apply(product.mesh()));
    }

    /** Returns this peer's solver; for the product, that of the peer which checks it. */
    LineSolver peerSolver(int size) {
        return (isPeer() ? this : LAPACK).lineSolver(size);
    }

    static double[] firstSteps(Marcher march) {
        for (int step = 0; step < CHECKED_STEPS; step++) {
            march.step();
        }
        return march.values();
    }

    /** Fails a benchmark whose answer is wrong, zero or NaN. */
    static void requireAgreement(double[] expected, double[] actual) {
        double scale = Arrays.stream(expected).map(Math::abs).max().orElse(0);
        for (int i = 0; i < expected.length; i++) {
            if (!(Math.abs(actual[i] - expected[i]) < AGREEMENT * scale)) {
                throw new IllegalStateException(
                        "wrong answer at " + i + ": " + actual[i] + " instead of " + expected[i]);
            }
        }
    }
}
