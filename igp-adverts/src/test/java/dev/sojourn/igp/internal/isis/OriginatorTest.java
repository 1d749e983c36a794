package dev.sojourn.igp.internal.isis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.igp.internal.te.LinkEnd;
import dev.sojourn.igp.internal.te.LocalLink;
import dev.sojourn.igp.internal.te.RtmCapability;
import dev.sojourn.igp.internal.wire.Tlv;
import dev.sojourn.testing.Hex;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OriginatorTest {
    private static final Tlv TO_THREE = Samples.neighbor(22, Samples.system(3), Samples.addresses(1));
    private static final LocalLink TWO_STEP = Samples.link(1, true, RtmCapability.TWO_STEP);

    private final Bench bench = new Bench().up();

    @Test
    void nothingIsOriginatedBeforeTheRoutersLinksAreKnown() {
        bench.configure(TWO_STEP);
        assertThat(bench.takeLsps()).isEmpty();
        bench.routerSays(1, TO_THREE);
        assertThat(advertised()).containsExactly(RtmCapability.TWO_STEP);
    }

    @Test
    void theAdvertisementFollowsTheConfigurationAndTheLink() {
        publish();
        bench.configure(Samples.link(1, true, RtmCapability.ONE_AND_TWO_STEP));
        assertThat(advertised()).containsExactly(RtmCapability.ONE_AND_TWO_STEP);
        bench.configure(Samples.link(1, true, RtmCapability.NONE));
        assertThat(advertised()).containsExactly(RtmCapability.NONE);
        bench.configure(Samples.link(1, false, RtmCapability.TWO_STEP));
        assertThat(advertised()).isEmpty();
    }

    @Test
    void theAdvertisementStaysWhileTheRouterRestarts() {
        publish();
        bench.routerSays(2);
        assertThat(bench.takeLsps()).isEmpty();
        assertThat(bench.speaker.status().advertised()).containsExactly("eth1");
        assertThat(bench.database.topology().links()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aLinkWithoutAddressesIsFoundByItsSubnet(int pseudonode) {
        SourceId neighbor = new SourceId(new SystemId(3), pseudonode);
        Tlv subnet = Tlv.of(135, Hex.bytes("0000000a 18 0a0001"));
        bench.configure(TWO_STEP);
        bench.flood(Samples.system(3).fragment(0), 1, 1200, List.of(subnet));
        bench.flood(
                new SourceId(new SystemId(3), 1).fragment(0),
                1,
                1200,
                List.of(Samples.neighbor(22, Samples.system(3), "")));
        bench.routerSays(1, subnet, Samples.neighbor(22, Samples.system(4), ""), Samples.neighbor(22, neighbor, ""));

        Neighbor entry = bench.takeLsps().getLast().contents().attributes().getFirst();
        assertThat(entry.id()).isEqualTo(neighbor);
        assertThat(entry.link().local()).isEqualTo(LinkEnd.of(IpAddress.parse("10.0.1.2")));
    }

    @Test
    void theAreaIsAlwaysOneOfTheRouters() {
        bench.routerSays(1, Tlv.of(1, Hex.bytes("03 490002  03 490001")));
        assertThat(bench.takeLsps().getLast().contents().areas()).containsExactly("490001");
        bench.routerSays(2, Tlv.of(1, Hex.bytes("03 490002")));
        assertThat(bench.takeLsps().getLast().contents().areas()).containsExactly("490002");
    }

    @Test
    void aMetricOtherThanZeroTowardsTheSpeakerIsPointedOut() {
        bench.flood(
                Samples.system(2).fragment(0),
                1,
                1200,
                List.of(Samples.routerId(2), Samples.neighbor(22, Samples.OWN.source(), "")));
        assertThat(bench.statusLine()).contains("isis metric 0");
    }

    @Test
    void theLspIsRefreshedBeforeItExpires() {
        publish();
        for (long sequence = 2; sequence <= 5; sequence++) {
            bench.time.passSeconds(900);
            assertThat(bench.takeLsps())
                    .extracting(lsp -> lsp.entry().sequence())
                    .containsExactly(sequence);
        }
        assertThat(bench.counters.get(IsisCounter.LSPS_EXPIRED)).isZero();
    }

    @Test
    void manyLinksFillSeveralFragmentsAndThoseLeftOverArePurged() {
        for (int fragment = 0; fragment < 3; fragment++) {
            List<Tlv> tlvs = IntStream.range(fragment * 40, fragment * 40 + 40)
                    .mapToObj(i -> Samples.neighbor(22, Samples.system(0x100 + i), Samples.addresses(i)))
                    .toList();
            bench.flood(Samples.system(2).fragment(fragment), 1, 1200, tlvs);
        }
        bench.takeLsps();
        bench.configure(IntStream.range(0, 120)
                .mapToObj(i -> Samples.link(i, true, RtmCapability.TWO_STEP))
                .toArray(LocalLink[]::new));

        List<Lsp> fragments = bench.takeLsps();
        assertThat(fragments).hasSize(3).allMatch(lsp -> lsp.octets().readableBytes() <= 1492);
        assertThat(fragments).flatMap(lsp -> lsp.contents().attributes()).hasSize(120);
        assertThat(fragments).extracting(lsp -> lsp.contents().alias()).containsExactly(Samples.ROUTER, null, null);

        bench.configure(TWO_STEP);
        assertThat(bench.takeLsps()).extracting(lsp -> lsp.entry().isPurge()).containsExactly(false, true, true);
    }

    @Test
    void afterARestartTheOldLspIsOutbidAndOldFragmentsArePurged() {
        bench.flood(Samples.OWN, 41, 700, List.of(Samples.alias(2)));
        bench.flood(Samples.OWN.next(), 17, 700, List.of());
        assertThat(bench.takeLsps()).isEmpty();
        bench.routerSays(1);
        assertThat(bench.takeLsps())
                .extracting(
                        lsp -> lsp.entry().id(),
                        lsp -> lsp.entry().sequence(),
                        lsp -> lsp.entry().isPurge())
                .containsExactly(tuple(Samples.OWN, 42L, false), tuple(Samples.OWN.next(), 17L, true));
        assertThat(bench.counters.get(IsisCounter.SEQUENCE_RECOVERIES)).isOne();
    }

    @ParameterizedTest
    @CsvSource({"9, 700, 10", "1, 700, 2", "1, 0, 2"})
    void aNewerConfusedOrPurgedCopyIsOutbid(long sequence, int lifetimeS, long expected) {
        publish();
        bench.flood(Samples.OWN, sequence, lifetimeS, List.of());
        Lsp lsp = bench.takeLsps().getLast();
        assertThat(lsp.entry().sequence()).isEqualTo(expected);
        assertThat(lsp.contents().attributes()).hasSize(1);
    }

    @Test
    void aCopySignedWithALostKeyIsOutbidOnTheWordOfAnSnp() {
        publish();
        bench.deliver(new Snp(Samples.ROUTER, null, List.of(new LspEntry(700, Samples.OWN, 41, 77))));
        bench.time.passSeconds(1);
        assertThat(bench.takeLsps().getLast().entry().sequence()).isEqualTo(42);
    }

    @Test
    void atTheHighestSequenceNumberItWaitsAndStartsAgain() {
        publish();
        bench.flood(Samples.OWN, LspEntry.MAX_SEQUENCE, 700, List.of());
        assertThat(bench.takeLsps()).singleElement().matches(lsp -> lsp.entry().isPurge());
        bench.time.passSeconds(1259);
        assertThat(bench.takeLsps()).isEmpty();
        bench.time.passSeconds(1);
        assertThat(bench.takeLsps()).extracting(lsp -> lsp.entry().sequence()).containsExactly(1L);
    }

    @Test
    void aNewKeySignsTheLspAgainWithoutLosingTheAdjacency() {
        publish();
        bench.speaker.reconfigure(Samples.settings(Level.TWO, Samples.md5("new")));
        bench.time.passSeconds(1);
        assertThat(bench.sent)
                .filteredOn(pdu -> pdu.type().isLsp())
                .singleElement()
                .matches(Samples.md5("new")::accepts);
        assertThat(bench.counters.get(IsisCounter.ADJACENCY_LOSSES)).isZero();
    }

    @Test
    void stoppingPurgesTheLspAndLeavesNoTimer() {
        publish();
        bench.speaker.stop();
        assertThat(bench.takeLsps()).singleElement().matches(lsp -> lsp.entry().isPurge());
        assertThat(bench.lastHello().holdingTimeS()).isOne();
        assertThat(bench.time.pendingTimers()).isZero();
    }

    private void publish() {
        bench.configure(TWO_STEP);
        bench.routerSays(1, TO_THREE);
        assertThat(bench.takeLsps()).hasSize(1);
    }

    private List<RtmCapability> advertised() {
        return bench.takeLsps().getLast().contents().attributes().stream()
                .map(entry -> entry.link().attributes().rtm())
                .toList();
    }
}
