package dev.layerbench.core.internal.kernel;

import dev.layerbench.core.internal.tile.Tile;
import java.util.Arrays;

/**
 * Runs the vector loops on one small tile until they are due to be compiled. Before that they box every vector and are
 * several hundred times slower. HotSpot compiles a method after 600 calls and 15,000 iterations, or else after 100,000
 * iterations, so short calls get there with a fraction of the work that a real problem's long ones need.
 */
final class WarmUp {
    /** Enough to outlast the compiler's queue. The calls left after that cost next to nothing. */
    private static final int CALLS = 4000;

    private static final Tile TILE = new Tile(0, 0, Tile.LANES, 26);

    private WarmUp() {}

    static Loops sweeping(Loops loops) {
        Panel panel = new Panel(TILE, 0, true);
        double[] joints = new double[Tile.LANES + 1];
        double[] work = new double[panel.size];
        for (int call = 0; call < CALLS; call++) {
            loops.sweepAndProject(panel, joints, work, 1);
            loops.sweep(panel, joints, work, 1);
            loops.project(panel, panel.state, panel.size, Tile.LANES, panel.stateEnds);
            loops.distance(panel.size, panel.state, work, 1);
        }
        return loops;
    }

    static Loops factoring(Loops loops) {
        Panel panel = new Panel(TILE, 0, true);
        double[] work = new double[panel.size];
        for (int call = 0; call < CALLS; call++) {
            Arrays.fill(panel.pivot, 1);
            loops.factor(panel, work);
        }
        return loops;
    }

    static Loops moving(Loops loops) {
        Panel panel = new Panel(TILE, 0, false);
        Spacing spacing = new Spacing(panel.size);
        Coefficients values = new Coefficients(panel.size);
        double[] joints = new double[Tile.LANES + 1];
        // The rows must be valid, or the compiler would leave out the branch that real ones take.
        Arrays.fill(values.diffusion, 1);
        Arrays.fill(values.capacity, 1);
        for (int call = 0; call < CALLS; call++) {
            loops.assembleUpwind(panel, spacing, values, 1);
            loops.eliminateOnce(panel, values.capacity);
            loops.findFirstOnce(panel);
            loops.substituteOnce(panel, joints, 1);
        }
        return loops;
    }

    static LineLoops smoothing(LineLoops loops) {
        TiledLine line = new TiledLine(26 * TiledLine.LANES);
        float[] work = line.array();
        float[] carry = new float[TiledLine.LANES];
        ExactLine exact = new ExactLine();
        double[] residual = new double[26 * TiledLine.LANES];
        double[] zeros = new double[residual.length + 2];
        exact.west = exact.east = exact.south = exact.north = exact.sum = exact.load = exact.inversePivot = zeros;
        exact.below = exact.own = exact.above = zeros;
        for (int call = 0; call < CALLS; call++) {
            loops.residual(exact, residual);
            loops.combine(work, line.west, line.residual, line.east, line.residual, line.end);
            loops.addProduct(work, line.west, line.residual, line.end);
            loops.eliminate(line, line, line);
            loops.couple(line, line, work);
            loops.solve(line, work, carry);
            loops.correct(line, work);
            loops.products(line.west, line.east, line.sum, line.end, work);
            loops.mix(work, line.west, line.east, line.sum, carry, line.end);
        }
        return loops;
    }
}
