package dev.layerbench.verification.internal.decide;

/** How far a search goes. In two dimensions a size costs its square, so the ladders are shorter. */
public enum Extent {
    LINE(1024, 1 << 16, Path.USUAL_COST, Double.POSITIVE_INFINITY),
    PLANE(256, 2048, Path.USUAL_COST, 1.5),
    /** A steady problem on multigrid. */
    QUICK_PLANE(256, 2048, 1, 1.5);

    /** Below this N, orders are seldom near their limits. */
    final int leastCells;

    /** Every path in N goes this far, as long as a sample costs no more than the second number. */
    final int usualCells;

    final double usualCost;

    /** What all the samples of a table may cost together. */
    final double tableCost;

    Extent(int leastCells, int usualCells, double usualCost, double tableCost) {
        this.leastCells = leastCells;
        this.usualCells = usualCells;
        this.usualCost = usualCost;
        this.tableCost = tableCost;
    }

    /** Returns true if an N is below that which a path in one dimension must reach. */
    boolean isCoarse(int cells) {
        return this != LINE && cells < LINE.leastCells;
    }
}
