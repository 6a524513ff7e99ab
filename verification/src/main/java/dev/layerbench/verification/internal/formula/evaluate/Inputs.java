package dev.layerbench.verification.internal.formula.evaluate;

import dev.layerbench.verification.internal.formula.Op;

/** The values of the leaves that differ from node to node. */
public interface Inputs {
    int count();

    /** Returns one leaf's values; {@code side} is -1 or 1 for a neighbouring node, and for a cell -1 before the node and 0 after it. */
    double[] of(Op leaf, int side);

    /** Returns points alone. */
    static Inputs at(double[] anchors, double[] offsets) {
        return new Inputs() {
            @Override
            public int count() {
                return anchors.length;
            }

            @Override
            public double[] of(Op leaf, int side) {
                return leaf == Op.ANCHOR ? anchors : offsets;
            }
        };
    }
}
