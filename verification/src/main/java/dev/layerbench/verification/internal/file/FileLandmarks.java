package dev.layerbench.verification.internal.file;

import dev.layerbench.core.reference.Landmarks;
import dev.layerbench.verification.internal.formula.evaluate.Constants;
import dev.layerbench.verification.internal.formula.evaluate.Features;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The landmarks of a file's problem, read off the formulas of each equation on each piece. */
record FileLandmarks(Frame frame, List<List<Features>> features, Constants parameters) implements Landmarks {
    @Override
    public double[] places(double t) {
        return features.stream()
                .flatMap(ofEquation -> IntStream.range(0, frame.pieces())
                        .mapToObj(piece ->
                                ofEquation.get(piece).places(parameters, frame.end(piece), frame.end(piece + 1), t)))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    @Override
    public double[] moments(double x) {
        int piece = (int) IntStream.range(1, frame.pieces())
                .filter(end -> x >= frame.end(end))
                .count();
        return features.stream()
                .flatMapToDouble(
                        ofEquation -> Arrays.stream(ofEquation.get(piece).moments(parameters, frame.endTime(), x)))
                .toArray();
    }
}
