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

    /** Returns the rule for the mesh in y, in two dimensions. */
    default MeshRule inY() {
        return this;
    }

    /** Returns a rule for two dimensions, with a mesh of its own in each direction. */
    static MeshRule product(MeshRule inX, MeshRule inY) {
        return new MeshRule() {
            @Override
            public Mesh of(Problem problem, int cells) {
                return inX.of(problem, cells);
            }

            @Override
            public MeshRule inY() {
                return inY;
            }

            @Override
            public String description() {
                return inX.description().equals(inY.description())
                        ? inX.description()
                        : "in x, a " + inX.description().replaceFirst("^a ", "") + "; in y, a "
                                + inY.description().replaceFirst("^a ", "");
            }
        };
    }
}
