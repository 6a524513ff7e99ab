package dev.layerbench.core.internal.multigrid;

import dev.layerbench.core.internal.kernel.LineLoops;
import dev.layerbench.core.internal.kernel.TiledLine;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One level of the multigrid. Its odd lines are those of the next coarser one. It allocates nothing. */
final class Level {
    final TiledLine[] lines;
    final @Nullable Level coarser;

    /** On an even line, the weights that interpolate from the two beside it; on an odd one, those that restrict from them. */
    final float[][] fromBefore;

    final float[][] fromAfter;

    /** For each line of the coarser level, the weight that restricts from itself. */
    final float[][] fromItself;

    private final LineLoops loops;

    /** Stands beyond the first line and the last, and stays zero. */
    private final TiledLine outside;

    private final float[] work;
    private final float[] carry = new float[TiledLine.LANES];

    Level(int columns, int count, LineLoops loops) {
        this.loops = loops;
        outside = new TiledLine(columns);
        work = outside.array();
        lines = new TiledLine[count];
        fromBefore = new float[count][];
        fromAfter = new float[count][];
        fromItself = new float[count / 2][];
        for (int line = 0; line < count; line++) {
            lines[line] = new TiledLine(columns);
            fromBefore[line] = outside.array();
            fromAfter[line] = outside.array();
        }
        Arrays.setAll(fromItself, line -> outside.array());
        coarser = count == 1 ? null : new Level(columns, count / 2, loops);
    }

    private TiledLine line(int index) {
        return index >= 0 && index < lines.length ? lines[index] : outside;
    }

    /** Takes note that a line's residual is written, as are all before it, and restricts what that completes while it is in the cache. */
    void restrictUpTo(int written) {
        int kept = written % 2 == 0 ? written - 1 : written;
        if (coarser != null && kept > 0 && (kept < written || kept == lines.length - 1)) {
            float[] coarse = coarser.lines[kept / 2].residual;
            loops.combine(
                    coarse,
                    fromBefore[kept],
                    lines[kept - 1].residual,
                    fromAfter[kept],
                    line(kept + 1).residual,
                    outside.end);
            loops.addProduct(coarse, fromItself[kept / 2], lines[kept].residual, outside.end);
            coarser.restrictUpTo(kept / 2);
        }
    }

    /** Finds the correction: that of the coarser levels, smoothed once by the incomplete factors. It overwrites the residual. */
    void correct() {
        if (coarser != null) {
            coarser.correct();
        }
        interpolate(0);
        for (int index = 0; index < lines.length; index++) {
            interpolate(index + 1);
            loops.eliminate(lines[index], line(index - 1), line(index + 1));
            loops.solve(lines[index], lines[index].residual, carry);
        }
        for (int index = lines.length - 1; index >= 0; index--) {
            loops.couple(lines[index], line(index + 1), work);
            loops.solve(lines[index], work, carry);
            loops.correct(lines[index], work);
        }
    }

    private void interpolate(int index) {
        if (index == lines.length) {
            return;
        }
        TiledLine line = lines[index];
        if (coarser == null) {
            Arrays.fill(line.correction, 0);
        } else if (index % 2 == 1) {
            System.arraycopy(coarser.lines[index / 2].correction, 0, line.correction, 0, line.end);
        } else {
            loops.combine(
                    line.correction,
                    fromBefore[index],
                    coarser.line(index / 2 - 1).correction,
                    fromAfter[index],
                    coarser.line(index / 2).correction,
                    line.end);
        }
        line.joinRuns();
    }
}
