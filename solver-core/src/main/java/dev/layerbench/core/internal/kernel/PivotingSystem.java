package dev.layerbench.core.internal.kernel;

import dev.layerbench.core.internal.tile.Layout;
import dev.layerbench.core.internal.tile.Tile;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The plain engine: Gaussian elimination in the order of the nodes, for entries of any sign.
 *
 * <p>Like the tiled engine it keeps each row's sum rather than its diagonal, which row operations carry along unharmed.
 * Two rows change places if the pivot is much the smaller part of its own row, so an M-matrix is never pivoted, and is
 * eliminated without a subtraction.
 */
public final class PivotingSystem implements StepSystem {
    /** Rows change places if the pivot's share of its row is below this part of the rival's share of its own. */
    private static final double THRESHOLD = 0.25;

    private final Panel[] panels;
    private final int[] jointNodes;

    /** The factors: the next row gains {@code multiplier} times this one, and x is {@code y / pivot + near x' + far x''}. */
    private final double[] multiplier;

    private final double[] inversePivot;
    private final double[] near;
    private final double[] far;
    private final boolean[] swapped;
    private final double[] line;
    private int failedNode;

    public PivotingSystem(Layout layout) {
        panels = new Panel[layout.count()];
        jointNodes = new int
                [IntStream.range(0, panels.length)
                        .map(index -> layout.tile(index).width())
                        .sum()];
        int joints = 0;
        for (int index = 0; index < panels.length; index++) {
            Tile tile = layout.tile(index);
            panels[index] = new Panel(tile, joints);
            for (int lane = 0; lane < tile.width(); lane++) {
                jointNodes[joints++] = tile.node(lane);
            }
        }
        int nodes = jointNodes[joints - 1] + 1;
        multiplier = new double[nodes];
        inversePivot = new double[nodes];
        near = new double[nodes];
        far = new double[nodes];
        swapped = new boolean[nodes];
        line = new double[nodes];
    }

    @Override
    public Panel panel(int index) {
        return panels[index];
    }

    @Override
    public void factor(Panel panel, Loops loops) {
        panel.tile.scatter(panel.lower, multiplier);
        panel.tile.scatter(panel.upper, near);
        panel.tile.scatter(panel.pivot, inversePivot);
    }

    @Override
    public void projectState(Panel panel, Loops loops) {}

    @Override
    public void projectSource(Panel panel, Loops loops) {}

    /** The row that is carried along is {@code (sum + right) x[i] - right x[i+1]}. */
    @Override
    public boolean factorJoints() {
        int last = line.length - 1;
        double sum = inversePivot[0];
        double right = near[0];
        for (int i = 0; i < last; i++) {
            double a = multiplier[i + 1];
            double c = near[i + 1];
            double s = inversePivot[i + 1];
            double pivot = sum + right;
            swapped[i] = Math.abs(pivot) / (Math.abs(sum) + Math.abs(right))
                    < THRESHOLD * Math.abs(a) / (Math.abs(a) + Math.abs(c) + Math.abs(s));
            double inverse = swapped[i] ? -1 / a : 1 / pivot;
            double factor = swapped[i] ? -pivot * inverse : a * inverse;
            if (!Double.isFinite(inverse) || !Double.isFinite(factor)) {
                failedNode = i;
                return false;
            }
            multiplier[i] = factor;
            inversePivot[i] = inverse;
            near[i] = (swapped[i] ? -(a + c + s) : right) * inverse;
            far[i] = swapped[i] ? c * inverse : 0;
            sum = swapped[i] ? sum + factor * s : s + factor * sum;
            right = swapped[i] ? factor * c : c;
        }
        failedNode = last;
        inversePivot[last] = 1 / sum;
        return Double.isFinite(inversePivot[last]);
    }

    @Override
    public int failedNode() {
        return failedNode;
    }

    @Override
    public boolean takesNegativeSums() {
        return true;
    }

    /**
     * Returns how much the solution can change, for a relative change in the row sums of the same size. It is at most 1
     * for an M-matrix, and without bound near a singular one.
     */
    public double sensitivityToSums() {
        for (Panel panel : panels) {
            panel.tile.scatter(panel.pivot, line);
        }
        for (int i = 0; i < line.length; i++) {
            // The weight has no symmetry, which could hide an eigenvector.
            line[i] = Math.abs(line[i]) * (1 - 0.6 * i / line.length);
        }
        line[0] = 0;
        line[line.length - 1] = 0;
        substitute();
        return Arrays.stream(line).map(Math::abs).max().orElseThrow();
    }

    @Override
    public void loadJoints() {
        for (Panel panel : panels) {
            Tile tile = panel.tile;
            for (int lane = 0, node = tile.firstNode(); lane < tile.width(); lane++) {
                for (int slot = lane; slot < panel.size; slot += tile.width(), node++) {
                    line[node] = panel.state[slot] + panel.weight * panel.source[slot];
                }
            }
        }
    }

    @Override
    public void setJoint(int joint, double rightHandSide) {
        line[jointNodes[joint]] = rightHandSide;
    }

    @Override
    public boolean solve(Loops loops, double overshoot, boolean reproject) {
        substitute();
        // Every right-hand side has a part in the first value, and NaN survives a factor of zero.
        if (!Double.isFinite(line[0])) {
            return false;
        }
        for (Panel panel : panels) {
            Tile tile = panel.tile;
            for (int lane = 0, node = tile.firstNode(); lane < tile.width(); lane++) {
                for (int slot = lane; slot < panel.size; slot += tile.width(), node++) {
                    panel.state[slot] = line[node] * (1 + overshoot) - panel.state[slot] * overshoot;
                }
            }
        }
        return true;
    }

    private void substitute() {
        double[] x = line;
        int last = x.length - 1;
        double carried = x[0];
        for (int i = 0; i < last; i++) {
            double top = swapped[i] ? x[i + 1] : carried;
            carried = (swapped[i] ? carried : x[i + 1]) + multiplier[i] * top;
            x[i] = top * inversePivot[i];
        }
        double next = carried * inversePivot[last];
        double afterNext = 0;
        x[last] = next;
        for (int i = last - 1; i >= 0; i--) {
            x[i] = (x[i] + far[i] * afterNext) + near[i] * next;
            afterNext = next;
            next = x[i];
        }
    }
}
