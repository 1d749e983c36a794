package dev.sojourn.igp.internal.ospf.lsa;

import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.igp.internal.wire.MalformedException;
import io.netty.buffer.ByteBuf;

/**
 * The header of every LSA (RFC 2328 section A.4.1).
 *
 * <pre>
 * +---------------+-------+-------+
 * |    LS age     |Options|LS type|
 * +---------------+-------+-------+
 * |         Link State ID         |  opaque type (8 bits) and opaque ID (24) in an opaque LSA
 * +-------------------------------+
 * |      Advertising Router       |
 * +-------------------------------+
 * |      LS sequence number       |
 * +---------------+---------------+
 * |  LS checksum  |    Length     |
 * +---------------+---------------+
 * </pre>
 *
 * @param length of the whole LSA
 */
public record LsaHeader(int ageSeconds, int type, Ipv4Address id, Ipv4Address router, int length) {
    public static final int LENGTH = 20;
    public static final int ROUTER = 1;
    public static final int NETWORK = 2;
    public static final int AREA_OPAQUE = 10;

    private static final int MAX_AGE_SECONDS = 3600;
    private static final int DO_NOT_AGE = 0x8000;
    private static final int OPAQUE_ID_BITS = 24;

    public static LsaHeader read(ByteBuf in) throws MalformedException {
        ByteBuf header = MalformedException.take(in, LENGTH, "an LSA header");
        int age = header.readUnsignedShort() & ~DO_NOT_AGE;
        int type = header.skipBytes(1).readUnsignedByte();
        Ipv4Address id = Ipv4Address.read(header);
        Ipv4Address router = Ipv4Address.read(header);
        return new LsaHeader(age, type, id, router, header.skipBytes(6).readUnsignedShort());
    }

    /** The Link State ID of an opaque LSA (RFC 5250 section 3). */
    public static Ipv4Address opaque(int opaqueType, int opaqueId) {
        return new Ipv4Address(opaqueType << OPAQUE_ID_BITS | opaqueId);
    }

    /** Leaves the options, sequence number and checksum for the originating router to fill in. */
    public void write(ByteBuf out) {
        out.writeShort(ageSeconds).writeByte(0).writeByte(type);
        id.write(out);
        router.write(out);
        out.writeZero(6).writeShort(length);
    }

    /** An LSA of MaxAge is on its way out and must not be used (RFC 2328 section 14). */
    public boolean isFlushed() {
        return ageSeconds >= MAX_AGE_SECONDS;
    }

    public int opaqueType() {
        return id.bits() >>> OPAQUE_ID_BITS;
    }

    public int opaqueId() {
        return id.bits() & ((1 << OPAQUE_ID_BITS) - 1);
    }

    @Override
    public String toString() {
        return "type " + type + " LSA " + id + " of " + router;
    }
}
