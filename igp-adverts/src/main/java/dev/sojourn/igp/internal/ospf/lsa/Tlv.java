package dev.sojourn.igp.internal.ospf.lsa;

import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.List;

/** A TLV of an opaque LSA: 16 bits of type, 16 of length, and a value padded to four octets (RFC 3630 section 2.3.2). */
record Tlv(int type, ByteBuf value) {
    private static final int HEADER_LENGTH = 4;

    /** Reads all that is left of {@code in}. The last TLV may lack its padding, which its parent's then supplies. */
    static List<Tlv> readAll(ByteBuf in) throws MalformedLsaException {
        List<Tlv> tlvs = new ArrayList<>();
        while (in.isReadable()) {
            MalformedLsaException.need(in, HEADER_LENGTH, "a TLV header");
            int type = in.readUnsignedShort();
            int length = in.readUnsignedShort();
            MalformedLsaException.need(in, length, "TLV " + type);
            tlvs.add(new Tlv(type, in.readSlice(length)));
            in.skipBytes(Math.min(-length & 3, in.readableBytes()));
        }
        return tlvs;
    }

    /** The value of a TLV that has one right length. */
    ByteBuf sized(int length) throws MalformedLsaException {
        if (value.readableBytes() != length) {
            throw new MalformedLsaException("TLV " + type + " has " + value.readableBytes() + " octets, not " + length);
        }
        return value;
    }

    int word() throws MalformedLsaException {
        return sized(Integer.BYTES).readInt();
    }
}
