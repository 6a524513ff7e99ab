package dev.layerbench.benchmarks.internal.process;

import dev.layerbench.benchmarks.internal.results.Identity;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.BenchmarkListEntry;

/** The benchmarks on a class path, read from the list that JMH's generator writes. None of their code is run. */
public final class Catalogue {
    private static final String LIST = "META-INF/BenchmarkList";

    private Catalogue() {}

    /**
     * Returns one identity for each combination of benchmark, mode and parameters. Threads are left at 0, since only a
     * run tells how many "all" is.
     *
     * @param regex found anywhere in the name, in either case
     * @param overrides values that replace a benchmark's own, for the parameters that it has
     */
    public static List<Identity> select(String classPath, String regex, Map<String, List<String>> overrides) {
        Pattern pattern = pattern(regex);
        Set<Identity> selected = new TreeSet<>();
        for (BenchmarkListEntry entry : entries(classPath)) {
            if (!pattern.matcher(entry.getUsername()).find()) {
                continue;
            }
            List<Map<String, String>> combinations = List.of(Map.of());
            for (Map.Entry<String, String[]> param :
                    entry.getParams().orElse(Map.of()).entrySet()) {
                combinations = extend(
                        combinations,
                        param.getKey(),
                        overrides.getOrDefault(param.getKey(), List.of(param.getValue())));
            }
            Set<Mode> modes =
                    entry.getMode() == Mode.All ? EnumSet.complementOf(EnumSet.of(Mode.All)) : Set.of(entry.getMode());
            for (Mode mode : modes) {
                combinations.forEach(
                        params -> selected.add(new Identity(entry.getUsername(), params, mode.shortLabel(), 0)));
            }
        }
        return List.copyOf(selected);
    }

    /** Returns the short names of all benchmarks, for a message. */
    public static String names(String classPath) {
        return entries(classPath).stream()
                .map(entry -> Identity.shortName(entry.getUsername()))
                .distinct()
                .sorted()
                .limit(20)
                .collect(Collectors.joining(", "));
    }

    /** Refuses an override that would be ignored, which is likely a slip. */
    public static void requireParams(List<Identity> selected, Set<String> names) {
        Set<String> known = selected.stream()
                .flatMap(id -> id.params().keySet().stream())
                .collect(Collectors.toCollection(TreeSet::new));
        for (String name : names) {
            if (!known.contains(name)) {
                throw new IllegalArgumentException(
                        "no selected benchmark has a parameter '" + name + "'; they have " + known);
            }
        }
    }

    public static Pattern pattern(String regex) {
        try {
            return Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
        } catch (PatternSyntaxException e) {
            throw new IllegalArgumentException("'" + regex + "' is not a regular expression: " + e.getDescription(), e);
        }
    }

    private static List<Map<String, String>> extend(
            List<Map<String, String>> combinations, String name, List<String> values) {
        List<Map<String, String>> extended = new ArrayList<>();
        for (Map<String, String> combination : combinations) {
            for (String value : values) {
                Map<String, String> longer = new TreeMap<>(combination);
                longer.put(name, value);
                extended.add(longer);
            }
        }
        return extended;
    }

    private static List<BenchmarkListEntry> entries(String classPath) {
        List<BenchmarkListEntry> entries = new ArrayList<>();
        for (String element : classPath.split(File.pathSeparator, -1)) {
            try {
                entries.addAll(BenchmarkList.readBenchmarkList(new ByteArrayInputStream(listIn(Path.of(element)))));
            } catch (IOException | RuntimeException e) {
                throw new IllegalArgumentException(element + ": not a readable JMH jar (" + e.getMessage() + ")", e);
            }
        }
        if (entries.isEmpty()) {
            throw new IllegalArgumentException(classPath + ": not a JMH jar; it lists no benchmark in " + LIST);
        }
        return entries;
    }

    private static byte[] listIn(Path element) throws IOException {
        if (!Files.isRegularFile(element)) {
            return Files.isRegularFile(element.resolve(LIST)) ? Files.readAllBytes(element.resolve(LIST)) : new byte[0];
        }
        try (ZipFile jar = new ZipFile(element.toFile())) {
            ZipEntry entry = jar.getEntry(LIST);
            return entry == null ? new byte[0] : jar.getInputStream(entry).readAllBytes();
        }
    }
}
