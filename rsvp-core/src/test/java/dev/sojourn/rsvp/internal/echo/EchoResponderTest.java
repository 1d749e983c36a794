package dev.sojourn.rsvp.internal.echo;

import static dev.sojourn.rsvp.internal.echo.EchoRouter.fec;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.internal.Ethernet;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.mpls.LabelStackEntry;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.internal.echo.LabelBindings.Binding;
import dev.sojourn.rsvp.object.Octets;
import io.netty.buffer.ByteBuf;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EchoResponderTest {
    private static final int TRANSIT = 100;
    private static final int EGRESS = 101;
    private static final int UNLABELLED = -1;
    private static final EchoHeader REQUEST = EchoHeader.request(EchoHeader.VALIDATE_FEC, 77, 3, Instant.EPOCH);

    private final EchoRouter router = new EchoRouter();

    private record Answer(EchoHeader header, List<EchoTlv> tlvs) {
        String code() {
            return header.returnCode() + "/" + header.subcode();
        }
    }

    @BeforeEach
    void signal() {
        router.lsps.add(new Binding(fec(1), new Label(TRANSIT), EchoRouter.NEXT));
        router.lsps.add(new Binding(fec(2), new Label(EGRESS), null));
        router.lsps.add(new Binding(fec(3), Label.IMPLICIT_NULL, null));
        router.lsps.add(new Binding(fec(4), Label.IPV4_EXPLICIT_NULL, null));
    }

    private static ByteBuf frame(EchoHeader header, int label, int ttl, EchoTlv... tlvs) {
        List<Integer> stack = label == UNLABELLED ? List.of() : List.of(LabelStackEntry.of(label, 0, true, ttl));
        return new RequestPacket(stack, EchoRouter.INGRESS, 4000, header.with(List.of(tlvs)))
                .toFrame(EchoRouter.MAC, EchoRouter.MAC);
    }

    private Answer ask(int label, int ttl, EchoTlv... tlvs) throws MalformedEchoException {
        router.responder.receive(EchoRouter.IN, frame(REQUEST, label, ttl, tlvs));
        ByteBuf reply = router.replies.removeLast().message();
        return new Answer(EchoHeader.read(reply), EchoTlv.readAll(reply));
    }

    private static EchoTlv expecting(String address, int label) {
        IpAddress ip = IpAddress.parse(address);
        return new DownstreamMapping(1500, 0, new InterfaceAddress(ip, ip, 0), List.of(new Label(label))).toTlv();
    }

    private static EchoHeader request(int flags, int replyMode) {
        return new EchoHeader(flags, EchoHeader.REQUEST, replyMode, 0, 0, 1, 1, 0, 0);
    }

    @ParameterizedTest
    @CsvSource({"101,2,3/1", "-1,3,3/1", "0,4,3/1", "101,9,4/1", "101,3,10/1", "-1,2,10/1", "-1,1,10/1"})
    void theEgressChecksTheLspAgainstTheLabel(int label, int tunnel, String code) throws Exception {
        Answer answer = ask(label, 250, fec(tunnel).toStack());
        assertThat(answer.code()).isEqualTo(code);
        assertThat(answer.header())
                .extracting(EchoHeader::type, EchoHeader::handle, EchoHeader::sequence, EchoHeader::sent)
                .containsExactly(EchoHeader.REPLY, 77, 3, REQUEST.sent());
    }

    @Test
    void aTransitRouterNamesItsDownstream() throws Exception {
        Answer answer = ask(TRANSIT, 1, fec(1).toStack(), expecting("10.0.1.2", TRANSIT));
        assertThat(answer.code()).isEqualTo("8/1");
        // MTU 1400, IPv4 numbered; 10.0.2.2 twice; 8 octets of sub-TLVs: label 200, bottom of stack, RSVP-TE.
        assertThat(answer.tlvs())
                .containsExactly(new EchoTlv(
                        20, Octets.fromHex("05780100" + "0a0002020a000202" + "00000008" + "00020004000c8104")));
    }

    @Test
    void aRequestThatIsSwitchedOnwardIsNotAnswered() {
        router.responder.receive(EchoRouter.IN, frame(REQUEST, TRANSIT, 2, fec(1).toStack()));
        assertThat(router.replies).isEmpty();
        assertThat(router.counters.snapshot().values()).containsOnly(0L);
    }

    @Test
    void aBrokenLabelPathIsNamed() throws Exception {
        assertThat(ask(999, 1, fec(1).toStack()).code()).isEqualTo("11/1");
        assertThat(ask(TRANSIT, 1, fec(2).toStack(), expecting("10.0.1.2", TRANSIT))
                        .code())
                .isEqualTo("10/1");
        router.links.remove(EchoRouter.OUT);
        assertThat(ask(TRANSIT, 1, fec(1).toStack()).code()).isEqualTo("9/1");
    }

    @ParameterizedTest
    @CsvSource({"10.0.2.1,100", "10.0.1.9,100", "10.0.1.2,555"})
    void anotherInterfaceOrLabelThanUpstreamExpectedIsAMismatch(String address, int label) throws Exception {
        Answer answer = ask(TRANSIT, 1, fec(1).toStack(), expecting(address, label));
        assertThat(answer.code()).isEqualTo("5/1");
        assertThat(answer.tlvs())
                .containsExactly(new EchoTlv(7, Octets.fromHex("01000000" + "c0000202" + "0a000102" + "00064101")));
    }

    @Test
    void theLoopbackAndAllRoutersAddressesTurnChecksOff() throws Exception {
        assertThat(ask(TRANSIT, 1, fec(1).toStack(), expecting("127.0.0.1", TRANSIT))
                        .code())
                .isEqualTo("6/1");
        assertThat(ask(TRANSIT, 1, fec(9).toStack(), expecting("224.0.0.2", 555))
                        .code())
                .isEqualTo("8/1");
    }

    @Test
    void aMalformedRequestIsToldSo() throws Exception {
        assertThat(ask(EGRESS, 1).code()).isEqualTo("1/0");
        assertThat(ask(EGRESS, 1, new EchoTlv(1, Octets.fromHex("0003000400000000")))
                        .code())
                .isEqualTo("1/0");
        assertThat(router.counters.get(EchoCounter.MALFORMED)).isEqualTo(2);
    }

    @Test
    void onlyUnknownMandatoryTlvsAreReturned() throws Exception {
        EchoTlv optional = new EchoTlv(0x8001, Octets.fromHex("ff"));
        assertThat(ask(EGRESS, 1, fec(2).toStack(), optional).code()).isEqualTo("3/1");
        Answer answer = ask(EGRESS, 1, fec(2).toStack(), optional, new EchoTlv(99, Octets.fromHex("ab")));
        assertThat(answer.code()).isEqualTo("2/0");
        assertThat(answer.tlvs()).containsExactly(new EchoTlv(9, Octets.fromHex("00630001ab000000")));
    }

    @Test
    void theReplyTakesThePadTosAndAlertThatWereAskedFor() throws Exception {
        EchoTlv copy = new EchoTlv(EchoTlv.PAD, Octets.fromHex("02aabb"));
        router.responder.receive(
                EchoRouter.IN,
                frame(
                        request(0, 3),
                        EGRESS,
                        1,
                        fec(2).toStack(),
                        copy,
                        new EchoTlv(EchoTlv.PAD, Octets.fromHex("01")),
                        new EchoTlv(EchoTlv.REPLY_TOS, Octets.fromHex("b8000000"))));
        EchoPorts.Reply reply = router.replies.getFirst();
        assertThat(reply).isEqualTo(new EchoPorts.Reply(EchoRouter.INGRESS, 4000, true, 0xB8, reply.message()));
        assertThat(EchoTlv.readAll(reply.message().skipBytes(EchoHeader.LENGTH)))
                .containsExactly(copy);
    }

    @Test
    void aRequestThatWantsNoReplyGetsNone() {
        router.responder.receive(EchoRouter.IN, frame(request(0, 1), EGRESS, 1, fec(2).toStack()));
        router.responder.receive(
                EchoRouter.IN, frame(request(EchoHeader.ONLY_IF_TTL_EXPIRED, 2), EGRESS, 9, fec(2).toStack()));
        assertThat(router.replies).isEmpty();
        assertThat(router.counters.get(EchoCounter.REQUESTS_UNANSWERED)).isEqualTo(2);
    }

    @Test
    void noTruncationOrChangedOctetGetsPastTheChecks() {
        ByteBuf good = frame(REQUEST, EGRESS, 1, fec(2).toStack(), expecting("10.0.1.2", EGRESS));
        int damaged = 0;
        for (int at = Ethernet.HEADER_LENGTH + LabelStackEntry.LENGTH; at < good.readableBytes(); at++) {
            router.responder.receive(EchoRouter.IN, good.slice(0, at));
            router.responder.receive(EchoRouter.IN, good.copy().setByte(at, good.getByte(at) ^ 0x11));
            damaged += 2;
        }
        assertThat(router.replies).isEmpty();
        assertThat(router.counters.get(EchoCounter.MALFORMED)).isEqualTo(damaged);
    }

    @Test
    void anyChangeInsideTheTlvsGetsAnAnswerRatherThanAnException() {
        ByteBuf good = REQUEST.with(List.of(fec(2).toStack(), expecting("10.0.1.2", EGRESS)));
        int sent = 0;
        for (int at = EchoHeader.LENGTH; at < good.readableBytes(); at++) {
            for (int value : new int[] {0, 1, 3, 4, 0xFF}) {
                RequestPacket packet = new RequestPacket(
                        List.of(), EchoRouter.INGRESS, 4000, good.copy().setByte(at, value));
                router.responder.receive(EchoRouter.IN, packet.toFrame(EchoRouter.MAC, EchoRouter.MAC));
                sent++;
            }
        }
        assertThat(router.replies).hasSize(sent);
    }

    @Test
    void requestsPastTheLimitAreCounted() {
        ByteBuf request = frame(REQUEST, EGRESS, 1, fec(2).toStack());
        for (int i = 0; i < EchoResponder.MAX_REQUESTS_PER_SECOND + 5; i++) {
            router.responder.receive(EchoRouter.IN, request);
        }
        assertThat(router.replies).hasSize(EchoResponder.MAX_REQUESTS_PER_SECOND);
        assertThat(router.counters.get(EchoCounter.REQUESTS_OVER_LIMIT)).isEqualTo(5);
    }
}
