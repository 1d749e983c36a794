package dev.sojourn.rtm.internal.timing;

import dev.sojourn.dataplane.internal.Ethernet;
import dev.sojourn.dataplane.net.MacAddress;
import dev.sojourn.rtm.internal.message.PayloadType;
import dev.sojourn.rtm.internal.message.PtpType;
import dev.sojourn.rtm.internal.message.Residence;
import dev.sojourn.rtm.internal.message.RtmMessage;
import dev.sojourn.rtm.internal.message.TimingPacket;
import dev.sojourn.rtm.internal.message.UdpPacket;
import io.netty.buffer.ByteBuf;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The egress: takes the timing packet out of an RTM message, adds the scratch pad to its correctionField and sends it
 * to the clock (RFC 8169 sections 2.1.2 and 5). What it may not edit, it sends unchanged and only reports on.
 */
final class ClockOutlet implements Outlet {
    private final Neighbors neighbors;
    private final Ledger ledger;
    private final Probes probes;
    private final ByteBuf frame;
    private final TimingPacket packet = new TimingPacket();
    private final RtmMessage sync = new RtmMessage();

    ClockOutlet(Neighbors neighbors, Ledger ledger, Probes probes, ByteBuf frame) {
        this.neighbors = neighbors;
        this.ledger = ledger;
        this.probes = probes;
        this.frame = frame;
    }

    @Override
    public boolean send(Lane lane, RtmMessage message, long token) {
        if (message.type() == PayloadType.NONE || (message.type().isPtp() && message.packetLength() == 0)) {
            endHere(lane, message);
            return true;
        }
        Clock clock = unwrap(lane, message);
        if (clock == null) {
            return false;
        }
        if (message.type().isPtp() && !clock.settings.authenticated()) {
            if (message.ptpType() == PtpType.SYNC && message.twoStep() && !packet.twoStep()) {
                packet.setTwoStep();
            }
            if (message.scratchPad() != 0 && isTimed(message.ptpType())) {
                packet.addCorrection(message.scratchPad());
            }
        }
        boolean sent = transmit(lane, clock, message.buffer(), token);
        Measured measured = sent ? completedBy(message, token) : null;
        if (measured != null) {
            ledger.of(lane).recordPath(measured, message.scratchPad());
        }
        return sent;
    }

    /** The figure of which the scratch pad now holds the whole, if there is one. */
    private static @Nullable Measured completedBy(RtmMessage message, long token) {
        if (!message.type().isPtp()) {
            return token == Wire.NO_TOKEN ? Measured.NTP : null;
        }
        return switch (message.ptpType()) {
            case SYNC -> message.twoStep() ? null : Measured.PTP;
            case DELAY_REQ -> message.scratchPad() == 0 ? null : Measured.DELAY_REQ_ONE_STEP;
            case DELAY_RESP -> message.scratchPad() == 0 ? null : Measured.DELAY_REQ_TWO_STEP;
            default -> null;
        };
    }

    private static boolean isTimed(PtpType type) {
        return type == PtpType.SYNC
                || type == PtpType.FOLLOW_UP
                || type == PtpType.DELAY_REQ
                || type == PtpType.DELAY_RESP;
    }

    @Override
    public void sendFollowUp(Lane lane, RtmMessage followUp, Exchange exchange) {
        sync.wrap(exchange.event, 0);
        long total = Residence.sum(sync.scratchPad(), followUp.scratchPad());
        if (sync.packetLength() == 0) {
            probeEnded(lane, sync, total);
            return;
        }
        ledger.of(lane).recordPath(Measured.PTP, total);
        if (followUp.packetLength() != 0) {
            send(lane, followUp, Wire.NO_TOKEN);
            return;
        }
        // The clock is one-step, so there is no Follow_Up but the one built here.
        Clock clock = unwrap(lane, sync);
        if (clock != null && !clock.settings.authenticated()) {
            packet.turnIntoFollowUp();
            packet.addCorrection(followUp.scratchPad());
            transmit(lane, clock, sync.buffer(), Wire.NO_TOKEN);
        }
    }

    /** Takes a message that holds nothing for a clock. */
    private void endHere(Lane lane, RtmMessage message) {
        if (message.type() == PayloadType.NONE) {
            ledger.of(lane).recordPath(Measured.PROBE, message.scratchPad());
        } else if (message.ptpType() == PtpType.SYNC) {
            if (!message.twoStep()) {
                probeEnded(lane, message, message.scratchPad());
            }
        } else if (Probes.isAnswer(message)) {
            probes.answerArrived(message);
        } else {
            ledger.drop(lane, RtmCounter.MALFORMED);
        }
    }

    private void probeEnded(Lane lane, RtmMessage probe, long totalScaledNs) {
        ledger.of(lane).recordPath(Measured.PROBE, totalScaledNs);
        probes.answer(lane, probe, totalScaledNs);
    }

    /** Points {@link #packet} at what the message carries, if that is fit to leave by the lane's clock port. */
    private @Nullable Clock unwrap(Lane lane, RtmMessage message) {
        Clock clock = lane.clock;
        if (clock == null || clock.wire == null) {
            ledger.drop(lane, RtmCounter.NO_CLOCK_PORT);
        } else if (packet.wrap(message) != null || (message.type().isPtp() && packet.ptpType() != message.ptpType())) {
            ledger.drop(lane, RtmCounter.MALFORMED);
        } else if (!packet.settleChecksums()) {
            // Editing recomputes the checksum, which would hide damage done on the way.
            ledger.drop(lane, RtmCounter.BAD_CHECKSUM);
        } else if (!clock.carries(packet)) {
            ledger.drop(lane, RtmCounter.NOT_SELECTED);
        } else {
            return clock;
        }
        return null;
    }

    private boolean transmit(Lane lane, Clock clock, ByteBuf source, long token) {
        Wire wire = Objects.requireNonNull(clock.wire);
        frame.clear();
        if (packet.isIp() && !writeEthernetHeader(wire)) {
            ledger.drop(lane, RtmCounter.NO_NEIGHBOR);
            return false;
        }
        frame.writeBytes(source, packet.index(), packet.length());
        if (!wire.send(frame, token)) {
            ledger.drop(lane, RtmCounter.SEND_FAILED);
            return false;
        }
        return true;
    }

    private boolean writeEthernetHeader(Wire wire) {
        UdpPacket udp = packet.udp();
        long destination;
        if (udp.isMulticast()) {
            destination = udp.multicastMac();
        } else {
            MacAddress mac = udp.isBroadcast() ? MacAddress.BROADCAST : neighbors.macOf(wire, udp);
            if (mac == null) {
                return false;
            }
            destination = mac.bits();
        }
        frame.writeShort((int) (destination >>> Integer.SIZE)).writeInt((int) destination);
        wire.link.mac().write(frame);
        frame.writeShort(udp.isIpv6() ? Ethernet.IPV6 : Ethernet.IPV4);
        return true;
    }
}
