package dev.sojourn.rtm.internal.timing;

import dev.sojourn.dataplane.frame.FrameReceiver;
import dev.sojourn.dataplane.internal.Ethernet;
import dev.sojourn.dataplane.mpls.AssociatedChannelHeader;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.mpls.LabelStackEntry;
import dev.sojourn.rtm.internal.message.Defect;
import dev.sojourn.rtm.internal.message.RtmMessage;
import io.netty.buffer.ByteBuf;

/** Takes G-ACh frames that stop at this node, and hands the RTM messages among them to the relay. */
final class LspInlet implements FrameReceiver {
    private final Runnable catchUp;
    private final Lanes lanes;
    private final Relay relay;
    private final Ledger ledger;
    private final RtmMessage message = new RtmMessage();

    LspInlet(Runnable catchUp, Lanes lanes, Relay relay, Ledger ledger) {
        this.catchUp = catchUp;
        this.lanes = lanes;
        this.relay = relay;
        this.ledger = ledger;
    }

    @Override
    public void received(ByteBuf frame, long receivedNs) {
        catchUp.run();
        int top = Ethernet.payloadIndex(frame, frame.readerIndex(), frame.writerIndex());
        int bottom = top < 0 ? -1 : bottomOfStack(frame, top);
        if (bottom < 0 || LabelStackEntry.label(frame.getInt(bottom)) != Label.GAL.value()) {
            ledger.drop(RtmCounter.MALFORMED);
            return;
        }
        int header = bottom + LabelStackEntry.LENGTH;
        Defect defect = message.wrap(frame, header);
        if (defect != null) {
            discard(defect, frame, header);
            return;
        }
        int entry = frame.getInt(top);
        Lane lane = bottom == top + LabelStackEntry.LENGTH ? lanes.withLabel(LabelStackEntry.label(entry)) : null;
        if (lane == null) {
            ledger.drop(RtmCounter.UNKNOWN_LABEL);
        } else if (lane.isEgress() || LabelStackEntry.ttl(entry) <= 1) {
            // With a TTL left, a transit frame is the forwarder's, and a copy from here would be its second.
            lane.trafficClass = LabelStackEntry.trafficClass(entry);
            relay.accept(lane, message, receivedNs);
        }
    }

    private static int bottomOfStack(ByteBuf frame, int top) {
        for (int at = top; at + LabelStackEntry.LENGTH <= frame.writerIndex(); at += LabelStackEntry.LENGTH) {
            if (LabelStackEntry.isBottom(frame.getInt(at))) {
                return at;
            }
        }
        return -1;
    }

    /** RFC 5586 section 5. */
    private void discard(Defect defect, ByteBuf frame, int header) {
        switch (defect) {
            case OTHER_CHANNEL -> {
                // GAP reads the same frames through a port of its own.
                if (AssociatedChannelHeader.channelType(frame.getInt(header)) != AssociatedChannelHeader.GAP) {
                    ledger.drop(RtmCounter.UNKNOWN_CHANNEL);
                }
            }
            case UNKNOWN_VERSION -> ledger.drop(RtmCounter.UNKNOWN_VERSION);
            case UNKNOWN_TYPE -> ledger.drop(RtmCounter.UNKNOWN_TYPE);
            case TRUNCATED, NOT_G_ACH, BAD_SUB_TLV, NOT_TIMING -> ledger.drop(RtmCounter.MALFORMED);
        }
    }

    @Override
    public void transmitted(long token, long sentNs) {
        relay.transmitted(token, sentNs);
    }
}
