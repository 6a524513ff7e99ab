package dev.layerbench.core.scheme;

/** The upwind difference, with p and g each the mean of the two nodes that it uses; central where {@code p = 0}. */
final class Midpoint {
    private Midpoint() {}

    static void write(Row.Node node, Row.Terms terms) {
        int side = (int) Math.signum(node.convection(0));
        double p = (node.convection(0) + node.convection(side)) / 2;
        terms.second(node.diffusion(0))
                .backward(side < 0 ? p : 0)
                .forward(side > 0 ? p : 0)
                .equalTo(0, 0.5)
                .equalTo(side, 0.5);
    }
}
