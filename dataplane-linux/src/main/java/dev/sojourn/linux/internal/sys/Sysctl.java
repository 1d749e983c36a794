package dev.sojourn.linux.internal.sys;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.OptionalInt;

/** An integer setting under /proc/sys. It is named by its path, since an interface's name may hold a dot. */
public record Sysctl(String path) {
    /** The value; empty if this kernel has no such setting. */
    public OptionalInt read() {
        // The kernel answers only a first read that has room for the whole value.
        try (InputStream in = Files.newInputStream(file())) {
            return OptionalInt.of(Integer.parseInt(new String(in.readNBytes(32), StandardCharsets.US_ASCII).strip()));
        } catch (IOException | NumberFormatException absent) {
            return OptionalInt.empty();
        }
    }

    /** Sets the value, and says whether this process may. */
    public boolean write(int value) {
        try {
            Files.writeString(file(), Integer.toString(value), StandardOpenOption.WRITE);
            return true;
        } catch (IOException refused) {
            return false;
        }
    }

    private Path file() {
        return Path.of("/proc/sys", path);
    }

    /** The name as sysctl(8) takes it. */
    @Override
    public String toString() {
        return path.contains(".") ? path : path.replace('/', '.');
    }
}
