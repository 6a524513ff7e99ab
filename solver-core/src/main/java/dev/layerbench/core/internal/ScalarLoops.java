package dev.layerbench.core.internal;

import java.util.Arrays;

/** The loops in plain Java. Neighbouring slots belong to different blocks, so the CPU overlaps their chains. */
final class ScalarLoops extends Loops {
    static final Loops INSTANCE = new ScalarLoops();

    private static final int LANES = Tile.LANES;

    @Override
    public boolean assemble(Panel panel, Spacing spacing, Coefficients values, double span, double identity) {
        boolean sound = true;
        for (int i = 0; i < panel.lower.length; i++) {
            double k = values.diffusion[i];
            double p = values.convection[i];
            double scale = span / values.capacity[i];
            double diffusive = k * spacing.overMean[i];
            double a = (diffusive + (Math.abs(p) - p) * 0.5) * spacing.overLeft[i] * scale;
            double c = (diffusive + (Math.abs(p) + p) * 0.5) * spacing.overRight[i] * scale;
            double s = values.reaction[i] * scale + identity;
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
    void factor(Panel panel, Scratch scratch) {
        double[] lower = panel.lower;
        double[] upper = panel.upper;
        double[] pivot = panel.pivot;
        double[] toFirst = panel.toFirst;
        double[] toLast = panel.toLast;
        // The shares of a pivot that come from the row sums and from the left joint.
        double[] sums = scratch.first;
        double[] inflow = scratch.second;
        int size = lower.length;
        Arrays.fill(sums, 0, LANES, 0);
        Arrays.fill(inflow, 0, LANES, 1);
        for (int i = LANES; i < size; i++) {
            double sum = lower[i] * sums[i - LANES] + pivot[i];
            double fromJoint = lower[i] * inflow[i - LANES];
            double inverse = 1 / (sum + (fromJoint + upper[i]));
            sums[i] = sum * inverse;
            inflow[i] = (fromJoint * inverse + FLUSH) - FLUSH;
            lower[i] *= inverse;
            upper[i] *= inverse;
            pivot[i] = inverse;
        }
        for (int lane = 0; lane < LANES; lane++) {
            double reach = 1;
            double firstSum = 0;
            for (int i = LANES + lane; i < size; i += LANES) {
                toFirst[i] = reach;
                firstSum += reach * sums[i];
                reach = (reach * upper[i] + FLUSH) - FLUSH;
            }
            int last = size - LANES + lane;
            panel.sumEnds[lane] = firstSum;
            panel.sumEnds[LANES + lane] = sums[last];
            panel.crossing[lane] = reach;
            panel.crossing[LANES + lane] = inflow[last];
            double carried = 0;
            reach = 1;
            for (int i = last; i >= LANES; i -= LANES) {
                double total = toFirst[i] + carried;
                toFirst[i] = total * pivot[i];
                toLast[i] = reach * pivot[i];
                carried = total * lower[i];
                reach = (reach * lower[i] + FLUSH) - FLUSH;
            }
        }
    }

    @Override
    void project(Panel panel, double[] values, int firstEnd, int lastStart, double[] ends) {
        dot(panel.toFirst, values, LANES, firstEnd, ends, 0);
        dot(panel.toLast, values, lastStart, values.length, ends, LANES);
    }

    private static void dot(double[] weights, double[] values, int from, int to, double[] sums, int at) {
        for (int lane = 0; lane < LANES; lane += 4) {
            double sum0 = 0;
            double sum1 = 0;
            double sum2 = 0;
            double sum3 = 0;
            for (int i = from + lane; i < to; i += LANES) {
                sum0 += weights[i] * values[i];
                sum1 += weights[i + 1] * values[i + 1];
                sum2 += weights[i + 2] * values[i + 2];
                sum3 += weights[i + 3] * values[i + 3];
            }
            sums[at + lane] = sum0;
            sums[at + lane + 1] = sum1;
            sums[at + lane + 2] = sum2;
            sums[at + lane + 3] = sum3;
        }
    }

    @Override
    void sweep(Panel panel, double[] joints, double[] work, double overshoot) {
        double[] state = panel.state;
        System.arraycopy(joints, panel.firstJoint, work, 0, LANES);
        forward(panel, work);
        for (int lane = 0; lane < LANES; lane += 4) {
            backward(panel, lane, joints, work, overshoot);
        }
        for (int lane = 0; lane < LANES; lane++) {
            state[lane] = (work[lane] - state[lane]) * overshoot + work[lane];
        }
    }

    private static void forward(Panel panel, double[] work) {
        double[] lower = panel.lower;
        double[] pivot = panel.pivot;
        double[] state = panel.state;
        double[] source = panel.source;
        double weight = panel.weight;
        for (int i = LANES; i < state.length; i++) {
            work[i] = lower[i] * work[i - LANES] + (source[i] * weight + state[i]) * pivot[i];
        }
    }

    private static void backward(Panel panel, int lane, double[] joints, double[] work, double overshoot) {
        double[] upper = panel.upper;
        double[] state = panel.state;
        int next = panel.firstJoint + lane + 1;
        double x0 = joints[next];
        double x1 = joints[next + 1];
        double x2 = joints[next + 2];
        double x3 = joints[next + 3];
        for (int i = state.length - LANES + lane; i >= LANES; i -= LANES) {
            x0 = upper[i] * x0 + work[i];
            x1 = upper[i + 1] * x1 + work[i + 1];
            x2 = upper[i + 2] * x2 + work[i + 2];
            x3 = upper[i + 3] * x3 + work[i + 3];
            state[i] = (x0 - state[i]) * overshoot + x0;
            state[i + 1] = (x1 - state[i + 1]) * overshoot + x1;
            state[i + 2] = (x2 - state[i + 2]) * overshoot + x2;
            state[i + 3] = (x3 - state[i + 3]) * overshoot + x3;
        }
    }

    @Override
    public double distance(double[] coarse, double[] fine, int stride) {
        double largest = 0;
        for (int row = 0; row < coarse.length; row += LANES) {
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
