package dev.layerbench.verification.internal.truth;

import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.internal.candidate.Run;
import dev.layerbench.verification.study.Estimator;
import dev.layerbench.verification.study.Rung;
import java.util.List;

/** The papers' other double mesh: the candidate afresh for 2N, interpolated linearly to the nodes of N. */
record InterpolatedMesh(boolean inTime) implements Truth {
    @Override
    public Estimator estimator() {
        return Estimator.INTERPOLATED;
    }

    @Override
    public Cost cost() {
        return new Cost(4, inTime ? 5 : 3);
    }

    @Override
    public List<Reading> measure(Instance instance, List<Rung> rungs, Kernel kernel) {
        return rungs.stream()
                .map(rung -> Reading.of(distance(
                        instance.candidate().start(rung, kernel),
                        instance.candidate()
                                .start(new Rung(2 * rung.cells(), (inTime ? 2 : 1) * rung.steps()), kernel))))
                .toList();
    }

    private double distance(Run coarse, Run fine) {
        double[] anchors = coarse.anchors();
        double[] offsets = coarse.offsets();
        double[] fineAnchors = fine.anchors();
        double[] fineOffsets = fine.offsets();
        int[] cells = new int[anchors.length];
        double[] shares = new double[anchors.length];
        for (int node = 0, cell = 0; node < anchors.length; node++) {
            while (cell + 2 < fineAnchors.length
                    && (anchors[node] - fineAnchors[cell + 1]) + (offsets[node] - fineOffsets[cell + 1]) >= 0) {
                cell++;
            }
            cells[node] = cell;
            shares[node] = ((anchors[node] - fineAnchors[cell]) + (offsets[node] - fineOffsets[cell]))
                    / ((fineAnchors[cell + 1] - fineAnchors[cell]) + (fineOffsets[cell + 1] - fineOffsets[cell]));
        }
        double[] values = new double[anchors.length];
        double[] fineValues = new double[fineAnchors.length];
        double largest = 0;
        do {
            coarse.copyTo(values);
            fine.copyTo(fineValues);
            for (int node = 0; node < values.length; node++) {
                double left = fineValues[cells[node]];
                largest = Math.max(
                        largest, Math.abs(left + shares[node] * (fineValues[cells[node] + 1] - left) - values[node]));
            }
        } while (coarse.advance() && fine.advance() && (!inTime || fine.advance()));
        return largest;
    }
}
