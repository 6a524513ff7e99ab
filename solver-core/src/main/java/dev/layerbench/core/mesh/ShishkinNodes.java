package dev.layerbench.core.mesh;

/**
 * Places a quarter of a piece's cells in each layer, of width {@code tau = min(L/4, 4 ln(N) / theta)}, and half evenly
 * between. Offsets from the right end are negative.
 */
final class ShishkinNodes {
    private ShishkinNodes() {}

    static void even(double[] offsets, int first, int cells, double length, double startRate, double endRate) {
        place(offsets, first, cells, length, startRate, endRate, false);
    }

    static void graded(double[] offsets, int first, int cells, double length, double startRate, double endRate) {
        place(offsets, first, cells, length, startRate, endRate, true);
    }

    private static void place(
            double[] offsets, int first, int cells, double length, double startRate, double endRate, boolean graded) {
        int quarter = cells / 4;
        double logCells = Math.log(offsets.length - 1);
        double startWidth = Math.min(length / 4, 4 * logCells / startRate);
        double endWidth = Math.min(length / 4, 4 * logCells / endRate);
        placeLayer(offsets, first, 1, quarter, startWidth, graded ? startRate : 0);
        placeLayer(offsets, first + cells, -1, quarter, endWidth, graded ? endRate : 0);
        placeBetween(offsets, first, quarter, length, startWidth, endWidth);
    }

    static void placeBetween(
            double[] offsets, int first, int quarter, double length, double startWidth, double endWidth) {
        double step = (length - startWidth - endWidth) / (2 * quarter);
        for (int k = 1; k < 2 * quarter; k++) {
            double fromStart = startWidth + k * step;
            offsets[first + quarter + k] = fromStart <= length / 2 ? fromStart : -(endWidth + (2 * quarter - k) * step);
        }
    }

    /** Spaces {@code exp(-rate s / 8)} evenly, which for a vanishing rate spaces {@code s} evenly. */
    static void placeLayer(double[] offsets, int end, int inward, int cells, double width, double rate) {
        double drop = Math.expm1(-rate * width / 8);
        boolean even = drop > -0x1p-53;
        for (int k = 1; k < cells; k++) {
            double share = (double) k / cells;
            offsets[end + inward * k] = inward * (even ? width * share : -8 / rate * Math.log1p(share * drop));
        }
        offsets[end + inward * cells] = inward * width;
    }
}
