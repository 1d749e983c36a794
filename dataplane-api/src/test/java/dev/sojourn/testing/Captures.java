package dev.sojourn.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;

/** Public captures, which are not part of the project. */
public final class Captures {
    private Captures() {}

    /** The folder that SOJOURN_CAPTURES names. The test is skipped where that is unset. */
    public static Path folder() {
        String folder = System.getenv("SOJOURN_CAPTURES");
        assumeTrue(folder != null && !folder.isEmpty(), "SOJOURN_CAPTURES does not name a folder of captures");
        return Path.of(folder);
    }

    public static Path file(String name) {
        return folder().resolve(name);
    }
}
