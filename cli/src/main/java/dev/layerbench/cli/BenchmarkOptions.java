package dev.layerbench.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Which benchmarks to run, which bench and gate share. */
final class BenchmarkOptions {
    @Parameters(
            paramLabel = "REGEX",
            arity = "0..1",
            description = "Which benchmarks: found anywhere in the name, in either case.")
    @Nullable
    String regex;

    @Option(
            names = "--n",
            paramLabel = "LIST",
            order = 10,
            description = "Values of the parameter n, such as 1024..16384.")
    private @Nullable String cells;

    @Option(
            names = "--param",
            paramLabel = "NAME=LIST",
            order = 11,
            description = "Values of any JMH parameter, such as solver=VECTOR,LAPACK.")
    private Map<String, String> params = new LinkedHashMap<>();

    Map<String, List<String>> params() {
        Map<String, List<String>> lists = new TreeMap<>();
        params.forEach((name, values) -> lists.put(name, List.of(values.split(",", -1))));
        if (cells != null) {
            lists.put(
                    "n",
                    Ranges.sizes("--n", cells).stream()
                            .map(String::valueOf)
                            .distinct()
                            .toList());
        }
        return lists;
    }

    /** Returns layerbench's own checkout, if the launcher has said where it is. */
    static Optional<Path> home() {
        return Optional.ofNullable(System.getProperty("layerbench.home")).map(Path::of);
    }
}
