package dev.layerbench.core.reference;

import dev.layerbench.core.internal.field.Equations;
import dev.layerbench.core.internal.field.SumField;
import dev.layerbench.core.internal.field.TermChecks;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;

/** Evaluates a problem's terms at all Gauss points of a mesh, and checks them. Not thread-safe. */
final class MeshSampler {
    private static final int TERMS = Term.values().length;

    private final Problem problem;
    private final boolean moving;

    /** By piece. */
    final double[][] anchors;

    final double[][] offsets;
    /** By equation; and then by term, or after those by argument. */
    private final Field.Sampler[][][] samplers;

    private final double[] work;

    /** Unless the coefficients are {@code moving}, only the source is sampled more than once. */
    MeshSampler(Problem problem, Span[] spans, GaussElement space, boolean moving) {
        this.moving = moving;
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
        samplers = new Field.Sampler[problem.equations().size()][TERMS + Equations.mostArguments(problem)][];
        work = new double[problem.pieces() > 1 ? spans.length * space.n : 0];
    }

    /** Overwrites the start of {@code values}, element by element. */
    void sample(int equation, Term term, double t, double[] values) {
        sample(equation, term, 0, t, values);
    }

    /** The same, also for the {@link Term#WEIGHT} of an argument. */
    @SuppressWarnings("EnumOrdinal") // The index is never stored.
    void sample(int equation, Term term, int argument, double t, double[] values) {
        int slot = term == Term.WEIGHT ? TERMS + argument : term.ordinal();
        if (samplers[equation][slot] == null) {
            samplers[equation][slot] = samplersOf(problem.equations().get(equation), term, argument);
        }
        Field.Sampler[] byPiece = samplers[equation][slot];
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

    private Field.Sampler[] samplersOf(Problem equation, Term term, int argument) {
        Field.Sampler[] byPiece = new Field.Sampler[problem.pieces()];
        for (int piece = 0; piece < byPiece.length; piece++) {
            Field field = term == Term.WEIGHT ? equation.weight(argument, piece) : equation.field(term, piece);
            byPiece[piece] = moving || term == Term.SOURCE
                    ? SumField.cachingSampler(field, anchors[piece], offsets[piece])
                    : field.sampler(anchors[piece], offsets[piece]);
        }
        return byPiece;
    }
}
