package dev.layerbench.benchmarks.gate;

import java.nio.file.Path;

/** Where the gate's baseline comes from. */
public sealed interface Baseline {
    /** A JMH jar. */
    record Jar(Path jar) implements Baseline {}

    /**
     * A commit, built in a temporary copy: the repository and its working tree are only read.
     *
     * @param project the project's folder within the repository
     * @param buildCommand run by the shell in the copy of that folder; if blank, Maven or Gradle builds the jar's module
     *     and those that it depends on
     * @param jar the jar that it leaves, relative to that folder
     */
    record GitRef(String ref, Path project, String buildCommand, Path jar) implements Baseline {}
}
