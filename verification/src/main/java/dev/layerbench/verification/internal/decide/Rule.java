package dev.layerbench.verification.internal.decide;

import dev.layerbench.verification.internal.sample.SampleSource;
import dev.layerbench.verification.study.ErrorPart;
import dev.layerbench.verification.study.Rung;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Decides whether error / bound stays bounded over a region, direction by direction. Not thread-safe. */
public record Rule(SampleSource source, Bound bound, Region region, Refinements refinements) {
    /** A double mesh shows half of an error of order 1, and constants vary between the paths; so parts account for this much. */
    private static final double ACCOUNTED = 3;

    /** Given values of a parameter show a trend if the ratio grows by this much across them. */
    private static final double TELLING = 100;

    /** Returns the same search of another bound. */
    public Rule with(SampleSource samples, Bound other) {
        return new Rule(samples, other, region, refinements);
    }

    /** Searches in N, from a table that reached a rung. If rounding leaves that open, it starts again from the least N. */
    public Finding inSpace(Rung surveyed) {
        Refinement usual = refinements.space();
        Refinement both = refinements.isSplit() ? refinements.spaceWithSteps() : null;
        Finding finding = search(usual, surveyed.cells(), both);
        Refinement lower = refinements.fromLeast(usual);
        if (!finding.isCutShort() || lower.sizes().equals(usual.sizes())) {
            return finding;
        }
        Finding again = search(lower, usual.below(surveyed.cells(), Survey.SPAN), both);
        return again.trend().isBounded() || again.trend().isGrowing() ? again : finding;
    }

    /** A method may be exact in time on a problem that {@code before} still tests it in space. */
    public Finding inTime(Rung surveyed, List<Finding> before) {
        Finding finding = search(refinements.time(), surveyed.steps(), refinements.timeWithCells());
        return finding.trend() == Trend.SILENT && before.stream().anyMatch(other -> other.trend() != Trend.SILENT)
                ? new Finding(Trend.EXACT_IN_TIME, List.of(), null)
                : finding;
    }

    /** Judges the time error on the table's mesh and ladder alone; with far more steps, any one mesh shows the full order. */
    public Finding onMesh(Rung surveyed) {
        return search(refinements.onMesh(surveyed.cells(), surveyed.steps()), surveyed.steps(), null);
    }

    /** Searches the whole error alone: on the balance, with M ahead of it, and with N ahead of it. */
    public Finding inEveryDirection(Rung surveyed) {
        Finding finding = search(refinements.joint(1), surveyed.cells(), null);
        for (Refinement ahead : List.of(refinements.space(), refinements.time())) {
            // The grid is surveyed again at a size that costs little.
            int size = ahead.sizes().get(Math.min(2, ahead.sizes().size() - 1));
            finding = finding.trend().isGrowing() ? finding : finding.and(search(ahead, size, null));
        }
        return finding;
    }

    /**
     * Searches the whole error where the bound's terms balance, for what its parts cannot show: a method that converges to
     * another function. M leads if the time error is so much the larger that it could hide that.
     */
    public Finding jointly(Lattice lattice, Rung surveyed, Finding inSpace, Finding inTime) {
        double space = inSpace.highest().map(Path::height).orElse(0.0);
        double time = inTime.highest().map(Path::height).orElse(0.0);
        Predicate<Observation> accounted = found -> found.error()
                <= ACCOUNTED
                        * (space * bound.at(found.point(), ErrorPart.SPACE)
                                + time * bound.at(found.point(), ErrorPart.TIME));
        Ratios ratios = new Ratios(source, bound, region.surveyedOn(lattice));
        Finding balanced = new Search(ratios, refinements.joint(1), surveyed.cells(), null, accounted).run();
        int lead = refinements.lead(space, time);
        if (lead == 1 || !balanced.trend().isBounded()) {
            return balanced;
        }
        Refinement led = refinements.joint(lead);
        return balanced.and(new Search(ratios, led, led.sizes().get(0), null, accounted).run());
    }

    /** Finitely many values always have a constant. But if they show it growing, and it does so beyond them, that is no confirmation;
     * and an error that no usual size lowers, within them, refutes. */
    private Finding search(Refinement main, int surveyed, @Nullable Refinement both) {
        Function<Region, Finding> over =
                each -> new Search(new Ratios(source, bound, each), main, surveyed, both, null).run();
        Finding finding = over.apply(region);
        DoubleSummaryStatistics heights = finding.paths().stream()
                .mapToDouble(Path::height)
                .filter(height -> height > 0)
                .summaryStatistics();
        if (finding.trend().isGrowing() || heights.getMax() <= TELLING * heights.getMin()) {
            return finding;
        }
        Finding beyond = region.extended().map(over).orElse(finding);
        Path path = beyond.decisive();
        if (path == null || !beyond.trend().isGrowing()) {
            return finding;
        }
        boolean within = path.observations().stream()
                .anyMatch(each -> path.route() instanceof Route.Ray
                        && each.size() >= main.usual()
                        && region.reaches(each.point().parameters()));
        return within && !path.isConverging() ? beyond : new Finding(Trend.GROWS_BEYOND, beyond.paths(), path);
    }
}
