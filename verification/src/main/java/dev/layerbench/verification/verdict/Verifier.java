package dev.layerbench.verification.verdict;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.verification.internal.Cell;
import dev.layerbench.verification.internal.size.Sizes;
import dev.layerbench.verification.internal.sweep.Setup;
import dev.layerbench.verification.internal.sweep.Sweep;
import dev.layerbench.verification.problem.ProblemFamily;
import dev.layerbench.verification.study.Grid;
import dev.layerbench.verification.study.Rung;
import dev.layerbench.verification.study.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * Tests a claim in space, in time and in both together, on a study's whole grid. Immutable.
 *
 * <p>A default ladder that leaves the verdict open is climbed up to three rungs further; a given one is used as it is.
 */
public final class Verifier {
    private static final int LEAST_CELLS = 1024;
    private static final int LEAST_STEPS = 64;
    private static final int SPACE_LADDER_STEPS = 4;

    /** The time check runs on this many times the first rung of the space check. */
    private static final int TIME_LADDER_BASES = 4;

    private static final int FINE_MESH_FACTOR = 256;
    private static final List<Integer> FINE_MESH_STEPS = List.of(8, 16, 32, 64, 128);

    private final Claim claim;
    private final List<Integer> cells;
    private final List<Integer> steps;

    /** Tests a claim on the default ladders. */
    public Verifier(Claim claim) {
        this(claim, List.of(), List.of());
    }

    /** Tests a claim with given values of N for the space check and of M for the time check; empty means the default. */
    public Verifier(Claim claim, List<Integer> cells, List<Integer> steps) {
        this.claim = claim;
        this.cells = List.copyOf(cells);
        this.steps = List.copyOf(steps);
    }

    /** Runs every check that applies: a steady problem has only the one in space. */
    public Verification verify(Study study) {
        return verify(List.of(study));
    }

    /** Runs the checks of several studies, after refusing any of them that is at fault. */
    public Verification verify(List<Study> studies) {
        List<Plan> plans = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        for (Study study : studies) {
            Sweep sweep = new Sweep(Setup.of(study));
            sweep.warnings().forEach(warning -> warnings.add(study.family().name() + ": " + warning));
            for (Direction direction : Direction.values()) {
                if (applies(direction, sweep)) {
                    plans.add(plan(sweep, direction));
                }
            }
        }
        double work = plans.stream().mapToDouble(Plan::work).sum();
        List<Check> checks = plans.stream().map(plan -> plan.run(work)).toList();
        for (int index = 0; index < checks.size(); index++) {
            onFineMesh(plans.get(index).setup(), checks.get(index)).ifPresent(warnings::add);
            Check check = checks.get(index);
            check.table().warnings().stream()
                    .map(warning -> check.problem() + ": " + warning)
                    .filter(warning -> !warnings.contains(warning))
                    .forEach(warnings::add);
        }
        return new Verification(
                Verdict.ofAll(checks.stream().map(Check::verdict)), claim, checks, List.copyOf(warnings));
    }

    /** A mesh's numerical diffusion can hide a solution that is rough in time, so the worst cell gets a second look. */
    private Optional<String> onFineMesh(Setup setup, Check check) {
        if (!steps.isEmpty() || check.direction() != Direction.TIME || check.verdict() != Verdict.CONFIRMED) {
            return Optional.empty();
        }
        Check.Worst worst = check.worst();
        Grid cell = Grid.of(Double.isNaN(worst.eps()) ? 1 : worst.eps(), Double.isNaN(worst.mu()) ? 1 : worst.mu());
        int meshCells = FINE_MESH_FACTOR * check.table().n().get(0);
        Check fine = new Verifier(claim, cells, FINE_MESH_STEPS)
                .timePlan(new Sweep(setup.withGrid(cell)), meshCells)
                .run();
        return fine.verdict() != Verdict.REFUTED
                ? Optional.empty()
                : Optional.of(check.problem() + ": on a much finer mesh, N = " + meshCells
                        + ", the time order is only " + Numbers.rounded(fine.observed(), 3)
                        + Cell.suffix(setup.family(), worst.eps(), worst.mu())
                        + "; the claim holds on the ladders tested, but its constant grows beyond them");
    }

