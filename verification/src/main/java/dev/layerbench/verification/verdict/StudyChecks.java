package dev.layerbench.verification.verdict;

import dev.layerbench.core.problem.Problem;
import dev.layerbench.verification.internal.candidate.Candidate;
import dev.layerbench.verification.internal.claim.Statement;
import dev.layerbench.verification.internal.decide.Extent;
import dev.layerbench.verification.internal.decide.Finding;
import dev.layerbench.verification.internal.decide.Lattice;
import dev.layerbench.verification.internal.decide.Law;
import dev.layerbench.verification.internal.decide.Refinements;
import dev.layerbench.verification.internal.decide.Region;
import dev.layerbench.verification.internal.decide.Rule;
import dev.layerbench.verification.internal.error.ErrorMeasure;
import dev.layerbench.verification.internal.experiment.Capacity;
import dev.layerbench.verification.internal.experiment.Deadline;
import dev.layerbench.verification.internal.experiment.Experiment;
import dev.layerbench.verification.internal.experiment.Instances;
import dev.layerbench.verification.internal.explain.SimplestBound;
import dev.layerbench.verification.internal.family.Setup;
import dev.layerbench.verification.internal.family.Unstated;
import dev.layerbench.verification.internal.measure.Against;
import dev.layerbench.verification.internal.table.Tabulation;
import dev.layerbench.verification.study.ErrorPart;
import dev.layerbench.verification.study.ErrorTable;
import dev.layerbench.verification.study.Estimator;
import dev.layerbench.verification.study.Grid;
import dev.layerbench.verification.study.Regime;
import dev.layerbench.verification.study.Rung;
import dev.layerbench.verification.study.Study;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One study's checks: each a table over the whole grid, and a search in each of the paper's cases. Not thread-safe. */
final class StudyChecks {
    /** The reference solver's share of its usual budget: a verdict needs it for many parameters, and can do without. */
    private static final double REFERENCE_EFFORT = 0.1;

    /** In a joint table on a lattice, one more size would cost seven times the whole table. The paths go on from there. */
    private static final int JOINT_SIZES = 4;

    private final Terms terms;
    private final double seconds;
    private final Instances instances;
    private final Experiment experiment;
    private final Statement statement;
    private final Refinements refinements;
    private final Map<Direction, Tabulation> tables = new EnumMap<>(Direction.class);
    private final Map<Direction, Lattice> lattices = new EnumMap<>(Direction.class);
    private final List<Result> results = new ArrayList<>();
    private Optional<String> fallback = Optional.empty();

    StudyChecks(Study study, Terms terms, int problems) {
        this.terms = terms;
        seconds = terms.seconds(problems);
        Claim claim = terms.claim();
        instances = new Instances(timed(study, claim));
        Problem sample = instances.sample();
        statement = instances.statement(Statement.Source.of(
                study.family(),
                claim == null ? null : claim.formula(sample.isSteady()),
                study.assumption().orElse(null),
                Claim.PAPER.formula(sample.isSteady())));
        Candidate.Traits traits = instances.candidate().traits();
        experiment = new Experiment(
                instances,
                new Experiment.Plan(
                        statedTruth()
                                .orElse(
                                        sample.hasExact()
                                                ? Against.EXACT
                                                : sample.plane().isPresent() ? traits.doubleMesh() : Against.REFERENCE),
                        ErrorMeasure.of(study, sample).withSites(),
                        true,
                        Math.min(1, REFERENCE_EFFORT * terms.effort(problems)),
                        terms.allowance(problems)));
        refinements = new Refinements(
                experiment,
                statement,
                instances.grid(),
                new Refinements.Limits(
                        instances.cells().base(),
                        sample.isSteady() || terms.steps().isEmpty()
                                ? instances.leastSteps()
                                : Math.max(4, terms.steps().get(0)),
                        terms.cells(),
                        terms.steps(),
                        traits.hasParts(),
                        traits.slowness(),
                        sample.plane().isEmpty()
                                ? Extent.LINE
                                : instances.candidate().isQuick() ? Extent.QUICK_PLANE : Extent.PLANE));
        for (Direction direction : directions()) {
            tabulate(direction);
        }
        if (tables.values().stream().flatMap(table -> table.points().stream()).noneMatch(statement::admits)) {
            throw new IllegalArgumentException(study.family().name() + ": no sample of the first tables "
                    + statement
                            .assumption()
                            .map(text -> "satisfies " + text + " and ")
                            .orElse("")
                    + "has a positive bound " + statement.bound()
                    + "; check the claim, or give other values with --eps, --n or --m");
        }
    }

