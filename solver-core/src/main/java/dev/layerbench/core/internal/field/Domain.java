package dev.layerbench.core.internal.field;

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

    /** Returns the domain's ends with the breaks between them. */
    public static double[] ends(Problem problem) {
        return IntStream.rangeClosed(0, problem.pieces())
                .mapToDouble(end -> end == 0 ? problem.start(0) : problem.end(end - 1))
                .toArray();
    }
}
