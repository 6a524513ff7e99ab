package dev.layerbench.core.reference;

import dev.layerbench.core.internal.field.SumField;
import dev.layerbench.core.internal.field.TermChecks;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;

/** Evaluates a problem's terms at all Gauss points of a mesh, and checks them. Not thread-safe. */
final class MeshSampler {
    private final Problem problem;

    /** By piece. */
    final double[][] anchors;

    final double[][] offsets;
    private final Map<Term, Field.Sampler[]> samplers = new EnumMap<>(Term.class);
    private final double[] work;

    MeshSampler(Problem problem, Span[] spans, GaussElement space) {
        this.problem = problem;
        anchors = new double[problem.pieces()][];
        offsets = new double[problem.pieces()][];
        for (int piece = 0, first = 0; piece < problem.pieces(); piece++) {
            int end = first;
            while (end < spans.length && spans[end].piece() == piece) {
                end++;
            }
            anchors[piece] = new double[(end - first) * space.n];
            offsets[piece] = new double[(end - first) * space.n];
            for (int point = 0; first < end; first++) {
                for (int i = 0; i < space.n; i++, point++) {
                    anchors[piece][point] = spans[first].anchor();
                    offsets[piece][point] = spans[first].offset(space.points[i]);
                }
            }
        }
        work = new double[problem.pieces() > 1 ? spans.length * space.n : 0];
    }

    private Field.Sampler[] samplersOf(Term term) {
        Field.Sampler[] byPiece = new Field.Sampler[problem.pieces()];
        Arrays.setAll(
                byPiece, piece -> SumField.cachingSampler(problem.field(term, piece), anchors[piece], offsets[piece]));
        return byPiece;
    }

    /** Overwrites the start of {@code values}, element by element. */
    void sample(Term term, double t, double[] values) {
        Field.Sampler[] byPiece = samplers.computeIfAbsent(term, this::samplersOf);
        double least = TermChecks.mustBePositive(term) ? 0 : Double.NEGATIVE_INFINITY;
        for (int piece = 0, first = 0; piece < anchors.length; first += anchors[piece++].length) {
            double[] own = piece == 0 ? values : work;
            byPiece[piece].sample(t, own);
            for (int point = 0; point < anchors[piece].length; point++) {
                if (!(own[point] > least && own[point] < Double.POSITIVE_INFINITY)) {
                    TermChecks.require(term, own[point], anchors[piece][point] + offsets[piece][point], t);
                }
            }
            if (piece > 0) {
                System.arraycopy(own, 0, values, first, anchors[piece].length);
            }
        }
    }
}
