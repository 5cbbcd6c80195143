package qlm.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;
import qlm.Internal;
import qlm.Version;
import qlm.cli.options.ProblemOptions;
import qlm.job.input.InputException;
import qlm.spark.Submission;

/** The {@code qlm} command. */
@Internal
@Command(
        name = "qlm",
        description = "Solves the Schrödinger equation for bound states, once or over a grid of parameters.",
        synopsisSubcommandLabel = "COMMAND",
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {
            "0:every state has its row",
            "2:bad input; nothing was written",
            "3:with --strict, some row is not_converged or invalid",
            "1:anything else"
        })
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(
            RunCommand.class,
            CheckCommand.class,
            SolveCommand.class,
            ScatterCommand.class,
            ShowCommand.class,
            ExportCommand.class,
            ReportCommand.class,
            TraceCommand.class,
            PaperCommand.class,
            BenchCommand.class,
            PotentialsCommand.class,
            SchemaCommand.class,
            CompletionCommand.class);

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private Main() {}

    public static void main(String[] args) {
        int status =
                execute(new StandardOutput(), new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true), args);
        // On YARN, a driver that calls exit has failed whatever its status.
        if (status != ExitCode.OK) {
            System.exit(status);
        }
    }

    /** Runs a command and returns its exit status. */
    public static int execute(PrintWriter out, PrintWriter err, String... args) {
        CommandLine cli = commandLine(args);
        cli.getCommandSpec().version("qlm " + Version.current());
        int status = cli.setOut(out)
                .setErr(err)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((e, unused) -> misuse(e))
                .setExecutionExceptionHandler((e, command, parsed) ->
                        e instanceof IOException && StandardOutput.isClosedPipe(out) ? ExitCode.OK : failure(e, err))
                .execute(ProblemOptions.protectFormulas(args));
        if (out.checkError() && status == ExitCode.OK && !StandardOutput.isClosedPipe(out)) {
            status = failure(new IOException("could not write to standard output"), err);
        }
        err.flush();
        return status;
    }

    /** The parser for these arguments; without any, that of every command. */
    static CommandLine commandLine(String... args) {
        CommandLine cli = new CommandLine(new Main());
        commandsFor(args).forEach(cli::addSubcommand);
        return cli;
    }

    /** Only the command that is named, if one is: picocli's reflection on each is much of a short run's time. */
    private static List<Class<?>> commandsFor(String[] args) {
        for (Class<?> command : COMMANDS) {
            if (args.length > 0 && command.getAnnotation(Command.class).name().equals(args[0])) {
                return List.of(command);
            }
        }
        return COMMANDS;
    }

    private static int misuse(ParameterException e) {
        CommandLine command = e.getCommandLine();
        PrintWriter err = command.getErr();
        if (command.getParseResult() != null
                && command.getParseResult().originalArgs().isEmpty()) {
            command.usage(err);
            return ExitCode.USAGE;
        }
        err.println("qlm: " + e.getMessage());
        UnmatchedArgumentException.printSuggestions(e, err);
        err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return verdict(ExitCode.USAGE, e.getMessage(), err);
    }

    /** A failure that the same command would meet again, so that a cluster should not try it again. Returns the status. */
    static int verdict(int status, @Nullable String reason, PrintWriter err) {
        try {
            Submission.failForGood("qlm: " + reason + " (exit status " + status + ")");
        } catch (IOException e) {
            err.println(
                    "warning: the cluster may start this run again, as it cannot be told not to: " + e.getMessage());
        }
        return status;
    }

    /** A store that did not answer may do so next time, but a missing file will stay missing. */
    private static boolean mayPass(@Nullable Throwable cause) {
        return cause instanceof IOException
                && !(cause instanceof NoSuchFileException || cause instanceof FileNotFoundException);
    }

    /** Bad input and a failing disk get their message; only a fault of qlm's own gets its stack trace. */
    private static int failure(Exception e, PrintWriter err) {
        if (e instanceof InputException) {
            err.println("qlm: " + e.getMessage());
            return mayPass(e.getCause()) ? ExitCode.USAGE : verdict(ExitCode.USAGE, e.getMessage(), err);
        }
        if (e instanceof IOException || e instanceof UncheckedIOException) {
            err.println("qlm: " + Objects.requireNonNullElse(e.getMessage(), e.toString()));
        } else {
            err.print("qlm: unexpected failure: ");
            e.printStackTrace(err);
        }
        return ExitCode.SOFTWARE;
    }
}
