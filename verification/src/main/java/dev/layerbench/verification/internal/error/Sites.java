package dev.layerbench.verification.internal.error;

import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.verification.internal.candidate.DiscreteSolution;
import dev.layerbench.verification.internal.sample.Site;
import java.util.HashMap;
import java.util.Map;

/** Finds a mesh's sites from its nodes alone, so that any candidate has them. */
final class Sites {
    /** At a transition point, the cells' width changes by this factor or more. */
    private static final double ABRUPT = 2;

    /** Over less than this share of a coarse cell, the smooth part of a solution is as good as constant. */
    private static final double THIN = 1e-6;

    private Sites() {}

    /** Returns the cell of each site that the mesh has. */
    static Map<Site, Integer> of(DiscreteSolution mesh, Problem problem) {
        Map<Site, Integer> cells = new HashMap<>();
        for (int piece = 0, first = 0; piece < problem.pieces(); piece++) {
            int last = piece + 1 == problem.pieces() ? mesh.cells() : Interpolant.cellAt(mesh, problem.end(piece), 0);
            double widest = ABRUPT;
            double narrowest = 1 / ABRUPT;
            int widening = -1;
            int narrowing = -1;
            for (int node = first + 1; node < last; node++) {
                double before = mesh.step(node - 1);
                double after = mesh.step(node);
                if (after > widest * before) {
                    widest = after / before;
                    widening = node;
                } else if (after < narrowest * before) {
                    narrowest = after / before;
                    narrowing = node - 1;
                }
            }
            cells.put(new Site(piece, Site.Kind.WIDENING), widening);
            cells.put(new Site(piece, Site.Kind.NARROWING), narrowing);
            cells.put(new Site(piece, Site.Kind.FIRST), first);
            cells.put(new Site(piece, Site.Kind.LAST), last - 1);
            first = last;
        }
        cells.values().removeIf(cell -> cell < 0);
        return cells;
    }

    /** Returns the end of a transition site's coarse cell at which the fine cells begin. */
    static int transitionNode(Site site, int cell) {
        return site.kind() == Site.Kind.WIDENING ? cell : cell + 1;
    }

    /** Returns what the truth changes beyond a transition point, over the fine part's width; 0 unless that is far less than the cell's. */
    static double layer(DiscreteSolution mesh, Site site, int cell, Field truth) {
        boolean widening = site.kind() == Site.Kind.WIDENING;
        int node = transitionNode(site, cell);
        double width = mesh.step(widening ? cell - 1 : cell + 1) * mesh.cells();
        if (width > THIN * mesh.step(cell)) {
            return 0;
        }
        double anchor = mesh.anchor(node);
        double offset = mesh.offset(node);
        double[] values = new double[2];
        truth.sampler(
                        new double[] {anchor, anchor},
                        widening ? new double[] {offset, offset + width} : new double[] {offset - width, offset})
                .sample(mesh.time(), values);
        return Math.abs(values[1] - values[0]);
    }
}
