package dev.layerbench.verification.internal.file;

import dev.layerbench.core.internal.field.Shifts;
import dev.layerbench.core.problem.Term;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.formula.algebra.Algebra;
import dev.layerbench.verification.internal.formula.algebra.Derivative;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import dev.layerbench.verification.internal.formula.algebra.FurtherArguments;
import dev.layerbench.verification.internal.formula.algebra.PowersOfTime;
import dev.layerbench.verification.internal.formula.algebra.Unknowns;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What one equation's unknowns and further arguments are, if the file's {@code exact} is the solution. */
record ExactValues(Definition definition, FurtherArguments further) {
    private Expr exact(int unknown, int piece) {
        return definition.equations.get(unknown).given(Term.EXACT, piece).orElse(definition.algebra.constant(0));
    }

    /** Returns the value of each key that a condition may hold; nothing if the file has no exact solution. */
    Optional<Function<String, Expr>> on(int piece) {
        return !definition.entries.has("exact")
                ? Optional.empty()
                : Optional.of(key -> {
                    Expr value = exact(Unknowns.otherOf(key) < 0 ? further.own : Unknowns.otherOf(key), piece);
                    return key.endsWith("_x") ? new Derivative(definition.algebra).of(value, Op.X) : value;
                });
    }

    /** Returns an argument's value, or 0 if there is no exact solution. A delayed one is still at the present time. */
    Expr of(FurtherArguments.Further argument, int piece, Place place) {
        Algebra algebra = definition.algebra;
        Expr value = exact(argument.unknown(), piece);
        return !definition.entries.has("exact")
                ? value
                : switch (argument.kind()) {
                    case VALUE, DELAYED -> value;
                    case SLOPE -> new Derivative(algebra).of(value, Op.X);
                    case SHIFTED ->
                        shifted(argument.unknown(), argument.amount().orElseThrow(), piece);
                    case CAPUTO ->
                        PowersOfTime.caputo(
                                        algebra,
                                        value,
                                        argument.amount().orElseThrow().value())
                                .orElseThrow(
                                        () -> new Refusal(
                                                definition
                                                        .equations
                                                        .get(further.own)
                                                        .place(Term.EXACT),
                                                "under the Caputo derivative on line " + place.line()
                                                        + ", this must multiply out into terms g(x)*t^p, with constant p >= 0, or else it can neither be checked nor give a source. Without exact, a double mesh serves"));
                };
    }

    /** Where a shift takes an end of the piece to another end or break, the point is measured from there, as the solvers measure it. */
    private Expr shifted(int unknown, Expr shift, int piece) {
        Algebra algebra = definition.algebra;
        Frame frame = definition.frame;
        Expr x = algebra.leaf(Op.X);
        double[] ends =
                IntStream.rangeClosed(0, frame.pieces()).mapToDouble(frame::end).toArray();
        List<Expr> forms = DoubleStream.of(frame.end(piece), frame.end(piece + 1))
                .filter(end -> shift.isConstant() && !Double.isNaN(Shifts.meeting(ends, end, shift.value())))
                .mapToObj(end -> algebra.add(
                        algebra.subtract(x, algebra.constant(end)),
                        algebra.constant(Shifts.meeting(ends, end, shift.value()))))
                .map(point -> at(unknown, point, shift, piece))
                .toList();
        Expr nearStart =
                isNegative(algebra.subtract(x, algebra.constant((frame.end(piece) + frame.end(piece + 1)) / 2)));
        return forms.isEmpty()
                ? at(unknown, algebra.apply(Op.MOVED, x, shift), shift, piece)
                : forms.size() == 1 ? forms.get(0) : algebra.either(nearStart, forms.get(0), forms.get(1));
    }

    private Expr isNegative(Expr value) {
        return definition.algebra.apply(Op.LESS, value, definition.algebra.constant(0));
    }

    /** Chooses among the data left of the domain, the pieces and the data right of it. A constant shift reaches only some of them. */
    private Expr at(int unknown, Expr point, Expr shift, int piece) {
        Algebra algebra = definition.algebra;
        Frame frame = definition.frame;
        double slack = FileConditions.ROUNDING * (frame.end(frame.pieces()) - frame.end(0));
        double from = shift.isConstant()
                ? frame.end(piece) + shift.value() + (Math.abs(shift.value()) > 1e3 * slack ? slack : 0)
                : Double.NEGATIVE_INFINITY;
        double to = shift.isConstant()
                ? frame.end(piece + 1) + shift.value() - (Math.abs(shift.value()) > 1e3 * slack ? slack : 0)
                : Double.POSITIVE_INFINITY;
        Expr chosen = null;
        for (int region = frame.pieces(); region >= -1; region--) {
            if ((region < 0 || to >= frame.end(region))
                    && (region == frame.pieces() || from <= frame.end(region + 1))) {
                Expr value = algebra.substitute(formula(unknown, region), Op.X, point);
                chosen = chosen == null
                        ? value
                        : algebra.either(
                                isNegative(algebra.subtract(point, algebra.constant(frame.end(region + 1)))),
                                value,
                                chosen);
            }
        }
        return Objects.requireNonNull(chosen);
    }

    /** Beyond an end, {@code left} or {@code right} holds if it is a plain value, and otherwise the nearest piece. */
    private Expr formula(int unknown, int region) {
        int piece = Math.max(0, Math.min(definition.frame.pieces() - 1, region));
        return (piece == region
                        ? Optional.<Expr>empty()
                        : definition.equations.get(unknown).boundaryValue(region < 0 ? Term.LEFT : Term.RIGHT, piece))
                .orElseGet(() -> exact(unknown, piece));
    }
}
