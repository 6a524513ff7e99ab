package dev.layerbench.core.internal.multigrid;

import dev.layerbench.core.internal.kernel.TiledLine;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds a level from its lines, one at a time, and hands each coarser line on as soon as it is complete. So no coarse matrix is
 * stored in doubles. Every level is a five-point M-matrix, since coarsening never subtracts. It allocates nothing.
 */
final class LevelSetup {
    private final Level level;
    private final @Nullable LevelSetup coarser;
    private final LineFactors factors;
    private final int[] slots;

    /** The last three lines, in turn. */
    private final LineRows[] recent;

    /** Stands for a line beyond the last, from which nothing comes. */
    private final LineRows missing;

    LevelSetup(Level level, int columns) {
        this.level = level;
        coarser = level.coarser == null ? null : new LevelSetup(level.coarser, columns);
        factors = new LineFactors(columns);
        slots = TiledLine.slots(columns);
        recent = Stream.generate(() -> new LineRows(columns)).limit(3).toArray(LineRows[]::new);
        missing = new LineRows(columns);
    }

    /** Returns where a line's rows are to be put. */
    LineRows rows(int line) {
        return recent[line % recent.length];
    }

    /** Takes a line whose rows have been put. Returns false unless they are those of a regular M-matrix. */
    boolean accept(int line) {
        if (!factors.factor(rows(line), line == 0, level.lines[line])) {
            return false;
        }
        if (coarser == null) {
            return true;
        }
        if (line % 2 == 1) {
            return line < level.lines.length - 1 || keep(line, missing, coarser);
        }
        drop(line);
        return line == 0 || keep(line - 1, rows(line), coarser);
    }

    /** A dropped line follows its neighbours as it would without its coupling in x. */
    private void drop(int line) {
        LineRows rows = rows(line);
        float[] fromBefore = level.fromBefore[line];
        float[] fromAfter = level.fromAfter[line];
        for (int i = 0; i < slots.length; i++) {
            rows.inverseAcross[i] = 1 / (rows.before[i] + rows.after[i] + rows.sum[i]);
        }
        for (int i = 0; i < slots.length; i++) {
            fromBefore[slots[i]] = LineFactors.single(rows.before[i] * rows.inverseAcross[i]);
            fromAfter[slots[i]] = LineFactors.single(rows.after[i] * rows.inverseAcross[i]);
        }
    }

    /**
     * A kept line takes of each neighbour's coupling in x the share with which that follows it, by their widths. The usual Galerkin
     * weights, those of the restriction, need over three times the cycles at a transition point.
     */
    private boolean keep(int line, LineRows next, LevelSetup into) {
        LineRows own = rows(line);
        LineRows last = rows(line - 1);
        LineRows coarse = into.rows(line / 2);
        coarse.width = own.width;
        lump(own.west, last, last.west, next, next.west, own.width, coarse.west);
        lump(own.east, last, last.east, next, next.east, own.width, coarse.east);
        for (int i = 0; i < slots.length; i++) {
            double ofLast = own.before[i] * last.inverseAcross[i];
            double ofNext = own.after[i] * next.inverseAcross[i];
            coarse.before[i] = ofLast * last.before[i];
            coarse.after[i] = ofNext * next.after[i];
            coarse.sum[i] = own.sum[i] + ofLast * last.sum[i] + ofNext * next.sum[i];
        }
        if (next == missing) {
            System.arraycopy(own.after, 0, coarse.after, 0, slots.length);
        }
        if (!into.accept(line / 2)) {
            return false;
        }
        float[] fromBefore = level.fromBefore[line];
        float[] fromAfter = level.fromAfter[line];
        float[] fromItself = level.fromItself[line / 2];
        for (int i = 0; i < slots.length; i++) {
            double scale = coarse.inversePivot[i];
            fromBefore[slots[i]] = LineFactors.single(own.before[i] * last.inverseAcross[i] * last.pivot[i] * scale);
            fromAfter[slots[i]] = LineFactors.single(own.after[i] * next.inverseAcross[i] * next.pivot[i] * scale);
            fromItself[slots[i]] = LineFactors.single(own.pivot[i] * scale);
        }
        return true;
    }

    private static void lump(
            double[] own, LineRows last, double[] ofLast, LineRows next, double[] ofNext, double width, double[] out) {
        double lastShare = last.width / width;
        double nextShare = next.width / width;
        for (int i = 0; i < out.length; i++) {
            out[i] = own[i]
                    + lastShare * last.after[i] * last.inverseAcross[i] * ofLast[i]
                    + nextShare * next.before[i] * next.inverseAcross[i] * ofNext[i];
        }
    }
}
