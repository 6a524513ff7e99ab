package dev.layerbench.verification.verdict;

import dev.layerbench.verification.internal.experiment.Capacity;
import dev.layerbench.verification.internal.experiment.Deadline;
import dev.layerbench.verification.internal.experiment.Workers;
import dev.layerbench.verification.study.Study;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/**
 * Tests whether error / bound stays bounded: as N and M grow, as eps and mu tend to 0, and as they do so together. It
 * measures a study's whole grid, and then searches the few paths that could decide. Immutable.
 *
 * <p>Errors are taken against the exact solution, or else the reference solver, unless the study sets an estimator. A
 * given ladder is not climbed past its end.
 */
public final class Verifier {
    /** The time that an outside solver gets, unless a budget is set. */
    public static final Duration SOLVER_BUDGET = Duration.ofSeconds(60);

    /** A search is on one thread between its samples, and a second study fills those gaps. */
    private static final int ABREAST = 2;

    private record Outcome(Claim claim, List<Check> checks, Conclusion conclusion) {}

    private final Terms terms;

    /** Tests each problem's own claim, from its file's {@code [claim]} table, or else {@link Claim#PAPER}. */
    public Verifier() {
        this(new Terms(null, List.of(), List.of(), null, true));
    }

    /** Tests a claim on the default ladders. */
    public Verifier(Claim claim) {
        this(claim, List.of(), List.of());
    }

    /** Tests a claim with given values of N for the space check and of M for the time check; empty means the default. */
    public Verifier(Claim claim, List<Integer> cells, List<Integer> steps) {
        this(new Terms(claim, List.copyOf(cells), List.copyOf(steps), null, true));
    }

    private Verifier(Terms terms) {
        this.terms = terms;
    }

    /** Returns the claim that it tests, unless that is each problem's own. */
    public Optional<Claim> claim() {
        return Optional.ofNullable(terms.claim());
    }

    /** Returns this verifier with another claim. */
    public Verifier withClaim(Claim claim) {
        return new Verifier(new Terms(claim, terms.cells(), terms.steps(), terms.budget(), terms.portraits()));
    }

    /** Returns this verifier with given values of N and of M; empty means the default. */
    public Verifier withLadders(List<Integer> cells, List<Integer> steps) {
        return new Verifier(
                new Terms(terms.claim(), List.copyOf(cells), List.copyOf(steps), terms.budget(), terms.portraits()));
    }

    /**
     * Returns this verifier with a limit on its time, which also sets how far it climbs. What is open at the end is
     * inconclusive. Without a budget the work is limited instead, so that results do not depend on the machine.
     */
    public Verifier withBudget(Duration budget) {
        if (budget.isNegative() || budget.isZero() || budget.toDays() > 0) {
            throw new IllegalArgumentException("the budget must be positive, and less than a day");
        }
        return new Verifier(new Terms(terms.claim(), terms.cells(), terms.steps(), budget, terms.portraits()));
    }

    /** Returns this verifier with or without each conclusion's portrait, which takes a further solve and serves only to be drawn. */
    public Verifier withPortraits(boolean wanted) {
        return new Verifier(new Terms(terms.claim(), terms.cells(), terms.steps(), terms.budget(), wanted));
    }

    /** Runs every check that applies: a steady problem has only the one in space. */
    public Verification verify(Study study) {
        return verify(List.of(study));
    }

    /** Runs the checks of several studies, after refusing any of them that is at fault. */
    public Verification verify(List<Study> studies) {
        List<Outcome> outcomes =
                run(studies, ofStudy -> new Outcome(ofStudy.claim(), ofStudy.checks(), ofStudy.conclude()));
        List<Check> checks =
                outcomes.stream().flatMap(outcome -> outcome.checks.stream()).toList();
        List<Conclusion> conclusions =
                outcomes.stream().map(Outcome::conclusion).toList();
        List<String> warnings = checks.stream()
                .flatMap(check -> check.table().warnings().stream().map(warning -> check.problem() + ": " + warning))
                .distinct()
                .toList();
        return new Verification(
                Verdict.ofAll(conclusions.stream().map(Conclusion::verdict)),
                outcomes.stream()
                        .findFirst()
                        .map(Outcome::claim)
                        .orElse(Objects.requireNonNullElse(terms.claim(), Claim.PAPER)),
                checks,
                warnings,
                conclusions);
    }

    /** Runs the same checks, and spares the samples that explain their verdict: the mildest witness, and the simplest bound. */
    public List<Check> checks(List<Study> studies) {
        return run(studies, StudyChecks::checks).stream().flatMap(List::stream).toList();
    }

    private <R> List<R> run(List<Study> studies, Function<StudyChecks, R> job) {
        Terms agreed = terms.forStudies(studies);
        Deadline deadline = agreed.deadline();
        int threads = studies.stream().mapToInt(Study::threads).min().orElse(1);
        // A time limit is shared out study by study.
        int abreast = deadline.exists() ? 1 : Math.min(ABREAST, threads);
        List<StudyChecks> all = Workers.map(
                studies.stream().map(Verifier::heardOnThisThread).toList(),
                study -> new StudyChecks(study, agreed, studies.size()),
                abreast);
        double work = all.stream().mapToDouble(StudyChecks::work).sum();
        Capacity capacity =
                new Capacity(studies.stream().mapToInt(Study::threads).max().orElse(1));
        return Workers.map(
                all,
                ofStudy -> {
                    ofStudy.begin(work, deadline.share(all.size() - all.indexOf(ofStudy)), capacity);
                    return job.apply(ofStudy);
                },
                abreast);
    }

    /** Progress is promised to the thread that starts a study, so one that runs beside that shows none. */
    private static Study heardOnThisThread(Study study) {
        Thread caller = Thread.currentThread();
        return study.withProgress((task, share) -> {
            if (Thread.currentThread().equals(caller)) {
                study.progress().update(task, share);
            }
        });
    }

    /** Runs one check alone. */
    public Check check(Study study, Direction direction) {
        return alone(study, direction).check(direction);
    }

    /** Runs the time check on one mesh of a given size. A coarse mesh smooths a solution, and can flatter its time order. */
    public Check checkTime(Study study, int meshCells) {
        return alone(study, Direction.TIME).checkOnMesh(meshCells);
    }

    private StudyChecks alone(Study study, Direction direction) {
        Terms agreed = terms.forStudies(List.of(study));
        Deadline deadline = agreed.deadline();
        StudyChecks ofStudy = new StudyChecks(study, agreed, 1);
        ofStudy.require(direction);
        ofStudy.begin(0, deadline, new Capacity(study.threads()));
        return ofStudy;
    }
}
