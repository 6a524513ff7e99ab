package dev.layerbench.verification.internal.file;

import dev.layerbench.core.internal.plane.BadTerm;
import dev.layerbench.core.internal.plane.Coefficients;
import dev.layerbench.core.march.TimeScheme;
import dev.layerbench.core.problem.PlaneProblem;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.verification.internal.family.Faults;
import dev.layerbench.verification.internal.family.TypedMethod;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.formula.evaluate.Constants;
import dev.layerbench.verification.internal.formula.syntax.Syntax;
import dev.layerbench.verification.internal.measure.NormFormula;
import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.problem.ProblemFamily;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The problems of one file in two dimensions. Each is checked as it is handed out. Thread-safe. */
final class PlaneFamily extends TypedFamily {
    private enum Steps {
        EVEN,
        UNEVEN,
        TWO_AT_ONCE
    }

    private final PlaneDefinition definition;
    private final PlaneMethod method;
    private final PlaneFormulas formulas;
    private final Function<Constants, PlaneProblem> compiled;
    private final Optional<PlaneExactCheck> exactCheck;
    private final StepTables tables;

    /** The variants without an error in time, by their kind of steps. */
    private final Map<Steps, Function<Constants, PlaneProblem>> timeDiscrete = new HashMap<>();

    private PlaneFamily(String name, String file, PlaneDefinition definition) {
        this(
                name,
                file,
                definition,
                definition.formulas,
                Optional.of(definition)
                        .filter(any -> definition.entries.has("exact"))
                        .map(PlaneExactCheck::new));
    }

    private PlaneFamily(
            String name,
            String file,
            PlaneDefinition definition,
            PlaneFormulas formulas,
            Optional<PlaneExactCheck> exactCheck) {
        super(name, file, definition.entries, definition.measure, definition.warnings);
        this.definition = definition;
        this.formulas = formulas;
        this.exactCheck = exactCheck;
        compiled = compile(formulas);
        tables = new StepTables(definition.algebra);
        method = new PlaneMethod(file, definition, this::describe);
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

    @Override
    Outline outline() {
        return new Outline(
                definition.entries,
                List.of(definition.unknown),
                definition.equation.steady,
                0,
                List.of(definition.inX, definition.inY));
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
    public Problem at(double eps, double mu) {
        return Faults.locating(this, new Parameters(eps, mu), () -> Problem.of(checked(new Constants(eps, mu))));
    }

    private PlaneProblem checked(Constants parameters) {
        PlaneProblem problem = compiled.apply(parameters);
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

    private Function<Constants, PlaneProblem> compile(PlaneFormulas variant) {
        return variant.compiled(definition.inX, definition.inY, definition.equation.steady);
    }

    @Override
    public boolean isLinearInTime() {
        return withAlgebra(formulas::isLinearInTime);
    }

    @Override
    public boolean keepsItsLayers() {
        return formulas.keepsItsLayers();
    }

    @Override
    public ProblemFamily bent() {
        return withAlgebra(() ->
                new PlaneFamily(name, file, definition, formulas.bent(definition.inX.endTime()), Optional.empty()));
    }

    @Override
    public Problem withoutTimeError(double eps, double mu, TimeScheme scheme, int steps) {
        return timeDiscrete(
                scheme == TimeScheme.BDF2 ? Steps.TWO_AT_ONCE : Steps.EVEN,
                new Constants(eps, mu).withStep(definition.inX.endTime() / steps, scheme.implicitness()));
    }

    @Override
    public Problem withoutTimeError(double eps, double mu, TimeScheme scheme, double[] times) {
        return timeDiscrete(Steps.UNEVEN, new Constants(eps, mu).withSchedule(scheme.implicitness(), tables.on(times)));
    }

    private Problem timeDiscrete(Steps steps, Constants parameters) {
        return Problem.of(withAlgebra(() -> timeDiscrete.computeIfAbsent(
                        steps,
                        absent -> compile(
                                steps == Steps.TWO_AT_ONCE
                                        ? formulas.twoStep()
                                        : formulas.timeDiscrete(StepTables.step(
                                                definition.algebra,
                                                Optional.of(tables).filter(any -> steps == Steps.UNEVEN))))))
                .apply(parameters));
    }

    @Override
    boolean uses(Op parameter) {
        return method.uses(parameter) || formulas.all().anyMatch(formula -> formula.uses(parameter));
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
    public NormFormula.Names namesInNorm() {
        return definition.namesInNorm();
    }
}
