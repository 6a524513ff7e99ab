package dev.layerbench.verification.internal.formula;

import dev.layerbench.core.problem.Field;
import java.util.Arrays;
import java.util.function.Function;

/** A program with its parameters' values. Its sampler runs each instruction over all points at once. Thread-safe. */
final class FormulaField implements Field {
    private static final double[] NO_RESULT = {};

    private final Program program;

    /** Every slot that depends on the parameters alone, and a spare one for leaves that the formula lacks. */
    private final double[] constants;

    FormulaField(Program program, Parameters parameters) {
        this.program = program;
        constants = new double[program.nodes.size() + 1];
        for (int slot = 0; slot < program.nodes.size(); slot++) {
            Expr node = program.nodes.get(slot);
            if (!node.variesInSpace() && !node.uses(Op.T)) {
                constants[slot] = node.operands().isEmpty()
                        ? parameters.valueOf(node)
                        : node.op().apply(constants[program.slot(node.left())], constants[program.slot(node.right())]);
            }
        }
    }

    @Override
    public double at(double anchor, double offset, double t) {
        double[] numbers = atTime(t).numbers;
        numbers[program.anchorSlot] = anchor;
        numbers[program.offsetSlot] = offset;
        run(program.perPoint, numbers);
        run(program.perPointAndTime, numbers);
        return numbers[program.rootSlot()];
    }

    private Workspace atTime(double t) {
        Workspace space = Workspace.with(constants);
        space.numbers[program.timeSlot] = t;
        run(program.perTime, space.numbers);
        return space;
    }

    private static void run(Program.Instruction[] steps, double[] numbers) {
        for (Program.Instruction step : steps) {
            double right = step.scale() == Program.NONE
                    ? numbers[step.right()]
                    : numbers[step.scale()] * numbers[step.right()];
            numbers[step.target()] = step.op().apply(numbers[step.left()], right);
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
        double[][] arrays = new double[constants.length][];
        if (dependsOnTime()) {
            for (int slot : program.kept) {
                arrays[slot] = new double[count];
            }
        }
        for (int slot : program.inputs) {
            arrays[slot] = inputs.apply(program.nodes.get(slot));
        }
        if (!dependsOnTime()) {
            return (t, values) -> evaluate(program.perPoint, arrays, values, count, t);
        }
        evaluate(program.perPoint, arrays, NO_RESULT, count, 0);
        double[][] kept = new double[constants.length][];
        for (int slot : program.kept) {
            kept[slot] = arrays[slot];
        }
        return (t, values) -> evaluate(program.perPointAndTime, kept, values, count, t);
    }

    /** {@code arrays} has the inputs and the lasting results by slot, and null where a slot holds a number. */
    private void evaluate(Program.Instruction[] steps, double[][] arrays, double[] result, int count, double t) {
        Workspace space = atTime(t);
        space.reserve(program.workArrays, count);
        double[] numbers = space.numbers;
        arrays[program.rootSlot()] = result;
        for (Program.Instruction step : steps) {
            int work = program.workArray[step.target()];
            if (work != Program.NONE) {
                arrays[step.target()] = space.work[work];
            }
            double[] left = arrays[step.left()];
            double[] right = arrays[step.right()];
            double[] target = arrays[step.target()];
            if (step.scale() != Program.NONE) {
                ArrayArithmetic.multiplyAdd(left, numbers[step.scale()], right, target, count);
            } else if (left == null) {
                ArrayArithmetic.numberAndArray(step.op(), numbers[step.left()], right, target, count);
            } else if (right == null) {
                ArrayArithmetic.arrayAndNumber(step.op(), left, numbers[step.right()], target, count);
            } else {
                ArrayArithmetic.arrays(step.op(), left, right, target, count);
            }
        }
    }
}
