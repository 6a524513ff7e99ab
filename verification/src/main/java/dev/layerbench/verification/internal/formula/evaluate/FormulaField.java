package dev.layerbench.verification.internal.formula.evaluate;

import dev.layerbench.core.problem.Field;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import java.util.Arrays;
import java.util.function.Function;

/**
 * A program with its parameters' values. Thread-safe.
 *
 * <p>In plain doubles a large exponential is NaN, so that no quotient of two turns into a wrong 0. Only a result that is NaN is
 * then worked out again, by {@link Wide}.
 */
final class FormulaField implements Field {
    final Program program;
    final Constants parameters;

    /** Every slot that depends on the parameters alone, and a spare one for leaves that the formula lacks. */
    final double[] constants;

    FormulaField(Program program, Constants parameters) {
        this.program = program;
        this.parameters = parameters;
        constants = new double[program.nodes.size() + 1];
        Wide wide = null;
        for (int slot = 0; slot < program.nodes.size(); slot++) {
            Expr node = program.nodes.get(slot);
            if (node.isParametric()) {
                constants[slot] = node.operands().isEmpty()
                        ? parameters.valueOf(node)
                        : node.op().applyUnlessLarge(constants[program.left[slot]], constants[program.right[slot]]);
            }
            if (Double.isNaN(constants[slot]) && program.mayOverflow) {
                wide = wide == null ? new Wide(program, parameters) : wide;
                constants[slot] = Op.unlessLarge(wide.value(slot));
            }
        }
    }

    @Override
    public double at(double anchor, double offset, double t) {
        return at(anchor, offset, 0, 0, t);
    }

    double at(double anchor, double offset, double yAnchor, double yOffset, double t) {
        double[] numbers = onLine(yAnchor, yOffset, t).numbers;
        numbers[program.anchorSlot] = anchor;
        numbers[program.offsetSlot] = offset;
        run(program.perPoint, numbers);
        run(program.perPointAndTime, numbers);
        double value = numbers[program.rootSlot()];
        return Double.isNaN(value) && program.mayOverflow ? widely(numbers) : value;
    }

    private double widely(double[] numbers) {
        Wide wide = new Wide(program, parameters);
        for (int slot : new int[] {
            program.anchorSlot, program.offsetSlot, program.yAnchorSlot, program.yOffsetSlot, program.timeSlot
        }) {
            wide.give(slot, numbers[slot]);
        }
        wide.run(program.varying);
        return wide.value(program.rootSlot());
    }

    Workspace onLine(double yAnchor, double yOffset, double t) {
        Workspace space = Workspace.with(constants);
        space.numbers[program.yAnchorSlot] = yAnchor;
        space.numbers[program.yOffsetSlot] = yOffset;
        space.numbers[program.timeSlot] = t;
        run(program.perTime, space.numbers);
        return space;
    }

    private void run(Program.Instruction[] steps, double[] numbers) {
        for (Program.Instruction step : steps) {
            double right = step.scale() == Program.NONE
                    ? numbers[step.right()]
                    : numbers[step.scale()] * numbers[step.right()];
            numbers[step.target()] = step.op() == Op.SCHEDULED
                    ? parameters.schedule().applyAsDouble(numbers[step.left()], right)
                    : step.op().applyUnlessLarge(numbers[step.left()], right);
        }
    }

    @Override
    public boolean dependsOnTime() {
        return program.root().uses(Op.T);
    }

    @Override
    public int doublesPerPoint() {
        return program.kept.length;
    }

    @Override
    public Sampler sampler(double[] anchors, double[] offsets) {
        return sampler(anchors.length, leaf -> leaf.op() == Op.ANCHOR ? anchors : offsets);
    }

    /** {@code inputs} gives the values of each leaf that differs from point to point. */
    Sampler sampler(int count, Function<Expr, double[]> inputs) {
        if (!program.root().variesInSpace()) {
            return (t, values) -> Arrays.fill(values, 0, count, at(0, 0, t));
        }
        if (program.root().operands().isEmpty()) {
            double[] input = inputs.apply(program.root());
            return (t, values) -> System.arraycopy(input, 0, values, 0, count);
        }
        return new ArrayRun(this, count, inputs);
    }
}
