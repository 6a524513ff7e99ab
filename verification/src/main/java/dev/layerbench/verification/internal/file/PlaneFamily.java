package dev.layerbench.verification.internal.file;

import dev.layerbench.core.internal.plane.BadTerm;
import dev.layerbench.core.internal.plane.Coefficients;
import dev.layerbench.core.problem.PlaneField;
import dev.layerbench.core.problem.PlaneProblem;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.SideCondition;
import dev.layerbench.verification.internal.family.Faults;
import dev.layerbench.verification.internal.family.Insight;
import dev.layerbench.verification.internal.family.TypedMethod;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.formula.algebra.Algebra;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import dev.layerbench.verification.internal.formula.algebra.Unknowns;
import dev.layerbench.verification.internal.formula.evaluate.CompiledFormula;
import dev.layerbench.verification.internal.formula.evaluate.Constants;
import dev.layerbench.verification.internal.formula.evaluate.Inputs;
import dev.layerbench.verification.internal.formula.evaluate.StateFormulas;
import dev.layerbench.verification.internal.formula.syntax.Syntax;
import dev.layerbench.verification.internal.measure.NormFormula;
import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.problem.ProblemFamily;
import dev.layerbench.verification.study.Measure;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** The problems of one file in two dimensions. Each is checked as it is handed out. Thread-safe. */
final class PlaneFamily implements ProblemFamily, Insight {
    private final String name;
    private final String file;
    private final PlaneDefinition definition;
    private final PlaneMethod method;
    private final Map<Expr, CompiledFormula> compiled = new HashMap<>();
    private final Optional<StateFormulas> nonlinearity;
    private final Optional<PlaneExactCheck> exactCheck;

    private PlaneFamily(String name, String file, PlaneDefinition definition) {
        this.name = name;
        this.file = file;
        this.definition = definition;
        Algebra algebra = definition.algebra;
        Expr nonlinear = definition.equation.nonlinear;
        definition
                .formulas()
                .forEach(formula ->
                        compiled.computeIfAbsent(formula, absent -> CompiledFormula.plain(algebra, formula)));
        nonlinearity = Optional.of(nonlinear)
                .filter(term -> !term.is(0))
                .map(term -> new StateFormulas(algebra, List.of(term, new Unknowns(algebra).derivative(term, "u"))));
        exactCheck = Optional.of(definition)
                .filter(any -> definition.entries.has("exact"))
                .map(PlaneExactCheck::new);
        method = new PlaneMethod(
                file,
                definition,
                (eps, mu) -> Parameters.describe(usesEps() ? eps : Double.NaN, usesMu() ? mu : Double.NaN));
    }

    /** Reads a file's text, or throws {@link Refusal}. A near miss of its solution fades as eps shrinks, so that is first checked where it would show. */
    static PlaneFamily parse(String name, String file, String text) {
        PlaneFamily family;
        try {
            family = new PlaneFamily(name, file, new PlaneDefinition(text, false));
        } catch (Refusal notPlain) {
            family = new PlaneFamily(name, file, new PlaneDefinition(text, true));
        }
        family.probeExact();
        return family;
    }

    private void probeExact() {
        try {
            checked(Definition.PROBE);
        } catch (BadTerm undefinedThere) {
            // The file may be meant for other parameters; those asked for are checked in their turn.
            return;
        }
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Problem at(double eps, double mu) {
        return Faults.locating(this, new Parameters(eps, mu), () -> Problem.of(checked(new Constants(eps, mu))));
    }

    private PlaneProblem checked(Constants parameters) {
        PlaneProblem problem = bind(parameters);
        Coefficients.spotCheck(problem);
        exactCheck.flatMap(check -> check.firstMiss(problem, parameters)).ifPresent(miss -> {
            throw new IllegalArgumentException(definition
                    .entries
                    .place("exact")
                    .describe(
                            file,
                            "this is not the solution: " + miss
                                    + Faults.suffix(this, parameters.eps(), parameters.mu())));
        });
        return problem;
    }

    private PlaneProblem bind(Constants parameters) {
        Function<Expr, PlaneField> field =
                formula -> Objects.requireNonNull(compiled.get(formula)).onPlane(parameters);
        PlaneProblem.Builder builder = PlaneProblem.builder()
                .domain(definition.inX.end(0), definition.inX.end(1), definition.inY.end(0), definition.inY.end(1));
        definition.equation.terms.forEach((term, formula) -> builder.set(term, field.apply(formula)));
        definition.sides.forEach((side, typed) -> builder.set(
                side,
                new SideCondition(
                        field.apply(typed.value()),
                        typed.slope().is(0) ? PlaneField.ZERO : field.apply(typed.slope()),
                        field.apply(typed.datum()))));
        nonlinearity.ifPresent(formulas -> builder.nonlinearity((anchors, offsets, u) -> {
            StateFormulas.LineSampler sampler = formulas.onLines(parameters, Inputs.at(anchors, offsets), key -> u);
            double[][] results = new double[2][];
            return (yAnchor, yOffset, t, terms, derivatives) -> {
                results[0] = terms;
                results[1] = derivatives;
                sampler.sample(yAnchor, yOffset, t, results);
            };
        }));
        return (definition.equation.steady ? builder : builder.endTime(definition.inX.endTime())).build();
    }

    @Override
    public boolean usesEps() {
        return uses(Op.EPS);
    }

    @Override
    public boolean usesMu() {
        return uses(Op.MU);
    }

    private boolean uses(Op parameter) {
        return method.uses(parameter) || definition.formulas().anyMatch(formula -> formula.uses(parameter));
    }

    @Override
    public List<String> warnings() {
        return List.copyOf(definition.warnings);
    }

    @Override
    public Map<String, Syntax> namedFormulas() {
        return definition.names;
    }

    @Override
    public TypedMethod method() {
        return method;
    }

    @Override
    public Optional<String> file() {
        return Optional.of(file);
    }

    @Override
    public Optional<Place> claimed(String key) {
        return definition.entries.claimed(key);
    }

    @Override
    public Measure measure() {
        return definition.measure.stated();
    }

    @Override
    public Measure claimedMeasure() {
        return definition.measure.claimed();
    }

    @Override
    public NormFormula.Names namesInNorm() {
        return definition.namesInNorm();
    }
}
