package dev.layerbench.benchmarks.internal.runs;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.layerbench.benchmarks.internal.changes.Robust;
import dev.layerbench.benchmarks.internal.git.Commit;
import dev.layerbench.benchmarks.internal.git.Revision;
import dev.layerbench.benchmarks.internal.jar.Metering;
import dev.layerbench.benchmarks.internal.results.Dates;
import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.benchmarks.internal.results.JmhFile;
import dev.layerbench.benchmarks.internal.results.JmhJson;
import dev.layerbench.benchmarks.internal.results.Sample;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads one file as a run: JMH's results in any form, those of {@code bench} or the gate, or a store's. It may be shared by threads. */
final class RunReader {
    /** The gate counts allocation in turns of about this length. */
    private static final double TURN_NANOS = 1e7;

    /** Thousands of runs name the same few benchmarks and JVMs. */
    private final Map<Identity, Identity> identities = new ConcurrentHashMap<>();

    private final Map<String, String> jvms = new ConcurrentHashMap<>();

    /** Throws {@link IllegalArgumentException} with the file and the cause. */
    Run read(Path file) {
        String name = file.toString();
        return JmhFile.read(
                file,
                root -> shared(fromJson(root, name)),
                table -> shared(of(table, MissingNode.getInstance(), name)));
    }

    Run shared(Run run) {
        if (run.readings().isEmpty()) {
            throw new IllegalArgumentException("it holds no measurement");
        }
        return run.with(run.readings().stream()
                .map(each -> new Run.Reading(
                        identities.computeIfAbsent(each.identity(), same -> same),
                        jvms.computeIfAbsent(each.jvm(), same -> same),
                        each.cost(),
                        each.bytes(),
                        each.foreignBytes(),
                        each.ratio()))
                .toList());
    }

    private static Run fromJson(JsonNode root, String name) {
        String kind = root.path("kind").asText();
        return switch (kind) {
            case RunJson.KIND -> RunJson.read(root, name);
            case "comparison" -> ofGate(root, name);
            case "bench", "" -> of(JmhFile.of(root), root, name);
            default ->
                throw new IllegalArgumentException(
                        "it is a result of " + kind + "; a run is one of JMH, bench or gate");
        };
    }

    private static Run of(JmhFile file, JsonNode root, String name) {
        List<Run.Reading> readings = file.all().stream()
                .filter(sample -> !sample.doubtful() && sample.cost() > 0)
                .map(sample -> new Run.Reading(
                        // A text table does not give the threads, and nearly all benchmarks have one.
                        new Identity(
                                sample.identity().benchmark(),
                                sample.identity().params(),
                                sample.identity().mode(),
                                Math.max(1, sample.identity().threads())),
                        sample.jvm(),
                        sample.cost(),
                        Robust.median(sample.bytes().stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray()),
                        Sample.PROFILER_BYTES * Math.min(1, sample.cost() / sample.iterationNanos()),
                        null))
                .toList();
        Optional<Revision> revision = file.origin().revision();
        return run(
                root,
                revision.map(Revision::commit).orElse(""),
                "",
                revision.filter(Revision::dirty).isPresent(),
                readings,
                name);
    }

    private static Run ofGate(JsonNode root, String name) {
        if (root.path("design").asText().equals("separate-runs")) {
            throw new IllegalArgumentException("it is a result of compare; add the two files that were compared");
        }
        String jvm = root.path("candidateJvm").asText("");
        if (!root.path("baselineJvm").asText("").equals(jvm)) {
            throw new IllegalArgumentException("this gate compared two JVMs, which says nothing of a commit");
        }
        String baseline = root.path("baselineCommit").asText("");
        List<Run.Reading> readings = new ArrayList<>();
        for (JsonNode result : root.path("results")) {
            double cost = JmhJson.number(result.path("newNsPerOp"));
            Run.Ratio ratio = RunJson.ratio(result);
            if (cost > 0 || (ratio != null && !baseline.isEmpty())) {
                readings.add(new Run.Reading(
                        RunJson.identity(result),
                        jvm,
                        cost,
                        JmhJson.number(result.path("newBytesPerOp")),
                        Metering.FOREIGN_BYTES * Math.min(1, cost / TURN_NANOS),
                        baseline.isEmpty() ? null : ratio));
            }
        }
        return run(
                root,
                root.path("candidateCommit").asText(""),
                baseline,
                root.path("dirty").asBoolean(),
                readings,
                name);
    }

    private static Run run(
            JsonNode root, String commit, String baseline, boolean dirty, List<Run.Reading> readings, String name) {
        return new Run(
                Commit.named(commit),
                Dates.parse(root.path("date").asText("")).orElse(null),
                root.path("machine").path("cpu").asText(""),
                baseline,
                dirty,
                readings,
                name);
    }

    /** Reads many files, on all cores. One that cannot be read is named to {@code warn}, and has no run. */
    List<Optional<Run>> readAll(List<Path> files, Consumer<String> warn) {
        String[] faults = new String[files.size()];
        List<Optional<Run>> runs = IntStream.range(0, files.size())
                .parallel()
                .mapToObj(index -> {
                    try {
                        return Optional.of(read(files.get(index)));
                    } catch (IllegalArgumentException e) {
                        faults[index] = e.getMessage();
                        return Optional.<Run>empty();
                    }
                })
                .toList();
        Stream.of(faults).filter(Objects::nonNull).forEach(fault -> warn.accept("left out " + fault));
        return runs;
    }
}
