package dev.layerbench.verification.internal.file;

import dev.layerbench.core.internal.rows.Rows;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.evaluate.Inputs;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The positions, cells and indices of a run of nodes, each made when it is first asked for. */
final class RunInputs implements Inputs {
    private final Rows.Place place;
    private final Map<List<Object>, double[]> made = new HashMap<>();

    RunInputs(Rows.Place place) {
        this.place = place;
    }

    @Override
    public int count() {
        return place.count();
    }

    @Override
    public double[] of(Op leaf, int side) {
        return made.computeIfAbsent(List.of(leaf, side), absent -> switch (leaf) {
            case ANCHOR -> place.anchors(side, count());
            case OFFSET -> place.offsets(side, count());
            default ->
                IntStream.range(place.first(), place.first() + count())
                        .mapToDouble(
                                node -> leaf == Op.INDEX ? node : place.mesh().step(node + side))
                        .toArray();
        });
    }
}
