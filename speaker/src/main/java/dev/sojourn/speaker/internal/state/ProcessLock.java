package dev.sojourn.speaker.internal.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.slf4j.LoggerFactory;

/** A lock file that names its holder. The kernel lets go of it when the process ends, however that happens. */
public final class ProcessLock implements Closeable {
    private static final int MAX_PID_LENGTH = 20;

    private final FileChannel channel;

    private ProcessLock(FileChannel channel) {
        this.channel = channel;
    }

    /**
     * Takes the lock, making its folder if need be.
     *
     * @param key the configuration key that chose the place
     * @param value that key's value
     */
    public static ProcessLock take(Path file, String key, Path value) throws IOException {
        FileChannel channel;
        try {
            Files.createDirectories(file.toAbsolutePath().getParent());
            channel = FileChannel.open(
                    file,
                    StandardOpenOption.CREATE,
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    LinkOption.NOFOLLOW_LINKS);
        } catch (IOException e) {
            throw new IOException(
                    "cannot use %s %s (%s); run as root, or set %s to a place that you may write"
                            .formatted(key, value, Failures.reason(e), key),
                    e);
        }
        if (!tryLock(channel)) {
            try (channel) {
                ByteBuffer pid = ByteBuffer.allocate(MAX_PID_LENGTH);
                channel.read(pid);
                throw new IOException("another daemon (process %s) is using %s; stop it, or give this one its own %s"
                        .formatted(UTF_8.decode(pid.flip()).toString().strip(), value, key));
            }
        }
        try {
            channel.truncate(0).write(UTF_8.encode(ProcessHandle.current().pid() + "\n"));
        } catch (IOException e) {
            // The number only helps a later message, and a full disk must not stop a router from starting.
            LoggerFactory.getLogger(ProcessLock.class).warn("Cannot write {}: {}", file, Failures.reason(e));
        }
        return new ProcessLock(channel);
    }

    private static boolean tryLock(FileChannel channel) throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return false;
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
