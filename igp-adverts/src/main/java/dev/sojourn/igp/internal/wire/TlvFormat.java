package dev.sojourn.igp.internal.wire;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;

/** How wide a TLV's type and length are, and what its value is padded to. */
public enum TlvFormat {
    /** One octet each, as in IS-IS and in BGP's capabilities. */
    NARROW(1, 1),
    /** Two octets each, as in BGP-LS (RFC 9552 section 5.1). */
    WIDE(2, 1),
    /** Two octets each, and a value padded to four, as in OSPF (RFC 3630 section 2.3.2). */
    PADDED(2, 4);

    private final int width;
    private final int alignment;

    TlvFormat(int width, int alignment) {
        this.width = width;
        this.alignment = alignment;
    }

    /** Consumes the buffer, and gives views of it. The last TLV may lack its padding, which its parent's supplies. */
    public List<Tlv> read(ByteBuf in) throws MalformedException {
        List<Tlv> tlvs = new ArrayList<>();
        while (in.isReadable()) {
            ByteBuf header = MalformedException.take(in, 2 * width, "a TLV header");
            int type = readField(header);
            Tlv tlv = new Tlv(type, MalformedException.take(in, readField(header), "TLV " + type));
            tlvs.add(tlv);
            in.skipBytes(Math.min(padding(tlv), in.readableBytes()));
        }
        return tlvs;
    }

    public ByteBuf encode(List<Tlv> tlvs) {
        ByteBuf out = Unpooled.buffer(tlvs.stream().mapToInt(this::size).sum());
        for (Tlv tlv : tlvs) {
            writeField(out, tlv.type());
            writeField(out, tlv.length());
            out.writeBytes(tlv.value()).writeZero(padding(tlv));
        }
        return out;
    }

    /** The octets that it takes, header included. */
    public int size(Tlv tlv) {
        return 2 * width + tlv.length() + padding(tlv);
    }

    private int padding(Tlv tlv) {
        return Math.floorMod(-tlv.length(), alignment);
    }

    private int readField(ByteBuf in) {
        return this == NARROW ? in.readUnsignedByte() : in.readUnsignedShort();
    }

    private void writeField(ByteBuf out, int field) {
        if (field >>> (width * Byte.SIZE) != 0) {
            throw new IllegalArgumentException(field + " does not fit a " + this + " TLV header");
        }
        if (this == NARROW) {
            out.writeByte(field);
        } else {
            out.writeShort(field);
        }
    }
}
