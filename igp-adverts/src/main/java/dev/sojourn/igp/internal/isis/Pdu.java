package dev.sojourn.igp.internal.isis;

import dev.sojourn.igp.internal.wire.MalformedException;
import dev.sojourn.igp.internal.wire.Tlv;
import dev.sojourn.igp.internal.wire.TlvFormat;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.List;

/**
 * What every PDU is made of: the common header, the fixed fields of its type, and TLVs (ISO 10589 section 9).
 *
 * <pre>
 * +------+--------+---------+-----------+------+---------+----------+-----------+--------+------+
 * | 0x83 | header | version | ID length | type | version | reserved | max areas | fields | TLVs |
 * |      | length |    1    |  0 or 6   |      |    1    |          |           |        |      |
 * +------+--------+---------+-----------+------+---------+----------+-----------+--------+------+
 * </pre>
 *
 * @param octets the whole PDU, on the heap
 */
record Pdu(PduType type, ByteBuf octets, List<Tlv> tlvs) {
    /** ISO 10589's ReceiveLSPBufferSize, which every system can take. */
    static final int MAX_LENGTH = 1492;

    private static final int DISCRIMINATOR = 0x83;
    private static final int VERSION = 1;
    private static final int COMMON_HEADER = 8;
    private static final int TYPE_MASK = 0x1F;

    /** Copies the PDU, and leaves out whatever follows it. */
    static Pdu read(ByteBuf buffer) throws MalformedException {
        ByteBuf in = buffer.slice();
        ByteBuf header = MalformedException.take(in, COMMON_HEADER, "the common header");
        if (header.getUnsignedByte(0) != DISCRIMINATOR
                || header.getByte(2) != VERSION
                || header.getByte(5) != VERSION) {
            throw new MalformedException("it is not IS-IS version 1");
        }
        if (header.getByte(3) != 0 && header.getByte(3) != SystemId.LENGTH) {
            throw new MalformedException("the ID length is " + header.getUnsignedByte(3) + " instead of 6");
        }
        PduType type = PduType.of(header.getByte(4) & TYPE_MASK);
        if (header.getUnsignedByte(1) != type.headerLength) {
            throw new MalformedException("the header length " + header.getUnsignedByte(1) + " is wrong for " + type);
        }
        MalformedException.take(in, type.headerLength - COMMON_HEADER, "the header of " + type);
        int length = in.getUnsignedShort(type.lengthOffset());
        if (length < type.headerLength || length > in.writerIndex()) {
            throw new MalformedException("the PDU length is " + length + " in a frame of " + in.writerIndex());
        }
        ByteBuf octets = Unpooled.wrappedBuffer(ByteBufUtil.getBytes(in, 0, length));
        return new Pdu(type, octets, TlvFormat.NARROW.read(octets.slice().skipBytes(type.headerLength)));
    }

    /**
     * Builds and signs a PDU.
     *
     * @param fields the rest of the fixed header, with anything in place of the PDU Length
     */
    static ByteBuf encode(PduType type, ByteBuf fields, List<Tlv> tlvs, Keyring keys) {
        ByteBuf out = Unpooled.buffer()
                .writeByte(DISCRIMINATOR)
                .writeByte(type.headerLength)
                .writeByte(VERSION)
                .writeByte(0)
                .writeByte(type.code)
                .writeByte(VERSION)
                .writeShort(0)
                .writeBytes(fields)
                .writeBytes(TlvFormat.NARROW.encode(keys.placeholder()))
                .writeBytes(TlvFormat.NARROW.encode(tlvs));
        out.setShort(type.lengthOffset(), out.readableBytes());
        keys.sign(type, out);
        return out;
    }

    /** A view of the fixed header after the common one. */
    ByteBuf fields() {
        return octets.slice(COMMON_HEADER, type.headerLength - COMMON_HEADER);
    }

    List<Tlv> tlvs(int code) {
        return tlvs.stream().filter(tlv -> tlv.type() == code).toList();
    }
}
