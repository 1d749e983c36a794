package dev.sojourn.igp.internal.ospf.lsa;

import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.igp.internal.te.RtmCapability;
import dev.sojourn.igp.internal.wire.MalformedException;
import dev.sojourn.igp.internal.wire.Tlv;
import dev.sojourn.igp.internal.wire.TlvFormat;
import io.netty.buffer.ByteBuf;
import java.util.List;
import java.util.Optional;

/**
 * An Extended Link LSA (RFC 7684 section 3.1) and its RTM Capability sub-TLV (RFC 8169 section 4.3.1).
 *
 * <pre>
 * +---------------+---------------+
 * |   Type = 1    |    Length     |
 * +-------+-------+---------------+
 * | Type  |       Reserved        |
 * +-------+-----------------------+
 * |            Link ID            |
 * +-------------------------------+
 * |           Link Data           |
 * +---------------+---------------+
 * |   Type = 5    |  Length = 1   |
 * +-------+-------+---------------+
 * |  RTM  |        padding        |
 * +-------+-----------------------+
 * </pre>
 */
public record ExtendedLinkLsa(LinkKey link, RtmCapability rtm) implements LsaBody {
    public static final int OPAQUE_TYPE = 8;

    /** Of the body that {@link #write} makes. */
    public static final int LENGTH = 24;

    private static final int EXTENDED_LINK = 1;
    private static final int RTM_CAPABILITY = 5;
    private static final int KEY_LENGTH = 12;

    /** Only the first Extended Link TLV counts. */
    static Optional<ExtendedLinkLsa> read(ByteBuf in) throws MalformedException {
        for (Tlv tlv : TlvFormat.PADDED.read(in)) {
            if (tlv.type() == EXTENDED_LINK) {
                return Optional.of(readLink(tlv.value()));
            }
        }
        return Optional.empty();
    }

    private static ExtendedLinkLsa readLink(ByteBuf in) throws MalformedException {
        ByteBuf key = MalformedException.take(in, KEY_LENGTH, "an Extended Link TLV");
        LinkKey link = new LinkKey(key.readInt() >>> 24, Ipv4Address.read(key), Ipv4Address.read(key));
        RtmCapability rtm = TlvFormat.PADDED.read(in).stream()
                .filter(subTlv -> subTlv.type() == RTM_CAPABILITY)
                .map(subTlv -> RtmCapability.decode(subTlv.value()))
                .findFirst()
                .orElse(RtmCapability.NONE);
        return new ExtendedLinkLsa(link, rtm);
    }

    public void write(ByteBuf out) {
        out.writeShort(EXTENDED_LINK).writeShort(LENGTH - Integer.BYTES);
        out.writeByte(link.type()).writeZero(3);
        link.id().write(out);
        link.data().write(out);
        out.writeBytes(TlvFormat.PADDED.encode(List.of(Tlv.of(RTM_CAPABILITY, (byte) rtm.octet()))));
    }
}
