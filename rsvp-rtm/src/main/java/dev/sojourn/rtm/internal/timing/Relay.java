package dev.sojourn.rtm.internal.timing;

import dev.sojourn.dataplane.frame.FramePort;
import dev.sojourn.dataplane.frame.FramePorts;
import dev.sojourn.rtm.internal.message.PayloadType;
import dev.sojourn.rtm.internal.message.PtpType;
import dev.sojourn.rtm.internal.message.Residence;
import dev.sojourn.rtm.internal.message.RtmMessage;
import dev.sojourn.rtm.internal.message.TimingPacket;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Adds this node's residence to RTM messages (RFC 8169 section 2.1). Ingress, transit and egress all run the same
 * rules, and differ only in where a message comes from and which {@link Outlet} it leaves by.
 *
 * <p>A node's residence goes into the event message or into its follow-up, never both. A follow-up that cannot be given
 * what it is owed is dropped: a clock gets over a lost sample, but is misled by a wrong one.
 */
final class Relay {
    static final long MAX_RESIDENCE_NS = TimeUnit.SECONDS.toNanos(10);

    /** Bounds the memory of the exchanges. */
    static final int MAX_WAITING_MESSAGE = 1600;

    private final FramePorts ports;
    private final Ledger ledger;
    private final Outlet toLsp;
    private final Outlet toClock;
    private final Exchanges exchanges = new Exchanges();
    private final ExchangeKey key = new ExchangeKey();
    private final TimingPacket packet = new TimingPacket();
    private final RtmMessage kept = new RtmMessage();

    Relay(FramePorts ports, Ledger ledger, Outlet toLsp, Outlet toClock) {
        this.ports = ports;
        this.ledger = ledger;
        this.toLsp = toLsp;
        this.toClock = toClock;
    }

    int waiting() {
        return exchanges.size();
    }

    /** Takes a message that arrived at {@code receivedNs}, and may change its buffer. */
    void accept(Lane lane, RtmMessage message, long receivedNs) {
        MessageKind kind = kindOf(message);
        if (kind == null) {
            ledger.drop(lane, RtmCounter.PEER_DELAY);
            return;
        }
        ledger.of(lane).messages.increment(Probes.isProbe(message) ? MessageKind.PROBE : kind);
        switch (kind) {
            case SYNC -> sync(lane, message, receivedNs);
            case FOLLOW_UP -> followUp(lane, message);
            case DELAY_REQ -> delayRequest(lane, message, receivedNs);
            case DELAY_RESP -> delayResponse(lane, message);
            case NTP, NO_PAYLOAD -> withoutFollowUp(lane, message, receivedNs);
            default -> outlet(lane).send(lane, message, Wire.NO_TOKEN);
        }
    }

    private static @Nullable MessageKind kindOf(RtmMessage message) {
        if (!message.type().isPtp()) {
            return message.type() == PayloadType.NTP ? MessageKind.NTP : MessageKind.NO_PAYLOAD;
        }
        return switch (message.ptpType()) {
            case SYNC -> MessageKind.SYNC;
            case FOLLOW_UP -> MessageKind.FOLLOW_UP;
            case DELAY_REQ -> MessageKind.DELAY_REQ;
            case DELAY_RESP -> MessageKind.DELAY_RESP;
            case ANNOUNCE -> MessageKind.ANNOUNCE;
            case SIGNALING -> MessageKind.SIGNALING;
            case MANAGEMENT -> MessageKind.MANAGEMENT;
            case PDELAY_REQ, PDELAY_RESP, PDELAY_RESP_FOLLOW_UP -> null;
        };
    }

    private void sync(Lane lane, RtmMessage message, long receivedNs) {
        boolean twoStepClock = readable(message) && packet.twoStep();
        if (twoStepClock) {
            message.setTwoStep();
        }
        boolean announced = message.twoStep();
        boolean twoStep = awaitsStamp(lane, message);
        // A one-step egress still has to see both messages: it may have a Follow_Up to build.
        if (!twoStep && !(announced && lane.isEgress())) {
            sendOneStep(lane, message, receivedNs, null);
            return;
        }
        setKey(announced ? lane : null, message, twoStepClock, false);
        Exchange exchange = announced ? exchanges.awaitingEvent(key) : null;
        if (exchange == null) {
            exchange = open(lane, message);
        } else if (!fits(lane, message)) {
            return;
        }
        if (exchange != null) {
            exchange.sequel = announced ? Exchange.Sequel.AWAIT_FOLLOW_UP : Exchange.Sequel.MAKE_FOLLOW_UP;
            message.setTwoStep();
            if (twoStep) {
                sendStamped(lane, message, receivedNs, exchange);
            } else {
                sendOneStep(lane, message, receivedNs, exchange);
            }
        }
    }

