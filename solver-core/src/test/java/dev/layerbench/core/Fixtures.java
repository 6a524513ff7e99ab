package dev.layerbench.core;

import dev.layerbench.core.march.March;
import dev.layerbench.core.march.TimeScheme;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import java.util.stream.IntStream;

/** Problems and a plain solver that the tests share. */
public final class Fixtures {
    private Fixtures() {}

    public static Problem.Builder example2(double eps, double mu) {
        return Problem.builder()
                .breaks(0.5)
                .endTime(1)
                .diffusion(eps)
                .convection(Field.ofX(x -> -mu * (1 + x * (1 - x))), Field.ofX(x -> mu * (1 + x * (1 - x))))
                .reaction(Field.ofX(x -> 1 + Math.exp(x)))
                .source(
                        Field.ofX(x -> -2 * (1 + x * x)).times(t -> t),
                        Field.ofX(x -> 3 * (1 + x * x)).times(t -> t));
    }

    /** Three pieces, a flow that turns, data with kinks, and every term depending on time. */
    public static Problem.Builder everything() {
        return Problem.builder()
                .domain(-1, 2)
                .breaks(-0.2, 0.9)
                .endTime(1.5)
                .diffusion(Field.of((x, t) -> 1e-3 * (2 + Math.sin(x + t))))
                .convection(
                        Field.of((x, t) -> Math.cos(3 * x + t)),
                        Field.constant(-1),
                        Field.ofX(x -> x - 1.5).times(t -> 1 + t))
                .reaction(Field.ofX(x -> x * x).plus(Field.ofT(t -> t)))
                .capacity(Field.of((x, t) -> 2 + x * t / 2))
                .source(
                        Field.of((x, t) -> Math.exp(x * t)),
                        Field.ofT(Math::sin).plus(Field.of((x, t) -> x / (1 + t))),
                        Field.ZERO)
                .left(Math::cos)
                .right(t -> 2 - t)
                .initial(Field.ofX(x -> -x), Field.constant(0.2), Field.ofX(x -> 0.2 + (x - 0.9) * 18 / 11));
    }

    /** The textbook Thomas algorithm. */
    public static double[] thomas(double[] lower, double[] diagonal, double[] upper, double[] b) {
        int n = b.length;
        double[] pivot = diagonal.clone();
        double[] x = b.clone();
        for (int i = 1; i < n; i++) {
            double factor = lower[i] / pivot[i - 1];
            pivot[i] -= factor * upper[i - 1];
            x[i] -= factor * x[i - 1];
        }
        for (int i = n - 1; i >= 0; i--) {
            x[i] = (x[i] - (i < n - 1 ? upper[i] * x[i + 1] : 0)) / pivot[i];
        }
        return x;
    }

    /** The scheme as it is usually written, explicit half and all. */
    public static double[] plainMarch(Problem problem, Mesh mesh, TimeScheme scheme, int steps) {
        int n = mesh.cells();
        double dt = problem.endTime() / steps;
        double w = scheme.implicitness();
        double[] u = IntStream.rangeClosed(0, n)
                .mapToDouble(i -> at(problem, Term.INITIAL, mesh, i, 0))
                .toArray();
        double[] older = u;
        for (int level = 0; level < steps; level++) {
            boolean twoStep = scheme == TimeScheme.BDF2 && level > 0;
            double t = (level + w) * dt;
            double[] lower = new double[n + 1];
            double[] diagonal = new double[n + 1];
            double[] upper = new double[n + 1];
            double[] b = new double[n + 1];
            for (int i = 1; i < n; i++) {
                double left = mesh.step(i - 1);
                double right = mesh.step(i);
                if (i % (n / mesh.pieces()) == 0) {
                    lower[i] = 1 / left;
                    upper[i] = 1 / right;
                    diagonal[i] = -lower[i] - upper[i];
                    continue;
                }
                double k = 2 * at(problem, Term.DIFFUSION, mesh, i, t) / (left + right);
                double p = at(problem, Term.CONVECTION, mesh, i, t);
                double mass = at(problem, Term.CAPACITY, mesh, i, t) / dt;
                double before = (k + Math.max(-p, 0)) / left;
                double after = (k + Math.max(p, 0)) / right;
                double centre = -before - after - at(problem, Term.REACTION, mesh, i, t);
                lower[i] = w * before;
                upper[i] = w * after;
                diagonal[i] = w * centre - (twoStep ? 1.5 : 1) * mass;
                b[i] = at(problem, Term.SOURCE, mesh, i, t)
                        - mass * (twoStep ? 2 * u[i] - older[i] / 2 : u[i])
                        - (1 - w) * (before * u[i - 1] + centre * u[i] + after * u[i + 1]);
            }
            diagonal[0] = 1;
            diagonal[n] = 1;
            b[0] = at(problem, Term.LEFT, mesh, 0, (level + 1) * dt);
            b[n] = at(problem, Term.RIGHT, mesh, n, (level + 1) * dt);
            older = u;
            u = thomas(lower, diagonal, upper, b);
        }
        return u;
    }

    private static double at(Problem problem, Term term, Mesh mesh, int node, double t) {
        return problem.field(term, mesh.piece(node)).at(mesh.anchor(node), mesh.offset(node), t);
    }

    public static double[] values(March march) {
        double[] values = new double[march.mesh().cells() + 1];
        march.copyTo(values);
        return values;
    }
}
