package dev.sojourn.cli.internal.frame;

/** Ends a command. The message goes to standard error and names the cause and the remedy. */
public final class CommandException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final ExitCode exitCode;

    CommandException(ExitCode exitCode, String message) {
        super(message);
        this.exitCode = exitCode;
    }

    /** The request was refused or did not succeed: exit code 1. */
    public static CommandException failed(String message) {
        return new CommandException(ExitCode.FAILED, message);
    }

    /** The command line or a file is wrong: exit code 2. */
    public static CommandException badUsage(String message) {
        return new CommandException(ExitCode.BAD_USAGE, message);
    }

    /** No daemon answers: exit code 3. */
    public static CommandException noDaemon(String message) {
        return new CommandException(ExitCode.NO_DAEMON, message);
    }

    /** What the process exits with. */
    public ExitCode exitCode() {
        return exitCode;
    }
}
