package dev.layerbench.core.scheme;

/** Central, with k times {@code r coth r}, where {@code r = p (hl + hr) / (4k)}. It is exact for constant coefficients on an even mesh. */
final class Ilin {
    private Ilin() {}

    static void write(Row.Node node, Row.Terms terms) {
        double k = node.diffusion(0);
        double p = node.convection(0);
        double r = p * (node.hl() + node.hr()) / (4 * k);
        terms.second(r == 0 ? k : k * (r / Math.tanh(r))).central(p).equalTo(0, 1);
    }
}
