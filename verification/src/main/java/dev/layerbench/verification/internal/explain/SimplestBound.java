package dev.layerbench.verification.internal.explain;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.verification.internal.decide.Bound;
import dev.layerbench.verification.internal.decide.Finding;
import dev.layerbench.verification.internal.decide.Growth;
import dev.layerbench.verification.internal.decide.Law;
import dev.layerbench.verification.internal.decide.Observation;
import dev.layerbench.verification.internal.decide.Path;
import dev.layerbench.verification.internal.decide.Route;
import dev.layerbench.verification.internal.decide.Rule;
import dev.layerbench.verification.internal.experiment.Experiment;
import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.internal.sample.Point;
import dev.layerbench.verification.internal.sample.Sample;
import dev.layerbench.verification.internal.sample.SampleSource;
import dev.layerbench.verification.study.ErrorPart;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The simplest bound that fits what a search measured. A bound is proposed from the paths' laws, and given only if the rule
 * confirms it.
 *
 * @param search runs every direction of the search
 * @param inTime whether the bound needs a term in M
 */
public record SimplestBound(Experiment experiment, Rule rule, Function<Rule, List<Finding>> search, boolean inTime) {
    /** Below this power an error is not seen to fall at all. */
    private static final double NO_ORDER = 0.06;

    /** A proposal that is refuted shows a path that the next one takes in. */
    private static final int PROPOSALS = 3;

    /** A law in N or M, times a power of a parameter's reciprocal and of its logarithm. */
    private record Term(Law law, Parameters.Name name, Law factor) {
        double at(Parameters parameters, double size) {
            double value = parameters.get(name);
            return law.of(size)
                    * (factor.equals(Law.CONSTANT)
                            ? 1
                            : Math.pow(value, -factor.power()) * Math.pow(1 - Math.log(value), factor.logs()));
        }

        String in(String size) {
            return Wording.formula(law, size)
                    + (factor.power() == 0 ? "" : "*" + Wording.power(name.toString(), -factor.power()))
                    + (factor.logs() == 0
                            ? ""
                            : "*(1 + ln(1/" + name + "))"
                                    + (factor.logs() == 1 ? "" : "^" + Numbers.brief(factor.logs())));
        }
    }

    /** Returns the bound as a claim would state it. {@code claim} is the text of the one that was tested. */
    public Optional<String> among(List<Finding> findings, String claim) {
        boolean holds = findings.stream().allMatch(finding -> finding.trend().isBounded());
        long values = Parameters.corners(rule.region().given()).stream()
                .map(corner -> rule.bound().at(corner, 1024, 1024))
                .distinct()
                .count();
        if (holds && values > 1) {
            return Optional.of(claim);
        }
        List<Path> paths = new ArrayList<>();
        List<Term> tried = List.of();
        for (int round = 0; round < (holds ? 1 : PROPOSALS); round++) {
            findings.forEach(finding -> paths.addAll(finding.paths()));
            List<Term> terms = Stream.of(false, true)
                    .filter(inSteps -> !inSteps || inTime)
                    .flatMap(inSteps -> term(paths, inSteps).stream())
                    .toList();
            if (terms.size() < (inTime ? 2 : 1) || terms.equals(tried)) {
                break;
            }
            tried = terms;
            findings = test(new Proposed(rule.bound(), terms));
            if (findings.stream().allMatch(finding -> finding.trend().isBounded())) {
                return Optional.of(
                        terms.get(0).in("N") + (inTime ? " + " + terms.get(1).in("M") : ""));
            }
        }
        return Optional.of(claim).filter(any -> holds);
    }

    /** A proposal gets larger samples only if a single path needs them. */
    private List<Finding> test(Proposed proposed) {
        List<Finding> findings = search.apply(rule.with(new Cheap(experiment), proposed));
        List<Path> open = findings.stream()
                .flatMap(finding -> finding.paths().stream())
                .filter(path -> !path.trend().isBounded())
                .toList();
        return open.size() == 1
                        && open.get(0).isTooCostly()
                        && !open.get(0).trend().isGrowing()
                ? search.apply(rule.with(experiment, proposed))
                : findings;
    }

