package dev.sojourn.igp.internal.gap;

import static dev.sojourn.igp.internal.gap.VirtualLan.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.MacAddress;
import dev.sojourn.igp.internal.te.RtmCapability;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GapChannelTest {
    private final VirtualLan lan = new VirtualLan();
    private final VirtualLan.Station a = lan.add(1, DEFAULTS);

    private static GapTlv tlv(int type, String hex) {
        return new GapTlv.Opaque(type, hex);
    }

    private static Element element(int application, int lifetimeS, GapTlv... tlvs) {
        return new Element(application, lifetimeS, List.of(tlvs));
    }

    @Test
    void aNewcomerLearnsAtOnceByAskingAndIsAnsweredByUnicast() {
        lan.runFor(1);
        VirtualLan.Station b = lan.add(2, DEFAULTS);
        lan.runFor(0.5);

        assertThat(b.holds()).containsExactly(GapTlv.SourceMac.of(a.mac), new GapTlv.MaxFrameSize(1518));
        assertThat(b.channel.neighbors().getFirst().source())
                .map(Object::toString)
                .contains("192.0.2.1");
        assertThat(a.holds()).contains(GapTlv.SourceMac.of(b.mac));
        assertThat(a.sent().getLast().to()).isEqualTo(b.mac);
    }

    @Test
    void theFirstMessageFlushesAndGoesThreeTimesButIsTakenOnce() {
        VirtualLan.Station b = lan.add(2, new ChannelSettings(false, true, 30, List.of(), 0, GapSecurity.OFF));
        lan.runFor(1);

        assertThat(a.sent()).hasSize(3).allSatisfy(sent -> {
            assertThat(sent.message().control()).contains(new GapTlv.Flush());
            assertThat(sent.message().id())
                    .isEqualTo(a.sent().getFirst().message().id());
            assertThat(sent.message().timestamp().toInstant()).isEqualTo(VirtualLan.START.plusNanos(sent.atNs()));
        });
        assertThat(b.counters.get(GapCounter.RECEIVED)).isOne();
        assertThat(b.counters.get(GapCounter.DUPLICATE)).isEqualTo(2);
        assertThat(b.sent()).isEmpty();
    }

    @Test
    void refreshesAreRandomAndThreeFitInEveryLifetime() {
        lan.runFor(3600);
        List<VirtualLan.Sent> sent = a.sent().subList(3, a.sent().size());

        assertThat(IntStream.range(3, sent.size())
                        .mapToObj(i -> sent.get(i).atNs() - sent.get(i - 3).atNs()))
                .hasSizeGreaterThan(400)
                .doesNotHaveDuplicates()
                .allMatch(spanNs -> spanNs < 30e9);
        assertThat(sent).extracting(each -> each.message().id()).doesNotHaveDuplicates();
    }

    @Test
    void aSilentNeighbourExpiresAndLeavesNothingBehind() {
        VirtualLan.Station b = lan.add(2, DEFAULTS);
        lan.runFor(100);
        b.kill();
        lan.runFor(20);
        assertThat(a.holds()).hasSize(2);
        lan.runFor(10);

        assertThat(a.channel.neighbors()).isEmpty();
        assertThat(a.counters.get(GapCounter.EXPIRED)).isEqualTo(2);
        a.channel.close();
        b.channel.close();
        lan.runFor(1);
        assertThat(lan.timers.size()).isZero();
    }

    @Test
    void aChannelThatClosesIsForgottenAtOnce() {
        VirtualLan.Station b = lan.add(2, DEFAULTS);
        lan.runFor(1);
        b.channel.close();
        lan.runFor(0.1);
        assertThat(a.channel.neighbors()).isEmpty();
    }

    @Test
    void aRestartReplacesWhatTheEarlierRunSaid() {
        VirtualLan.Station before = lan.add(2, DEFAULTS);
        before.channel.update(
                DEFAULTS, Optional.of(before.advertisement.withRtm(0x8000, RtmCapability.ONE_AND_TWO_STEP)));
        lan.runFor(1);
        assertThat(Advertisement.rtmCapability(a.holds())).contains(RtmCapability.ONE_AND_TWO_STEP);
        before.kill();

        assertThat(lan.add(2, DEFAULTS).holds()).isEmpty();
        lan.runFor(1);
        assertThat(a.holds())
                .containsExactlyElementsOf(before.advertisement.applications().values());
    }

    @Test
    void aNewSourceAddressWithdrawsTheOld() {
        VirtualLan.Station b = lan.add(2, DEFAULTS);
        lan.runFor(1);
        b.channel.update(DEFAULTS, Optional.of(Advertisement.from(IpAddress.parse("2001:db8::2"))));
        lan.runFor(1);
        assertThat(a.channel.neighbors())
                .extracting(n -> n.source().orElseThrow().toString())
                .containsExactly("2001:db8::2");
    }

    @Test
    void aTlvReplacesItsOwnTypeAndEachKeepsItsOwnLifetime() {
        a.hear(9, element(10, 60, tlv(4, "a4")), element(11, 20, tlv(1, "b1"), tlv(3, "b3")));
        a.hear(9, element(11, 40, tlv(7, "b7"), tlv(3, "33")));
        assertThat(a.holds()).containsExactly(tlv(4, "a4"), tlv(1, "b1"), tlv(3, "33"), tlv(7, "b7"));
        lan.runFor(20);
        assertThat(a.holds()).containsExactly(tlv(4, "a4"), tlv(3, "33"), tlv(7, "b7"));
    }

    @Test
    void aLifetimeOfZeroExpiresTheNamedTypesOrWithoutTlvsTheWholeApplication() {
        a.hear(9, element(10, 60, tlv(1, "a1"), tlv(2, "a2")), element(11, 60, tlv(1, "b1"), tlv(2, "b2")));
        a.hear(9, element(10, 60), element(10, 0, tlv(1, "")), element(11, 0));
        assertThat(a.holds()).containsExactly(tlv(2, "a2"));
    }

    @Test
    void aFlushSparesItsOwnMessageAndOtherSenders() {
        a.hear(8, element(10, 60, tlv(1, "08")));
        a.hear(9, element(10, 60, tlv(1, "09")));
        a.hear(9, element(0, 0, new GapTlv.Flush()), element(11, 60, tlv(1, "99")));
        assertThat(a.holds()).containsExactly(tlv(1, "08"), tlv(1, "99"));
    }

    @Test
    void aRequestGetsOnlyWhatItNamesAndAFloodOfThemIsLimited() {
        for (int i = 0; i < 100; i++) {
            a.hear(9, element(0, 0, new GapTlv.Request(List.of(0))));
        }
        assertThat(a.sent()).hasSize(5);
        assertThat(a.sent().getFirst().message().elements())
                .extracting(Element::application)
                .containsExactly(0);
        assertThat(a.counters.get(GapCounter.REQUESTS_LIMITED)).isEqualTo(95);

        lan.runFor(1);
        a.hear(9, element(0, 0, new GapTlv.Request(List.of())));
        assertThat(a.counters.get(GapCounter.REQUESTS_ANSWERED)).isEqualTo(6);
    }

    @Test
    void suppressStopsUpdatesForItsDurationAndZeroCancelsIt() {
        lan.runFor(1);
        a.hear(9, element(0, 0, new GapTlv.Suppress(100, List.of())));
        lan.runFor(99);
        assertThat(a.sent()).hasSize(3);
        lan.runFor(10);
        int resumed = a.sent().size();
        assertThat(resumed).isGreaterThan(3);

        a.hear(9, element(0, 0, new GapTlv.Suppress(100, List.of())));
        a.hear(9, element(0, 0, new GapTlv.Suppress(0, List.of())));
        lan.runFor(10);
        assertThat(a.sent()).hasSizeGreaterThan(resumed);
    }

    @Test
    void suppressingAnApplicationWorksOnlyWhileTheAskerIsAlone() {
        VirtualLan.Station b =
                lan.add(2, new ChannelSettings(true, true, 30, List.of(Element.ETHERNET), 0, GapSecurity.OFF));
        lan.runFor(100);
        assertThat(b.channel.neighbors()).hasSize(1);
        assertThat(b.holds()).isEmpty();

        VirtualLan.Station c = lan.add(3, DEFAULTS);
        lan.runFor(100);
        assertThat(c.holds()).contains(GapTlv.SourceMac.of(a.mac));
    }

    @Test
    void differentFrameSizesDrawOneWarningWhileTheyLast() {
        a.hear(9, element(1, 60, new GapTlv.MaxFrameSize(9018)));
        a.hear(9, element(1, 60, new GapTlv.MaxFrameSize(9018)));
        Neighbor neighbor = a.channel.neighbors().getFirst();
        assertThat(a.channel.warning(neighbor))
                .contains("the neighbour's maximum frame size of 9018 differs from ours of 1518");
        assertThat(a.counters.get(GapCounter.FRAME_SIZE_MISMATCH)).isOne();

        a.hear(9, element(1, 60, new GapTlv.MaxFrameSize(1518)));
        assertThat(a.channel.warning(neighbor)).isEmpty();
        a.channel.update(
                new ChannelSettings(true, true, 30, List.of(), 1600, GapSecurity.OFF), Optional.of(a.advertisement));
        assertThat(a.channel.warning(neighbor).orElseThrow()).endsWith("below the minimum of 1600");
    }

    @Test
    void aMessageThatWouldStoreTooMuchIsDroppedWhole() {
        a.hear(9, element(10, 60, tlv(1, "01")));
        a.hear(9, element(10, 60, tlv(1, "02")), element(11, 60, tlv(1, "00".repeat(Neighbor.MAX_OCTETS))));
        assertThat(a.holds()).containsExactly(tlv(1, "01"));

        IntStream.range(100, 400).forEach(application -> a.hear(9, element(application, 60, tlv(1, ""))));
        assertThat(a.holds()).hasSize(Neighbor.MAX_TLVS);
        assertThat(a.counters.get(GapCounter.TOO_MUCH_DATA)).isEqualTo(1 + 301 - Neighbor.MAX_TLVS);
    }

    @Test
    void theNumberOfNeighboursIsBounded() {
        IntStream.range(0, 40).forEach(sender -> a.hear(sender, element(10, 60, tlv(1, ""))));
        assertThat(a.channel.neighbors()).hasSize(GapChannel.MAX_NEIGHBORS);
        assertThat(a.counters.get(GapCounter.TOO_MANY_NEIGHBORS)).isEqualTo(40 - GapChannel.MAX_NEIGHBORS);
    }

    @Test
    void aMalformedMessageOrOurOwnChangesNothing() {
        a.hear(9, element(10, 60, tlv(1, "01")), element(1, 60, tlv(1, "05ee")));
        lan.runFor(1);
        a.channel.receive(a.sent().getFirst().bytes(), new MacAddress(9));

        assertThat(a.channel.neighbors()).isEmpty();
        assertThat(a.counters.get(GapCounter.MALFORMED)).isOne();
        assertThat(a.counters.get(GapCounter.OWN_MESSAGE)).isOne();
    }

    @Test
    void aChannelThatOnlySendsKeepsAndAsksNothing() {
        VirtualLan.Station b = lan.add(2, new ChannelSettings(true, false, 30, List.of(), 0, GapSecurity.OFF));
        lan.runFor(1);
        assertThat(b.channel.neighbors()).isEmpty();
        assertThat(a.holds()).hasSize(2);
        assertThat(a.counters.get(GapCounter.REQUESTS_ANSWERED)).isZero();
    }
}
