package dev.sojourn.speaker.internal.daemon;

import sun.misc.Signal;

/** The one use of {@code jdk.unsupported}, which JEP 260 keeps because Java has no other way to hear a signal. */
final class Signals {
    private Signals() {}

    static void handle(String name, Runnable action) {
        Signal.handle(new Signal(name), _ -> action.run());
    }
}
