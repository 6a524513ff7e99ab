package dev.layerbench.benchmarks.internal.peer;

import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Upwinding with Crank-Nicolson for equations that are coupled through their values, on LAPACK's {@code dgbtrs}. It has the product's
 * savings: it solves for the mean of the two levels, and factors once. The unknowns alternate, which gives the narrowest band. It serves
 * one piece with capacity 1, zero boundary and initial values, and sources {@code g(x) t}.
 */
public final class SystemPeer implements Marcher {
    private final int unknowns;
    private final int steps;
    private final double step;

    private final BandedLapack matrix;
    private final double[] source;
    private final double[] u;
    private final double[] work;
    private int level;

    public SystemPeer(Problem system, Mesh mesh, int steps) {
        this.steps = steps;
        unknowns = system.unknowns().size();
        step = system.endTime() / steps;
        int size = unknowns * (mesh.cells() + 1);
        matrix = new BandedLapack(size, unknowns);
        source = new double[size];
        u = new double[size];
        work = new double[size];
        for (int row = 0; row < size; row++) {
            matrix.add(row, row, 1);
            if (row >= unknowns && row < size - unknowns) {
                writeRow(system, mesh, row);
            }
        }
        matrix.factor();
    }

    private void writeRow(Problem system, Mesh mesh, int row) {
        int node = row / unknowns;
        Problem equation = system.equations().get(row % unknowns);
        ToDoubleFunction<Field> halfStep = field -> step / 2 * field.at(mesh.anchor(node), mesh.offset(node), 1);
        double hl = mesh.step(node - 1);
        double hr = mesh.step(node);
        double drift = halfStep.applyAsDouble(equation.field(Term.CONVECTION, 0));
        double diffusive = 2 * halfStep.applyAsDouble(equation.field(Term.DIFFUSION, 0)) / (hl + hr);
        double left = (diffusive + Math.max(-drift, 0)) / hl;
        double right = (diffusive + Math.max(drift, 0)) / hr;
        // The boundary values are zero. With their columns left in, pivoting would mix them with rows that are far
        // larger.
        matrix.add(row, row - unknowns, node == 1 ? 0 : -left);
        matrix.add(row, row + unknowns, node == mesh.cells() - 1 ? 0 : -right);
        matrix.add(row, row, left + right + halfStep.applyAsDouble(equation.field(Term.REACTION, 0)));
        for (int argument = 0; argument < equation.arguments().size(); argument++) {
            int other =
                    system.unknowns().indexOf(equation.arguments().get(argument).unknown());
            matrix.add(row, node * unknowns + other, -halfStep.applyAsDouble(equation.weight(argument, 0)));
        }
        source[row] = -halfStep.applyAsDouble(equation.field(Term.SOURCE, 0));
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
        double[] source = this.source;
        for (int i = 0; i < u.length; i++) {
            work[i] = t * source[i] + u[i];
        }
        matrix.finishStep(work, u);
    }

    @Override
    public double[] values() {
        int nodes = u.length / unknowns;
        return IntStream.range(0, u.length)
                .mapToDouble(at -> u[at % nodes * unknowns + at / nodes])
                .toArray();
    }
}
