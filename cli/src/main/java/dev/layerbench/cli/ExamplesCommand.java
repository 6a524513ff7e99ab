package dev.layerbench.cli;

import dev.layerbench.verification.problem.Problems;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code layerbench examples}. */
@Command(
        name = "examples",
        description = "Lists the built-in problems, or prints one as a file to start from.",
        footer = {"  layerbench examples", "  layerbench examples upwind-shishkin > my-problem.toml"})
final class ExamplesCommand implements Action {
    @Parameters(
            paramLabel = "NAME",
            arity = "0..1",
            completionCandidates = BuiltInNames.class,
            description = "The problem to print.")
    private @Nullable String name;

    @Override
    public int run(Console console) {
        console.print(name == null ? list() : Problems.builtInText(name));
        return Exit.DONE;
    }

    private static String list() {
        int width = Problems.BUILT_IN.stream().mapToInt(String::length).max().orElseThrow();
        return Problems.BUILT_IN.stream()
                .map(each -> each + " ".repeat(width + 2 - each.length()) + summary(Problems.builtInText(each)) + "\n")
                .collect(
                        Collectors.joining(
                                "",
                                "",
                                "\nEach name serves as a PROBLEM. To start from one: layerbench examples NAME > my-problem.toml\n"));
    }

    /** Returns the first sentence of a file's opening comment, up to any colon. */
    private static String summary(String text) {
        String comment = text.lines()
                .takeWhile(line -> line.startsWith("#"))
                .map(line -> line.substring(1).strip())
                .collect(Collectors.joining(" "));
        return comment.replaceFirst("(?<![A-Z])[.:]( .*|$)", "");
    }
}
