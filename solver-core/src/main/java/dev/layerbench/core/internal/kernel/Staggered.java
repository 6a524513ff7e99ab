package dev.layerbench.core.internal.kernel;

import dev.layerbench.core.internal.tile.Tile;

/**
 * Allocates arrays that a loop reads side by side. Neighbours on the heap whose length is a multiple of 4 KB share their
 * low address bits, and then the CPU takes loads to depend on unrelated stores: a sweep takes up to twice as long.
 */
final class Staggered {
    private static final int PAGE = 4096 / Double.BYTES;

    /** Spreads a panel's seven arrays evenly over a page, in whatever order the collector leaves them. */
    private static final int SHIFT = 70;

    private Staggered() {}

    /** Returns zeros: {@code size}, and at least one row more. */
    static double[] array(int size) {
        int least = size + Tile.LANES;
        return new double[size < PAGE ? least : least + Math.floorMod(SHIFT - least, PAGE)];
    }
}
