package dev.layerbench.verification.internal.file;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.evaluate.Constants;
import dev.layerbench.verification.internal.formula.evaluate.Inputs;
import dev.layerbench.verification.internal.formula.evaluate.Precise;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;

/** The nodes of a typed mesh while its parts are filled in. */
final class MeshNodes {
    final double[] anchors;
    final double[] offsets;

    MeshNodes(int cells) {
        anchors = new double[cells + 1];
        offsets = new double[cells + 1];
    }

    /** Places one part's nodes: its ends at the given points, and the rest by a formula of i or, without one, evenly. */
    void fill(int first, int cells, DD from, DD to, @Nullable Precise formula, Constants parameters) {
        double step = to.subtract(from).doubleValue() / cells;
        Precise.Evaluation evaluation = formula == null ? null : formula.bind(parameters, indices(first, cells + 1));
        for (int index = 0; index <= cells; index++) {
            if (evaluation == null || index == 0 || index == cells) {
                boolean nearStart = 2 * index < cells;
                anchors[first + index] = nearStart ? from.hi() : to.hi();
                offsets[first + index] = nearStart ? from.lo() + index * step : to.lo() - (cells - index) * step;
            } else {
                anchors[first + index] = evaluation.at(index, 0).high();
                offsets[first + index] = evaluation.low();
            }
        }
    }

    /** Returns what a formula of i gives for one node. */
    static DD at(Precise formula, int node, Constants parameters) {
        Precise.Evaluation value = formula.bind(parameters, indices(node, 1)).at(0, 0);
        return DD.ofSum(value.high(), value.low());
    }

    private static Inputs indices(int first, int count) {
        return new Inputs() {
            @Override
            public int count() {
                return count;
            }

            @Override
            public double[] of(Op leaf, int side) {
                return IntStream.range(first, first + count).asDoubleStream().toArray();
            }
        };
    }

    /** Returns the first place where a part's nodes fail to increase. */
    Optional<String> disorder(Axis axis, int first, int cells) {
        for (int node = first + 1; node <= first + cells; node++) {
            double step = (anchors[node] - anchors[node - 1]) + (offsets[node] - offsets[node - 1]);
            if (!(step > 0 && Double.isFinite(step))) {
                return Optional.of("the nodes must increase, but " + axis.variable + "_" + (node - 1) + " = "
                        + Numbers.position(anchors[node - 1], offsets[node - 1]) + " is followed by " + axis.variable
                        + "_" + node + " = "
                        + Numbers.position(anchors[node], offsets[node]));
            }
        }
        return Optional.empty();
    }
}
