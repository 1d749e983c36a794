package dev.sojourn.dataplane.internal.capture;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** pcapng: blocks of type, length, body and length again, in sections that each have their own byte order. */
final class PcapngReader extends CaptureReader {
    static final int SECTION_HEADER = 0x0a0d0d0a;

    private static final int BYTE_ORDER_MAGIC = 0x1a2b3c4d;
    private static final int INTERFACE = 1;
    private static final int SIMPLE_PACKET = 3;
    private static final int ENHANCED_PACKET = 6;
    private static final int TIME_RESOLUTION_OPTION = 9;
    private static final int MICROSECONDS = 6;
    private static final BigInteger NS_PER_SECOND = BigInteger.TEN.pow(9);

    private record Interface(int linkType, BigInteger ticksPerSecond) {}

    private final List<Interface> interfaces = new ArrayList<>();

    PcapngReader(InputStream in) {
        super(in);
    }

    @Override
    public Optional<CapturedFrame> next() throws IOException {
        while (!atEnd()) {
            ByteBuffer header = read(8);
            int type = header.getInt(0);
            if (type == SECTION_HEADER) {
                startSection(header);
                continue;
            }
            ByteBuffer body = readBody(header.getInt(4), 8);
            if (type == INTERFACE) {
                addInterface(body);
            } else if (type == ENHANCED_PACKET) {
                return enhancedPacket(body);
            } else if (type == SIMPLE_PACKET) {
                return simplePacket(body);
            }
        }
        return Optional.empty();
    }

    private void startSection(ByteBuffer header) throws IOException {
        int magic = read(4).order(ByteOrder.BIG_ENDIAN).getInt();
        boolean bigEndian = magic == BYTE_ORDER_MAGIC;
        check(bigEndian || Integer.reverseBytes(magic) == BYTE_ORDER_MAGIC, "a section has no byte order");
        setBigEndian(bigEndian);
        readBody(
                header.order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                        .getInt(4),
                12);
        interfaces.clear();
    }

    private ByteBuffer readBody(int blockLength, int alreadyRead) throws IOException {
        ByteBuffer body = read(blockLength - alreadyRead - 4);
        check(read(4).getInt() == blockLength, "the two lengths of a block differ");
        return body;
    }

    private void addInterface(ByteBuffer body) throws CaptureException {
        check(body.limit() >= 8, "an interface block is too short");
        int resolution = MICROSECONDS;
        int at = 8;
        while (at + 4 < body.limit()) {
            if (body.getShort(at) == TIME_RESOLUTION_OPTION) {
                resolution = body.get(at + 4);
            }
            at += 4 + ((Short.toUnsignedInt(body.getShort(at + 2)) + 3) & ~3);
        }
        BigInteger base = resolution < 0 ? BigInteger.TWO : BigInteger.TEN;
        interfaces.add(new Interface(Short.toUnsignedInt(body.getShort(0)), base.pow(resolution & 0x7F)));
    }

    private Optional<CapturedFrame> enhancedPacket(ByteBuffer body) throws CaptureException {
        check(body.limit() >= 20, "a packet block is too short");
        Interface source = source(body.getInt(0));
        int length = body.getInt(12);
        check(length >= 0 && length <= body.limit() - 20, "a packet is longer than its block");
        long ticks = (long) body.getInt(4) << 32 | Integer.toUnsignedLong(body.getInt(8));
        BigInteger ns = BigInteger.valueOf(ticks).multiply(NS_PER_SECOND).divide(source.ticksPerSecond());
        return frame(Instant.ofEpochSecond(0, ns.longValue()), source.linkType(), body.slice(20, length));
    }

    private Optional<CapturedFrame> simplePacket(ByteBuffer body) throws CaptureException {
        check(body.limit() >= 4, "a packet block is too short");
        int length = Math.clamp(Integer.toUnsignedLong(body.getInt(0)), 0, body.limit() - 4);
        return frame(Instant.EPOCH, source(0).linkType(), body.slice(4, length));
    }

    private Interface source(int id) throws CaptureException {
        check(id >= 0 && id < interfaces.size(), "a packet names an interface that is not described");
        return interfaces.get(id);
    }
}
