package dev.layerbench.core.march;

import dev.layerbench.core.internal.kernel.BlockSystem;
import dev.layerbench.core.internal.kernel.Loops;
import dev.layerbench.core.internal.kernel.Panel;
import dev.layerbench.core.internal.rows.Assembly;
import dev.layerbench.core.internal.rows.Stencil;
import dev.layerbench.core.internal.tile.Layout;
import dev.layerbench.core.internal.tile.Tile;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Hands any scheme's M-matrix to the tiled engine, with each row divided by its weight on {@code U_t}. */
final class GatheredEquations implements TileEquations {
    private final Assembly assembly;
    private final BlockSystem system;
    private final Loops loops;
    private final Panel[] panels;

    /** By tile; empty where the load does not change but for its weight. */
    private final double[][] scales;

    GatheredEquations(Assembly assembly, Layout layout, BlockSystem system, Loops loops) {
        this.assembly = assembly;
        this.system = system;
        this.loops = loops;
        panels = IntStream.range(0, layout.count()).mapToObj(system::panel).toArray(Panel[]::new);
        scales = Arrays.stream(panels).map(this::prepare).toArray(double[][]::new);
        TileEquations.factorJoints(system, assembly.mesh);
    }

    private double[] prepare(Panel panel) {
        Tile tile = panel.tile;
        Stencil stencil = assembly.stencil;
        double[] scale = new double[tile.size()];
        tile.gather(stencil.mass, 1, scale);
        tile.gather(stencil.lower, 1, panel.lower);
        tile.gather(stencil.upper, 1, panel.upper);
        tile.gather(stencil.sum, 1, panel.pivot);
        for (int slot = 0; slot < scale.length; slot++) {
            // Boundaries and breaks have no mass.
            scale[slot] = scale[slot] == 0 ? 0 : assembly.span / scale[slot];
            panel.lower[slot] *= scale[slot];
            panel.upper[slot] *= scale[slot];
            panel.pivot[slot] = panel.pivot[slot] * scale[slot] + 1;
        }
        TileEquations.writeEnds(panel, assembly.mesh);
        system.factor(panel, Loops.scalar());
        panel.trimProjection();
        load(panel, scale, Loops.scalar());
        return assembly.reloads(tile.piece()) ? scale : new double[0];
    }

    private void load(Panel panel, double[] scale, Loops projecting) {
        double[] source = panel.source;
        panel.tile.gather(assembly.load, 1, source);
        for (int slot = 0; slot < scale.length; slot++) {
            source[slot] *= scale[slot];
        }
        system.projectSource(panel, projecting);
    }

    @Override
    public void moveTo(double t) {
        assembly.moveTo(t);
        int weighedPiece = -1;
        double weight = 0;
        for (int index = 0; index < panels.length; index++) {
            Panel panel = panels[index];
            if (weighedPiece != panel.tile.piece()) {
                weighedPiece = panel.tile.piece();
                weight = -assembly.weight(weighedPiece, t);
            }
            panel.weight = weight;
            if (scales[index].length > 0) {
                load(panel, scales[index], loops);
            }
        }
    }

    @Override
    public void requireFiniteSource(double t) {
        assembly.requireFiniteLoad(t);
    }
}