    /** Values that were given are all measured, and so is every pair where the errors are against an exact solution. */
    private void tabulate(Direction direction) {
        ErrorPart part = refinements.isSplit() ? along(direction) : ErrorPart.WHOLE;
        List<Rung> sizes = refinements.survey(along(direction));
        Tabulation whole = new Tabulation(experiment, part, sizes);
        Setup setup = instances.setup();
        boolean large = refinements.isSplit()
                && setup.grid().equals(Grid.DECADES)
                && setup.family().usesEps()
                && setup.family().usesMu();

        Lattice lattice = !large || experiment.estimator(ErrorPart.WHOLE) == Estimator.EXACT
                ? Lattice.ALL
                : direction == Direction.JOINT ? Lattice.EVERY_FOURTH_DECADE : Lattice.EVERY_SECOND_DECADE;
        Tabulation smaller = whole.narrowed(
                lattice.of(instances.grid()),
                lattice == Lattice.EVERY_FOURTH_DECADE ? sizes.subList(0, Math.min(JOINT_SIZES, sizes.size())) : sizes);
        // An assumption may hold only between the lattice's pairs, or only at a larger size.
        boolean serves = regimes(smaller).equals(regimes(whole));
        tables.put(direction, serves ? smaller : whole);
        lattices.put(direction, serves ? lattice : Lattice.ALL);
    }

    /** Returns the paper's cases in which a table has a sample that the claim speaks of. */
    private Set<Optional<Regime>> regimes(Tabulation table) {
        return regimes().stream()
                .filter(regime -> table.points().stream()
                        .anyMatch(point ->
                                instances.covers(point.parameters(), regime.orElse(null)) && statement.admits(point)))
                .collect(Collectors.toSet());
    }

    /** Against a fixed mesh, errors level off or vanish as the sizes near its own, and say nothing of the claim. */
    private Optional<Against> statedTruth() {
        return Setup.against(instances.setup()).filter(against -> against.kind() != Against.Kind.FIXED);
    }

    /** Without a problem, the claim says whether M varies. */
    private static Study timed(Study study, @Nullable Claim claim) {
        if (!(study.family() instanceof Unstated)) {
            return study;
        }
        if (claim == null) {
            throw new IllegalArgumentException(
                    "without a problem, the claim says what varies; give one, such as --claim 'N^-1*ln(N)'");
        }
        boolean timed = Statement.Source.of(
                        study.family(), claim.formula(false), study.assumption().orElse(null), "")
                .mentionsSteps();
        return study.withFamily(Unstated.timed(study.family(), timed));
    }

    /** Unless the bound is a sum of a term in N and one in M, space and time cannot be checked apart. */
    private List<Direction> directions() {
        return refinements.isSplit()
                ? List.of(Direction.values())
                : List.of(refinements.isSteady() ? Direction.SPACE : Direction.JOINT);
    }

    void require(Direction direction) {
        if (!directions().contains(direction)) {
            throw new IllegalArgumentException(instances.setup().family().name()
                    + (refinements.isSteady() ? " is steady" : " has errors that cannot be taken apart")
                    + ", so it has no " + direction + " check");
        }
    }

    private static ErrorPart along(Direction direction) {
        return switch (direction) {
            case SPACE -> ErrorPart.SPACE;
            case TIME -> ErrorPart.TIME;
            case JOINT -> ErrorPart.WHOLE;
        };
    }

    double work() {
        return tables.values().stream().mapToDouble(Tabulation::work).sum();
    }

    /** Starts the clock, as part of a job of {@code wholeWork} node-steps. */
    void begin(double wholeWork, Deadline deadline, Capacity capacity) {
        experiment.share(capacity);
        experiment.expect(wholeWork);
        experiment.endBy(deadline);
    }

    /** Returns the claim as it was given, with the orders of a formula filled in. */
    Claim claim() {
        Claim given = terms.claim();
        if (given != null && given.bound() == null) {
            return given;
        }
        boolean usual = given == null && statement.bound().equals(Claim.PAPER.formula(refinements.isSteady()));
        return usual ? Claim.PAPER : new Claim(claimed(Direction.SPACE), claimed(Direction.TIME), statement.bound());
    }

    private double claimed(Direction direction) {
        return refinements.claimed(direction == Direction.TIME).map(Law::power).orElse(Double.NaN);
    }

    List<Check> checks() {
        return directions().stream().map(this::check).toList();
    }

    Check check(Direction direction) {
        if ((direction == Direction.JOINT || !refinements.isSplit())
                && statedTruth().isEmpty()) {
            fallback = experiment.requireReachableTruth();
        }
        if (Candidate.needsTimeLimit(instances.setup())) {
            tables.put(
                    direction,
                    table(direction)
                            .within(Terms.TABLE_SHARE * seconds, statement::admits, "the solver, on the whole grid"));
        }
        return check(direction, table(direction), (regime, rule) -> {
            List<Result> parts = results.stream()
                    .filter(result -> result.regime().equals(regime))
                    .toList();
            Optional<Result> refuting = parts.stream()
                    .filter(part -> direction == Direction.JOINT && part.verdict() == Verdict.REFUTED)
                    .findFirst();
            return refuting.isPresent()
                    ? Result.after(refuting.get())
                    : result(
                            direction,
                            regime,
                            rule,
                            search(
                                    rule,
                                    direction,
                                    parts.stream().map(Result::finding).toList()));
        });
    }

