package dev.layerbench.verification.study;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One sample's solution beside the truth, at the time when they differ most, for drawing. The lists have one entry for each point,
 * {@code x = anchor + offset}, from left to right: a sample of the nodes, and points between them wherever the truth changes.
 *
 * @param m null for a steady problem
 * @param estimator what the truth is
 * @param error the largest at any node, whether or not it is in the sample
 * @param node a point's number in the mesh; null between the nodes
 * @param u linear between the nodes, or the elements' own polynomial
 * @param unknown of a system, the one with the largest error, which is shown; otherwise null
 * @param degree of that polynomial; null if it is linear
 * @param y null in one dimension. In two, the points are nodes in x, and {@code u} and {@code truth} have their values on each of these lines in turn
 */
public record Portrait(
        double eps,
        double mu,
        int n,
        @Nullable Integer m,
        double t,
        Estimator estimator,
        double error,
        List<Double> anchor,
        List<Double> offset,
        List<@Nullable Integer> node,
        List<Double> u,
        List<Double> truth,
        @Nullable String unknown,
        @Nullable Integer degree,
        @Nullable Lines y) {
    /** A sample of the nodes in y. */
    public record Lines(List<Double> anchor, List<Double> offset, List<Integer> node) {}

    /** The portrait of a single equation. */
    public Portrait(
            double eps,
            double mu,
            int n,
            @Nullable Integer m,
            double t,
            Estimator estimator,
            double error,
            List<Double> anchor,
            List<Double> offset,
            List<@Nullable Integer> node,
            List<Double> u,
            List<Double> truth) {
        this(eps, mu, n, m, t, estimator, error, anchor, offset, node, u, truth, null, null, null);
    }
}
