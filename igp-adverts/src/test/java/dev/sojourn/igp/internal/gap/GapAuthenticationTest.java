package dev.sojourn.igp.internal.gap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.net.MacAddress;
import dev.sojourn.testing.Hex;
import io.netty.buffer.ByteBuf;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GapAuthenticationTest {
    private static final GapKey OLD = new GapKey(1, GapKey.Algorithm.HMAC_SHA_1, Hex.bytes("00ff00ff"));
    private static final GapKey NEW = new GapKey(2, GapKey.Algorithm.HMAC_SHA_256, Hex.bytes("01020304"));

    private final VirtualLan lan = new VirtualLan();

    private static ChannelSettings keys(GapKey... keys) {
        return VirtualLan.settings(new GapSecurity(List.of(keys), Duration.ofSeconds(10), true));
    }

    @Test
    void eachSideMaySignWithAnyKeyThatTheOtherHas() {
        VirtualLan.Station a = lan.add(1, keys(OLD, NEW));
        VirtualLan.Station b = lan.add(2, keys(NEW, OLD));
        lan.runFor(100);
        assertThat(a.channel.neighbors().getFirst().keyId()).hasValue(2);
        assertThat(b.channel.neighbors().getFirst().keyId()).hasValue(1);
        assertThat(a.counters.get(GapCounter.REPLAYED)).isZero();
    }

    @Test
    void aMessageWithoutTheRightKeyIsDroppedAndUnanswered() {
        VirtualLan.Station a = lan.add(1, keys(OLD));
        lan.add(2, VirtualLan.DEFAULTS);
        lan.add(3, keys(NEW));
        lan.add(4, keys(new GapKey(1, GapKey.Algorithm.HMAC_SHA_1, Hex.bytes("ff"))));
        lan.runFor(1);

        assertThat(a.channel.neighbors()).isEmpty();
        assertThat(List.of(GapCounter.UNAUTHENTICATED, GapCounter.UNKNOWN_KEY, GapCounter.BAD_MAC))
                .allMatch(counter -> a.counters.get(counter) >= 3);
        assertThat(a.counters.get(GapCounter.REQUESTS_ANSWERED)).isZero();
    }

    @Test
    void noOctetOfASignedMessageCanBeChanged() {
        VirtualLan.Station b = lan.add(2, keys(NEW));
        lan.runFor(1);
        VirtualLan.Station a = lan.add(1, keys(NEW));
        ByteBuf signed = b.sent().getLast().bytes();
        for (int at = 0; at < signed.readableBytes(); at++) {
            a.channel.receive(signed.copy().setByte(at, signed.getByte(at) ^ 1), b.mac);
        }
        assertThat(a.counters.get(GapCounter.RECEIVED)).isZero();

        a.channel.receive(signed.copy().writeZero(6), b.mac);
        assertThat(a.counters.get(GapCounter.RECEIVED)).isOne();
    }

    @Test
    void anEmptyMacProvesNothing() {
        VirtualLan.Station a = lan.add(1, keys(OLD));
        a.hear(9, new Element(0, 30, List.of(new GapTlv.Authentication(1, ""))));
        assertThat(a.counters.get(GapCounter.BAD_MAC)).isOne();
    }

    @Test
    void aRecordingIsRefusedEvenWithinTheToleranceAndFromAnotherMacAddress() {
        VirtualLan.Station a = lan.add(1, keys(OLD));
        VirtualLan.Station b = lan.add(2, keys(OLD));
        lan.runFor(1);
        b.channel.close();
        lan.runFor(6);
        b.sent().forEach(sent -> a.channel.receive(sent.bytes(), new MacAddress(9)));

        assertThat(a.channel.neighbors()).isEmpty();
        assertThat(a.counters.get(GapCounter.REPLAYED)).isEqualTo(b.sent().size());
    }

    @ParameterizedTest
    @CsvSource({"-11, false", "-9, true", "9, true", "11, false"})
    void aTimestampMustBeWithinTheToleranceOfOurClock(int errorS, boolean accepted) {
        VirtualLan.Station a = lan.add(1, keys(OLD));
        lan.add(2, keys(OLD)).clockError = Duration.ofSeconds(errorS);
        lan.runFor(1);
        assertThat(a.channel.neighbors()).hasSize(accepted ? 1 : 0);
        assertThat(a.counters.get(GapCounter.STALE_TIMESTAMP) == 0).isEqualTo(accepted);
    }

    @Test
    void withIndependentClocksTheSendersOwnTimeIsTheMeasure() {
        VirtualLan.Station a =
                lan.add(1, VirtualLan.settings(new GapSecurity(List.of(OLD), Duration.ofSeconds(10), false)));
        VirtualLan.Station b = lan.add(2, keys(OLD));
        b.clockError = Duration.ofDays(-400);
        lan.runFor(100);
        assertThat(a.holds()).hasSize(2);

        a.kill();
        lan.runFor(10);
        ByteBuf heldBack = b.sent().getLast().bytes();
        lan.runFor(11);
        a.channel.receive(heldBack, b.mac);
        assertThat(a.counters.get(GapCounter.STALE_TIMESTAMP)).isOne();
    }

    @Test
    void turningAuthenticationOnForgetsWhatWasTakenOnTrust() {
        VirtualLan.Station a = lan.add(1, VirtualLan.DEFAULTS);
        lan.add(2, VirtualLan.DEFAULTS);
        lan.runFor(1);
        a.channel.update(keys(OLD), Optional.of(a.advertisement));
        assertThat(a.channel.neighbors()).isEmpty();
        assertThat(a.channel.settings().toString()).doesNotContain("00ff00ff");
    }
}
