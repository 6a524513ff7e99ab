package dev.layerbench.core.internal.tile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Cuts a line of nodes into tiles. Each piece starts a tile, and the last node is a joint. */
public final class Layout {
    /**
     * Tall tiles have few joints and long streams: best when a matrix is only swept. This height keeps their arrays just
     * under 256 KB, so that they, and those of bisected tiles, fill the collector's regions.
     */
    public static final int TALL = 2000;

    /** Short tiles stay in the nearest caches through the many passes that factoring makes. */
    public static final int SHORT = 64;

    /** With fewer rows the joints cost more than the blocks save. */
    private static final int MIN_ROWS = 4;

    private final Tile[] tiles;
    private final int[] firstNodes;

    private Layout(List<Tile> tiles) {
        this.tiles = tiles.toArray(Tile[]::new);
        this.firstNodes = tiles.stream().mapToInt(Tile::firstNode).toArray();
    }

    /** Lays out {@code pieces * cellsPerPiece + 1} nodes. */
    public static Layout of(int pieces, int cellsPerPiece, int maxRows) {
        List<Tile> tiles = new ArrayList<>();
        for (int piece = 0; piece < pieces; piece++) {
            int node = piece * cellsPerPiece;
            int end = node + cellsPerPiece + (piece == pieces - 1 ? 1 : 0);
            int rowsLeft = cellsPerPiece / Tile.LANES;
            int tilesLeft = rowsLeft < MIN_ROWS ? 0 : (rowsLeft + maxRows - 1) / maxRows;
            for (; tilesLeft > 0; tilesLeft--) {
                int rows = rowsLeft / tilesLeft;
                tiles.add(new Tile(piece, node, Tile.LANES, rows));
                node += Tile.LANES * rows;
                rowsLeft -= rows;
            }
            if (node < end) {
                tiles.add(new Tile(piece, node, end - node, 1));
            }
        }
        return new Layout(tiles);
    }

    /** Returns the layout of the bisected mesh with the same tiles, so that the two compare tile by tile. */
    public Layout bisected() {
        List<Tile> finer = new ArrayList<>();
        for (Tile tile : tiles) {
            int lastNode = finer.size() == tiles.length - 1 ? 1 : 0;
            finer.add(
                    tile.hasBlocks()
                            ? new Tile(tile.piece(), 2 * tile.firstNode(), tile.width(), 2 * tile.rows())
                            : new Tile(tile.piece(), 2 * tile.firstNode(), 2 * tile.width() - lastNode, 1));
        }
        return new Layout(finer);
    }

    /** Returns the number of tiles. */
    public int count() {
        return tiles.length;
    }

    /** Returns a tile, counting from the left. */
    public Tile tile(int index) {
        return tiles[index];
    }

    /** Returns the index of the tile that holds a node. */
    public int indexOf(int node) {
        int found = Arrays.binarySearch(firstNodes, node);
        return found >= 0 ? found : -found - 2;
    }

    /** Returns the size of the largest tile. */
    public int largestSize() {
        return Arrays.stream(tiles).mapToInt(Tile::size).max().orElseThrow();
    }

    /** Returns true if {@code other} has these tiles, each with {@code factor} times the nodes. */
    public boolean matches(Layout other, int factor) {
        boolean same = tiles.length == other.tiles.length;
        for (int index = 0; same && index < tiles.length; index++) {
            same = other.firstNodes[index] == factor * firstNodes[index]
                    && other.tiles[index].hasBlocks() == tiles[index].hasBlocks();
        }
        return same;
    }
}
