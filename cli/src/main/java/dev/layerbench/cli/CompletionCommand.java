package dev.layerbench.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code layerbench completion}. */
@Command(
        name = "completion",
        description = "Prints a script with which bash and zsh complete commands, options and their values.",
        footer = {
            "  source <(layerbench completion)",
            "  layerbench completion > ~/.local/share/bash-completion/completions/layerbench"
        })
final class CompletionCommand implements Action {
    @Spec
    private CommandSpec spec;

    @Override
    public int run(Console console) {
        console.print(AutoComplete.bash(spec.root().name(), spec.root().commandLine()));
        return Exit.DONE;
    }
}
