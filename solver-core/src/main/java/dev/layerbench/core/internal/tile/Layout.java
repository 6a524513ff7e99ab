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

    /** Formulas are evaluated a tile at a time, and their work arrays should stay in the cache. */
    private static final int LINE_TILE = 4096;

    private final Tile[] tiles;
    private final int[] firstNodes;

    private final boolean line;

    private Layout(List<Tile> tiles, boolean line) {
        this.tiles = tiles.toArray(Tile[]::new);
        this.firstNodes = tiles.stream().mapToInt(Tile::firstNode).toArray();
        this.line = line;
    }

    /** Lays nodes out in their own order, for the engine that pivots. The array has each piece's first node, and then the last of all. */
    public static Layout line(int[] firstNodes) {
        List<Tile> tiles = new ArrayList<>();
        int pieces = firstNodes.length - 1;
        for (int piece = 0; piece < pieces; piece++) {
            int end = firstNodes[piece + 1] + (piece == pieces - 1 ? 1 : 0);
            for (int node = firstNodes[piece]; node < end; node += LINE_TILE) {
                tiles.add(new Tile(piece, node, Math.min(LINE_TILE, end - node), 1));
            }
        }
        return new Layout(tiles, true);
    }

    /** Lays the same out in blocks. */
    public static Layout of(int[] firstNodes, int maxRows) {
        List<Tile> tiles = new ArrayList<>();
        int pieces = firstNodes.length - 1;
        for (int piece = 0; piece < pieces; piece++) {
            int node = firstNodes[piece];
            int end = firstNodes[piece + 1] + (piece == pieces - 1 ? 1 : 0);
            int rowsLeft = (firstNodes[piece + 1] - node) / Tile.LANES;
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
        return new Layout(tiles, false);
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
        return new Layout(finer, line);
    }

    public boolean isLine() {
        return line;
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
