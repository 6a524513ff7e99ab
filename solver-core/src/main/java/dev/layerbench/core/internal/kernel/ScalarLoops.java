package dev.layerbench.core.internal.kernel;

import dev.layerbench.core.internal.tile.Tile;
import java.util.Arrays;

/** The loops in plain Java. Neighbouring slots belong to different blocks, so the CPU overlaps their chains. */
final class ScalarLoops extends Loops {
    static final Loops INSTANCE = new ScalarLoops();

    private static final int LANES = Tile.LANES;
    private static final int LANE_MASK = LANES - 1;

    @Override
    public boolean assembleUpwind(Panel panel, Spacing spacing, Coefficients values, double span) {
        boolean sound = true;
        for (int i = 0; i < panel.size; i++) {
            double k = values.diffusion[i];
            double p = values.convection[i];
            double scale = span / values.capacity[i];
            double diffusive = k * spacing.overMean[i];
            double a = (diffusive + (Math.abs(p) - p) * 0.5) * spacing.overLeft[i] * scale;
            double c = (diffusive + (Math.abs(p) + p) * 0.5) * spacing.overRight[i] * scale;
            double s = values.reaction[i] * scale + 1;
            panel.lower[i] = a;
            panel.upper[i] = c;
            panel.pivot[i] = s;
            values.capacity[i] = scale;
            if (!(k > 0 && scale > 0 && s >= 0 && a + c + s < Double.POSITIVE_INFINITY)) {
                sound = false;
            }
        }
        return sound;
    }

    @Override
    void factor(Panel panel, double[] work) {
        double[] lower = panel.lower;
        double[] upper = panel.upper;
        double[] pivot = panel.pivot;
        double[] toFirst = panel.toFirst;
        double[] toLast = panel.toLast;
        // The share of each pivot that is not its upper entry. It borrows toLast, which is filled later.
        double[] share = toLast;
        double[] reach = panel.crossing;
        Arrays.fill(share, 0, LANES, 1);
        Arrays.fill(reach, 1);
        for (int i = LANES; i < panel.size; i++) {
            double s = pivot[i];
            double inflow = lower[i] * share[i - LANES];
            double inverse = 1 / (inflow + (s + upper[i]));
            share[i] = (inflow + s) * inverse;
            work[i] = s;
            lower[i] *= inverse;
            upper[i] *= inverse;
            pivot[i] = inverse;
            toFirst[i] = reach[i & LANE_MASK];
            reach[i & LANE_MASK] = flushed(toFirst[i] * upper[i]);
        }
        for (int lane = 0; lane < LANES; lane += 2) {
            invertEnds(panel, lane);
        }
        project(panel, work, panel.size, LANES, panel.sumEnds);
    }

    private static void invertEnds(Panel panel, int lane) {
        double[] lower = panel.lower;
        double[] pivot = panel.pivot;
        double[] toFirst = panel.toFirst;
        double[] toLast = panel.toLast;
        double carried0 = 0;
        double reach0 = 1;
        double carried1 = 0;
        double reach1 = 1;
        for (int i = panel.size - LANES + lane; i >= LANES; i -= LANES) {
            double total0 = toFirst[i] + carried0;
            toFirst[i] = total0 * pivot[i];
            toLast[i] = reach0 * pivot[i];
            carried0 = total0 * lower[i];
            reach0 = flushed(reach0 * lower[i]);
            double total1 = toFirst[i + 1] + carried1;
            toFirst[i + 1] = total1 * pivot[i + 1];
            toLast[i + 1] = reach1 * pivot[i + 1];
            carried1 = total1 * lower[i + 1];
            reach1 = flushed(reach1 * lower[i + 1]);
        }
        panel.crossing[LANES + lane] = reach0;
        panel.crossing[LANES + lane + 1] = reach1;
    }

    private static double flushed(double product) {
        return (product + FLUSH) - FLUSH;
    }

    @Override
    void dot(double[] weights, double[] values, int from, int to, double[] sums, int at) {
        for (int lane = 0; lane < LANES; lane += 8) {
            double sum0 = 0;
            double sum1 = 0;
            double sum2 = 0;
            double sum3 = 0;
            double sum4 = 0;
            double sum5 = 0;
            double sum6 = 0;
            double sum7 = 0;
            for (int i = to - LANES + lane; i >= from; i -= LANES) {
                sum0 += weights[i] * values[i];
                sum1 += weights[i + 1] * values[i + 1];
                sum2 += weights[i + 2] * values[i + 2];
                sum3 += weights[i + 3] * values[i + 3];
                sum4 += weights[i + 4] * values[i + 4];
                sum5 += weights[i + 5] * values[i + 5];
                sum6 += weights[i + 6] * values[i + 6];
                sum7 += weights[i + 7] * values[i + 7];
            }
            sums[at + lane] = sum0;
            sums[at + lane + 1] = sum1;
            sums[at + lane + 2] = sum2;
            sums[at + lane + 3] = sum3;
            sums[at + lane + 4] = sum4;
            sums[at + lane + 5] = sum5;
            sums[at + lane + 6] = sum6;
            sums[at + lane + 7] = sum7;
        }
    }

