package dev.layerbench.core.scheme;

/** {@code k U_xx + p (U[i+1] - U[i-1]) / (hl + hr) = g}. */
final class Central {
    private Central() {}

    static void write(Row.Node node, Row.Terms terms) {
        terms.second(node.diffusion(0)).central(node.convection(0)).equalTo(0, 1);
    }
}
