package dev.layerbench.cli;

import dev.layerbench.reports.Provenance;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** Runs a command and turns its end into an exit code. */
@Command(
        name = "layerbench",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        sortOptions = false,
        usageHelpWidth = 100,
        synopsisSubcommandLabel = "COMMAND",
        description = "Solves, verifies and benchmarks singularly perturbed problems.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  layerbench examples",
            "  layerbench verify",
            "  layerbench table example-2 --eps 1e-12 --mu 1e-7..1e-10 --n 64..512",
            "  layerbench bench --quick",
            "  layerbench verify --help"
        },
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {
            "0:done; the claim is confirmed; no regression",
            "1:the claim is refuted; a regression",
            "2:bad input, or the work could not be done",
            "3:the evidence does not decide; a tolerance is not reached"
        })
public final class Main {
    private static final List<Class<? extends Action>> COMMANDS = List.of(
            VerifyCommand.class,
            TableCommand.class,
            SolveCommand.class,
            AuditCommand.class,
            BenchCommand.class,
            GateCommand.class,
            BisectCommand.class,
            HistoryCommand.class,
            CompareCommand.class,
            CalibrateCommand.class,
            ReportCommand.class,
            ExamplesCommand.class,
            CompletionCommand.class);

    private Main() {}

    /** The version line. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"layerbench " + Provenance.productVersion()};
        }
    }

    public static void main(String[] arguments) {
        Locale.setDefault(Locale.ROOT);
        // No option is a date or a JDBC type, and picocli is slow to load their converters.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        int exit = Exit.FAILED;
        try {
            exit = run(
                    arguments,
                    utf8(FileDescriptor.out),
                    new PrintWriter(utf8(FileDescriptor.err), true),
                    ProgressBars.onTerminal());
        } catch (RuntimeException | Error e) {
            System.err.print("layerbench: cannot start: ");
            System.err.println(e);
        } finally {
            // Left to the JVM, any error would exit with 1, which means "refuted".
            System.exit(exit);
        }
    }

    private static Writer utf8(FileDescriptor stream) {
        return new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8));
    }

    /** Reading a command's annotations takes time, so only the one that is named is read, unless it needs the others. */
    private static CommandLine commandLine(String[] arguments) {
        List<Class<? extends Action>> named = COMMANDS.stream()
                .filter(command -> command != CompletionCommand.class
                        && arguments.length > 0
                        && command.getAnnotation(Command.class).name().equals(arguments[0]))
                .toList();
        CommandLine commandLine = new CommandLine(new Main());
        (named.isEmpty() ? COMMANDS : named).forEach(commandLine::addSubcommand);
        Choices.register(commandLine);
        return commandLine.setExpandAtFiles(false);
    }

    private static CommandLine.ParseResult innermost(CommandLine.ParseResult parsed) {
        return parsed.hasSubcommand() ? innermost(parsed.subcommand()) : parsed;
    }

    private static Optional<SettingsOption> settingsOf(CommandSpec command) {
        return command.mixins().values().stream()
                .map(CommandSpec::userObject)
                .filter(SettingsOption.class::isInstance)
                .map(SettingsOption.class::cast)
                .findFirst();
    }

    private static List<CommandSpec> commandsWithSettings() {
        return commandLine(new String[0]).getSubcommands().values().stream()
                .flatMap(command -> Stream.concat(Stream.of(command), command.getSubcommands().values().stream()))
                .map(CommandLine::getCommandSpec)
                .filter(command -> settingsOf(command).isPresent())
                .toList();
    }

    static int run(String[] arguments, Writer out, PrintWriter err, boolean showProgress) {
        Console console = new Console(List.of(arguments), out, err, showProgress);
        CommandLine commandLine =
                commandLine(arguments).setOut(new PrintWriter(out)).setErr(err);
        try (console) {
            CommandLine.ParseResult parsed = commandLine.parseArgs(arguments);
            if (CommandLine.printHelpIfRequested(parsed)) {
                return Exit.DONE;
            }
            if (!parsed.hasSubcommand()) {
                commandLine.usage(err);
                return Exit.FAILED;
            }
            CommandLine.ParseResult typed = innermost(parsed);
            Optional<SettingsOption> settings = settingsOf(typed.commandSpec());
            if (settings.isPresent()) {
                String[] completed = settings.get().applyTo(typed, Main::commandsWithSettings);
                console.record(List.of(completed));
                typed = innermost(commandLine(completed).parseArgs(completed));
            }
            return ((Action) typed.commandSpec().userObject()).run(console);
        } catch (CommandLine.ParameterException e) {
            console.error(String.valueOf(e.getMessage()));
            CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
            err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        } catch (IllegalArgumentException | IllegalStateException | ArithmeticException | UncheckedIOException e) {
            console.error(String.valueOf(e.getMessage()));
        } catch (OutOfMemoryError e) {
            console.error("the heap ran out; lower the sizes or --threads, or give java a larger -Xmx");
        } catch (RuntimeException | Error e) {
            console.error("internal error: " + e);
        } finally {
            commandLine.getOut().flush();
            err.flush();
        }
        return Exit.FAILED;
    }
}