    @Override
    void sweep(Panel panel, double[] joints, double[] work, double overshoot) {
        System.arraycopy(joints, panel.firstJoint, work, 0, LANES);
        forward(panel, work);
        fold(panel, work, overshoot);
        backward(panel, joints, 1 + overshoot);
    }

    private static void forward(Panel panel, double[] work) {
        double[] lower = panel.lower;
        double[] pivot = panel.pivot;
        double[] state = panel.state;
        double[] source = panel.source;
        double weight = panel.weight;
        for (int i = LANES; i < panel.size; i++) {
            work[i] = lower[i] * work[i - LANES] + (source[i] * weight + state[i]) * pivot[i];
        }
    }

    private static void fold(Panel panel, double[] y, double overshoot) {
        double[] upper = panel.upper;
        double[] state = panel.state;
        double gain = 1 + overshoot;
        for (int lane = 0; lane < LANES; lane++) {
            state[lane] = y[lane] * gain - state[lane] * overshoot;
        }
        for (int i = LANES; i < panel.size; i++) {
            state[i] = (y[i] * gain - state[i] * overshoot) + upper[i] * (state[i + LANES] * overshoot);
        }
    }

    private static void backward(Panel panel, double[] joints, double gain) {
        double[] upper = panel.upper;
        double[] state = panel.state;
        int lastRow = panel.size - LANES;
        for (int lane = 0; lane < LANES; lane++) {
            state[lastRow + lane] += upper[lastRow + lane] * (joints[panel.firstJoint + 1 + lane] * gain);
        }
        for (int i = lastRow - 1; i >= LANES; i--) {
            state[i] += upper[i] * state[i + LANES];
        }
    }

    @Override
    void eliminateOnce(Panel panel, double[] scale) {
        double[] lower = panel.lower;
        double[] upper = panel.upper;
        double[] sums = panel.pivot;
        double[] source = panel.source;
        double[] state = panel.state;
        double weight = panel.weight;
        for (int i = LANES; i < panel.size; i++) {
            double a = lower[i];
            double fromJoint = a * lower[i - LANES];
            double fromSums = a * sums[i - LANES] + sums[i];
            double inverse = 1 / ((fromJoint + upper[i]) + fromSums);
            lower[i] = flushed(fromJoint * inverse);
            sums[i] = fromSums * inverse;
            upper[i] *= inverse;
            source[i] = (a * source[i - LANES] + (source[i] * scale[i] * weight + state[i])) * inverse;
        }
    }

    @Override
    void findFirstOnce(Panel panel) {
        double[] upper = panel.upper;
        for (int lane = 0; lane < LANES; lane++) {
            double value = 0;
            double sum = 0;
            double reach = 1;
            for (int i = panel.size - LANES + lane; i >= LANES; i -= LANES) {
                value = upper[i] * value + panel.source[i];
                sum = upper[i] * sum + panel.pivot[i];
                reach = flushed(upper[i] * reach);
            }
            panel.stateEnds[lane] = value;
            panel.sumEnds[lane] = sum;
            panel.crossing[lane] = reach;
        }
    }

    @Override
    void substituteOnce(Panel panel, double[] joints, double overshoot) {
        double[] state = panel.state;
        for (int lane = 0; lane < LANES; lane++) {
            double left = joints[panel.firstJoint + lane];
            double x = joints[panel.firstJoint + lane + 1];
            for (int i = panel.size - LANES + lane; i >= LANES; i -= LANES) {
                x = panel.upper[i] * x + (panel.lower[i] * left + panel.source[i]);
                state[i] = x * (1 + overshoot) - state[i] * overshoot;
            }
        }
    }

    @Override
    public double distance(int size, double[] coarse, double[] fine, int stride) {
        double largest = 0;
        for (int row = 0; row < size; row += LANES) {
            for (int lane = 0; lane < LANES; lane++) {
                double difference = Math.abs(coarse[row + lane] - fine[stride * row + lane]);
                if (!(difference <= largest)) {
                    largest = Math.max(largest, difference);
                }
            }
        }
        return largest;
    }
}
