package dev.layerbench.benchmarks.jmh;

import dev.layerbench.benchmarks.internal.peer.Marcher;
import dev.layerbench.core.march.Method;
import dev.layerbench.core.march.Solver;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.problem.Problems;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** One step of a problem read from a file, against the same problem written in Java. */
public class ProblemFileBenchmark extends Defaults {
    private static final String EXAMPLE = """
            equation = "eps*u_xx + mu*a*u_x - b*u - c*u_t = f"
            breaks = [0.5]
            T = 1
            left = 0
            right = 0
            initial = 0
            [where]
            shape = ["-(1 + x*(1-x))", "1 + x*(1-x)"]
            load = ["-2*(1 + x^2)*t", "3*(1 + x^2)*t"]
            """;

    /** What the march has to do at each step. */
    public enum Kind {
        /** The source is one product. */
        PRODUCT("a = 'shape'\nb = '1 + exp(x)'\nc = 1\nf = 'load'"),
        /** The source is a sum of products. */
        SUM("a = 'shape'\nb = '1 + exp(x)'\nc = 1\nf = 'x*t + cos(x)*sin(t) - exp(-t)*x^2'"),
        /** The source does not separate. */
        GENERAL("a = 'shape'\nb = '1 + exp(x)'\nc = 1\nf = 'exp(-x*t)/(1 + x + t)'"),
        /** The coefficients change in time. */
        MOVING("a = 'shape*(1 + t)'\nb = '2 + x*sin(t)'\nc = '1 + t/2'\nf = 'load'");

        private final String formulas;

        Kind(String formulas) {
            this.formulas = formulas;
        }
    }

    /** Where the problem comes from. */
    public enum Source {
        FILE,
        JAVA
    }

    @Param("4096")
    public int n;

    @Param
    public Kind kind;

    @Param
    public Source source;

    private Marcher march;

    @Setup
    public void setUp() {
        Problem file = Problems.parse("file", EXAMPLE + kind.formulas).at(Workloads.EPS, Workloads.MU);
        Problem java = inJava().build();
        march = start(source == Source.FILE ? file : java);
        Contender.requireAgreement(
                Contender.firstSteps(start(source == Source.FILE ? java : file)), Contender.firstSteps(march));
    }

    private Marcher start(Problem problem) {
        return Marcher.of(new Solver(problem, Method.PAPER, Kernel.VECTOR).march(n, n));
    }

    private Problem.Builder inJava() {
        Problem.Builder example = Workloads.example(Workloads.EPS, Workloads.MU);
        return switch (kind) {
            case PRODUCT -> example;
            case SUM ->
                example.source(Field.ofX(x -> x)
                        .times(t -> t)
                        .plus(Field.ofX(Math::cos).times(Math::sin))
                        .plus(Field.ofX(x -> -x * x).times(t -> Math.exp(-t))));
            case GENERAL -> example.source(Field.of((x, t) -> Math.exp(-x * t) / (1 + x + t)));
            case MOVING -> Workloads.moving(Workloads.EPS, Workloads.MU);
        };
    }

    @Benchmark
    public void step() {
        march.step();
    }
}
