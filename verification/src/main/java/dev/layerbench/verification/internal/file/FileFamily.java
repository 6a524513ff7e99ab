package dev.layerbench.verification.internal.file;

import dev.layerbench.core.internal.field.Shifts;
import dev.layerbench.core.internal.field.TermChecks;
import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.march.TimeScheme;
import dev.layerbench.core.problem.Argument;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import dev.layerbench.core.problem.TermException;
import dev.layerbench.core.reference.Landmarks;
import dev.layerbench.verification.internal.family.Faults;
import dev.layerbench.verification.internal.family.TypedMethod;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import dev.layerbench.verification.internal.formula.evaluate.CompiledFormula;
import dev.layerbench.verification.internal.formula.evaluate.Constants;
import dev.layerbench.verification.internal.formula.evaluate.Features;
import dev.layerbench.verification.internal.formula.syntax.Syntax;
import dev.layerbench.verification.internal.measure.NormFormula;
import dev.layerbench.verification.problem.ProblemFamily;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The problems of one file. Each is checked as it is handed out. Thread-safe. */
public final class FileFamily extends TypedFamily {
    private static final int SPOT_CHECKS = 16;

    private final Definition definition;

    /** By equation, and then by piece. */
    private final List<List<Piece>> pieces;

    private final Function<Constants, Problem> compiled;
    private final FileMethod method;
    private final @Nullable ExactCheck exactCheck;
    private @Nullable Function<Constants, Problem> timeDiscrete;
    private @Nullable Function<Constants, Problem> scheduled;
    private final StepTables tables;
    private final Map<Boolean, List<List<Features>>> features = new HashMap<>();
    private final Map<Integer, List<CompiledFormula>> slopes = new HashMap<>();

    private FileFamily(
            String name,
            String file,
            Definition definition,
            List<List<Piece>> pieces,
            @Nullable ExactCheck exactCheck) {
        super(name, file, definition.entries, definition.measure, definition.warnings);
        this.definition = definition;
        this.pieces = pieces;
        this.exactCheck = exactCheck;
        tables = new StepTables(definition.algebra);
        compiled = CompiledEquation.all(definition, pieces);
        method = new FileMethod(file, definition, this::describe);
    }

    /** Reads a file's text; {@code file} is what messages call it. Only a file that is not valid in one dimension can be in two. */
    public static ProblemFamily parse(String name, String file, String text) {
        return Refusal.described(file, () -> {
            FileFamily family;
            try {
                family = read(name, file, text);
            } catch (Refusal inOneDimension) {
                if (PlaneSigns.areIn(text)) {
                    return PlaneFamily.parse(name, file, text);
                }
                throw inOneDimension;
            }
            family.probeExact();
            family.definition.refuseJumpsInExact();
            return family;
        });
    }

    private static FileFamily read(String name, String file, String text) {
        try {
            return read(name, file, new Definition(text, false));
        } catch (Refusal notPlain) {
            return read(name, file, new Definition(text, true));
        }
    }

    private static FileFamily read(String name, String file, Definition definition) {
        boolean exact = definition.entries.has("exact");
        return new FileFamily(name, file, definition, definition.pieces, exact ? new ExactCheck(definition) : null);
    }

    /** A near miss fades as eps shrinks, so a solution is first checked where it would show, whatever is asked for. */
    private void probeExact() {
        try {
            checked(Definition.PROBE);
        } catch (TermException undefinedThere) {
            // The file may be meant for other parameters; those asked for are checked in their turn.
            return;
        }
    }

    @Override
    Outline outline() {
        return new Outline(
                definition.entries,
                definition.unknowns,
                definition.steady,
                definition.delay,
                List.of(definition.frame));
    }

    /** Returns the same problems under another name. */
    public FileFamily named(String other) {
        return withAlgebra(() -> new FileFamily(other, file, definition, pieces, exactCheck));
    }

    @Override
    public Problem at(double eps, double mu) {
        try {
            return checked(new Constants(eps, mu));
        } catch (TermException fault) {
            throw explain(fault, eps, mu);
        }
    }

    private Problem checked(Constants parameters) {
        Problem problem = compiled.apply(parameters);
        problem.equations().forEach(FileFamily::spotCheck);
        for (int unknown = 0; exactCheck != null && unknown < pieces.size(); unknown++) {
            Optional<String> miss = exactCheck.firstMiss(problem, unknown, parameters);
            if (miss.isPresent()) {
                String cause = "this is not the solution: " + miss.get()
                        + Faults.suffix(this, parameters.eps(), parameters.mu());
                throw new IllegalArgumentException(
                        definition.equations.get(unknown).place(Term.EXACT).describe(file, cause));
            }
        }
        return problem;
    }

    /** The march checks every node; this finds most faults before any work starts. */
    private static void spotCheck(Problem problem) {
        for (int piece = 0; piece < problem.pieces(); piece++) {
            for (int point = 0; point < SPOT_CHECKS; point++) {
                double offset = (problem.end(piece) - problem.start(piece)) * (point + 0.382) / SPOT_CHECKS;
                double t = problem.endTime() * (point % 4 + 0.382) / 4;
                for (Term term : List.of(Term.CAPACITY, Term.DIFFUSION, Term.CONVECTION, Term.REACTION)) {
                    // The diffusion may lie in the nonlinearity, and the derivative in time be Caputo's.
                    if (term == Term.DIFFUSION
                            ? problem.hasNonlinearity()
                            : term == Term.CAPACITY && problem.has(Argument.Kind.CAPUTO)) {
                        continue;
                    }
                    TermChecks.require(
                            term,
                            problem.field(term, piece).at(problem.start(piece), offset, t),
                            problem.start(piece) + offset,
                            t);
                }
            }
        }
    }

