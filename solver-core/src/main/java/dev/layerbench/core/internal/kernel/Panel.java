package dev.layerbench.core.internal.kernel;

import dev.layerbench.core.internal.tile.Tile;

/**
 * One tile's share of a tridiagonal system, in the tile's order.
 *
 * <p>A row is {@code -a x[i-1] + (a + c + s) x[i] - c x[i+1] = state + weight * source}. Keeping the row sum {@code s}
 * rather than the diagonal means that eliminating an M-matrix never subtracts: in a layer {@code s} is far below the
 * rounding error of the diagonal.
 */
public final class Panel {
    private static final double BELOW_ROUNDING = 0x1p-55;

    /** Unless this share of the weights can be skipped, projecting within the sweep is faster. */
    private static final double WORTH_SKIPPING = 0.45;

    public final Tile tile;

    /** The slots in use. The arrays may be longer; see {@link Staggered}. */
    public final int size;

    /** {@code a}; factoring divides it by the pivot, except in the joints' row. */
    public final double[] lower;

    /** {@code c}; factoring divides it by the pivot, except in the joints' row. */
    public final double[] upper;

    /** {@code s}; factoring replaces it by the pivot's reciprocal, except in the joints' row. */
    public final double[] pivot;

    /** The first part of the right-hand side, which a solve overwrites. The row past its end stays zero. */
    public final double[] state;

    /** The second part of the right-hand side, before its weight. */
    public final double[] source;

    /** The first row of each block's inverse: what each right-hand side adds to the block's first node. Working it out in each sweep costs what reading it does. */
    final double[] toFirst;

    /** The last row of each block's inverse. */
    final double[] toLast;

    /** Each block's first values, then its last values, if its right-hand side is the state and its joints are zero. */
    final double[] stateEnds = new double[2 * Tile.LANES];

    /** The same for the source. */
    final double[] sourceEnds = new double[2 * Tile.LANES];

    /** The same for the row sums. */
    final double[] sumEnds = new double[2 * Tile.LANES];

    /** How each block's first node follows its right joint, then how its last node follows its left joint. */
    final double[] crossing = new double[2 * Tile.LANES];

    /** The state's projection skips {@code toFirst} from this slot on; see {@link #trimProjection}. */
    int firstEnd;

    /** It skips {@code toLast} before this slot. */
    int lastStart = Tile.LANES;

    /** The index of this panel's first joint among all joints. */
    public final int firstJoint;

    public double weight;

    /** Only a matrix that is {@code kept} for several solves needs the rows of its inverse. */
    Panel(Tile tile, int firstJoint, boolean kept) {
        this.tile = tile;
        size = tile.size();
        this.firstJoint = firstJoint;
        lower = Staggered.array(size);
        upper = Staggered.array(size);
        pivot = Staggered.array(size);
        state = Staggered.array(size);
        source = Staggered.array(size);
        toFirst = Staggered.array(kept ? size : 0);
        toLast = Staggered.array(kept ? size : 0);
        firstEnd = tile.size();
    }

    /**
     * Finds the rows whose weights, all together and in every lane, are below the rounding error of the projection's
     * own sum. How many there are depends on the matrix: in a layer, often none. Only the state may skip them, because
     * a source can be huge just where its weight is tiny.
     */
    public void trimProjection() {
        if (!tile.hasBlocks()) {
            return;
        }
        int skippedLate = negligibleRows(toFirst, tile.size() - Tile.LANES, -Tile.LANES);
        int skippedEarly = negligibleRows(toLast, Tile.LANES, Tile.LANES);
        if (skippedLate + skippedEarly >= WORTH_SKIPPING * 2 * tile.rows()) {
            firstEnd = tile.size() - Tile.LANES * skippedLate;
            lastStart = Tile.LANES + Tile.LANES * skippedEarly;
        }
    }

    boolean isTrimmed() {
        return firstEnd < tile.size() || lastStart > Tile.LANES;
    }

    private int negligibleRows(double[] weights, int farRow, int stride) {
        int fewest = tile.rows() - 2;
        for (int lane = 0; lane < Tile.LANES; lane++) {
            double allowance = BELOW_ROUNDING * weights[farRow + stride * (tile.rows() - 2) + lane];
            int rows = 0;
            for (; rows < fewest; rows++) {
                allowance -= weights[farRow + stride * rows + lane];
                if (allowance < 0) {
                    break;
                }
            }
            fewest = rows;
        }
        return fewest;
    }
}
