package dev.layerbench.core.reference;

import dev.layerbench.core.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Finds the features of the terms that move, such as a spike at {@code x = t}. No cut can hold one, so elements and
 * slabs are kept short enough everywhere to see it, if the budget allows that.
 */
final class Travellers {
    /** In an element or slab of this many widths, neighbouring points are at most about four widths apart. */
    private static final double WIDTHS_IN_SIGHT = 24;

    /** The most elements, and slabs, that are imposed. */
    private static final int MOST_PARTS = 512;

    private static final int TIMES = 8;

    /** @param unseen the share of the solution that features too narrow to be followed could account for */
    record Needs(double longestElement, double longestStep, double unseen) {}

    /** The longest part that sees a feature, or its influence if no part can be short enough. */
    private record Sight(double longest, double unseen) {
        static final Sight FREE = new Sight(Double.POSITIVE_INFINITY, 0);
    }

    private final List<Problem> equations;
    private final Problem problem;
    private final Landmarks landmarks;
    private final FirstMesh mesh;
    private final double notable;
    private final double length;

    Travellers(List<Problem> equations, Landmarks landmarks, FirstMesh mesh, double notable) {
        this.equations = equations;
        problem = equations.get(0);
        this.landmarks = landmarks;
        this.mesh = mesh;
        this.notable = notable;
        length = problem.end(problem.pieces() - 1) - problem.start(0);
    }

    /** The landmarks that stand still, in x and in t, are passed over. Quick travellers are met at the given places. */
    Needs needs(double[] standing, double[] moments, double[] places) {
        List<double[]> sightings = new ArrayList<>();
        for (int time = 0; time < TIMES; time++) {
            double share = (time + 0.382) / TIMES;
            DoubleStream.of(problem.endTime(), DelayedHistory.duration(problem))
                    .filter(whole -> whole > 0)
                    .distinct()
                    .map(whole -> whole * share)
                    .forEach(t ->
                            others(landmarks.places(t), standing).forEach(x -> sightings.add(new double[] {x, t})));
        }
        for (double x : places) {
            others(landmarks.moments(x), moments).forEach(t -> sightings.add(new double[] {x, t}));
        }
        double element = Double.POSITIVE_INFINITY;
        double step = Double.POSITIVE_INFINITY;
        double unseen = 0;
        for (double[] sighting : sightings) {
            for (int look = 0; look < 2 * equations.size(); look++) {
                int side = look % 2 == 0 ? -1 : 1;
                Sight inSpace = inSpace(look / 2, sighting[0], sighting[1], side);
                element = Math.min(element, inSpace.longest);
                // What a feature weighs is known from its width in space.
                unseen = Math.max(unseen, inSpace.unseen);
                step = Math.min(step, inTime(equations.get(look / 2), sighting[0], sighting[1], side).longest);
            }
        }
        return new Needs(element, step, unseen);
    }

    private static DoubleStream others(double[] found, double[] known) {
        return Arrays.stream(found)
                .filter(value -> Arrays.stream(known).noneMatch(old -> Math.abs(old - value) <= 8 * Math.ulp(value)))
                .limit(TIMES);
    }

    private Sight inSpace(int equation, double x, double t, int side) {
        for (int piece = 0; piece < problem.pieces(); piece++) {
            if (x > problem.start(piece) && x < problem.end(piece)) {
                double room = side > 0 ? problem.end(piece) - x : x - problem.start(piece);
                // The place is known only to its rounding.
                Approach approach = new Approach(Math.max(1e-36 * length, 4 * Math.ulp(x)), Math.min(room, length / 4));
                return sight(
                        approach, mesh.terrain(equation, piece).influence(x, side, approach, new double[] {t}), length);
            }
        }
        return Sight.FREE;
    }

    private Sight inTime(Problem equation, double x, double t, int side) {
        double end = problem.endTime();
        Approach approach = new Approach(0x1p-48 * end, Math.min(side > 0 ? end - t : t, end / 8));
        double[] influence = new TimeSurvey(List.of(equation), new double[] {x}).influence(t, side, approach);
        return sight(approach, influence, end);
    }

    /** Judges a feature by its widest scale of full influence. */
    private Sight sight(Approach approach, double[] influence, double whole) {
        double most = Arrays.stream(influence).max().orElse(0);
        if (!(most > notable)) {
            return Sight.FREE;
        }
        int widest = influence.length - 1;
        while (influence[widest] < most / 2) {
            widest--;
        }
        double longest = WIDTHS_IN_SIGHT * approach.distances[widest] / 2;
        return longest < whole / MOST_PARTS ? new Sight(Double.POSITIVE_INFINITY, most) : new Sight(longest, 0);
    }
}
