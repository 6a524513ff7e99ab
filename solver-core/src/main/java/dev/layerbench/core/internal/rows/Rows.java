package dev.layerbench.core.internal.rows;

import dev.layerbench.core.internal.field.Scratch;
import dev.layerbench.core.internal.field.TermChecks;
import dev.layerbench.core.internal.time.TimeRule;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.scheme.OwnScheme;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of a run of nodes inside one piece. It allocates nothing, and is not thread-safe. */
public interface Rows {
    /**
     * Where the rows are.
     *
     * @param problem one equation
     */
    record Place(Problem problem, Mesh mesh, int piece, int first, int count, TimeRule time) {
        /** A run's arrays stay in the nearest cache; and they are no multiple of 4 KB long, which would put all into the same sets of it. */
        private static final int RUN = 344;

        /** Returns the runs that cover a mesh's nodes, but for its ends and breaks. */
        public static Stream<Place> runs(Problem problem, Mesh mesh, TimeRule time) {
            return IntStream.range(0, mesh.pieces()).boxed().flatMap(piece -> {
                int end = mesh.firstNode(piece + 1);
                return IntStream.iterate(mesh.firstNode(piece) + 1, first -> first < end, first -> first + RUN)
                        .mapToObj(first -> new Place(problem, mesh, piece, first, Math.min(RUN, end - first), time));
            });
        }

        /** Returns the anchors of {@code points} nodes, from the one at {@code first + shift}. */
        public double[] anchors(int shift, int points) {
            double[] anchors = new double[points];
            Arrays.setAll(anchors, index -> mesh.anchor(first + shift + index));
            return anchors;
        }

        /** The same for offsets. An end of the piece is taken just inside it. */
        public double[] offsets(int shift, int points) {
            double[] offsets = new double[points];
            Arrays.setAll(offsets, index -> inside(mesh, piece, first + shift + index));
            return offsets;
        }

        public static double inside(Mesh mesh, int piece, int node) {
            return node == mesh.firstNode(piece)
                    ? TermChecks.JUST_INSIDE
                    : node == mesh.firstNode(piece + 1) ? -TermChecks.JUST_INSIDE : mesh.offset(node);
        }
    }

    /** Gives the rows of a scheme. */
    interface Source extends OwnScheme {
        Rows at(Place place);

        /** Returns the rows for a problem with a nonlinearity. */
        StateRows withState(Place place, Scratch scratch, Iterate.View view);

        /** Returns true if even a linear problem needs those rows, because a weight or an argument is known only in each step. */
        boolean needsState(Problem problem, boolean evenSteps);

        /** Returns true if the weights change with time. */
        boolean isMoving(Problem problem);

        /** Returns about how many doubles are kept for each node, if the rows are. */
        int doublesPerNode(Problem problem);
    }

    void assemble(double t, Stencil stencil);

    /** Writes the term without U; if there is a {@link #timeFactor}, the part that it multiplies. It follows {@link #assemble}. */
    void load(double t, double[] load);

    /** Returns the load's factor in time, if that is all that changes. It is the same throughout a piece. */
    @Nullable
    DoubleUnaryOperator timeFactor();

    /** Throws with the cause if the load is not finite at a time. */
    void requireFiniteLoad(double t);
}
