package dev.sojourn.cli.internal.lab;

import dev.sojourn.cli.internal.frame.CommandException;
import java.io.IOException;

/** Keeps a lab from growing while it is taken down, as happens when Ctrl-C comes in the middle of building it. */
final class Gate {
    private boolean closed;

    /** A step that makes something which must later be removed. */
    interface Step {
        void run() throws IOException;
    }

    synchronized void pass(Step step) {
        if (closed) {
            throw CommandException.failed("the lab is being taken down");
        }
        try {
            step.run();
        } catch (IOException e) {
            throw CommandException.failed("cannot set up the lab: " + e);
        }
    }

    /** Runs the last step; only the first call does. */
    synchronized void close(Step last) {
        if (!closed) {
            try {
                pass(last);
            } finally {
                closed = true;
            }
        }
    }
}
