package dev.layerbench.core.internal.element;

import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.Problem;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A degree with the quadrature for every term. Immutable. */
public final class Element {
    public static final int MAX_DEGREE = 4;
    public static final int MAX_POINTS = 10;
    public static final String LOBATTO = "lobatto";

    final int degree;
    final double[] weights;

    /** At each point of the quadrature. */
    final Shapes[] shapes;

    /** {@code quadrature} is a number of Gauss points or {@link #LOBATTO}. */
    public Element(int degree, String quadrature) {
        this.degree = degree;
        Quadrature rule = rule(degree, quadrature);
        weights = rule.weights;
        shapes = Arrays.stream(rule.places)
                .mapToObj(share -> new Shapes(degree, share))
                .toArray(Shapes[]::new);
    }

    /** Returns the rule that a quadrature's name stands for. */
    public static Quadrature rule(int degree, String quadrature) {
        return quadrature.equals(LOBATTO) ? Quadrature.lobatto(degree) : Quadrature.gauss(Integer.parseInt(quadrature));
    }

    /** Throws {@link IllegalArgumentException} unless it is within the limit. */
    public static int requireDegree(int degree) {
        if (degree < 1 || degree > MAX_DEGREE) {
            throw new IllegalArgumentException("the degree is " + degree + "; it must be from 1 to " + MAX_DEGREE);
        }
        return degree;
    }

    /** Returns the quadrature that is given, or else the usual one; it throws {@link IllegalArgumentException} if it does not suit the degree. */
    public static String quadrature(int degree, @Nullable String given) {
        if (given == null) {
            return String.valueOf(degree + 2);
        }
        int points = given.equals(LOBATTO) ? degree + 1 : given.matches("\\d{1,9}") ? Integer.parseInt(given) : -1;
        if (points < 0 || points > MAX_POINTS) {
            throw new IllegalArgumentException("the quadrature is '" + given + "'; it must be " + LOBATTO
                    + ", or a number of Gauss points from the degree to " + MAX_POINTS);
        }
        if (points < degree) {
            throw new IllegalArgumentException("the quadrature has " + points + (points == 1 ? " point" : " points")
                    + ", too few for elements of degree " + degree + ", whose matrix would be singular; take at least "
                    + degree);
        }
        return given.equals(LOBATTO) ? given : String.valueOf(points);
    }

    /** Returns the mesh whose nodes are each cell's Gauss-Lobatto points, at which a level has its values. */
    public static Mesh points(Problem problem, Mesh mesh, int degree) {
        if (degree == 1) {
            return mesh;
        }
        if ((long) degree * mesh.cells() > Mesh.MAX_CELLS) {
            throw new IllegalArgumentException("N is " + mesh.cells() + "; with elements of degree " + degree
                    + " it must be at most " + Mesh.MAX_CELLS / degree);
        }
        CellPolynomial cell = new CellPolynomial(degree);
        double[] anchors = new double[degree * mesh.cells() + 1];
        double[] offsets = new double[anchors.length];
        for (int point = 0; point < anchors.length; point++) {
            double share = cell.place(point % degree);
            int near = point / degree + (share > 0.5 ? 1 : 0);
            anchors[point] = mesh.anchor(near);
            offsets[point] = mesh.offset(near)
                    + (share == 0 ? 0 : (share > 0.5 ? share - 1 : share) * mesh.step(point / degree));
        }
        return Mesh.of(problem, anchors, offsets);
    }

    /** Returns about how many doubles a march keeps for each cell, if each equation keeps so many at a point of the quadrature. */
    public int doublesPerCell(int unknowns, int atPoint) {
        int modes = unknowns * (degree + 1);
        int own = unknowns * degree;
        // The cells' matrices, their factors and their still part; the blocks of the whole elimination; and some
        // levels.
        return weights.length * atPoint + 4 * modes * modes + 9 * own * own + 16 * own;
    }
}
