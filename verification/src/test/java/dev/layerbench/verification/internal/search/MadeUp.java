package dev.layerbench.verification.internal.search;

import dev.layerbench.verification.study.ErrorPart;
import dev.layerbench.verification.study.Rung;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A method that is only a formula for its error, with a solution of size 1. */
record MadeUp(Formula space, Formula time, double noise, long seed) implements Probe {
    interface Formula {
        double at(double eps, double size);
    }

    private static final List<Pair> DECADES = IntStream.rangeClosed(0, 16)
            .mapToObj(k -> new Pair(Double.parseDouble("1e-" + k), Double.NaN))
            .toList();

    static MadeUp steady(Formula error) {
        return new MadeUp(error, null, 0, 0);
    }

    MadeUp noisy(double share, long other) {
        return new MadeUp(space, time, share, other);
    }

    @Override
    public List<Reading> measure(List<Point> points, ErrorPart part) {
        return points.stream()
                .map(point -> {
                    double eps = point.pair().eps();
                    double error = (part == ErrorPart.TIME ? 0 : space.at(eps, point.cells()))
                            + (part == ErrorPart.SPACE || time == null ? 0 : time.at(eps, point.steps()));
                    SplittableRandom random = new SplittableRandom(31 * seed + point.hashCode());
                    double rounding = Math.max(1e-11, 2e-15 * point.cells()) / 200 * random.nextDouble(-1, 1);
                    return new Reading(
                            Math.abs(error * (1 + noise * random.nextDouble(-1, 1)) + rounding),
                            Math.max(1e-11, 2e-15 * point.cells()),
                            1,
                            "",
                            false);
                })
                .toList();
    }

    @Override
    public double cost(Point point, ErrorPart part) {
        return 2.0 * point.cells() * (100 + point.steps()) / 3e8;
    }

    @Override
    public int fitCells(double wanted) {
        return 4 * (int) Math.max(1, Math.rint(wanted / 4));
    }

    @Override
    public boolean isUnresolvedEverywhere(Point point) {
        return true;
    }

    /** Searches the default grid in every direction, and returns the finding that says most against the bound. */
    Finding search(Bound bound) {
        Axes axes =
                new Axes(this, bound, DECADES, new Axes.Limits(64, time == null ? 0 : 4, List.of(), List.of(), false));
        Search search = new Search(this, bound, new Scope(DECADES, Scope.endlessIn(DECADES), pair -> true), axes);
        Finding finding = search.inSpace(new Rung(8192, 4));
        return time == null ? finding : finding.and(search.inTime(new Rung(256, 256)));
    }
}
