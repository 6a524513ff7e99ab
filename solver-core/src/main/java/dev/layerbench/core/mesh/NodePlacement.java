package dev.layerbench.core.mesh;

/** Places the nodes of one piece. */
@FunctionalInterface
interface NodePlacement {
    /**
     * Overwrites the offsets of the nodes between {@code first} and {@code first + cells}, without allocating. Those from
     * the piece's right end are negative. The array has an entry for each node of the whole mesh.
     */
    void place(double[] offsets, int first, int cells, double length, double startRate, double endRate);
}
