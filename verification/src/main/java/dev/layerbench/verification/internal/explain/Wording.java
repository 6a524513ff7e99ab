package dev.layerbench.verification.internal.explain;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.verification.internal.decide.Finding;
import dev.layerbench.verification.internal.decide.Growth;
import dev.layerbench.verification.internal.decide.Law;
import dev.layerbench.verification.internal.decide.Observation;
import dev.layerbench.verification.internal.decide.Path;
import dev.layerbench.verification.internal.decide.Refinement;
import dev.layerbench.verification.internal.decide.Route;
import dev.layerbench.verification.internal.decide.Trend;
import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.internal.sample.Point;
import dev.layerbench.verification.internal.sample.Sample;
import dev.layerbench.verification.internal.sample.Site;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The words for what the rule has found. */
public final class Wording {
    private Wording() {}

    /** Returns why a search ended as it did; for an open one, also what would decide it. */
    public static String reason(Finding finding) {
        Path path = finding.decisive();
        if (path == null || finding.trend() == Trend.GROWS_BEYOND) {
            return finding.trend() == Trend.LEVELS_OFF
                    ? "error / bound is bounded along every path"
                    : reason(finding.trend());
        }
        String remedy = path.isTooCostly()
                ? "larger sizes would decide, with a larger --budget or heap"
                : path.latest()
                        .filter(end -> !end.isSharp())
                        .map(Wording::obstacle)
                        .orElse("larger sizes would decide");
        return reason(path) + (finding.trend().isGrowing() ? "" : "; " + remedy);
    }

    private static String obstacle(Sample end) {
        return end.isRounding()
                ? "rounding ends the sequence of sizes, so a problem with larger errors, or a weaker claim, would decide"
                : end.cause();
    }

    public static String reason(Path path) {
        Trend trend = path.trend();
        if (trend == Trend.TOO_SHORT) {
            return "the sequence of sizes is too short: it needs " + Growth.LEAST_SIZES + " sizes that reach "
                    + sizeName(path.refinement()) + " = " + path.refinement().least();
        }
        // A law decides even where the ratio has yet to turn, as N^-1.9 does against (ln N/N)^2 only at N = 5e8.
        List<Observation> all = path.observations();
        boolean shown = !trend.isGrowing()
                || all.size() < Growth.LEAST_SIZES
                || path.route() instanceof Route.Descent
                || !(all.get(all.size() - 1).growthSince(all.get(all.size() - Growth.LEAST_SIZES)) < 0.02);
        return shown
                ? reason(trend)
                : "the errors follow "
                        + Laws.followedBy(path)
                                .map(law -> formula(law, sizeName(path)))
                                .orElse("a law") + ", which outgrows the bound in the end";
    }

    public static String reason(Trend trend) {
        return switch (trend) {
            case LEVELS_OFF -> "error / bound levels off or falls";
            case ROUNDING -> "the errors are rounding";
            case ACCOUNTED_FOR -> "the errors in space and in time account for it";
            case EXACT_IN_TIME -> "there is no error in time beyond rounding; so this problem does not test that order";
            case GROWS, OUTGROWS -> "error / bound keeps growing";
            case BLOWS_UP -> "the method blows up";
            case UNSETTLED -> "error / bound has neither levelled off nor settled into lasting growth";
            case MAY_OUTGROW -> "the errors may follow a law that outgrows the bound";
            case IRREGULAR -> "the errors are too irregular to show an order";
            case TOO_SHORT -> "the sequence of sizes is too short";
            case TOO_CLOSE -> "the last sizes are too close together: each should double";
            case UNMEASURED -> "no error could be measured";
            case ROUNDING_TOO_SOON -> "the errors reach rounding level before they show an order";
            case UNRESOLVED -> "the errors are still as large as the solution";
            case GROWS_BEYOND ->
                "error / bound grows across the given values, and without bound beyond them; the default grid would refute the claim";
            case SILENT ->
                "the errors reach rounding level, where they show no order; a problem that the method does not solve exactly would decide";
            case NO_SAMPLE ->
                "no sample counts: each is outside the assumption, or in a layer too thin for the solver's doubles; larger values of eps would decide";
        };
    }

    private static String sizeName(Refinement refinement) {
        return refinement.inSteps() ? "M" : "N";
    }

    /** Returns what a path's sizes are. */
    public static String sizeName(Path path) {
        return path.route() instanceof Route.Descent descent
                ? "ln(1/" + descent.falling().get(0) + ")"
                : sizeName(path.refinement());
    }

    public static String name(Path path) {
        return name(path, path.observations(), true);
    }

    /** Names a path by some of its samples, which may be milder than its own. */
    static String name(Path path, List<Observation> samples, boolean withOtherSize) {
        Refinement refinement = path.refinement();
        Point last = samples.isEmpty()
                ? refinement.point(path.route().at(refinement.least()), refinement.least())
                : samples.get(samples.size() - 1).point();
        String other = refinement.inSteps() ? "N" : "M";
        String sizes = path.route() instanceof Route.Descent
                ? "at N = " + last.cells() + (last.steps() > 0 ? ", M = " + last.steps() : "")
                : sizeName(refinement) + " upward"
                        + (last.steps() == 0 || !withOtherSize
                                ? ""
                                : switch (refinement.pace()) {
                                    case HELD -> ", " + other + " = " + refinement.otherSize(last);
                                    case BALANCED -> ", with " + other + " in balance";
                                    case AHEAD -> ", with " + other + " ahead";
                                });
        return Stream.of(parameters(path, samples, last.parameters()), site(path.site()), sizes)
                .filter(words -> !words.isEmpty())
                .collect(Collectors.joining("; "));
    }

    /** Returns how the parameters move over the last two of some samples. */
    public static String parameters(Path path, List<Observation> samples, Parameters last) {
        return last.names().stream()
                .map(name -> {
                    if (path.route() instanceof Route.Descent descent
                            && descent.falling().contains(name)) {
                        return name + " toward 0";
                    }
                    double power = Path.power(samples, name);
                    return name + " = "
                            + (power == 0
                                    ? Numbers.brief(last.get(name))
                                    : Numbers.rounded(
                                                    last.get(name)
                                                            * Math.pow(
                                                                    samples.get(samples.size() - 1)
                                                                            .size(),
                                                                    power),
                                                    3)
                                            + " " + formula(new Law(power, 0), sizeName(path.refinement())));
                })
                .collect(Collectors.joining(", "));
    }

    static String site(@Nullable Site site) {
        if (site == null) {
            return "";
        }
        return switch (site.kind()) {
                    case WIDENING -> "at the transition point where the cells widen";
                    case NARROWING -> "at the transition point where the cells narrow";
                    case FIRST -> "in the first cell";
                    case LAST -> "in the last cell";
                }
                + (site.piece() == 0 ? "" : " of piece " + (site.piece() + 1))
                + (site.inY() ? " in y" : "");
    }

    /** Returns a law as a claim would state it. */
    static String formula(Law law, String size) {
        return power(size, -law.power())
                + (law.logs() == 0
                        ? ""
                        : "*ln(" + size + ")" + (law.logs() == 1 ? "" : "^" + Numbers.brief(law.logs())));
    }

    static String power(String base, double exponent) {
        double thirds = 3 * exponent;
        return base + "^"
                + (exponent != Math.rint(exponent) && Math.abs(thirds - Math.rint(thirds)) < 1e-4
                        ? "(" + Math.round(thirds) + "/3)"
                        : Numbers.rounded(exponent + 0.0, 3));
    }
}
