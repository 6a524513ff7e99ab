package dev.layerbench.benchmarks.internal.suite;

import dev.layerbench.benchmarks.internal.git.Revision;
import dev.layerbench.benchmarks.internal.jar.Catalogue;
import dev.layerbench.benchmarks.internal.jar.ClassPaths;
import dev.layerbench.benchmarks.internal.jar.Job;
import dev.layerbench.benchmarks.internal.jar.Listing;
import dev.layerbench.benchmarks.internal.project.SourceTree;
import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.benchmarks.subject.Subject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A subject that is ready to run.
 *
 * @param catalogues the benchmarks of each module
 * @param copy where it was built; nothing if it came as a class path
 */
public record Suite(
        Subject subject, String name, List<Catalogue> catalogues, Optional<Revision> revision, Optional<Path> copy) {
    private static final int MOST_NAMES = 20;

    public Suite with(List<Catalogue> others) {
        return new Suite(subject, name, others, revision, copy);
    }

    /** Returns a working tree's benchmarks as built, but run in the user's own folders. */
    public Suite inOriginalFolders() {
        if (copy.isEmpty() || subject.ref().isPresent()) {
            return this;
        }
        Path original = SourceTree.rootAround(Suites.projectOf(subject).orElseThrow());
        return with(catalogues.stream()
                .map(module -> module.in(original.resolve(copy.get().relativize(module.directory()))))
                .toList());
    }

    /** Returns the folder of its copy that stands for the subject's, if it was built in one. */
    public Optional<Path> project() {
        Path folder = Suites.projectOf(subject).orElse(subject.folder());
        return copy.map(root -> root.resolve(SourceTree.rootAround(folder).relativize(folder)));
    }

    /** Returns the same code, run as another subject says. */
    public Suite as(Subject other) {
        return new Suite(other, name, catalogues, revision, copy);
    }

    /** Returns the benchmarks that an expression selects; with a blank one, those that the project itself runs. */
    public Set<String> names(String regex) {
        Pattern pattern = Catalogue.pattern(regex);
        return catalogues.stream()
                .flatMap(catalogue -> catalogue.listings().stream()
                        .map(Listing::name)
                        .filter(name -> regex.isEmpty()
                                ? catalogue.options().selects(name)
                                : pattern.matcher(name).find()))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Returns a warning if the project's own includes and excludes leave benchmarks out. */
    public Optional<String> leftOut(String regex) {
        int count = regex.isEmpty() ? names(".").size() - names("").size() : 0;
        return Optional.of("the build's includes and excludes leave out " + count + " of "
                        + names(".").size() + " benchmarks; the expression . selects all")
                .filter(warning -> count > 0);
    }

    /** Returns each module's benchmarks, once for each count of threads that was asked for. */
    public List<Catalogue> runs() {
        return subject.threads().isEmpty()
                ? catalogues
                : subject.threads().stream()
                        .flatMap(count -> catalogues.stream()
                                .map(catalogue ->
                                        catalogue.under(catalogue.options().withThreads(count))))
                        .toList();
    }

    /** A module also lists the benchmarks of those that it depends on; the first that has one runs it. */
    public NavigableMap<Identity, Job> jobs(Set<String> names, Map<String, List<String>> params) {
        NavigableMap<Identity, Job> jobs = new TreeMap<>();
        runs().forEach(catalogue ->
                catalogue.jobs(names::contains, params).forEach(job -> jobs.putIfAbsent(job.identity(), job)));
        return jobs;
    }

    /** Returns the refusal of an expression that selects nothing. */
    public IllegalArgumentException noMatch(String regex) {
        return new IllegalArgumentException("no benchmark matches "
                + (regex.isEmpty() ? "the build's includes and excludes" : "'" + regex + "'") + "; there are "
                + names(".").stream()
                        .map(Identity::shortName)
                        .distinct()
                        .sorted()
                        .limit(MOST_NAMES)
                        .collect(Collectors.joining(", ")));
    }

    Map<String, Long> classes() {
        return ClassPaths.checksums(catalogues.stream()
                .flatMap(catalogue -> catalogue.classPath().stream())
                .toList());
    }
}