    /** Runs one check alone. */
    public Check check(Study study, Direction direction) {
        return plan(sweep(study, direction), direction).run();
    }

    /** Runs the time check on a mesh of a given size. A coarse mesh smooths a solution, and can flatter its time order. */
    public Check checkTime(Study study, int meshCells) {
        return timePlan(sweep(study, Direction.TIME), meshCells).run();
    }

    private static Sweep sweep(Study study, Direction direction) {
        Sweep sweep = new Sweep(Setup.of(study));
        if (!applies(direction, sweep)) {
            throw new IllegalArgumentException(
                    study.family().name() + " is steady, so it has no " + direction + " check");
        }
        return sweep;
    }

    private static boolean applies(Direction direction, Sweep sweep) {
        return direction == Direction.SPACE || !sweep.sample().isSteady();
    }

    private Plan plan(Sweep sweep, Direction direction) {
        return switch (direction) {
            case SPACE -> spacePlan(sweep);
            case TIME -> timePlan(sweep, TIME_LADDER_BASES * Sizes.baseCells(sweep.sample()));
            case JOINT -> jointPlan(sweep);
        };
    }

    /** A negative reaction needs short steps, so no check takes fewer than the fewest that were given. */
    private int atLeastGiven(int usual) {
        return steps.isEmpty() ? usual : Math.max(usual, steps.get(0));
    }

    private Plan spacePlan(Sweep sweep) {
        IntFunction<Rung> rung = index -> new Rung(
                cells.isEmpty() ? Sizes.baseCells(sweep.sample()) << index : cells.get(index),
                atLeastGiven(SPACE_LADDER_STEPS));
        Plan.Rungs rungs =
                cells.isEmpty() ? new Plan.Rungs(rung, 8, 11) : new Plan.Rungs(rung, cells.size(), cells.size());
        return new Plan(sweep, Direction.SPACE, sweep.truths().inSpace(), rungs, claim.spaceOrder(), LEAST_CELLS, "");
    }

    private Plan timePlan(Sweep plain, int meshCells) {
        Sweep sweep = plain;
        String note = "";
        Optional<ProblemFamily> bent = plain.truths().bent();
        if (bent.isPresent()) {
            sweep = new Sweep(plain.setup().withFamily(bent.get()));
            note = "; the solution is linear in t and has no time error, so this check uses it times cos(t/T)";
        }
        IntFunction<Rung> rung = index -> new Rung(meshCells, steps.isEmpty() ? 8 << index : steps.get(index));
        Plan.Rungs rungs =
                steps.isEmpty() ? new Plan.Rungs(rung, 6, 9) : new Plan.Rungs(rung, steps.size(), steps.size());
        return new Plan(sweep, Direction.TIME, sweep.truths().inTime(), rungs, claim.timeOrder(), LEAST_STEPS, note);
    }

    /** Refines so that both parts of the bound shrink alike: N in proportion to M^2 for the paper's claim. */
    private Plan jointPlan(Sweep sweep) {
        int base = Sizes.baseCells(sweep.sample());
        Plan.Rungs rungs;
        boolean squared = claim.timeOrder() >= 1.5 * claim.spaceOrder();
        if (!squared) {
            rungs = new Plan.Rungs(index -> new Rung(base << (index + 3), atLeastGiven(8 << index)), 5, 8);
        } else if (sweep.sample().hasExact()) {
            rungs = new Plan.Rungs(index -> new Rung(base << (2 * index), atLeastGiven(8 << index)), 5, 6);
        } else {
            // A double mesh costs five times as much, so its ladder grows in smaller strides.
            rungs = new Plan.Rungs(
                    index -> new Rung(base << (index + 4), atLeastGiven((int)
                            Math.round(32 * Math.pow(2, index / 2.0)))),
                    5,
                    7);
        }
        double claimed = Math.min(claim.spaceOrder(), claim.timeOrder() / (squared ? 2 : 1));
        return new Plan(sweep, Direction.JOINT, sweep.truths().whole(), rungs, claimed, LEAST_CELLS, "");
    }
}
