package dev.layerbench.benchmarks.internal.peer;

/** What every contender can do with a tridiagonal system. */
public interface LineSolver {
    /** Factors a matrix, which is left unchanged. */
    void factor(Bands matrix);

    /** Overwrites {@code b} with the solution for the factored matrix. */
    void solve(double[] b);

    /** Solves one system in whatever way is quickest. The matrix is left unchanged. */
    default void factorAndSolve(Bands matrix, double[] b) {
        factor(matrix);
        solve(b);
    }

    /** The same, for a caller that has no further use for the matrix. */
    default void consume(Bands matrix, double[] b) {
        factorAndSolve(matrix, b);
    }

    /** One Crank-Nicolson step with the factored matrix: {@code u = 2 solve(u + weight source) - u}. */
    default void step(double[] u, double[] source, double weight, double[] work) {
        for (int i = 0; i < u.length; i++) {
            work[i] = u[i] + weight * source[i];
        }
        solve(work);
        for (int i = 0; i < u.length; i++) {
            u[i] = 2 * work[i] - u[i];
        }
    }
}
