package dev.sojourn.speaker.internal.neighbors;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunMarkerTest {
    @TempDir
    Path folder;

    @Test
    void forwardingSurvivesACrashButNotATeardownOrAReboot() throws IOException {
        RunMarker marker = new RunMarker(folder);
        assertThat(marker.set()).as("at the first start").isFalse();
        assertThat(marker.set()).as("after a crash").isTrue();
        marker.clear();
        assertThat(marker.set()).as("after a teardown").isFalse();
        Files.writeString(folder.resolve("forwarding-kernel"), "another boot\n");
        assertThat(marker.set()).as("after a reboot").isFalse();
    }
}
