package dev.layerbench.verification.internal.candidate;

import dev.layerbench.core.problem.Problem;
import dev.layerbench.verification.study.Regime;
import org.jspecify.annotations.Nullable;

/**
 * One pair of parameters, with its problem and the candidate for it. A parameter that the family does not use is NaN.
 *
 * @param regime null outside the paper's class
 * @param usualCells a value of N that the candidate allows, and at which its solution has taken shape
 */
public record Instance(
        double eps, double mu, Problem problem, @Nullable Regime regime, Candidate candidate, int usualCells) {}
