package dev.layerbench.core.reference;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Radau IIA collocation on a slab of length 1, diagonalised (Hairer and Wanner, Solving Ordinary Differential Equations
 * II, IV.8). The slopes at the stages are {@code W (U - start)}. In the eigenvectors of {@code W} the stages part into
 * <em>modes</em>, each a steady problem with the extra reaction {@code z c / dt}. Of two conjugate modes only one is
 * solved. Immutable.
 */
final class RadauRule {
    /** One stage and one mode, with z = 0. */
    static final RadauRule STEADY = new RadauRule();

    private static final int ROOT_SWEEPS = 200;

    final int stages;
    final int modes;

    /** 0, and then each stage's share of the slab; the last is 1. */
    final double[] times;

    /** From the values at those times to the slopes there. */
    final double[] slope;

    /** From the same values to the last Legendre coefficient in time. */
    final double[] toTail;

    /** Here and below, part {@code 2m} is the real part of mode m, and {@code 2m + 1} the imaginary one. */
    final double[] z;

    /** Part by stage. */
    final double[] toParts;

    /** Stage by part. */
    final double[] toStages;

    /** Each part of {@code W} applied to a constant 1, which is how the slab's start enters. */
    final double[] fromStart;

    private RadauRule() {
        stages = 1;
        modes = 1;
        times = new double[] {0, 1};
        slope = new double[4];
        toTail = new double[2];
        z = new double[2];
        toParts = new double[] {1, 0};
        toStages = new double[] {1, 0};
        fromStart = new double[2];
    }

    RadauRule(int stages) {
        this.stages = stages;
        modes = (stages + 1) / 2;
        times = DoubleStream.concat(
                        DoubleStream.of(0, 1),
                        Arrays.stream(Polynomials.roots(stages, 1)).map(x -> (x + 1) / 2))
                .sorted()
                .toArray();
        slope = Polynomials.differentiation(times);
        toTail = new double[stages + 1];
        for (int i = 0; i <= stages; i++) {
            // The divided difference, over the leading coefficient of the Legendre polynomial on [0, 1].
            toTail[i] = 1;
            for (int j = 0; j <= stages; j++) {
                toTail[i] /= (j == i ? 1 : times[i] - times[j]) * (j == 0 ? 1 : (stages + j) / (double) j);
            }
        }
        z = eigenvalues(stages);
        toStages = new double[stages * 2 * modes];
        for (int mode = 0; mode < modes; mode++) {
            findEigenvector(mode);
        }
        toParts = invertEigenvectors();
        fromStart = new double[2 * modes];
        for (int part = 0; part < 2 * modes; part += 2) {
            double re =
                    Arrays.stream(toParts, part * stages, (part + 1) * stages).sum();
            double im = Arrays.stream(toParts, (part + 1) * stages, (part + 2) * stages)
                    .sum();
            fromStart[part] = z[part] * re - z[part + 1] * im;
            fromStart[part + 1] = z[part] * im + z[part + 1] * re;
        }
    }

    /** They are the poles of the method's Pade approximant, found by Weierstrass's iteration. A real one comes last. */
    private static double[] eigenvalues(int s) {
        double[] monic = new double[s + 1];
        monic[s] = 1;
        for (int j = s - 1; j >= 0; j--) {
            monic[j] = -monic[j + 1] * (2 * s - 1 - j) * (j + 1) / (s - j);
        }
        double[] re = IntStream.range(0, s)
                .mapToDouble(k -> s + s * Math.cos(1 + 6.0 * k / s))
                .toArray();
        double[] im = IntStream.range(0, s)
                .mapToDouble(k -> s * Math.sin(1 + 6.0 * k / s))
                .toArray();
        for (int sweep = 0; sweep < ROOT_SWEEPS * s; sweep++) {
            int k = sweep % s;
            double[] value = {1, 0};
            double[] product = {1, 0};
            for (int j = s - 1; j >= 0; j--) {
                value = times(value, re[k], im[k]);
                value[0] += monic[j];
                product = j == k ? product : times(product, re[k] - re[j], im[k] - im[j]);
            }
            double norm = product[0] * product[0] + product[1] * product[1];
            double[] step = times(value, product[0] / norm, -product[1] / norm);
            re[k] -= step[0];
            im[k] -= step[1];
        }
        return IntStream.range(0, s)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -im[k]))
                .limit((s + 1) / 2)
                .flatMapToDouble(k -> DoubleStream.of(re[k], im[k] < 1e-6 ? 0 : im[k]))
                .toArray();
    }

    private static double[] times(double[] a, double re, double im) {
        return new double[] {a[0] * re - a[1] * im, a[0] * im + a[1] * re};
    }

    /** Inverse iteration. The eigenvalue is then read off the last row, so that the pair fits W to rounding. */
    private void findEigenvector(int mode) {
        int s = stages;
        double[] vector = new double[2 * s];
        Arrays.fill(vector, 0, s, 1);
        for (int sweep = 0; sweep < 4; sweep++) {
            ComplexLu shifted = new ComplexLu(s);
            for (int i = 0; i < s; i++) {
                System.arraycopy(slope, (i + 1) * (s + 1) + 1, shifted.re, i * s, s);
                shifted.re[i * s + i] -= z[2 * mode] * (1 + 1e-13);
                shifted.im[i * s + i] = -z[2 * mode + 1];
            }
            shifted.factor();
            shifted.solve(vector, 0);
            double norm = vector[s - 1] * vector[s - 1] + vector[2 * s - 1] * vector[2 * s - 1];
            double re = vector[s - 1] / norm;
            double im = -vector[2 * s - 1] / norm;
            for (int i = 0; i < s; i++) {
                double[] scaled = times(new double[] {vector[i], vector[s + i]}, re, im);
                vector[i] = scaled[0];
                vector[s + i] = scaled[1];
            }
            z[2 * mode] = Polynomials.dot(slope, s * (s + 1) + 1, vector, 0, s);
            z[2 * mode + 1] = Polynomials.dot(slope, s * (s + 1) + 1, vector, s, s);
        }
        // A stage is the real part of the vector times the mode.
        for (int i = 0; i < s; i++) {
            toStages[i * 2 * modes + 2 * mode] = vector[i];
            toStages[i * 2 * modes + 2 * mode + 1] = -vector[s + i];
        }
    }

    /** A real mode's imaginary part, the last of all, stays zero. */
    private double[] invertEigenvectors() {
        int s = stages;
        ComplexLu vectors = new ComplexLu(s);
        for (int i = 0; i < s; i++) {
            System.arraycopy(toStages, i * 2 * modes, vectors.re, i * s, s);
        }
        vectors.factor();
        double[] inverse = new double[2 * modes * s];
        for (int stage = 0; stage < s; stage++) {
            double[] unit = new double[2 * s];
            unit[stage] = 1;
            vectors.solve(unit, 0);
            for (int part = 0; part < s; part++) {
                inverse[part * s + stage] = unit[part];
            }
        }
        return inverse;
    }
}
