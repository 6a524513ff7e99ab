package dev.layerbench.core.mesh;

import dev.layerbench.core.internal.field.Domain;
import dev.layerbench.core.problem.Problem;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Nodes {@code 0..cells} with a node at each break. A built-in mesh has the same number of cells in every piece.
 *
 * <p>A node is an anchor, the nearest end of its piece, plus an offset, and steps are stored rather than taken from
 * differences of {@code x}. A layer thinner than the spacing of doubles is therefore resolved, although many of its
 * nodes round to one {@code x}. {@link #generate} allocates nothing. Not thread-safe while it runs.
 */
public final class Mesh {
    /** The most cells that can be asked for. */
    public static final int MAX_CELLS = 1 << 24;

    /** Each piece's first node, and then the last node of all. */
    private final int[] firstNodes;

    private final double[] ends;

    /** Empty in a built-in mesh, where an offset's sign tells its anchor. */
    private final double[] anchors;

    private final double[] offsets;
    private final double[] steps;
    private final int generatedCells;

    private Mesh(
            double[] ends, int[] firstNodes, double[] anchors, double[] offsets, double[] steps, int generatedCells) {
        this.ends = ends;
        this.firstNodes = firstNodes;
        this.anchors = anchors;
        this.offsets = offsets;
        this.steps = steps;
        this.generatedCells = generatedCells;
    }

    /** Returns a new mesh. */
    public static Mesh of(MeshKind kind, LayerRates rates, int cells) {
        int pieces = rates.problem().pieces();
        requireCells(cells, pieces);
        int[] firstNodes = IntStream.rangeClosed(0, pieces)
                .map(piece -> piece * (cells / pieces))
                .toArray();
        Mesh mesh = new Mesh(
                new double[pieces + 1], firstNodes, new double[0], new double[cells + 1], new double[cells], cells);
        mesh.generate(kind, rates);
        return mesh;
    }

    /**
     * Returns a mesh of given nodes, each {@code anchors[i] + offsets[i]}. The sum is never rounded, so write a node in a thin
     * layer at x = 1 as 1 and a negative offset. The arrays are copied.
     *
     * @throws IllegalArgumentException unless they increase from end to end, with a node at each break and two cells in each piece
     */
    public static Mesh of(Problem problem, double[] anchors, double[] offsets) {
        double[] ends = Domain.ends(problem);
        GivenNodes nodes = new GivenNodes(ends, anchors, offsets);
        return new Mesh(ends, nodes.firstNodes, nodes.anchors, nodes.offsets, nodes.steps, nodes.steps.length);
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
        if (anchors.length > 0) {
            throw new IllegalStateException("a mesh of given nodes cannot be generated anew");
        }
        ends[0] = problem.start(0);
        for (int piece = 0; piece < pieces(); piece++) {
            ends[piece + 1] = problem.end(piece);
            int first = firstNodes[piece];
            double length = ends[piece + 1] - ends[piece];
            if (rates.at(0).length > 1 && kind != MeshKind.UNIFORM) {
                NestedNodes.place(
                        kind, offsets, first, firstNodes[1], length, rates.at(2 * piece), rates.at(2 * piece + 1));
            } else {
                kind.placement().place(offsets, first, firstNodes[1], length, rates.atStart(piece), rates.atEnd(piece));
            }
            measureSteps(first, length);
        }
    }

    private void measureSteps(int first, double length) {
        int last = first + firstNodes[1];
        for (int cell = first; cell < last; cell++) {
            double from = offsets[cell];
            double to = offsets[cell + 1];
            boolean changesAnchor = from >= 0 && (to < 0 || cell + 1 == last);
            steps[cell] = changesAnchor ? (length - from) + to : to - from;
        }
    }

    /** Returns a new mesh with every cell halved. Unlike a mesh generated for twice the cells, it contains this one. */
    public Mesh bisected() {
        return divided(2);
    }

    /** Returns a new mesh with every cell cut into equal parts. */
    public Mesh divided(int parts) {
        if (parts < 1 || (long) parts * cells() > 4L * MAX_CELLS) {
            throw new IllegalArgumentException("N = " + cells() + " cannot be cut into " + parts
                    + " parts to a cell; the limit is " + 4L * MAX_CELLS + " cells in all");
        }
        int cells = parts * cells();
        Mesh fine = new Mesh(
                ends.clone(),
                Arrays.stream(firstNodes).map(node -> parts * node).toArray(),
                new double[anchors.length == 0 ? 0 : cells + 1],
                new double[cells + 1],
                new double[cells],
                generatedCells);
        for (int piece = 0; piece < pieces(); piece++) {
            double length = ends[piece + 1] - ends[piece];
            for (int cell = firstNodes[piece]; cell < firstNodes[piece + 1]; cell++) {
                double step = steps[cell] / parts;
                for (int part = 0, node = parts * cell; part < parts; part++, node++) {
                    double fromLeft = offsets[cell] + part * step;
                    boolean fromRight = part > 0
                            && (anchors.length == 0 ? fromLeft > length / 2 : anchors[cell + 1] == ends[piece + 1]);
                    fine.steps[node] = step;
                    fine.offsets[node] = fromRight ? offsets[cell + 1] - (parts - part) * step : fromLeft;
                    if (anchors.length > 0) {
                        fine.anchors[node] = anchors[fromRight ? cell + 1 : cell];
                        fine.anchors[node + 1] = anchors[cell + 1];
                    }
                }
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
        int found = Arrays.binarySearch(firstNodes, Objects.checkIndex(node, offsets.length));
        return Math.min(found >= 0 ? found : -found - 2, pieces() - 1);
    }

    /** Returns the node at which a piece starts; for one piece past the last, N. */
    public int firstNode(int piece) {
        return firstNodes[piece];
    }

    /** Returns the N that this mesh was made for, before any bisection. */
    public int generatedCells() {
        return generatedCells;
    }

    /** Returns the end of its piece that a node is nearest to; for a given node far from both, the anchor that it was given. */
    public double anchor(int node) {
        return anchors.length > 0 ? anchors[node] : ends[node / firstNodes[1] + (offsets[node] < 0 ? 1 : 0)];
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
