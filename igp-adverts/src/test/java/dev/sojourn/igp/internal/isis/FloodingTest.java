package dev.sojourn.igp.internal.isis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.sojourn.igp.internal.te.Source;
import dev.sojourn.igp.internal.wire.Tlv;
import dev.sojourn.testing.Hex;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FloodingTest {
    private static final LspId OTHER = Samples.system(3).fragment(0);
    private static final List<Tlv> BODY = List.of(Samples.routerId(3));

    private final Bench bench = new Bench().up();

    @Test
    void anLspIsStoredAndAcknowledgedButNotSentBack() {
        Lsp lsp = bench.flood(OTHER, 4, 1200, BODY);
        assertThat(bench.storedIds()).containsExactly("0000.0000.0003.00-00");
        assertThat(bench.takeEntries(PduType.L2_PSNP)).containsExactly(lsp.entry());
        assertThat(bench.takeLsps()).isEmpty();
    }

    @Test
    void nothingIsTakenWithoutAnAdjacency() {
        Bench alone = new Bench();
        alone.flood(OTHER, 4, 1200, BODY);
        assertThat(alone.storedIds()).isEmpty();
        assertThat(alone.counters.get(IsisCounter.UNEXPECTED_PDUS)).isOne();
    }

    @Test
    void anOlderLspIsAnsweredWithTheNewerOneAged() {
        bench.flood(OTHER, 4, 1200, BODY);
        bench.time.passSeconds(100);
        bench.flood(OTHER, 3, 1200, BODY);
        assertThat(bench.takeLsps())
                .extracting(lsp -> lsp.entry().sequence(), lsp -> lsp.entry().lifetimeS())
                .containsExactly(tuple(4L, 1098));
    }

    @Test
    void aCsnpIsAnsweredWithRequestsAndWithWhatItLacks() {
        bench.flood(OTHER, 4, 1200, BODY);
        bench.sent.clear();
        LspId unknown = Samples.system(4).fragment(0);
        LspEntry unknownPurge = new LspEntry(0, Samples.system(5).fragment(0), 9, 9);
        bench.deliver(Snp.complete(Samples.ROUTER, List.of(new LspEntry(900, unknown, 2, 77), unknownPurge))
                .getFirst());
        bench.time.passSeconds(1);
        assertThat(bench.takeEntries(PduType.L2_PSNP)).containsExactly(LspEntry.request(unknown));
        assertThat(bench.takeLsps()).extracting(lsp -> lsp.entry().id()).containsExactly(OTHER);
    }

    @Test
    void csnpsAreRepeated() {
        bench.flood(OTHER, 4, 1200, BODY);
        bench.time.passSeconds(20);
        assertThat(bench.takeEntries(PduType.L2_CSNP)).extracting(LspEntry::id).containsExactly(OTHER, OTHER);
    }

    @Test
    void anLspIsSentAgainUntilItIsAcknowledged() {
        bench.routerSays(1);
        bench.time.passSeconds(11);
        assertThat(bench.takeLsps()).hasSize(3);
        bench.time.passSeconds(60);
        assertThat(bench.takeLsps()).isEmpty();
        assertThat(bench.counters.get(IsisCounter.LSPS_RETRANSMITTED)).isEqualTo(2);
    }

    @Test
    void aPurgeWithdrawsTheNodeAndIsKeptForAMinute() {
        bench.flood(OTHER, 4, 1200, BODY);
        assertThat(bench.database.reportedBy(Source.ISIS)).hasSize(1);
        bench.flood(OTHER, 4, 0, List.of());
        assertThat(bench.database.reportedBy(Source.ISIS)).isEmpty();
        assertThat(bench.storedIds()).hasSize(1);
        bench.time.passSeconds(60);
        assertThat(bench.storedIds()).isEmpty();
    }

    @Test
    void aPurgeOfAnUnknownLspIsAcknowledgedAndNotKept() {
        Lsp purge = bench.flood(OTHER, 4, 0, List.of());
        assertThat(bench.takeEntries(PduType.L2_PSNP)).containsExactly(purge.entry());
        assertThat(bench.storedIds()).isEmpty();
    }

    @Test
    void anotherSystemsLspIsNeverPurged() {
        bench.flood(OTHER, 4, 300, BODY);
        bench.flood(OTHER, 4, 300, List.of(Samples.routerId(33)));
        assertThat(bench.database.reportedBy(Source.ISIS).getFirst().id()).hasToString("192.0.2.33");
        bench.time.passSeconds(301);
        assertThat(bench.database.reportedBy(Source.ISIS)).isEmpty();
        assertThat(bench.counters.get(IsisCounter.LSPS_EXPIRED)).isOne();
        assertThat(bench.takeLsps()).isEmpty();
    }

    @Test
    void laterFragmentsCountOnlyWhileFragmentZeroLives() {
        bench.flood(Samples.system(3).fragment(1), 1, 1200, List.of(Samples.neighbor(22, Samples.system(2), "")));
        assertThat(bench.database.reportedBy(Source.ISIS)).isEmpty();
        bench.flood(OTHER, 1, 1200, BODY);
        assertThat(bench.database.reportedBy(Source.ISIS).getFirst().links()).hasSize(1);
        bench.flood(OTHER, 1, 0, List.of());
        assertThat(bench.database.reportedBy(Source.ISIS)).isEmpty();
    }

    @Test
    void aMalformedTlvIsCountedAndTheRestOfTheLspIsUsed() {
        ByteBuf fields = new LspEntry(1200, OTHER, 1, 0)
                .write(Unpooled.buffer().writeShort(0))
                .writeByte(3);
        List<Tlv> tlvs = List.of(Tlv.of(22, new byte[5]), Samples.routerId(3));
        ByteBuf octets = Pdu.encode(PduType.L2_LSP, fields, tlvs, Keyring.NONE);
        bench.deliver(octets.setShort(24, Lsp.checksum(octets)));
        bench.time.passSeconds(1);
        assertThat(bench.counters.get(IsisCounter.MALFORMED_TLVS)).isOne();
        assertThat(bench.database.reportedBy(Source.ISIS).getFirst().id()).hasToString("192.0.2.3");
    }

    @Test
    void aFullDatabaseRefusesNewLspsAndStillTakesUpdates() {
        Tlv[] filler = Collections.nCopies(5, Tlv.of(250, new byte[255])).toArray(Tlv[]::new);
        for (int i = 0; bench.counters.get(IsisCounter.DATABASE_FULL) == 0; i++) {
            assertThat(i).isLessThan(LinkStateDatabase.MAX_OCTETS / 1285);
            bench.deliver(Samples.lsp(Samples.system(0x10000 + i).fragment(1), 1, filler)
                    .octets());
        }
        bench.deliver(
                Samples.lsp(Samples.system(0x10000).fragment(1), 2, filler).octets());
        assertThat(bench.speaker.status().database().getFirst().sequence()).isEqualTo(2);
        assertThat(bench.counters.get(IsisCounter.DATABASE_FULL)).isOne();
    }

    @Test
    void damagedPdusNeverEscapeTheDecoder() {
        Lsp good = bench.routerSays(
                1,
                Samples.neighbor(22, Samples.system(3), Samples.addresses(1) + "0904 4cee6b28"),
                Samples.neighbor(223, Samples.system(3), "280140"),
                Tlv.of(135, Hex.bytes("0000000a 58 0a0001 02 0100")),
                Samples.alias(9));
        List<ByteBuf> seeds =
                new ArrayList<>(bench.sent.stream().map(Pdu::octets).toList());
        seeds.addAll(Collections.nCopies(seeds.size(), good.octets()));
        Random random = new Random(1);
        for (int i = 0; i < 5000; i++) {
            ByteBuf damaged = Unpooled.copiedBuffer(seeds.get(random.nextInt(seeds.size())));
            damaged.setByte(random.nextInt(damaged.readableBytes()), random.nextInt());
            if (damaged.getByte(4) == PduType.L2_LSP.code && damaged.readableBytes() > 27) {
                damaged.setInt(20, i + 2).setShort(24, Lsp.checksum(damaged));
            }
            bench.deliver(i % 10 == 0 ? damaged.writerIndex(random.nextInt(damaged.readableBytes())) : damaged);
            bench.time.passSeconds(0.05);
        }
        assertThat(bench.counters.get(IsisCounter.MALFORMED_PDUS)).isPositive();
        assertThat(bench.counters.get(IsisCounter.MALFORMED_TLVS)).isPositive();
        assertThat(bench.speaker.status().adjacency()).isEqualTo("up");
    }
}
