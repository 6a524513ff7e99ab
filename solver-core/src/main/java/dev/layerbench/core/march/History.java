package dev.layerbench.core.march;

import dev.layerbench.core.internal.field.Delay;
import dev.layerbench.core.internal.field.TermChecks;
import dev.layerbench.core.internal.memory.Footprint;
import dev.layerbench.core.internal.rows.Rows;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import java.util.Arrays;

/** The levels that a delay reaches back to: the computed ones in a ring, and those before the start from the initial values. */
final class History {
    private final Problem problem;
    private final Clock clock;
    private final Mesh mesh;
    private final int lag;
    private final double[][] ring;
    private final Field.Sampler[] initial;
    private final double[] piece;
    private final double[] level;

    History(Problem problem, Clock clock, Mesh mesh) {
        this.problem = problem;
        this.clock = clock;
        this.mesh = mesh;
        Delay.requireWhole(problem, clock.steps());
        lag = (int) Math.min(clock.steps(), Math.rint(clock.steps() * (problem.delay() / problem.endTime())));
        int kept = Delay.keptLevels(problem, clock.steps());
        Footprint.require((long) Double.BYTES * kept * (mesh.cells() + 1), problem, mesh.cells(), clock.steps());
        ring = new double[kept][mesh.cells() + 1];
        initial = new Field.Sampler[mesh.pieces()];
        Arrays.setAll(initial, index -> {
            Rows.Place nodes = new Rows.Place(problem, mesh, index, mesh.firstNode(index), cellsOf(index) + 1, 0, 0);
            return problem.field(Term.INITIAL, index)
                    .sampler(nodes.anchors(0, nodes.count()), nodes.offsets(0, nodes.count()));
        });
        piece = new double[mesh.cells() + 1];
        level = new double[mesh.cells() + 1];
    }

    private int cellsOf(int index) {
        return mesh.firstNode(index + 1) - mesh.firstNode(index);
    }

    /** Keeps a level, if a later step will need it. */
    void keep(int number, double[] values) {
        if (number + lag <= clock.steps()) {
            System.arraycopy(values, 0, ring[number % ring.length], 0, values.length);
        }
    }

    /** Writes the delayed values for the step from a level, weighted as the scheme weights the two levels. */
    void writeDelayed(int from, double[] delayed) {
        double weight = clock.implicitness();
        System.arraycopy(behind(from + 1), 0, delayed, 0, delayed.length);
        if (weight < 1) {
            double[] older = behind(from);
            for (int i = 0; i < delayed.length; i++) {
                delayed[i] = weight * delayed[i] + (1 - weight) * older[i];
            }
        }
    }

    private double[] behind(int number) {
        if (number > lag) {
            return ring[(number - lag) % ring.length];
        }
        double t = Math.min(0, clock.time(number) - problem.delay());
        for (int index = 0; index < initial.length; index++) {
            int first = mesh.firstNode(index);
            double shared = level[first];
            initial[index].sample(t, piece);
            System.arraycopy(piece, 0, level, first, cellsOf(index) + 1);
            level[first] = index == 0 ? piece[0] : (shared + piece[0]) / 2;
        }
        for (int i = 0; i < level.length; i++) {
            if (!Double.isFinite(level[i])) {
                TermChecks.require(Term.INITIAL, level[i], mesh.x(i), t);
            }
        }
        return level;
    }
}
