package dev.sojourn.rsvp.internal.echo;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.link.Network;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.mpls.LabelStackEntry;
import dev.sojourn.dataplane.net.Ipv4Address;
import io.netty.buffer.ByteBuf;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;

/** Answers the echo requests that stop at this node (RFC 8029 sections 4.4 and 4.5). */
public final class EchoResponder {
    /** Section 5 asks for a limit, since each request costs the thread that also signals. */
    static final int MAX_REQUESTS_PER_SECOND = 2_000;

    private final Ipv4Address routerId;
    private final LabelBindings bindings;
    private final Network network;
    private final EchoPorts ports;
    private final InstantSource clock;
    private final Counters<EchoCounter> counters;
    private long second;
    private int requestsThisSecond;

    public EchoResponder(
            Ipv4Address routerId,
            LabelBindings bindings,
            Network network,
            EchoPorts ports,
            InstantSource clock,
            Counters<EchoCounter> counters) {
        this.routerId = routerId;
        this.bindings = bindings;
        this.network = network;
        this.ports = ports;
        this.clock = clock;
        this.counters = counters;
    }

    /** Takes a frame as it arrived. One that the forwarder switches onward, or drops, is not for this node. */
    public void receive(Link link, ByteBuf frame) {
        try {
            RequestPacket packet = RequestPacket.read(frame);
            List<Label> labels = packet.stack().stream()
                    .map(entry -> new Label(LabelStackEntry.label(entry)))
                    .toList();
            boolean expired =
                    labels.isEmpty() || LabelStackEntry.ttl(packet.stack().getFirst()) <= 1;
            if (!expired && !labels.stream().allMatch(label -> Verdict.isPopped(label, bindings))) {
                return;
            }
            EchoHeader header = EchoHeader.read(packet.message());
            MalformedEchoException.require(header.type() == EchoHeader.REQUEST, "it is not a request");
            if (admit(header, expired)) {
                answer(link, packet, labels, header);
            }
        } catch (MalformedEchoException e) {
            counters.increment(EchoCounter.MALFORMED);
        }
    }

    private boolean admit(EchoHeader header, boolean expired) {
        counters.increment(EchoCounter.REQUESTS_RECEIVED);
        long now = clock.instant().getEpochSecond();
        requestsThisSecond = now == second ? requestsThisSecond + 1 : 1;
        second = now;
        if (requestsThisSecond > MAX_REQUESTS_PER_SECOND) {
            counters.increment(EchoCounter.REQUESTS_OVER_LIMIT);
            return false;
        }
        boolean byUdp = header.replyMode() == EchoHeader.REPLY_BY_UDP
                || header.replyMode() == EchoHeader.REPLY_WITH_ROUTER_ALERT;
        if (!byUdp || (!expired && (header.flags() & EchoHeader.ONLY_IF_TTL_EXPIRED) != 0)) {
            counters.increment(EchoCounter.REQUESTS_UNANSWERED);
            return false;
        }
        return true;
    }

    private void answer(Link link, RequestPacket packet, List<Label> labels, EchoHeader header) {
        RequestContent content;
        try {
            content = RequestContent.read(packet.message());
        } catch (MalformedEchoException e) {
            counters.increment(EchoCounter.MALFORMED);
            send(packet, header.reply(ReturnCode.MALFORMED_REQUEST, 0, clock.instant()), List.of(), 0);
            return;
        }
        if (!content.notUnderstood().isEmpty()) {
            EchoTlv errored = EchoTlv.of(
                    EchoTlv.ERRORED_TLVS, out -> content.notUnderstood().forEach(tlv -> tlv.write(out)));
            send(packet, header.reply(ReturnCode.TLV_NOT_UNDERSTOOD, 0, clock.instant()), List.of(errored), 0);
            return;
        }
        Verdict verdict = new Verdict(bindings, network, link, labels, content);
        ReturnCode code = verdict.decide((header.flags() & EchoHeader.VALIDATE_FEC) != 0);
        List<EchoTlv> tlvs = new ArrayList<>(verdict.tlvs());
        boolean asked = content.mapping()
                .filter(m -> (m.flags() & DownstreamMapping.REPORT_INTERFACE) != 0)
                .isPresent();
        if (asked || code == ReturnCode.DOWNSTREAM_MISMATCH || code == ReturnCode.UPSTREAM_INTERFACE_UNKNOWN) {
            tlvs.add(interfaceAndLabelStack(link, packet));
        }
        tlvs.addAll(content.copied());
        send(packet, header.reply(code, verdict.depth(), clock.instant()), tlvs, content.replyTos());
    }

    /** Section 3.7. */
    private EchoTlv interfaceAndLabelStack(Link link, RequestPacket packet) {
        InterfaceAddress arrival = link.addressLike(packet.source())
                .map(own -> new InterfaceAddress(own.sameFamily(routerId) ? routerId : own, own, 0))
                .orElseGet(() -> new InterfaceAddress(routerId, null, link.index()));
        return EchoTlv.of(EchoTlv.INTERFACE_AND_LABEL_STACK, out -> {
            out.writeByte(arrival.type()).writeMedium(0);
            arrival.write(out);
            packet.stack().forEach(out::writeInt);
        });
    }

    private void send(RequestPacket packet, EchoHeader reply, List<EchoTlv> tlvs, int tos) {
        counters.increment(EchoCounter.REPLIES_SENT);
        boolean alert = reply.replyMode() == EchoHeader.REPLY_WITH_ROUTER_ALERT;
        ports.sendReply(new EchoPorts.Reply(packet.source(), packet.sourcePort(), alert, tos, reply.with(tlvs)));
    }
}
