package dev.layerbench.verification.internal.error;

import dev.layerbench.core.internal.field.Domain;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import dev.layerbench.core.reference.Landmarks;
import dev.layerbench.core.reference.ReferenceSolution;
import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.internal.family.Insight;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The exact or the reference solution of one instance, as a comparand. */
final class TrueSolution implements Comparand {
    /** Between two cuts this many times as far from a landmark, a layer there still shows at several quadrature points. */
    private static final double GRADING = 8;

    /** As a share of the domain, for a layer whose width is a typed number rather than a parameter. */
    private static final double CLOSEST = 1e-36;

    private static final int MOST_MOMENTS = 64;

    /** By unknown. */
    private final List<Field> fields;

    private final Insight insight;
    private final Instance instance;
    private final Problem problem;
    private @Nullable Landmarks landmarks;
    private final Map<Integer, List<Field>> exactSlopes = new HashMap<>();
    private @Nullable Points cuts;
    private double[][] cutsFrom = {};
    private boolean standing;

    TrueSolution(List<Field> fields, Insight insight, Instance instance) {
        this.fields = fields;
        this.insight = insight;
        this.instance = instance;
        problem = instance.problem();
    }

    private Landmarks landmarks() {
        if (landmarks == null) {
            landmarks = insight.landmarksWithExact(instance.eps(), instance.mu());
        }
        return landmarks;
    }

    private double[] places(double t) {
        return DoubleStream.concat(
                        Arrays.stream(Domain.ends(problem)),
                        Arrays.stream(landmarks().places(t)))
                .toArray();
    }

    @Override
    public Field.Sampler values(int unknown, Points points) {
        return fields.get(unknown).sampler(points.anchors(), points.offsets());
    }

    /** The points must lie in one piece. */
    @Override
    public Field.Sampler slopes(int unknown, Points points, double[] room) {
        if (fields.get(unknown) instanceof ReferenceSolution reference) {
            return reference.slopeSampler(points.anchors(), points.offsets());
        }
        List<Field> slopes = exactSlopes.computeIfAbsent(
                unknown, absent -> insight.exactSlopes(unknown, instance.eps(), instance.mu()));
        int piece = Domain.pieceAt(problem, points.anchors()[0], points.offsets()[0]);
        return slopes.isEmpty()
                ? differences(problem.equations().get(unknown).field(Term.EXACT, piece), points, room)
                : slopes.get(piece).sampler(points.anchors(), points.offsets());
    }

    /** A solution that is Java code has only values. These differences are of fourth order. */
    private static Field.Sampler differences(Field values, Points points, double[] room) {
        return (t, slopes) -> {
            for (int point = 0; point < room.length; point++) {
                double anchor = points.anchors()[point];
                double offset = points.offsets()[point];
                double step = room[point] / 4;
                slopes[point] = (8 * (values.at(anchor, offset + step, t) - values.at(anchor, offset - step, t))
                                - (values.at(anchor, offset + 2 * step, t) - values.at(anchor, offset - 2 * step, t)))
                        / (12 * step);
            }
        };
    }

    /** The reference solver's elements already show every layer. */
    @Override
    public Points cuts(double t) {
        if (cuts != null && standing) {
            return cuts;
        }
        double[][] from = fields.get(0) instanceof ReferenceSolution reference
                ? reference.pointsAt(t, 1)
                : new double[][] {places(t)};
        if (cuts == null || !Arrays.deepEquals(from, cutsFrom)) {
            cuts = from.length == 2 ? new Points(from[0], from[1]) : graded(from[0]);
            cutsFrom = from;
            standing = from.length == 1
                    && DoubleStream.of(0.37, 0.83)
                            .allMatch(share -> Arrays.equals(from[0], places(share * problem.endTime())));
        }
        return cuts;
    }

    private Points graded(double[] places) {
        double start = problem.start(0);
        double end = problem.end(problem.pieces() - 1);
        double least = DoubleStream.of(instance.eps(), instance.mu())
                .filter(value -> value > 0)
                .min()
                .orElse(1);
        return Points.graded(start, end, places, GRADING, (end - start) * Math.min(CLOSEST, 1e-3 * least * least));
    }

    @Override
    public Points probes(Points nodes) {
        Points whole = nodes.with(Points.even(problem.start(0), problem.end(problem.pieces() - 1), 2));
        return whole.filled(places(problem.endTime()));
    }

    @Override
    public ErrorWalk.Between between() {
        DoubleStream own = IntStream.range(0, problem.pieces())
                .mapToObj(piece -> landmarks().moments(0.618 * problem.start(piece) + 0.382 * problem.end(piece)))
                .flatMapToDouble(Arrays::stream);
        return new ErrorWalk.Between(
                2,
                DoubleStream.concat(DoubleStream.of(0, problem.delay()), own)
                        .distinct()
                        .limit(MOST_MOMENTS)
                        .boxed()
                        .toList());
    }

    @Override
    public List<Field> atEnd() {
        return fields;
    }
}
