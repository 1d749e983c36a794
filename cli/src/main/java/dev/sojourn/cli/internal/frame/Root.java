package dev.sojourn.cli.internal.frame;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The top of the command tree: the options that go anywhere on the line, and error reporting. */
@Command(
        name = "sojourn",
        description = "An RSVP-TE speaker with Residence Time Measurement (RFC 8169).",
        synopsisSubcommandLabel = "COMMAND",
        versionProvider = Root.Version.class,
        footer = {
            "%nExample:",
            "  sojourn lsp add timing --to 192.0.2.6 --rtm --bidirectional --wait",
            "%nExit codes: 0 done, 1 refused or failed, 2 bad usage or a bad file, 3 no daemon."
        })
public final class Root {
    @Option(names = "--json", scope = ScopeType.INHERIT, order = 97, description = "Print JSON.")
    private boolean json;

    @Option(
            names = "--socket",
            paramLabel = "PATH",
            scope = ScopeType.INHERIT,
            order = 98,
            description = "The daemon's control socket (or set SOJOURN_SOCKET).")
    private @Nullable Path socket;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            order = 99,
            description = "Show this help.")
    boolean help;

    @Option(names = "--version", versionHelp = true, description = "Show the version.")
    boolean version;

    private Root() {}

    /** A command line without subcommands. */
    public static CommandLine commandLine() {
        // Looking for converters and Groovy closures that no command uses costs start-up time.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.setProperty("picocli.disable.closures", "true");
        return new CommandLine(new Root());
    }

    /** Runs a command line whose subcommands have been added, and returns the exit code. */
    public static int execute(CommandLine line, PrintWriter out, PrintWriter err, String... args) {
        int exitCode = line.setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(Table.MAX_WIDTH)
                .setParameterExceptionHandler(Root::reportUsage)
                .setExecutionExceptionHandler((problem, _, _) -> Failures.report(problem, out, err))
                .execute(args);
        out.flush();
        err.flush();
        return exitCode;
    }

    Invocation invocation(CommandLine line) {
        return new Invocation(line.getOut(), line.getErr(), json, socket);
    }

    private static int reportUsage(ParameterException problem, String[] args) {
        CommandLine line = problem.getCommandLine();
        String cause = String.valueOf(problem.getMessage());
        if (problem instanceof UnmatchedArgumentException unmatched) {
            List<String> guesses = unmatched.getSuggestions();
            cause = "unexpected '" + unmatched.getUnmatched().getFirst() + "'";
            cause += guesses.isEmpty() ? "" : "; did you mean '" + guesses.getFirst() + "'?";
        } else if (cause.startsWith("Missing required subcommand")) {
            cause = "name a command: " + String.join(", ", line.getSubcommands().keySet());
        }
        Failures.print(line.getErr(), cause);
        line.getErr().println("See '" + line.getCommandSpec().qualifiedName() + " --help'.");
        return ExitCode.BAD_USAGE.value();
    }

    /** The version in the manifest of the jar. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Root.class.getPackage().getImplementationVersion();
            return new String[] {"sojourn " + Objects.requireNonNullElse(version, "(unpackaged)")};
        }
    }
}
