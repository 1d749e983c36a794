package dev.sojourn.speaker.internal.neighbors;

import com.google.common.primitives.UnsignedLongs;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps INTEGRITY sequence numbers rising across restarts, by both means of RFC 2747 section 3: a run starts above the
 * numbers that the last one set aside on disk, and above the time of day. Either is enough if the other fails.
 */
final class SequenceFile {
    static final String NAME = "integrity-sequence";
    /** More than a year's worth at 500,000 messages a second, so a run writes the file once. */
    static final long NUMBERS_PER_RUN = 1L << 44;

    private static final Logger LOG = LoggerFactory.getLogger(SequenceFile.class);
    private static final int MAX_LENGTH = 32;

    private SequenceFile() {}

    /** Sets this run's numbers aside, and returns the first. */
    static long claim(Path stateDir, Instant now) {
        Path file = stateDir.resolve(NAME);
        long first = UnsignedLongs.max(read(file), now.getEpochSecond() << Integer.SIZE);
        try {
            write(file, first + NUMBERS_PER_RUN);
        } catch (IOException e) {
            LOG.warn(
                    "Cannot write {} ({}); after a restart, sequence numbers will rest on the clock alone",
                    file,
                    e.toString());
        }
        return first;
    }

    private static long read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return Long.parseUnsignedLong(new String(in.readNBytes(MAX_LENGTH), StandardCharsets.US_ASCII).strip());
        } catch (NoSuchFileException e) {
            return 0;
        } catch (IOException | NumberFormatException e) {
            LOG.warn("Cannot read a number from {}; sequence numbers go on from the clock", file);
            return 0;
        }
    }

    private static void write(Path file, long next) throws IOException {
        Path draft = file.resolveSibling(NAME + ".new");
        Files.writeString(
                draft,
                Long.toUnsignedString(next) + "\n",
                StandardOpenOption.CREATE,
                StandardOpenOption.TRUNCATE_EXISTING,
                StandardOpenOption.SYNC);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        try (FileChannel folder = FileChannel.open(file.resolveSibling(""))) {
            folder.force(true);
        }
    }
}
