package dev.sojourn.cli.internal.frame;

/** The exit codes that scripts rely on. */
public enum ExitCode {
    DONE(0),
    FAILED(1),
    BAD_USAGE(2),
    NO_DAEMON(3);

    private final int value;

    ExitCode(int value) {
        this.value = value;
    }

    /** The number that the shell sees. */
    public int value() {
        return value;
    }
}
