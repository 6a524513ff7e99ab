package dev.layerbench.verification.internal.error;

import dev.layerbench.core.internal.field.Domain;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import java.util.Arrays;
import java.util.List;

/** One equation's exact solution on the whole domain. Its sampler takes points from left to right. */
public record WholeExact(Problem problem) implements Field {
    /** Returns that of each unknown. */
    public static List<Field> of(Problem problem) {
        return problem.equations().stream().<Field>map(WholeExact::new).toList();
    }

    @Override
    public double at(double anchor, double offset, double t) {
        return problem.field(Term.EXACT, Domain.pieceAt(problem, anchor, offset))
                .at(anchor, offset, t);
    }

    @Override
    public Sampler sampler(double[] anchors, double[] offsets) {
        int[] starts = new int[problem.pieces() + 1];
        for (int point = 0; point < anchors.length; point++) {
            Arrays.fill(starts, Domain.pieceAt(problem, anchors[point], offsets[point]) + 1, starts.length, point + 1);
        }
        Sampler[] samplers = new Sampler[problem.pieces()];
        Arrays.setAll(
                samplers,
                piece -> problem.field(Term.EXACT, piece)
                        .sampler(
                                Arrays.copyOfRange(anchors, starts[piece], starts[piece + 1]),
                                Arrays.copyOfRange(offsets, starts[piece], starts[piece + 1])));
        return (t, values) -> {
            // A sampler writes at the start of the array, so the pieces go from right to left.
            for (int piece = samplers.length - 1; piece >= 0; piece--) {
                samplers[piece].sample(t, values);
                System.arraycopy(values, 0, values, starts[piece], starts[piece + 1] - starts[piece]);
            }
        };
    }
}
