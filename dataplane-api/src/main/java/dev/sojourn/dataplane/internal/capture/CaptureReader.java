package dev.sojourn.dataplane.internal.capture;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPInputStream;

/** Reads a capture frame by frame, so that its size does not matter and it may come from a pipe. */
public abstract sealed class CaptureReader permits PcapReader, PcapngReader {
    /** Far above any snapshot length in use, and low enough that a damaged length cannot fill the heap. */
    private static final int MAX_RECORD_LENGTH = 4 << 20;

    private static final int GZIP_MAGIC = 0x1f8b;

    private final InputStream in;
    private ByteOrder order = ByteOrder.BIG_ENDIAN;
    private long frames;

    CaptureReader(InputStream in) {
        this.in = in;
    }

    /** Starts on pcap or pcapng of either byte order, gzipped or not. The caller closes the stream. */
    public static CaptureReader of(InputStream source) throws IOException {
        InputStream in = new BufferedInputStream(source);
        if (peekMagic(in) >>> 16 == GZIP_MAGIC) {
            in = new BufferedInputStream(new GZIPInputStream(in));
        }
        int magic = peekMagic(in);
        if (magic == PcapngReader.SECTION_HEADER) {
            return new PcapngReader(in);
        }
        if (PcapReader.isMagic(magic) || PcapReader.isMagic(Integer.reverseBytes(magic))) {
            return new PcapReader(in, magic);
        }
        throw new CaptureException("it is neither pcap nor pcapng");
    }

    /** Every frame of a file. */
    public static List<CapturedFrame> readAll(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            CaptureReader reader = of(in);
            List<CapturedFrame> frames = new ArrayList<>();
            for (Optional<CapturedFrame> frame = reader.next(); frame.isPresent(); frame = reader.next()) {
                frames.add(frame.get());
            }
            return frames;
        }
    }

    /** The next frame, or empty at the end of the capture. */
    public abstract Optional<CapturedFrame> next() throws IOException;

    private static int peekMagic(InputStream in) throws IOException {
        in.mark(Integer.BYTES);
        byte[] magic = in.readNBytes(Integer.BYTES);
        in.reset();
        if (magic.length == 0) {
            throw new CaptureException("it is empty");
        }
        return ByteBuffer.wrap(Arrays.copyOf(magic, Integer.BYTES)).getInt();
    }

    final void setBigEndian(boolean bigEndian) {
        order = bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    final boolean atEnd() throws IOException {
        in.mark(1);
        boolean end = in.read() < 0;
        in.reset();
        return end;
    }

    /** The next octets, set to the file's byte order. */
    final ByteBuffer read(int length) throws IOException {
        check(length >= 0 && length <= MAX_RECORD_LENGTH, "a record has an impossible length");
        byte[] bytes = in.readNBytes(length);
        if (bytes.length < length) {
            throw new CaptureException("it is cut short " + position());
        }
        return ByteBuffer.wrap(bytes).order(order);
    }

    final void check(boolean condition, String fault) throws CaptureException {
        if (!condition) {
            throw new CaptureException("it is damaged " + position() + ": " + fault);
        }
    }

    final Optional<CapturedFrame> frame(Instant time, int linkType, ByteBuffer data) {
        ByteBuf bytes = Unpooled.wrappedBuffer(data.array(), data.arrayOffset(), data.limit());
        return Optional.of(new CapturedFrame(++frames, time, linkType, bytes));
    }

    private String position() {
        return frames == 0 ? "before the first frame" : "after frame " + frames;
    }
}
