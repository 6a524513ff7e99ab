package dev.layerbench.core.march;

import dev.layerbench.core.mesh.Mesh;

/** Says where a steady solution needs its nodes: the mesh makes {@code step * monitor} the same in all cells. It is called from several threads. */
@FunctionalInterface
public interface Monitor {
    /** Overwrites {@code monitor} with a positive value for each cell, given the solution at the nodes. */
    void weigh(Mesh mesh, double[] solution, double[] monitor);

    /** Returns what reports call the mesh. */
    default String description() {
        return "a mesh that equidistributes a monitor of the user's own";
    }
}
