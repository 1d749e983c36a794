package dev.sojourn.igp.internal.wire;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;

/** How wide a TLV's type and length are. Neither format pads its values. */
public enum TlvFormat {
    /** One octet each, as in IS-IS and in BGP's capabilities. */
    NARROW(1),
    /** Two octets each, as in BGP-LS (RFC 9552 section 5.1). */
    WIDE(2);

    private final int width;

    TlvFormat(int width) {
        this.width = width;
    }

    /** Consumes the buffer. The values are views of it. */
    public List<Tlv> read(ByteBuf in) throws MalformedException {
        List<Tlv> tlvs = new ArrayList<>();
        while (in.isReadable()) {
            ByteBuf header = MalformedException.take(in, 2 * width, "a TLV header");
            int type = readField(header);
            tlvs.add(new Tlv(type, MalformedException.take(in, readField(header), "TLV " + type)));
        }
        return tlvs;
    }

    public ByteBuf encode(List<Tlv> tlvs) {
        ByteBuf out = Unpooled.buffer(tlvs.stream().mapToInt(this::size).sum());
        for (Tlv tlv : tlvs) {
            writeField(out, tlv.type());
            writeField(out, tlv.length());
            out.writeBytes(tlv.value());
        }
        return out;
    }

    /** The octets that it takes, header included. */
    public int size(Tlv tlv) {
        return 2 * width + tlv.length();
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
