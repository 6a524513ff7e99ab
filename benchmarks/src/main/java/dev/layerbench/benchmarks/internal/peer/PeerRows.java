package dev.layerbench.benchmarks.internal.peer;

import dev.layerbench.core.internal.field.SumField;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Assembles a run of a peer's rows, short enough to stay in cache, in loops that the JIT compiler vectorises. */
final class PeerRows {
    static final int CHUNK = 512;

    private static final List<Term> TERMS =
            List.of(Term.DIFFUSION, Term.CONVECTION, Term.REACTION, Term.CAPACITY, Term.SOURCE);

    private final int first;
    private final int count;
    private final Field.Sampler[] samplers;
    private final double[][] values;
    private final double[] overLeft;
    private final double[] overRight;
    private final double[] overMean;

    /** Shares its work arrays with {@code sibling}, if there is one. */
    PeerRows(Problem problem, Mesh mesh, int first, int count, Optional<PeerRows> sibling) {
        this.first = first;
        this.count = count;
        Function<IntToDoubleFunction, double[]> each = value ->
                IntStream.range(first, first + count).mapToDouble(value).toArray();
        double[] anchors = each.apply(mesh::anchor);
        double[] offsets = each.apply(mesh::offset);
        samplers = TERMS.stream()
                .map(term -> SumField.cachingSampler(problem.field(term, mesh.piece(first)), anchors, offsets))
                .toArray(Field.Sampler[]::new);
        values = sibling.map(rows -> rows.values).orElseGet(() -> new double[TERMS.size()][CHUNK]);
        overLeft = each.apply(node -> 1 / mesh.step(node - 1));
        overRight = each.apply(node -> 1 / mesh.step(node));
        overMean = each.apply(node -> 2 / (mesh.step(node - 1) + mesh.step(node)));
    }

    void assemble(double t, double span, Bands matrix, double[] source) {
        for (int term = 0; term < samplers.length; term++) {
            samplers[term].sample(t, values[term]);
        }
        double[] k = values[0];
        double[] p = values[1];
        double[] b = values[2];
        double[] scale = values[3];
        double[] f = values[4];
        for (int i = 0; i < count; i++) {
            scale[i] = -span / scale[i];
            f[i] *= scale[i];
        }
        System.arraycopy(f, 0, source, first, count);
        // The source's array and the diffusion's are now free to take the two bands.
        band(k, p, -1, overLeft, scale, f);
        band(k, p, 1, overRight, scale, k);
        for (int i = 0; i < count; i++) {
            b[i] = 1 - b[i] * scale[i] - f[i] - k[i];
        }
        System.arraycopy(f, 0, matrix.lower, first, count);
        System.arraycopy(b, 0, matrix.diagonal, first, count);
        System.arraycopy(k, 0, matrix.upper, first, count);
    }

    private void band(double[] k, double[] p, double side, double[] overStep, double[] scale, double[] out) {
        for (int i = 0; i < count; i++) {
            out[i] = (k[i] * overMean[i] + (Math.abs(p[i]) + side * p[i]) * 0.5) * overStep[i] * scale[i];
        }
    }
}
