package dev.sojourn.speaker.internal.document;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_32BE;
import static java.nio.charset.StandardCharsets.UTF_32LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** The one place where bytes become text: encodings, byte-order marks and line ends. */
final class TextFile {
    static final int MAX_BYTES = 32 << 20;

    private TextFile() {}

    static String read(Path file) {
        Location whole = new Location(file.toString(), 0);
        if (Files.isDirectory(file)) {
            throw whole.error("this is a folder; name a file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return decode(whole.source(), in.readNBytes(MAX_BYTES + 1));
        } catch (NoSuchFileException e) {
            throw whole.error("no such file; check the path");
        } catch (AccessDeniedException e) {
            throw whole.error("permission denied; run as a user who may read it");
        } catch (IOException e) {
            throw whole.error("cannot be read: " + e.getMessage());
        }
    }

    static String decode(String source, byte[] bytes) {
        if (bytes.length > MAX_BYTES) {
            throw new Location(source, 0).error("larger than " + (MAX_BYTES >> 20) + " MiB; split it");
        }
        Charset charset = charsetOf(bytes);
        CharBuffer chars = CharBuffer.allocate(bytes.length);
        boolean failed =
                charset.newDecoder().decode(ByteBuffer.wrap(bytes), chars, true).isError();
        String text = chars.flip().toString().replace("\r\n", "\n").replace('\r', '\n');
        int bad = failed ? text.length() : text.indexOf('\0');
        if (bad >= 0) {
            int line = 1 + (int) text.chars().limit(bad).filter(c -> c == '\n').count();
            throw new Location(source, line).error("not " + charset + " text; save the file as UTF-8");
        }
        // A mark can stand inside a file too, where two files were joined. DOS ends a file with ^Z.
        return text.replace("\uFEFF", "").replace("\u001A", "");
    }

    /** By byte-order mark, or by the zeros around a first ASCII character (YAML 1.2 section 5.2). */
    private static Charset charsetOf(byte[] bytes) {
        if (bytes.length < 4) {
            return UTF_8;
        }
        int first = ByteBuffer.wrap(bytes).getInt();
        if (first >>> 16 == 0) {
            return UTF_32BE;
        }
        if ((first & 0xFFFF) == 0) {
            return UTF_32LE;
        }
        if (first >>> 16 == 0xFEFF || bytes[0] == 0) {
            return UTF_16BE;
        }
        return first >>> 16 == 0xFFFE || bytes[1] == 0 ? UTF_16LE : UTF_8;
    }
}
