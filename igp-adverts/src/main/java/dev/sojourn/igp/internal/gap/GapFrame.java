package dev.sojourn.igp.internal.gap;

import dev.sojourn.dataplane.internal.Ethernet;
import dev.sojourn.dataplane.mpls.AssociatedChannelHeader;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.mpls.LabelStackEntry;
import dev.sojourn.dataplane.net.MacAddress;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.Optional;

/**
 * A GAP message in an Ethernet frame: under the GAL alone on a link (RFC 7212 section 7), and under the LSP's label
 * and the GAL on an LSP.
 *
 * @param label the LSP's label; empty on a link
 * @param message a view of what follows the associated channel header
 */
public record GapFrame(MacAddress source, Optional<Label> label, ByteBuf message) {
    /** Where messages for every listener on a link go. */
    public static final MacAddress DISCOVERY = MacAddress.parse("01:00:5e:80:00:0d");

    private static final int GAL = LabelStackEntry.of(Label.GAL.value(), 0, true, 1);
    private static final int HEADER = AssociatedChannelHeader.of(AssociatedChannelHeader.GAP);
    private static final int RESERVED_BITS = 0x00FF_0000;
    private static final int LSP_TTL = 255;

    /** Empty unless the frame is untagged and holds GAP. A tagged one belongs to the VLAN's own interface. */
    public static Optional<GapFrame> read(ByteBuf frame) {
        int start = frame.readerIndex();
        int at = start + Ethernet.HEADER_LENGTH;
        if (!frame.isReadable(Ethernet.HEADER_LENGTH + 8) || frame.getUnsignedShort(at - 2) != Ethernet.MPLS) {
            return Optional.empty();
        }
        int top = frame.getInt(at);
        boolean onLsp = !LabelStackEntry.isBottom(top);
        at += onLsp ? LabelStackEntry.LENGTH : 0;
        if (at + 8 > frame.writerIndex()
                || LabelStackEntry.label(frame.getInt(at)) != Label.GAL.value()
                || !LabelStackEntry.isBottom(frame.getInt(at))
                || (frame.getInt(at + 4) & ~RESERVED_BITS) != HEADER) {
            return Optional.empty();
        }
        return Optional.of(new GapFrame(
                MacAddress.read(frame.slice(start + 6, 6)),
                onLsp ? Optional.of(new Label(LabelStackEntry.label(top))) : Optional.empty(),
                frame.slice(at + 8, frame.writerIndex() - at - 8)));
    }

    /** The whole frame. */
    public ByteBuf to(MacAddress destination) {
        ByteBuf out = Unpooled.buffer();
        Ethernet.writeHeader(out, destination, source, Ethernet.MPLS);
        label.ifPresent(lsp -> out.writeInt(LabelStackEntry.of(lsp.value(), 0, false, LSP_TTL)));
        return out.writeInt(GAL).writeInt(HEADER).writeBytes(message.slice());
    }
}
