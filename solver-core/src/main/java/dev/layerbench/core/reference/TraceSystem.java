package dev.layerbench.core.reference;

import dev.layerbench.core.internal.linear.Band;
import dev.layerbench.core.internal.linear.BlockSolver;
import java.util.Arrays;

/**
 * The complex block tridiagonal system of one mode's traces, with a row for each of the {@link Joints}. It is solved as a real one with
 * twice the unknowns: the real and the imaginary part of each. Not thread-safe.
 */
final class TraceSystem {
    private final int m;
    private final int mode;
    private final Band[] blocks;
    private final BlockSolver solver;
    private boolean singular;

    /** It serves any mesh of up to so many nodes. */
    TraceSystem(int unknowns, int mode, int nodes) {
        m = unknowns;
        this.mode = mode;
        blocks = new Band[4 * m * m];
        Arrays.setAll(blocks, block -> new Band(nodes));
        solver = new BlockSolver(2 * m, blocks);
    }

    void factor(LocalProblem[] elements, Joints joints) {
        for (int pair = 0; pair < m * m; pair++) {
            int corner = 4 * m * (pair / m) + 2 * (pair % m);
            write(elements, joints, pair, 0, blocks[corner]);
            write(elements, joints, pair, 1, blocks[corner + 2 * m]);
            blocks[corner + 1].clear();
            blocks[corner + 1].add(-1, blocks[corner + 2 * m]);
            blocks[corner + 2 * m + 1].clear();
            blocks[corner + 2 * m + 1].add(1, blocks[corner]);
        }
        singular = solver.factor(elements.length + 1) >= 0;
    }

    private void write(LocalProblem[] elements, Joints joints, int pair, int part, Band block) {
        block.clear();
        if (part == 0) {
            System.arraycopy(joints.own[pair], 0, block.sum, 0, elements.length + 1);
        }
        for (int slope = 0; slope < m; slope++) {
            double[] ofPrevious = joints.ofPrevious[pair - pair % m + slope];
            double[] ofNext = joints.ofNext[pair - pair % m + slope];
            int at = LocalProblem.END_TERMS * ((mode * m + slope) * m + pair % m) + part;
            for (int element = 0; element < elements.length; element++) {
                double[] ends = elements[element].ends;
                block.upper[element] += ofNext[element] * ends[at];
                block.sum[element] += ofNext[element] * ends[at + 2];
                block.lower[element + 1] += ofPrevious[element + 1] * ends[at + 4];
                block.sum[element + 1] += ofPrevious[element + 1] * ends[at + 6];
            }
        }
    }

    /** Overwrites the right-hand sides, which are by unknown, part and node, with the traces; with NaN if the matrix is singular. */
    void solve(double[] traces) {
        if (singular) {
            Arrays.fill(traces, Double.NaN);
        } else {
            solver.solve(traces);
        }
    }
}
