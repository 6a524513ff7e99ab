package dev.layerbench.core.mesh;

import dev.layerbench.core.problem.Problem;

/** A mesh of the user's own, for any N. It is called from several threads. */
@FunctionalInterface
public interface MeshRule {
    /**
     * Returns the mesh, from {@link Mesh#of(Problem, double[], double[])}.
     *
     * @throws IllegalArgumentException if there is none for this N
     */
    Mesh of(Problem problem, int cells);

    /** Returns what reports call it. */
    default String description() {
        return "a mesh of the user's own";
    }
}
