package dev.layerbench.verification.internal.formula.evaluate;

import dev.layerbench.core.problem.PlaneField;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import java.util.Arrays;

/** A formula of x, y and t. On a line, y is a number as t is, so what depends on one coordinate alone is worked out once. Thread-safe. */
record PlaneFormula(FormulaField formula) implements PlaneField {
    @Override
    public double at(double xAnchor, double xOffset, double yAnchor, double yOffset, double t) {
        return formula.at(xAnchor, xOffset, yAnchor, yOffset, t);
    }

    @Override
    public boolean dependsOnTime() {
        return formula.dependsOnTime();
    }

    @Override
    public Sampler sampler(double[] anchors, double[] offsets) {
        Expr root = formula.program.root();
        if (!root.changes()) {
            double[] fixed = new double[anchors.length];
            formula.sampler(anchors, offsets).sample(0, fixed);
            return (yAnchor, yOffset, t, values) -> System.arraycopy(fixed, 0, values, 0, fixed.length);
        }
        if (!root.variesInSpace()) {
            return (yAnchor, yOffset, t, values) ->
                    Arrays.fill(values, 0, anchors.length, at(0, 0, yAnchor, yOffset, t));
        }
        ArrayRun run = new ArrayRun(formula, anchors.length, leaf -> leaf.op() == Op.ANCHOR ? anchors : offsets);
        return (yAnchor, yOffset, t, values) -> {
            run.moveTo(yAnchor, yOffset);
            run.sample(t, values);
        };
    }
}
