package dev.layerbench.verification.verdict;

import dev.layerbench.verification.study.ErrorTable;
import dev.layerbench.verification.study.Regime;
import java.util.Map;

/**
 * One claim, tested on one problem in one direction.
 *
 * @param observed the order of the uniform error between the last two rungs
 * @param constant the least C with {@code error <= C size^-claimed} on every rung
 * @param worst the cell with the largest error on the last rung
 * @param cases the same for each of the paper's cases that occurs
 */
public record Check(
        String problem,
        Direction direction,
        double claimed,
        double observed,
        Verdict verdict,
        String reason,
        double constant,
        Worst worst,
        Map<Regime, Part> cases,
        ErrorTable table) {

    /** A cell and its error. A parameter that the problem does not use is NaN. */
    public record Worst(double eps, double mu, double error) {}

    /** The check within one case. */
    public record Part(double observed, Verdict verdict, String reason, double constant, Worst worst) {}
}
