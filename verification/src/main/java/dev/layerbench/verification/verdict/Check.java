package dev.layerbench.verification.verdict;

import dev.layerbench.verification.study.ErrorTable;
import dev.layerbench.verification.study.Regime;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One claim, tested on one problem in one direction.
 *
 * @param observed the order of the uniform error between the table's last two rungs
 * @param constant the least C with {@code error <= C size^-claimed} on every rung
 * @param worst the parameters with the largest error on the last rung
 * @param cases the same for each of the paper's cases that occurs
 * @param path the orders on the path that decided, or on the highest if all are bounded; null if there is none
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
        ErrorTable table,
        @Nullable PathOrders path) {
    /** A check that has only its table. */
    public Check(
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
        this(problem, direction, claimed, observed, verdict, reason, constant, worst, cases, table, null);
    }

    /** Some parameters and their error. One that the problem does not use is NaN. */
    public record Worst(double eps, double mu, double error) {}

    /**
     * The orders between a path's last two samples, in its own size.
     *
     * @param parameters how eps and mu move along it
     * @param size N, M or a parameter's logarithm
     * @param reach its last value
     * @param bound the order of the bound, with its logarithms and parameters
     */
    public record PathOrders(String name, String parameters, String size, double reach, double bound, double error) {}

    /** The check within one case. */
    public record Part(
            double observed,
            Verdict verdict,
            String reason,
            double constant,
            Worst worst,
            @Nullable PathOrders path) {
        /** A case that has only its table. */
        public Part(double observed, Verdict verdict, String reason, double constant, Worst worst) {
            this(observed, verdict, reason, constant, worst, null);
        }
    }
}
