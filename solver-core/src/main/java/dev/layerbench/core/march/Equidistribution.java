package dev.layerbench.core.march;

import dev.layerbench.core.internal.field.Equations;
import dev.layerbench.core.internal.rows.MethodFault;
import dev.layerbench.core.internal.rows.Polygon;
import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.internal.time.Clock;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.Problem;
import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * Finds the mesh on which, with the problem solved on it, a monitor is equidistributed. Each pass solves, and moves every node half way
 * to where the cellwise constant monitor would put it. A fine mesh starts from the shape of a coarser one. Thread-safe.
 */
final class Equidistribution {
    private static final double TOLERANCE = 1e-8;
    private static final int MOST_PASSES = 2000;

    /** A mesh of more cells starts from one with a quarter of them, and from the even one only if that leads nowhere. */
    private static final int COARSE = 512;

    private static final int STRIDE = 4;

    /** From a coarser mesh's shape, a mesh has settled long before so many passes without halving its unevenness. */
    private static final int PATIENCE = 60;

    private final Engines engines;
    private final Problem problem;
    private final Monitor monitor;

    /** Each is found in the same way whoever asks first, so no result depends on what is kept. */
    private final Map<Integer, SoftReference<Mesh>> found = new ConcurrentHashMap<>();

    /** The engines must not extrapolate. */
    Equidistribution(Engines engines, Monitor monitor) {
        this.engines = engines;
        this.monitor = monitor;
        problem = engines.problem();
        if (!problem.isSteady() || problem.pieces() > 1 || problem.equations().size() > 1) {
            throw new IllegalArgumentException("a monitor needs a steady problem with one equation and no breaks");
        }
    }

    Mesh mesh(int cells) {
        if (cells < 2 || cells > Mesh.MAX_CELLS) {
            throw new IllegalArgumentException("N is " + cells + "; it must be from 2 to " + Mesh.MAX_CELLS);
        }
        SoftReference<Mesh> kept = found.get(cells);
        Mesh mesh = kept == null ? null : kept.get();
        if (mesh == null) {
            mesh = search(cells);
            found.put(cells, new SoftReference<>(mesh));
        }
        return mesh;
    }

    private Mesh search(int cells) {
        if (cells > COARSE) {
            try {
                Mesh coarse = mesh(cells / STRIDE);
                double[] masses = new double[coarse.cells()];
                Arrays.fill(masses, 1);
                double[][] nodes = spread(coarse, masses, cells);
                return settle(Mesh.of(problem, nodes[0], nodes[1]), PATIENCE);
            } catch (MethodFault.NoConvergence unsettled) {
                return settle(even(cells), MOST_PASSES);
            }
        }
        return settle(even(cells), MOST_PASSES);
    }

    private Mesh even(int cells) {
        double length = problem.end(0) - problem.start(0);
        return Mesh.of(
                problem,
                IntStream.rangeClosed(0, cells)
                        .mapToDouble(node -> 2 * node < cells ? problem.start(0) : problem.end(0))
                        .toArray(),
                IntStream.rangeClosed(0, cells)
                        .mapToDouble(node -> length * (2 * node < cells ? node : node - cells) / cells)
                        .toArray());
    }

    private Mesh settle(Mesh start, int patience) {
        Mesh mesh = start;
        Problem guessed = problem;
        double[] masses = new double[mesh.cells()];
        double best = Double.POSITIVE_INFINITY;
        double unevenness = best;
        for (int pass = 0, bestPass = 0; pass < MOST_PASSES && pass - bestPass <= patience; pass++) {
            double[] solution = new double[mesh.cells() + 1];
            new March(
                            new Engines(guessed, engines.method(), engines.own(), engines.kernel(), false),
                            mesh,
                            Clock.STEADY,
                            null)
                    .copyTo(solution);
            unevenness = weigh(mesh, solution, masses);
            if (unevenness <= TOLERANCE) {
                return mesh;
            }
            if (unevenness < best / 2) {
                best = unevenness;
                bestPass = pass;
            }
            if (problem.hasNonlinearity()) {
                guessed = Equations.guessing(problem, List.of(Polygon.of(mesh, solution)));
            }
            mesh = halfWay(mesh, spread(mesh, masses, mesh.cells()));
        }
        throw new MethodFault.NoConvergence("the mesh does not settle at N = " + mesh.cells() + ": after " + MOST_PASSES
                + " passes, h*monitor still differs from its mean by " + Numbers.rounded(unevenness, 2) + " of that");
    }

    /** Writes each cell's {@code step * monitor}, and returns their largest distance from their mean, as a share of it. */
    private double weigh(Mesh mesh, double[] solution, double[] masses) {
        monitor.weigh(mesh, solution, masses);
        double mean = 0;
        for (int cell = 0; cell < masses.length; cell++) {
            if (!(masses[cell] > 0 && Double.isFinite(masses[cell]))) {
                throw new IllegalArgumentException("the monitor is " + Numbers.brief(masses[cell]) + " near x = "
                        + Numbers.brief(mesh.x(cell) + mesh.step(cell) / 2) + " at N = " + mesh.cells()
                        + "; it must be positive and finite");
            }
            masses[cell] *= mesh.step(cell);
            mean += masses[cell] / masses.length;
        }
        double largest = 0;
        for (double mass : masses) {
            largest = Math.max(largest, Math.abs(mass - mean));
        }
        return largest / mean;
    }

    /** Returns the anchors and the offsets of nodes that part some masses equally. Each is given from the nearer end of its cell. */
    private static double[][] spread(Mesh mesh, double[] masses, int cells) {
        double[][] nodes = new double[2][cells + 1];
        double share = Arrays.stream(masses).sum() / cells;
        // What is left of the present cell is carried along, since a running total would lose digits.
        double used = 0;
        for (int node = 0, cell = 0; node <= cells; node++, used += share) {
            for (; used > masses[cell] && cell + 1 < masses.length; cell++) {
                used -= masses[cell];
            }
            double part = node == cells ? 1 : Math.min(1, used / masses[cell]);
            int near = node == cells ? masses.length : part < 0.5 ? cell : cell + 1;
            nodes[0][node] = mesh.anchor(near);
            nodes[1][node] = mesh.offset(near) + (part < 0.5 ? part : part - 1) * mesh.step(cell);
        }
        return nodes;
    }

    /** The sums are exact, so that a layer keeps its cells wherever it lies. */
    private Mesh halfWay(Mesh mesh, double[][] targets) {
        for (int node = 1; node < mesh.cells(); node++) {
            double anchor = mesh.anchor(node);
            double offset =
                    mesh.offset(node) + ((targets[0][node] - anchor) + (targets[1][node] - mesh.offset(node))) / 2;
            double sum = anchor + offset;
            double seen = sum - anchor;
            targets[0][node] = sum;
            targets[1][node] = (anchor - (sum - seen)) + (offset - seen);
        }
        try {
            return Mesh.of(problem, targets[0], targets[1]);
        } catch (IllegalArgumentException collapsed) {
            throw new MethodFault.NoConvergence("the mesh does not settle at N = " + mesh.cells()
                    + ": its nodes run together, so that " + collapsed.getMessage());
        }
    }
}
