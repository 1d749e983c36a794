package dev.sojourn.rsvp.internal.echo;

import static dev.sojourn.rsvp.internal.echo.MalformedEchoException.require;

import dev.sojourn.rsvp.object.Octets;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * A TLV or sub-TLV (RFC 8029 section 3).
 *
 * <pre>
 * | type (16) | length of the value (16) | value, padded to four octets |
 * </pre>
 */
record EchoTlv(int type, Octets value) {
    static final int TARGET_FEC_STACK = 1;
    static final int PAD = 3;
    static final int VENDOR_ENTERPRISE_NUMBER = 5;
    static final int INTERFACE_AND_LABEL_STACK = 7;
    static final int ERRORED_TLVS = 9;
    static final int REPLY_TOS = 10;
    static final int DOWNSTREAM_DETAILED_MAPPING = 20;

    /** The first octet of a Pad TLV (section 3.5). */
    static final int DROP_PAD = 1;

    static final int COPY_PAD = 2;
    static final int HEADER_LENGTH = 4;

    private static final int FIRST_OPTIONAL_TYPE = 0x8000;

    static EchoTlv of(int type, Consumer<ByteBuf> writer) {
        ByteBuf value = Unpooled.buffer();
        writer.accept(value);
        return new EchoTlv(type, Octets.readAll(value));
    }

    static List<EchoTlv> readAll(ByteBuf in) throws MalformedEchoException {
        List<EchoTlv> all = new ArrayList<>();
        while (in.isReadable()) {
            require(in.isReadable(HEADER_LENGTH), "a TLV's header is cut short");
            int type = in.readUnsignedShort();
            int length = in.readUnsignedShort();
            require(in.isReadable(length), "a TLV's value is cut short");
            all.add(new EchoTlv(type, Octets.read(in, length)));
            in.skipBytes(Math.min(-length & 3, in.readableBytes()));
        }
        return all;
    }

    /** Whether a receiver that does not know the type must say so. */
    boolean isMandatory() {
        return type < FIRST_OPTIONAL_TYPE;
    }

    void write(ByteBuf out) {
        out.writeShort(type).writeShort(value.length());
        value.write(out);
        out.writeZero(-value.length() & 3);
    }
}
