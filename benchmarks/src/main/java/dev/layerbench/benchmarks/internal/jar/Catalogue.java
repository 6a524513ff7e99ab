package dev.layerbench.benchmarks.internal.jar;

import dev.layerbench.benchmarks.internal.results.Identity;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The benchmarks on a class path, read from the list that JMH's generator writes. None of them is run. */
public record Catalogue(List<Path> classPath, List<Listing> listings) {
    static final String LIST = "META-INF/BenchmarkList";

    private static final List<String> MODES = List.of("thrpt", "avgt", "sample", "ss");
    private static final int MOST_JOBS = 100_000;

    /** Reads a jar, or throws {@link IllegalArgumentException} with the cause. */
    public static Catalogue of(Path jar) {
        if (!Files.isRegularFile(jar)) {
            throw new IllegalArgumentException(jar + ": no such jar");
        }
        return of(List.of(jar));
    }

    /** Returns the benchmarks of this program. */
    public static Catalogue own() {
        return of(Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getProperty("java.class.path"))
                .map(Path::of)
                .toList());
    }

    private static Catalogue of(List<Path> classPath) {
        String name = classPath.stream().map(Path::toString).collect(Collectors.joining(", "));
        List<Listing> listings = new ArrayList<>();
        try (URLClassLoader jmh = loader(classPath)) {
            for (Path element : classPath) {
                for (String line : listIn(element).lines().toList()) {
                    if (!line.isBlank() && !line.startsWith("#")) {
                        listings.add(Listing.parse(line, jmh));
                    }
                }
            }
        } catch (ClassNotFoundException e) {
            throw new IllegalArgumentException(
                    name + ": this jar lists benchmarks but does not hold JMH; give the self-contained one", e);
        } catch (IOException e) {
            throw new IllegalArgumentException(name + ": not a readable JMH jar (" + e.getMessage() + ")", e);
        } catch (ReflectiveOperationException | LinkageError e) {
            throw new IllegalArgumentException(
                    name + ": not a readable JMH jar (" + (e.getCause() == null ? e : e.getCause()) + ")", e);
        }
        if (listings.isEmpty()) {
            throw new IllegalArgumentException(name + ": not a JMH jar; it lists no benchmark in " + LIST);
        }
        return new Catalogue(classPath.stream().map(Path::toAbsolutePath).toList(), List.copyOf(listings));
    }

    static URLClassLoader loader(List<Path> classPath) throws IOException {
        List<URL> urls = new ArrayList<>();
        for (Path element : classPath) {
            urls.add(element.toUri().toURL());
        }
        return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }

    /**
     * Returns a job for each combination of benchmark, mode and parameters.
     *
     * @param regex found anywhere in the name, in either case
     * @param overrides values that replace a benchmark's own, for the parameters that it has
     */
    public SortedMap<Identity, Job> select(String regex, Map<String, List<String>> overrides) {
        Pattern pattern = pattern(regex);
        SortedMap<Identity, Job> selected = new TreeMap<>();
        for (Listing listing : listings) {
            if (!pattern.matcher(listing.name()).find()) {
                continue;
            }
            List<Map<String, String>> combinations = List.of(Map.of());
            for (Map.Entry<String, List<String>> param : listing.params().entrySet()) {
                combinations =
                        extend(combinations, param.getKey(), overrides.getOrDefault(param.getKey(), param.getValue()));
            }
            for (String mode : MODES.contains(listing.mode()) ? List.of(listing.mode()) : MODES) {
                for (Map<String, String> params : combinations) {
                    Identity identity = new Identity(listing.name(), params, mode, listing.threads());
                    selected.put(identity, new Job(identity, listing));
                }
            }
        }
        return selected;
    }

    /** Returns the refusal of an expression that selects nothing. */
    public IllegalArgumentException noMatch(String regex) {
        return new IllegalArgumentException("no benchmark matches '" + regex + "'; there are "
                + listings.stream()
                        .map(listing -> Identity.shortName(listing.name()))
                        .distinct()
                        .sorted()
                        .limit(20)
                        .collect(Collectors.joining(", ")));
    }

    /** Refuses an override that would be ignored, which is likely a slip. */
    public static void requireParams(Collection<Identity> selected, Set<String> names) {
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

    /** A parameter without values stays unset, so that its benchmark fails with JMH's message and does not vanish. */
    private static List<Map<String, String>> extend(
            List<Map<String, String>> combinations, String name, List<String> values) {
        if ((long) combinations.size() * values.size() > MOST_JOBS) {
            throw new IllegalArgumentException(
                    "a benchmark has more than " + MOST_JOBS + " combinations of parameters; narrow them with --param");
        }
        List<Map<String, String>> extended = new ArrayList<>();
        for (Map<String, String> combination : combinations) {
            for (String value : values) {
                Map<String, String> longer = new TreeMap<>(combination);
                longer.put(name, value);
                extended.add(longer);
            }
        }
        return values.isEmpty() ? combinations : extended;
    }

    private static String listIn(Path element) throws IOException {
        if (!Files.isRegularFile(element)) {
            return Files.isRegularFile(element.resolve(LIST)) ? Files.readString(element.resolve(LIST)) : "";
        }
        try (ZipFile jar = new ZipFile(element.toFile())) {
            ZipEntry entry = jar.getEntry(LIST);
            try (InputStream in = entry == null ? InputStream.nullInputStream() : jar.getInputStream(entry)) {
                return new String(in.readAllBytes(), StandardCharsets.UTF_8);
            }
        }
    }
}
