package dev.sojourn.igp.internal.bgp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.igp.internal.bgp.Internet.End;
import dev.sojourn.igp.internal.bgp.Internet.Router;
import dev.sojourn.igp.internal.clock.VirtualTime;
import dev.sojourn.igp.internal.te.Sketch;
import dev.sojourn.igp.internal.te.Source;
import dev.sojourn.testing.Hex;
import io.netty.buffer.Unpooled;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SessionTest {
    private static final String CAPABILITIES = "0e 020c 0104 4004 00 47  4104 0000fde8";

    private final Internet internet = new Internet();
    private final VirtualTime time = internet.time;
    private final Router one = internet.router(1);

    @Test
    void theOpenOffersLinkStateAndAFourOctetAs() {
        End end = one.configure(4_200_000_001L, Internet.passive(2, 65000)).answer(2);
        assertThat(Hex.buffer(end.sent.getFirst()))
                .isEqualTo(
                        Hex.buffer(Samples.message(1, "04 5ba0 005a c0000201 0e 020c 0104 4004 00 47  4104 fa56ea01")));
    }

    @Test
    void messagesMayComeInAnyPieces() {
        End end = passiveEnd();
        for (byte octet : Hex.bytes(open("005a") + Samples.KEEPALIVE)) {
            end.listener.received(Unpooled.wrappedBuffer(new byte[] {octet}));
        }
        assertThat(one.peer().state()).isEqualTo("established");
    }

    @Test
    void aPeerWithTwoOctetNumbersAndUnknownCapabilitiesIsAccepted() {
        passiveEnd()
                .receive(Samples.message(1, "04 fde8 005a c0000202 0c 0202 6300  0206 0104 4004 00 47")
                        + Samples.KEEPALIVE);
        assertThat(one.peer().state()).isEqualTo("established");
    }

    @ParameterizedTest
    @CsvSource({
        "1, 03 fde8 005a c0000202" + CAPABILITIES + ", 0201 0004",
        "1, 04 fde9 005a c0000202 08 0206 0104 40040047, 0202",
        "1, 04 fde8 005a 00000000" + CAPABILITIES + ", 0203",
        "1, 04 fde8 005a c0000201" + CAPABILITIES + ", 0203",
        "1, 04 fde8 005a c0000202 02 0100, 0204",
        "1, 04 fde8 0002 c0000202" + CAPABILITIES + ", 0206",
        "1, 04 fde8 005a c0000202 08 0206 0104 00010001, 0207 0104 40040047",
        "1, 04 fde8 005a c0000202 05 0200, 0200",
        "1, 04 fde8, 0102 0016",
        "4, 00, 0102 0014",
        "9, '', 0103 09",
        "4, '', 0500",
        "2, 0000 0000, 0500"
    })
    void aBadMessageIsAnsweredWithItsNotification(int type, String body, String notification) {
        End end = passiveEnd();
        end.receive(Samples.message(type, body));
        assertThat(end.last()).isEqualTo("03" + notification.replace(" ", ""));
        assertThat(end.closed).isTrue();
        assertThat(one.counters.get(BgpCounter.PROTOCOL_ERRORS)).isOne();
    }

    @Test
    void aBadMarkerEndsTheConnection() {
        End end = passiveEnd();
        end.receive("00".repeat(19));
        assertThat(end.last()).isEqualTo("030101");
    }

    @Test
    void theShorterHoldTimeRulesKeepalivesAndExpiry() {
        End end = passiveEnd();
        end.receive(open("0009") + Samples.KEEPALIVE);
        time.passSeconds(8.9);
        assertThat(end.sent).filteredOn(hex -> hex.endsWith("001304")).hasSize(3);
        assertThat(end.closed).isFalse();
        time.passSeconds(0.2);
        assertThat(end.last()).isEqualTo("030400");
        assertThat(one.peer().lastError()).contains("hold timer expired");
    }

    @Test
    void aHoldTimeOfZeroNeverExpires() {
        End end = passiveEnd();
        end.receive(open("0000") + Samples.KEEPALIVE);
        time.passSeconds(3600);
        assertThat(one.peer().state()).isEqualTo("established");
        assertThat(end.sent).filteredOn(hex -> hex.endsWith("001304")).hasSize(1);
    }

    @Test
    void aPeerThatNeverOpensIsDropped() {
        End end = passiveEnd();
        time.passSeconds(240);
        assertThat(end.last()).isEqualTo("030400");
    }

    @Test
    void attemptsSlowDownToConnectRetryAndGoOnUntilThePeerAppears() {
        one.configure(65000, Internet.active(2, 65000));
        time.passSeconds(300);
        assertThat(one.attemptsS.get(2)).isLessThanOrEqualTo(3);
        assertThat(one.attemptsS.getLast() - one.attemptsS.get(one.attemptsS.size() - 2))
                .isBetween(22L, 31L);
        assertThat(one.database.statuses().get(Source.BGP_LS)).contains("Connection refused");

        Router two = internet.router(2).configure(65000, Internet.passive(1, 65000));
        time.passSeconds(3600);
        assertThat(one.counters.get(BgpCounter.SESSIONS_ESTABLISHED)).isOne();
        assertThat(two.attemptsS).isEmpty();

        two.ends.getFirst().listener.closed("reset");
        time.passSeconds(1.1);
        assertThat(one.counters.get(BgpCounter.SESSIONS_ESTABLISHED)).isEqualTo(2);
    }

    @Test
    void ofTwoConnectionsThatOfTheHigherIdentifierStays() {
        Router two = internet.router(2);
        one.configure(65000, Internet.active(2, 4_200_000_002L));
        two.configure(4_200_000_002L, Internet.active(1, 65000));
        time.passSeconds(600);
        assertThat(one.ends).extracting(end -> end.closed).containsExactly(true, false);
        assertThat(two.peer().state()).isEqualTo("established");
        assertThat(two.counters.get(BgpCounter.SESSIONS_LOST)).isZero();
    }

    @Test
    void strangersAndSecondConnectionsAreRefused() {
        passiveEnd().receive(open("005a") + Samples.KEEPALIVE);
        assertThat(one.speaker.accept(Sketch.id(9))).isNull();
        assertThat(one.speaker.accept(Sketch.id(2))).isNull();
        assertThat(one.counters.get(BgpCounter.CONNECTIONS_REFUSED)).isEqualTo(2);
        assertThat(one.peer().state()).isEqualTo("established");
    }

    @Test
    void aNewConfigurationTouchesOnlyThePeersThatItChanges() {
        End end = passiveEnd();
        end.receive(open("005a") + Samples.KEEPALIVE);
        one.configure(65000, Internet.passive(3, 65000), Internet.passive(2, 65000));
        assertThat(end.closed).isFalse();
        one.configure(65000, Internet.passive(3, 65000));
        assertThat(end.last()).isEqualTo("030603");
    }

    @Test
    void stoppingSaysCeaseAndLeavesNoTimer() {
        End end = passiveEnd();
        end.receive(open("005a") + Samples.KEEPALIVE);
        one.speaker.stop();
        assertThat(end.last()).isEqualTo("030602");
        assertThat(time.pendingTimers()).isZero();
    }

    private End passiveEnd() {
        return one.configure(65000, Internet.passive(2, 65000)).answer(2);
    }

    private static String open(String holdTime) {
        return Samples.message(1, "04 fde8" + holdTime + "c0000202" + CAPABILITIES);
    }
}
