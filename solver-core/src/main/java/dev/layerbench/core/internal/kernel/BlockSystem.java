package dev.layerbench.core.internal.kernel;

import dev.layerbench.core.internal.tile.Layout;
import dev.layerbench.core.internal.tile.Tile;

/**
 * Solves a tridiagonal system by partitioning, so that many elimination chains run at once.
 *
 * <p>Eliminating each block leaves a short tridiagonal system for the joints. Once that is solved, every block is an
 * independent two-point problem. The coupling is carried in full, however slowly it decays. It allocates nothing.
 *
 * <p>The rows of each panel are written and {@link #factor}ed, and then {@link #factorJoints} finishes the matrix. A solve
 * is {@link #loadJoints}, {@link #setJoint} for the rows with right-hand sides of their own, and {@link #solve}.
 * A matrix that is not <em>kept</em> takes {@link #eliminateOnce} in place of factoring and projecting, and serves one solve.
 */
public final class BlockSystem {
    private static final int LANES = Tile.LANES;

    private final Panel[] panels;
    private final boolean kept;

    /** Shared by all panels, so that it stays in cache. */
    private final double[] work;

    private final double[] jointLower;
    private final double[] jointUpper;
    private final double[] jointPivot;
    private final double[] joints;
    private boolean backward;

    public BlockSystem(Layout layout, boolean kept) {
        this.kept = kept;
        panels = new Panel[layout.count()];
        int jointCount = 0;
        for (int index = 0; index < panels.length; index++) {
            panels[index] = new Panel(layout.tile(index), jointCount, kept);
            jointCount += layout.tile(index).width();
        }
        work = Staggered.array(kept ? layout.largestSize() : 3 * LANES);
        jointLower = new double[jointCount];
        jointUpper = new double[jointCount];
        jointPivot = new double[jointCount];
        joints = new double[jointCount];
    }

    public Panel panel(int index) {
        return panels[index];
    }

    /** Takes note of a panel whose rows were just written. */
    public void factor(Panel panel, Loops loops) {
        if (panel.tile.hasBlocks()) {
            loops.factor(panel, work);
        }
    }

    /** Takes note of a panel whose rows and source were just written. The source is yet to be multiplied by {@code scale}. */
    public void eliminateOnce(Panel panel, double[] scale, Loops loops) {
        for (int lane = 0; lane < panel.tile.width(); lane++) {
            panel.source[lane] *= scale[lane];
        }
        if (!panel.tile.hasBlocks()) {
            return;
        }
        // The recurrences start from row 0, so the joints' own rows stand aside.
        for (int lane = 0; lane < LANES; lane++) {
            work[lane] = panel.lower[lane];
            work[LANES + lane] = panel.pivot[lane];
            work[2 * LANES + lane] = panel.source[lane];
            panel.lower[lane] = 1;
            panel.pivot[lane] = 0;
            panel.source[lane] = 0;
        }
        loops.eliminateOnce(panel, scale);
        loops.findFirstOnce(panel);
        for (int lane = 0, last = panel.size - LANES; lane < LANES; lane++) {
            panel.lower[lane] = work[lane];
            panel.pivot[lane] = work[LANES + lane];
            panel.source[lane] = work[2 * LANES + lane];
            panel.crossing[LANES + lane] = panel.lower[last + lane];
            panel.sumEnds[LANES + lane] = panel.pivot[last + lane];
            panel.stateEnds[LANES + lane] = panel.source[last + lane];
        }
    }

    /** Takes note of a new state, or of new factors. */
    public void projectState(Panel panel, Loops loops) {
        if (kept && panel.tile.hasBlocks()) {
            loops.project(panel, panel.state, panel.firstEnd, panel.lastStart, panel.stateEnds);
        }
    }

    /** Takes note of a new source, or of new factors. */
    public void projectSource(Panel panel, Loops loops) {
        if (panel.tile.hasBlocks()) {
            loops.project(panel, panel.source, panel.size, LANES, panel.sourceEnds);
        }
    }

    /** Finishes factoring after all panels. Returns false if a pivot was zero or NaN. */
    public boolean factorJoints() {
        double crossingBefore = 0;
        double sumBefore = 0;
        double excessShare = 0;
        double check = 0;
        for (Panel panel : panels) {
            boolean blocks = panel.tile.hasBlocks();
            for (int lane = 0, j = panel.firstJoint; lane < panel.tile.width(); lane++, j++) {
                double a = panel.lower[lane] * crossingBefore;
                double c = panel.upper[lane] * (blocks ? panel.crossing[lane] : 1);
                double s = panel.pivot[lane]
                        + panel.lower[lane] * sumBefore
                        + (blocks ? panel.upper[lane] * panel.sumEnds[lane] : 0);
                double excess = s + a * excessShare;
                double inverse = 1 / (excess + c);
                excessShare = excess * inverse;
                jointLower[j] = a * inverse;
                jointUpper[j] = c * inverse;
                jointPivot[j] = inverse;
                check += 0 * inverse + 0 * excessShare;
                crossingBefore = blocks ? panel.crossing[LANES + lane] : 1;
                sumBefore = blocks ? panel.sumEnds[LANES + lane] : 0;
            }
        }
        return check == 0;
    }

