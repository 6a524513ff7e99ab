package dev.layerbench.verification.internal.candidate;

import dev.layerbench.core.internal.plane.Nodes;
import java.util.Arrays;

/** A discrete solution in two dimensions. Its nodes are those in x, and each line {@code y_j} counts as an unknown. */
public interface PlaneSolution extends DiscreteSolution {
    Nodes y();

    default Nodes x() {
        Nodes x = new Nodes(anchors(), offsets());
        Arrays.setAll(x.steps, this::step);
        return x;
    }

    @Override
    default int unknowns() {
        return y().count();
    }

    @Override
    default int degree() {
        return 1;
    }

    @Override
    default void copyPointsTo(int line, double[] values) {
        copyTo(line, values);
    }

    @Override
    default double value(int line, int cell, double share) {
        return (1 - share) * value(line, cell) + share * value(line, cell + 1);
    }
}
