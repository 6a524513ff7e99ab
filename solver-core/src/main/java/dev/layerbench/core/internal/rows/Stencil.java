package dev.layerbench.core.internal.rows;

import dev.layerbench.core.internal.linear.Band;
import dev.layerbench.core.mesh.Mesh;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * A scheme's rows on one mesh. Row i is
 *
 * <pre>
 * lower (U[i] - U[i-1]) + upper (U[i] - U[i+1]) + sum U[i] + (the masses times U_t at the three nodes) + load = 0
 * </pre>
 *
 * with the couplings, each applied to its argument, added.
 */
public final class Stencil extends Band {

    /** Each is empty in a steady problem. */
    public final double[] massBefore;

    public final double[] mass;
    public final double[] massAfter;

    /** For each further argument, the rows' weights on its values at the nodes; for a slope, on those of its unknown. */
    public final Band[] couplings;

    public Stencil(int nodes, boolean steady, int arguments) {
        super(nodes);
        couplings = Stream.generate(() -> new Band(nodes)).limit(arguments).toArray(Band[]::new);
        massBefore = new double[steady ? 0 : nodes];
        mass = new double[steady ? 0 : nodes];
        massAfter = new double[steady ? 0 : nodes];
    }

    /** Sets the part of a row in U, from its weights on the differences. */
    public void setDifferences(
            int node, double hl, double hr, double second, double backward, double forward, double central) {
        double across = hl + hr;
        lower[node] = (2 * second / across - backward) / hl - central / across;
        upper[node] = (2 * second / across + forward) / hr + central / across;
    }

    /** {@code U_t} is {@code (V - U_old) / span}, so this takes some rows, which may be its own, with their masses divided by the span and added to the weights on U. */
    public void setWithMasses(Stencil rows, double span) {
        for (int node = 0; node < mass.length; node++) {
            massBefore[node] = rows.massBefore[node] / span;
            mass[node] = rows.mass[node] / span;
            massAfter[node] = rows.massAfter[node] / span;
            lower[node] = rows.lower[node] - massBefore[node];
            upper[node] = rows.upper[node] - massAfter[node];
            sum[node] = rows.sum[node] + (massBefore[node] + mass[node] + massAfter[node]);
        }
    }

    /** Sets a row's derivatives by an argument at its three nodes. */
    public void couple(int argument, int node, double before, double here, double after) {
        couplings[argument].lower[node] = before;
        couplings[argument].upper[node] = after;
        couplings[argument].sum[node] = -(before + here + after);
    }

    /** Sets its derivative by a slope, of which the forward difference has a share and the backward one the rest. */
    public void coupleSlope(int argument, int node, Mesh mesh, double weight, double ahead) {
        couplings[argument].lower[node] = -weight * (1 - ahead) / mesh.step(node - 1);
        couplings[argument].upper[node] = weight * ahead / mesh.step(node);
    }

    /** Returns true if every weight of a row is finite. */
    public boolean isFinite(int node) {
        return Double.isFinite(lower[node] + upper[node] + sum[node])
                && (mass.length == 0 || Double.isFinite(massBefore[node] + mass[node] + massAfter[node]));
    }

    /** Returns true if some row has {@code U_t} at a neighbour. */
    public boolean hasWideMass() {
        return Arrays.stream(massBefore).anyMatch(weight -> weight != 0)
                || Arrays.stream(massAfter).anyMatch(weight -> weight != 0);
    }
}