    Check checkOnMesh(int cells) {
        Tabulation table = new Tabulation(
                experiment,
                ErrorPart.TIME,
                refinements.survey(ErrorPart.TIME).stream()
                        .map(rung -> new Rung(cells, rung.steps()))
                        .toList());
        experiment.expect(table.work());
        return check(
                Direction.TIME,
                table,
                (regime, rule) -> result(Direction.TIME, regime, rule, rule.onMesh(table.top())));
    }

    private Tabulation table(Direction direction) {
        return Objects.requireNonNull(tables.get(direction));
    }

    private Lattice lattice(Direction direction) {
        return Objects.requireNonNull(lattices.get(direction));
    }

    /** {@code before} has the findings of the earlier directions. */
    private Finding search(Rule rule, Direction direction, List<Finding> before) {
        Rung top = table(direction).top();
        return switch (direction) {
            case SPACE -> rule.inSpace(top);
            case TIME -> rule.inTime(top, before);
            case JOINT ->
                before.size() < 2
                        ? rule.inEveryDirection(top)
                        : rule.jointly(lattice(direction), top, before.get(0), before.get(1));
        };
    }

    /** A claim cannot hold where its method has no solution. */
    private Result result(Direction direction, Optional<Regime> regime, Rule rule, Finding finding) {
        Result result = Result.of(direction, regime, rule, finding);
        return table(direction)
                .unsolved()
                .filter(any -> finding.trend().isBounded())
                .map(result::leftOpen)
                .orElse(result);
    }

    private Rule rule(Optional<Regime> regime) {
        Region region = new Region(
                Setup.parameters(instances.setup()),
                instances.candidate().traits().leastParameter(),
                parameters -> instances.covers(parameters, null),
                parameters -> instances.covers(parameters, regime.orElse(null)));
        return new Rule(
                experiment,
                statement,
                region.surveyedOn(lattices.values().stream()
                        .min(Comparator.naturalOrder())
                        .orElseThrow()),
                refinements);
    }

    private List<Optional<Regime>> regimes() {
        return instances.onGrid().stream()
                .map(instance -> Optional.ofNullable(instance.regime()))
                .distinct()
                .toList();
    }

    private Check check(Direction direction, Tabulation table, BiFunction<Optional<Regime>, Rule, Result> searching) {
        ErrorTable measured = table.measure(
                statement::admits, false, instances.setup().family().name() + ", " + direction);
        List<Result> found = regimes().stream()
                .map(regime -> searching.apply(regime, rule(regime)))
                .toList();
        results.addAll(found);
        return Checks.of(
                direction,
                claimed(direction),
                measured,
                found,
                direction == Direction.TIME && experiment.isBent() ? "; " + Tabulation.BENT : "");
    }

    /** Searches each case in each direction for another bound, as far as that holds. */
    private List<Finding> searchAgain(Rule other) {
        List<Finding> all = new ArrayList<>();
        for (Optional<Regime> regime : regimes()) {
            Rule rule = rule(regime).with(other.source(), other.bound());
            List<Finding> findings = new ArrayList<>();
            for (Direction direction : directions()) {
                if (Stream.concat(all.stream(), findings.stream())
                        .allMatch(each -> each.trend().isBounded())) {
                    findings.add(search(rule, direction, List.copyOf(findings)));
                }
            }
            all.addAll(findings);
        }
        return all;
    }

    Conclusion conclude() {
        Result worst = Result.worst(results);
        // A bound that fits the parts says nothing of a whole error that they do not account for.
        boolean seeksFit = worst.verdict() == Verdict.CONFIRMED
                || (worst.verdict() == Verdict.REFUTED
                        && (worst.direction() != Direction.JOINT || !refinements.isSplit()));
        return new Conclusions(experiment, statement, results, terms.portraits())
                .draw(
                        table(refinements.isSteady() ? Direction.SPACE : Direction.JOINT),
                        fallback,
                        () -> seeksFit
                                ? new SimplestBound(
                                                experiment,
                                                worst.rule(),
                                                this::searchAgain,
                                                !refinements.isSteady() && !statement.restrictsSteps())
                                        .among(
                                                results.stream()
                                                        .map(Result::finding)
                                                        .toList(),
                                                statement.bound())
                                : Optional.empty());
    }
}
