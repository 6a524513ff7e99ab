package dev.layerbench.benchmarks.jmh;

import dev.layerbench.core.internal.multigrid.Multigrid;
import dev.layerbench.core.internal.multigrid.PlaneMatrix;
import dev.layerbench.core.internal.plane.FivePointRows;
import dev.layerbench.core.internal.plane.Nodes;
import dev.layerbench.core.problem.PlaneField;
import dev.layerbench.core.problem.PlaneProblem;
import dev.layerbench.core.problem.PlaneTerm;
import dev.layerbench.core.scheme.SpaceScheme;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.IntStream;

/** A steady problem on the unit square with u = 0 on its sides, in upwind rows on a Shishkin mesh. No coefficient is a function of one variable. */
public enum PlaneWorkload {
    /** {@code -eps^2 Laplace(u) + (2 + xy + sin(pi x y)) u = 1 + xy}: four edge layers. */
    REACTION,
    /** {@code -eps Laplace(u) + (2 + (1 - x) y) u_x + (3 + sin(x (1 - y))) u_y + (1 + xy) u = 4 + 4xy}: two outflow layers. */
    CONVECTION;

    /** The algebraic error that a solve must reach, in the maximum norm. The solutions are of size 1. */
    static final double ACCURACY = 1e-8;

    static PlaneWorkload named(String name) {
        return valueOf(name.toUpperCase(Locale.ROOT));
    }

    PlaneMatrix matrix(double eps, int cells) {
        PlaneProblem.Builder builder = PlaneProblem.builder();
        if (this == REACTION) {
            builder.diffusion(eps * eps)
                    .set(PlaneTerm.REACTION, PlaneField.of((x, y) -> 2 + x * y + Math.sin(Math.PI * x * y)))
                    .set(PlaneTerm.SOURCE, PlaneField.of((x, y) -> -1 - x * y));
        } else {
            builder.diffusion(eps)
                    .set(PlaneTerm.CONVECTION_X, PlaneField.of((x, y) -> -2 - (1 - x) * y))
                    .set(PlaneTerm.CONVECTION_Y, PlaneField.of((x, y) -> -3 - Math.sin(x * (1 - y))))
                    .set(PlaneTerm.REACTION, PlaneField.of((x, y) -> 1 + x * y))
                    .set(PlaneTerm.SOURCE, PlaneField.of((x, y) -> -4 - 4 * x * y));
        }
        return FivePointRows.steady(
                builder.build(), SpaceScheme.UPWIND, nodes(eps, cells, true), nodes(eps, cells, false));
    }

    /** Half of the cells lie in the layers. */
    private Nodes nodes(double eps, int cells, boolean inX) {
        double width = 2 * eps * Math.log(cells) / (this == REACTION ? 1 : inX ? 2 : 3);
        int first = this == REACTION ? cells / 4 : 0;
        int last = cells / 2 - first;
        double right = Math.min((double) last / cells, width);
        double left = first == 0 ? 0 : right;
        return new Nodes(
                IntStream.rangeClosed(0, cells)
                        .mapToDouble(node -> node < cells - last ? 0 : 1)
                        .toArray(),
                IntStream.rangeClosed(0, cells)
                        .mapToDouble(node -> node < first
                                ? left * node / first
                                : node < cells - last
                                        ? left + (1 - left - right) * (node - first) / (cells - first - last)
                                        : -right * (cells - node) / last)
                        .toArray());
    }

    /** Returns the solution to rounding, after checking that it satisfies each row. */
    static double[][] solution(PlaneMatrix matrix) {
        Multigrid solver = new Multigrid(matrix, false);
        double[][] u = matrix.newValues();
        boolean solved = solver.factor() && solver.solve(u, 1e-14, 0);
        double[] residual = new double[matrix.columns];
        for (int line = 0; line < matrix.lines; line++) {
            matrix.residual(u, line, residual);
            for (int i = 0; i < matrix.columns; i++) {
                solved &= Math.abs(residual[i])
                        <= 1e-13
                                * (matrix.west[line][i]
                                        + matrix.east[line][i]
                                        + matrix.south[line][i]
                                        + matrix.north[line][i]
                                        + matrix.sum[line][i]);
            }
        }
        if (!solved) {
            throw new IllegalStateException("the workload was not solved");
        }
        return u;
    }

    /**
     * Writes a workload for a peer in another language. The arguments are the flow, eps, N and the file. That gets doubles in the machine's
     * order: for each unknown, line by line, its five entries (centre, west, east, south, north), its load, its solution and its cell's area.
     */
    public static void main(String[] arguments) throws IOException {
        PlaneWorkload flow = named(arguments[0]);
        double eps = Double.parseDouble(arguments[1]);
        int cells = Integer.parseInt(arguments[2]);
        PlaneMatrix matrix = flow.matrix(eps, cells);
        double[][] u = solution(matrix);
        double[] inX = flow.nodes(eps, cells, true).steps;
        double[] inY = flow.nodes(eps, cells, false).steps;
        ByteBuffer out = ByteBuffer.allocate(8 * Double.BYTES * matrix.lines * matrix.columns)
                .order(ByteOrder.nativeOrder());
        for (int j = 0; j < matrix.lines; j++) {
            for (int i = 0; i < matrix.columns; i++) {
                out.putDouble(matrix.west[j][i]
                                + matrix.east[j][i]
                                + matrix.south[j][i]
                                + matrix.north[j][i]
                                + matrix.sum[j][i])
                        .putDouble(i == 0 ? 0 : -matrix.west[j][i])
                        .putDouble(i == matrix.columns - 1 ? 0 : -matrix.east[j][i])
                        .putDouble(j == 0 ? 0 : -matrix.south[j][i])
                        .putDouble(j == matrix.lines - 1 ? 0 : -matrix.north[j][i])
                        .putDouble(matrix.load[j][i])
                        .putDouble(u[j + 1][i + 1])
                        .putDouble((inX[i] + inX[i + 1]) * (inY[j] + inY[j + 1]));
            }
        }
        Files.write(Path.of(arguments[3]), out.array());
    }
}
