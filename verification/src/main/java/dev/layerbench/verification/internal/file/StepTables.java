package dev.layerbench.verification.internal.file;

import dev.layerbench.core.internal.nonlocal.CaputoDerivative;
import dev.layerbench.core.internal.time.Clock;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.algebra.Algebra;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;

/** What a source that is derived through the time scheme needs to know of each step, where no formula gives it. Filled in once, and then only read. */
final class StepTables {
    /** The first two entries are a step's ends. Each further one is the L1 formula of some order for a power of t. */
    private static final int ENDS = 2;

    private record Power(double order, double exponent) {}

    private final Algebra algebra;
    private final List<Power> powers = new ArrayList<>();

    StepTables(Algebra algebra) {
        this.algebra = algebra;
    }

    private Expr entry(int index) {
        return algebra.apply(Op.SCHEDULED, algebra.leaf(Op.T), algebra.constant(index));
    }

    Expr oldTime() {
        return entry(0);
    }

    Expr newTime() {
        return entry(1);
    }

    Expr l1(double order, double exponent) {
        Power power = new Power(order, exponent);
        if (!powers.contains(power)) {
            powers.add(power);
        }
        return entry(ENDS + powers.indexOf(power));
    }

    /** Returns each entry for the step that holds a time, or ends at it. */
    DoubleBinaryOperator on(double[] times) {
        Clock clock = Clock.of(times[times.length - 1], times.length - 1, times);
        List<double[]> tables = powers.stream()
                .map(power -> CaputoDerivative.ofFunction(t -> Math.pow(t, power.exponent), power.order, clock))
                .toList();
        return (t, entry) -> {
            int found = Arrays.binarySearch(times, t);
            int level = Math.max(1, Math.min(clock.steps(), found >= 0 ? found : -found - 1));
            return entry < ENDS ? times[level - 1 + (int) entry] : tables.get((int) entry - ENDS)[level];
        };
    }

    /** Returns the step that a time lies in: of a table's levels, or else of even ones. */
    static Step step(Algebra algebra, Optional<StepTables> tables) {
        Expr oldTime = tables.map(StepTables::oldTime)
                .orElseGet(() -> algebra.subtract(
                        algebra.leaf(Op.T), algebra.multiply(algebra.leaf(Op.IMPLICITNESS), algebra.leaf(Op.STEP))));
        Expr newTime = tables.map(StepTables::newTime).orElseGet(() -> algebra.add(oldTime, algebra.leaf(Op.STEP)));
        return new Step(
                algebra,
                oldTime,
                newTime,
                tables.isPresent() ? algebra.subtract(newTime, oldTime) : algebra.leaf(Op.STEP));
    }

    /** What a one-step scheme makes of a formula. */
    record Step(Algebra algebra, Expr oldTime, Expr newTime, Expr length) {
        private Expr change(Expr formula) {
            return formula.uses(Op.T)
                    ? algebra.subtract(
                            algebra.substitute(formula, Op.T, newTime), algebra.substitute(formula, Op.T, oldTime))
                    : algebra.constant(0);
        }

        Expr mean(Expr formula) {
            return algebra.add(
                    algebra.substitute(formula, Op.T, oldTime),
                    algebra.multiply(algebra.leaf(Op.IMPLICITNESS), change(formula)));
        }

        Expr rate(Expr formula) {
            return algebra.divide(change(formula), length);
        }
    }
}
