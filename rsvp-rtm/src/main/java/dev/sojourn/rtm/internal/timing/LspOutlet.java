package dev.sojourn.rtm.internal.timing;

import dev.sojourn.dataplane.internal.Ethernet;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.mpls.LabelStackEntry;
import dev.sojourn.dataplane.net.MacAddress;
import dev.sojourn.rtm.internal.message.RtmMessage;
import io.netty.buffer.ByteBuf;
import java.util.Objects;

/** Sends RTM messages down an LSP, with the TTL that expires at the next RTM node (RFC 8169 section 5). */
final class LspOutlet implements Outlet {
    private final Wires wires;
    private final Neighbors neighbors;
    private final Ledger ledger;
    private final ByteBuf frame;

    LspOutlet(Wires wires, Neighbors neighbors, Ledger ledger, ByteBuf frame) {
        this.wires = wires;
        this.neighbors = neighbors;
        this.ledger = ledger;
        this.frame = frame;
    }

    @Override
    public boolean send(Lane lane, RtmMessage message, long token) {
        TimingLsp.Downstream downstream = Objects.requireNonNull(lane.lsp.downstream());
        Wire wire = wires.labelled(downstream.nextHop().interfaceIndex());
        MacAddress mac = neighbors.macOf(downstream.nextHop());
        if (wire == null || mac == null) {
            ledger.drop(lane, wire == null ? RtmCounter.SEND_FAILED : RtmCounter.NO_NEIGHBOR);
            return false;
        }
        Ethernet.writeHeader(frame.clear(), mac, wire.link.mac(), Ethernet.MPLS);
        // Only a foreign egress that does not know RTM_SET signals implicit null; the GAL then arrives alone.
        if (!downstream.label().equals(Label.IMPLICIT_NULL)) {
            frame.writeInt(LabelStackEntry.of(downstream.label().value(), lane.trafficClass, false, downstream.ttl()));
        }
        frame.writeInt(LabelStackEntry.of(Label.GAL.value(), lane.trafficClass, true, 1));
        message.copyTo(frame);
        if (!wire.send(frame, token)) {
            ledger.drop(lane, RtmCounter.SEND_FAILED);
            return false;
        }
        return true;
    }
}
