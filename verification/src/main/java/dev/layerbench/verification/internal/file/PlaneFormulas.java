package dev.layerbench.verification.internal.file;

import dev.layerbench.core.problem.PlaneField;
import dev.layerbench.core.problem.PlaneNonlinearity;
import dev.layerbench.core.problem.PlaneProblem;
import dev.layerbench.core.problem.PlaneTerm;
import dev.layerbench.core.problem.Side;
import dev.layerbench.core.problem.SideCondition;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.algebra.Algebra;
import dev.layerbench.verification.internal.formula.algebra.Derivative;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import dev.layerbench.verification.internal.formula.algebra.Unknowns;
import dev.layerbench.verification.internal.formula.evaluate.CompiledFormula;
import dev.layerbench.verification.internal.formula.evaluate.Constants;
import dev.layerbench.verification.internal.formula.evaluate.Inputs;
import dev.layerbench.verification.internal.formula.evaluate.StateFormulas;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The formulas of a problem in two dimensions, and of its variants with nearly the same exact solution. Not thread-safe. */
record PlaneFormulas(Algebra algebra, Map<PlaneTerm, Expr> terms, Expr nonlinear, Map<Side, PlaneSide> sides) {
    Expr term(PlaneTerm term) {
        return terms.getOrDefault(term, algebra.constant(0));
    }

    Stream<Expr> all() {
        return Stream.of(
                        terms.values().stream(),
                        Stream.of(nonlinear),
                        sides.values().stream().flatMap(PlaneSide::formulas))
                .flatMap(Function.identity());
    }

    private PlaneFormulas with(PlaneTerm term, Expr formula) {
        Map<PlaneTerm, Expr> changed = new EnumMap<>(terms);
        changed.put(term, formula);
        return new PlaneFormulas(algebra, changed, nonlinear, sides);
    }

    PlaneFormulas withSides(Map<Side, PlaneSide> others) {
        return new PlaneFormulas(algebra, terms, nonlinear, others);
    }

    /** Returns these with an exact solution and its slopes. */
    PlaneFormulas withExact(Expr exact) {
        return with(PlaneTerm.EXACT, exact)
                .with(PlaneTerm.EXACT_X, by(exact, Op.X))
                .with(PlaneTerm.EXACT_Y, by(exact, Op.Y));
    }

    /** Returns these with the source that the exact solution has. */
    PlaneFormulas manufactured() {
        return with(PlaneTerm.SOURCE, source(term(PlaneTerm.EXACT), by(term(PlaneTerm.EXACT), Op.T)));
    }

    private Expr by(Expr formula, Op variable) {
        return new Derivative(algebra).of(formula, variable);
    }

    /** Within a direction, terms of size 1/eps cancel before they meet the rest. */
    private Expr source(Expr u, Expr rate) {
        Expr rest = algebra.add(
                algebra.add(
                        algebra.multiply(term(PlaneTerm.REACTION), u),
                        new Unknowns(algebra).substitute(nonlinear, name -> u)),
                algebra.multiply(term(PlaneTerm.CAPACITY), rate));
        return algebra.subtract(
                algebra.add(
                        transport(u, Op.X, PlaneTerm.DIFFUSION_X, PlaneTerm.CONVECTION_X),
                        transport(u, Op.Y, PlaneTerm.DIFFUSION_Y, PlaneTerm.CONVECTION_Y)),
                rest);
    }

    private Expr transport(Expr u, Op variable, PlaneTerm diffusion, PlaneTerm convection) {
        Expr slope = by(u, variable);
        return algebra.add(
                algebra.multiply(term(diffusion), by(slope, variable)), algebra.multiply(term(convection), slope));
    }

    boolean isLinearInTime() {
        return !by(term(PlaneTerm.EXACT), Op.T).uses(Op.T);
    }