    private Optional<Term> term(List<Path> all, boolean inSteps) {
        List<Path> paths = all.stream()
                .filter(path -> path.refinement().inSteps() == inSteps
                        && path.observations().size() >= Growth.LEAST_SIZES
                        && (path.refinement().part() != ErrorPart.WHOLE
                                || !rule.refinements().isSplit()))
                .toList();
        Optional<Path> lost = paths.stream()
                .filter(path -> path.trend().isGrowing()
                        && (path.route() instanceof Route.Descent
                                || Laws.describing(path).power() < NO_ORDER))
                .max(Comparator.comparingDouble(Path::height));
        // Where the constant grows with 1/eps, paths on which eps falls would count that growth again.
        Optional<Law> weakest = paths.stream()
                .filter(path -> path.route() instanceof Route.Ray ray && (lost.isEmpty() || !ray.moves()))
                .flatMap(path -> law(path).stream())
                .filter(law -> law.power() >= NO_ORDER)
                .min(Comparator.naturalOrder());
        return lost.isEmpty()
                ? weakest.map(law -> new Term(law, Parameters.Name.EPS, Law.CONSTANT))
                : weakest.flatMap(law -> withFactor(law, lost.get()));
    }

    /** A path that is bounded fits its bound, and a better law only if it follows that. */
    private static Optional<Law> law(Path path) {
        boolean fixed = path.route() instanceof Route.Ray ray && !ray.moves();
        return path.trend().isBounded()
                ? Laws.followedBy(path).or(() -> path.lawOfBound().filter(any -> fixed))
                : path.trend().isGrowing() ? Optional.of(Laws.describing(path)) : Laws.followedBy(path);
    }

    /** Returns a law times the factor in a parameter that makes up for a path on which the error does not fall. */
    private static Optional<Term> withFactor(Law law, Path lost) {
        List<Observation> samples = lost.observations();
        return lost.last().point().parameters().names().stream()
                .filter(name -> Path.power(samples, name) > 0)
                .findFirst()
                .map(name -> {
                    // In the depth, a logarithm of eps is a power that the errors follow.
                    Optional<Law> inDepth = Laws.followedBy(lost).filter(any -> lost.route() instanceof Route.Descent);
                    double lacking = lost.route() instanceof Route.Descent
                            ? -Observation.order(samples, Observation::error)
                            : law.power();
                    return new Term(
                            law,
                            name,
                            inDepth.map(found -> new Law(0, Math.ceil(-found.power() - 0.1)))
                                    .orElse(new Law(-Laws.simplest(-lacking / Path.power(samples, name), 0.012), 0)));
                });
    }

    /** Some terms, under a claim's assumption. */
    private record Proposed(Bound claim, List<Term> terms) implements Bound {
        @Override
        public double at(Parameters parameters, double cells, double steps) {
            return terms.get(0).at(parameters, cells)
                    + (terms.size() > 1 ? terms.get(1).at(parameters, steps) : 0);
        }

        @Override
        public List<Bound> margins() {
            return claim.margins();
        }

        @Override
        public boolean assumes(Parameters parameters, double cells, double steps) {
            return claim.assumes(parameters, cells, steps);
        }

        @Override
        public boolean restrictsSteps() {
            return claim.restrictsSteps();
        }
    }

    /** An experiment that takes no new sample beyond what every path gets. */
    private record Cheap(Experiment experiment) implements SampleSource {
        @Override
        public List<Sample> measure(List<Point> points, ErrorPart part) {
            return experiment.measure(points, part);
        }

        @Override
        public double cost(Point point, ErrorPart part) {
            double cost = experiment.cost(point, part);
            return cost <= 2 * Path.USUAL_COST || experiment.hasMeasured(point, part) ? cost : Double.POSITIVE_INFINITY;
        }

        @Override
        public int fitCells(double wanted) {
            return experiment.fitCells(wanted);
        }

        @Override
        public int fitSteps(double wanted) {
            return experiment.fitSteps(wanted);
        }

        @Override
        public boolean isUnresolvedEverywhere(Point point) {
            return false;
        }
    }
}
