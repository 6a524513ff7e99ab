package dev.layerbench.verification.internal.candidate;

import dev.layerbench.core.internal.field.Domain;
import dev.layerbench.core.march.Method;
import dev.layerbench.core.mesh.PaperClass;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.verification.internal.measure.Against;
import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.internal.sample.Point;
import dev.layerbench.verification.internal.size.CellRule;
import dev.layerbench.verification.outside.SolverCommand;
import dev.layerbench.verification.study.ErrorPart;
import dev.layerbench.verification.study.OutsideSolver;
import dev.layerbench.verification.study.Rung;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A solver of the user's own as a candidate. It is slower than the march, and works in plain doubles. */
final class OutsideCandidate implements Candidate {
    private static final Traits TRAITS = new Traits(false, 1e-16, 4, Against.INTERPOLATED, Against.REFERENCE);
    private static final Traits IN_PLANE = new Traits(false, 1e-16, 4, Against.INTERPOLATED, Against.INTERPOLATED);

    /** A usual solver forms its diagonal, and so loses digits like N squared: this many at eps = 1, and fewer in a layer. */
    private static final double ROUNDING_OF_CELL_SQUARED = 2e-17;

    private static final double SHARE_IN_LAYER = 0.25;

    /** The most nodes, steps or values that are asked for: a third of the limit on an answer's size. */
    private static final double MOST_VALUES = 1 << 20;

    private final OutsideSolver solver;
    private final Problem sample;
    private final SolverRequests requests;
    private final ReportedErrors reported;

    /** Unless {@code stated}, there is no problem to measure values against. */
    OutsideCandidate(OutsideSolver solver, boolean stated, Problem sample) {
        this.solver = solver;
        this.sample = sample;
        requests = new SolverRequests(solver, stated);
        reported = new ReportedErrors(requests);
    }

    @Override
    public InstanceSolver on(Parameters parameters, Problem problem, @Nullable PaperClass paperClass) {
        return new OutsideAnswers(requests, reported, parameters, problem, Map.of());
    }

    @Override
    public Traits traits() {
        return sample.plane().isPresent() ? IN_PLANE : TRAITS;
    }

    /** Its mesh may need eighths or sixteenths, and its sizes are not for us to refuse. */
    @Override
    public CellRule cells() {
        return CellRule.quarters(4 * sample.pieces() / Integer.lowestOneBit(sample.pieces()), false);
    }

    @Override
    public void require(ErrorPart part) {
        if (part != ErrorPart.WHOLE) {
            throw new IllegalArgumentException("an outside solver's error cannot be taken apart; leave out --part");
        }
    }

    @Override
    public List<String> warnings(List<Parameters> grid, int cells) {
        return requests.missedEnds().stream()
                .map(end -> "the solver's nodes stop short of the end " + end
                        + ", so an error at the nodes misses any layer beyond them")
                .toList();
    }

    @Override
    public OptionalDouble reportedScale() {
        return requests.measuresItself() ? OptionalDouble.of(reported.scale()) : OptionalDouble.empty();
    }

    @Override
    public double work(Rung rung) {
        return Domain.cells(sample, rung.cells()) * (MarchCost.SETUP_STEPS + (sample.isSteady() ? 0.0 : rung.steps()));
    }

    @Override
    public double seconds(Rung rung) {
        return requests.predict(rung);
    }

    @Override
    public double cost(Rung rung, double work, Allowance allowance) {
        double values = requests.givesLevels()
                ? Domain.cells(sample, rung.cells()) * rung.steps() / 2
                : Math.max(Domain.cells(sample, rung.cells()), rung.steps());
        return values * requests.degree() * sample.equations().size() <= MOST_VALUES
                ? seconds(rung) / allowance.seconds()
                : Double.POSITIVE_INFINITY;
    }

    @Override
    public double rounding(Point point) {
        double share = point.parameters().eps() < SHARE_IN_LAYER ? SHARE_IN_LAYER : 1;
        return Math.max(
                MarchCandidate.LEAST_ROUNDING,
                Math.max(
                        share * ROUNDING_OF_CELL_SQUARED * Math.pow((double) requests.degree() * point.cells(), 2),
                        MarchCandidate.ROUNDING_OF_STEP * point.steps()));
    }

    @Override
    public Optional<Method> method() {
        return Optional.empty();
    }

    @Override
    public OptionalInt degree() {
        return requests.degree() > 1 ? OptionalInt.of(requests.degree()) : OptionalInt.empty();
    }

    @Override
    public Optional<String> description() {
        return Optional.of(solver.description());
    }

    @Override
    public Optional<List<String>> flags() {
        return solver instanceof SolverCommand command
                ? Optional.of(List.of("--solver", command.command()))
                : Optional.empty();
    }
}
