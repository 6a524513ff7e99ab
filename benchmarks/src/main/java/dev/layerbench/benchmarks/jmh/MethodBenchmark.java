package dev.layerbench.benchmarks.jmh;

import dev.layerbench.benchmarks.internal.peer.HuxleyPeer;
import dev.layerbench.benchmarks.internal.peer.Marcher;
import dev.layerbench.benchmarks.internal.peer.MidpointPeer;
import dev.layerbench.core.march.Method;
import dev.layerbench.core.march.Solver;
import dev.layerbench.core.mesh.LayerRates;
import dev.layerbench.core.mesh.MeshKind;
import dev.layerbench.core.mesh.Rates;
import dev.layerbench.core.problem.Nonlinearity;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.scheme.SpaceScheme;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.experiment.Instances;
import dev.layerbench.verification.problem.Problems;
import dev.layerbench.verification.study.Grid;
import dev.layerbench.verification.study.Study;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Methods other than the built-in one, with M = N; the linear ones on the paper's second example. One operation is one step. */
public class MethodBenchmark extends Defaults {
    /** How the upwind scheme on a Shishkin mesh is stated. */
    public enum Statement {
        TYPED,
        BUILT_IN
    }

    /** The example, with the built-in Shishkin mesh for its case (i) and the upwind scheme typed out. */
    private static final String TYPED_OUT = """
            equation = "eps*u_xx + mu*a*u_x - b*u - u_t = f"
            breaks = [0.5]
            T = 1
            left = 0
            right = 0
            initial = 0

            [mesh]
            points = [0, "outer", "0.5 - inner", 0.5, "0.5 + inner", "1 - outer", 1]
            cells = ["N/8", "N/4", "N/8", "N/8", "N/4", "N/8"]

            [scheme]
            row = "eps*U_xx + mu*a*if(a < 0, U_back, U_forward) - b*U - U_t = f"

            [where]
            a = ["-(1 + x*(1-x))", "1 + x*(1-x)"]
            b = "1 + exp(x)"
            f = ["-2*(1 + x^2)*t", "3*(1 + x^2)*t"]
            """;

    /** The same method, typed as a mesh and a row or built in. */
    public static class Typed extends Defaults {
        @Param({"1024", "4096", "16384"})
        public int n;

        @Param
        public Statement source;

        private Marcher march;

        @Setup
        public void setUp() {
            Statement other = source == Statement.TYPED ? Statement.BUILT_IN : Statement.TYPED;
            march = start(source);
            Contender.requireAgreement(Contender.firstSteps(start(other)), Contender.firstSteps(march));
        }

        private Marcher start(Statement statement) {
            Problem problem = Workloads.example(Workloads.EPS, Workloads.MU).build();
            if (statement == Statement.BUILT_IN) {
                return Marcher.of(
                        new Solver(problem, Method.PAPER.withMesh(MeshKind.SHISHKIN), Kernel.VECTOR).march(n, n));
            }
            LayerRates rates = LayerRates.of(problem, Rates.PAPER);
            String widths = "outer = 'min(1/8, 4*ln(N)/" + rates.atStart(0) + ")'\ninner = 'min(1/8, 4*ln(N)/"
                    + rates.atEnd(0) + ")'";
            Study study = Study.of(Problems.parse("typed", TYPED_OUT + widths))
                    .withGrid(Grid.of(Workloads.EPS, Workloads.MU))
                    .withKernel(Kernel.VECTOR);
            return Marcher.of(new Instances(study).solvers().get(0).march(n, n));
        }
    }

    /** The midpoint scheme, which has {@code U_t} at two nodes and so needs the engine that pivots. */
    public static class Pivoting extends Defaults {
        @Param({"1024", "4096", "16384"})
        public int n;

        @Param({"SCALAR", "LAPACK"})
        public Contender solver;

        private Marcher march;

        @Setup
        public void setUp() {
            Problem problem = Workloads.example(Workloads.EPS, Workloads.MU).build();
            march = solver.checkedMarch(
                    new Solver(problem, Method.PAPER.withSpace(SpaceScheme.MIDPOINT), Kernel.SCALAR),
                    n,
                    product -> new MidpointPeer(problem, product.mesh(), n, solver.peerSolver(n + 1)));
        }
    }

    /** How a nonlinearity is given to the product. The peer's is always written out in its loop. */
    public enum Form {
        JAVA,
        FORMULA
    }

    /** The Burgers-Huxley equation on a Shishkin mesh. */
    public static class Nonlinear extends Defaults {
        private static final double EPS = 1e-4;
        private static final String HUXLEY = """
                equation = "u_t - eps*u_xx + u*u_x = u*(1 - u)*(u - 0.5)"
                T = 1
                left = 1
                right = 0
                initial = "(1 - x^2/2)*(1 - exp((x - 1)/eps))"
                """;

        @Param
        public Form form;

        @Param({"1024", "4096", "16384"})
        public int n;

        @Param({"SCALAR", "LAPACK"})
        public Contender solver;

        private Marcher march;

        @Setup
        public void setUp() {
            Problem typed = Problems.parse("huxley", HUXLEY).at(EPS, 1);
            Problem problem = form == Form.FORMULA
                    ? typed
                    : typed.toBuilder().nonlinearity(Nonlinear::inJava).build();
            march = solver.checkedMarch(
                    new Solver(problem, Method.GENERAL.withMesh(MeshKind.SHISHKIN), Kernel.SCALAR),
                    n,
                    product -> new HuxleyPeer(EPS, product, solver.peerSolver(n + 1)));
        }

        private static Nonlinearity.Sampler inJava(double[] anchors, double[] offsets, double[][] arguments) {
            double[] u = arguments[Nonlinearity.VALUE];
            double[] slope = arguments[Nonlinearity.SLOPE];
            int count = anchors.length;
            return (t, results) -> {
                double[] term = results[Nonlinearity.TERM];
                double[] byValue = results[Nonlinearity.VALUE];
                double[] bySlope = results[Nonlinearity.SLOPE];
                for (int i = 0; i < count; i++) {
                    term[i] = u[i] * ((1 - u[i]) * (u[i] - 0.5) - slope[i]);
                }
                for (int i = 0; i < count; i++) {
                    byValue[i] = 3 * u[i] * (1 - u[i]) - 0.5 - slope[i];
                }
                for (int i = 0; i < count; i++) {
                    bySlope[i] = 0 - u[i];
                }
            };
        }
    }

    /** Newton's method. The peer is that written out around {@code dgtsv}. */
    @Benchmark
    public void nonlinear(Nonlinear run) {
        run.march.step();
    }

    /** The peer is the built-in march. */
    @Benchmark
    public void typed(Typed run) {
        run.march.step();
    }

    /** Factors once. The peer is {@code dgttrs}. */
    @Benchmark
    public void pivoting(Pivoting run) {
        run.march.step();
    }
}
