package dev.layerbench.core.reference;

import java.util.Arrays;

/**
 * One element's equations at one order, condensed to the traces at its two ends. With several unknowns, each coefficient below is a matrix.
 *
 * <p>Each row is divided by k, and lengths are in radii: {@code u'' + drift u' - decay u - inertia u_t = load}. The
 * solution of a mode is {@code particular + L leftResponse + R rightResponse}. The outward slope at an end is then
 * {@code across (own trace - other trace) + sink (own trace)}, plus the particular solution's. The sink comes from a
 * solve of its own: in a tiny element it is far below the rounding of the other terms, and yet it decides the solution.
 */
final class LocalProblem {
    /** Complex numbers for each mode, equation and unknown: across and sink at the left end, and then at the right. */
    static final int END_TERMS = 8;

    /** By equation, unknown and point. */
    final double[] drift;

    final double[] decay;

    final double[] inertia;

    /** Turns the source into the load. */
    final double[] loadScale;

    /** The solution at the start of the slab. */
    double[] start;

    /** By mode and by the trace's unknown. */
    final double[] leftResponse;

    final double[] rightResponse;

    final double[] ends;

    /** By equation: the outward slope of polynomials whose traces are zero, in true lengths. */
    final double[] leftFlux;

    final double[] rightFlux;

    private final GaussElement space;
    private final RadauRule time;
    private final int m;
    private final int width;
    private final double radius;
    private final ComplexLu[] factors;

    /** By equation and unknown. */
    private final double[] leftInflow;

    private final double[] rightInflow;

    private double factoredStep = Double.NaN;

    LocalProblem(Order order, Span span, double[] start) {
        space = order.space();
        time = order.time();
        m = order.unknowns();
        width = order.width();
        radius = span.radius();
        this.start = start;
        drift = new double[m * width];
        decay = new double[m * width];
        inertia = new double[width];
        loadScale = new double[width];
        leftFlux = new double[m * width];
        rightFlux = new double[m * width];
        leftInflow = new double[m * m];
        rightInflow = new double[m * m];
        leftResponse = new double[2 * width * m * time.modes];
        rightResponse = new double[leftResponse.length];
        ends = new double[END_TERMS * m * m * time.modes];
        factors = new ComplexLu[time.modes];
        Arrays.setAll(factors, mode -> new ComplexLu(width));
    }

    boolean hasCoefficients() {
        return loadScale[0] != 0;
    }

    /** Takes the coefficients at the element's points, which start at {@code from}. */
    void setCoefficients(PointTerms terms, int from) {
        int n = space.n;
        for (int c = 0; c < m; c++) {
            double[] k = terms.diffusion[c];
            for (int i = 0; i < n; i++) {
                loadScale[c * n + i] = radius * (radius / k[from + i]);
                inertia[c * n + i] = terms.capacity[c][from + i] * loadScale[c * n + i];
            }
            double leftSpeed = 0;
            double rightSpeed = 0;
            for (int pair = c * m; pair < (c + 1) * m; pair++) {
                double[] p = terms.convection[pair];
                for (int i = 0; i < n && p.length > 0; i++) {
                    drift[pair * n + i] = p[from + i] * (radius / k[from + i]);
                    decay[pair * n + i] = terms.reaction[pair][from + i] * loadScale[c * n + i];
                }
                leftInflow[pair] = p.length == 0 ? 0 : Polynomials.dot(space.toLeft, 0, p, from, n);
                rightInflow[pair] = p.length == 0 ? 0 : Polynomials.dot(space.toRight, 0, p, from, n);
                leftSpeed += Math.abs(leftInflow[pair]);
                rightSpeed += Math.abs(rightInflow[pair]);
            }
            splitFlows(c, leftSpeed, rightSpeed, k[from], k[from + n - 1]);
        }
        factoredStep = Double.NaN;
    }

    /**
     * The flow runs against p. Where it enters, the trace feeds the element; where it leaves, the trace follows it. An equation's p is
     * split into the two as by Lax and Friedrichs, with the sum of its sizes as the speed; for one unknown, that is upwinding.
     */
    private void splitFlows(int c, double leftSpeed, double rightSpeed, double leftDiffusion, double rightDiffusion) {
        int n = space.n;
        for (int d = 0, pair = c * m; d < m; d++, pair++) {
            double own = d == c ? 1 : 0;
            double leftOutflow = (own * leftSpeed + leftInflow[pair]) / 2 / leftDiffusion;
            double rightOutflow = (own * rightSpeed - rightInflow[pair]) / 2 / rightDiffusion;
            leftInflow[pair] = (own * leftSpeed - leftInflow[pair]) / 2 / radius;
            rightInflow[pair] = (own * rightSpeed + rightInflow[pair]) / 2 / radius;
            for (int i = 0; i < n; i++) {
                leftFlux[pair * n + i] = own * space.leftFlux[i] / radius - leftOutflow * space.toLeft[i];
                rightFlux[pair * n + i] = own * space.rightFlux[i] / radius - rightOutflow * space.toRight[i];
            }
        }
    }

