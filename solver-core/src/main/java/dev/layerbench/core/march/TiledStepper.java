package dev.layerbench.core.march;

import dev.layerbench.core.internal.field.ProductField;
import dev.layerbench.core.internal.kernel.BlockSystem;
import dev.layerbench.core.internal.kernel.Loops;
import dev.layerbench.core.internal.kernel.Panel;
import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.internal.tile.Layout;
import dev.layerbench.core.internal.tile.Tile;
import dev.layerbench.core.internal.time.TimeRule;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import java.util.Arrays;

/** Takes steps on the tiled engine. */
final class TiledStepper implements Stepper {
    private final Problem problem;
    private final Layout layout;
    private final Loops loops;
    private final TimeRule time;
    private final BlockSystem system;
    private final TileEquations equations;

    /** BDF2 changes the state before each solve, so a solve need not project it for the next. */
    private final boolean reprojects;

    private final InitialLevel initial;
    private final Field left;
    private final Field right;
    private final Panel firstPanel;
    private final Panel lastPanel;

    /** For each break, the index of the panel that it starts. */
    private final int[] breakPanels;

    TiledStepper(
            Problem problem,
            TimeRule time,
            Mesh mesh,
            Layout layout,
            BlockSystem system,
            TileEquations equations,
            Loops loops) {
        this.problem = problem;
        this.time = time;
        this.layout = layout;
        this.system = system;
        this.equations = equations;
        this.loops = loops;
        reprojects = !time.isTwoStep();
        initial = new InitialLevel(problem, mesh, layout);
        left = atEnd(problem.field(Term.LEFT, 0), problem.start(0));
        right = atEnd(problem.field(Term.RIGHT, problem.pieces() - 1), problem.end(problem.pieces() - 1));
        firstPanel = system.panel(0);
        lastPanel = system.panel(layout.count() - 1);
        breakPanels = new int[problem.pieces() - 1];
        Arrays.setAll(breakPanels, index -> layout.indexOf(mesh.firstNode(index + 1)));
    }

    /** A value that comes from an exact solution has that whole formula as its factor in x. */
    private static Field atEnd(Field value, double x) {
        return value instanceof ProductField product
                ? Field.constant(product.space().at(x, 0, 0)).times(product.time())
                : value;
    }

    @Override
    public double[] state(int tile) {
        return system.panel(tile).state;
    }

    /** Takes note that the states were overwritten. */
    void restate() {
        for (int index = 0; index < layout.count(); index++) {
            system.projectState(system.panel(index), loops);
        }
    }

    @Override
    public void reset() {
        for (int index = 0; index < layout.count(); index++) {
            initial.copyTo(index, state(index));
            Stepper.flush(state(index), system.panel(index).size);
            system.projectState(system.panel(index), Loops.scalar());
        }
    }

    @Override
    public void step(int level) {
        time.moveTo(level);
        double implicitness = time.implicitness();
        double termTime = time.termTime();
        double newTime = time.newTime();
        double leftValue = Stepper.boundaryValue(Term.LEFT, left, problem.start(0), newTime);
        double rightValue = Stepper.boundaryValue(Term.RIGHT, right, problem.end(problem.pieces() - 1), newTime);
        int last = lastPanel.size - 1;
        double explicitness = 1 - implicitness;

        equations.moveTo(termTime);
        system.loadJoints();
        system.setJoint(0, implicitness * leftValue + explicitness * firstPanel.state[0]);
        system.setJoint(lastPanel.firstJoint + last, implicitness * rightValue + explicitness * lastPanel.state[last]);
        for (int index : breakPanels) {
            // The break's row holds at the new level, so V inherits its share of the old level's kink.
            system.setJoint(system.panel(index).firstJoint, explicitness * kink(index));
        }
        if (!system.solve(loops, explicitness / implicitness, reprojects)) {
            equations.requireFiniteSource(termTime);
            throw new ArithmeticException("the solution overflows at t = " + Numbers.brief(termTime));
        }
        firstPanel.state[0] = leftValue;
        lastPanel.state[last] = rightValue;

        if ((level + 1) % STEPS_BETWEEN_FLUSHES == 0) {
            flushAll();
        }
    }

    /** Returns the residual of a break's row at the current level. */
    private double kink(int index) {
        Panel panel = system.panel(index);
        Panel before = system.panel(index - 1);
        double centre = panel.state[0];
        double after = panel.state[panel.tile.hasBlocks() ? Tile.LANES : 1];
        return panel.lower[0] * (centre - before.state[before.size - 1]) + panel.upper[0] * (centre - after);
    }

    private void flushAll() {
        for (int index = 0; index < layout.count(); index++) {
            if (Stepper.flush(state(index), system.panel(index).size)) {
                system.projectState(system.panel(index), Loops.scalar());
            }
        }
    }
}
