package dev.layerbench.core.internal.plane;

import dev.layerbench.core.problem.PlaneField;
import dev.layerbench.core.problem.PlaneProblem;
import dev.layerbench.core.problem.PlaneTerm;

/** One term at some values of x, on one line at a time, checked. It allocates nothing. */
public final class LineValues {
    public final double[] values;

    private final PlaneTerm term;
    private final Nodes x;
    private final PlaneField.Sampler sampler;
    private final double least;

    public LineValues(PlaneProblem problem, PlaneTerm term, Nodes x) {
        this.term = term;
        this.x = x;
        values = new double[x.count()];
        sampler = x.sampler(problem.field(term));
        boolean positive = term == PlaneTerm.DIFFUSION_X || term == PlaneTerm.DIFFUSION_Y || term == PlaneTerm.CAPACITY;
        least = positive ? 0 : Double.NEGATIVE_INFINITY;
    }

    /** Overwrites the values, and returns them. */
    public double[] on(Nodes y, int line, double t) {
        sample(y.anchors[line], y.offsets[line], t, values);
        return values;
    }

    /** The same into another array. */
    public void sample(double yAnchor, double yOffset, double t, double[] out) {
        sampler.sample(yAnchor, yOffset, t, out);
        for (int i = 0; i < values.length; i++) {
            if (!(out[i] > least && out[i] <= Double.MAX_VALUE)) {
                throw BadTerm.of(
                        term,
                        term.description(),
                        out[i],
                        x.position(i),
                        yAnchor + yOffset,
                        t,
                        Double.isFinite(out[i]) ? "positive" : "finite");
            }
        }
    }
}
