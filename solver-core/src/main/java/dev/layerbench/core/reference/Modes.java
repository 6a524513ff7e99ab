package dev.layerbench.core.reference;

import java.util.Arrays;

/**
 * The solution on one slab, found mode by mode for coefficients that stand still. For each element it holds the values
 * at the slab's start, level 0, and at each stage. Not thread-safe.
 */
final class Modes {
    private final GaussElement space;
    private final RadauRule time;
    private final int n;
    private final int m;
    private final int width;
    private final int parts;
    private final TraceSystem[] systems;
    private boolean factored;
    private int count;
    private double[] values = {};

    /** By element, part and point. */
    private double[] inParts = {};

    /** By mode; and then by unknown, real and imaginary part, and node. */
    private double[][] traces = {};

    private double largest;

    Modes(Order order) {
        space = order.space();
        time = order.time();
        n = space.n;
        m = order.unknowns();
        width = order.width();
        parts = 2 * time.modes;
        systems = new TraceSystem[time.modes];
    }

    double[] values() {
        return values;
    }

    int indexOf(int element, int level) {
        return (element * (time.stages + 1) + level) * width;
    }

    int indexOf(int element, int level, int unknown) {
        return indexOf(element, level) + unknown * n;
    }

    /** Takes note that the elements or the joints have other weights now. */
    void changed() {
        factored = false;
    }

    /** Returns the largest size of a value, or NaN. */
    double largest() {
        return largest;
    }

    /** Returns the slope at one point of the polynomial that starts at an index, in radii. Its own value is taken off first, to keep digits. */
    double slope(int from, int point) {
        double sum = 0;
        for (int j = 0; j < n; j++) {
            sum += space.slope[point * n + j] * (values[from + j] - values[from + point]);
        }
        return sum;
    }

    /** Returns the change in time at one of an element's values and one stage, for a slab of length 1. */
    double rate(int element, int stage, int point) {
        int first = indexOf(element, 0) + point;
        double rate = 0;
        for (int level = 1; level <= time.stages; level++) {
            rate += time.slope[(stage + 1) * (time.stages + 1) + level]
                    * (values[first + level * width] - values[first]);
        }
        return rate;
    }

    private void resize(int elements) {
        factored &= count == elements;
        count = elements;
        if (values.length < indexOf(count, 0)) {
            traces = new double[time.modes][2 * m * (2 * count + 1)];
            Arrays.setAll(systems, mode -> new TraceSystem(m, mode, 2 * count + 1));
            values = new double[2 * indexOf(count, 0)];
            inParts = new double[2 * count * parts * width];
        }
    }

    /** Makes every stage the slab's start, as a first guess. */
    void holdStill(LocalProblem[] elements) {
        resize(elements.length);
        for (int element = 0; element < count; element++) {
            for (int level = 0; level <= time.stages; level++) {
                System.arraycopy(elements[element].start, 0, values, indexOf(element, level), width);
            }
        }
    }

    /**
     * Solves with given loads at each stage, and returns the largest change of a value.
     *
     * @param driven whether the slab's start and the joints' data count too
     */
    double solve(LocalProblem[] elements, double[][] loads, Joints joints, double step, boolean driven) {
        resize(elements.length);
        for (int mode = 0; mode < time.modes; mode++) {
            Arrays.fill(traces[mode], 0);
            if (!factored) {
                systems[mode].factor(elements, joints);
            }
        }
        factored = true;
        for (int element = 0; element < count; element++) {
            solveAlone(elements[element], element, loads, driven ? step : Double.POSITIVE_INFINITY);
            addSlopes(elements[element], element, joints);
        }
        for (int part = 0; driven && part < parts; part++) {
            for (int c = 0; c < m; c++) {
                for (int end = 0; end < joints.nodes.length; end++) {
                    traces[part / 2][traceIndex(part, c, joints.nodes[end])] +=
                            Polynomials.dot(time.toParts, part * time.stages, joints.data[c][end], 0, time.stages);
                }
            }
        }
        for (int mode = 0; mode < time.modes; mode++) {
            systems[mode].solve(traces[mode]);
        }
        largest = joints.largest();
        double change = 0;
        for (int element = 0; element < count; element++) {
            for (int d = 0; d < m; d++) {
                addResponses(elements[element], element, d);
            }
            change = Math.max(change, toStages(elements[element], element));
        }
        return change;
    }

    private int traceIndex(int part, int unknown, int node) {
        return (2 * unknown + part % 2) * (count + 1) + node;
    }

    /** Solves an element with zero traces. The loops are short, so each serves a mode's real and imaginary part at once. */
    private void solveAlone(LocalProblem local, int element, double[][] loads, double step) {
        double[] inParts = this.inParts;
        int width = this.width;
        for (int mode = 0, at = element * parts * width; mode < time.modes; mode++, at += 2 * width) {
            double weightRe = time.fromStart[2 * mode] / step;
            double weightIm = time.fromStart[2 * mode + 1] / step;
            for (int i = 0; i < width; i++) {
                double re = weightRe * local.inertia[i] * local.start[i];
                double im = weightIm * local.inertia[i] * local.start[i];
                for (int stage = 0; stage < time.stages; stage++) {
                    double load = loads[stage][element * width + i];
                    re -= time.toParts[2 * mode * time.stages + stage] * load;
                    im -= time.toParts[(2 * mode + 1) * time.stages + stage] * load;
                }
                inParts[at + i] = re;
                inParts[at + width + i] = im;
            }
            local.solve(mode, inParts, at);
        }
    }

