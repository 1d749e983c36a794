package dev.sojourn.rtm.internal.timing;

import dev.sojourn.rtm.internal.message.PayloadType;
import dev.sojourn.rtm.internal.message.PtpType;
import dev.sojourn.rtm.internal.message.Residence;
import dev.sojourn.rtm.internal.message.RtmMessage;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;

/**
 * A probe is a Sync sub-TLV with no packet behind it, which RFC 8169 section 3.2 allows, so every RTM node measures it
 * as it would a clock's. The answer is a Signaling sub-TLV with the total in its scratch pad; that is a general
 * message, so no node adds to it. A locally administered clock identity marks both.
 */
final class Probes {
    private static final long MARK = 0x0253_4A4EL;

    private final Outlet toLsp;
    private final ProbeListener listener;
    private final ByteBuf buffer = Unpooled.buffer();
    private final RtmMessage message = new RtmMessage();

    Probes(Outlet toLsp, ProbeListener listener) {
        this.toLsp = toLsp;
        this.listener = listener;
    }

    static boolean isProbe(RtmMessage message) {
        return message.type().isPtp()
                && message.packetLength() == 0
                && message.clockIdentity() >>> Integer.SIZE == MARK;
    }

    static boolean isAnswer(RtmMessage message) {
        return isProbe(message) && message.ptpType() == PtpType.SIGNALING;
    }

    /** A probe, valid until the next call to this object. */
    RtmMessage probe(Probe probe) {
        return build(PtpType.SYNC, probe);
    }

    /** A message of type 1, valid until the next call to this object. */
    RtmMessage withoutPayload() {
        message.begin(buffer.clear(), PayloadType.NONE);
        return message;
    }

    void answer(Lane lane, RtmMessage ended, long totalScaledNs) {
        if (!isProbe(ended)) {
            return;
        }
        Probe probe = idOf(ended);
        Lane opposite = lane.opposite();
        if (opposite != null && opposite.isIngress()) {
            build(PtpType.SIGNALING, probe).addResidence(totalScaledNs);
            toLsp.send(opposite, message, Wire.NO_TOKEN);
        } else if (probe.answerPort() != 0) {
            listener.answerByIp(lane.tunnel.id.from(), probe, new Residence(totalScaledNs));
        }
    }

    void answerArrived(RtmMessage answer) {
        listener.answered(idOf(answer), new Residence(answer.scratchPad()));
    }

    private RtmMessage build(PtpType type, Probe probe) {
        message.begin(buffer.clear(), PayloadType.PTP_ETHERNET);
        long identity = (MARK << Integer.SIZE) | Integer.toUnsignedLong(probe.run());
        message.appendSubTlv(type, identity, probe.answerPort(), probe.sequenceId());
        return message;
    }

    private static Probe idOf(RtmMessage message) {
        return new Probe((int) message.clockIdentity(), message.portNumber(), message.sequenceId());
    }
}
