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
    private final int parts;
    private final TraceSystem system = new TraceSystem();
    private int count;
    private double[] values = {};

    /** By element, part and point. */
    private double[] inParts = {};

    /** By mode and node, real and imaginary. */
    private double[] traces = {};

    private double largest;

    Modes(Order order) {
        space = order.space();
        time = order.time();
        n = space.n;
        parts = 2 * time.modes;
    }

    double[] values() {
        return values;
    }

    int indexOf(int element, int level) {
        return (element * (time.stages + 1) + level) * n;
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

    /** Returns the change in time at one point and stage, for a slab of length 1. */
    double rate(int element, int stage, int point) {
        int first = indexOf(element, 0) + point;
        double rate = 0;
        for (int level = 1; level <= time.stages; level++) {
            rate += time.slope[(stage + 1) * (time.stages + 1) + level] * (values[first + level * n] - values[first]);
        }
        return rate;
    }

    private void resize(int elements) {
        count = elements;
        if (values.length < indexOf(count, 0)) {
            values = new double[2 * indexOf(count, 0)];
            inParts = new double[2 * count * parts * n];
            traces = new double[(2 * count + 1) * parts];
        }
    }

    /** Makes every stage the slab's start, as a first guess. */
    void holdStill(LocalProblem[] elements) {
        resize(elements.length);
        for (int element = 0; element < count; element++) {
            for (int level = 0; level <= time.stages; level++) {
                System.arraycopy(elements[element].start, 0, values, indexOf(element, level), n);
            }
        }
    }

    /** Solves with given loads and data at each stage, and returns the largest change of a value. */
    double solve(LocalProblem[] elements, double[][] loads, Joints joints, double step) {
        resize(elements.length);
        Arrays.fill(traces, 0, (count + 1) * parts, 0);
        for (int element = 0; element < count; element++) {
            solveAlone(elements[element], element, loads, joints, step);
        }
        for (int part = 0; part < parts; part++) {
            for (int end = 0; end < joints.nodes.length; end++) {
                traces[traceIndex(part, joints.nodes[end])] +=
                        Polynomials.dot(time.toParts, part * time.stages, joints.data[end], 0, time.stages);
            }
        }
        for (int mode = 0; mode < time.modes; mode++) {
            system.solve(elements, joints, mode, traces, traceIndex(2 * mode, 0));
        }
        largest = joints.largest();
        double change = 0;
        for (int element = 0; element < count; element++) {
            addResponses(elements[element], element);
            change = Math.max(change, toStages(elements[element], element));
        }
        return change;
    }

    private int traceIndex(int part, int node) {
        return 2 * ((part / 2) * (count + 1) + node) + part % 2;
    }

    /** Solves an element with zero traces, and takes its outward slopes to the traces' right-hand sides. */
    private void solveAlone(LocalProblem local, int element, double[][] loads, Joints joints, double step) {
        double[] inParts = this.inParts;
        int first = element * parts * n;
        for (int part = 0, at = first; part < parts; part++, at += n) {
            double weight = time.fromStart[part] / step;
            for (int i = 0; i < n; i++) {
                inParts[at + i] = weight * local.inertia[i] * local.start[i];
            }
            for (int stage = 0; stage < time.stages; stage++) {
                double share = time.toParts[part * time.stages + stage];
                double[] load = loads[stage];
                for (int i = 0; i < n; i++) {
                    inParts[at + i] -= share * load[element * n + i];
                }
            }
        }
        for (int mode = 0; mode < time.modes; mode++) {
            local.solve(mode, inParts, first + 2 * n * mode);
        }
        for (int part = 0; part < parts; part++) {
            traces[traceIndex(part, element)] -=
                    joints.ofNext[element] * Polynomials.dot(local.leftFlux, 0, inParts, first + part * n, n);
            traces[traceIndex(part, element + 1)] -=
                    joints.ofPrevious[element + 1] * Polynomials.dot(local.rightFlux, 0, inParts, first + part * n, n);
        }
    }

    private void addResponses(LocalProblem local, int element) {
        double[] left = local.leftResponse;
        double[] right = local.rightResponse;
        for (int mode = 0; mode < time.modes; mode++) {
            int trace = traceIndex(2 * mode, element);
            double leftRe = traces[trace];
            double leftIm = traces[trace + 1];
            double rightRe = traces[trace + 2];
            double rightIm = traces[trace + 3];
            int at = element * parts * n;
            for (int i = 2 * n * mode; i < 2 * n * mode + n; i++) {
                inParts[at + i] +=
                        (leftRe * left[i] - leftIm * left[i + n]) + (rightRe * right[i] - rightIm * right[i + n]);
                inParts[at + i + n] +=
                        (leftRe * left[i + n] + leftIm * left[i]) + (rightRe * right[i + n] + rightIm * right[i]);
            }
        }
    }

    private double toStages(LocalProblem local, int element) {
        System.arraycopy(local.start, 0, values, indexOf(element, 0), n);
        int first = element * parts * n;
        double change = 0;
        double size = 0;
        for (int stage = 0; stage < time.stages; stage++) {
            int at = indexOf(element, stage + 1);
            for (int i = 0; i < n; i++) {
                double value = 0;
                for (int part = 0; part < parts; part++) {
                    value += time.toStages[stage * parts + part] * inParts[first + part * n + i];
                }
                change = Math.max(change, Math.abs(value - values[at + i]));
                size = Math.max(size, Math.abs(value));
                values[at + i] = value;
            }
        }
        largest = Math.max(largest, size);
        return change;
    }

    /** Returns the largest, over the stages, of an element's tail and of its jumps to its traces. */
    double errorInSpace(int element) {
        double error = 0;
        for (int stage = 0; stage < time.stages; stage++) {
            int at = indexOf(element, stage + 1);
            double leftJump = -Polynomials.dot(space.toLeft, 0, values, at, n);
            double rightJump = -Polynomials.dot(space.toRight, 0, values, at, n);
            for (int part = 0; part < parts; part++) {
                leftJump += time.toStages[stage * parts + part] * traces[traceIndex(part, element)];
                rightJump += time.toStages[stage * parts + part] * traces[traceIndex(part, element + 1)];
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
            for (int i = first; i < first + n; i++) {
                double tail = 0;
                for (int level = 1; level <= time.stages; level++) {
                    tail += time.toTail[level] * (values[i + level * n] - values[i]);
                }
                error = Math.max(error, Math.abs(tail));
            }
        }
        return error;
    }

    /** Overwrites {@code atPoints} with an element's values at the time that {@code weights} interpolate to. */
    void interpolate(int element, double[] weights, double[] atPoints) {
        Arrays.fill(atPoints, 0, n, 0);
        for (int level = 0; level <= time.stages; level++) {
            int at = indexOf(element, level);
            for (int i = 0; weights[level] != 0 && i < n; i++) {
                atPoints[i] += weights[level] * values[at + i];
            }
        }
    }

    /** Makes the slab's end the next one's start. */
    void advance(LocalProblem[] elements) {
        for (int element = 0; element < count; element++) {
            System.arraycopy(values, indexOf(element, time.stages), elements[element].start, 0, n);
        }
    }

    double[] copyOfValues() {
        return Arrays.copyOf(values, indexOf(count, 0));
    }
}
