package dev.layerbench.verification.internal.file;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.problem.Field;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.algebra.Algebra;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import dev.layerbench.verification.internal.formula.algebra.Unknowns;
import dev.layerbench.verification.internal.formula.evaluate.CompiledFormula;
import dev.layerbench.verification.internal.formula.evaluate.Constants;
import dev.layerbench.verification.internal.formula.evaluate.Features;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Finds where a formula jumps, however it is spelled: by its values on either side of each place where a part of it vanishes or turns. */
record Jumps(Algebra algebra, Frame frame) {
    /** Thinner layers than these could pass for jumps. */
    private static final List<Constants> PARAMETERS =
            List.of(Definition.PROBE, new Constants(7e-3, 3e-2), new Constants(1e-4, 3e-4));

    private static final double[] SHARES = {0.25, 0.031, 0.137, 0.382, 0.541, 0.618, 0.763, 0.883, 0.971};
    private static final double[] REACHES = {2, 1e3};

    /** Across a jump, the difference is the same at this share of the range and at a hundred times that. */
    private static final double NEAR = 1e-13;

    private static final double LEAST_JUMP = 1e-9;

    /** Returns the formula with an ordinary number for each unknown. */
    private Expr known(Expr formula) {
        return new Unknowns(algebra).substitute(formula, Jumps.this::ordinary);
    }

    private Expr ordinary(String unknown) {
        return algebra.constant(0.3719 + 0.113 * unknown.length());
    }

    private double[] times() {
        return Arrays.stream(SHARES)
                .map(share -> share * frame.endTime())
                .distinct()
                .toArray();
    }

    private double[] places(int piece) {
        return Arrays.stream(SHARES)
                .map(share -> frame.end(piece) + share * (frame.end(piece + 1) - frame.end(piece)))
                .toArray();
    }

    private static boolean mayJump(Expr formula, Op variable) {
        return formula.nodes().stream().anyMatch(node -> switch (node.op()) {
            case SIGN, POW, TAN -> node.left().uses(variable);
            case DIVIDE -> node.right().uses(variable);
            default -> false;
        });
    }

    /** Returns a value of an unknown at which the formula jumps, as in "u = 0.5". */
    Optional<String> inUnknown(Expr formula, int piece) {
        for (String name : mayJump(formula, Op.STATE) ? Unknowns.in(formula) : List.<String>of()) {
            Expr placed = algebra.substitute(formula, Op.X, algebra.constant(places(piece)[3]));
            Expr along = new Unknowns(algebra)
                    .substitute(placed, other -> other.equals(name) ? algebra.leaf(Op.X) : ordinary(other));
            for (double reach : REACHES) {
                double[] found = inX(along, -reach, reach);
                if (found.length > 0) {
                    return Optional.of(name + " = " + Numbers.brief(found[0]));
                }
            }
        }
        return Optional.empty();
    }

    /** Returns the first place inside a piece at which the formula jumps, at each of several times. */
    double[] inSpace(Expr formula, int piece) {
        return inX(known(formula), frame.end(piece), frame.end(piece + 1));
    }

    private double[] inX(Expr formula, double start, double end) {
        return first(
                formula,
                Op.X,
                (features, parameters, field) -> Arrays.stream(formula.uses(Op.T) ? times() : new double[1])
                        .flatMap(t -> among(
                                features.places(parameters, start, end, t),
                                start,
                                end,
                                (x, offset) -> field.at(x, offset, t))));
    }

    /** Returns the first time after 0 at which the formula jumps, at each of several places. */
    double[] inTime(Expr formula, int piece) {
        return first(
                known(formula),
                Op.T,
                (features, parameters, field) -> Arrays.stream(places(piece))
                        .flatMap(x -> among(
                                features.moments(parameters, frame.endTime(), x),
                                0,
                                frame.endTime(),
                                (t, offset) -> field.at(x, 0, t + offset))));
    }

    private interface Scan {
        DoubleStream of(Features features, Constants parameters, Field field);
    }

    private double[] first(Expr formula, Op variable, Scan scan) {
        if (!mayJump(formula, variable)) {
            return new double[0];
        }
        Features features = new Features(algebra, List.of(), List.of(formula));
        CompiledFormula compiled = CompiledFormula.plain(algebra, formula);
        return PARAMETERS.stream()
                .map(parameters -> scan.of(features, parameters, compiled.bind(parameters))
                        .distinct()
                        .toArray())
                .filter(found -> found.length > 0)
                .findFirst()
                .orElse(new double[0]);
    }

    private static DoubleStream among(double[] suspects, double start, double end, DoubleBinaryOperator value) {
        return Arrays.stream(suspects)
                .filter(place -> {
                    double near = NEAR * Math.max(Math.abs(place), Math.min(1, end - start));
                    return place - 100 * near > start
                            && place + 100 * near < end
                            && differ(offset -> value.applyAsDouble(place, offset), near);
                })
                .limit(1);
    }

    /** A difference that shrinks toward the place is a slope's, and one that grows a pole's. */
    private static boolean differ(DoubleUnaryOperator beside, double near) {
        double across = beside.applyAsDouble(near) - beside.applyAsDouble(-near);
        double wider = beside.applyAsDouble(100 * near) - beside.applyAsDouble(-100 * near);
        return Math.abs(across)
                        > LEAST_JUMP * (Math.abs(beside.applyAsDouble(near)) + Math.abs(beside.applyAsDouble(-near)))
                && Math.abs(wider / across - 1) < 0.1;
    }

    /** Returns true if the formulas of the pieces on either side of a break differ there. */
    boolean atBreak(Expr before, Expr after, int end) {
        List<CompiledFormula> sides = Stream.of(before, after)
                .map(side -> CompiledFormula.plain(algebra, known(side)))
                .toList();
        double x = frame.end(end);
        double near = NEAR * Math.max(Math.abs(x), Math.min(1, frame.end(frame.pieces()) - frame.end(0)));
        return PARAMETERS.stream()
                .anyMatch(parameters -> Arrays.stream(times())
                        .anyMatch(t -> differ(
                                offset -> sides.get(offset < 0 ? 0 : 1)
                                        .bind(parameters)
                                        .at(x, offset, t),
                                near)));
    }
}
