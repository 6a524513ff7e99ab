package dev.layerbench.verification.audit;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.march.March;
import dev.layerbench.core.march.Method;
import dev.layerbench.core.march.Solver;
import dev.layerbench.core.march.StepMatrix;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.core.tridiagonal.TridiagonalSolver;
import dev.layerbench.verification.internal.experiment.Instances;
import dev.layerbench.verification.study.Study;
import dev.layerbench.verification.verdict.Verdict;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The claims about one step's matrix, checked on the matrices that the march assembles. */
final class MatrixFindings {
    private static final List<Integer> SIZES = List.of(64, 512);

    private MatrixFindings() {}

    static List<Audit.Finding> of(List<Study> studies) {
        int matrices = 0;
        int failures = 0;
        int inverses = 0;
        double leastEntry = Double.POSITIVE_INFINITY;
        for (Study study : studies) {
            for (Solver solver : new Instances(study).solvers()) {
                for (int size : SIZES) {
                    StepMatrix matrix = solver.stepMatrix(size, size);
                    double[][] rows = IntStream.range(0, matrix.size())
                            .mapToObj(row -> new double[] {matrix.lower(row), matrix.rowSum(row), matrix.upper(row)})
                            .toArray(double[][]::new);
                    matrices++;
                    failures += isMMatrix(rows) ? 0 : 1;
                    if (size == SIZES.get(0)) {
                        inverses++;
                        leastEntry = Math.min(leastEntry, leastEntryOfInverse(rows));
                    }
                }
            }
        }
        return List.of(
                new Audit.Finding(
                        "m-matrix",
                        "The step's matrix is an M-matrix",
                        failures == 0 ? Verdict.CONFIRMED : Verdict.REFUTED,
                        List.of(
                                (matrices - failures) + " of " + matrices + " matrices (" + studies.size()
                                        + " problems, every eps and mu, N = M = " + SIZES.get(0) + " and "
                                        + SIZES.get(1)
                                        + ") have no positive entry off the diagonal and no negative row sum, and link each row to one whose sum is positive.")),
                new Audit.Finding(
                        "minimum-principle",
                        "One step's operator obeys the discrete minimum principle",
                        leastEntry >= 0 ? Verdict.CONFIRMED : Verdict.REFUTED,
                        List.of(
                                "The principle holds just if the inverse has no negative entry. The least entry of "
                                        + inverses + " inverses at N = " + SIZES.get(0) + " is "
                                        + Numbers.rounded(leastEntry, 3) + ".",
                                wholeMarch(studies.get(0)))));
    }

    /** Each row is {lower, row sum, upper}. The test is that of a weakly chained diagonally dominant Z-matrix. */
    static boolean isMMatrix(double[][] rows) {
        boolean[] linked = new boolean[rows.length];
        for (int row = 0; row < rows.length; row++) {
            if (!(rows[row][0] <= 0 && rows[row][1] >= 0 && rows[row][2] <= 0)) {
                return false;
            }
            linked[row] = rows[row][1] > 0 || (row > 0 && linked[row - 1] && rows[row][0] < 0);
        }
        for (int row = rows.length - 2; row >= 0; row--) {
            linked[row] |= linked[row + 1] && rows[row][2] < 0;
        }
        return IntStream.range(0, rows.length).allMatch(row -> linked[row]);
    }

    static double leastEntryOfInverse(double[][] rows) {
        TridiagonalSolver solver = new TridiagonalSolver(rows.length, Kernel.SCALAR);
        solver.factor(
                Arrays.stream(rows).mapToDouble(row -> row[0]).toArray(),
                Arrays.stream(rows).mapToDouble(row -> row[1] - row[0] - row[2]).toArray(),
                Arrays.stream(rows).mapToDouble(row -> row[2]).toArray());
        double least = Double.POSITIVE_INFINITY;
        for (int column = 0; column < rows.length; column++) {
            double[] unit = new double[rows.length];
            unit[column] = 1;
            solver.solve(unit);
            least = Math.min(least, Arrays.stream(unit).min().orElseThrow() + 0.0);
        }
        return least;
    }

    /** The principle is about the implicit half of a step; this shows what the explicit half can do. */
    private static String wholeMarch(Study study) {
        Problem problem = Problem.builder()
                .endTime(1)
                .diffusion(1)
                .initial(Field.ofX(x -> Math.sin(Math.PI * x)))
                .build();
        March march = new Solver(problem, Method.GENERAL, study.kernel()).march(SIZES.get(0), 2);
        march.step();
        double least = IntStream.rangeClosed(0, march.mesh().cells())
                .mapToDouble(march::value)
                .min()
                .orElseThrow();
        return "It does not cover the explicit half of Crank-Nicolson: for u_t = u_xx from sin(pi x), the least value after one step of 0.5 is "
                + Numbers.rounded(least, 3) + ".";
    }
}
