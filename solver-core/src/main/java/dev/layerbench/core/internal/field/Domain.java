package dev.layerbench.core.internal.field;

import dev.layerbench.core.problem.PlaneProblem;
import dev.layerbench.core.problem.PlaneTerm;
import dev.layerbench.core.problem.Problem;
import java.util.stream.IntStream;

/** Where a point {@code anchor + offset} lies. The offset is added last, so that it counts however small it is. */
public final class Domain {
    private Domain() {}

    public static boolean contains(Problem problem, double anchor, double offset) {
        return (anchor - problem.start(0)) + offset >= 0 && (anchor - problem.end(problem.pieces() - 1)) + offset <= 0;
    }

    /** A break belongs to the piece that it starts. */
    public static int pieceAt(Problem problem, double anchor, double offset) {
        int piece = 0;
        while (piece < problem.pieces() - 1 && (anchor - problem.end(piece)) + offset >= 0) {
            piece++;
        }
        return piece;
    }

    /** Returns the cell between increasing nodes that holds a point, or else the nearest. */
    public static int cellAt(double[] anchors, double[] offsets, double anchor, double offset) {
        int low = 0;
        for (int high = anchors.length - 1; high - low > 1; ) {
            int middle = (low + high) >>> 1;
            if ((anchor - anchors[middle]) + (offset - offsets[middle]) >= 0) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Returns a term at a point of the rectangle at which nothing special is likely to happen. */
    public static double inside(PlaneProblem problem, PlaneTerm term, double shareOfTime) {
        return problem.field(term)
                .at(
                        problem.alongX().start(0),
                        0.382 * length(problem.alongX()),
                        problem.alongY().start(0),
                        0.437 * length(problem.alongY()),
                        shareOfTime * problem.endTime());
    }

    /** Returns the domain's ends with the breaks between them. */
    public static double[] ends(Problem problem) {
        return IntStream.rangeClosed(0, problem.pieces())
                .mapToDouble(end -> end == 0 ? problem.start(0) : problem.end(end - 1))
                .toArray();
    }

    /** Returns the cells of a mesh that has so many in each direction. */
    public static double cells(Problem problem, int across) {
        return problem.plane().isPresent() ? (double) across * across : across;
    }

    /** Returns the length of the interval; in two dimensions, that of the longer side. */
    public static double length(Problem problem) {
        return Math.max(
                problem.end(problem.pieces() - 1) - problem.start(0),
                problem.plane().map(plane -> length(plane.alongY())).orElse(0.0));
    }
}
