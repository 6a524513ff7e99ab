package dev.layerbench.verification.internal.candidate;

import dev.layerbench.core.internal.field.Domain;
import dev.layerbench.core.internal.multigrid.DirectSolver;
import dev.layerbench.core.march.March;
import dev.layerbench.core.march.Method;
import dev.layerbench.core.march.PlaneMarch;
import dev.layerbench.core.march.PlaneSolver;
import dev.layerbench.core.march.TimeScheme;
import dev.layerbench.core.mesh.PaperClass;
import dev.layerbench.core.problem.PlaneProblem;
import dev.layerbench.core.problem.PlaneTerm;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.TermException;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.family.Insight;
import dev.layerbench.verification.internal.family.Setup;
import dev.layerbench.verification.internal.measure.Against;
import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.internal.sample.Point;
import dev.layerbench.verification.study.Rung;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The built-in solver of two dimensions as a candidate. Its work is counted in steps of the tiled engine, rounded from benchmarks. */
final class PlaneCandidate extends MarchCandidate {
    /** Below 1e-16, the rounding of a derived source would be taken for an error. */
    private static final Traits TRAITS = new Traits(true, 1e-16, 4, Against.DOUBLE_MESH, Against.DOUBLE_MESH);

    /** What a node takes: in a steady solve by multigrid, in a step of that, and in a fractional step. */
    private static final double STEADY = 100;

    private static final double STEP = 55;
    private static final double FRACTIONAL_STEP = 13;

    /** Starting a line takes as much as this many of its nodes. */
    private static final double LINE_NODES = 48;

    /** Newton's method takes this many times as long. */
    private static final double NEWTON = 2.5;

    /** What a node takes in the direct solver: in the factors, for each cell across; and in a solve. Elements take twice as much. */
    private static final double FACTORS = 8;

    /** A flow makes the pivots leave the diagonal, and the factors take this many times as long. */
    private static final double PIVOTING = 4;

    private static final double DIRECT_SOLVE = 400;

    /** A sample may take this many times what it may in one dimension, and more where that would leave too few sizes. */
    private static final double SLOWER = 10;

    private static final double SLOWEST = 30;

    /** Each solve may leave its tolerance, and steps add that up. */
    private static final double ROUNDING = 1e-12;

    /** The rounding of a double, times the tenth of a layer that may be left at a transition point. */
    private static final double SOURCE_ROUNDING = 1e-17;

    private static final int PROBE_CELLS = 16;
    private static final int PROBE_STEPS = 16;

    private final PlaneProblem plane;
    private final boolean direct;
    private final boolean flows;

    PlaneCandidate(Setup setup, Problem sample) {
        super(setup, sample, false);
        plane = sample.plane().orElseThrow();
        flows = Stream.of(PlaneTerm.CONVECTION_X, PlaneTerm.CONVECTION_Y)
                .anyMatch(term -> Domain.inside(plane, term, 0.763) != 0);
        direct = method.hasElements()
                || Parameters.corners(Setup.parameters(setup)).stream().anyMatch(this::takesDirectSolver);
    }

    /** Only a matrix shows whether it is an M-matrix. Any fault is reported when its instance is measured. */
    private boolean takesDirectSolver(Parameters at) {
        try {
            PlaneMarch march = solver(at, setup.family().at(at.eps(), at.mu()))
                    .withKernel(Kernel.SCALAR)
                    .march(
                            cells().nearest(PROBE_CELLS),
                            steps().map(rule -> rule.nearest(PROBE_STEPS)).orElse(PROBE_STEPS));
            march.run();
            return march.isDirect();
        } catch (IllegalArgumentException | ArithmeticException fault) {
            return false;
        }
    }

    private PlaneSolver solver(Parameters at, Problem problem) {
        PlaneSolver solver = new PlaneSolver(problem.plane().orElseThrow(), method, setup.kernel());
        solver = method.ownMesh() == null ? solver : solver.withMesh(ownMesh(at));
        return timeMesh(at).map(solver::withTimeMesh).orElse(solver);
    }

    @Override
    public InstanceSolver on(Parameters at, Problem problem, @Nullable PaperClass paperClass) {
        try {
            return new PlaneMarchSolver(
                    solver(at, problem),
                    direct,
                    sourceRounding(at, problem.plane().orElseThrow()));
        } catch (TermException fault) {
            throw fault;
        } catch (IllegalArgumentException unsuited) {
            throw new IllegalArgumentException(
                    Insight.into(setup.family()).file().orElse(setup.family().name()) + ": " + unsuited.getMessage(),
                    unsuited);
        }
    }

    /** With a flow, a derived source cancels terms of size 1/eps. No step lowers what that leaves, so it would pass for an error in time. */
    private double sourceRounding(Parameters at, PlaneProblem problem) {
        if (!flows || problem.isSteady() || !problem.hasExact() || Double.isNaN(at.eps())) {
            return 0;
        }
        double size = DoubleStream.of(0.137, 0.441, 0.763, 1)
                .map(share -> Math.abs(Domain.inside(problem, PlaneTerm.EXACT, share)))
                .max()
                .orElseThrow();
        return SOURCE_ROUNDING * size / at.eps();
    }

    @Override
    public Traits traits() {
        return TRAITS;
    }

    @Override
    public double work(Rung rung) {
        double newton = plane.nonlinearity().isPresent() ? NEWTON : 1;
        double steps = plane.isSteady() ? 0 : rung.steps();
        double ofStep = method.time() == TimeScheme.FRACTIONAL_STEP ? FRACTIONAL_STEP : STEP;
        double ofNode = direct
                ? (method.hasElements() ? 2 : 1)
                        * (FACTORS * (flows ? PIVOTING : 1) * rung.cells()
                                + newton * DIRECT_SOLVE * Math.max(1, steps) * (plane.hasMovingCoefficients() ? 2 : 1))
                : newton * (plane.isSteady() ? STEADY : ofStep * (steps + 1));
        return ofNode * rung.cells() * (rung.cells() + LINE_NODES);
    }

    @Override
    public double cost(Rung rung, double work, Allowance allowance) {
        boolean fits = rung.cells() <= (direct ? DirectSolver.MAX_CELLS : PlaneSolver.MAX_CELLS) / 2
                && rung.steps() <= March.MAX_STEPS / 4;
        double share = work / allowance.work() / (isQuick() ? SLOWER : SLOWEST);
        return fits && share <= 1 ? share : Double.POSITIVE_INFINITY;
    }

    @Override
    public boolean isQuick() {
        return plane.isSteady() && !direct;
    }

    @Override
    public double rounding(Point point) {
        return ROUNDING * Math.sqrt(Math.max(1, point.steps()));
    }

    @Override
    public Optional<Method> method() {
        return Optional.of(method.inPlane());
    }
}
