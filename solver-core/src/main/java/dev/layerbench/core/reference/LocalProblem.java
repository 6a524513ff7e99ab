package dev.layerbench.core.reference;

import java.util.Arrays;

/**
 * One element's equations at one order, condensed to the two traces at its ends.
 *
 * <p>Each row is divided by k, and lengths are in radii: {@code u'' + drift u' - decay u - inertia u_t = load}. The
 * solution of a mode is {@code particular + L leftResponse + R rightResponse}. The outward slope at an end is then
 * {@code across (own trace - other trace) + sink (own trace)}, plus the particular solution's. The sink comes from a
 * solve of its own: in a tiny element it is far below the rounding of the other terms, and yet it decides the solution.
 */
final class LocalProblem {
    /** Complex numbers for each mode: across and sink at the left end, and then at the right. */
    static final int END_TERMS = 8;

    final double[] drift;
    final double[] decay;
    final double[] inertia;

    /** Turns the source into the load. */
    final double[] loadScale;

    /** The solution at the start of the slab. */
    double[] start;

    final double[] leftResponse;
    final double[] rightResponse;
    final double[] ends;

    /** The outward slope of a polynomial whose traces are zero, in true lengths. */
    final double[] leftFlux;

    final double[] rightFlux;

    private final GaussElement space;
    private final RadauRule time;
    private final double radius;
    private final ComplexLu[] factors;
    private double leftInflow;
    private double rightInflow;
    private double factoredStep = Double.NaN;

    LocalProblem(Order order, Span span, double[] start) {
        space = order.space();
        time = order.time();
        radius = span.radius();
        this.start = start;
        int n = space.n;
        drift = new double[n];
        decay = new double[n];
        inertia = new double[n];
        loadScale = new double[n];
        leftFlux = new double[n];
        rightFlux = new double[n];
        leftResponse = new double[2 * n * time.modes];
        rightResponse = new double[2 * n * time.modes];
        ends = new double[END_TERMS * time.modes];
        factors = new ComplexLu[time.modes];
        Arrays.setAll(factors, mode -> new ComplexLu(n));
    }

    boolean hasCoefficients() {
        return loadScale[0] != 0;
    }

    /** Takes the coefficients at the element's points, which start at {@code from}. */
    void setCoefficients(double[] k, double[] p, double[] b, double[] c, int from) {
        int n = space.n;
        for (int i = 0; i < n; i++) {
            loadScale[i] = radius * (radius / k[from + i]);
            drift[i] = p[from + i] * (radius / k[from + i]);
            decay[i] = b[from + i] * loadScale[i];
            inertia[i] = c[from + i] * loadScale[i];
        }
        // The flow runs against p. Where it enters, the trace feeds the element; where it leaves, the trace follows it.
        double left = Polynomials.dot(space.toLeft, 0, p, from, n);
        double right = Polynomials.dot(space.toRight, 0, p, from, n);
        leftInflow = Math.max(-left, 0) / radius;
        rightInflow = Math.max(right, 0) / radius;
        double leftOutflow = Math.max(left, 0) / k[from];
        double rightOutflow = Math.max(-right, 0) / k[from + n - 1];
        for (int i = 0; i < n; i++) {
            leftFlux[i] = space.leftFlux[i] / radius - leftOutflow * space.toLeft[i];
            rightFlux[i] = space.rightFlux[i] / radius - rightOutflow * space.toRight[i];
        }
        factoredStep = Double.NaN;
    }

    /** Makes ready for a slab of this length, and returns true if that took a new factorisation. */
    boolean prepare(double step, double[] work) {
        if (step == factoredStep) {
            return false;
        }
        factoredStep = step;
        int n = space.n;
        double[] matrix = factors[0].re;
        for (int i = 0; i < n; i++) {
            double left = leftInflow * loadScale[i] * space.leftLift[i];
            double right = rightInflow * loadScale[i] * space.rightLift[i];
            for (int j = 0; j < n; j++) {
                matrix[i * n + j] = left * space.toLeft[j]
                        + right * space.toRight[j]
                        - (space.curvature[i * n + j] + drift[i] * space.slope[i * n + j]);
            }
            for (int mode = 0; mode < time.modes; mode++) {
                leftResponse[2 * n * mode + i] = space.fromLeft[i] + left;
                leftResponse[2 * n * mode + n + i] = 0;
                rightResponse[2 * n * mode + i] = space.fromRight[i] + right;
                rightResponse[2 * n * mode + n + i] = 0;
            }
        }
        // The first mode holds the shared part, so it goes last.
        for (int mode = time.modes - 1; mode >= 0; mode--) {
            System.arraycopy(matrix, 0, factors[mode].re, 0, n * n);
            condense(mode, step, work);
        }
        return true;
    }

    private void condense(int mode, double step, double[] sinks) {
        int n = space.n;
        ComplexLu lu = factors[mode];
        Arrays.fill(lu.im, 0);
        for (int i = 0; i < n; i++) {
            sinks[i] = decay[i] + inertia[i] * (time.z[2 * mode] / step);
            sinks[n + i] = inertia[i] * (time.z[2 * mode + 1] / step);
            lu.re[i * n + i] += sinks[i];
            lu.im[i * n + i] = sinks[n + i];
        }
        lu.factor();
        int at = 2 * n * mode;
        lu.solve(leftResponse, at);
        lu.solve(rightResponse, at);
        lu.solve(sinks, 0);
        for (int part = 0; part < 2; part++) {
            double direct = part == 0 ? space.acrossFlux / radius : 0;
            int to = END_TERMS * mode + part;
            ends[to] = -(Polynomials.dot(leftFlux, 0, rightResponse, at + part * n, n) + direct);
            ends[to + 2] = -Polynomials.dot(leftFlux, 0, sinks, part * n, n);
            ends[to + 4] = -(Polynomials.dot(rightFlux, 0, leftResponse, at + part * n, n) + direct);
            ends[to + 6] = -Polynomials.dot(rightFlux, 0, sinks, part * n, n);
        }
    }

    /** Overwrites a mode's right-hand side with its particular solution. */
    void solve(int mode, double[] values, int at) {
        factors[mode].solve(values, at);
    }
}
