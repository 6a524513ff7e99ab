package dev.layerbench.verification.internal.search;

import dev.layerbench.verification.study.Rung;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Searches a scope for growth of error / bound, direction by direction. */
public final class Search {
    /** A double mesh shows half of an error of order 1, and constants vary between the paths; so parts account for this much. */
    private static final double ACCOUNTED = 3;

    private final Climber climber;
    private final Axes axes;

    public Search(Probe probe, Bound bound, Scope scope, Axes axes) {
        climber = new Climber(probe, bound, scope);
        this.axes = axes;
    }

    /** Searches in N, from a survey that reached a rung. */
    public Finding inSpace(Rung surveyed) {
        return run(axes.space(), surveyed.cells(), axes.isSplit() ? axes.balancedSpace() : null);
    }

    public Finding inTime(Rung surveyed) {
        return run(axes.time(), surveyed.steps(), axes.isSplit() ? axes.farAhead() : null);
    }

    /** Judges the time error on the survey's mesh and ladder alone; with far more steps, any one mesh shows the full order. */
    public Finding onMesh(Rung surveyed) {
        return run(axes.onMesh(surveyed.cells(), surveyed.steps()), surveyed.steps(), null);
    }

    private Finding run(Axis main, int surveyed, @Nullable Axis balanced) {
        return new Inquiry(climber, new Inquiry.Brief(main, surveyed, balanced, null)).run();
    }

    /**
     * Searches the whole error on the curve where the bound's terms balance.
     *
     * @param parts the findings in space and in time, if both are bounded; the whole is then only held to them
     */
    public Finding jointly(Rung surveyed, List<Finding> parts) {
        if (parts.isEmpty()) {
            return run(axes.joint(1), surveyed.cells(), null);
        }
        double inSpace = parts.get(0).level();
        double inTime = parts.get(1).level();
        Bound bound = climber.bound;
        ToDoubleFunction<Point> explained = point -> ACCOUNTED
                * (inSpace * bound.at(point.pair(), point.cells(), Bound.ENDLESS)
                        + inTime * bound.at(point.pair(), Bound.ENDLESS, point.steps()))
                / bound.at(point);
        Inquiry.Brief brief = new Inquiry.Brief(axes.joint(1), surveyed.cells(), null, explained);
        Finding balanced = new Inquiry(climber, brief).run();
        int lead = axes.lead(inSpace, inTime);
        if (lead == 1 || !balanced.trend().isBounded()) {
            return balanced;
        }
        // The time error is so much the larger that it could hide a method which converges to another function.
        Axis ahead = axes.joint(lead);
        Finding led =
                new Inquiry(climber, new Inquiry.Brief(ahead, ahead.sizes().get(0), null, explained)).run();
        return balanced.and(led);
    }

    /** Searches the whole error alone: on the balance, with M ahead of it, and with N ahead of it. */
    public Finding inEveryDirection(Rung surveyed) {
        Finding finding = run(axes.joint(1), surveyed.cells(), null);
        for (Axis axis : List.of(axes.space(), axes.time())) {
            if (finding.trend().isGrowing()) {
                break;
            }
            // The worst cell is sought again at a size that costs little.
            finding = finding.and(run(
                    axis, axis.sizes().get(Math.min(2, axis.sizes().size() - 1)), null));
        }
        return finding;
    }

    /** Returns a few samples of a refuting path whose ratios grow: whole errors, if those show it at a fair cost. */
    public Evidence evidence(Track track) {
        return Evidence.of(climber, track);
    }
}
