package dev.sojourn.speaker.internal.neighbors;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SequenceFileTest {
    private static final Instant NOW = Instant.parse("2030-01-01T00:00:00Z");

    @TempDir
    Path folder;

    @Test
    void numbersRiseAcrossARestartEvenIfTheClockWasSetBack() {
        long first = SequenceFile.claim(folder, NOW);
        assertThat(SequenceFile.claim(folder, Instant.EPOCH) - first).isEqualTo(SequenceFile.NUMBERS_PER_RUN);
    }

    @Test
    void theClockStandsInForAFileThatIsDamagedOrCannotBeWritten() throws IOException {
        long first = SequenceFile.claim(folder, NOW);
        Files.writeString(folder.resolve(SequenceFile.NAME), "rubbish");
        assertThat(SequenceFile.claim(folder, NOW.plusSeconds(1)) - first).isEqualTo(1L << 32);
        assertThat(SequenceFile.claim(folder.resolve("absent"), NOW.plusSeconds(2)) - first)
                .isEqualTo(2L << 32);
    }
}
