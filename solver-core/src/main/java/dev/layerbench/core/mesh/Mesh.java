package dev.layerbench.core.mesh;

import dev.layerbench.core.problem.Problem;
import java.util.Objects;

/**
 * Nodes {@code 0..cells} with the same number of cells in every piece, so that each break is a node.
 *
 * <p>A node is an anchor, the nearest end of its piece, plus an offset, and steps are stored rather than taken from
 * differences of {@code x}. A layer thinner than the spacing of doubles is therefore resolved, although many of its
 * nodes round to one {@code x}. {@link #generate} allocates nothing. Not thread-safe while it runs.
 */
public final class Mesh {
    /** The most cells that can be asked for. */
    public static final int MAX_CELLS = 1 << 24;

    private final int cellsPerPiece;
    private final double[] ends;
    private final double[] offsets;
    private final double[] steps;

    private Mesh(double[] ends, int cellsPerPiece) {
        this.cellsPerPiece = cellsPerPiece;
        this.ends = ends;
        steps = new double[cellsPerPiece * (ends.length - 1)];
        offsets = new double[steps.length + 1];
    }

    /** Returns a new mesh. */
    public static Mesh of(MeshKind kind, LayerRates rates, int cells) {
        int pieces = rates.problem().pieces();
        requireCells(cells, pieces);
        Mesh mesh = new Mesh(new double[pieces + 1], cells / pieces);
        mesh.generate(kind, rates);
        return mesh;
    }

    /** Throws {@link IllegalArgumentException} unless {@code cells} is a multiple of 4 x pieces within the limit. */
    public static void requireCells(int cells, int pieces) {
        int unit = 4 * pieces;
        if (cells < unit || cells > MAX_CELLS) {
            throw new IllegalArgumentException(
                    "N is " + cells + "; it must be a multiple of " + unit + " from " + unit + " to " + MAX_CELLS);
        }
        if (cells % unit != 0) {
            int below = cells - cells % unit;
            throw new IllegalArgumentException("N is " + cells + "; it must be a multiple of " + unit
                    + " (4 for each piece), such as " + below + " or " + (below + unit));
        }
    }

    /** Overwrites this mesh with one of the same size, for a problem with as many pieces. */
    public void generate(MeshKind kind, LayerRates rates) {
        Problem problem = rates.problem();
        if (problem.pieces() != pieces()) {
            throw new IllegalArgumentException(
                    "the problem has " + problem.pieces() + " pieces; this mesh needs " + pieces());
        }
        ends[0] = problem.start(0);
        for (int piece = 0; piece < pieces(); piece++) {
            ends[piece + 1] = problem.end(piece);
            int first = piece * cellsPerPiece;
            double length = ends[piece + 1] - ends[piece];
            kind.placement().place(offsets, first, cellsPerPiece, length, rates.atStart(piece), rates.atEnd(piece));
            measureSteps(first, length);
        }
    }

    private void measureSteps(int first, double length) {
        int last = first + cellsPerPiece;
        for (int cell = first; cell < last; cell++) {
            double from = offsets[cell];
            double to = offsets[cell + 1];
            boolean changesAnchor = from >= 0 && (to < 0 || cell + 1 == last);
            steps[cell] = changesAnchor ? (length - from) + to : to - from;
        }
    }

    /** Returns a new mesh with every cell halved. Unlike a mesh generated for twice the cells, it contains this one. */
    public Mesh bisected() {
        Mesh fine = new Mesh(ends.clone(), 2 * cellsPerPiece);
        for (int piece = 0; piece < pieces(); piece++) {
            double length = ends[piece + 1] - ends[piece];
            for (int cell = piece * cellsPerPiece; cell < (piece + 1) * cellsPerPiece; cell++) {
                double half = steps[cell] / 2;
                double middle = offsets[cell] + half;
                fine.steps[2 * cell] = half;
                fine.steps[2 * cell + 1] = half;
                fine.offsets[2 * cell] = offsets[cell];
                fine.offsets[2 * cell + 1] = middle > length / 2 ? offsets[cell + 1] - half : middle;
            }
        }
        return fine;
    }

    /** Returns N. */
    public int cells() {
        return steps.length;
    }

    /** Returns the number of pieces. */
    public int pieces() {
        return ends.length - 1;
    }

    /** Returns a node's piece. A break belongs to the piece on its right. */
    public int piece(int node) {
        return Math.min(Objects.checkIndex(node, offsets.length) / cellsPerPiece, pieces() - 1);
    }

    /** Returns the end of its piece that a node is nearest to. */
    public double anchor(int node) {
        return ends[node / cellsPerPiece + (offsets[node] < 0 ? 1 : 0)];
    }

    /** Returns a node's signed distance from its anchor. */
    public double offset(int node) {
        return offsets[node];
    }

    /** Returns a node's position, rounded to a double. */
    public double x(int node) {
        return anchor(node) + offsets[node];
    }

    /** Returns the distance from node {@code cell} to the next. */
    public double step(int cell) {
        return steps[cell];
    }
}
