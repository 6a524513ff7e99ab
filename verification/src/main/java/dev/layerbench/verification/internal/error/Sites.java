package dev.layerbench.verification.internal.error;

import dev.layerbench.core.internal.plane.Nodes;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.verification.internal.candidate.DiscreteSolution;
import dev.layerbench.verification.internal.sample.Site;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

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
            int ofPiece = piece;
            cells.putAll(between(mesh::step, first, last, kind -> new Site(ofPiece, kind)));
            first = last;
        }
        return cells;
    }

    /** The same for one direction of a mesh in two. */
    static Map<Site, Integer> of(Nodes mesh, boolean inY) {
        return between(cell -> mesh.steps[cell], 0, mesh.cells(), kind -> new Site(0, kind, inY));
    }

    private static Map<Site, Integer> between(
            IntToDoubleFunction step, int first, int last, Function<Site.Kind, Site> site) {
        Map<Site, Integer> cells =
                new HashMap<>(Map.of(site.apply(Site.Kind.FIRST), first, site.apply(Site.Kind.LAST), last - 1));
        double widest = ABRUPT;
        double narrowest = 1 / ABRUPT;
        for (int node = first + 1; node < last; node++) {
            double before = step.applyAsDouble(node - 1);
            double after = step.applyAsDouble(node);
            if (after > widest * before) {
                widest = after / before;
                cells.put(site.apply(Site.Kind.WIDENING), node);
            } else if (after < narrowest * before) {
                narrowest = after / before;
                cells.put(site.apply(Site.Kind.NARROWING), node - 1);
            }
        }
        return cells;
    }

    /** Returns the end of a transition site's coarse cell at which the fine cells begin. */
    static int transitionNode(Site site, int cell) {
        return site.kind() == Site.Kind.WIDENING ? cell : cell + 1;
    }

    /** Returns what the truth changes beyond a transition point, over the fine part's width; 0 unless that is far less than the cell's. */
    static double layer(DiscreteSolution mesh, Site site, int cell, Field truth) {
        int node = transitionNode(site, cell);
        return layer(
                site,
                reach(mesh::step, mesh.cells(), site, cell),
                mesh.anchor(node),
                mesh.offset(node),
                truth,
                mesh.time());
    }

    /** The same along one line of a mesh in two dimensions. */
    static double layer(Nodes mesh, Site site, int cell, Field truth, double t) {
        int node = transitionNode(site, cell);
        return layer(
                site,
                reach(each -> mesh.steps[each], mesh.cells(), site, cell),
                mesh.anchors[node],
                mesh.offsets[node],
                truth,
                t);
    }

    private static double reach(IntToDoubleFunction step, int cells, Site site, int cell) {
        double width = step.applyAsDouble(site.kind() == Site.Kind.WIDENING ? cell - 1 : cell + 1) * cells;
        return width > THIN * step.applyAsDouble(cell) ? 0 : width;
    }

    private static double layer(Site site, double width, double anchor, double offset, Field truth, double t) {
        if (width == 0) {
            return 0;
        }
        boolean widening = site.kind() == Site.Kind.WIDENING;
        double[] values = new double[2];
        truth.sampler(
                        new double[] {anchor, anchor},
                        widening ? new double[] {offset, offset + width} : new double[] {offset - width, offset})
                .sample(t, values);
        return Math.abs(values[1] - values[0]);
    }
}
