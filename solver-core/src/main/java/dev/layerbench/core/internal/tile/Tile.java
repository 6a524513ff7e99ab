package dev.layerbench.core.internal.tile;

/**
 * A run of consecutive nodes of one piece, cut into {@code width} blocks of {@code rows} nodes and stored row by row,
 * so that one vector holds the same row of neighbouring blocks. Row 0 holds the <em>joints</em> that link the blocks.
 * A tile of one row is all joints: it takes the nodes that do not fill the lanes.
 *
 * <p>A problem of its own in each lane is no faster, and needs sixteen times the memory.
 */
public record Tile(int piece, int firstNode, int width, int rows) {
    /** The width of every tile with more than one row, whatever the CPU, so that results do not depend on it. */
    public static final int LANES = 16;

    /** Returns the number of nodes. */
    public int size() {
        return width * rows;
    }

    /** Returns false if the tile is all joints. */
    public boolean hasBlocks() {
        return rows > 1;
    }

    /** Returns the node stored at a slot. */
    public int node(int slot) {
        return firstNode + (slot % width) * rows + slot / width;
    }

    /** Returns the slot that stores a node. */
    public int slot(int node) {
        int index = node - firstNode;
        return (index % rows) * width + index / rows;
    }

    /** Returns the slot of the same point in this tile's bisection. */
    public int bisectedSlot(int slot) {
        return hasBlocks() ? 2 * slot - slot % LANES : 2 * slot;
    }

    /** Stores this tile's part of an array in node order, times {@code factor}. A tile without blocks takes no factor. */
    public void gather(double[] line, double factor, double[] stored) {
        if (!hasBlocks()) {
            System.arraycopy(line, firstNode, stored, 0, width);
            return;
        }
        // Four lanes at a time write to one cache line.
        for (int lane = 0; lane < LANES; lane += 4) {
            int node = firstNode + lane * rows;
            for (int row = 0; row < rows; row++) {
                int slot = row * LANES + lane;
                stored[slot] = factor * line[node + row];
                stored[slot + 1] = factor * line[node + rows + row];
                stored[slot + 2] = factor * line[node + 2 * rows + row];
                stored[slot + 3] = factor * line[node + 3 * rows + row];
            }
        }
    }

    /** Copies this tile's stored values to their places in an array in node order. */
    public void scatter(double[] stored, double[] line) {
        if (!hasBlocks()) {
            System.arraycopy(stored, 0, line, firstNode, width);
            return;
        }
        for (int lane = 0; lane < LANES; lane += 4) {
            int node = firstNode + lane * rows;
            for (int row = 0; row < rows; row++) {
                int slot = row * LANES + lane;
                line[node + row] = stored[slot];
                line[node + rows + row] = stored[slot + 1];
                line[node + 2 * rows + row] = stored[slot + 2];
                line[node + 3 * rows + row] = stored[slot + 3];
            }
        }
    }
}
