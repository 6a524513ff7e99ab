package dev.layerbench.core.internal.nonlocal;

import dev.layerbench.core.internal.field.Domain;
import dev.layerbench.core.internal.field.Equations;
import dev.layerbench.core.internal.field.Shifts;
import dev.layerbench.core.internal.field.TermChecks;
import dev.layerbench.core.internal.linear.Band;
import dev.layerbench.core.internal.linear.FarEntries;
import dev.layerbench.core.internal.time.TimeRule;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import java.util.Arrays;
import java.util.stream.IntStream;

/** An unknown at {@code x + shift}: inside the domain the linear interpolant of the step's values, and beyond an end its data. */
final class ShiftedValue extends NonlocalTerm {
    /**
     * While the shift's weight is below this many times the diffusion's over that distance, only smooth values feel it, and those
     * are nearly the same at both points. The band then takes the weight at the node, which makes it a far better preconditioner.
     */
    private static final double SMALL = 10;

    private static final int OUTSIDE = -1;

    private final Mesh mesh;
    private final TimeRule rule;
    private final double shift;

    /** By node: the cell that holds its shifted point, and the share of that cell's right end. */
    private final int[] cells;

    private final double[] shares;

    /** The nodes whose points lie outside, and the data there. */
    private final int[] outer;

    private final Field.Sampler data;
    private final double[] sampled;

    ShiftedValue(Problem problem, Problem equation, int argument, Mesh mesh, TimeRule rule) {
        super(Equations.indexOf(problem, equation.arguments().get(argument).unknown()), mesh.cells() + 1, true);
        this.mesh = mesh;
        this.rule = rule;
        shift = equation.arguments().get(argument).amount();
        double[] anchors = IntStream.range(0, nodes).mapToDouble(mesh::anchor).toArray();
        double[] offsets = IntStream.range(0, nodes).mapToDouble(mesh::offset).toArray();
        Shifts.move(problem, anchors, offsets, shift);
        cells = new int[nodes];
        shares = new double[nodes];
        for (int node = 0, cell = 0; node < nodes; node++) {
            while (cell + 2 < nodes && beyond(cell + 1, anchors[node], offsets[node]) >= 0) {
                cell++;
            }
            cells[node] = Domain.contains(problem, anchors[node], offsets[node]) ? cell : OUTSIDE;
            shares[node] = Math.max(0, Math.min(1, beyond(cell, anchors[node], offsets[node]) / mesh.step(cell)));
        }
        outer = IntStream.range(0, nodes)
                .filter(node -> cells[node] == OUTSIDE
                        && (Shifts.isUsed(equation, argument, mesh.piece(node))
                                || Shifts.isUsed(equation, argument, mesh.piece(Math.max(0, node - 1)))))
                .toArray();
        data = (outer.length == 0
                        ? Field.ZERO
                        : Shifts.beyond(problem.equations().get(unknown), shift))
                .sampler(
                        Arrays.stream(outer).mapToDouble(node -> anchors[node]).toArray(),
                        Arrays.stream(outer).mapToDouble(node -> offsets[node]).toArray());
        sampled = new double[outer.length];
    }

    private double beyond(int node, double anchor, double offset) {
        return (anchor - mesh.anchor(node)) + (offset - mesh.offset(node));
    }

    @Override
    void moveTo() {
        addData(rule.newTime(), rule.implicitness(), 0);
        if (rule.implicitness() < 1) {
            addData(rule.clock().time(rule.level()), 1 - rule.implicitness(), 1);
        }
    }

    private void addData(double t, double weight, double kept) {
        if (outer.length > 0) {
            data.sample(t, sampled);
        }
        for (int index = 0; index < outer.length; index++) {
            if (!Double.isFinite(sampled[index])) {
                TermChecks.require(Shifts.outside(shift), sampled[index], mesh.x(outer[index]) + shift, t);
            }
            known[outer[index]] = kept * known[outer[index]] + weight * sampled[index];
        }
    }

    @Override
    public void evaluate(double[] values, double[] argument) {
        for (int node = 0; node < nodes; node++) {
            int left = unknown * nodes + cells[node];
            argument[node] = cells[node] == OUTSIDE
                    ? known[node]
                    : values[left] + shares[node] * (values[left + 1] - values[left]);
        }
    }

    @Override
    public int mostFarEntries() {
        return Math.multiplyExact(6, nodes);
    }

    @Override
    public void addTo(Band weights, Band own, int firstRow, Band block, FarEntries far) {
        for (int node = 1; node < nodes - 1; node++) {
            double diffusion = Math.abs(own.lower[node] + own.upper[node])
                    * (mesh.step(node - 1) / shift)
                    * (mesh.step(node) / shift);
            int beside = Math.abs(weights.sum[node]) <= SMALL * diffusion ? unknown * nodes + node : FarEntries.NONE;
            for (int side = -1; side <= 1; side++) {
                double weight = weights.entry(node, side);
                int cell = cells[node + side];
                for (int column = cell; weight != 0 && cell != OUTSIDE && column <= cell + 1; column++) {
                    double entry = weight * (column == cell ? 1 - shares[node + side] : shares[node + side]);
                    if (Math.abs(column - node) <= 1) {
                        block.add(node, column, entry);
                    } else if (entry != 0) {
                        block.add(node, node, beside == FarEntries.NONE ? 0 : entry);
                        far.add(firstRow + node, unknown * nodes + column, beside, entry);
                    }
                }
            }
        }
    }
}
