package dev.layerbench.reports;

import dev.layerbench.benchmarks.bench.BenchResults;
import dev.layerbench.benchmarks.bench.Machine;
import dev.layerbench.benchmarks.gate.Bisection;
import dev.layerbench.benchmarks.gate.Calibration;
import dev.layerbench.benchmarks.gate.Comparison;
import dev.layerbench.benchmarks.history.History;
import dev.layerbench.benchmarks.profile.Profile;
import dev.layerbench.verification.audit.Audit;
import dev.layerbench.verification.problem.ProblemFamily;
import dev.layerbench.verification.problem.Problems;
import dev.layerbench.verification.study.ErrorTable;
import dev.layerbench.verification.study.Grid;
import dev.layerbench.verification.study.Rung;
import dev.layerbench.verification.study.Solution;
import dev.layerbench.verification.study.Study;
import dev.layerbench.verification.study.Times;
import dev.layerbench.verification.verdict.Claim;
import dev.layerbench.verification.verdict.Verdict;
import dev.layerbench.verification.verdict.Verification;
import dev.layerbench.verification.verdict.Verifier;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** One small result of each kind. */
final class Samples {
    static final String HOSTILE =
            "=cmd|'x' </script><img src=x onerror=alert(1)> *a_b* [l](u) \\input{f} 50% $&#^~ ε中\u001b[31m";
    static final Provenance SOURCE =
            new Provenance("layerbench " + HOSTILE, "0.1.0", new Machine("cpu", 2, "os", "java"));

    private static final String OLD = "a".repeat(40);
    private static final String NEW = "b".repeat(40);

    private Samples() {}

    static Study study(String name) {
        ProblemFamily inner = Problems.builtIn(name);
        return Study.of(ProblemFamily.of(HOSTILE, inner::at))
                .withGrid(new Grid(List.of(1e-2, 1e-8), List.of(1.0, 1e-6)));
    }

    static ErrorTable table() {
        return study("example-2").table(Rung.square(64, 128));
    }

    static Stream<Report> all() {
        Study one = study("four-layers").withGrid(Grid.of(1e-16, 1));
        Solution solution = one.solve(new Rung(16, 2), Times.ALL, true);
        Verification verification = new Verifier(Claim.PAPER, List.of(64, 128), List.of(8)).verify(one);
        Map<String, String> params = new TreeMap<>(Map.of("n", "64", "solver", HOSTILE, "method", "lu"));
        Calibration.Tally tally = new Calibration.Tally(
                1, 0, 0, 30, List.of(new Calibration.Run(Comparison.Change.UNCHANGED, 1, 0.97, 1.03, 6, 30)));
        return Stream.<Record>of(
                        table(),
                        Study.of(Problems.builtIn("turning-point"))
                                .table(Rung.square(8, 16, 32, 64, 128, 256, 512, 1024, 2048)),
                        verification,
                        solution,
                        new Audit(
                                List.of(new Audit.Finding("id", HOSTILE, Verdict.REFUTED, List.of(HOSTILE))),
                                verification.checks(),
                                List.of(new Audit.PrintedTable(
                                        1, List.of(new Audit.PrintedRow(1, List.of(0.2, 0.1), List.of(1.0))), table())),
                                List.of(solution)),
                        new BenchResults(
                                List.of(new BenchResults.Result(
                                        "a.B.run",
                                        params,
                                        "17",
                                        128,
                                        2,
                                        0,
                                        3,
                                        List.of(new BenchResults.Speedup("LAPACK", 9, 8, 10)))),
                                List.of(new BenchResults.Jvm(
                                        "17", "vm", "vendor", List.of("-Xflag"), "native", "vector")),
                                null,
                                List.of()),
                        new Comparison(
                                Comparison.Outcome.REGRESSED,
                                Comparison.Design.SEPARATE_RUNS,
                                HOSTILE,
                                "new",
                                5,
                                List.of(new Comparison.Result(
                                        HOSTILE,
                                        params,
                                        "avgt",
                                        1,
                                        1.2,
                                        1.1,
                                        1.3,
                                        Comparison.Change.REGRESSED,
                                        "slower",
                                        3,
                                        10,
                                        12,
                                        Double.NaN,
                                        Double.NaN,
                                        false)),
                                List.of(HOSTILE)),
                        new Calibration(15, 5, 88, tally, tally),
                        history(params),
                        bisection(params))
                .map(result -> Report.of(result, SOURCE));
    }

    private static History history(Map<String, String> params) {
        return new History(
                true,
                List.of(new History.Change(
                        HOSTILE,
                        params,
                        History.Metric.TIME,
                        History.Kind.STEP,
                        NEW,
                        1.2,
                        List.of(1.1, 1.3),
                        10,
                        12,
                        0,
                        1,
                        1,
                        OLD,
                        NEW,
                        null,
                        false,
                        HOSTILE,
                        "layerbench bisect --good " + OLD)),
                List.of(
                        new History.Run(OLD, null, null, null, false, HOSTILE),
                        new History.Run(NEW, HOSTILE, "2025-01-06T09:00:00Z", HOSTILE, true, HOSTILE)),
                List.of(new History.Series(
                        HOSTILE,
                        params,
                        "avgt",
                        1,
                        HOSTILE,
                        History.Metric.TIME,
                        false,
                        List.of(HOSTILE),
                        new int[] {0, 1},
                        new double[] {10, 12},
                        new int[2],
                        List.of(new History.Band(HOSTILE, List.of(0, 1), List.of(10.0, 12.0))),
                        0.01,
                        1.2,
                        true)),
                List.of(HOSTILE));
    }

    private static Bisection bisection(Map<String, String> params) {
        List<Bisection.Measurement> parts =
                List.of(new Bisection.Measurement(OLD, NEW, 1, HOSTILE, 1.2, 1.1, 1.3, Double.NaN, Double.NaN, 6));
        Profile profile = new Profile(
                HOSTILE,
                params,
                300,
                300,
                List.of(new Profile.Method(HOSTILE, 1, 3, true, HOSTILE)),
                List.of(new Profile.Site(HOSTILE, null, HOSTILE, 0, 16)),
                List.of(new Profile.Frame(0, "all", 10, 12), new Profile.Frame(1, HOSTILE, 1, 3)),
                List.of(HOSTILE));
        return new Bisection(
                Bisection.Outcome.FOUND,
                NEW,
                new Bisection.Range(OLD, NEW, List.of(NEW)),
                OLD,
                NEW,
                HOSTILE,
                params,
                "time",
                false,
                parts,
                List.of(),
                parts,
                List.of(new Bisection.Skipped(OLD, HOSTILE)),
                List.of(profile),
                List.of(HOSTILE),
                "2025-01-06T09:00:00Z");
    }
}
