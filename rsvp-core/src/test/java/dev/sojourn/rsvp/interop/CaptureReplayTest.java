package dev.sojourn.rsvp.interop;

import static dev.sojourn.rsvp.interop.LoneRouter.EAST;
import static dev.sojourn.rsvp.interop.LoneRouter.WEST;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.dataplane.internal.capture.IpPacket;
import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.codec.CapturedRsvp;
import dev.sojourn.rsvp.codec.RsvpCodec;
import dev.sojourn.rsvp.message.FlowDescriptor;
import dev.sojourn.rsvp.message.MessageType;
import dev.sojourn.rsvp.message.PathErrMessage;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.message.PathTearMessage;
import dev.sojourn.rsvp.message.ResvMessage;
import dev.sojourn.rsvp.message.RsvpMessage;
import dev.sojourn.rsvp.message.SessionMessage;
import dev.sojourn.rsvp.object.ExplicitHop;
import dev.sojourn.rsvp.object.FilterSpec;
import dev.sojourn.rsvp.object.Flowspec;
import dev.sojourn.rsvp.object.ObjectClass;
import dev.sojourn.rsvp.object.RecordedItem;
import dev.sojourn.rsvp.object.RsvpError;
import dev.sojourn.rsvp.object.RsvpHop;
import dev.sojourn.rsvp.object.RsvpObject;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The engine takes the place of a router in another maker's capture. */
class CaptureReplayTest {
    private static List<IpPacket> captured(String name, MessageType type) throws IOException {
        return CapturedRsvp.packets(name).stream()
                .filter(packet -> message(packet).type() == type)
                .toList();
    }

    private static RsvpMessage message(IpPacket packet) {
        return RsvpCodec.decode(packet.payload()).orElseThrow();
    }

    @Test
    void ciscosPathGoesOnAndItsResvIsWhatTheRealNeighbourSent() throws IOException {
        LoneRouter router = new LoneRouter("192.0.2.9", "210.0.0.2", "204.0.0.2", "204.0.0.1");
        IpPacket packet = captured("mpls-te.cap", MessageType.PATH).getFirst();
        PathMessage received = (PathMessage) message(packet);
        router.receive(WEST, packet);

        PathMessage onward = router.sent(EAST, PathMessage.class).getFirst();
        assertThat(onward.explicitRoute().orElseThrow().hops())
                .isEqualTo(received.explicitRoute().orElseThrow().hops().subList(1, 7));
        assertThat(onward.objects())
                .contains(
                        received.session(),
                        received.sender(),
                        received.tspec(),
                        received.sessionAttribute().orElseThrow());
        assertThat(onward.adspec().orElseThrow().serviceFragments())
                .isEqualTo(received.adspec().orElseThrow().serviceFragments());

        router.receive(EAST, router.resvFor(onward, 20));
        ResvMessage ours = router.sent(WEST, ResvMessage.class).getFirst();
        ResvMessage real =
                (ResvMessage) message(captured("mpls-te.cap", MessageType.RESV).getFirst());
        assertThat(ours.objects())
                .extracting(RsvpObject::classNum)
                .isEqualTo(real.objects().stream().map(RsvpObject::classNum).toList());
        assertThat(ours.objects()).contains(real.session(), real.hop(), real.style(), real.require(FilterSpec.class));
        assertThat(ours.require(Flowspec.class).bandwidth())
                .isEqualTo(real.require(Flowspec.class).bandwidth());

        router.receive(WEST, captured("mpls-te.cap", MessageType.PATH_TEAR).getFirst());
        assertThat(router.sent(EAST, PathTearMessage.class)).hasSize(1);
        assertThat(router.forwarder.entries()).isEmpty();
    }

    @Test
    void freeRtrsPathWithTunnelZeroAnEmptyRroAndARepeatedHopCrossesUs() throws IOException {
        LoneRouter router = new LoneRouter("10.255.0.2", "10.0.12.2", "10.0.23.2", "10.0.23.3");
        router.receive(WEST, captured("freertr-p2p.pcap", MessageType.PATH).getFirst());

        PathMessage onward = router.sent(EAST, PathMessage.class).getFirst();
        assertThat(onward.session().tunnelId()).isZero();
        assertThat(onward.explicitRoute().orElseThrow().hops())
                .extracting(hop -> ((ExplicitHop.Prefix) hop).address().toString())
                .containsExactly("10.0.23.3", "10.255.0.3");
        assertThat(onward.recordRoute().orElseThrow().items())
                .containsExactly(new RecordedItem.Address(IpAddress.parse("10.0.23.2")));

        IpPacket resv = captured("freertr-p2p.pcap", MessageType.RESV).getFirst();
        assertThat(resv.routerAlert()).isTrue();
        router.receive(EAST, resv);
        Label label = router.sent(WEST, ResvMessage.class)
                .getFirst()
                .flowDescriptors()
                .getFirst()
                .label()
                .orElseThrow();
        assertThat(router.forwarder.entries())
                .containsExactly(new ForwardingEntry.Swap(
                        label, List.of(new Label(121_005)), new NextHop(EAST, IpAddress.parse("10.0.23.3"))));
    }

    @Test
    void asFreeRtrsEgressWeAnswerWithLabelThreeWhichItTakes() throws IOException {
        LoneRouter router = new LoneRouter("10.255.0.3", "10.0.23.3", "10.0.34.3", "10.0.34.4");
        router.receive(
                WEST,
                captured("freertr-p2p.pcap", MessageType.PATH).stream()
                        .filter(packet -> message(packet)
                                .require(RsvpHop.class)
                                .address()
                                .toString()
                                .equals("10.0.23.2"))
                        .findFirst()
                        .orElseThrow());

        FlowDescriptor flow = router.sent(WEST, ResvMessage.class)
                .getFirst()
                .flowDescriptors()
                .getFirst();
        assertThat(flow.filter()).isEqualTo(new FilterSpec(IpAddress.parse("10.255.0.1"), 5341));
        assertThat(flow.label()).contains(Label.IMPLICIT_NULL);
    }

    @ParameterizedTest
    @CsvSource({"rsvp-PATH-RESV.pcap, 10.1.12.1, 1", "rsvp_session.pcap, 10.0.12.2, 13"})
    void intServAndP2mpPathsAreRefusedAndLeaveNoState(String capture, String address, int cType) throws IOException {
        LoneRouter router = new LoneRouter("192.0.2.9", address, "10.0.23.2", "10.0.23.3");
        IpPacket path = captured(capture, MessageType.PATH).getLast();
        router.receive(WEST, path);

        assertThat(router.sent(WEST, PathErrMessage.class)).singleElement().satisfies(error -> {
            assertThat(error.errorSpec().error()).isEqualTo(RsvpError.unknownCType(1, cType));
            assertThat(error.find(ObjectClass.SESSION)).isEqualTo(message(path).find(ObjectClass.SESSION));
        });
        assertThat(router.sent(EAST, SessionMessage.class)).isEmpty();
        assertThat(router.engine.size()).isZero();
    }
}
