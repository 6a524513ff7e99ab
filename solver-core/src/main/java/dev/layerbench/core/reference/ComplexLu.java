package dev.layerbench.core.reference;

import java.util.Arrays;

/** A small dense complex matrix, factored with partial pivoting. The caller fills the two arrays, row by row. */
final class ComplexLu {
    final double[] re;
    final double[] im;

    private final int n;
    private final int[] swaps;

    /** What each row's entries are multiplied by when a pivot is chosen. */
    private final double[] rowWeights;

    ComplexLu(int n) {
        this.n = n;
        rowWeights = new double[n];
        Arrays.fill(rowWeights, 1);
        re = new double[n * n];
        im = new double[n * n];
        swaps = new int[n];
    }

    /** As {@link #factor}, for rows of very different sizes: a pivot is chosen by its size within its own row. */
    void factorScaled() {
        for (int i = 0; i < n; i++) {
            double largest = 0;
            for (int at = i * n; at < (i + 1) * n; at++) {
                largest = Math.max(largest, Math.abs(re[at]) + Math.abs(im[at]));
            }
            rowWeights[i] = 1 / largest;
        }
        factor();
    }

    /** Factors in place, and leaves each pivot's reciprocal on the diagonal. A singular matrix gives NaN. */
    void factor() {
        double[] re = this.re;
        double[] im = this.im;
        int n = this.n;
        for (int k = 0; k < n; k++) {
            pivot(k);
            int top = k * n;
            double size = Math.abs(re[top + k]) + Math.abs(im[top + k]);
            double scaledRe = re[top + k] / size;
            double scaledIm = im[top + k] / size;
            double norm = 1 / (scaledRe * re[top + k] + scaledIm * im[top + k]);
            double inverseRe = scaledRe * norm;
            double inverseIm = -scaledIm * norm;
            re[top + k] = inverseRe;
            im[top + k] = inverseIm;
            for (int row = top + n; row < n * n; row += n) {
                double factorRe = re[row + k] * inverseRe - im[row + k] * inverseIm;
                double factorIm = re[row + k] * inverseIm + im[row + k] * inverseRe;
                re[row + k] = factorRe;
                im[row + k] = factorIm;
                for (int j = k + 1; j < n; j++) {
                    double aboveRe = re[top + j];
                    double aboveIm = im[top + j];
                    re[row + j] -= factorRe * aboveRe - factorIm * aboveIm;
                    im[row + j] -= factorRe * aboveIm + factorIm * aboveRe;
                }
            }
        }
    }

    private void pivot(int k) {
        int best = k;
        double largest = 0;
        for (int i = k; i < n; i++) {
            double size = rowWeights[i] * (Math.abs(re[i * n + k]) + Math.abs(im[i * n + k]));
            if (size > largest) {
                largest = size;
                best = i;
            }
        }
        swaps[k] = best;
        swap(rowWeights, k, best);
        for (int j = 0; best != k && j < n; j++) {
            swap(re, k * n + j, best * n + j);
            swap(im, k * n + j, best * n + j);
        }
    }

    private static void swap(double[] values, int first, int second) {
        double held = values[first];
        values[first] = values[second];
        values[second] = held;
    }

    /** Overwrites a right-hand side with the solution. Its real parts start at {@code at}, and the imaginary ones follow. */
    void solve(double[] x, int at) {
        for (int i = 0; i < n; i++) {
            if (swaps[i] != i) {
                swap(x, at + i, at + swaps[i]);
                swap(x, at + n + i, at + n + swaps[i]);
            }
        }
        forward(x, at, at + n);
        backward(x, at, at + n);
    }

    /** Rows go in pairs, which halves the number of short loops. An odd first row has nothing to subtract. */
    private void forward(double[] x, int atRe, int atIm) {
        double[] re = this.re;
        double[] im = this.im;
        int n = this.n;
        for (int i = n % 2; i < n; i += 2) {
            int row = i * n;
            double firstRe = x[atRe + i];
            double firstIm = x[atIm + i];
            double secondRe = x[atRe + i + 1];
            double secondIm = x[atIm + i + 1];
            for (int j = 0; j < i; j++) {
                firstRe -= re[row + j] * x[atRe + j] - im[row + j] * x[atIm + j];
                firstIm -= re[row + j] * x[atIm + j] + im[row + j] * x[atRe + j];
                secondRe -= re[row + n + j] * x[atRe + j] - im[row + n + j] * x[atIm + j];
                secondIm -= re[row + n + j] * x[atIm + j] + im[row + n + j] * x[atRe + j];
            }
            x[atRe + i + 1] = secondRe - (re[row + n + i] * firstRe - im[row + n + i] * firstIm);
            x[atIm + i + 1] = secondIm - (re[row + n + i] * firstIm + im[row + n + i] * firstRe);
            x[atRe + i] = firstRe;
            x[atIm + i] = firstIm;
        }
    }

    private void backward(double[] x, int atRe, int atIm) {
        double[] re = this.re;
        double[] im = this.im;
        int n = this.n;
        if (n % 2 == 1) {
            divide(x[atRe + n - 1], x[atIm + n - 1], n - 1, x, atRe);
        }
        for (int i = n - n % 2 - 2; i >= 0; i -= 2) {
            int row = i * n;
            double firstRe = x[atRe + i];
            double firstIm = x[atIm + i];
            double secondRe = x[atRe + i + 1];
            double secondIm = x[atIm + i + 1];
            for (int j = n - 1; j > i + 1; j--) {
                firstRe -= re[row + j] * x[atRe + j] - im[row + j] * x[atIm + j];
                firstIm -= re[row + j] * x[atIm + j] + im[row + j] * x[atRe + j];
                secondRe -= re[row + n + j] * x[atRe + j] - im[row + n + j] * x[atIm + j];
                secondIm -= re[row + n + j] * x[atIm + j] + im[row + n + j] * x[atRe + j];
            }
            divide(secondRe, secondIm, i + 1, x, atRe);
            firstRe -= re[row + i + 1] * x[atRe + i + 1] - im[row + i + 1] * x[atIm + i + 1];
            firstIm -= re[row + i + 1] * x[atIm + i + 1] + im[row + i + 1] * x[atRe + i + 1];
            divide(firstRe, firstIm, i, x, atRe);
        }
    }

    /** Writes a row's sum over its pivot. */
    private void divide(double sumRe, double sumIm, int i, double[] x, int at) {
        double inverseRe = re[i * n + i];
        double inverseIm = im[i * n + i];
        x[at + i] = sumRe * inverseRe - sumIm * inverseIm;
        x[at + n + i] = sumRe * inverseIm + sumIm * inverseRe;
    }
}
