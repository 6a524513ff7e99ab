package dev.layerbench.verification.internal.formula.evaluate;

import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Predicate;

/** The values that stay fixed through a march. Those that a formula does not use may be NaN.
 *
 * @param schedule gives {@link Op#SCHEDULED} its value
 */
public record Constants(
        double eps,
        double mu,
        double step,
        double implicitness,
        double cells,
        double steps,
        double meshCells,
        DoubleBinaryOperator schedule) {
    public Constants(double eps, double mu) {
        this(eps, mu, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, (t, entry) -> Double.NaN);
    }

    public Constants withStep(double length, double weight) {
        return new Constants(eps, mu, length, weight, cells, steps, meshCells, schedule);
    }

    public Constants withSchedule(double weight, DoubleBinaryOperator tables) {
        return new Constants(eps, mu, step, weight, cells, steps, meshCells, tables);
    }

    public Constants withSizes(double n, double m, double endTime) {
        return new Constants(eps, mu, endTime / m, implicitness, n, m, n, schedule);
    }

    /** {@code generated} is the N that the mesh was made for, before any bisection. */
    public Constants onMesh(double n, double generated) {
        return new Constants(eps, mu, step, implicitness, n, steps, generated, schedule);
    }

    /** Returns the value of a leaf that is neither a coordinate nor the time. */
    double valueOf(Expr leaf) {
        return switch (leaf.op()) {
            case EPS -> eps;
            case MU -> mu;
            case STEP -> step;
            case IMPLICITNESS -> implicitness;
            case CELLS -> cells;
            case STEPS -> steps;
            case MESH_CELLS -> meshCells;
            default -> leaf.value();
        };
    }

    private double[] values(Slots slots, double x, double t) {
        double[] values = new double[slots.count()];
        slots.evaluate(
                slot -> slots.op(slot) == Op.X ? x : slots.op(slot) == Op.T ? t : valueOf(slots.nodes.get(slot)),
                values);
        return values;
    }

    /** Returns a formula's value at one point, in plain doubles and without compiling it. */
    public double value(Expr formula, double x, double t) {
        Slots slots = new Slots(formula);
        return values(slots, x, t)[slots.count() - 1];
    }

    /** Returns the innermost part of a formula that makes it infinite or NaN at a point, outermost last. */
    public List<Expr> pathToFault(Expr formula, double x, double t) {
        Slots slots = new Slots(formula);
        double[] values = values(slots, x, t);
        Predicate<Expr> faulty = node -> !Double.isFinite(values[slots.of(node)]);
        List<Expr> path = new ArrayList<>();
        Optional<Expr> next = Optional.of(formula).filter(faulty);
        while (next.isPresent()) {
            path.add(0, next.get());
            next = next.get().operands().stream().filter(faulty).findFirst();
        }
        return path;
    }
}
