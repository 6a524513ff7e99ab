package dev.layerbench.benchmarks.internal.changes;

import java.util.Arrays;

/**
 * A transition's size, from comparisons within each environment alone.
 *
 * @param weight the variance of one run over that of the size; 0 if no environment is on both sides
 */
record Contrast(double size, double weight) {
    static Contrast of(double[] values, int[] environments, Transition transition, int from, int to) {
        int count = Arrays.stream(environments, from, to).max().orElse(0) + 1;
        double[] runs = new double[count];
        double[] shares = new double[count];
        for (int index = from; index < to; index++) {
            runs[environments[index]]++;
            shares[environments[index]] += transition.share(index);
        }
        double weight = 0;
        double sum = 0;
        for (int index = from; index < to; index++) {
            double centred = transition.share(index) - shares[environments[index]] / runs[environments[index]];
            weight += centred * centred;
            sum += centred * values[index];
        }
        return new Contrast(weight > 0 ? sum / weight : 0, weight);
    }
}
