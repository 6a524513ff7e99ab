package dev.layerbench.core.internal.plane;

import dev.layerbench.core.scheme.SpaceScheme;

/** A named scheme's three-point row for {@code k u_ss + p u_s} in one direction, as its weights on the two neighbours. Immutable. */
final class Differences {
    /** Central differences are taken while {@code |p| h} is at most this many times k. */
    private final double centralUpTo;

    /** By node: 1 over the cell before it, the cell after it, and both together; and the wider of the two. */
    private final double[] overBefore;

    private final double[] overAfter;
    private final double[] overBoth;
    private final double[] wider;

    Differences(SpaceScheme scheme, Nodes nodes) {
        centralUpTo = scheme == SpaceScheme.CENTRAL ? Double.POSITIVE_INFINITY : scheme == SpaceScheme.HYBRID ? 2 : -1;
        overBefore = new double[nodes.count()];
        overAfter = new double[nodes.count()];
        overBoth = new double[nodes.count()];
        wider = new double[nodes.count()];
        for (int node = 1; node < nodes.cells(); node++) {
            overBefore[node] = 1 / nodes.steps[node - 1];
            overAfter[node] = 1 / nodes.steps[node];
            overBoth[node] = 1 / (nodes.steps[node - 1] + nodes.steps[node]);
            wider[node] = Math.max(nodes.steps[node - 1], nodes.steps[node]);
        }
    }

    double before(int node, double k, double p) {
        return weight(node, k, -p, overBefore[node]);
    }

    double after(int node, double k, double p) {
        return weight(node, k, p, overAfter[node]);
    }

    /** {@code toward} is positive if the flow comes from that neighbour. At the switch, rounding must not make a weight negative. */
    private double weight(int node, double k, double toward, double overCell) {
        double diffusive = 2 * k * overCell;
        if (Math.abs(toward) * wider[node] > centralUpTo * k) {
            return diffusive * overBoth[node] + (toward > 0 ? toward * overCell : 0);
        }
        double central = diffusive + toward;
        return central < 0 && central > -1e-15 * diffusive ? 0 : central * overBoth[node];
    }
}
