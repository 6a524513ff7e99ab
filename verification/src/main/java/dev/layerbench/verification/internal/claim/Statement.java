package dev.layerbench.verification.internal.claim;

import dev.layerbench.core.internal.field.Domain;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.verification.internal.decide.Bound;
import dev.layerbench.verification.internal.family.Insight;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.formula.algebra.Algebra;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import dev.layerbench.verification.internal.formula.algebra.Resolver;
import dev.layerbench.verification.internal.formula.evaluate.CompiledFormula;
import dev.layerbench.verification.internal.formula.evaluate.Constants;
import dev.layerbench.verification.internal.formula.syntax.Parser;
import dev.layerbench.verification.internal.formula.syntax.Syntax;
import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.problem.ProblemFamily;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A bound and an assumption, compiled for one family. Thread-safe. */
public final class Statement implements Bound {
    private final Source source;
    private final double endTime;
    private final CompiledFormula bound;
    private final @Nullable CompiledFormula assumption;
    private final List<Bound> margins;
    private final boolean restrictsSteps;

    /**
     * Where the formulas come from. A place on line 0 is a flag's.
     *
     * @param assumption null if there is none
     */
    public record Source(
            String file,
            Map<String, Syntax> names,
            Place bound,
            @Nullable Place assumption) {
        /** Returns true if either formula names M or dt. One that cannot be read is refused when it is compiled. */
        public boolean mentionsSteps() {
            return Stream.of(bound, assumption)
                    .filter(Objects::nonNull)
                    .anyMatch(place -> Pattern.compile("(?<![\\p{L}_])(M|dt)(?![\\p{L}\\d_])|(Delta|[Δ∆]) *t")
                            .matcher(place.formula())
                            .find());
        }

        /** Returns true if it may use k or p for the degree. */
        public boolean mentionsDegree() {
            List<String> texts = Stream.concat(
                            Stream.of(bound, assumption)
                                    .filter(Objects::nonNull)
                                    .map(Place::formula),
                            names.values().stream().map(Syntax::typed))
                    .toList();
            return Stream.of("k", "p")
                    .filter(name -> !names.containsKey(name))
                    .map(name -> Pattern.compile("(?<![\\p{L}_])" + name + "(?![\\p{L}\\d_])"))
                    .anyMatch(name -> texts.stream().anyMatch(name.asPredicate()));
        }

        /** Takes each formula that is given, and otherwise the family's own; the bound that is left is {@code usual}. */
        public static Source of(
                ProblemFamily family, @Nullable String bound, @Nullable String assumption, String usual) {
            Insight insight = Insight.into(family);
            Optional<Place> assumed = Optional.ofNullable(assumption)
                    .map(text -> new Place(0, "assume", text, 0))
                    .or(() -> insight.claimed("assume"));
            return new Source(
                    insight.file().orElse(family.name()),
                    insight.namedFormulas(),
                    Optional.ofNullable(bound)
                            .map(text -> new Place(0, "claim", text, 0))
                            .or(() -> insight.claimed("bound"))
                            .orElse(new Place(0, "claim", usual, 0)),
                    assumed.filter(place -> !place.formula().isBlank()).orElse(null));
        }
    }

    /** {@code sample} stands for every problem of the family, and k and p for the {@code degree}. */
    public Statement(Source source, ProblemFamily family, Problem sample, OptionalInt degree) {
        this.source = source;
        endTime = sample.endTime();
        Algebra algebra = new Algebra();
        Expr one = algebra.constant(1);
        double length = Domain.length(sample);
        Resolver resolver = new Resolver(algebra, source.names, Set.of())
                .forMethod()
                .offerSizes()
                .offerDegree(degree)
                .offer("h", algebra.divide(algebra.constant(length), algebra.leaf(Op.CELLS)))
                .offer("C", one)
                .offer("O", one);
        try {
            Expr formula = resolve(resolver, Parser.bound(source.bound), source.bound, family);
            Place place = source.assumption;
            Expr condition = place == null ? one : resolve(resolver, Parser.assumption(place), place, family);
            restrictsSteps = usesSteps(condition);
            requireSizes(formula, sample);
            bound = CompiledFormula.plain(algebra, formula);
            assumption = place == null ? null : CompiledFormula.plain(algebra, condition);
            margins = algebra.margins(condition).stream()
                    .map(margin -> CompiledFormula.plain(algebra, margin))
                    .<Bound>map(margin -> (parameters, cells, steps) -> value(margin, parameters, cells, steps))
                    .toList();
        } catch (Refusal refusal) {
            throw new IllegalArgumentException(refusal.describe(source.file), refusal);
        }
    }

    private static Expr resolve(Resolver resolver, Syntax syntax, Place place, ProblemFamily family) {
        Expr formula = resolver.known(syntax);
        if (formula.uses(Op.X) || formula.uses(Op.T)) {
            throw new Refusal(place, "this may depend on N, M, dt, eps and mu, but not on x or t");
        }
        if ((formula.uses(Op.EPS) && !family.usesEps()) || (formula.uses(Op.MU) && !family.usesMu())) {
            throw new Refusal(
                    place,
                    "this uses " + (formula.uses(Op.MU) && !family.usesMu() ? "mu" : "eps")
                            + ", which the problem does not");
        }
        return formula;
    }

    private static boolean usesSteps(Expr formula) {
        return formula.uses(Op.STEPS) || formula.uses(Op.STEP);
    }

    /** Taken at its word, a bound without one of the sizes is false for a reason that no author means. */
    private void requireSizes(Expr formula, Problem sample) {
        if (!formula.uses(Op.CELLS) && (sample.isSteady() || !restrictsSteps)) {
            throw new Refusal(source.bound, "the bound has no term in N; add one, such as N^-1");
        }
        if (!usesSteps(formula) && !sample.isSteady() && !restrictsSteps) {
            throw new Refusal(
                    source.bound,
                    "the problem depends on time, but the bound has no term in M or dt; add one, such as dt^2, or assume M = N");
        }
    }

    private double value(CompiledFormula formula, Parameters parameters, double cells, double steps) {
        // A steady problem has no T, and its terms in dt must vanish like those in M.
        return formula.bind(new Constants(parameters.eps(), parameters.mu())
                        .withSizes(cells, steps, endTime > 0 ? endTime : 1))
                .at(0, 0, 0);
    }

    @Override
    public double at(Parameters parameters, double cells, double steps) {
        return value(bound, parameters, cells, steps);
    }

    @Override
    public boolean assumes(Parameters parameters, double cells, double steps) {
        return assumption == null || value(assumption, parameters, cells, steps) > 0;
    }

    @Override
    public List<Bound> margins() {
        return margins;
    }

    @Override
    public boolean restrictsSteps() {
        return restrictsSteps;
    }

    public String bound() {
        return source.bound.formula().strip();
    }

    public Optional<String> assumption() {
        return Optional.ofNullable(source.assumption)
                .map(place -> place.formula().strip());
    }
}