    private void followUp(Lane lane, RtmMessage message) {
        setKey(lane, message, readable(message), false);
        Exchange exchange = exchanges.awaitingFollowUp(key);
        if (exchange == null && lane.mode() == RtmMode.ONE_STEP && !lane.isEgress()) {
            toLsp.send(lane, message, Wire.NO_TOKEN);
            return;
        }
        if (exchange == null) {
            // It has overtaken its Sync, as it can where they take different queues.
            exchange = open(lane, message);
        }
        if (exchange != null) {
            meet(lane, message, exchange);
        }
    }

    private void delayRequest(Lane lane, RtmMessage message, long receivedNs) {
        if (!awaitsStamp(lane, message)) {
            sendOneStep(lane, message, receivedNs, null);
            return;
        }
        if (lane.opposite() == null) {
            ledger.drop(lane, RtmCounter.NO_RETURN_LSP);
            return;
        }
        setKey(lane.tunnel, message, readable(message), false);
        Exchange exchange = open(lane, message);
        if (exchange != null) {
            exchange.sequel = Exchange.Sequel.AWAIT_FOLLOW_UP;
            message.setTwoStep();
            sendStamped(lane, message, receivedNs, exchange);
        }
    }

    /** Section 2.1.1: a Delay_Resp is the follow-up of a Delay_Req that took the opposite LSP. */
    private void delayResponse(Lane lane, RtmMessage message) {
        Lane opposite = lane.opposite();
        if (opposite == null) {
            outlet(lane).send(lane, message, Wire.NO_TOKEN);
            return;
        }
        setKey(opposite.tunnel, message, readable(message), true);
        Exchange exchange = exchanges.awaitingFollowUp(key);
        if (exchange == null) {
            // A master may answer from another address than the one that it was asked at.
            exchange = exchanges.awaitingFollowUpFromAnyPeer(key);
        }
        if (exchange != null) {
            meet(lane, message, exchange);
        } else if (closeSameWayRequest(lane) || opposite.mode() == RtmMode.ONE_STEP) {
            outlet(lane).send(lane, message, Wire.NO_TOKEN);
        } else {
            ledger.drop(lane, RtmCounter.UNMATCHED_FOLLOW_UP);
        }
    }

    /** A slave on the master's own LAN sends its requests the same way as the answers, which are owed nothing. */
    private boolean closeSameWayRequest(Lane lane) {
        key.scope = lane.tunnel;
        Exchange exchange = exchanges.awaitingFollowUpFromAnyPeer(key);
        if (exchange != null) {
            exchanges.close(exchange);
        }
        return exchange != null;
    }

    /**
     * Only PTP has an S bit and a follow-up, so the rest is measured up to the hand-off in either mode. The time in the
     * queue still shows in this node's own figures, and in the total of an egress.
     */
    private void withoutFollowUp(Lane lane, RtmMessage message, long receivedNs) {
        if (!awaitsStamp(lane, message)) {
            sendOneStep(lane, message, receivedNs, null);
            return;
        }
        long residenceNs = residenceNs(lane, receivedNs, ports.nowNs());
        key.scope = null;
        Exchange exchange = residenceNs < 0 ? null : open(lane, message);
        if (exchange != null) {
            exchange.sequel = Exchange.Sequel.RECORD;
            if (!lane.isEgress()) {
                message.addResidence(Residence.scale(residenceNs));
            }
            sendStamped(lane, message, receivedNs, exchange);
        }
    }

    /** A message that holds no packet ends at the egress, so there is no transmit stamp to wait for. */
    private static boolean awaitsStamp(Lane lane, RtmMessage message) {
        boolean endsHere = lane.isEgress() && (message.packetLength() == 0 || message.type() == PayloadType.NONE);
        return lane.mode() == RtmMode.TWO_STEP && !endsHere;
    }

    private void sendOneStep(Lane lane, RtmMessage message, long receivedNs, @Nullable Exchange exchange) {
        long residenceNs = residenceNs(lane, receivedNs, ports.nowNs());
        boolean sent = false;
        if (residenceNs >= 0) {
            message.addResidence(Residence.scale(residenceNs));
            if (exchange != null) {
                message.copyTo(exchange.event);
            }
            sent = outlet(lane).send(lane, message, Wire.NO_TOKEN);
        }
        if (sent) {
            ledger.residence(lane, residenceNs);
        }
        if (exchange != null && sent) {
            exchange.eventSent = true;
            measured(exchange, 0);
        } else if (exchange != null) {
            exchanges.close(exchange);
        }
    }

    private void sendStamped(Lane lane, RtmMessage message, long receivedNs, Exchange exchange) {
        if (receivedNs == FramePort.NO_STAMP) {
            ledger.drop(lane, RtmCounter.MISSING_STAMP);
            exchanges.close(exchange);
            return;
        }
        exchange.receivedNs = receivedNs;
        exchange.type = message.type();
        if (lane.isEgress()) {
            message.copyTo(exchange.event);
        }
        exchange.eventSent = outlet(lane).send(lane, message, exchange.token());
        if (!exchange.eventSent) {
            exchanges.close(exchange);
        }
    }