    /** Returns the first node whose pivot was zero or not finite, after {@link #factorJoints} has failed. */
    public int failedNode() {
        for (Panel panel : panels) {
            for (int slot = panel.tile.width(); slot < panel.tile.size(); slot++) {
                if (!isUsable(panel.pivot[slot])) {
                    return panel.tile.node(slot);
                }
            }
        }
        for (Panel panel : panels) {
            for (int lane = 0; lane < panel.tile.width(); lane++) {
                if (!isUsable(jointPivot[panel.firstJoint + lane])) {
                    return panel.tile.node(lane);
                }
            }
        }
        return 0;
    }

    private static boolean isUsable(double inverse) {
        return inverse != 0 && Double.isFinite(inverse);
    }

    /** Begins a solve: forms the right-hand sides of the joints' own rows. */
    public void loadJoints() {
        for (Panel panel : panels) {
            for (int lane = 0; lane < panel.tile.width(); lane++) {
                joints[panel.firstJoint + lane] = panel.state[lane] + panel.weight * panel.source[lane];
            }
        }
    }

    /** Replaces one joint's right-hand side, between {@link #loadJoints} and {@link #solve}. */
    public void setJoint(int joint, double rightHandSide) {
        joints[joint] = rightHandSide;
    }

    /**
     * Solves for {@code x} and sets {@code state = x + overshoot * (x - state)}.
     *
     * @param reproject whether the next solve has the same matrix
     * @return false, with the state untouched, if a right-hand side is not finite
     */
    public boolean solve(Loops loops, double overshoot, boolean reproject) {
        solveJoints();
        // Every right-hand side has a part in the first joint, and NaN survives a factor of zero.
        if (!Double.isFinite(joints[0])) {
            return false;
        }
        // Starting where the last solve ended finds those panels still in cache.
        backward = !backward;
        for (int index = 0; index < panels.length; index++) {
            Panel panel = panels[backward ? panels.length - 1 - index : index];
            if (!kept || !panel.tile.hasBlocks()) {
                substitute(panel, loops, overshoot);
            } else if (reproject) {
                loops.sweepAndProject(panel, joints, work, overshoot);
            } else {
                loops.sweep(panel, joints, work, overshoot);
            }
        }
        return true;
    }

    private void substitute(Panel panel, Loops loops, double overshoot) {
        for (int lane = 0; lane < panel.tile.width(); lane++) {
            panel.state[lane] = joints[panel.firstJoint + lane] * (1 + overshoot) - panel.state[lane] * overshoot;
        }
        if (panel.tile.hasBlocks()) {
            loops.substituteOnce(panel, joints, overshoot);
        }
    }

    private void solveJoints() {
        double[] x = joints;
        double lastBefore = 0;
        for (Panel panel : panels) {
            int j = panel.firstJoint;
            if (panel.tile.hasBlocks()) {
                lastBefore = addBlocks(panel, lastBefore);
            } else {
                x[j] += panel.lower[0] * lastBefore;
                lastBefore = 0;
            }
        }
        eliminateJoints();
        substituteJoints();
    }

    /** Adds to each joint's right-hand side what the blocks on either side of it contribute. */
    private double addBlocks(Panel panel, double lastBefore) {
        double[] stateEnds = panel.stateEnds;
        double[] sourceEnds = panel.sourceEnds;
        double weight = panel.weight;
        double before = lastBefore;
        for (int lane = 0; lane < LANES; lane++) {
            double after = stateEnds[lane] + weight * sourceEnds[lane];
            joints[panel.firstJoint + lane] += panel.lower[lane] * before + panel.upper[lane] * after;
            before = stateEnds[LANES + lane] + weight * sourceEnds[LANES + lane];
        }
        return before;
    }

    /** Takes two joints at a time, which halves the chain of dependent operations. */
    private void eliminateJoints() {
        double[] x = joints;
        double[] lower = jointLower;
        double[] pivot = jointPivot;
        double y = 0;
        int j = 0;
        for (; j < x.length - 1; j += 2) {
            double near = x[j] * pivot[j];
            x[j] = near + lower[j] * y;
            y = (x[j + 1] * pivot[j + 1] + lower[j + 1] * near) + (lower[j + 1] * lower[j]) * y;
            x[j + 1] = y;
        }
        if (j < x.length) {
            x[j] = x[j] * pivot[j] + lower[j] * y;
        }
    }

    private void substituteJoints() {
        double[] x = joints;
        double[] upper = jointUpper;
        double y = 0;
        int j = x.length - 1;
        for (; j > 0; j -= 2) {
            double near = x[j];
            x[j] = near + upper[j] * y;
            y = (x[j - 1] + upper[j - 1] * near) + (upper[j - 1] * upper[j]) * y;
            x[j - 1] = y;
        }
        if (j == 0) {
            x[0] += upper[0] * y;
        }
    }
}
