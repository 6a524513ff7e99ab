package dev.layerbench.core.scheme;

/** {@code k U_xx + p D U = g}, with the backward difference where {@code p < 0} and the forward one where {@code p > 0}. The kernels have a loop of their own for it. */
final class Upwind {
    private Upwind() {}

    static void write(Row.Node node, Row.Terms terms) {
        double p = node.convection(0);
        terms.second(node.diffusion(0))
                .backward(Math.min(p, 0))
                .forward(Math.max(p, 0))
                .equalTo(0, 1);
    }
}
