package dev.layerbench.core.internal.kernel;

import java.util.stream.IntStream;

/**
 * One line of a five-point matrix, in floats, with each row divided by its pivot.
 *
 * <p>The line is cut into {@link #LANES} runs that lie side by side, so that its recurrences can run in all of them at once. Every array
 * has a spare row of slots at each end.
 */
public final class TiledLine {
    public static final int LANES = 16;

    /** One past the last slot in use; the first is {@link #LANES}. */
    public final int end;

    /** The weights on the four differences, and the row's sum. "Before" is the line that was factored before this one. */
    public final float[] west;

    public final float[] east;
    public final float[] before;
    public final float[] sum;
    public final float[] after;

    /** The factors: {@code y[i] = r[i] + lower[i] y[i-1]}, and then {@code x[i] = y[i] + upper[i] x[i+1]}. */
    public final float[] lower;

    public final float[] upper;

    /** Their products over each run. */
    public final float[] lowerAcross = new float[LANES];

    public final float[] upperAcross = new float[LANES];

    public final float[] residual;
    public float[] correction;

    public TiledLine(int nodes) {
        end = LANES * (rows(nodes) + 1);
        west = array();
        east = array();
        before = array();
        sum = array();
        after = array();
        lower = array();
        upper = array();
        residual = array();
        correction = array();
    }

    /** Returns the nodes in each run. Node i lies in run {@code i / rows}, and row {@code i % rows}. */
    public static int rows(int nodes) {
        return (nodes + LANES - 1) / LANES;
    }

    /** Returns each node's slot. */
    public static int[] slots(int nodes) {
        int rows = rows(nodes);
        return IntStream.range(0, nodes)
                .map(node -> LANES * (1 + node % rows) + node / rows)
                .toArray();
    }

    /** Returns a new array of this line's shape. */
    public float[] array() {
        return new float[end + LANES];
    }

    /** Fills the correction's spare rows with the neighbours of each run's ends. */
    public void joinRuns() {
        System.arraycopy(correction, end - LANES, correction, 1, LANES - 1);
        System.arraycopy(correction, LANES + 1, correction, end, LANES - 1);
    }
}
