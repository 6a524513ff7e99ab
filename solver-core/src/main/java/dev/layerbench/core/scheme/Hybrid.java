package dev.layerbench.core.scheme;

/** Central where {@code |p| max(hl, hr) <= 2k}, and otherwise midpoint: Stynes and Roos, 1997. */
final class Hybrid {
    private Hybrid() {}

    static void write(Row.Node node, Row.Terms terms) {
        if (Math.abs(node.convection(0)) * Math.max(node.hl(), node.hr()) <= 2 * node.diffusion(0)) {
            Central.write(node, terms);
        } else {
            Midpoint.write(node, terms);
        }
    }
}
