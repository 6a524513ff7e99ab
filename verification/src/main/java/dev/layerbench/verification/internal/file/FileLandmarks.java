package dev.layerbench.verification.internal.file;

import dev.layerbench.core.reference.Landmarks;
import dev.layerbench.verification.internal.formula.evaluate.Constants;
import dev.layerbench.verification.internal.formula.evaluate.Features;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The landmarks of a file's problem, read off each piece's formulas. */
record FileLandmarks(Frame frame, List<Features> features, Constants parameters) implements Landmarks {
    @Override
    public double[] places(double t) {
        return IntStream.range(0, features.size())
                .mapToObj(piece -> features.get(piece).places(parameters, frame.end(piece), frame.end(piece + 1), t))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    @Override
    public double[] moments(double x) {
        int piece = 0;
        while (piece < features.size() - 1 && x >= frame.end(piece + 1)) {
            piece++;
        }
        return features.get(piece).moments(parameters, frame.endTime(), x);
    }
}
