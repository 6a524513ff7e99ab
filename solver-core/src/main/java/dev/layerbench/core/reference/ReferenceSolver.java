package dev.layerbench.core.reference;

import dev.layerbench.core.internal.field.Equations;
import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.TermException;

/**
 * Finds the true solution of a problem to a tolerance, however thin its layers. The tolerance is relative to the largest
 * |u|, in the maximum norm over all x and t. Its result does not depend on the machine's speed. It takes every problem but one with a Caputo derivative. Immutable.
 */
public final class ReferenceSolver {
    /** The least tolerance that can be asked for. Rounding alone is about half of it. */
    public static final double MIN_TOLERANCE = 1e-12;

    /** The largest tolerance that can be asked for. */
    public static final double MAX_TOLERANCE = 1e-2;

    /** The work of one pass, in solves of one element on one slab: a few seconds. */
    private static final long BUDGET = 2_500_000;

    /** Each element and slab gets this share of the tolerance at first, so that what accumulates seldom needs a second pass. */
    private static final double LOCAL_SHARE = 0.06;

    /** Below this, a local tolerance would chase rounding. */
    private static final double LEAST_LOCAL = 2e-14;

    /** The relative rounding of the reaction as the solver sees it. */
    private static final double ROUNDING = 1e-15;

    /** With a looser local tolerance, an element could pass whose error only looks small; it is a last resort. */
    private static final double TRUSTED_LOCAL = 1e-4;

    private static final int MOST_PASSES = 10;

    /** Halving overshoots, so a tighter pass may gain nothing; this many in a row mean that rounding has taken over. */
    private static final int MOST_STALLS = 3;

    private final Problem problem;
    private final Landmarks landmarks;
    private final long budget;

    /** Solves a problem whose terms hide nothing; see {@link Landmarks#NONE}. */
    public ReferenceSolver(Problem problem) {
        this(problem, Landmarks.NONE);
    }

    /** Solves a problem whose terms may have narrow features at the given landmarks. */
    public ReferenceSolver(Problem problem, Landmarks landmarks) {
        this(problem, landmarks, BUDGET);
    }

    private ReferenceSolver(Problem problem, Landmarks landmarks, long budget) {
        this.problem = problem;
        this.landmarks = landmarks;
        this.budget = budget;
    }

    /** Returns a solver that gives up after a share of the usual work, above 0 and at most 1. */
    public ReferenceSolver withEffort(double share) {
        if (!(share > 0 && share <= 1)) {
            throw new IllegalArgumentException(
                    "the effort is " + Numbers.brief(share) + "; it must be above 0 and at most 1");
        }
        return new ReferenceSolver(problem, landmarks, (long) (share * BUDGET));
    }

    /**
     * Returns the solution to the tolerance.
     *
     * @throws ArithmeticException with the cause and what was reached, if the tolerance is not
     * @throws TermException if a term is not finite, or the diffusion or capacity not positive
     */
    public ReferenceSolution solve(double tolerance) {
        ReferenceSolution solution = attempt(tolerance);
        if (solution.shortfall().isPresent()) {
            throw new ArithmeticException(solution.shortfall().get());
        }
        return solution;
    }

    /** The same, but returns the best that was reached, whose {@link ReferenceSolution#shortfall} must be heeded. */
    public ReferenceSolution attempt(double tolerance) {
        if (!(tolerance >= MIN_TOLERANCE && tolerance <= MAX_TOLERANCE)) {
            throw new IllegalArgumentException("the tolerance is " + Numbers.brief(tolerance) + "; it must be from "
                    + Numbers.brief(MIN_TOLERANCE) + " to " + Numbers.brief(MAX_TOLERANCE));
        }
        Equations.requireSound(problem);
        Equations.beyondReference(problem).ifPresent(term -> {
            throw new IllegalArgumentException(
                    "the reference solver does not take " + term + "; give exact, or compare with a finer mesh");
        });
        Survey survey = Survey.of(problem, landmarks, tolerance);
        if (survey.hopeless()) {
            return result(survey, Pass.abandoned(0), tolerance, Obstacle.TRAP);
        }
        if (survey.spans().size() > Pass.mostElements(problem)) {
            return result(survey, Pass.abandoned(0), tolerance, Obstacle.BUDGET);
        }
        return refine(survey, tolerance);
    }

