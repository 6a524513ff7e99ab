package dev.layerbench.core.march;

import dev.layerbench.core.internal.rows.Assembly;
import dev.layerbench.core.internal.rows.MethodFault;
import dev.layerbench.core.internal.rows.Stencil;
import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.internal.tile.Layout;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.Problem;

/** Takes steps on the engine that pivots, for any three-point rows. */
final class LineStepper implements Stepper {
    private final Problem problem;
    private final Clock clock;
    private final Assembly assembly;
    private final Stencil stencil;
    private final Mesh mesh;
    private final LineSystem system;
    private final EndRows ends;
    private final LineLevel current;
    private final boolean wideMass;
    private final double[] u;
    private final double[] work;

    LineStepper(Problem problem, Clock clock, Assembly assembly, Layout layout, int slopes) {
        this.problem = problem;
        this.clock = clock;
        this.assembly = assembly;

        stencil = assembly.stencil;
        mesh = assembly.mesh;
        ends = new EndRows(problem, mesh, slopes);
        system = new LineSystem(mesh, stencil, ends);
        wideMass = assembly.isMoving() || stencil.hasWideMass();
        u = new double[mesh.cells() + 1];
        work = new double[u.length];
        current = new LineLevel(problem, mesh, layout, u);
        if (!assembly.isMoving()) {
            factor();
        }
        if (problem.isSteady()) {
            Conditioning.require(stencil, system, mesh, work);
        }
    }

    private void factor() {
        stencil.addMasses(assembly.span);
        system.factor();
    }

    @Override
    public double[] state(int tile) {
        return current.tile(tile);
    }

    @Override
    public void restate() {
        current.readTiles();
    }

    @Override
    public void reset() {
        current.reset();
        if (problem.isSteady()) {
            step(0);
        }
    }

    @Override
    public void step(int level) {
        double implicitness = clock.implicitness();

        double termTime = clock.time(level + implicitness);
        double newTime = clock.time(level + 1);
        ends.moveTo(newTime);
        assembly.moveTo(termTime);
        if (assembly.isMoving()) {
            factor();
        } else if (ends.conditions.isMoving()) {
            system.factor();
        }
        for (int piece = 0; piece < mesh.pieces(); piece++) {
            loadRows(mesh.firstNode(piece) + 1, mesh.firstNode(piece + 1), -assembly.weight(piece, termTime));
        }
        for (int end = 0; end < ends.count(); end++) {
            work[ends.node(end)] = ends.target(end, u, implicitness);
        }
        system.solve(work);
        if (!Double.isFinite(work[0])) {
            assembly.requireFiniteLoad(termTime);
            throw new MethodFault.BlowUp("the method blows up at N = " + mesh.cells()
                    + (problem.isSteady() ? "" : ", M = " + clock.steps() + ", by t = " + Numbers.brief(newTime))
                    + ": its values overflow");
        }
        current.advance(level, work, implicitness, ends);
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
}
