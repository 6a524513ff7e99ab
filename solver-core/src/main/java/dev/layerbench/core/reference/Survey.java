package dev.layerbench.core.reference;

import dev.layerbench.core.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What is found out before solving: a first mesh and cuts in time from which adapting cannot miss anything.
 *
 * @param unseen the share of the solution that a feature too narrow to be followed could account for
 * @param trap where the flow diverges with little to hold the solution, or NaN
 * @param hopeless whether that trap is too deep for doubles
 */
record Survey(List<Span> spans, Timeline timeline, double unseen, double trap, boolean hopeless) {
    /** A feature is brought into view if it could move the solution by this share of the tolerance. */
    private static final double NOTABLE_SHARE = 0.003;

    /** Times at which nothing special is likely to happen. The first is where coefficients are read. */
    private static final double[] USUAL_TIMES = {0.618, 0.0917, 0.9713};

    private static final double[] USUAL_PLACES = {0.382, 0.8541};
    private static final int MOST_TIMES = 40;

    static Survey of(Problem given, Landmarks landmarks, double tolerance) {
        List<Problem> equations = SurveyedEquations.of(given);
        Problem problem = equations.get(0);
        double notable = Math.max(1e-13, NOTABLE_SHARE * tolerance);
        double[] usual = problem.isSteady()
                ? new double[] {0}
                : Arrays.stream(USUAL_TIMES)
                        .map(share -> share * problem.endTime())
                        .toArray();
        double[] standing = common(usual, landmarks::places);
        if (problem.isSteady()) {
            FirstMesh mesh = new FirstMesh(equations, standing, usual, notable);
            return of(
                    given,
                    equations,
                    mesh,
                    Timeline.STEADY,
                    new Travellers.Needs(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 0));
        }
        double[] plain = IntStream.range(0, problem.pieces())
                .boxed()
                .flatMapToDouble(piece -> Arrays.stream(USUAL_PLACES)
                        .map(share -> (1 - share) * problem.start(piece) + share * problem.end(piece)))
                .toArray();
        double[] ends = IntStream.range(0, problem.pieces())
                .boxed()
                .flatMapToDouble(piece -> DoubleStream.of(problem.start(piece), problem.end(piece)))
                .toArray();
        TimeSurvey time = new TimeSurvey(
                equations,
                Stream.of(plain, ends, standing)
                        .flatMapToDouble(Arrays::stream)
                        .distinct()
                        .limit(MOST_TIMES + ends.length + plain.length)
                        .toArray());
        // A piece's formulas have their own moments, so those that stand still are found piece by piece.
        double[] moments = IntStream.range(0, problem.pieces())
                .boxed()
                .flatMapToDouble(piece -> Arrays.stream(common(
                        Arrays.copyOfRange(plain, USUAL_PLACES.length * piece, USUAL_PLACES.length * (piece + 1)),
                        landmarks::moments)))
                .toArray();
        double[] cuts = time.cuts(moments, notable);
        int stride = 1 + cuts.length / MOST_TIMES;
        DoubleStream ofHistory = Arrays.stream(USUAL_TIMES)
                .map(share -> share * DelayedHistory.duration(problem))
                .filter(t -> t > 0);
        double[] times = DoubleStream.concat(
                        DoubleStream.concat(Arrays.stream(usual), ofHistory).distinct(),
                        IntStream.range(1, cuts.length - 1)
                                .filter(cut -> cut % stride == 0)
                                .mapToDouble(cut -> cuts[cut]))
                .toArray();
        FirstMesh mesh = new FirstMesh(equations, standing, times, notable);
        Travellers.Needs needs = new Travellers(equations, landmarks, mesh, notable).needs(standing, moments, plain);
        return of(
                given,
                equations,
                mesh,
                new Timeline(
                        DelayedHistory.withReturns(problem, cuts),
                        time.jumps(moments, mesh.anchors(), notable),
                        Math.min(
                                needs.longestStep(), problem.delay() > 0 ? problem.delay() : Double.POSITIVE_INFINITY)),
                needs);
    }

    private static Survey of(
            Problem given, List<Problem> equations, FirstMesh mesh, Timeline timeline, Travellers.Needs needs) {
        List<Span> spans = new ArrayList<>();
        ShiftedCuts.spans(given, mesh).forEach(span -> divide(span, needs.longestElement(), spans));
        Survey survey = new Survey(spans, timeline, needs.unseen(), Double.NaN, false);
        // The flow of a nonlinear problem is known only at its ends.
        for (int equation = 0; given.isLinear() && equation < equations.size(); equation++) {
            Traps traps = new Traps(equations.get(equation), equation, mesh, survey.spans);
            survey = new Survey(
                    traps.spans(),
                    timeline,
                    needs.unseen(),
                    Double.isNaN(traps.place()) ? survey.trap : traps.place(),
                    survey.hopeless || traps.isHopeless());
        }
        return survey;
    }

    private static void divide(Span span, double longest, List<Span> spans) {
        if (2 * span.radius() > longest) {
            divide(span.half(0), longest, spans);
            divide(span.half(1), longest, spans);
        } else {
            spans.add(span);
        }
    }

    /** Returns the values that a function gives for at least two of the arguments: the landmarks that stand still. */
    private static double[] common(double[] arguments, DoubleFunction<double[]> function) {
        double[] all = Arrays.stream(arguments)
                .flatMap(argument -> Arrays.stream(function.apply(argument)).distinct())
                .sorted()
                .toArray();
        return IntStream.range(0, all.length)
                .filter(i -> arguments.length == 1 || (i > 0 && all[i] - all[i - 1] <= 4 * Math.ulp(all[i])))
                .mapToDouble(i -> all[i])
                .distinct()
                .toArray();
    }
}
