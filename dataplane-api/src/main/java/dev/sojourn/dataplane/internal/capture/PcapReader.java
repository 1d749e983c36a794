package dev.sojourn.dataplane.internal.capture;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Optional;

/** The classic format: a header of 24 octets, then a header of 16 before each frame. */
final class PcapReader extends CaptureReader {
    private static final int MICROSECOND_MAGIC = 0xa1b2c3d4;
    private static final int NANOSECOND_MAGIC = 0xa1b23c4d;

    private final long tickNs;
    private final int linkType;

    PcapReader(InputStream in, int magic) throws IOException {
        super(in);
        setBigEndian(isMagic(magic));
        ByteBuffer header = read(24);
        tickNs = header.getInt(0) == NANOSECOND_MAGIC ? 1 : 1000;
        // The upper half tells of a frame check sequence.
        linkType = header.getInt(20) & 0xFFFF;
    }

    static boolean isMagic(int magic) {
        return magic == MICROSECOND_MAGIC || magic == NANOSECOND_MAGIC;
    }

    @Override
    public Optional<CapturedFrame> next() throws IOException {
        if (atEnd()) {
            return Optional.empty();
        }
        ByteBuffer header = read(16);
        Instant time = Instant.ofEpochSecond(
                Integer.toUnsignedLong(header.getInt(0)), Integer.toUnsignedLong(header.getInt(4)) * tickNs);
        return frame(time, linkType, read(header.getInt(8)));
    }
}
