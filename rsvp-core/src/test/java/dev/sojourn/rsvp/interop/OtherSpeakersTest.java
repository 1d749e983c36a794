package dev.sojourn.rsvp.interop;

import static dev.sojourn.rsvp.interop.LoneRouter.EAST;
import static dev.sojourn.rsvp.interop.LoneRouter.WEST;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.rsvp.internal.engine.config.Hop;
import dev.sojourn.rsvp.internal.engine.config.LspDefinition;
import dev.sojourn.rsvp.internal.engine.view.LspKey;
import dev.sojourn.rsvp.message.PathErrMessage;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.message.PathTearMessage;
import dev.sojourn.rsvp.message.ResvMessage;
import dev.sojourn.rsvp.message.ResvTearMessage;
import dev.sojourn.rsvp.object.Adspec;
import dev.sojourn.rsvp.object.ErrorSpec;
import dev.sojourn.rsvp.object.ExplicitHop;
import dev.sojourn.rsvp.object.ExplicitRoute;
import dev.sojourn.rsvp.object.LabelRequest;
import dev.sojourn.rsvp.object.Octets;
import dev.sojourn.rsvp.object.RecordRoute;
import dev.sojourn.rsvp.object.RecordedItem;
import dev.sojourn.rsvp.object.RsvpError;
import dev.sojourn.rsvp.object.RsvpHop;
import dev.sojourn.rsvp.object.RsvpObject;
import dev.sojourn.rsvp.object.SenderTemplate;
import dev.sojourn.rsvp.object.SenderTspec;
import dev.sojourn.rsvp.object.Session;
import dev.sojourn.rsvp.object.SessionAttribute;
import dev.sojourn.rsvp.object.Style;
import dev.sojourn.rsvp.object.TimeValues;
import dev.sojourn.rsvp.object.TokenBucket;
import dev.sojourn.rsvp.object.UnknownObject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The habits of other RSVP speakers, one to a test. */
class OtherSpeakersTest {
    private static final IpAddress HEAD = IpAddress.parse("192.0.2.1");
    private static final IpAddress TAIL = IpAddress.parse("192.0.2.9");
    private static final IpAddress NEXT = IpAddress.parse("10.0.2.2");
    private static final SessionAttribute NAME =
            new SessionAttribute(7, 7, SessionAttribute.SE_STYLE_DESIRED, "theirs");

    private final LoneRouter router = new LoneRouter("192.0.2.2", "10.0.1.2", "10.0.2.1", "10.0.2.2");

    private static PathMessage foreignPath(List<ExplicitHop> beyondNext, SessionAttribute attribute) {
        List<ExplicitHop> hops =
                new ArrayList<>(List.of(ExplicitHop.strict(IpAddress.parse("10.0.1.2")), ExplicitHop.strict(NEXT)));
        hops.addAll(beyondNext);
        return new PathMessage(List.of(
                new Session(TAIL, 1, HEAD),
                new RsvpHop(IpAddress.parse("10.0.1.1"), 0),
                new TimeValues(30_000),
                new ExplicitRoute(hops),
                LabelRequest.IPV4,
                attribute,
                new SenderTemplate(HEAD, 1),
                SenderTspec.of(TokenBucket.of(new Bandwidth(0), 1500)),
                Adspec.initial(1500)));
    }

    private PathMessage lastPath() {
        return router.sent(EAST, PathMessage.class).getLast();
    }

    private PathMessage start(LspDefinition.Builder lsp) {
        router.engine.add(lsp.build());
        router.runFor(Duration.ofMillis(200));
        return lastPath();
    }

    private PathMessage bringUpInTransit(int labelOut) {
        router.receive(WEST, foreignPath(List.of(), NAME));
        router.receive(EAST, router.resvFor(lastPath(), labelOut));
        return lastPath();
    }

    @Test
    void everyPathHasTheEroSessionAttributeAndAdspecWithoutWhichFreeRtrDropsIt() {
        PathMessage routed = start(LspDefinition.builder("routed", TAIL));
        PathMessage explicit = start(LspDefinition.builder("explicit", TAIL).via(List.of(new Hop.Strict(NEXT))));

        assertThat(List.of(routed, explicit)).allSatisfy(path -> {
            assertThat(path.sessionAttribute()).isPresent();
            assertThat(path.adspec()).isPresent();
            assertThat(path.explicitRoute()).isPresent();
        });
        // Where the ERO ends, freeRtr takes itself for the egress.
        assertThat(routed.explicitRoute().orElseThrow().hops()).endsWith(ExplicitHop.loose(TAIL));
    }

    @Test
    void aPathTearHasTheAdspecThatFreeRtrNeeds() {
        start(LspDefinition.builder("ours", TAIL));
        router.engine.delete("ours");
        PathMessage theirs = foreignPath(List.of(), NAME);
        router.receive(WEST, theirs);
        router.receive(WEST, new PathTearMessage(List.of(theirs.session(), theirs.hop(), theirs.sender())));

        assertThat(router.sent(EAST, PathTearMessage.class)).hasSize(2).allSatisfy(tear -> {
            assertThat(tear.find(SenderTspec.class)).isPresent();
            assertThat(tear.find(Adspec.class)).isPresent();
        });
    }

    @Test
    void aPathErrHasTheAdspecThatFreeRtrNeedsEvenIfItCameWithout() {
        PathMessage onward = bringUpInTransit(16);
        router.receive(
                EAST,
                new PathErrMessage(
                        List.of(onward.session(), new ErrorSpec(NEXT, 0, RsvpError.NO_ROUTE), onward.sender())));
        List<RsvpObject> refused = new ArrayList<>(foreignPath(List.of(), NAME).objects());
        refused.add(new UnknownObject(99, 1, Octets.EMPTY));
        router.receive(WEST, new PathMessage(refused));

        assertThat(router.sent(WEST, PathErrMessage.class)).hasSize(2).allSatisfy(error -> {
            assertThat(error.find(SenderTspec.class)).isPresent();
            assertThat(error.find(Adspec.class)).isPresent();
        });
    }

