package dev.sojourn.rsvp.internal.neighbor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.rsvp.codec.RsvpCodec;
import dev.sojourn.rsvp.internal.engine.view.LspKey;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import dev.sojourn.rsvp.internal.neighbor.integrity.Algorithm;
import dev.sojourn.rsvp.internal.neighbor.integrity.Authenticator;
import dev.sojourn.rsvp.internal.neighbor.integrity.IntegrityCounter;
import dev.sojourn.rsvp.internal.neighbor.integrity.IntegrityPolicy;
import dev.sojourn.rsvp.internal.neighbor.integrity.Key;
import dev.sojourn.rsvp.internal.neighbor.integrity.KeyChain;
import dev.sojourn.rsvp.internal.neighbor.integrity.Lifetime;
import dev.sojourn.rsvp.internal.sim.Packet;
import dev.sojourn.rsvp.internal.sim.SimNode;
import dev.sojourn.rsvp.internal.sim.Simulation;
import dev.sojourn.rsvp.message.BundleMessage;
import dev.sojourn.rsvp.message.HelloMessage;
import dev.sojourn.rsvp.message.IntegrityChallengeMessage;
import dev.sojourn.rsvp.message.MessageHeader;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.message.RsvpMessage;
import dev.sojourn.rsvp.object.Hello;
import dev.sojourn.rsvp.object.Integrity;
import dev.sojourn.rsvp.object.Octets;
import dev.sojourn.testing.Hex;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class IntegrityTest extends Line {
    private static final Key KEY = new Key(1, Algorithm.HMAC_SHA_256, "open sesame");

    private void secure(SimNode node, IntegrityPolicy policy) {
        node.configureNeighbors(config -> config.withIntegrity(ab.interfaceName(node), policy));
    }

    private void secureBoth(IntegrityPolicy policy) {
        secure(a, policy);
        secure(b, policy);
    }

    private static long count(SimNode node, IntegrityCounter counter) {
        return node.rsvp().integrityCounters().get(counter);
    }

    private static Lifetime seconds(long from, long until) {
        return new Lifetime(Simulation.START.plusSeconds(from), Simulation.START.plusSeconds(until));
    }

    private List<Integrity> signatures() {
        return wire.messages(a, b, RsvpMessage.class).stream()
                .map(message -> (Integrity) message.objects().getFirst())
                .toList();
    }

    private void assertRefused(IntegrityCounter counter) {
        add("red");
        runSeconds(20);
        assertThat(count(b, counter)).isEqualTo(wire.packets(a, b).size()).isPositive();
        assertThat(b.lsps()).isEmpty();
        assertThat(b.rsvp().neighbors()).isEmpty();
        assertThat(wire.packets(b, a)).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void everyMessageIsSignedAlsoInsideBundles(Algorithm algorithm) {
        secureBoth(IntegrityPolicy.of(new Key(7, algorithm, "open sesame")));
        bringUp("red");
        IntStream.range(0, 30).forEach(i -> add("lsp" + i));
        runSeconds(200);
        assertThat(a.lsps()).allMatch(LspView::isUp);
        assertThat(count(a, WireCounter.BUNDLES_SENT)).isPositive();
        assertThat(signatures()).extracting(Integrity::sequence).isSorted().doesNotHaveDuplicates();
        assertThat(b.rsvp().integrityCounters().snapshot().values()).containsOnly(0L);
        assertThat(wire.messages(b, c, RsvpMessage.class))
                .noneMatch(message -> message.find(Integrity.class).isPresent());
        assertThat(neighbor(b, a).authentication().orElseThrow().keyId()).hasValue(7);
    }

    /** The digests were computed by OpenSSL over the message with zeros in its checksum and digest. */
    @Test
    void digestsMadeElsewhereAreAccepted() {
        secure(
                b,
                IntegrityPolicy.of(
                        new Key(1, Algorithm.HMAC_MD5, "open sesame"),
                        new Key(2, Algorithm.HMAC_SHA_256, "open sesame")));
        ab.inject(b, Octets.copyOf(Hex.bytes("""
                10 14 0000 01 00 0038
                0024 04 01 0000 000000000001 0000000000000005 ea45330a6ff472c27dbdacf0cd39a087
                000c 16 01 11223344 00000000
                """)));
        ab.inject(b, Octets.copyOf(Hex.bytes("""
                10 14 0000 01 00 0048
                0034 04 01 0000 000000000002 0000000000000005
                f0f297956091a16f47fec88c62f5f7ba4c82f6c954758ee300de6da023f49f57
                000c 16 01 11223344 00000000
                """)));
        assertThat(count(b, WireCounter.HELLOS_RECEIVED)).isEqualTo(2);
    }

    @Test
    void aWrongSecretIsRefused() {
        secure(a, IntegrityPolicy.of(new Key(1, Algorithm.HMAC_SHA_256, "open barley")));
        secure(b, IntegrityPolicy.of(KEY));
        assertRefused(IntegrityCounter.INTEGRITY_BAD_DIGEST);
    }

    @Test
    void aWrongAlgorithmIsRefused() {
        secure(a, IntegrityPolicy.of(new Key(1, Algorithm.HMAC_MD5, KEY.secret())));
        secure(b, IntegrityPolicy.of(KEY));
        assertRefused(IntegrityCounter.INTEGRITY_BAD_DIGEST);
    }

    @Test
    void anUnknownKeyIsRefusedUnlessAnyIdIsAllowed() {
        secure(
                a,
                IntegrityPolicy.of(new Key(2, KEY.algorithm(), KEY.secret(), Lifetime.ALWAYS, Lifetime.ALWAYS, true)));
        secure(b, IntegrityPolicy.of(KEY));
        assertRefused(IntegrityCounter.INTEGRITY_UNKNOWN_KEY);
        secure(
                b,
                IntegrityPolicy.of(new Key(1, KEY.algorithm(), KEY.secret(), Lifetime.ALWAYS, Lifetime.ALWAYS, true)));
        sim.runUntil(() -> a.isUp("red"));
    }

    @Test
    void anUnsignedMessageIsRefused() {
        secure(b, IntegrityPolicy.of(KEY));
        assertRefused(IntegrityCounter.INTEGRITY_MISSING);
    }

    @Test
    void aChangeOfAnyOctetIsNoticed() {
        secureBoth(IntegrityPolicy.of(KEY));
        ab.drop(packet -> true);
        add("red");
        sim.settle();
        Octets path = wire.packets(a, b).getLast().bytes();
        for (int at = 0; at < path.length(); at++) {
            byte[] bytes = path.toByteArray();
            Unpooled.wrappedBuffer(bytes).setShort(RsvpCodec.CHECKSUM_OFFSET, 0);
            bytes[at] ^= 0x04;
            ab.inject(b, Octets.copyOf(bytes));
        }
        assertThat(b.lsps()).isEmpty();
        ab.inject(b, path);
        assertThat(b.lsps()).hasSize(1);
    }

    @Test
    void aReplayIsRefusedEvenAfterItsSenderHasBeenForgotten() {
        secureBoth(IntegrityPolicy.of(KEY));
        bringUp("red");
        Packet path = wire.packets(a, b).stream()
                .filter(packet -> packet.carries(PathMessage.class))
                .findFirst()
                .orElseThrow();
        a.engine().delete("red");
        runSeconds(600);
        assertThat(b.rsvp().neighbors()).isEmpty();
        ab.inject(b, path.bytes());
        assertThat(count(b, IntegrityCounter.INTEGRITY_REPLAYED)).isEqualTo(1);
        assertThat(b.lsps()).isEmpty();
    }

    @Test
    void aBurstMayBeReorderedByTheWindowAndNoMore() {
        a.configureNeighbors(config -> NeighborConfig.PLAIN);
        secureBoth(IntegrityPolicy.of(KEY));
        bringUp("first");
        runSeconds(3600);
        ab.drop(packet -> true);
        wire.clear();
        IntStream.range(0, 70).forEach(i -> add("lsp" + i));
        sim.settle();
        List<Packet> burst = wire.packets(a, b);
        assertThat(burst).hasSize(70);
        burst.reversed().forEach(packet -> ab.inject(b, packet.bytes()));
        assertThat(count(b, IntegrityCounter.INTEGRITY_REPLAYED)).isEqualTo(70 - IntegrityPolicy.DEFAULT_WINDOW);
    }

    @Test
    void keysRollOverByTheirLifetimesWithoutALostMessage() {
        Key old = new Key(1, Algorithm.HMAC_MD5, "old", seconds(0, 100), seconds(0, 130), false);
        Key next = new Key(2, Algorithm.HMAC_SHA_256, "new", seconds(100, 9999), seconds(70, 9999), false);
        secureBoth(IntegrityPolicy.of(old, next));
        bringUp("red");
        runSeconds(99);
        assertThat(signatures()).extracting(Integrity::keyId).containsOnly(1L);
        Packet stale = wire.packets(a, b).getLast();
        runSeconds(1);
        wire.clear();
        runSeconds(300);
        assertThat(signatures()).extracting(Integrity::keyId).containsOnly(2L);
        assertThat(b.rsvp().integrityCounters().snapshot().values()).containsOnly(0L);
        ab.inject(b, stale.bytes());
        assertThat(count(b, IntegrityCounter.INTEGRITY_UNKNOWN_KEY)).isEqualTo(1);
    }

    @Test
    void keysRollOverByReloadsWithoutALostMessage() {
        Key next = new Key(2, Algorithm.HMAC_SHA_256, "new");
        secureBoth(IntegrityPolicy.of(KEY));
        bringUp("red");
        for (IntegrityPolicy step :
                List.of(IntegrityPolicy.of(KEY, next), IntegrityPolicy.of(next, KEY), IntegrityPolicy.of(next))) {
            for (SimNode node : List.of(a, b)) {
                secure(node, step);
                runSeconds(20);
            }
        }
        assertThat(signatures().getLast().keyId()).isEqualTo(2);
        assertThat(List.of(a, b))
                .allSatisfy(node -> assertThat(
                                node.rsvp().integrityCounters().snapshot().values())
                        .containsOnly(0L));
    }

    @Test
    void theLastKeyStaysInUseAfterItExpires() {
        secureBoth(IntegrityPolicy.of(new Key(1, Algorithm.HMAC_MD5, "old", seconds(0, 10), seconds(0, 10), false)));
        LspKey key = bringUp("red").key();
        runSeconds(600);
        assertThat(a.lsp("red")).extracting(LspView::key, LspView::isUp).containsExactly(key, true);
        assertThat(count(a, IntegrityCounter.INTEGRITY_EXPIRED_KEY)).isPositive();
    }

    @Test
    void nothingIsSentBeforeTheFirstKeyIsValid() {
        secureBoth(
                IntegrityPolicy.of(new Key(1, Algorithm.HMAC_MD5, "soon", seconds(30, 9999), Lifetime.ALWAYS, false)));
        add("red");
        runSeconds(29);
        assertThat(wire.packets()).isEmpty();
        assertThat(count(a, IntegrityCounter.INTEGRITY_NO_KEY)).isPositive();
        sim.runUntil(() -> a.isUp("red"));
    }

    @Test
    void aRestartedSenderIsAcceptedAtOnce() {
        secureBoth(IntegrityPolicy.of(KEY));
        bringUp("red");
        a.crash();
        a.start();
        sim.settle();
        assertThat(a.isUp("red")).isTrue();
        assertThat(count(b, IntegrityCounter.INTEGRITY_REPLAYED)).isZero();
    }

    @Test
    void theHandshakeKeepsAReplayFromARestartedReceiver() {
        secureBoth(new IntegrityPolicy(KeyChain.of(KEY), 32, true));
        bringUp("red");
        assertThat(wire.messages(b, a, IntegrityChallengeMessage.class))
                .isNotEmpty()
                .allMatch(challenge -> challenge.objects().size() == 1);
        a.engine().delete("red");
        runSeconds(30);
        List<Packet> recorded = wire.packets(a, b);
        b.crash();
        b.start();
        for (int round = 0; round < 2; round++) {
            recorded.forEach(packet -> ab.inject(b, packet.bytes()));
            assertThat(b.rsvp().neighbors()).isEmpty();
            sim.settle();
        }
        assertThat(count(b, IntegrityCounter.INTEGRITY_HANDSHAKES)).isPositive();
        bringUp("blue");
    }

    @Test
    void aChallengeIsAnsweredWithAKeyThatIsOnlyForSending() {
        Lifetime never = seconds(-2, -1);
        for (SimNode node : List.of(a, b)) {
            Key own = new Key(node == a ? 1 : 2, KEY.algorithm(), KEY.secret(), Lifetime.ALWAYS, never, false);
            Key other = new Key(node == a ? 2 : 1, KEY.algorithm(), KEY.secret(), never, Lifetime.ALWAYS, false);
            secure(node, new IntegrityPolicy(KeyChain.of(own, other), 32, true));
        }
        add("red");
        runSeconds(20);
        assertThat(a.isUp("red")).isTrue();
        assertThat(count(b, IntegrityCounter.INTEGRITY_HANDSHAKES)).isOne();
    }

    @Test
    void aSenderThatHasLostItsCountIsTakenBackAfterAHandshake() {
        secureBoth(IntegrityPolicy.of(KEY));
        ByteBuf fromAnEarlierLife = Unpooled.buffer();
        new Authenticator(sim::nowNs, sim::now, () -> 1L << 50)
                .sign(new HelloMessage(List.of(new Hello(false, 1, 0))), IntegrityPolicy.of(KEY), fromAnEarlierLife);
        ab.inject(b, Octets.readAll(fromAnEarlierLife));
        bringUp("red");
        assertThat(count(b, IntegrityCounter.INTEGRITY_HANDSHAKES)).isEqualTo(1);
    }

    @Test
    void aBundleThatIsSignedAsAWholeVouchesForItsParts() {
        ab.drop(packet -> true);
        add("red");
        sim.settle();
        secure(b, IntegrityPolicy.of(KEY));
        BundleMessage bundle = new BundleMessage(
                MessageHeader.DEFAULT,
                List.of(),
                List.of(wire.packets(a, b).getLast().bytes()));
        ab.inject(b, bundle);
        assertThat(b.lsps()).isEmpty();
        ByteBuf signed = Unpooled.buffer();
        new Authenticator(sim::nowNs, sim::now, () -> 1).sign(bundle, IntegrityPolicy.of(KEY), signed);
        ab.inject(b, Octets.readAll(signed));
        assertThat(b.lsps()).hasSize(1);
    }

    @Test
    void aSecretIsNeverPrinted() {
        assertThat(NeighborConfig.DEFAULT
                        .withIntegrity("eth0", IntegrityPolicy.of(KEY))
                        .toString())
                .contains("key 1")
                .doesNotContain("sesame");
    }
}
