package dev.layerbench.verification.internal.formula.evaluate;

import dev.layerbench.core.problem.Field;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs each instruction of a formula over all points at once. It allocates nothing, and is not thread-safe. */
final class ArrayRun implements Field.Sampler {
    private static final double[][] NO_RESULTS = {};

    private final FormulaField formula;
    private final Program program;
    private final int count;

    /** The inputs and the lasting results by slot, and null where a slot holds a number. */
    private final double[][] arrays;

    /** Whether an overflow in the parts that stand still is left for each time to mend, from the inputs. */
    private final boolean fromInputs;

    /** Whether one of those parts has overflowed. */
    private final boolean unmended;

    private @Nullable Wide wide;
    private double yAnchor;
    private double yOffset;

    ArrayRun(FormulaField formula, int count, Function<Expr, double[]> inputs) {
        this.formula = formula;
        this.count = count;
        program = formula.program;
        boolean changes = program.root().changes();
        arrays = new double[formula.constants.length][];
        for (int slot : changes ? program.kept : new int[0]) {
            arrays[slot] = new double[count];
        }
        for (int slot : program.inputs) {
            arrays[slot] = inputs.apply(program.nodes.get(slot));
        }
        boolean largeConstant =
                program.mayOverflow && Arrays.stream(formula.constants).anyMatch(Double::isNaN);
        boolean largeKept =
                changes && (run(program.perPoint, formula.onLine(0, 0, 0), NO_RESULTS) || largeConstant) && !mendKept();
        unmended = largeConstant || largeKept;
        fromInputs = !changes || unmended;
        for (int slot : program.inputs) {
            boolean needed = fromInputs
                    || program.nodes.get(slot).changes()
                    || Arrays.stream(program.kept).anyMatch(kept -> kept == slot);
            arrays[slot] = needed ? arrays[slot] : null;
        }
    }

    private boolean mendKept() {
        boolean all = true;
        for (int point = 0; point < count; point++) {
            boolean worked = false;
            for (int slot : program.kept) {
                if (Double.isNaN(arrays[slot][point])) {
                    Wide numbers =
                            worked ? Objects.requireNonNull(wide) : workOut(point, 0, program.inputs, program.standing);
                    worked = true;
                    arrays[slot][point] = Op.unlessLarge(numbers.value(slot));
                    all &= !Double.isNaN(arrays[slot][point]);
                }
            }
        }
        return all;
    }

    private Wide workOut(int point, double t, int[] given, int[] slots) {
        Wide numbers = wide == null ? new Wide(program, formula.parameters) : wide;
        wide = numbers;
        for (int slot : given) {
            numbers.give(slot, arrays[slot][point]);
        }
        numbers.give(program.timeSlot, t);
        numbers.give(program.yAnchorSlot, yAnchor);
        numbers.give(program.yOffsetSlot, yOffset);
        numbers.run(slots);
        return numbers;
    }

    /** Sets y, for what is sampled from now on. */
    void moveTo(double anchor, double offset) {
        yAnchor = anchor;
        yOffset = offset;
    }

    @Override
    public void sample(double t, double[] values) {
        Workspace space = formula.onLine(yAnchor, yOffset, t);
        arrays[program.rootSlot()] = values;
        boolean large = run(program.root().changes() ? program.perPointAndTime : program.perPoint, space, NO_RESULTS);
        if (large || inheritsOverflow(space.numbers)) {
            mend(program.rootSlot(), t, values);
        }
    }

    /** Writes the results of a program that {@link Algebra#together} made, in their order. */
    void sampleAll(double t, double[][] results) {
        Workspace space = formula.onLine(yAnchor, yOffset, t);
        boolean large = run(program.perPointAndTime, space, results) || inheritsOverflow(space.numbers);
        for (int index = 0; large && index < results.length; index++) {
            mend(program.emitted[index], t, results[index]);
        }
    }

    private boolean inheritsOverflow(double[] numbers) {
        boolean possible = unmended;
        for (int index = 0; !possible && program.mayOverflow && index < program.perTime.length; index++) {
            possible = Double.isNaN(numbers[program.perTime[index].target()]);
        }
        return possible;
    }

    private void mend(int slot, double t, double[] values) {
        for (int point = 0; point < count; point++) {
            if (Double.isNaN(values[point])) {
                values[point] = (fromInputs
                                ? workOut(point, t, program.inputs, program.varying)
                                : workOut(point, t, program.lasting, program.changing))
                        .value(slot);
            }
        }
    }

    /** Returns true if a step may have overflowed. */
    private boolean run(Program.Instruction[] steps, Workspace space, double[][] results) {
        boolean large = false;
        space.reserve(program.workArrays, count);
        double[] numbers = space.numbers;
        int emitted = 0;
        for (Program.Instruction step : steps) {
            int work = program.workArray[step.target()];
            if (work != Program.NONE) {
                // A result is worked out in its place, and needs no copy.
                int result = results.length == 0 ? Program.NONE : program.resultOf[step.target()];
                arrays[step.target()] = result == Program.NONE ? space.work[work] : results[result];
            }
            double[] left = arrays[step.left()];
            double[] right = arrays[step.right()];
            double[] target = arrays[step.target()];
            if (step.op() == Op.EMIT && right == null) {
                Arrays.fill(results[emitted++], 0, count, numbers[step.right()]);
            } else if (step.op() == Op.EMIT) {
                copy(right, results[emitted++]);
            } else if (step.scale() != Program.NONE && left == null) {
                ArrayArithmetic.affine(numbers[step.scale()], right, numbers[step.left()], target, count);
            } else if (step.scale() != Program.NONE) {
                ArrayArithmetic.multiplyAdd(left, numbers[step.scale()], right, target, count);
            } else if (left == null) {
                ArrayArithmetic.numberAndArray(step.op(), numbers[step.left()], right, target, count);
            } else if (right == null) {
                ArrayArithmetic.arrayAndNumber(step.op(), left, numbers[step.right()], target, count);
            } else if (step.op() == Op.EXP) {
                large |= ArrayFunctions.exp(left, target, count, space.spare);
            } else {
                ArrayArithmetic.arrays(step.op(), left, right, target, count);
                large |= step.op().grows();
            }
        }
        return large;
    }

    private void copy(double[] values, double[] result) {
        if (values != result) {
            System.arraycopy(values, 0, result, 0, count);
        }
    }
}
