package dev.layerbench.core.internal.multigrid;

/** The rows of one line while a level is set up, in doubles and in the order of the nodes. Its arrays may be borrowed. */
final class LineRows {
    double[] west;
    double[] east;
    double[] before;
    double[] after;
    double[] sum;

    /** The two cells beside the line, on the finest mesh. */
    double width;

    final double[] pivot;
    double[] inversePivot;

    /** On a line that the coarser level drops, 1 over {@code before + after + sum}. */
    final double[] inverseAcross;

    LineRows(int columns) {
        west = new double[columns];
        east = new double[columns];
        before = new double[columns];
        after = new double[columns];
        sum = new double[columns];
        pivot = new double[columns];
        inversePivot = new double[columns];
        inverseAcross = new double[columns];
    }
}
