package dev.layerbench.verification.internal.file;

import java.util.stream.IntStream;

/** A direction in which a file can type a mesh, with its table and its words. */
enum Axis {
    SPACE("mesh", "x", "N", "i", "cells", 2),
    /** In two dimensions, one table may serve both directions, or each have its own. */
    SPACE_IN_Y("mesh", "y", "N", "i", "cells", 2),
    X("mesh.x", "x", "N", "i", "cells", 2),
    Y("mesh.y", "y", "N", "i", "cells", 2),
    TIME("time", "t", "M", "j", "steps", 1);

    final String table;
    final String variable;
    final String size;
    final String index;
    final String cells;
    final int leastCells;

    Axis(String table, String variable, String size, String index, String cells, int leastCells) {
        this.table = table;
        this.variable = variable;
        this.size = size;
        this.index = index;
        this.cells = cells;
        this.leastCells = leastCells;
    }

    /** Returns the points that must be nodes. */
    double[] ends(Frame frame) {
        return this == TIME
                ? new double[] {0, frame.endTime()}
                : IntStream.rangeClosed(0, frame.pieces())
                        .mapToDouble(frame::end)
                        .toArray();
    }
}