    /** Tightens the local tolerance while errors accumulate past the goal, and loosens it while no pass fits the budget. */
    private ReferenceSolution refine(Survey survey, double tolerance) {
        double goal = Math.max(tolerance, survey.unseen());
        double size = problem.isSteady() ? 0 : TimePass.roughSize(problem, survey);
        double local = LOCAL_SHARE * Math.min(TRUSTED_LOCAL, goal);
        Pass best = Pass.abandoned(0);
        boolean overBudget = false;
        int stalls = 0;
        for (int count = 0; count < MOST_PASSES && local <= MAX_TOLERANCE; count++) {
            Pass pass = problem.isSteady()
                    ? SteadyPass.run(problem, survey.spans(), local, budget)
                    : new TimePass(problem, survey, local, size, budget).run();
            if (pass.failure() != null && best.slabs().isEmpty()) {
                return result(survey, pass, tolerance, Obstacle.BUDGET);
            }
            overBudget |= pass.progress() < 1;
            if (pass.slabs().isEmpty() && best.slabs().isEmpty()) {
                local *= pass.progress() < 0.1 ? 300 : 20;
                continue;
            }
            stalls = pass.relativeError() < best.relativeError() / 2 ? 0 : stalls + (overBudget ? 0 : 1);
            best = pass.relativeError() <= best.relativeError() && !pass.slabs().isEmpty() ? pass : best;
            boolean done = best.relativeError() <= goal && best.sensitivity() < 1 / ROUNDING;
            if (done || overBudget || stalls == MOST_STALLS || local <= LEAST_LOCAL) {
                break;
            }
            // If the size was misjudged, the tolerance was in effect another.
            double factor = stalls > 0 ? 0.03 : 0.4 * goal / pass.relativeError();
            local = Math.max(LEAST_LOCAL, local * Math.max(1e-3, size > 2 * pass.size() ? 1 : Math.min(0.25, factor)));
            size = Double.isFinite(pass.size()) ? pass.size() : 0;
        }
        return result(survey, best, tolerance, overBudget && stalls == 0 ? Obstacle.BUDGET : Obstacle.ROUNDING);
    }

    private enum Obstacle {
        BUDGET,
        ROUNDING,
        TRAP
    }

    private ReferenceSolution result(Survey survey, Pass pass, double tolerance, Obstacle obstacle) {
        double estimate = Math.max(Math.max(pass.relativeError(), survey.unseen()), ROUNDING * pass.sensitivity());
        String amplifier = null;
        if (pass.sensitivity() > SteadyPass.HARMLESS_SENSITIVITY) {
            amplifier = (problem.isCoupled() ? "the coupling" : "the negative reaction")
                    + " makes the problem singular, or nearly so";
        } else if (!Double.isNaN(survey.trap()) && (problem.isSteady() || obstacle == Obstacle.TRAP)) {
            amplifier = "the flow diverges from x = " + Numbers.brief(survey.trap())
                    + " with too little reaction, so exponentially small terms set the solution";
        } else if (problem.isSteady()
                && obstacle == Obstacle.ROUNDING
                && !problem.hasPlainConditions()
                && !(estimate < ReferenceSolution.USELESS)) {
            amplifier = "the conditions make the problem singular, or nearly so";
        }
        String cause;
        if (pass.failure() != null) {
            cause = pass.failure();
        } else if (survey.unseen() > tolerance) {
            cause =
                    "the tolerance is out of reach within the budget: a term has a travelling feature too narrow to follow";
        } else if (obstacle == Obstacle.BUDGET) {
            cause =
                    "the tolerance is out of reach within the budget, as for a sharp front that travels, or very many oscillations";
        } else {
            cause = "the problem is too ill-conditioned for doubles: "
                    + (amplifier != null ? amplifier : "refining no longer lowers the error");
        }
        String reached = estimate < ReferenceSolution.USELESS
                ? "; " + Numbers.rounded(estimate, 2) + " was reached, not " + Numbers.brief(tolerance)
                : "; no digit was reached";
        return new ReferenceSolution(
                problem,
                survey.timeline(),
                pass,
                estimate,
                estimate <= tolerance ? null : cause + reached,
                obstacle == Obstacle.BUDGET ? null : amplifier);
    }
}
