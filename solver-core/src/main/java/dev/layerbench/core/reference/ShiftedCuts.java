package dev.layerbench.core.reference;

import dev.layerbench.core.internal.field.Domain;
import dev.layerbench.core.internal.field.Equations;
import dev.layerbench.core.internal.field.Shifts;
import dev.layerbench.core.problem.Argument;
import dev.layerbench.core.problem.Problem;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What shifts add to a first mesh. Whatever happens at an anchor happens again a shift away, a little weaker or smoother each time. */
final class ShiftedCuts {
    /** A shift of up to this many times an anchor's first cut stays within its layer, and repeats only its kink. */
    private static final double WITHIN_LAYER = 4;

    /** Each return of a kink is two derivatives smoother, and soon as smooth as an element can tell. */
    private static final int KINK_RETURNS = 4;

    private static final int MOST_RETURNS = 60;
    private static final int MOST_CUTS = 1500;

    /** Points nearer than this share of a shift are the same; cuts, if they are this near beside their distance from their centre. */
    private static final double SAME_POINT = 1e-12;

    private static final double SAME_CUT = 0.2;

    private record Point(double anchor, double offset) implements Comparable<Point> {
        double to(Point other) {
            return new Span(0, anchor, offset, offset).distanceTo(other.anchor, other.offset);
        }

        @Override
        public int compareTo(Point other) {
            return (int) Math.signum(other.to(this));
        }
    }

    /** A point at which the solution is not smooth, with the signed distances of the cuts around it. */
    private record Centre(Point at, List<Double> cuts, int returns, int kinks) {}

    private final Problem problem;
    private final FirstMesh mesh;
    private final NavigableSet<Point> cuts = new TreeSet<>();
    private final NavigableSet<Point> centres = new TreeSet<>();

    private ShiftedCuts(Problem problem, FirstMesh mesh) {
        this.problem = problem;
        this.mesh = mesh;
    }

    static List<Span> spans(Problem problem, FirstMesh mesh) {
        double[] shifts = Equations.arguments(problem, Argument.Kind.SHIFTED).stream()
                .mapToDouble(Argument::amount)
                .filter(shift -> shift != 0)
                .distinct()
                .toArray();
        return shifts.length == 0 ? mesh.spans() : new ShiftedCuts(problem, mesh).with(shifts);
    }

    private List<Span> with(double[] shifts) {
        Deque<Centre> open = new ArrayDeque<>();
        for (double anchor : mesh.anchors()) {
            List<Double> around = mesh.spans().stream()
                    .filter(span -> span.anchor() == anchor)
                    .map(span -> span.to() > 0 ? span.from() : span.to())
                    .filter(cut -> cut != 0)
                    .toList();
            open.add(new Centre(new Point(anchor, 0), around, 0, 0));
            centres.add(new Point(anchor, 0));
            cuts.add(new Point(anchor, 0));
        }
        List<Centre> all = new ArrayList<>();
        for (int count = 0;
                !open.isEmpty() && count < MOST_CUTS;
                count += 1 + all.get(all.size() - 1).cuts.size()) {
            Centre centre = open.pop();
            all.add(centre);
            cuts.add(centre.at);
            Arrays.stream(shifts).forEach(shift -> returned(centre, shift).ifPresent(open::add));
        }
        for (Centre centre : all) {
            for (double distance : centre.cuts) {
                Point cut = new Point(centre.at.anchor, centre.at.offset + distance);
                if (Domain.contains(problem, cut.anchor, cut.offset)
                        && isApart(cuts, cut, SAME_CUT * Math.abs(distance))) {
                    cuts.add(cut);
                }
            }
        }
        return spans();
    }

    private static boolean isApart(NavigableSet<Point> others, Point point, double distance) {
        return Stream.of(others.floor(point), others.ceiling(point))
                .allMatch(other -> other == null || Math.abs(point.to(other)) > distance);
    }

    private Optional<Centre> returned(Centre centre, double shift) {
        double first = centre.cuts.stream().mapToDouble(Math::abs).min().orElse(Double.POSITIVE_INFINITY);
        boolean within = Math.abs(shift) <= WITHIN_LAYER * first
                && Math.abs(shift) < 1e-3 * (problem.end(problem.pieces() - 1) - problem.start(0));
        double[] anchor = {centre.at.anchor};
        double[] offset = {centre.at.offset - (within ? shift : 0)};
        Shifts.move(problem, anchor, offset, within ? 0 : -shift);
        Point at = new Point(anchor[0], offset[0]);
        if (centre.returns == MOST_RETURNS
                || centre.kinks == KINK_RETURNS
                || !Domain.contains(problem, at.anchor, at.offset)) {
            return Optional.empty();
        }
        boolean known = !isApart(centres, at, SAME_POINT * Math.abs(shift));
        // An end or a break has its own cuts already, but not those that a shift brings to it.
        if (known && (centre.returns > 0 || within)) {
            return Optional.empty();
        }
        Point place = !known
                ? at
                : Stream.of(centres.floor(at), centres.ceiling(at))
                        .filter(Objects::nonNull)
                        .min(Comparator.comparingDouble(other -> Math.abs(at.to(other))))
                        .orElseThrow();
        centres.add(place);
        List<Double> around = within
                ? List.of()
                : Stream.concat(
                                centre.cuts.stream(),
                                IntStream.of(-1, 1)
                                        .boxed()
                                        .flatMap(side -> mesh.layerCuts(place.anchor, side)
                                                .mapToObj(cut -> side * cut)))
                        .filter(cut -> Math.abs(cut) < Math.abs(shift))
                        .distinct()
                        .toList();
        return Optional.of(new Centre(place, around, centre.returns + 1, centre.kinks + (around.isEmpty() ? 1 : 0)));
    }

    /** Between cuts of different anchors, each half belongs to the nearer. */
    private List<Span> spans() {
        List<Span> spans = new ArrayList<>();
        Point from = cuts.first();
        for (Point to : cuts.tailSet(from, false)) {
            double half = from.to(to) / 2;
            int piece = Domain.pieceAt(problem, from.anchor, from.offset + half);
            if (from.anchor == to.anchor) {
                spans.add(new Span(piece, from.anchor, from.offset, to.offset));
            } else {
                spans.add(new Span(piece, from.anchor, from.offset, from.offset + half));
                spans.add(new Span(piece, to.anchor, to.offset - half, to.offset));
            }
            from = to;
        }
        return spans;
    }
}
