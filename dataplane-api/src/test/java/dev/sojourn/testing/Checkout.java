package dev.sojourn.testing;

import java.nio.file.Path;

/** The project's own files, for tests that read examples and docs or run scripts. */
public final class Checkout {
    private Checkout() {}

    public static Path file(String relative) {
        return Path.of(System.getProperty("sojourn.root")).resolve(relative);
    }
}
