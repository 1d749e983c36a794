package dev.sojourn.rsvp.internal.echo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.internal.Ethernet;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.IpAddress;
import io.netty.buffer.ByteBuf;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class EchoRequesterTest {
    private static final Duration TIMEOUT = Duration.ofSeconds(2);
    private static final IpAddress REPLIER = IpAddress.parse("10.0.2.2");

    private final EchoRouter ingress = new EchoRouter();
    private final List<Probe> probes = new ArrayList<>();

    private EchoHeader headerOf(int request) throws MalformedEchoException {
        return EchoHeader.read(RequestPacket.read(ingress.requests.get(request)).message());
    }

    private ByteBuf replyTo(int request, ReturnCode code, EchoTlv... tlvs) throws MalformedEchoException {
        return headerOf(request).reply(code, 1, EchoRouter.NOW).with(List.of(tlvs));
    }

    private DownstreamMapping mappingOf(int request) throws MalformedEchoException {
        ByteBuf message = RequestPacket.read(ingress.requests.get(request)).message();
        return RequestContent.read(message.skipBytes(EchoHeader.LENGTH))
                .mapping()
                .orElseThrow();
    }

    @Test
    void aLateOrForeignReplyIsNotTaken() throws Exception {
        ingress.requester.ping(EchoRouter.fec(1), EchoRouter.NEXT, 2, 0, TIMEOUT, probes::addAll);
        ingress.pass(TIMEOUT);
        ingress.pass(Duration.ofMillis(3));
        ingress.requester.receive(REPLIER, replyTo(0, ReturnCode.EGRESS));
        ingress.requester.receive(REPLIER, replyTo(1, ReturnCode.EGRESS).setInt(8, 0));
        assertThat(ingress.counters.get(EchoCounter.REPLIES_UNMATCHED)).isEqualTo(2);

        ingress.requester.receive(REPLIER, replyTo(1, ReturnCode.EGRESS));
        assertThat(probes).extracting(Probe::problem).containsExactly("no reply", "");
        assertThat(probes.getLast().answer().orElseThrow().roundTrip()).isEqualTo(Duration.ofMillis(3));
        assertThat(ingress.requester.running()).isZero();
        assertThat(ingress.timers.size()).isZero();
    }

    @Test
    void aTraceHandsEachRouterWhatTheOneBeforeSaid() throws Exception {
        ingress.requester.trace(EchoRouter.fec(1), EchoRouter.NEXT, 64, TIMEOUT, probes::addAll);
        DownstreamMapping said =
                new DownstreamMapping(9000, 0, new InterfaceAddress(REPLIER, null, 4), List.of(Label.IMPLICIT_NULL));
        ingress.requester.receive(REPLIER, replyTo(0, ReturnCode.LABEL_SWITCHED, said.toTlv()));
        assertThat(mappingOf(1)).isEqualTo(said.withFlags(DownstreamMapping.REPORT_INTERFACE));
        ingress.requester.receive(REPLIER, replyTo(1, ReturnCode.NO_LABEL_ENTRY));
        assertThat(probes).hasSize(2);
    }

    @Test
    void aTraceGoesPastASilentRouterWithoutExpectations() throws Exception {
        ingress.requester.trace(EchoRouter.fec(1), EchoRouter.NEXT, 64, TIMEOUT, probes::addAll);
        ingress.pass(TIMEOUT);
        assertThat(mappingOf(1).downstream().isAllRouters()).isTrue();
        assertThat(List.of(headerOf(0).flags(), headerOf(1).flags())).containsExactly(EchoHeader.VALIDATE_FEC, 0);
        ingress.pass(TIMEOUT);
        ingress.pass(TIMEOUT);
        assertThat(probes).extracting(Probe::number).containsExactly(1, 2, 3);
    }

    @Test
    void aRequestLargerThanTheLinkIsNotSent() {
        ingress.requester.ping(EchoRouter.fec(1), EchoRouter.NEXT, 1, 1396, TIMEOUT, _ -> {});
        ingress.requester.ping(EchoRouter.fec(1), EchoRouter.NEXT, 1, 1400, TIMEOUT, probes::addAll);
        ingress.pass(TIMEOUT);
        assertThat(ingress.requests).extracting(ByteBuf::readableBytes).containsExactly(Ethernet.HEADER_LENGTH + 1400);
        assertThat(probes).extracting(Probe::problem).containsExactly("not sent: larger than the MTU of out");
    }
}
