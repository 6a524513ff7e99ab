package dev.layerbench.benchmarks.internal.peer;

import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;

/**
 * Midpoint upwinding with Crank-Nicolson around any {@link LineSolver}, with the product's savings: it solves for the mean of
 * the two levels, and factors once. It serves a problem with capacity 1, zero boundary and initial values, and a source {@code g(x) t}.
 */
public final class MidpointPeer implements Marcher {
    private final LineSolver solver;
    private final int steps;
    private final double step;

    /** What the old level adds to each right-hand side. */
    private final Bands old;

    private final double[] source;
    private final double[] u;
    private final double[] work;
    private int level;

    public MidpointPeer(Problem problem, Mesh mesh, int steps, LineSolver solver) {
        this.solver = solver;
        this.steps = steps;
        step = problem.endTime() / steps;
        int size = mesh.cells() + 1;
        old = new Bands(size);
        source = new double[size];
        u = new double[size];
        work = new double[size];
        Bands matrix = new Bands(size);
        Arrays.fill(matrix.diagonal, 1);
        for (int node = 1; node < mesh.cells(); node++) {
            if (node == mesh.firstNode(mesh.piece(node))) {
                // The old level has no kink here, so the mean of the levels has none either.
                matrix.lower[node] = -mesh.step(node) / (mesh.step(node - 1) + mesh.step(node));
                matrix.upper[node] = -1 - matrix.lower[node];
            } else {
                writeRow(problem, mesh, node, matrix);
            }
        }
        solver.factor(matrix);
    }

    private void writeRow(Problem problem, Mesh mesh, int node, Bands matrix) {
        ToDoubleBiFunction<Term, Integer> value =
                (term, at) -> problem.field(term, mesh.piece(node)).at(mesh.anchor(at), mesh.offset(at), 1);
        double hl = mesh.step(node - 1);
        double hr = mesh.step(node);
        boolean backward = value.applyAsDouble(Term.CONVECTION, node) < 0;
        int other = backward ? node - 1 : node + 1;
        double drift =
                Math.abs(value.applyAsDouble(Term.CONVECTION, node) + value.applyAsDouble(Term.CONVECTION, other)) / 2;
        double diffusive = 2 * value.applyAsDouble(Term.DIFFUSION, node) / (hl + hr);
        double left = step * (diffusive + (backward ? drift : 0)) / hl;
        double right = step * (diffusive + (backward ? 0 : drift)) / hr;
        matrix.lower[node] = -left;
        matrix.upper[node] = -right;
        matrix.diagonal[node] = left + right + step * value.applyAsDouble(Term.REACTION, node) / 2 + 1;
        (backward ? matrix.lower : matrix.upper)[node] += step * value.applyAsDouble(Term.REACTION, other) / 2 + 1;
        old.diagonal[node] = 1;
        (backward ? old.lower : old.upper)[node] = 1;
        source[node] = -step * (value.applyAsDouble(Term.SOURCE, node) + value.applyAsDouble(Term.SOURCE, other)) / 2;
    }

    @Override
    public void step() {
        if (level == steps) {
            level = 0;
            Arrays.fill(u, 0);
        }
        double t = (level++ + 0.5) * step;
        double[] u = this.u;
        double[] work = this.work;
        for (int i = 1; i < u.length - 1; i++) {
            work[i] = (t * source[i] + old.diagonal[i] * u[i]) + (old.lower[i] * u[i - 1] + old.upper[i] * u[i + 1]);
        }
        work[0] = 0;
        work[u.length - 1] = 0;
        solver.solve(work);
        for (int i = 0; i < u.length; i++) {
            u[i] = 2 * work[i] - u[i];
        }
    }

    @Override
    public double[] values() {
        return u.clone();
    }
}
