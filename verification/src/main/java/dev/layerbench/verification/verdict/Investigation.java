package dev.layerbench.verification.verdict;

import dev.layerbench.core.problem.Problem;
import dev.layerbench.verification.internal.claim.Statement;
import dev.layerbench.verification.internal.family.Unstated;
import dev.layerbench.verification.internal.rule.Law;
import dev.layerbench.verification.internal.rule.Trend;
import dev.layerbench.verification.internal.search.Axes;
import dev.layerbench.verification.internal.search.Evidence;
import dev.layerbench.verification.internal.search.Finding;
import dev.layerbench.verification.internal.search.Search;
import dev.layerbench.verification.internal.sweep.Deadline;
import dev.layerbench.verification.internal.sweep.Lab;
import dev.layerbench.verification.internal.sweep.LabProbe;
import dev.layerbench.verification.internal.sweep.Ladder;
import dev.layerbench.verification.internal.sweep.LeastSteps;
import dev.layerbench.verification.internal.sweep.Setup;
import dev.layerbench.verification.internal.sweep.Sweep;
import dev.layerbench.verification.study.ErrorPart;
import dev.layerbench.verification.study.ErrorTable;
import dev.layerbench.verification.study.Estimator;
import dev.layerbench.verification.study.Regime;
import dev.layerbench.verification.study.Rung;
import dev.layerbench.verification.study.Study;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** One study's checks: each a table over the whole grid, and a search in each of the paper's cases. Not thread-safe. */
final class Investigation {
    /** One direction's finding in one case; the regime is null outside the paper's class. */
    record Result(Direction direction, @Nullable Regime regime, Search search, Finding finding) {
        Verdict verdict() {
            return Verdict.of(finding.trend());
        }
    }

    /** The reference solver's share of its usual budget: a verdict needs it for many cells, and can do without. */
    private static final double REFERENCE_EFFORT = 0.1;

    private final Terms terms;
    private final double seconds;
    private final Lab lab;
    private final LabProbe probe;
    private final Statement statement;
    private final Axes axes;
    private final Map<Direction, Ladder> ladders = new EnumMap<>(Direction.class);
    private final List<Result> results = new ArrayList<>();
    private final Map<Search, Evidence> evidence = new HashMap<>();
    private Optional<String> fallback = Optional.empty();

    Investigation(Study study, Terms terms, int problems) {
        this.terms = terms;
        seconds = terms.seconds(problems);
        Sweep sweep = new Sweep(setup(study, terms.claim()));
        Problem sample = sweep.sample();
        Claim claim = terms.claim();
        statement = new Statement(
                Statement.Source.of(
                        study.family(),
                        claim == null ? null : claim.formula(sample.isSteady()),
                        sweep.setup().assumption(),
                        Claim.PAPER.formula(sample.isSteady())),
                study.family(),
                sample);
        Estimator estimator = study.estimator().orElse(sample.hasExact() ? Estimator.EXACT : Estimator.REFERENCE);
        lab = new Lab(sweep, estimator, Math.min(1, REFERENCE_EFFORT * terms.effort(problems)), Lab.Measures.PARTS);
        int leastSteps = LeastSteps.of(sweep, terms.steps());
        probe = new LabProbe(lab, terms.tariff(lab, problems), leastSteps);
        axes = new Axes(
                probe,
                statement,
                sweep.pairs(),
                new Axes.Limits(
                        sweep.cells().base(),
                        leastSteps,
                        terms.cells(),
                        terms.steps(),
                        sweep.asking().isPresent()));
        directions()
                .forEach(direction ->
                        ladders.put(direction, new Ladder(lab, part(direction), axes.survey(along(direction)))));
        if (ladders.values().stream()
                .flatMap(ladder -> ladder.points().stream())
                .noneMatch(statement::admits)) {
            throw new IllegalArgumentException(study.family().name() + ": no sample of the first ladders "
                    + statement
                            .assumption()
                            .map(text -> "satisfies " + text + " and ")
                            .orElse("")
                    + "has a positive bound " + statement.bound()
                    + "; check the claim, or give other values with --eps, --n or --m");
        }
    }

    /** Without a problem, the claim says whether M varies. */
    private static Setup setup(Study study, @Nullable Claim claim) {
        Setup setup = Setup.of(study);
        if (!(study.family() instanceof Unstated)) {
            return setup;
        }
        if (claim == null) {
            throw new IllegalArgumentException(
                    "without a problem, the claim says what varies; give one, such as --claim 'N^-1*ln(N)'");
        }
        boolean timed = Statement.Source.of(study.family(), claim.formula(false), setup.assumption(), "")
                .mentionsSteps();
        return setup.withFamily(Unstated.timed(study.family(), timed));
    }

    /** Unless the bound is a sum of a term in N and one in M, space and time cannot be checked apart. */
    List<Direction> directions() {
        return axes.isSplit()
                ? List.of(Direction.values())
                : List.of(axes.isSteady() ? Direction.SPACE : Direction.JOINT);
    }

    void require(Direction direction) {
        if (!directions().contains(direction)) {
            throw new IllegalArgumentException(lab.sweep().setup().family().name()
                    + (axes.isSteady() ? " is steady" : " has errors that cannot be taken apart") + ", so it has no "
                    + direction
                    + " check");
        }
    }