    /** Takes that solution's outward slopes to the traces' right-hand sides. */
    private void addSlopes(LocalProblem local, int element, Joints joints) {
        for (int mode = 0, at = element * parts * width; mode < time.modes; mode++, at += 2 * width) {
            for (int d = 0; d < m; d++) {
                double leftRe = 0;
                double leftIm = 0;
                double rightRe = 0;
                double rightIm = 0;
                for (int i = 0; i < width; i++) {
                    leftRe += local.leftFlux[d * width + i] * inParts[at + i];
                    leftIm += local.leftFlux[d * width + i] * inParts[at + width + i];
                    rightRe += local.rightFlux[d * width + i] * inParts[at + i];
                    rightIm += local.rightFlux[d * width + i] * inParts[at + width + i];
                }
                for (int c = 0; c < m; c++) {
                    double ofLeft = joints.ofNext[c * m + d][element];
                    double ofRight = joints.ofPrevious[c * m + d][element + 1];
                    traces[mode][traceIndex(0, c, element)] -= ofLeft * leftRe;
                    traces[mode][traceIndex(1, c, element)] -= ofLeft * leftIm;
                    traces[mode][traceIndex(0, c, element + 1)] -= ofRight * rightRe;
                    traces[mode][traceIndex(1, c, element + 1)] -= ofRight * rightIm;
                }
            }
        }
    }

    private void addResponses(LocalProblem local, int element, int unknown) {
        double[] left = local.leftResponse;
        double[] right = local.rightResponse;
        int width = this.width;
        for (int mode = 0; mode < time.modes; mode++) {
            double leftRe = traces[mode][traceIndex(0, unknown, element)];
            double leftIm = traces[mode][traceIndex(1, unknown, element)];
            double rightRe = traces[mode][traceIndex(0, unknown, element + 1)];
            double rightIm = traces[mode][traceIndex(1, unknown, element + 1)];
            int from = local.response(mode, unknown);
            int at = (element * parts + 2 * mode) * width - from;
            for (int i = from; i < from + width; i++) {
                inParts[at + i] += (leftRe * left[i] - leftIm * left[i + width])
                        + (rightRe * right[i] - rightIm * right[i + width]);
                inParts[at + i + width] += (leftRe * left[i + width] + leftIm * left[i])
                        + (rightRe * right[i + width] + rightIm * right[i]);
            }
        }
    }

    private double toStages(LocalProblem local, int element) {
        System.arraycopy(local.start, 0, values, indexOf(element, 0), width);
        double[] inParts = this.inParts;
        double[] weights = time.toStages;
        int first = element * parts * width;
        double change = 0;
        double size = 0;
        for (int stage = 0; stage < time.stages; stage++) {
            int at = indexOf(element, stage + 1);
            // An element has an even number of points. Two sums at once share their weights, and do not wait for each
            // other.
            for (int i = 0; i < width; i += 2) {
                double value = 0;
                double next = 0;
                for (int part = 0, from = first + i; part < parts; part++, from += width) {
                    double weight = weights[stage * parts + part];
                    value += weight * inParts[from];
                    next += weight * inParts[from + 1];
                }
                change = Math.max(
                        change, Math.max(Math.abs(value - values[at + i]), Math.abs(next - values[at + i + 1])));
                size = Math.max(size, Math.max(Math.abs(value), Math.abs(next)));
                values[at + i + 1] = next;
                values[at + i] = value;
            }
        }
        largest = Math.max(largest, size);
        return change;
    }

    /** Returns the largest, over the stages, of an element's tail and of its jumps to its traces. */
    double errorInSpace(int element, int unknown) {
        double error = 0;
        for (int stage = 0; stage < time.stages; stage++) {
            int at = indexOf(element, stage + 1, unknown);
            double leftJump = 0;
            double rightJump = 0;
            for (int i = 0; i < n; i++) {
                leftJump -= space.toLeft[i] * values[at + i];
                rightJump -= space.toRight[i] * values[at + i];
            }
            for (int part = 0; part < parts; part++) {
                leftJump += time.toStages[stage * parts + part] * traces[part / 2][traceIndex(part, unknown, element)];
                rightJump +=
                        time.toStages[stage * parts + part] * traces[part / 2][traceIndex(part, unknown, element + 1)];
            }
            error = Math.max(
                    Math.max(error, space.tail(values, at)), Math.max(Math.abs(leftJump), Math.abs(rightJump)));
        }
        return error;
    }

    /** Returns the largest last Legendre coefficient in time, over all points. */
    double errorInTime() {
        double error = 0;
        for (int element = 0; element < count; element++) {
            int first = indexOf(element, 0);
            for (int i = first; i < first + width; i++) {
                double tail = 0;
                for (int level = 1; level <= time.stages; level++) {
                    tail += time.toTail[level] * (values[i + level * width] - values[i]);
                }
                error = Math.max(error, Math.abs(tail));
            }
        }
        return error;
    }

    /** Overwrites {@code atPoints} with an element's values at the time that {@code weights} interpolate to. */
    void interpolate(int element, int unknown, double[] weights, double[] atPoints) {
        for (int i = 0; i < n; i += 2) {
            double value = 0;
            double next = 0;
            for (int level = 0, at = indexOf(element, 0, unknown) + i; level <= time.stages; level++, at += width) {
                if (weights[level] != 0) {
                    value += weights[level] * values[at];
                    next += weights[level] * values[at + 1];
                }
            }
            atPoints[i] = value;
            atPoints[i + 1] = next;
        }
    }

    /** Makes the slab's end the next one's start. */
    void advance(LocalProblem[] elements) {
        for (int element = 0; element < count; element++) {
            System.arraycopy(values, indexOf(element, time.stages), elements[element].start, 0, width);
        }
    }

    double[] copyOfValues() {
        return Arrays.copyOf(values, indexOf(count, 0));
    }
}
