package dev.sojourn.rtm.internal.timing;

import dev.sojourn.dataplane.frame.FrameReceiver;
import dev.sojourn.rtm.internal.message.Defect;
import dev.sojourn.rtm.internal.message.PtpType;
import dev.sojourn.rtm.internal.message.RtmMessage;
import dev.sojourn.rtm.internal.message.TimingPacket;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The ingress: puts the timing packets from one clock port into RTM messages (RFC 8169 sections 3.2 and 4.4). */
final class ClockInlet implements FrameReceiver {
    /** A jumbo frame. */
    static final int MAX_PACKET = 9216;

    private final Runnable catchUp;
    private final Relay relay;
    private final Neighbors neighbors;
    private final Ledger ledger;
    private final ByteBuf buffer = Unpooled.buffer();
    private final TimingPacket packet = new TimingPacket();
    private final RtmMessage message = new RtmMessage();
    private Clock[] clocks = {};
    private @Nullable Wire wire;

    ClockInlet(Runnable catchUp, Relay relay, Neighbors neighbors, Ledger ledger) {
        this.catchUp = catchUp;
        this.relay = relay;
        this.neighbors = neighbors;
        this.ledger = ledger;
    }

    void serve(Wire opened, List<Clock> sharing) {
        wire = opened;
        clocks = sharing.toArray(Clock[]::new);
        sharing.forEach(clock -> clock.wire = opened);
    }

    @Override
    public void received(ByteBuf frame, long receivedNs) {
        catchUp.run();
        Defect defect = packet.wrapFrame(frame);
        if (defect != null) {
            ledger.drop(defect == Defect.NOT_TIMING ? RtmCounter.NOT_TIMING : RtmCounter.MALFORMED);
        } else if (packet.length() > MAX_PACKET) {
            ledger.drop(RtmCounter.TOO_LARGE);
        } else if (!packet.settleChecksums()) {
            ledger.drop(RtmCounter.BAD_CHECKSUM);
        } else if (packet.type().isPtp() && packet.ptpType().isPeerDelay()) {
            ledger.drop(RtmCounter.PEER_DELAY);
        } else if (packet.isIp() && packet.isUnicast()) {
            route(frame, receivedNs);
        } else {
            flood(frame, receivedNs);
        }
    }

    /** A unicast packet takes the one pair that has the longest prefix for it. */
    private void route(ByteBuf frame, long receivedNs) {
        Wire port = Objects.requireNonNull(wire);
        // On a shared medium a port also sees frames that are on their way to another station.
        boolean forThisPort = frame.getLong(frame.readerIndex()) >>> Short.SIZE
                == port.link.mac().bits();
        if (!forThisPort || neighbors.staysHere(port, packet.udp())) {
            return;
        }
        Clock best = null;
        int longest = -1;
        for (Clock clock : clocks) {
            int length = clock.carries(packet) ? clock.match(packet.udp()) : -1;
            if (length > longest) {
                best = clock;
                longest = length;
            }
        }
        if (best == null) {
            ledger.drop(RtmCounter.NOT_SELECTED);
        } else {
            carry(best, frame, receivedNs);
        }
    }

    private void flood(ByteBuf frame, long receivedNs) {
        boolean selected = false;
        for (Clock clock : clocks) {
            if (clock.carries(packet)) {
                selected = true;
                carry(clock, frame, receivedNs);
            }
        }
        if (!selected) {
            ledger.drop(RtmCounter.NOT_SELECTED);
        }
    }

    private void carry(Clock clock, ByteBuf frame, long receivedNs) {
        Lane lane = clock.outbound == null ? null : clock.outbound.newest;
        if (lane == null) {
            ledger.drop(RtmCounter.NO_LSP);
            return;
        }
        message.begin(buffer.clear(), packet.type());
        if (packet.type().isPtp()) {
            message.appendSubTlv(packet.ptpType(), packet.clockIdentity(), packet.portNumber(), packet.sequenceId());
            if (packet.ptpType() == PtpType.FOLLOW_UP) {
                message.setTwoStep();
            }
        }
        message.appendPacket(frame, packet.index(), packet.length());
        lane.trafficClass = clock.settings.trafficClass();
        relay.accept(lane, message, receivedNs);
    }

    @Override
    public void transmitted(long token, long sentNs) {
        relay.transmitted(token, sentNs);
    }
}
