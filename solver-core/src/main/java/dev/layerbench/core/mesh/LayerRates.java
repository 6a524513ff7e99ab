package dev.layerbench.core.mesh;

import dev.layerbench.core.problem.Problem;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The pieces of a domain, and the rate {@code theta} of the layer {@code exp(-theta s)} at each of their ends. A
 * system has one for each unknown. Immutable.
 */
public final class LayerRates {
    private final Problem problem;
    /** By end, from the steepest down. */
    private final double[][] rates;

    private final @Nullable String missed;

    private LayerRates(Problem problem, double[] rates) {
        this(problem, Arrays.stream(rates).mapToObj(rate -> new double[] {rate}).toArray(double[][]::new), null);
    }

    private LayerRates(Problem problem, double[][] rates, @Nullable String missed) {
        this.problem = problem;
        this.rates = rates;
        this.missed = missed;
    }

    /**
     * Finds a problem's rates.
     *
     * @throws IllegalArgumentException if the paper's rates are asked for outside the paper's class
     */
    public static LayerRates of(Problem problem, Rates rule) {
        return of(problem, rule, null);
    }

    /** The same, with the problem's {@link PaperClass} if the caller has found it already. */
    public static LayerRates of(Problem problem, Rates rule, @Nullable PaperClass known) {
        if (rule == Rates.ROOTS && problem.isCoupled()) {
            CoupledLayers layers = new CoupledLayers(problem);
            return new LayerRates(problem, layers.byEnd(), layers.missed().orElse(null));
        }
        if (rule == Rates.ROOTS) {
            return new LayerRates(problem, CharacteristicRoots.of(problem));
        }
        PaperClass paper = Optional.ofNullable(known)
                .or(() -> PaperClass.of(problem))
                .orElseThrow(() -> new IllegalArgumentException("the rates '" + rule + "' need the paper's class:"
                        + " a time-dependent problem with one break, a < 0 left of it, a > 0 right of it and b > 0;"
                        + " the rates 'roots' serve any problem"));
        double boundary;
        double interior;
        if (paper.isCaseOne()) {
            boundary = Math.sqrt(paper.convectiveRate()) * Math.sqrt(paper.reactiveRate());
            interior = boundary / 2;
        } else {
            boundary = rule == Rates.PAPER ? paper.reactiveRate() / 2 : paper.convectiveRate();
            interior = rule == Rates.PAPER ? paper.convectiveRate() : paper.reactiveRate() / 2;
        }
        return new LayerRates(problem, new double[] {boundary, interior, interior, boundary});
    }

    /** Returns given rates at the two ends of a problem without breaks: as many at each, from the steepest down. */
    public static LayerRates of(Problem problem, double[] atStart, double[] atEnd) {
        if (problem.pieces() != 1 || atStart.length == 0 || atStart.length != atEnd.length) {
            throw new IllegalArgumentException(
                    "given rates need a problem without breaks, and one or more at each end, as many at both");
        }
        return new LayerRates(problem, new double[][] {atStart.clone(), atEnd.clone()}, null);
    }

    /** Returns no layer at any end, which serves a uniform mesh. */
    public static LayerRates none(Problem problem) {
        return new LayerRates(problem, new double[2 * problem.pieces()]);
    }

    /** Returns the rate at a piece's left end, or the steepest there; zero means no layer. */
    public double atStart(int piece) {
        return rates[2 * piece][0];
    }

    /** Returns the rate at a piece's right end. */
    public double atEnd(int piece) {
        return rates[2 * piece + 1][0];
    }

    /** Returns every rate at an end, which is twice its piece, or one more for the right end. */
    double[] at(int end) {
        return rates[end];
    }

    /** Returns, if the problem has layers that these rates do not tell of, why that is and what mesh to give instead. */
    public Optional<String> missedLayers() {
        return Optional.ofNullable(missed);
    }

    /** Returns these rates times a factor. Below 1, the mesh follows each layer further out. */
    public LayerRates times(double factor) {
        return new LayerRates(
                problem,
                Stream.of(rates)
                        .map(each ->
                                Arrays.stream(each).map(rate -> rate * factor).toArray())
                        .toArray(double[][]::new),
                missed);
    }

    Problem problem() {
        return problem;
    }
}
