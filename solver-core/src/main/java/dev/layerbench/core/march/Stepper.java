package dev.layerbench.core.march;

import dev.layerbench.core.internal.field.TermChecks;
import dev.layerbench.core.internal.kernel.Loops;
import dev.layerbench.core.internal.kernel.Panel;
import dev.layerbench.core.internal.kernel.StepSystem;
import dev.layerbench.core.internal.scheme.Scheme;
import dev.layerbench.core.internal.tile.Layout;
import dev.layerbench.core.internal.tile.Tile;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import java.util.Arrays;

/**
 * Takes the steps on one mesh.
 *
 * <p>With {@code w} the scheme's implicitness it solves for {@code V = w U_new + (1 - w) U_old}, whose equation has no
 * explicit half, and then sets {@code U_new = V + (V - U_old) (1 - w) / w}.
 */
final class Stepper {
    /** A decaying solution is cut off here, well above the subnormal numbers that many CPUs are slow with. */
    private static final double NEGLIGIBLE = 1e-280;

    private static final int STEPS_BETWEEN_FLUSHES = 64;

    private final Problem problem;
    private final Layout layout;
    private final Loops loops;
    private final int steps;
    private final double implicitness;
    private final StepSystem system;
    private final StepEquations equations;
    private final InitialLevel initial;
    private final Field left;
    private final Field right;
    private final Panel firstPanel;
    private final Panel lastPanel;

    /** For each break, the index of the panel that it starts. */
    private final int[] breakPanels;

    Stepper(Problem problem, Scheme space, TimeScheme scheme, Mesh mesh, Layout layout, int steps, Loops loops) {
        this.problem = problem;
        this.layout = layout;
        this.loops = loops;
        this.steps = steps;
        implicitness = problem.isSteady() ? 1 : scheme.implicitness();
        system = Engines.choose(problem, space, mesh, layout);
        equations = new StepEquations(
                problem, space, mesh, layout, system, loops, problem.isSteady() ? 1 : time(implicitness));
        if (problem.isSteady()) {
            Engines.requireRegular(system);
        }
        initial = new InitialLevel(problem, mesh, layout);
        left = problem.field(Term.LEFT, 0);
        right = problem.field(Term.RIGHT, problem.pieces() - 1);
        firstPanel = system.panel(0);
        lastPanel = system.panel(layout.count() - 1);
        breakPanels = new int[problem.pieces() - 1];
        Arrays.setAll(breakPanels, index -> layout.indexOf((index + 1) * (mesh.cells() / mesh.pieces())));
    }

    double time(double level) {
        return steps == 0 ? 0 : problem.endTime() * (level / steps);
    }

    double[] state(int index) {
        return system.panel(index).state;
    }

    /** Goes to level 0, which for a steady problem means solving it. */
    void reset() {
        for (int index = 0; index < layout.count(); index++) {
            initial.copyTo(index, state(index));
            flush(system.panel(index));
            system.projectState(system.panel(index), Loops.scalar());
        }
        if (problem.isSteady()) {
            step(0);
        }
    }

    /** Advances from {@code level} to the next. */
    void step(int level) {
        double termTime = time(level + implicitness);
        double newTime = time(level + 1);
        double leftValue = boundaryValue(Term.LEFT, left, problem.start(0), newTime);
        double rightValue = boundaryValue(Term.RIGHT, right, problem.end(problem.pieces() - 1), newTime);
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
        if (!system.solve(loops, explicitness / implicitness, !equations.isMoving())) {
            throw equations.diagnose(termTime);
        }
        firstPanel.state[0] = leftValue;
        lastPanel.state[last] = rightValue;

        if ((level + 1) % STEPS_BETWEEN_FLUSHES == 0) {
            flushAll();
        }
    }

    private static double boundaryValue(Term term, Field field, double x, double t) {
        double value = field.at(x, 0, t);
        TermChecks.require(term, value, x, t);
        return value;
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
            if (flush(system.panel(index))) {
                system.projectState(system.panel(index), Loops.scalar());
            }
        }
    }

    private static boolean flush(Panel panel) {
        double[] state = panel.state;
        boolean changed = false;
        for (int slot = 0; slot < panel.size; slot++) {
            if (Math.abs(state[slot]) < NEGLIGIBLE && state[slot] != 0) {
                state[slot] = 0;
                changed = true;
            }
        }
        return changed;
    }
}
