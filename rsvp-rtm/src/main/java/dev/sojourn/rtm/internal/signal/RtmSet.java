package dev.sojourn.rtm.internal.signal;

import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.dataplane.net.Ipv6Address;
import dev.sojourn.rsvp.object.AttributeTlv;
import dev.sojourn.rsvp.object.LspAttributes;
import dev.sojourn.rsvp.object.Octets;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The RTM_SET TLV of LSP_ATTRIBUTES (RFC 8169 section 4.4.1): the RTM nodes downstream, nearest first.
 *
 * <pre>
 * RFC 5420   |           Type = 5            |            Length             |
 *            |I|                          Reserved                           |
 *
 * Figure 7   |   Type = 5    |    Length     |I|          Reserved           |
 *
 * then       ~                           sub-TLVs                            ~
 * </pre>
 *
 * @param incomplete the I bit: the last node to handle the set found none of its nodes in the RRO
 */
public record RtmSet(RtmSetEncoding encoding, boolean incomplete, List<RtmNode> nodes) {
    /** The TLV's type (section 7.7). */
    public static final int TYPE = 5;

    /** The number of the RTM_SET attribute flag (section 7.8). */
    public static final int FLAG = 15;

    private static final int FIGURE_7_HEADER = 4;
    private static final int RFC_5420_HEADER = 8;
    private static final int FIGURE_7_MAX_LENGTH = 0xFF;
    private static final int I_BIT = 0x80;
    private static final int MIN_SUB_TLV_LENGTH = 8;

    public RtmSet {
        nodes = List.copyOf(nodes);
    }

    /** Reads a whole TLV in either form. The result is empty if it is not a well-formed RTM_SET. */
    public static Optional<RtmSet> decode(byte[] tlv) {
        ByteBuf in = Unpooled.wrappedBuffer(tlv);
        boolean figure7 = tlv.length >= FIGURE_7_HEADER && tlv[0] == TYPE;
        if (!figure7 && (tlv.length < RFC_5420_HEADER || in.getUnsignedShort(0) != TYPE)) {
            return Optional.empty();
        }
        if ((figure7 ? in.getUnsignedByte(1) : in.getUnsignedShort(2)) != tlv.length) {
            return Optional.empty();
        }
        boolean incomplete = (tlv[figure7 ? 2 : 4] & I_BIT) != 0;
        in.skipBytes(figure7 ? FIGURE_7_HEADER : RFC_5420_HEADER);
        List<RtmNode> nodes = new ArrayList<>();
        while (in.isReadable()) {
            RtmNode node = readNode(in);
            if (node == null) {
                return Optional.empty();
            }
            nodes.add(node);
        }
        return Optional.of(new RtmSet(figure7 ? RtmSetEncoding.FIGURE_7 : RtmSetEncoding.RFC_5420, incomplete, nodes));
    }

    private static @Nullable RtmNode readNode(ByteBuf in) {
        if (!in.isReadable(MIN_SUB_TLV_LENGTH)) {
            return null;
        }
        int type = in.readUnsignedByte();
        int length = in.readUnsignedByte();
        if (length < MIN_SUB_TLV_LENGTH || length % 4 != 0 || !in.isReadable(length - 2)) {
            return null;
        }
        return switch (type) {
            case RtmNode.Numbered.IPV4 -> length == 8 ? new RtmNode.Numbered(Ipv4Address.read(in.skipBytes(2))) : null;
            case RtmNode.Numbered.IPV6 -> length == 20 ? new RtmNode.Numbered(Ipv6Address.read(in.skipBytes(2))) : null;
            case RtmNode.Unnumbered.TYPE ->
                length == 12 ? new RtmNode.Unnumbered(Ipv4Address.read(in.skipBytes(2)), in.readInt()) : null;
            default -> new RtmNode.Unknown(type, ByteBufUtil.hexDump(in.readSlice(length - 2)));
        };
    }

    /** The whole TLV. A set that has outgrown the 8-bit Length of figure 7 goes in the other form. */
    public byte[] encode() {
        ByteBuf body = Unpooled.buffer(MIN_SUB_TLV_LENGTH * nodes.size());
        nodes.forEach(node -> writeNode(node, body));
        int flags = incomplete ? I_BIT : 0;
        int length = body.readableBytes();
        ByteBuf out = Unpooled.buffer(RFC_5420_HEADER + length);
        if (encoding == RtmSetEncoding.FIGURE_7 && FIGURE_7_HEADER + length <= FIGURE_7_MAX_LENGTH) {
            out.writeByte(TYPE).writeByte(FIGURE_7_HEADER + length).writeShort(flags << 8);
        } else {
            out.writeShort(TYPE).writeShort(RFC_5420_HEADER + length).writeInt(flags << 24);
        }
        return ByteBufUtil.getBytes(out.writeBytes(body));
    }

    private static void writeNode(RtmNode node, ByteBuf out) {
        int start = out.writerIndex();
        out.writeByte(node.type()).writeByte(0);
        switch (node) {
            case RtmNode.Numbered numbered -> numbered.address().write(out.writeShort(0));
            case RtmNode.Unnumbered link ->
                out.writeShort(0).writeInt(link.nodeId().bits()).writeInt(link.interfaceId());
            case RtmNode.Unknown unknown -> out.writeBytes(ByteBufUtil.decodeHexDump(unknown.hex()));
        }
        out.setByte(start + 1, out.writerIndex() - start);
    }

    static Optional<RtmSet> of(AttributeTlv tlv) {
        ByteBuf bytes = Unpooled.buffer(tlv.length());
        tlv.write(bytes);
        return decode(ByteBufUtil.getBytes(bytes));
    }

    /** The attributes with this set in place of the one that they hold, or at their end if they hold none. */
    LspAttributes putInto(LspAttributes attributes) {
        byte[] bytes = encode();
        AttributeTlv tlv = bytes[0] == TYPE
                ? new AttributeTlv.ShortForm(TYPE, Octets.copyOf(Arrays.copyOfRange(bytes, 2, bytes.length)))
                : new AttributeTlv.Opaque(TYPE, Octets.copyOf(Arrays.copyOfRange(bytes, 4, bytes.length)));
        List<AttributeTlv> tlvs = new ArrayList<>(attributes.tlvs());
        tlvs.replaceAll(other -> other.type() == TYPE ? tlv : other);
        if (!tlvs.contains(tlv)) {
            tlvs.add(tlv);
        }
        return new LspAttributes(tlvs);
    }

    /** This set with a node on top and that node's I bit. */
    RtmSet push(RtmNode node, boolean nodeFoundNone) {
        List<RtmNode> stack = new ArrayList<>(nodes.size() + 1);
        stack.add(node);
        stack.addAll(nodes);
        return new RtmSet(encoding, nodeFoundNone, stack);
    }

    /** The first node that the set names twice. */
    Optional<RtmNode> duplicate() {
        Set<RtmNode> seen = new HashSet<>();
        for (RtmNode node : nodes) {
            if (!seen.add(node)) {
                return Optional.of(node);
            }
        }
        return Optional.empty();
    }
}