    /** A layer keeps its shape unless t meets a parameter inside a function or a divisor. */
    boolean keepsItsLayers() {
        return term(PlaneTerm.EXACT).nodes().stream()
                .filter(node ->
                        !Set.of(Op.ADD, Op.SUBTRACT, Op.MULTIPLY, Op.NEGATE).contains(node.op()))
                .map(node -> node.op() == Op.DIVIDE ? node.right() : node)
                .noneMatch(node -> node.uses(Op.T) && (node.uses(Op.EPS) || node.uses(Op.MU)));
    }

    /** Returns these with the exact solution times {@code cos(t / T)}, and the source and data that go with it. */
    PlaneFormulas bent(double endTime) {
        Expr factor = algebra.call(Op.COS, algebra.divide(algebra.leaf(Op.T), algebra.constant(endTime)));
        Map<Side, PlaneSide> scaled = new EnumMap<>(sides);
        scaled.replaceAll(
                (side, typed) -> new PlaneSide(typed.value(), typed.slope(), algebra.multiply(factor, typed.datum())));
        return withExact(algebra.multiply(factor, term(PlaneTerm.EXACT)))
                .withSides(scaled)
                .manufactured();
    }

    /** Returns these with the source for which the exact solution satisfies the time scheme exactly. */
    PlaneFormulas timeDiscrete(StepTables.Step step) {
        Expr exact = term(PlaneTerm.EXACT);
        return with(PlaneTerm.SOURCE, source(step.mean(exact), step.rate(exact)));
    }

    /** The same for BDF2 on even steps, of which the first is backward Euler. */
    PlaneFormulas twoStep() {
        StepTables.Step step = StepTables.step(algebra, Optional.empty());
        Expr rate = step.rate(term(PlaneTerm.EXACT));
        Expr gained = algebra.subtract(rate, algebra.substitute(rate, Op.T, step.oldTime()));
        Expr isLater = algebra.apply(Op.LESS, step.length(), algebra.leaf(Op.T));
        return with(
                PlaneTerm.SOURCE,
                source(
                        term(PlaneTerm.EXACT),
                        algebra.add(
                                rate,
                                algebra.apply(Op.GUARD, isLater, algebra.multiply(algebra.constant(0.5), gained)))));
    }

    /** Compiles them, and returns the problem on a rectangle for any parameters. That is thread-safe. */
    Function<Constants, PlaneProblem> compiled(Frame inX, Frame inY, boolean steady) {
        Map<Expr, CompiledFormula> programs = all().distinct()
                .collect(Collectors.toMap(formula -> formula, formula -> CompiledFormula.plain(algebra, formula)));
        Optional<StateFormulas> state = Optional.of(nonlinear)
                .filter(term -> !term.is(0))
                .map(term -> new StateFormulas(algebra, List.of(term, new Unknowns(algebra).derivative(term, "u"))));
        return parameters -> {
            Function<Expr, PlaneField> field =
                    formula -> Objects.requireNonNull(programs.get(formula)).onPlane(parameters);
            PlaneProblem.Builder builder =
                    PlaneProblem.builder().domain(inX.end(0), inX.end(1), inY.end(0), inY.end(1));
            terms.forEach((term, formula) -> builder.set(term, field.apply(formula)));
            sides.forEach((side, typed) -> builder.set(
                    side,
                    new SideCondition(
                            field.apply(typed.value()),
                            typed.slope().is(0) ? PlaneField.ZERO : field.apply(typed.slope()),
                            field.apply(typed.datum()))));
            state.ifPresent(formulas -> builder.nonlinearity(nonlinearity(formulas, parameters)));
            return (steady ? builder : builder.endTime(inX.endTime())).build();
        };
    }

    private static PlaneNonlinearity nonlinearity(StateFormulas formulas, Constants parameters) {
        return (anchors, offsets, u) -> {
            StateFormulas.LineSampler sampler = formulas.onLines(parameters, Inputs.at(anchors, offsets), key -> u);
            double[][] results = new double[2][];
            return (yAnchor, yOffset, t, values, derivatives) -> {
                results[0] = values;
                results[1] = derivatives;
                sampler.sample(yAnchor, yOffset, t, results);
            };
        };
    }
}
