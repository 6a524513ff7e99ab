package dev.layerbench.core.march;

import dev.layerbench.core.internal.field.TermChecks;
import dev.layerbench.core.internal.kernel.Loops;
import dev.layerbench.core.internal.tile.Layout;
import dev.layerbench.core.internal.tile.Tile;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Term;
import dev.layerbench.core.tridiagonal.Kernel;
import java.util.Arrays;
import java.util.List;

/** Errors in the maximum norm over all unknowns, nodes and levels. Each method marches from level 0 and stores no history. */
public final class MaxError {
    private MaxError() {}

    /** Returns the largest distance from the problem's exact solution. */
    public static double againstExact(March march) {
        return againstExact(march, level -> {});
    }

    /** Returns the largest distance from the exact solution, showing each level to an observer on the way. */
    public static double againstExact(March march, StepObserver observer) {
        Layout layout = march.layout();
        Field.Sampler[] exact = new Field.Sampler[march.tiles()];
        Arrays.setAll(
                exact,
                index -> new TilePoints(march.mesh(), layout.tile(index % layout.count()))
                        .repeated(march.problem().equations().get(index / layout.count()), Term.EXACT));
        double[] expected = new double[layout.largestSize()];
        rewind(march);
        double largest = 0;
        while (true) {
            for (int index = 0; index < exact.length; index++) {
                exact[index].sample(march.time(), expected);
                double distance = distance(march, index, expected, 1);
                if (!Double.isFinite(distance)) {
                    requireFinite(march, layout.tile(index % layout.count()), expected);
                }
                largest = Math.max(largest, distance);
            }
            observer.observe(march);
            if (march.level() == march.steps()) {
                return largest;
            }
            march.step();
        }
    }

    /**
     * Returns the largest distance from a solution on the whole domain, such as the reference solver's; NaN if that is NaN
     * anywhere. The initial values are given, so level 0 counts only in a steady problem.
     */
    public static double against(March march, Field solution) {
        return against(march, List.of(solution));
    }

    /** The same with a solution for each unknown. */
    public static double against(March march, List<? extends Field> solutions) {
        if (solutions.size() != march.problem().equations().size()) {
            throw new IllegalArgumentException("there are " + solutions.size() + " solutions for "
                    + march.problem().equations().size() + " unknowns; give one for each");
        }
        Layout layout = march.layout();
        Field.Sampler[] samplers = new Field.Sampler[march.tiles()];
        Arrays.setAll(
                samplers,
                index -> new TilePoints(march.mesh(), layout.tile(index % layout.count()))
                        .once(solutions.get(index / layout.count())));
        double[] expected = new double[layout.largestSize()];
        rewind(march);
        double largest = 0;
        do {
            if (march.steps() > 0) {
                march.step();
            }
            for (int index = 0; index < samplers.length; index++) {
                samplers[index].sample(march.time(), expected);
                largest = Math.max(largest, distance(march, index, expected, 1));
            }
        } while (march.level() < march.steps());
        return largest;
    }

    /** Returns the double-mesh difference: against the bisected mesh with twice the steps. */
    public static double doubleMesh(March march) {
        return between(march, march.refined(true, true));
    }

    /**
     * Returns the largest difference at the nodes and levels of {@code coarse}, marching both side by side.
     *
     * @param fine a march on the same mesh with as many steps, or one from {@link March#refined}
     */
    public static double between(March coarse, March fine) {
        Layout layout = coarse.layout();
        int stride = fine.mesh().cells() == coarse.mesh().cells() ? 1 : 2;
        int pace = fine.steps() == coarse.steps() ? 1 : 2;
        boolean matching = layout.matches(fine.layout(), stride);
        if (fine.mesh().cells() != stride * coarse.mesh().cells()
                || !(matching || layout.isLine() != fine.layout().isLine())
                || fine.steps() != pace * coarse.steps()
                || fine.problem().equations().size()
                        != coarse.problem().equations().size()) {
            throw new IllegalArgumentException("the second march must have the size of the first, or refine it");
        }
        rewind(coarse);
        rewind(fine);
        double largest = 0;
        while (true) {
            for (int index = 0; matching && index < coarse.tiles(); index++) {
                largest = Math.max(largest, distance(coarse, index, fine.tileValues(index), stride));
            }
            // A finer mesh may need the other engine, whose tiles differ.
            for (int node = 0; !matching && node <= coarse.mesh().cells(); node++) {
                largest = Math.max(largest, Math.abs(coarse.value(node) - fine.value(stride * node)));
            }
            if (coarse.level() == coarse.steps()) {
                return largest;
            }
            coarse.step();
            while (fine.level() < pace * coarse.level()) {
                fine.step();
            }
        }
    }

    private static void rewind(March march) {
        if (march.level() > 0) {
            march.reset();
        }
    }

    /** A pass of its own: fused into the sweeps it would gain 4%, and need two more forms of each. */
    private static double distance(March march, int index, double[] other, int stride) {
        double[] values = march.tileValues(index);
        Tile tile = march.layout().tile(index % march.layout().count());
        if (tile.hasBlocks()) {
            return Loops.forSweeping(march.kernel() == Kernel.VECTOR).distance(tile.size(), values, other, stride);
        }
        double largest = 0;
        for (int slot = 0; slot < tile.size(); slot++) {
            double difference = Math.abs(values[slot] - other[stride * slot]);
            if (!(difference <= largest)) {
                largest = Math.max(largest, difference);
            }
        }
        return largest;
    }

    private static void requireFinite(March march, Tile tile, double[] expected) {
        for (int slot = 0; slot < tile.size(); slot++) {
            TermChecks.require(Term.EXACT, expected[slot], march.mesh().x(tile.node(slot)), march.time());
        }
    }
}