    /** Returns where the response of a mode to one unknown's trace starts. */
    int response(int mode, int unknown) {
        return 2 * width * (mode * m + unknown);
    }

    /** Makes ready for a slab of this length, and returns true if that took a new factorisation. */
    boolean prepare(double step, double[] work) {
        if (step == factoredStep) {
            return false;
        }
        factoredStep = step;
        for (int pair = 0; pair < m * m; pair++) {
            writeBlock(pair / m, pair % m);
        }
        // The first mode holds the shared part, so it goes last.
        for (int mode = time.modes - 1; mode >= 0; mode--) {
            System.arraycopy(factors[0].re, 0, factors[mode].re, 0, width * width);
            condense(mode, step, work);
        }
        return true;
    }

    private void writeBlock(int c, int d) {
        int n = space.n;
        int pair = c * m + d;
        double own = c == d ? 1 : 0;
        double[] matrix = factors[0].re;
        for (int i = 0, row = c * n; i < n; i++, row++) {
            double left = leftInflow[pair] * loadScale[row] * space.leftLift[i];
            double right = rightInflow[pair] * loadScale[row] * space.rightLift[i];
            double flow = drift[pair * n + i];
            for (int j = 0, at = row * width + d * n; j < n; j++, at++) {
                matrix[at] = left * space.toLeft[j]
                        + right * space.toRight[j]
                        - (own * space.curvature[i * n + j] + flow * space.slope[i * n + j]);
            }
            for (int mode = 0; mode < time.modes; mode++) {
                int at = response(mode, d) + row;
                leftResponse[at] = own * space.fromLeft[i] + left;
                leftResponse[at + width] = 0;
                rightResponse[at] = own * space.fromRight[i] + right;
                rightResponse[at + width] = 0;
            }
        }
    }

    private void condense(int mode, double step, double[] sinks) {
        int n = space.n;
        ComplexLu lu = factors[mode];
        Arrays.fill(lu.im, 0);
        for (int d = 0; d < m; d++) {
            for (int c = 0; c < m; c++) {
                for (int i = 0, row = c * n; i < n; i++, row++) {
                    double mass = c == d ? inertia[row] : 0;
                    int at = 2 * width * d + row;
                    sinks[at] = decay[(c * m + d) * n + i] + mass * (time.z[2 * mode] / step);
                    sinks[at + width] = mass * (time.z[2 * mode + 1] / step);
                    lu.re[row * width + d * n + i] += sinks[at];
                    lu.im[row * width + d * n + i] = sinks[at + width];
                }
            }
        }
        if (m == 1) {
            lu.factor();
        } else {
            // Each equation's rows are divided by its own k.
            lu.factorScaled();
        }
        for (int d = 0; d < m; d++) {
            int at = response(mode, d);
            lu.solve(leftResponse, at);
            lu.solve(rightResponse, at);
            lu.solve(sinks, 2 * width * d);
            for (int c = 0; c < m; c++) {
                for (int part = 0; part < 2; part++) {
                    double direct = part == 0 && c == d ? space.acrossFlux / radius : 0;
                    int to = END_TERMS * ((mode * m + c) * m + d) + part;
                    ends[to] =
                            -(Polynomials.dot(leftFlux, c * width, rightResponse, at + part * width, width) + direct);
                    ends[to + 2] = -Polynomials.dot(leftFlux, c * width, sinks, (2 * d + part) * width, width);
                    ends[to + 4] =
                            -(Polynomials.dot(rightFlux, c * width, leftResponse, at + part * width, width) + direct);
                    ends[to + 6] = -Polynomials.dot(rightFlux, c * width, sinks, (2 * d + part) * width, width);
                }
            }
        }
    }

    /** Overwrites a mode's right-hand side with its particular solution. */
    void solve(int mode, double[] values, int at) {
        factors[mode].solve(values, at);
    }
}