    /** Takes the transmit stamp of an event message. */
    void transmitted(long token, long sentNs) {
        Exchange exchange = exchanges.withToken(token);
        if (exchange == null || exchange.measured) {
            return;
        }
        Lane lane = exchange.lane;
        long residenceNs = residenceNs(lane, exchange.receivedNs, sentNs);
        if (residenceNs < 0 || lane.removed) {
            exchanges.close(exchange);
            return;
        }
        ledger.residence(lane, residenceNs);
        measured(exchange, Residence.scale(residenceNs));
    }

    private void measured(Exchange exchange, long owedScaledNs) {
        exchange.measured = true;
        exchange.owedScaledNs = owedScaledNs;
        switch (exchange.sequel) {
            case AWAIT_FOLLOW_UP -> {
                if (exchange.followUp.isReadable()) {
                    kept.wrap(exchange.followUp, 0);
                    finish(exchange.followUpLane, kept, exchange);
                }
            }
            case MAKE_FOLLOW_UP -> {
                // Section 2.1.2: the sub-TLV alone. The egress builds the PTP message.
                ExchangeKey event = exchange.key;
                kept.begin(exchange.followUp, exchange.type);
                kept.appendSubTlv(PtpType.FOLLOW_UP, event.clockIdentity, event.portNumber, event.sequenceId);
                ledger.of(exchange.lane).messages.increment(MessageKind.MADE_FOLLOW_UP);
                finish(exchange.lane, kept, exchange);
            }
            case RECORD -> {
                if (exchange.lane.isEgress()) {
                    kept.wrap(exchange.event, 0);
                    ledger.of(exchange.lane).recordPath(Measured.NTP, Residence.sum(kept.scratchPad(), owedScaledNs));
                }
                exchanges.close(exchange);
            }
        }
    }

    /** A follow-up leaves at once if the residence is known, and otherwise waits, so it never overtakes its event. */
    private void meet(Lane lane, RtmMessage followUp, Exchange exchange) {
        if (exchange.measured) {
            finish(lane, followUp, exchange);
        } else if (fits(lane, followUp)) {
            followUp.copyTo(exchange.followUp);
            exchange.followUpLane = lane;
        }
    }

    private void finish(Lane lane, RtmMessage followUp, Exchange exchange) {
        followUp.setTwoStep();
        followUp.addResidence(exchange.owedScaledNs);
        if (lane.removed) {
            // Its label may belong to another LSP by now.
            ledger.drop(RtmCounter.NO_LSP);
        } else if (followUp.ptpType() == PtpType.FOLLOW_UP) {
            outlet(lane).sendFollowUp(lane, followUp, exchange);
        } else {
            outlet(lane).send(lane, followUp, Wire.NO_TOKEN);
        }
        exchanges.close(exchange);
    }

    /** Gives up on what has waited too long. */
    void tick() {
        exchanges.tick();
        for (Exchange late = exchanges.overdue(); late != null; late = exchanges.overdue()) {
            if (!late.eventSent) {
                ledger.drop(late.lane, RtmCounter.UNMATCHED_FOLLOW_UP);
            } else {
                ledger.drop(late.lane, late.measured ? RtmCounter.EXPIRED_FOLLOW_UP : RtmCounter.MISSING_STAMP);
            }
            exchanges.close(late);
        }
    }

    /** The time between two stamps; or, having counted the reason, a negative number. */
    private long residenceNs(Lane lane, long receivedNs, long sentNs) {
        if (receivedNs == FramePort.NO_STAMP || sentNs == FramePort.NO_STAMP) {
            ledger.drop(lane, RtmCounter.MISSING_STAMP);
            return -1;
        }
        long residenceNs = sentNs - receivedNs;
        if (residenceNs < 0 || residenceNs > MAX_RESIDENCE_NS) {
            ledger.drop(lane, RtmCounter.IMPLAUSIBLE_RESIDENCE);
            return -1;
        }
        return residenceNs;
    }

    private @Nullable Exchange open(Lane lane, RtmMessage message) {
        if (!fits(lane, message)) {
            return null;
        }
        Exchange exchange = exchanges.open(lane, key);
        if (exchange == null) {
            ledger.drop(lane, RtmCounter.WAITING_LIMIT);
        }
        return exchange;
    }

    private boolean fits(Lane lane, RtmMessage message) {
        if (message.size() > MAX_WAITING_MESSAGE) {
            ledger.drop(lane, RtmCounter.TOO_LARGE);
            return false;
        }
        return true;
    }

    /** Points {@link #packet} at what the message carries. Section 3.2 allows that to be absent or encrypted. */
    private boolean readable(RtmMessage message) {
        return packet.wrap(message) == null;
    }

    private void setKey(@Nullable Object scope, RtmMessage message, boolean fromPacket, boolean response) {
        if (!fromPacket) {
            key.set(scope, message, ExchangeKey.UNKNOWN, 0);
        } else if (!packet.isUnicast()) {
            key.set(scope, message, packet.instance(), 0);
        } else {
            key.set(scope, message, packet.instance(), response ? packet.sourceDigest() : packet.destinationDigest());
        }
    }

    private Outlet outlet(Lane lane) {
        return lane.isEgress() ? toClock : toLsp;
    }
}
