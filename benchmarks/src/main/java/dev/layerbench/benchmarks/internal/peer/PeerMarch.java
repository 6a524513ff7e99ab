package dev.layerbench.benchmarks.internal.peer;

import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The same Crank-Nicolson scheme around any {@link LineSolver}, with the product's savings: it solves for the mean of
 * the two levels, factors once where it can, and samples coefficients with the same code.
 *
 * <p>It serves the benchmarks' problems: zero boundary and initial values, and a source {@code g(x) t}.
 */
public final class PeerMarch implements Marcher {
    private final LineSolver solver;
    private final int steps;
    private final double step;
    private final boolean moving;
    private final List<PeerRows> chunks = new ArrayList<>();
    private final int[] pieceEnds;

    /** Each break's row weighs its left neighbour by this, and its right one by the rest. */
    private final double[] leftShares;

    private final Bands matrix;
    private final double[] source;
    private final double[] u;
    private final double[] work;
    private int level;

    public PeerMarch(Problem problem, Mesh mesh, int steps, LineSolver solver) {
        this.solver = solver;
        this.steps = steps;
        step = problem.endTime() / steps;
        moving = problem.hasMovingCoefficients();
        int size = mesh.cells() + 1;
        matrix = new Bands(size);
        source = new double[size];
        u = new double[size];
        work = new double[size];
        pieceEnds = IntStream.rangeClosed(0, mesh.pieces())
                .map(end -> end * (mesh.cells() / mesh.pieces()))
                .toArray();
        for (int piece = 0; piece < mesh.pieces(); piece++) {
            for (int first = pieceEnds[piece] + 1; first < pieceEnds[piece + 1]; first += PeerRows.CHUNK) {
                chunks.add(new PeerRows(
                        problem,
                        mesh,
                        first,
                        Math.min(PeerRows.CHUNK, pieceEnds[piece + 1] - first),
                        chunks.stream().findFirst()));
            }
        }
        leftShares = IntStream.range(1, mesh.pieces())
                .mapToDouble(
                        end -> mesh.step(pieceEnds[end]) / (mesh.step(pieceEnds[end] - 1) + mesh.step(pieceEnds[end])))
                .toArray();
        if (!moving) {
            assemble(1);
            solver.factor(matrix);
        }
    }

    private void assemble(double t) {
        for (int index = 0; index < chunks.size(); index++) {
            chunks.get(index).assemble(t, step / 2, matrix, source);
        }
        for (int end = 0; end < pieceEnds.length; end++) {
            boolean boundary = end == 0 || end == pieceEnds.length - 1;
            matrix.lower[pieceEnds[end]] = boundary ? 0 : -leftShares[end - 1];
            matrix.diagonal[pieceEnds[end]] = 1;
            matrix.upper[pieceEnds[end]] = boundary ? 0 : leftShares[end - 1] - 1;
        }
    }

    @Override
    public void step() {
        if (level == steps) {
            level = 0;
            Arrays.fill(u, 0);
        }
        double t = (level++ + 0.5) * step;
        double weight = moving ? 1 : t;
        if (moving) {
            assemble(t);
        }
        // A break's row has no time derivative, so its source cancels the old value.
        for (int end = 1; end < pieceEnds.length - 1; end++) {
            source[pieceEnds[end]] = -u[pieceEnds[end]] / weight;
        }
        if (!moving) {
            solver.step(u, source, weight, work);
            return;
        }
        for (int i = 0; i < u.length; i++) {
            work[i] = u[i] + source[i];
        }
        solver.consume(matrix, work);
        for (int i = 0; i < u.length; i++) {
            u[i] = 2 * work[i] - u[i];
        }
    }

    @Override
    public double[] values() {
        return u.clone();
    }
}
