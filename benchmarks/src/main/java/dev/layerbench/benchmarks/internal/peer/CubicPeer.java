package dev.layerbench.benchmarks.internal.peer;

import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.analysis.polynomials.PolynomialFunction;

/**
 * Cubic Galerkin elements with Crank-Nicolson, on LAPACK's {@code dgbtrs}. It has the product's savings: it solves for the mean of the
 * two levels, and factors once. The mass matrix is the same in each cell but for its width, and its product is written out. It serves one piece with a
 * constant diffusion, capacity 1, zero boundary and initial values, and a source {@code g(x) t}.
 */
public final class CubicPeer implements Marcher {
    private static final int DEGREE = 3;

    private static final double[] POINTS = {0, (1 - Math.sqrt(0.2)) / 2, (1 + Math.sqrt(0.2)) / 2, 1};

    private final int steps;
    private final double step;

    private final BandedLapack matrix;
    private final double[] widths;

    /** That of a cell of width 1, by row. */
    private final double[] mass = new double[16];

    private final double[] source;
    private final double[] u;
    private final double[] work;
    private int level;

    public CubicPeer(Problem problem, Mesh mesh, int steps) {
        this.steps = steps;
        step = problem.endTime() / steps;
        int size = DEGREE * mesh.cells() + 1;
        matrix = new BandedLapack(size, DEGREE);
        widths = IntStream.range(0, mesh.cells()).mapToDouble(mesh::step).toArray();
        source = new double[size];
        u = new double[size];
        work = new double[size];
        GaussIntegrator rule = new GaussIntegratorFactory().legendre(DEGREE + 2, 0, 1);
        for (int point = 0; point < rule.getNumberOfPoints(); point++) {
            assemble(problem, mesh, rule.getPoint(point), rule.getWeight(point));
        }
        matrix.add(0, 0, 1);
        matrix.add(size - 1, size - 1, 1);
        matrix.factor();
    }

    private static PolynomialFunction lagrange(int point) {
        return IntStream.rangeClosed(0, DEGREE)
                .filter(other -> other != point)
                .mapToObj(other -> new PolynomialFunction(
                        -POINTS[other] / (POINTS[point] - POINTS[other]), 1 / (POINTS[point] - POINTS[other])))
                .reduce(PolynomialFunction::multiply)
                .orElseThrow();
    }

    private boolean isInner(int index) {
        return index > 0 && index < u.length - 1;
    }

    /** Adds one point of the quadrature in every cell. */
    private void assemble(Problem problem, Mesh mesh, double share, double weight) {
        double[] value = IntStream.rangeClosed(0, DEGREE)
                .mapToDouble(point -> lagrange(point).value(share))
                .toArray();
        double[] slope = IntStream.rangeClosed(0, DEGREE)
                .mapToDouble(point -> lagrange(point).polynomialDerivative().value(share))
                .toArray();
        Arrays.setAll(mass, entry -> mass[entry] + weight * value[entry / 4] * value[entry % 4]);
        for (int cell = 0; cell < widths.length; cell++) {
            double h = widths[cell];
            double anchor = mesh.anchor(cell);
            double offset = mesh.offset(cell) + share * h;
            ToDoubleFunction<Term> halfStep =
                    term -> step / 2 * problem.field(term, 0).at(anchor, offset, 1);
            double k = halfStep.applyAsDouble(Term.DIFFUSION);
            double p = halfStep.applyAsDouble(Term.CONVECTION);
            double b = halfStep.applyAsDouble(Term.REACTION);
            for (int i = 0, row = DEGREE * cell; i <= DEGREE; i++, row++) {
                source[row] -= weight * h * value[i] * halfStep.applyAsDouble(Term.SOURCE);
                for (int j = 0, column = DEGREE * cell; j <= DEGREE; j++, column++) {
                    double entry = k / h * slope[i] * slope[j] + value[i] * ((1 + b) * h * value[j] - p * slope[j]);
                    matrix.add(row, column, isInner(row) && isInner(column) ? weight * entry : 0);
                }
            }
        }
    }

    @Override
    public void step() {
        if (level == steps) {
            level = 0;
            Arrays.fill(u, 0);
        }
        load((level++ + 0.5) * step);
        matrix.finishStep(work, u);
    }

    private void load(double t) {
        double[] u = this.u;
        double[] work = this.work;
        double[] source = this.source;
        double[] m = mass;
        double carried = 0;
        for (int cell = 0, at = 0; cell < widths.length; cell++, at += DEGREE) {
            double h = widths[cell];
            double a = h * u[at];
            double b = h * u[at + 1];
            double c = h * u[at + 2];
            double d = h * u[at + 3];
            work[at] = (t * source[at] + carried) + ((m[0] * a + m[1] * b) + (m[2] * c + m[3] * d));
            work[at + 1] = t * source[at + 1] + ((m[4] * a + m[5] * b) + (m[6] * c + m[7] * d));
            work[at + 2] = t * source[at + 2] + ((m[8] * a + m[9] * b) + (m[10] * c + m[11] * d));
            carried = (m[12] * a + m[13] * b) + (m[14] * c + m[15] * d);
        }
        work[0] = 0;
        work[work.length - 1] = 0;
    }

    @Override
    public double[] values() {
        return IntStream.rangeClosed(0, widths.length)
                .mapToDouble(node -> u[DEGREE * node])
                .toArray();
    }
}
