package dev.layerbench.benchmarks.internal.peer;

import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import dev.ludovic.netlib.lapack.LAPACK;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.netlib.util.intW;

/**
 * Upwinding with Crank-Nicolson for equations that are coupled through their values, on LAPACK's {@code dgbtrs}. It has the product's
 * savings: it solves for the mean of the two levels, and factors once. The unknowns alternate, which gives the narrowest band. It serves
 * one piece with capacity 1, zero boundary and initial values, and sources {@code g(x) t}.
 */
public final class SystemPeer implements Marcher {
    private static final LAPACK LIBRARY = LAPACK.getInstance();

    private final int unknowns;
    private final int steps;
    private final double step;

    /** LAPACK's band storage, by column, with room for the fill of pivoting. */
    private final double[] band;

    private final int height;
    private final int[] pivots;
    private final intW info = new intW(0);
    private final double[] source;
    private final double[] u;
    private final double[] work;
    private int level;

    public SystemPeer(Problem system, Mesh mesh, int steps) {
        this.steps = steps;
        unknowns = system.unknowns().size();
        step = system.endTime() / steps;
        int size = unknowns * (mesh.cells() + 1);
        height = 3 * unknowns + 1;
        band = new double[height * size];
        pivots = new int[size];
        source = new double[size];
        u = new double[size];
        work = new double[size];
        for (int row = 0; row < size; row++) {
            add(row, row, 1);
            if (row >= unknowns && row < size - unknowns) {
                writeRow(system, mesh, row);
            }
        }
        LIBRARY.dgbtrf(size, size, unknowns, unknowns, band, height, pivots, info);
        if (info.val != 0) {
            throw new IllegalStateException("LAPACK returned info = " + info.val);
        }
    }

    private void add(int row, int column, double entry) {
        band[column * height + 2 * unknowns + row - column] += entry;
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
        add(row, row - unknowns, node == 1 ? 0 : -left);
        add(row, row + unknowns, node == mesh.cells() - 1 ? 0 : -right);
        add(row, row, left + right + halfStep.applyAsDouble(equation.field(Term.REACTION, 0)));
        for (int argument = 0; argument < equation.arguments().size(); argument++) {
            int other =
                    system.unknowns().indexOf(equation.arguments().get(argument).unknown());
            add(row, node * unknowns + other, -halfStep.applyAsDouble(equation.weight(argument, 0)));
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
        LIBRARY.dgbtrs("N", u.length, unknowns, unknowns, 1, band, height, pivots, work, u.length, info);
        for (int i = 0; i < u.length; i++) {
            u[i] = 2 * work[i] - u[i];
        }
    }

    @Override
    public double[] values() {
        int nodes = u.length / unknowns;
        return IntStream.range(0, u.length)
                .mapToDouble(at -> u[at % nodes * unknowns + at / nodes])
                .toArray();
    }
}
