package dev.layerbench.cli;

import dev.layerbench.core.march.TimeScheme;
import dev.layerbench.core.mesh.MeshKind;
import dev.layerbench.core.mesh.Rates;
import dev.layerbench.core.scheme.Scheme;
import dev.layerbench.verification.problem.ProblemFamily;
import dev.layerbench.verification.problem.Problems;
import dev.layerbench.verification.study.Grid;
import dev.layerbench.verification.study.Study;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The parameters and the method, which verify, table and solve share. */
final class StudyOptions {
    @Option(
            names = {"--eps", "--epsilon", "--eps1"},
            paramLabel = "LIST",
            order = 10,
            description =
                    "Values of eps: 1e-8, or 1e-2,1e-4, or 1..1e-16 by decades, or 2^0..2^-20. A study's default is 1..1e-16.")
    private @Nullable String eps;

    @Option(
            names = {"--mu", "--eps2"},
            paramLabel = "LIST",
            order = 11,
            description = "Values of mu, likewise.")
    private @Nullable String mu;

    @Option(
            names = "--mesh",
            paramLabel = "MESH",
            order = 20,
            description =
                    "shishkin-bakhvalov (default in the paper's class), shishkin, bakhvalov (default outside it) or uniform. Like each option of the method, it overrides the file.")
    private @Nullable MeshKind mesh;

    @Option(
            names = "--rates",
            paramLabel = "RATES",
            order = 21,
            description = "paper (default in the paper's class), printed or roots.")
    private @Nullable Rates rates;

    @Option(
            names = "--time",
            paramLabel = "SCHEME",
            order = 22,
            description =
                    "crank-nicolson (default), backward-euler or bdf2; for a Caputo derivative, l1; in two dimensions, also fractional-step.")
    private @Nullable TimeScheme time;

    @Option(
            names = "--scheme",
            completionCandidates = SchemeNames.class,
            paramLabel = "SCHEME",
            order = 22,
            description =
                    "In space: upwind (default), central, midpoint, hybrid, ilin, or the elements galerkin and sdfem.")
    private @Nullable Scheme space;

    @Option(
            names = "--degree",
            paramLabel = "P",
            order = 22,
            description = "Of the elements, from 1 (default) to 4. verify takes several: 1,2 or 1..4.")
    private @Nullable String degree;

    @Option(
            names = "--quadrature",
            paramLabel = "POINTS|lobatto",
            order = 22,
            description =
                    "The Gauss points in an element, from its degree to 10 (default: the degree + 2), or lobatto, which lumps the mass.")
    private @Nullable String quadrature;

    @Option(
            names = "--slopes",
            paramLabel = "1|2",
            order = 22,
            description = "One-sided slopes at a break: from two nodes (1, the default) or three (2).")
    private @Nullable Integer slopes;

    @Option(names = "--richardson", order = 23, description = "Extrapolate in space, for order 2.")
    private boolean richardson;

    @Option(
            names = "--richardson-in",
            paramLabel = "WHERE",
            order = 24,
            description = "Extrapolate in space, time, both or none.")
    private @Nullable Extrapolation extrapolation;

    /** Where Richardson extrapolation refines. */
    enum Extrapolation {
        SPACE,
        TIME,
        BOTH,
        NONE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    @Mixin
    private ComputeOptions compute;

    Study study(String problem, Console console) {
        return only(studies(problem, console));
    }

    static Study only(List<Study> studies) {
        if (studies.size() > 1) {
            throw new IllegalArgumentException(
                    "--degree has " + studies.size() + " values; only verify takes more than one");
        }
        return studies.get(0);
    }

    /** Returns one for each degree. */
    List<Study> studies(String problem, Console console) {
        Study study = configure(Study.of(Problems.find(problem)), console);
        if (degree == null) {
            return List.of(study);
        }
        List<Integer> degrees = Ranges.counted("--degree", degree);
        return degrees.stream()
                .map(each -> study.withDegree(each)
                        .withFamily(
                                degrees.size() == 1
                                        ? study.family()
                                        : Problems.renamed(
                                                study.family(), study.family().name() + " of degree " + each)))
                .toList();
    }

    ComputeOptions compute() {
        return compute;
    }

    boolean givesMu() {
        return mu != null;
    }

    Study configure(Study plain, Console console) {
        Grid grid = new Grid(
                eps == null ? Grid.DECADES.eps() : Ranges.parameters("--eps", eps),
                mu == null ? Grid.DECADES.mu() : Ranges.parameters("--mu", mu));
        ProblemFamily family = plain.family();
        warnIfUnused(console, family, "eps", eps != null && !family.usesEps());
        warnIfUnused(console, family, "mu", mu != null && !family.usesMu());
        if (time == TimeScheme.FRACTIONAL_STEP
                && family.at(grid.eps().get(0), grid.mu().get(0)).plane().isEmpty()) {
            throw new IllegalArgumentException("--time fractional-step splits two directions, and " + family.name()
                    + " has one; backward-euler is the same there");
        }
        Study study = plain.withGrid(grid)
                .withKernel(compute.kernel)
                .withThreads(compute.threads)
                .withProgress(console.progress());
        study = time == null ? study : study.withTime(time);
        study = space == null ? study : study.withScheme(space);
        study = quadrature == null ? study : study.withQuadrature(quadrature);
        study = slopes == null ? study : study.withSlopes(slopes);
        if (extrapolation != null) {
            study = study.withRichardson(extrapolation == Extrapolation.SPACE || extrapolation == Extrapolation.BOTH)
                    .withRichardsonInTime(extrapolation == Extrapolation.TIME || extrapolation == Extrapolation.BOTH);
        }
        study = richardson ? study.withRichardson(true) : study;
        study = mesh == null ? study : study.withMesh(mesh);
        return rates == null ? study : study.withRates(rates);
    }

    boolean choosesMethod() {
        return richardson
                || (time != null && time != TimeScheme.CRANK_NICOLSON)
                || Stream.of(mesh, rates, space, degree, quadrature, slopes, extrapolation)
                        .anyMatch(Objects::nonNull);
    }

    private static void warnIfUnused(Console console, ProblemFamily family, String name, boolean unused) {
        if (unused) {
            console.warn(family.name() + " does not use " + name + ", so --" + name + " has no effect on it");
        }
    }

    /** Refuses to sweep a parameter by default, for a command that takes one value. */
    void requireGiven(ProblemFamily family) {
        if ((family.usesEps() && eps == null) || (family.usesMu() && mu == null)) {
            String name = family.usesEps() && eps == null ? "eps" : "mu";
            throw new IllegalArgumentException("--" + name + " is missing; " + family.name()
                    + " uses it, so give a value such as --" + name + " 1e-4");
        }
    }
}
