package dev.layerbench.benchmarks.internal.peer;

import dev.ludovic.netlib.lapack.LAPACK;
import dev.ludovic.netlib.lapack.NativeLAPACK;
import org.netlib.util.intW;

/** LAPACK's {@code dgttrf}, {@code dgttrs} and {@code dgtsv}: native if the system has the library, else in Java. */
public final class Lapack implements LineSolver {
    private static final LAPACK LIBRARY = LAPACK.getInstance();

    private final int size;
    private final Bands factors;
    private final double[] secondUpper;
    private final int[] pivots;
    private final intW info = new intW(0);

    public Lapack(int size) {
        this.size = size;
        factors = new Bands(size);
        secondUpper = new double[size];
        pivots = new int[size];
    }

    /** Says which LAPACK this JVM has found. */
    public static String label() {
        return LIBRARY instanceof NativeLAPACK ? "native" : "Java translation";
    }

    @Override
    public void factor(Bands matrix) {
        copy(matrix);
        LIBRARY.dgttrf(size, factors.lower, 1, factors.diagonal, 0, factors.upper, 0, secondUpper, 0, pivots, 0, info);
        requireSuccess();
    }

    @Override
    public void solve(double[] b) {
        LIBRARY.dgttrs(
                "N",
                size,
                1,
                factors.lower,
                1,
                factors.diagonal,
                0,
                factors.upper,
                0,
                secondUpper,
                0,
                pivots,
                0,
                b,
                0,
                size,
                info);
        requireSuccess();
    }

    @Override
    public void factorAndSolve(Bands matrix, double[] b) {
        copy(matrix);
        consume(factors, b);
    }

    @Override
    public void consume(Bands matrix, double[] b) {
        LIBRARY.dgtsv(size, 1, matrix.lower, 1, matrix.diagonal, 0, matrix.upper, 0, b, 0, size, info);
        requireSuccess();
    }

    private void copy(Bands matrix) {
        System.arraycopy(matrix.lower, 0, factors.lower, 0, size);
        System.arraycopy(matrix.diagonal, 0, factors.diagonal, 0, size);
        System.arraycopy(matrix.upper, 0, factors.upper, 0, size);
    }

    private void requireSuccess() {
        if (info.val != 0) {
            throw new IllegalStateException("LAPACK returned info = " + info.val);
        }
    }
}
