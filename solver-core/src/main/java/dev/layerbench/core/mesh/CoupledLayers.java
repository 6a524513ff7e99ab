package dev.layerbench.core.mesh;

import dev.layerbench.core.internal.field.Domain;
import dev.layerbench.core.internal.field.Equations;
import dev.layerbench.core.internal.field.Shifts;
import dev.layerbench.core.internal.field.Uncoupled;
import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.problem.Argument;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The layers of a system, or of an equation with a shift, and whether a built-in mesh can follow them. */
final class CoupledLayers {
    /** A shift of up to this many layer widths only widens the layer. A longer one repeats it. */
    private static final double SHORT_SHIFT = 3;

    private static final int MOST_SHOWN_POINTS = 9;

    private final Problem problem;
    private final Uncoupled uncoupled;

    /** By equation, and then by end of a piece. */
    private final double[][] rates;

    private final double[] shifts;

    CoupledLayers(Problem problem) {
        this.problem = problem;
        uncoupled = Uncoupled.of(problem);
        rates = uncoupled.equations().stream().map(CharacteristicRoots::of).toArray(double[][]::new);
        shifts = Equations.arguments(problem, Argument.Kind.SHIFTED).stream()
                .mapToDouble(Argument::amount)
                .toArray();
    }

    /** Returns each end's rates, from the steepest down. */
    double[][] byEnd() {
        return IntStream.range(0, 2 * problem.pieces())
                .mapToObj(end -> Stream.of(rates)
                        .mapToDouble(each -> -widened(each[end]))
                        .sorted()
                        .map(Math::abs)
                        .toArray())
                .toArray(double[][]::new);
    }

    private double widened(double rate) {
        double widths = Arrays.stream(shifts)
                .map(shift -> rate * Math.abs(shift))
                .filter(each -> each <= SHORT_SHIFT)
                .max()
                .orElse(0);
        return rate / (1 + widths / Math.max(Uncoupled.LEAST_SHARE, uncoupled.reactionShare()));
    }

    /** Returns why a built-in mesh would miss a layer, with a mesh to type instead. */
    Optional<String> missed() {
        double steepest = Stream.of(rates).flatMapToDouble(Arrays::stream).max().orElseThrow();
        double[] ends = Domain.ends(problem);
        NavigableSet<Double> marks = Arrays.stream(ends).boxed().collect(Collectors.toCollection(TreeSet::new));
        Deque<Double> open = new ArrayDeque<>(marks);
        while (!open.isEmpty() && marks.size() < MOST_SHOWN_POINTS + ends.length) {
            double mark = open.pop();
            for (double shift : shifts) {
                double back = mark - shift;
                if (steepest * Math.abs(shift) > SHORT_SHIFT
                        && back > ends[0]
                        && back < ends[ends.length - 1]
                        && Double.isNaN(Shifts.meeting(ends, mark, -shift))
                        && marks.subSet(back - 1e-9 * Math.abs(shift), true, back + 1e-9 * Math.abs(shift), true)
                                .isEmpty()) {
                    marks.add(back);
                    open.add(back);
                }
            }
        }
        if (marks.size() > ends.length) {
            double first = marks.stream()
                    .filter(mark -> Arrays.binarySearch(ends, mark) < 0)
                    .findFirst()
                    .orElseThrow();
            return Optional.of(advice(
                    "a shift repeats a layer at x = " + Numbers.brief(first)
                            + ", where the built-in meshes have none. Add each such point to breaks, or type",
                    marks,
                    steepest));
        }
        boolean outweighed = uncoupled.convectionShare() < Uncoupled.LEAST_SHARE
                || (problem.isSteady() && uncoupled.reactionShare() < Uncoupled.LEAST_SHARE && hasReactionLayer());
        return !outweighed
                ? Optional.empty()
                : Optional.of(advice(
                        "the coupling outweighs the equations' own terms, so the layers' widths are not known to the built-in meshes. Type",
                        marks,
                        steepest));
    }

    /** Where the flow makes each layer, the reactions do not matter. */
    private boolean hasReactionLayer() {
        return problem.equations().stream()
                .anyMatch(equation -> IntStream.range(0, problem.pieces()).anyMatch(piece -> {
                    double length = problem.end(piece) - problem.start(piece);
                    ToDoubleFunction<Term> value =
                            term -> equation.field(term, piece).at(problem.start(piece), 0.382 * length, 0);
                    return Math.abs(value.applyAsDouble(Term.CONVECTION)) * length
                            < value.applyAsDouble(Term.DIFFUSION);
                }));
    }

    private static String advice(String cause, NavigableSet<Double> marks, double steepest) {
        List<String> points = new ArrayList<>();
        double gap = Double.POSITIVE_INFINITY;
        for (double mark : marks) {
            String x = Numbers.rounded(mark, 15);
            Double next = marks.higher(mark);
            if (mark > marks.first()) {
                points.add("\"" + x + " - tau\"");
            }
            points.add(x);
            if (next != null) {
                points.add("\"" + x + " + tau\"");
                gap = Math.min(gap, next - mark);
            }
        }
        return cause + " a mesh such as this, with the layers' width w as a formula of eps:\n[mesh]\npoints = ["
                + String.join(", ", points) + "]\n[where]\ntau = \"min(" + Numbers.rounded(gap / 4, 3)
                + ", 2*w*ln(N))\"\nw = " + Numbers.rounded(Math.min(gap, 1 / steepest), 2);
    }
}