    @Test
    void aResvTearHasTheFlowspecThatFreeRtrNeedsEvenIfItCameWithout() {
        PathMessage onward = bringUpInTransit(16);
        router.receive(
                EAST,
                new ResvTearMessage(List.of(
                        onward.session(),
                        new RsvpHop(NEXT, onward.hop().handle()),
                        Style.SHARED_EXPLICIT,
                        onward.sender().toFilterSpec())));

        assertThat(router.sent(WEST, ResvTearMessage.class)
                        .getFirst()
                        .flowDescriptors()
                        .getFirst()
                        .flowspec())
                .isPresent();
    }

    @Test
    void lspIdsDifferAcrossTunnelsBecauseFreeRtrKeysOnThemAlone() {
        for (int i = 0; i < 20; i++) {
            router.receive(EAST, router.resvFor(start(LspDefinition.builder("lsp" + i, TAIL)), 16 + i));
            router.engine.modify(LspDefinition.builder("lsp" + i, TAIL)
                    .bandwidth(new Bandwidth(8000))
                    .build());
        }
        router.runFor(Duration.ofMillis(200));

        assertThat(router.sent(EAST, PathMessage.class).stream()
                        .map(path -> new LspKey(path.session(), path.sender()))
                        .distinct()
                        .map(LspKey::lspId))
                .hasSize(40)
                .doesNotHaveDuplicates();
    }

    @Test
    void anLspStaysUpBehindANeighbourThatRefreshesOnlyWhenRefreshed() {
        start(LspDefinition.builder("ours", TAIL));
        int answered = 0;
        for (int second = 0; second < 900; second++) {
            List<PathMessage> paths = router.sent(EAST, PathMessage.class);
            paths.subList(answered, paths.size()).forEach(path -> router.receive(EAST, router.resvFor(path, 16)));
            answered = paths.size();
            router.runFor(Duration.ofSeconds(1));
            assertThat(router.engine.ingress("ours").orElseThrow().isUp()).isTrue();
        }
    }

    @Test
    void anRroThatComesBackWithoutLabelsOrNotAtAllLeavesTheLspUp() {
        PathMessage path = start(LspDefinition.builder("ours", TAIL));
        List<RsvpObject> resv = new ArrayList<>(router.resvFor(path, 16).objects());
        RecordRoute twoAddressesAHop = new RecordRoute(Stream.of("10.0.2.2", "10.0.3.1", "10.0.3.2", "192.0.2.9")
                .<RecordedItem>map(address -> new RecordedItem.Address(IpAddress.parse(address)))
                .toList());
        resv.add(twoAddressesAHop);
        router.receive(EAST, new ResvMessage(resv));
        assertThat(router.engine.ingress("ours").orElseThrow().recordedRoute()).isEqualTo(twoAddressesAHop.items());

        router.receive(EAST, router.resvFor(path, 16));
        assertThat(router.engine.ingress("ours").orElseThrow().isUp()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "3, ", "524287, 524287"})
    void theEgressLabelsOfIosJunosAndNokiaAreAllForwardedTo(int signalled, Integer pushed) {
        bringUpInTransit(signalled);
        assertThat(((ForwardingEntry.Swap) router.forwarder.entries().getFirst()).labels())
                .isEqualTo(Stream.ofNullable(pushed).map(Label::new).toList());
    }

    @Test
    void sessionAttributeGoesAsCTypeSevenUnlessAffinitiesAreSet() {
        assertThat(start(LspDefinition.builder("plain", TAIL))
                        .sessionAttribute()
                        .orElseThrow()
                        .cType())
                .isEqualTo(7);
        assertThat(start(LspDefinition.builder("coloured", TAIL).affinities(new SessionAttribute.Affinities(1, 0, 0)))
                        .sessionAttribute()
                        .orElseThrow()
                        .cType())
                .isOne();
    }

    @Test
    void sessionAttributeIsForwardedInTheFormThatCame() {
        SessionAttribute emptyAffinities = NAME.withAffinities(new SessionAttribute.Affinities(0, 0, 0));
        router.receive(WEST, foreignPath(List.of(), emptyAffinities));
        assertThat(lastPath().sessionAttribute()).contains(emptyAffinities);
    }

    @Test
    void aLongEroIsForwardedWholeOrRefusedButNeverCut() {
        List<ExplicitHop> far = IntStream.range(0, 250)
                .<ExplicitHop>mapToObj(i -> ExplicitHop.strict(new Ipv4Address(0x0a01_0000 + i)))
                .toList();
        router.receive(WEST, foreignPath(far, NAME));
        assertThat(router.sent(EAST, PathMessage.class)).isEmpty();
        assertThat(router.sent(WEST, PathErrMessage.class)
                        .getFirst()
                        .errorSpec()
                        .error())
                .isEqualTo(RsvpError.BAD_EXPLICIT_ROUTE);

        router.receive(WEST, foreignPath(far.subList(0, 120), NAME));
        assertThat(lastPath().explicitRoute().orElseThrow().hops()).containsSequence(far.subList(0, 120));
    }

    @Test
    void theAdspecMtuIsLoweredToTheOutgoingLinksAndShown() {
        assertThat(bringUpInTransit(16).adspec().orElseThrow().pathMtu()).isEqualTo(1400);
        assertThat(router.engine.lsps("theirs").getFirst().pathMtu()).isEqualTo(1400);
    }
}
