package dev.layerbench.core.march;

import dev.layerbench.core.internal.element.Element;
import dev.layerbench.core.internal.linear.Vectors;
import dev.layerbench.core.internal.memory.Footprint;
import dev.layerbench.core.internal.multigrid.DirectSolver;
import dev.layerbench.core.internal.multigrid.Multigrid;
import dev.layerbench.core.internal.plane.FractionalStepper;
import dev.layerbench.core.internal.plane.LineValues;
import dev.layerbench.core.internal.plane.Nodes;
import dev.layerbench.core.internal.plane.PlaneStepper;
import dev.layerbench.core.internal.rows.MethodFault;
import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.internal.time.Clock;
import dev.layerbench.core.internal.time.TimeRule;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.PlaneProblem;
import dev.layerbench.core.problem.PlaneTerm;
import dev.layerbench.core.tridiagonal.Kernel;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The solution of a {@link PlaneSolver}, one time level after another. On multigrid, a step allocates nothing. Not thread-safe. */
public final class PlaneMarch {
    /** A node-step counts as this many of one dimension, when the kernel is chosen. */
    private static final double WORK = 200;

    private final PlaneProblem problem;
    private final Method method;
    private final Kernel kernel;
    private final Mesh meshX;
    private final Mesh meshY;
    private final Clock clock;

    /** By line, and then by node. */
    private final double[][] values;

    /** It holds most of the memory, so it is let go after the last step. */
    private @Nullable PlaneStepper stepper;

    private int level;
    private boolean direct;

    PlaneMarch(PlaneProblem problem, Method method, Kernel kernel, Mesh meshX, Mesh meshY, Clock clock) {
        this.problem = problem;
        this.method = method;
        this.meshX = meshX;
        this.meshY = meshY;
        this.clock = clock;
        this.kernel = kernel.resolve(WORK * meshX.cells() * meshY.cells() * Math.max(1, clock.steps()));
        Nodes x = Nodes.of(meshX);
        Nodes y = Nodes.of(meshY);
        values = new double[y.count()][x.count()];
        if (!problem.isSteady() || problem.nonlinearity().isPresent()) {
            LineValues first = new LineValues(problem, problem.isSteady() ? PlaneTerm.GUESS : PlaneTerm.INITIAL, x);
            for (int line = 0; line < values.length; line++) {
                first.sample(y.anchors[line], y.offsets[line], 0, values[line]);
            }
        }
        stepper = stepper(x, y);
        if (problem.isSteady()) {
            advance();
        }
    }

    private PlaneStepper stepper(Nodes x, Nodes y) {
        TimeRule rule = new TimeRule(clock, method.time().implicitness(), method.time() == TimeScheme.BDF2);
        if (method.hasElements()) {
            return PlaneStepper.ofElements(
                    problem, Element.rule(1, Objects.requireNonNull(method.quadrature())), x, y, rule);
        }
        return isSplit(problem, method)
                ? new FractionalStepper(problem, method.space(), x, y, clock)
                : PlaneStepper.ofDifferences(
                        problem, method.space(), method.slopes(), x, y, rule, kernel == Kernel.VECTOR);
    }

    private static boolean isSplit(PlaneProblem problem, Method method) {
        return method.time() == TimeScheme.FRACTIONAL_STEP && !problem.isSteady();
    }

    /** Counts the level, the matrix with its load, and the values that are solved for; then what Newton's method and BDF2 keep. */
    static long bytes(PlaneProblem problem, Method method, int cells) {
        int doubles = (method.hasElements() ? 16 : 8)
                + (problem.nonlinearity().isPresent() ? 3 : 0)
                + (method.time() == TimeScheme.BDF2 ? 1 : 0);
        long padded = cells + 48L;
        return padded
                * cells
                * (Double.BYTES * doubles + (method.hasElements() || isSplit(problem, method) ? 0 : Multigrid.BYTES));
    }

    static void requireRoom(PlaneProblem problem, Method method, long cells) {
        if (cells < 2 || cells > PlaneSolver.MAX_CELLS) {
            throw new IllegalArgumentException(
                    "N is " + cells + "; in two dimensions it must be from 2 to " + PlaneSolver.MAX_CELLS);
        }
        if (method.hasElements()) {
            DirectSolver.require((int) cells);
        }
        Footprint.require(bytes(problem, method, (int) cells), (int) cells);
    }

    /** Returns a new march at level 0, with each cell cut into equal parts in both directions, and each step. */
    public PlaneMarch divided(int cellParts, int stepParts) {
        requireRoom(problem, method, (long) cellParts * meshX.cells());
        return new PlaneMarch(
                problem, method, kernel, meshX.divided(cellParts), meshY.divided(cellParts), clock.divided(stepParts));
    }

    /**
     * Takes one step.
     *
     * @throws IllegalStateException at the final time
     * @throws ArithmeticException if a term has a value that the method cannot work with, or a solve does not converge
     */
    public void step() {
        advance();
        level++;
    }

    private void advance() {
        PlaneStepper next = stepper;
        if (next == null) {
            throw new IllegalStateException("the solution has reached its final time");
        }
        next.step(level, values);
        direct |= next.isDirect();
        stepper = level + 1 < clock.steps() ? next : null;
        for (double[] line : values) {
            if (!Double.isFinite(Vectors.largest(line))) {
                throw new MethodFault.BlowUp("the values overflow"
                        + (problem.isSteady() ? "" : " in the step to t = " + Numbers.brief(clock.time(level + 1))));
            }
        }
    }

    /** Takes the remaining steps. */
    public void run() {
        while (level < steps()) {
            step();
        }
    }

    /** Returns the mesh in x. */
    public Mesh meshX() {
        return meshX;
    }

    /** Returns the mesh in y. */
    public Mesh meshY() {
        return meshY;
    }

    /** Returns the kernel in use, never {@link Kernel#AUTO}. */
    public Kernel kernel() {
        return kernel;
    }

    /** Returns true if a matrix so far was no five-point M-matrix, and so took the sparse direct solver. */
    public boolean isDirect() {
        return direct;
    }

    /** Returns the steps taken. */
    public int level() {
        return level;
    }

    /** Returns M, or 0 for a steady problem. */
    public int steps() {
        return clock.steps();
    }

    /** Returns the present time. */
    public double time() {
        return time(level);
    }

    /** Returns the time of any level. */
    public double time(int atLevel) {
        return clock.time(atLevel);
    }

    /** Returns the present value at node i in x and node j in y. */
    public double value(int i, int j) {
        return values[j][i];
    }

    /** Overwrites the start of an array with the present values on the line {@code y_j}. */
    public void copyLineTo(int j, double[] destination) {
        System.arraycopy(values[j], 0, destination, 0, values[j].length);
    }
}
