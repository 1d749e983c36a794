package dev.sojourn.igp.internal.gap;

import static dev.sojourn.igp.internal.gap.MalformedGapException.check;

import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * One application's part of a message (RFC 7212 section 3.2).
 *
 * <pre>
 * |        Application ID         |        Element Length         |
 * |           Lifetime            |           Reserved            |
 * ~                          TLV objects                          ~
 * </pre>
 */
public record Element(int application, int lifetimeS, List<GapTlv> tlvs) {
    /** The application of GAP's own TLVs. */
    public static final int CONTROL = 0;

    /** Ethernet Interface Parameters (RFC 7213). */
    public static final int ETHERNET = 1;

    static final int HEADER_LENGTH = 8;

    public Element {
        tlvs = List.copyOf(tlvs);
    }

    /** The registered name of an application. */
    public static Optional<String> nameOf(int application) {
        return switch (application) {
            case CONTROL -> Optional.of("gap");
            case ETHERNET -> Optional.of("ethernet");
            default -> Optional.empty();
        };
    }

    static Element read(ByteBuf in) throws MalformedGapException {
        check(in.isReadable(HEADER_LENGTH), "an element's header is cut short");
        int application = in.readUnsignedShort();
        int length = in.readUnsignedShort() - HEADER_LENGTH;
        int lifetimeS = in.readUnsignedShort();
        check(length >= 0 && in.skipBytes(2).isReadable(length), "an element's length is impossible");
        ByteBuf body = in.readSlice(length);
        List<GapTlv> tlvs = new ArrayList<>();
        while (body.isReadable()) {
            tlvs.add(GapTlvs.read(application, body));
        }
        return new Element(application, lifetimeS, tlvs);
    }

    void write(ByteBuf out) {
        int start = out.writerIndex();
        out.writeShort(application).writeShort(0).writeShort(lifetimeS).writeShort(0);
        tlvs.forEach(tlv -> GapTlvs.write(tlv, out));
        out.setShort(start + 2, out.writerIndex() - start);
    }

    boolean isControl() {
        return application == CONTROL;
    }
}
