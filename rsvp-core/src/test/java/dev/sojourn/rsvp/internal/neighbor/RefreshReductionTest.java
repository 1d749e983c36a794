package dev.sojourn.rsvp.internal.neighbor;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.ImmutableIntArray;
import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.rsvp.codec.RsvpCodec;
import dev.sojourn.rsvp.internal.engine.config.EngineSettings;
import dev.sojourn.rsvp.internal.engine.view.LspKey;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import dev.sojourn.rsvp.internal.neighbor.hello.HelloConfig;
import dev.sojourn.rsvp.internal.sim.Packet;
import dev.sojourn.rsvp.message.AckMessage;
import dev.sojourn.rsvp.message.BundleMessage;
import dev.sojourn.rsvp.message.HelloMessage;
import dev.sojourn.rsvp.message.MessageHeader;
import dev.sojourn.rsvp.message.PathErrMessage;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.message.PathTearMessage;
import dev.sojourn.rsvp.message.ResvMessage;
import dev.sojourn.rsvp.message.RsvpMessage;
import dev.sojourn.rsvp.message.SessionMessage;
import dev.sojourn.rsvp.message.SrefreshMessage;
import dev.sojourn.rsvp.object.ErrorSpec;
import dev.sojourn.rsvp.object.MessageId;
import dev.sojourn.rsvp.object.MessageIdAck;
import dev.sojourn.rsvp.object.MessageIdList;
import dev.sojourn.rsvp.object.Octets;
import dev.sojourn.rsvp.object.RsvpError;
import dev.sojourn.rsvp.object.SenderTspec;
import dev.sojourn.rsvp.object.Session;
import dev.sojourn.rsvp.object.TokenBucket;
import dev.sojourn.rsvp.object.UnknownObject;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RefreshReductionTest extends Line {
    private void bringUpMany(int count) {
        bringUp("first");
        IntStream.range(1, count).forEach(i -> add("lsp" + i));
        runSeconds(100);
        assertThat(a.lsps()).hasSize(count).allMatch(LspView::isUp);
    }

    private List<Packet> paths() {
        return wire.packets(a, b).stream()
                .filter(packet -> packet.carries(PathMessage.class))
                .toList();
    }

    private PathMessage secondPath() {
        bringUp("first");
        wire.clear();
        bringUp("red");
        return wire.messages(a, b, PathMessage.class).getFirst();
    }

    private static List<MessageIdAck> acks(List<Packet> packets) {
        return packets.stream()
                .flatMap(packet -> packet.messages().stream())
                .flatMap(message -> message.all(MessageIdAck.class).stream())
                .toList();
    }

    @Test
    void aNeighbourThatDoesNotOfferItGetsNoneOfIt() {
        b.configureNeighbors(config -> config.withRefreshReduction(RefreshReductionConfig.OFF));
        bringUpMany(20);
        assertThat(wire.packets(a, b)).allSatisfy(packet -> {
            assertThat(packet.message()).isInstanceOfAny(PathMessage.class, HelloMessage.class);
            assertThat(packet.message().find(MessageId.class)).isEmpty();
            assertThat(packet.message().header().refreshReductionCapable()).isTrue();
        });
        assertThat(wire.packets(b, a))
                .noneMatch(packet -> packet.message().header().refreshReductionCapable());
    }

    @Test
    void triggersGetRisingIdentifiersAndAreAcknowledged() {
        bringUp("first");
        wire.clear();
        bringUp("red");
        bringUp("blue");
        List<MessageId> ids = wire.messages(a, b, PathMessage.class).stream()
                .map(path -> (MessageId) path.objects().getFirst())
                .toList();
        assertThat(ids).hasSize(2).allMatch(MessageId::ackDesired);
        assertThat(ids.getLast().id()).isGreaterThan(ids.getFirst().id());
        assertThat(acks(wire.packets(b, a)))
                .isEqualTo(ids.stream()
                        .map(id -> new MessageIdAck(false, id.epoch(), id.id()))
                        .toList());
    }

    @Test
    void anAcknowledgementRidesOnAMessageAddressedToItsNeighbour() {
        secondPath();
        assertThat(wire.messages(c, b, AckMessage.class)).isEmpty();
        assertThat(wire.messages(c, b, ResvMessage.class).getFirst().objects().subList(0, 3))
                .hasExactlyElementsOfTypes(MessageIdAck.class, MessageId.class, Session.class);
    }

    @Test
    void anUnacknowledgedMessageIsSentThreeTimesAtDoublingIntervals() {
        bringUp("red");
        ab.drop(packet -> packet.carries(PathTearMessage.class));
        long startNs = sim.nowNs();
        a.engine().delete("red");
        runSeconds(20);
        assertThat(wire.packets(a, b))
                .filteredOn(packet -> packet.carries(PathTearMessage.class))
                .extracting(packet -> (packet.timeNs() - startNs) / 1_000_000)
                .containsExactly(0L, 500L, 1500L);
        assertThat(count(a, WireCounter.UNACKNOWLEDGED)).isEqualTo(1);
    }

    @Test
    void aLostTearIsMadeGoodWithinASecond() {
        bringUp("red");
        ab.drop(packet -> true);
        a.engine().delete("red");
        sim.settle();
        ab.dropNothing();
        runSeconds(1);
        assertThat(c.lsps()).isEmpty();
        runSeconds(10);
        assertThat(count(a, WireCounter.RETRANSMISSIONS)).isEqualTo(1);
    }

    @Test
    void aPathIsNotRetransmittedAfterItsTear() {
        bringUp("first");
        ab.drop(packet -> packet.carries(PathMessage.class));
        add("red");
        sim.settle();
        ab.dropNothing();
        a.engine().delete("red");
        runSeconds(5);
        assertThat(b.lsps()).extracting(LspView::name).containsExactly("first");
    }

    @Test
    void summariesAloneKeepLspsUp() {
        bringUpMany(200);
        wire.clear();
        runSeconds(600);
        assertThat(c.lsps()).hasSize(200).allMatch(LspView::isUp);
        assertThat(a.lsps()).allMatch(LspView::isUp);
        assertThat(wire.messages(SessionMessage.class)).isEmpty();
        // Against 200 messages in each of 20 refresh intervals.
        assertThat(wire.messages(a, b, SrefreshMessage.class)).hasSizeBetween(20, 8 * 20);
        assertThat(wire.packets(a, b)).noneMatch(packet -> packet.envelope().routerAlert());
    }

    @Test
    void aSummaryNamesAStateOnceHoweverOftenItFellDue() {
        b.configure(settings -> settings.withRefreshInterval(Duration.ofSeconds(1)));
        bringUpMany(3);
        wire.clear();
        runSeconds(60);
        assertThat(wire.messages(a, b, SrefreshMessage.class))
                .isNotEmpty()
                .allSatisfy(summary -> assertThat(
                                summary.require(MessageIdList.class).ids().asList())
                        .hasSize(3)
                        .doesNotHaveDuplicates());
    }

    @Test
    void bundlesAndSummariesFitTheMtu() {
        sim.nodes().forEach(node -> node.configure(settings -> settings.withRefreshInterval(Duration.ofSeconds(40))));
        ab.setMtu(576);
        bringUpMany(1500);
        assertThat(wire.packets(a, b)).allMatch(packet -> packet.bytes().length() + 24 <= 576);
        assertThat(wire.messages(a, b, SrefreshMessage.class)).anyMatch(message -> message.length() > 500);
        assertThat(wire.packets(a, b))
                .filteredOn(packet -> packet.message() instanceof BundleMessage)
                .isNotEmpty()
                .allMatch(packet -> packet.envelope().destination().equals(ab.address(b))
                        && !packet.envelope().routerAlert());
    }

    @Test
    void bundlingCanBeTurnedOff() {
        a.configureNeighbors(config ->
                config.withRefreshReduction(new RefreshReductionConfig(true, false, Duration.ofMillis(500), 3, 0)));
        bringUpMany(20);
        assertThat(count(a, WireCounter.BUNDLES_SENT)).isZero();
        assertThat(count(a, WireCounter.SREFRESHES_SENT)).isPositive();
    }

    @Test
    void aBadPartOfABundleDoesNotTakeTheOthersWithIt() {
        PathMessage path = secondPath();
        Octets tear = RsvpCodec.encode(new PathTearMessage(List.of(path.session(), path.hop(), path.sender())));
        byte[] bad = tear.toByteArray();
        bad[RsvpCodec.CHECKSUM_OFFSET] ^= 0x10;
        ab.inject(b, new BundleMessage(MessageHeader.DEFAULT, List.of(), List.of(Octets.copyOf(bad), tear)));
        assertThat(count(b, WireCounter.BAD_CHECKSUM)).isEqualTo(1);
        assertThat(b.lsps()).extracting(LspView::name).containsExactly("first");
    }

    @Test
    void aNackBringsTheWholeMessageBack() {
        sim.nodes().forEach(node -> node.configureNeighbors(config -> config.withHello(HelloConfig.OFF)));
        bringUpMany(10);
        List<LspKey> keys = a.engine().keys();
        b.powerOff();
        b.start();
        runSeconds(50);
        assertThat(count(b, WireCounter.NACKS_SENT)).isGreaterThanOrEqualTo(10);
        assertThat(b.engine().keys()).containsExactlyInAnyOrderElementsOf(keys);
        assertThat(a.lsps()).allMatch(lsp -> sim.trace(a, lsp).delivered());
    }

    @Test
    void anUnknownIdentifierOrEpochIsNackedWithTheValuesReceived() {
        MessageId id = secondPath().require(MessageId.class);
        wire.clear();
        ab.inject(
                b,
                offering(new SrefreshMessage(List.of(
                        new MessageIdList(id.epoch(), ImmutableIntArray.of(id.id(), 999)),
                        new MessageIdList(id.epoch() ^ 1, ImmutableIntArray.of(id.id()))))));
        sim.settle();
        assertThat(acks(wire.packets(b, a)))
                .containsExactly(
                        new MessageIdAck(true, id.epoch(), 999), new MessageIdAck(true, id.epoch() ^ 1, id.id()));
    }

    @Test
    void aMessageThatIsOutOfOrderIsDroppedWithoutAnAcknowledgement() {
        PathMessage path = secondPath();
        RsvpMessage tear = new PathTearMessage(List.of(path.session(), path.hop(), path.sender()));
        ab.drop(packet -> true);
        wire.clear();
        ab.inject(b, offering(path, new MessageId(0, 5, Integer.MIN_VALUE)));
        ab.inject(b, offering(tear, new MessageId(MessageId.ACK_DESIRED, 5, Integer.MAX_VALUE)));
        sim.settle();
        assertThat(count(b, WireCounter.OUT_OF_ORDER))
                .as("older across the wrap")
                .isEqualTo(1);
        assertThat(acks(wire.packets(b, a))).isEmpty();
        assertThat(b.lsps()).hasSize(2);

        ab.inject(b, offering(tear, new MessageId(0, 6, Integer.MAX_VALUE)));
        assertThat(b.lsps()).as("another epoch is never out of order").hasSize(1);
    }

    @Test
    void anInvalidMessageIsNotAcknowledged() {
        PathMessage path = secondPath();
        wire.clear();
        ab.inject(
                b, offering(path, new MessageId(MessageId.ACK_DESIRED, 5, 1), new UnknownObject(99, 1, Octets.EMPTY)));
        sim.settle();
        assertThat(wire.messages(b, a, PathErrMessage.class)).hasSize(1);
        assertThat(acks(wire.packets(b, a))).isEmpty();
    }

    @Test
    void aRefusedChangeIsNotKeptAliveBySummaries() {
        b.configureInterface(bc, settings -> settings.withBandwidth(Bandwidth.parse("1M")));
        PathMessage path = secondPath();
        ab.drop(packet -> true);
        SenderTspec tooMuch = SenderTspec.of(TokenBucket.of(Bandwidth.parse("1G"), 1500));
        RsvpMessage grown = path.withObjects(path.objects().stream()
                .map(object -> object instanceof SenderTspec ? tooMuch : object)
                .toList());
        ab.inject(b, offering(grown, new MessageId(0, 5, 1)));
        ab.inject(b, offering(new SrefreshMessage(List.of(new MessageIdList(5, ImmutableIntArray.of(1))))));
        sim.settle();
        assertThat(acks(wire.packets(b, a))).contains(new MessageIdAck(true, 5, 1));
    }

    @Test
    void anErrorStandsForAnAcknowledgement() {
        bringUp("first");
        ab.drop(packet -> packet.from().equals(a));
        add("red");
        sim.settle();
        PathMessage path = wire.messages(a, b, PathMessage.class).getLast();
        ab.inject(a, offering(path.errorReply(new ErrorSpec(ab.address(b), 0, RsvpError.LOCALLY_REPAIRED))));
        sim.runFor(Duration.ofMillis(400));
        assertThat(count(a, WireCounter.RETRANSMISSIONS)).isZero();
    }

    @Test
    void aNeighbourThatClearsItsFlagGetsWholeMessagesAgain() {
        bringUpMany(10);
        b.configureNeighbors(config -> config.withRefreshReduction(RefreshReductionConfig.OFF));
        runSeconds(10);
        wire.clear();
        runSeconds(300);
        assertThat(wire.messages(SrefreshMessage.class)).isEmpty();
        assertThat(paths()).isNotEmpty().allMatch(packet -> packet.message() instanceof PathMessage);
        assertThat(a.lsps()).allMatch(LspView::isUp);
    }

    @Test
    void aMessageRefusedForItsIdentifierIsSentAgainWithout() {
        bringUp("first");
        ab.drop(packet -> packet.messages().stream()
                .anyMatch(message -> message.find(MessageId.class).isPresent()
                        && packet.from().equals(a)));
        add("red");
        sim.settle();
        PathMessage path = wire.messages(a, b, PathMessage.class).getLast();
        ab.inject(a, offering(path.errorReply(new ErrorSpec(ab.address(b), 0, new RsvpError(13, 23 << 8 | 1)))));
        sim.settle();
        assertThat(a.lsp("red")).extracting(LspView::isUp, LspView::lastError).containsExactly(true, null);
    }

    @Test
    void everyNthRefreshCanBeAWholeMessageUnderTheSameIdentifier() {
        a.configureNeighbors(config ->
                config.withRefreshReduction(new RefreshReductionConfig(true, true, Duration.ofMillis(500), 3, 4)));
        bringUpMany(1);
        wire.clear();
        sim.runUntil(() -> paths().size() == 1);
        wire.clear();
        sim.runUntil(() -> paths().size() == 1);
        MessageId id = wire.messages(a, b, PathMessage.class).getFirst().require(MessageId.class);
        assertThat(wire.messages(a, b, SrefreshMessage.class))
                .hasSize(3)
                .allMatch(message -> message.require(MessageIdList.class).ids().equals(ImmutableIntArray.of(id.id())));
    }

    @Test
    void aSharedReservationIsSummarizedThroughMakeBeforeBreak() {
        a.configure(settings -> new EngineSettings(
                settings.routerId(),
                settings.labels(),
                settings.refreshInterval(),
                settings.interfaces(),
                settings.egressLabel(),
                Duration.ofMinutes(10),
                10,
                10));
        bringUpMany(1);
        a.engine().reoptimize("first");
        runSeconds(60);
        wire.clear();
        runSeconds(400);
        assertThat(a.lsps()).hasSize(2).allMatch(LspView::isUp);
        assertThat(wire.messages(ResvMessage.class)).isEmpty();
        runSeconds(600);
        assertThat(a.lsps()).hasSize(1).allMatch(LspView::isUp);
        assertThat(b.rsvp().advertisedLsps()).isEqualTo(1);
    }
}