    @Override
    public Optional<IllegalArgumentException> locate(TermException fault, double eps, double mu) {
        return Optional.of(explain(fault, eps, mu));
    }

    @Override
    public Landmarks landmarks(double eps, double mu) {
        return landmarks(new Constants(eps, mu), false);
    }

    @Override
    public Landmarks landmarksWithExact(double eps, double mu) {
        return landmarks(new Constants(eps, mu), true);
    }

    private Landmarks landmarks(Constants parameters, boolean withExact) {
        return new FileLandmarks(
                definition.frame,
                withAlgebra(() -> features.computeIfAbsent(
                        withExact,
                        absent -> pieces.stream()
                                .map(ofEquation -> ofEquation.stream()
                                        .map(piece -> piece.features(withExact, shiftedData(piece)))
                                        .toList())
                                .toList())),
                parameters);
    }

    private List<Expr> shiftedData(Piece piece) {
        return piece.arguments.stream()
                .map(Piece.Further::meaning)
                .filter(meaning -> meaning.kind() == Argument.Kind.SHIFTED)
                .map(meaning -> {
                    Expr shift = meaning.amount().orElseThrow();
                    Term end = Shifts.outside(Definition.PROBE.value(shift, 0, 0));
                    return pieces.get(meaning.unknown())
                            .get(end == Term.LEFT ? 0 : definition.frame.pieces() - 1)
                            .shiftedData(end, shift);
                })
                .toList();
    }

    private Stream<Piece> allPieces() {
        return pieces.stream().flatMap(List::stream);
    }

    private List<List<Piece>> changed(UnaryOperator<Piece> change) {
        return pieces.stream()
                .map(ofEquation -> ofEquation.stream().map(change).toList())
                .toList();
    }

    @Override
    public List<Field> exactSlopes(int unknown, double eps, double mu) {
        return withAlgebra(() -> slopes.computeIfAbsent(
                        unknown,
                        absent -> pieces.get(unknown).stream()
                                .map(piece -> CompiledFormula.separated(definition.algebra, piece.slope()))
                                .toList()))
                .stream()
                .map(slope -> slope.bind(new Constants(eps, mu)))
                .toList();
    }

    @Override
    public Map<String, Syntax> namedFormulas() {
        return definition.sharedDefinitions();
    }

    @Override
    public TypedMethod method() {
        return method;
    }

    @Override
    public NormFormula.Names namesInNorm() {
        return definition.namesInNorm();
    }

    private IllegalArgumentException explain(TermException fault, double eps, double mu) {
        boolean backward = fault.term() == Term.DIFFUSION && fault.value() < 0 && !definition.steady;
        boolean timed = definition.pieces.stream()
                .flatMap(List::stream)
                .flatMap(piece -> piece.formulas(fault.term()))
                .anyMatch(formula -> formula.uses(Op.T));
        String message = String.valueOf(fault.getMessage()).replaceFirst(", t = [^;]*;", ";");

        String cause =
                (timed ? message.replaceFirst("; it must", ", t = " + Numbers.brief(fault.t()) + "; it must") : message)
                        + (backward ? ", or the equation runs backward in time" : "")
                        + Faults.suffix(this, eps, mu);
        return new IllegalArgumentException(
                definition.place(fault, new Constants(eps, mu)).describe(file, cause), fault);
    }

    @Override
    boolean uses(Op parameter) {
        return method.uses(parameter) || allPieces().flatMap(Piece::formulas).anyMatch(term -> term.uses(parameter));
    }

    @Override
    public boolean isLinearInTime() {
        return withAlgebra(() -> allPieces().allMatch(Piece::isLinearInTime));
    }

    @Override
    public boolean keepsItsLayers() {
        return withAlgebra(() -> allPieces().allMatch(Piece::keepsItsLayers));
    }

    @Override
    public FileFamily bent() {
        return withAlgebra(() ->
                new FileFamily(name, file, definition, changed(piece -> piece.bent(definition.frame.endTime())), null));
    }

    @Override
    public Problem withoutTimeError(double eps, double mu, TimeScheme scheme, int steps) {
        Function<Constants, Problem> variant = withAlgebra(() -> {
            if (timeDiscrete == null) {
                timeDiscrete = CompiledEquation.all(definition, changed(piece -> piece.timeDiscrete(Optional.empty())));
            }
            return timeDiscrete;
        });
        return variant.apply(
                new Constants(eps, mu).withStep(definition.frame.endTime() / steps, scheme.implicitness()));
    }

    @Override
    public Problem withoutTimeError(double eps, double mu, TimeScheme scheme, double[] times) {
        Function<Constants, Problem> variant = withAlgebra(() -> {
            if (scheduled == null) {
                scheduled = CompiledEquation.all(definition, changed(piece -> piece.timeDiscrete(Optional.of(tables))));
            }
            return scheduled;
        });
        return variant.apply(new Constants(eps, mu).withSchedule(scheme.implicitness(), tables.on(times)));
    }
}
