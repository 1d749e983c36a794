package dev.sojourn.rsvp.internal.echo;

import static dev.sojourn.rsvp.internal.echo.MalformedEchoException.require;

import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.mpls.LabelStackEntry;
import dev.sojourn.dataplane.net.IpAddress;
import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.List;

/**
 * The Downstream Detailed Mapping TLV (RFC 8029 section 3.4): where a router sends the LSP next.
 *
 * <pre>
 * | MTU (16) | address type (8) | flags (8) | downstream address | downstream interface |
 * | return code (8) | subcode (8) | length of the sub-TLVs (16) | sub-TLVs |
 * </pre>
 *
 * @param labels top first, implicit nulls included
 */
record DownstreamMapping(int mtu, int flags, InterfaceAddress downstream, List<Label> labels) {
    /** Asks for an Interface and Label Stack TLV in the reply. */
    static final int REPORT_INTERFACE = 2;

    private static final int LABEL_STACK = 2;
    private static final int RSVP_TE = 4;
    private static final int MAX_MTU = 0xFFFF;

    static DownstreamMapping of(Link link, NextHop next, Label label) {
        IpAddress neighbor = next.address();
        InterfaceAddress downstream = link.isOnLink(neighbor)
                ? new InterfaceAddress(neighbor, neighbor, 0)
                : new InterfaceAddress(neighbor, null, link.index());
        return new DownstreamMapping(Math.min(link.mtu(), MAX_MTU), 0, downstream, List.of(label));
    }

    static DownstreamMapping read(EchoTlv tlv) throws MalformedEchoException {
        ByteBuf in = tlv.value().asByteBuf();
        require(in.isReadable(4), "a downstream mapping is cut short");
        int mtu = in.readUnsignedShort();
        int type = in.readUnsignedByte();
        int flags = in.readUnsignedByte();
        InterfaceAddress downstream = InterfaceAddress.read(type, in);
        require(in.isReadable(4), "a downstream mapping is cut short");
        require(in.skipBytes(2).readUnsignedShort() == in.readableBytes(), "the sub-TLVs have the wrong length");
        List<Label> labels = new ArrayList<>();
        for (EchoTlv sub : EchoTlv.readAll(in)) {
            ByteBuf entries = sub.value().asByteBuf();
            while (sub.type() == LABEL_STACK && entries.isReadable(LabelStackEntry.LENGTH)) {
                labels.add(new Label(LabelStackEntry.label(entries.readInt())));
            }
        }
        return new DownstreamMapping(mtu, flags, downstream, labels);
    }

    DownstreamMapping withFlags(int value) {
        return new DownstreamMapping(mtu, value, downstream, labels);
    }

    EchoTlv toTlv() {
        // The protocol stands where a label stack entry has its TTL.
        EchoTlv stack = EchoTlv.of(LABEL_STACK, out -> {
            for (int i = 0; i < labels.size(); i++) {
                out.writeInt(LabelStackEntry.of(labels.get(i).value(), 0, i == labels.size() - 1, RSVP_TE));
            }
        });
        return EchoTlv.of(EchoTlv.DOWNSTREAM_DETAILED_MAPPING, out -> {
            out.writeShort(mtu).writeByte(downstream.type()).writeByte(flags);
            downstream.write(out);
            if (labels.isEmpty()) {
                out.writeInt(0);
            } else {
                out.writeInt(EchoTlv.HEADER_LENGTH + stack.value().length());
                stack.write(out);
            }
        });
    }
}