    private static ErrorPart along(Direction direction) {
        return direction == Direction.SPACE
                ? ErrorPart.SPACE
                : direction == Direction.TIME ? ErrorPart.TIME : ErrorPart.WHOLE;
    }

    private ErrorPart part(Direction direction) {
        return axes.isSplit() ? along(direction) : ErrorPart.WHOLE;
    }

    double work() {
        return ladders.values().stream().mapToDouble(Ladder::work).sum();
    }

    /** Starts the clock, as part of a job of {@code wholeWork} node-steps. */
    void begin(double wholeWork, Deadline deadline) {
        lab.expect(wholeWork);
        lab.endBy(deadline);
    }

    /** Returns the claim as it was given, with the orders of a formula filled in. */
    Claim claim() {
        Claim given = terms.claim();
        if (given != null && given.bound() == null) {
            return given;
        }
        boolean usual = given == null && statement.bound().equals(Claim.PAPER.formula(axes.isSteady()));
        return usual ? Claim.PAPER : new Claim(claimed(Direction.SPACE), claimed(Direction.TIME), statement.bound());
    }

    private double claimed(Direction direction) {
        return axes.claimed(direction == Direction.TIME).map(Law::power).orElse(Double.NaN);
    }

    Check check(Direction direction) {
        if (part(direction) == ErrorPart.WHOLE && lab.sweep().setup().estimator() == null) {
            fallback = lab.requireReachableTruth();
        }
        Ladder planned = Objects.requireNonNull(ladders.get(direction));
        Ladder ladder = lab.sweep()
                .asking()
                .map(asking -> planned.within(
                        Terms.TABLE_SHARE * seconds, asking, statement::admits, "the solver, on the whole grid"))
                .orElse(planned);
        ladders.put(direction, ladder);
        return check(direction, ladder, (search, regime) -> switch (direction) {
            case SPACE -> search.inSpace(ladder.top());
            case TIME -> inTime(search, ladder.top());
            case JOINT -> jointly(search, regime, ladder.top());
        });
    }

    Check checkOnMesh(int cells) {
        Ladder ladder = new Ladder(
                lab,
                ErrorPart.TIME,
                axes.survey(ErrorPart.TIME).stream()
                        .map(rung -> new Rung(cells, rung.steps()))
                        .toList());
        lab.expect(ladder.work());
        return check(Direction.TIME, ladder, (search, regime) -> search.onMesh(ladder.top()));
    }

    /** A method may be exact in time on a problem that still tests it in space. */
    private Finding inTime(Search search, Rung surveyed) {
        Finding finding = search.inTime(surveyed);
        return finding.isSilent() && results.stream().anyMatch(result -> !result.finding.isSilent())
                ? new Finding(
                        Trend.bounded(
                                "there is no error in time beyond rounding; so this problem does not test that order"),
                        finding.tracks(),
                        null)
                : finding;
    }

    private Finding jointly(Search search, Optional<Regime> regime, Rung surveyed) {
        if (!axes.isSplit()) {
            return search.inEveryDirection(surveyed);
        }
        List<Result> parts = results.stream()
                .filter(result -> Optional.ofNullable(result.regime).equals(regime))
                .toList();
        Optional<Result> refuting = parts.stream()
                .filter(result -> result.verdict() == Verdict.REFUTED)
                .findFirst();
        if (refuting.isPresent()) {
            String other = "the " + refuting.get().direction + " check";
            return new Finding(
                    evidence(refuting.get()).part() == ErrorPart.WHOLE
                            ? Trend.growing("the whole error grows as in " + other)
                            : Trend.open("it was not searched, since " + other + " refutes the claim"),
                    List.of(),
                    null);
        }
        return search.jointly(surveyed, parts.stream().map(Result::finding).toList());
    }

    Evidence evidence(Result refuting) {
        return evidence.computeIfAbsent(
                refuting.search, search -> search.evidence(Objects.requireNonNull(refuting.finding.decisive())));
    }

    private Check check(Direction direction, Ladder ladder, BiFunction<Search, Optional<Regime>, Finding> searching) {
        Sweep sweep = lab.sweep();
        ErrorTable table =
                ladder.measure(statement::admits, false, sweep.setup().family().name() + ", " + direction);
        List<Result> found = sweep.instances().stream()
                .map(cell -> Optional.ofNullable(cell.regime()))
                .distinct()
                .map(regime -> {
                    Search search = new Search(probe, statement, lab.scope(regime.orElse(null)), axes);
                    Finding finding = searching.apply(search, regime);
                    // A claim cannot hold where its method has no solution.
                    return new Result(
                            direction,
                            regime.orElse(null),
                            search,
                            ladder.unsolved()
                                    .filter(any -> finding.trend().isBounded())
                                    .map(cause -> new Finding(Trend.open(cause), finding.tracks(), null))
                                    .orElse(finding));
                })
                .toList();
        results.addAll(found);
        return Checks.of(
                direction,
                claimed(direction),
                table,
                found,
                direction == Direction.TIME && lab.isBent() ? "; " + Lab.BENT : "");
    }

    Conclusion conclude() {
        return new Conclusions(lab, probe, statement, axes, results)
                .draw(this::evidence, fallback, ladders.get(axes.isSteady() ? Direction.SPACE : Direction.JOINT));
    }
}
