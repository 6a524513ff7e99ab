package dev.layerbench.verification.problem;

import dev.layerbench.verification.internal.file.FileFamily;
import dev.layerbench.verification.internal.file.FileText;
import dev.layerbench.verification.internal.file.Outline;
import dev.layerbench.verification.internal.formula.Suggestion;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Reads problem files and finds the built-in problems. Faults are {@link IllegalArgumentException}s that name the place. */
public final class Problems {
    /** The problems that a bare {@code verify} checks, all in the paper's class. */
    public static final List<String> STANDARD = List.of("four-layers", "moving-layers", "example-1", "example-2");

    private static final List<String> FILES = List.of(
            "example-1",
            "example-2",
            "four-layers",
            "moving-layers",
            "moving-coefficients",
            "boundary-step",
            "outflow-layer",
            "reaction-jump",
            "turning-point",
            "methods/upwind-shishkin",
            "methods/bakhvalov-shishkin",
            "methods/exponentially-graded",
            "methods/vulanovic",
            "methods/hybrid",
            "methods/central-shishkin",
            "methods/compact",
            "methods/fitted",
            "methods/bakhvalov",
            "methods/arc-length",
            "methods/graded-steps",
            "equations/robin",
            "equations/two-materials",
            "equations/point-source",
            "equations/time-delay",
            "equations/cash-19",
            "equations/burgers-huxley",
            "equations/reaction-system",
            "equations/caputo-graded",
            "equations/large-shift",
            "elements/galerkin-shishkin",
            "elements/galerkin-graded",
            "elements/balanced-norm",
            "elements/streamline-diffusion",
            "plane/corner-layers",
            "plane/outflow-corner",
            "plane/channel",
            "plane/split-convection");

    /** Every built-in name. Each is a file in {@code examples/}, or in one of its folders. */
    public static final List<String> BUILT_IN =
            FILES.stream().map(file -> file.substring(file.indexOf('/') + 1)).toList();

    /** The largest problem file. */
    public static final int MAX_BYTES = 256 * 1024;

    private Problems() {}

    /** Returns the problem in a file of that name if there is one, and otherwise the built-in one. */
    public static ProblemFamily find(String fileOrName) {
        Path path = Path.of(fileOrName);
        return BUILT_IN.contains(fileOrName) && !Files.isRegularFile(path) ? builtIn(fileOrName) : read(path);
    }

    /** Returns a built-in problem. */
    public static ProblemFamily builtIn(String name) {
        return parse(name, builtInText(name));
    }

    /** Returns a built-in problem's file. */
    public static String builtInText(String name) {
        if (!BUILT_IN.contains(name)) {
            throw new IllegalArgumentException("'" + name + "' is not a built-in problem" + builtInAdvice(name));
        }
        try (InputStream in = Objects.requireNonNull(
                Problems.class.getResourceAsStream(FILES.get(BUILT_IN.indexOf(name)) + ".toml"))) {
            return FileText.decode(in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads a problem file, which results name by its file name without {@code .toml}. */
    public static ProblemFamily read(Path file) {
        if (!Files.exists(file)) {
            throw new IllegalArgumentException(
                    file + ": no such file or built-in problem" + builtInAdvice(file.toString()));
        }
        String name = String.valueOf(file.getFileName()).replaceFirst("(?i)(?<=.)\\.toml$", "");
        return FileFamily.parse(name, file.toString(), FileText.read(file, MAX_BYTES));
    }

    /** Reads the text of a problem file. */
    public static ProblemFamily parse(String name, String text) {
        return FileFamily.parse(name, name, text);
    }

    /** Returns a file's problems under another name, as for one of several studies of them. Any other family is returned as it is. */
    public static ProblemFamily renamed(ProblemFamily family, String name) {
        return family instanceof FileFamily filed ? filed.named(name) : family;
    }

    /** Returns the file that a family was read from; nothing if it is Java code. */
    public static Optional<ProblemFile> fileOf(ProblemFamily family) {
        return Outline.of(family).map(outline -> new ProblemFile(outline.text(), family));
    }

    private static String builtInAdvice(String name) {
        String nearest = Suggestion.forName(name, BUILT_IN);
        return nearest.isEmpty() ? "; the built-in problems are " + String.join(", ", BUILT_IN) : nearest;
    }
}
