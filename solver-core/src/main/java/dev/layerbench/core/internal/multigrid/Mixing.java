package dev.layerbench.core.internal.multigrid;

import dev.layerbench.core.internal.kernel.LineLoops;
import dev.layerbench.core.internal.kernel.TiledLine;
import java.util.Arrays;

/**
 * Anderson's mixing of the last three cycles: the step leads to that mean of their results whose mean correction is least. It halves
 * the cycles that a closed eddy takes. All is kept in floats, in units of each cycle's own. It allocates nothing.
 */
final class Mixing {
    /** Below this squared sine between two changes of the correction, floats cannot tell them apart. */
    private static final double PARALLEL = 1e-4;

    private final TiledLine[] lines;
    private final LineLoops loops;

    /** By line, the last two corrections; and the ways from the present values to the results of those cycles. */
    private final float[][] last;

    private final float[][] older;
    private final float[][] toLast;
    private final float[][] toOlder;

    private final float[] sums = new float[4 * TiledLine.LANES];
    private final double[] totals = new double[3 * TiledLine.LANES];
    private final float[] weights = new float[4];
    private int cycles;
    private double lastUnit;
    private double olderUnit;

    /** The products of the last two corrections, in the last one's unit. */
    private double lastSquared;

    private double olderSquared;
    private double lastByOlder;

    Mixing(TiledLine[] lines, LineLoops loops) {
        this.lines = lines;
        this.loops = loops;
        int slots = lines[0].correction.length;
        last = new float[lines.length][slots];
        older = new float[lines.length][slots];
        toLast = new float[lines.length][slots];
        toOlder = new float[lines.length][slots];
    }

    void restart() {
        cycles = 0;
    }

    /** Forgets what a failed solve has left, which may be no numbers. */
    void clear() {
        for (int line = 0; line < lines.length; line++) {
            Arrays.fill(lines[line].correction, 0);
            Arrays.fill(last[line], 0);
            Arrays.fill(older[line], 0);
            Arrays.fill(toLast[line], 0);
            Arrays.fill(toOlder[line], 0);
        }
    }

    /** Weighs the lines' new corrections, and returns the largest entry in their unit, or NaN. */
    double weigh(double unit) {
        Arrays.fill(totals, 0);
        float largest = 0;
        for (int line = 0; line < lines.length; line++) {
            loops.products(lines[line].correction, last[line], older[line], lines[line].end, sums);
            for (int index = 0; index < totals.length; index++) {
                totals[index] += sums[index];
            }
            for (int index = totals.length; index < sums.length; index++) {
                largest = sums[index] > largest ? sums[index] : largest;
            }
        }
        double ratio = cycles > 0 ? lastUnit / unit : 0;
        double squared = total(0);
        double byLast = total(1) * ratio;
        lastSquared = cycles > 0 ? lastSquared * ratio * ratio : 0;
        olderSquared = cycles > 1 ? olderSquared * ratio * ratio : 0;
        lastByOlder = cycles > 1 ? lastByOlder * ratio * ratio : 0;
        choose(squared, byLast, cycles > 1 ? total(2) * (olderUnit / unit) : 0, ratio);
        olderSquared = lastSquared;
        lastSquared = squared;
        lastByOlder = byLast;
        olderUnit = lastUnit;
        lastUnit = unit;
        cycles++;
        return Double.isFinite(squared) ? largest : Double.NaN;
    }

    private double total(int row) {
        double total = 0;
        for (int lane = 0; lane < TiledLine.LANES; lane++) {
            total += totals[row * TiledLine.LANES + lane];
        }
        return total;
    }

    /** Minimises {@code |c + a (last - c) + b (older - c)|}. */
    private void choose(double squared, double byLast, double byOlder, double ratio) {
        double first = lastSquared - 2 * byLast + squared;
        double second = olderSquared - 2 * byOlder + squared;
        double both = lastByOlder - byLast - byOlder + squared;
        double determinant = first * second - both * both;
        double a = 0;
        double b = 0;
        if (cycles > 1 && determinant > PARALLEL * first * second) {
            a = ((squared - byLast) * second - (squared - byOlder) * both) / determinant;
            b = ((squared - byOlder) * first - (squared - byLast) * both) / determinant;
        } else if (cycles > 0 && first > PARALLEL * squared) {
            a = (squared - byLast) / first;
        }
        weights[0] = (float) (1 - a - b);
        weights[1] = (float) (a * ratio);
        weights[2] = (float) (b * ratio);
        weights[3] = (float) ratio;
    }

    /** Writes one line's step, in the unit that was weighed. The line's correction is then of no use. */
    void step(int line, float[] step) {
        float[] correction = lines[line].correction;
        loops.mix(step, correction, toLast[line], toOlder[line], weights, lines[line].end);
        lines[line].correction = older[line];
        older[line] = last[line];
        last[line] = correction;
    }
}
