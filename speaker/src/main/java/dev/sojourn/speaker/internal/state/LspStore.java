package dev.sojourn.speaker.internal.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A file of saved LSPs. Every change writes a whole new file and renames it into place, so the file is always one
 * that was complete, and anything else is damage to report rather than a crash to recover from.
 *
 * <pre>
 * sojourn-lsps FORMAT CRC32C-OF-THE-REST
 * one LSP a line
 * </pre>
 */
public final class LspStore {
    static final int FORMAT = 1;

    private static final Logger LOG = LoggerFactory.getLogger(LspStore.class);
    private static final Pattern HEADER = Pattern.compile("sojourn-lsps (\\d{1,9}) ?(.*)");

    private final Path folder;
    private final Path file;
    private final boolean durable;

    private LspStore(Path stateDir, String name, boolean durable) {
        this.folder = stateDir;
        this.file = stateDir.resolve(name);
        this.durable = durable;
    }

    /** The LSPs that commands added, as JSON. A save outlasts a power cut. */
    public static LspStore definitions(Path stateDir) {
        return new LspStore(stateDir, "lsps", true);
    }

    /** The numbers of the LSPs that start here. They matter only while the kernel lives, so a save waits for no disk. */
    public static LspStore identities(Path stateDir) {
        return new LspStore(stateDir, "lsp-numbers", false);
    }

    public Path file() {
        return file;
    }

    /** The saved lines; none if there is no file yet. A damaged or newer file is an error, and is left as it is. */
    public List<String> load() throws IOException {
        String text;
        try {
            text = new String(Files.readAllBytes(file), UTF_8);
        } catch (NoSuchFileException e) {
            return List.of();
        } catch (IOException e) {
            throw new IOException("cannot read the saved LSPs in " + file + ": " + Failures.reason(e), e);
        }
        int end = text.indexOf('\n');
        Matcher header = HEADER.matcher(text.substring(0, Math.max(end, 0)));
        if (header.matches() && Integer.parseInt(header.group(1)) > FORMAT) {
            throw new IOException(
                    "%s has format %s, and this version reads %d; run the newer version, or move the file away"
                            .formatted(file, header.group(1), FORMAT));
        }
        String body = text.substring(end + 1);
        if (!text.startsWith(header(body))) {
            throw new IOException(file + " is damaged; restore it, or move it away to start without the saved LSPs");
        }
        return body.lines().toList();
    }

    /** Replaces the saved lines. After a failure the old ones stand. */
    public void save(Collection<String> lines) throws IOException {
        StringBuilder body = new StringBuilder();
        lines.forEach(line -> body.append(line).append('\n'));
        Path next = file.resolveSibling(file.getFileName() + ".new");
        try {
            Files.deleteIfExists(next);
            try (FileChannel channel = FileChannel.open(
                    next,
                    Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE),
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")))) {
                Channels.newOutputStream(channel).write((header(body.toString()) + body).getBytes(UTF_8));
                flush(channel);
            }
            Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            if (Files.isRegularFile(next)) {
                Files.delete(next);
            }
            throw new IOException("cannot save the LSPs in " + folder + ": " + Failures.reason(e), e);
        }
        // The change is made, and the next start would read it, so from here on a failure cannot refuse it.
        try (FileChannel entries = FileChannel.open(folder)) {
            flush(entries);
        } catch (IOException e) {
            LOG.warn("Cannot sync {} ({}); a power failure may undo the last change", folder, Failures.reason(e));
        }
    }

    private void flush(FileChannel channel) throws IOException {
        if (durable) {
            channel.force(true);
        }
    }

    private static String header(String body) {
        CRC32C checksum = new CRC32C();
        checksum.update(body.getBytes(UTF_8));
        return "sojourn-lsps %d %08x\n".formatted(FORMAT, checksum.getValue());
    }
}
