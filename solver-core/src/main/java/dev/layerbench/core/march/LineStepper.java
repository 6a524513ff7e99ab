package dev.layerbench.core.march;

import dev.layerbench.core.internal.rows.Assembly;
import dev.layerbench.core.internal.rows.MethodFault;
import dev.layerbench.core.internal.rows.Stencil;
import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.internal.tile.Layout;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import java.util.stream.IntStream;

/** Takes steps on the engine that pivots, for any three-point rows. */
final class LineStepper implements Stepper {
    private final Problem problem;
    private final Clock clock;
    private final Layout layout;
    private final Assembly assembly;
    private final Stencil stencil;
    private final Mesh mesh;
    private final LineSystem system;
    private final InitialLevel initial;
    private final Field left;
    private final Field right;
    private final boolean wideMass;
    private final double[] u;
    private final double[] work;
    private final double[][] tiles;

    LineStepper(Problem problem, Clock clock, Assembly assembly, Layout layout, int slopes) {
        this.problem = problem;
        this.clock = clock;
        this.assembly = assembly;
        this.layout = layout;
        stencil = assembly.stencil;
        mesh = assembly.mesh;
        system = new LineSystem(mesh, stencil, slopes);
        initial = new InitialLevel(problem, mesh, layout);
        left = problem.field(Term.LEFT, 0);
        right = problem.field(Term.RIGHT, problem.pieces() - 1);
        wideMass = assembly.isMoving() || stencil.hasWideMass();
        u = new double[mesh.cells() + 1];
        work = new double[u.length];
        tiles = IntStream.range(0, layout.count())
                .mapToObj(index -> new double[layout.tile(index).size()])
                .toArray(double[][]::new);
        if (!assembly.isMoving()) {
            factor();
        }
        if (problem.isSteady()) {
            Conditioning.require(stencil, system, work);
        }
    }

    private void factor() {
        stencil.addMasses(assembly.span);
        system.factor();
    }

    @Override
    public double[] state(int tile) {
        return tiles[tile];
    }

    @Override
    public void restate() {
        for (int index = 0; index < tiles.length; index++) {
            layout.tile(index).scatter(tiles[index], u);
        }
    }

    @Override
    public void reset() {
        for (int index = 0; index < tiles.length; index++) {
            initial.copyTo(index, tiles[index]);
        }
        restate();
        if (problem.isSteady()) {
            step(0);
        }
    }

    @Override
    public void step(int level) {
        double implicitness = clock.implicitness();
        double explicitness = 1 - implicitness;
        double termTime = clock.time(level + implicitness);
        double newTime = clock.time(level + 1);
        double leftValue = Stepper.boundaryValue(Term.LEFT, left, problem.start(0), newTime);
        double rightValue = Stepper.boundaryValue(Term.RIGHT, right, problem.end(problem.pieces() - 1), newTime);
        int last = u.length - 1;
        assembly.moveTo(termTime);
        if (assembly.isMoving()) {
            factor();
        }
        for (int piece = 0; piece < mesh.pieces(); piece++) {
            int first = mesh.firstNode(piece);
            loadRows(first + 1, mesh.firstNode(piece + 1), -assembly.weight(piece, termTime));
            // A break's row holds at the new level, so V inherits its share of the old level's kink.
            work[first] =
                    piece == 0 ? implicitness * leftValue + explicitness * u[0] : explicitness * system.kink(piece, u);
        }
        work[last] = implicitness * rightValue + explicitness * u[last];
        system.solve(work);
        if (!Double.isFinite(work[0])) {
            assembly.requireFiniteLoad(termTime);
            throw new MethodFault.BlowUp("the method blows up at N = " + mesh.cells()
                    + (problem.isSteady() ? "" : ", M = " + clock.steps() + ", by t = " + Numbers.brief(newTime))
                    + ": its values overflow");
        }
        advance(explicitness / implicitness);
        u[0] = leftValue;
        u[last] = rightValue;
        if ((level + 1) % STEPS_BETWEEN_FLUSHES == 0) {
            Stepper.flush(u, u.length);
        }
        for (int index = 0; index < tiles.length; index++) {
            layout.tile(index).gather(u, 1, tiles[index]);
        }
    }

    private void loadRows(int from, int to, double weight) {
        double[] u = this.u;
        double[] work = this.work;
        double[] load = assembly.load;
        double[] before = stencil.massBefore;
        double[] mass = stencil.mass;
        double[] after = stencil.massAfter;
        if (mass.length == 0) {
            for (int i = from; i < to; i++) {
                work[i] = weight * load[i];
            }
        } else if (wideMass) {
            for (int i = from; i < to; i++) {
                work[i] = (weight * load[i] + mass[i] * u[i]) + (before[i] * u[i - 1] + after[i] * u[i + 1]);
            }
        } else {
            for (int i = from; i < to; i++) {
                work[i] = weight * load[i] + mass[i] * u[i];
            }
        }
    }

    private void advance(double overshoot) {
        double[] u = this.u;
        double[] work = this.work;
        for (int i = 0; i < u.length; i++) {
            u[i] = work[i] * (1 + overshoot) - u[i] * overshoot;
        }
    }
}
