package dev.layerbench.verification.internal.sweep;

import dev.layerbench.core.internal.memory.Footprint;
import dev.layerbench.core.march.March;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.verification.internal.candidate.Asking;
import dev.layerbench.verification.internal.search.Point;
import dev.layerbench.verification.study.ErrorPart;

/** What a kind of candidate's samples cost, and how far its rounding reaches. */
public interface Tariff {
    /** Returns a sample's cost as a share of the most that one may take. */
    double cost(Point point, ErrorPart part);

    /** Returns the share of the solution below which an error is rounding, with a margin of a hundred. */
    double rounding(Point point);

    /** The built-in march, of which one sample may take {@code mostWork} node-steps. */
    record OfMarch(Lab lab, double mostWork) implements Tariff {
        private static final double LEAST = 1e-11;

        /** Rounding gathers: to 2e-11 over a million cells in a layer, and 3e-12 over 16384 steps. */
        private static final double EACH_CELL = 2e-15;

        private static final double EACH_STEP = 2e-14;

        @Override
        public double cost(Point point, ErrorPart part) {
            boolean fits = point.cells() <= Mesh.MAX_CELLS / 4
                    && point.steps() <= March.MAX_STEPS / 4
                    && lab.bytes(part, point.rung()) <= Footprint.available();
            return fits ? lab.work(part, point.rung()) / mostWork : Double.POSITIVE_INFINITY;
        }

        @Override
        public double rounding(Point point) {
            return Math.max(LEAST, Math.max(EACH_CELL * point.cells(), EACH_STEP * point.steps()));
        }
    }

    /** An outside solver, of which one sample may take {@code mostSeconds}. */
    record OfSolver(Asking asking, double mostSeconds) implements Tariff {
        private static final double LEAST = 1e-11;

        /** A usual solver forms its diagonal, and so loses digits like N squared: 2e-17 N^2 at eps = 1, and less in a layer. */
        private static final double EACH_CELL_SQUARED = 2e-15;

        private static final double SHARE_IN_LAYER = 0.25;

        /** The most nodes, steps or values that are asked for: a third of the limit on an answer's size. */
        private static final double MOST_VALUES = 1 << 20;

        @Override
        public double cost(Point point, ErrorPart part) {
            double values = asking.givesLevels()
                    ? (double) point.cells() * point.steps() / 2
                    : Math.max(point.cells(), point.steps());
            return values <= MOST_VALUES ? asking.predict(point.rung()) / mostSeconds : Double.POSITIVE_INFINITY;
        }

        @Override
        public double rounding(Point point) {
            double share = point.pair().eps() < SHARE_IN_LAYER ? SHARE_IN_LAYER : 1;
            return Math.max(
                    LEAST,
                    Math.max(
                            share * EACH_CELL_SQUARED * point.cells() * point.cells(),
                            OfMarch.EACH_STEP * point.steps()));
        }
    }
}
