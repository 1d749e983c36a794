package dev.sojourn.rsvp.internal.engine;

import static dev.sojourn.rsvp.internal.engine.Bench.EAST;
import static dev.sojourn.rsvp.internal.engine.Bench.EAST_HOP;
import static dev.sojourn.rsvp.internal.engine.Bench.FIRST_LABEL;
import static dev.sojourn.rsvp.internal.engine.Bench.MANAGEMENT;
import static dev.sojourn.rsvp.internal.engine.Bench.NORTH;
import static dev.sojourn.rsvp.internal.engine.Bench.WEST;
import static dev.sojourn.rsvp.internal.engine.Bench.WEST_HOP;
import static dev.sojourn.rsvp.internal.engine.Bench.red;
import static dev.sojourn.rsvp.internal.engine.Messages.KEY;
import static dev.sojourn.rsvp.internal.engine.Messages.SENDER;
import static dev.sojourn.rsvp.internal.engine.Messages.SESSION;
import static dev.sojourn.rsvp.internal.engine.Messages.attribute;
import static dev.sojourn.rsvp.internal.engine.Messages.ero;
import static dev.sojourn.rsvp.internal.engine.Messages.ip;
import static dev.sojourn.rsvp.internal.engine.Messages.label;
import static dev.sojourn.rsvp.internal.engine.Messages.path;
import static dev.sojourn.rsvp.internal.engine.Messages.pathErr;
import static dev.sojourn.rsvp.internal.engine.Messages.pathTear;
import static dev.sojourn.rsvp.internal.engine.Messages.plus;
import static dev.sojourn.rsvp.internal.engine.Messages.resv;
import static dev.sojourn.rsvp.internal.engine.Messages.resvTear;
import static dev.sojourn.rsvp.internal.engine.Messages.rro;
import static dev.sojourn.rsvp.internal.engine.Messages.sender;
import static dev.sojourn.rsvp.internal.engine.Messages.tspec;
import static dev.sojourn.rsvp.internal.engine.Messages.unknown;
import static dev.sojourn.rsvp.internal.engine.Messages.with;
import static dev.sojourn.rsvp.internal.engine.Messages.without;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.Envelope;
import dev.sojourn.rsvp.internal.engine.view.LspKey;
import dev.sojourn.rsvp.internal.engine.view.LspListener;
import dev.sojourn.rsvp.internal.engine.view.LspState;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import dev.sojourn.rsvp.internal.engine.view.Role;
import dev.sojourn.rsvp.message.MessageType;
import dev.sojourn.rsvp.message.PathErrMessage;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.message.PathTearMessage;
import dev.sojourn.rsvp.message.ResvConfMessage;
import dev.sojourn.rsvp.message.ResvErrMessage;
import dev.sojourn.rsvp.message.ResvMessage;
import dev.sojourn.rsvp.message.ResvTearMessage;
import dev.sojourn.rsvp.object.Adspec;
import dev.sojourn.rsvp.object.AttributeFlags;
import dev.sojourn.rsvp.object.AttributeTlv;
import dev.sojourn.rsvp.object.ErrorSpec;
import dev.sojourn.rsvp.object.Flowspec;
import dev.sojourn.rsvp.object.LabelRequest;
import dev.sojourn.rsvp.object.LspAttributes;
import dev.sojourn.rsvp.object.Octets;
import dev.sojourn.rsvp.object.RecordRoute;
import dev.sojourn.rsvp.object.RecordedItem;
import dev.sojourn.rsvp.object.ResvConfirm;
import dev.sojourn.rsvp.object.RsvpError;
import dev.sojourn.rsvp.object.RsvpHop;
import dev.sojourn.rsvp.object.RsvpObject;
import dev.sojourn.rsvp.object.SenderTemplate;
import dev.sojourn.rsvp.object.SenderTspec;
import dev.sojourn.rsvp.object.SessionAttribute;
import dev.sojourn.rsvp.object.Style;
import dev.sojourn.rsvp.object.TimeValues;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransitTest {
    private final Bench bench = new Bench();

    @Test
    void pathGoesToTheNextHopOfTheEroWithRouterAlert() {
        bench.kernel.setRoute("0.0.0.0/0", NORTH, "10.0.3.2");
        bench.west(path());
        Outbound out = bench.takeOne(PathMessage.class);
        assertThat(out.envelope())
                .isEqualTo(new Envelope(EAST, ip("192.0.2.1"), ip("192.0.2.9"), ip("10.0.2.2"), 255, true));
        assertThat(out.message().objects())
                .containsExactly(
                        SESSION,
                        new RsvpHop(ip("10.0.2.1"), EAST),
                        new TimeValues(30_000),
                        ero("10.0.2.2", "10.0.9.2"),
                        LabelRequest.IPV4,
                        attribute(7, 0),
                        SENDER,
                        tspec("0"),
                        Adspec.initial(1500).afterHop(1500),
                        rro("10.0.2.1", "10.0.1.1"));
        assertThat(bench.lsp().state()).isEqualTo(LspState.SIGNALLING);
    }

    @Test
    void resvGoesToThePreviousHopWithItsHandleAndANewLabel() {
        bench.west(path());
        bench.east(resv());
        Outbound out = bench.takeOne(ResvMessage.class);
        assertThat(out.envelope())
                .isEqualTo(new Envelope(WEST, ip("10.0.1.2"), ip("10.0.1.1"), ip("10.0.1.1"), 255, false));
        assertThat(out.message())
                .isEqualTo(
                        resv(new RsvpHop(ip("10.0.1.2"), 77), label(100_000), rro("10.0.1.2", "10.0.2.2", "10.0.9.2")));
        assertThat(bench.kernel.entries())
                .containsExactly(new ForwardingEntry.Swap(FIRST_LABEL, List.of(new Label(500)), EAST_HOP));
        assertThat(bench.engine.lsp(FIRST_LABEL).map(LspView::key)).contains(KEY);
        assertThat(bench.engine.count(Role.TRANSIT, LspState.UP)).isOne();
        assertThat(bench.engine.count(Role.TRANSIT, LspState.SIGNALLING)).isZero();
    }

    @Test
    void resvWaitsUntilTheLabelForwardsAndListenersKnow() {
        List<Integer> resvsWhenUp = new ArrayList<>();
        bench.engine.addListener(new LspListener() {
            @Override
            public void changed(LspView lsp) {
                if (lsp.isUp()) {
                    resvsWhenUp.add(bench.takeAll(ResvMessage.class).size());
                }
            }
        });
        bench.kernel.held = new ArrayList<>();
        bench.west(path());
        bench.east(resv());
        bench.runSeconds(60);
        assertThat(bench.takeAll(ResvMessage.class)).isEmpty();
        bench.kernel.held.getFirst().accept(null);
        assertThat(resvsWhenUp).containsExactly(0);
        assertThat(bench.takeAll(ResvMessage.class)).hasSize(1);
    }

    @Test
    void installThatCompletesAfterATearAdvertisesNothing() {
        bench.kernel.held = new ArrayList<>();
        bench.west(path());
        bench.east(resv());
        bench.west(pathTear());
        bench.kernel.held.getFirst().accept(null);
        assertThat(bench.takeAll(ResvMessage.class)).isEmpty();
        bench.assertNothingIsLeft();
    }

    @Test
    void failingForwarderFailsTheLsp() {
        bench.kernel.held = new ArrayList<>();
        bench.west(path());
        bench.east(resv());
        bench.kernel.held.getFirst().accept("the map is full");
        assertThat(bench.take(PathErrMessage.class).errorSpec().error()).isEqualTo(new RsvpError(24, 9));
        assertThat(bench.takeAll(ResvMessage.class)).isEmpty();
        assertThat(bench.count(EngineCounter.FORWARDER_FAILURE)).isOne();
        bench.assertNothingIsLeft();
    }

    @Test
    void implicitNullPopsAndExplicitNullIsSwappedTo() {
        bench.establish();
        bench.east(resv(label(3)));
        assertThat(bench.kernel.entries()).containsExactly(new ForwardingEntry.Swap(FIRST_LABEL, List.of(), EAST_HOP));
        bench.east(resv(label(0)));
        assertThat(bench.kernel.entries())
                .containsExactly(new ForwardingEntry.Swap(FIRST_LABEL, List.of(new Label(0)), EAST_HOP));
        assertThat(bench.sent).as("the upstream label is the same").isEmpty();
    }

    @Test
    void labelIsRecordedUnderTheAddressOnlyWhenAskedFor() {
        bench.west(path(new SessionAttribute(7, 0, SessionAttribute.LABEL_RECORDING_DESIRED, "red")));
        bench.east(resv(rro("10.0.2.2")));
        assertThat(bench.take(ResvMessage.class).require(RecordRoute.class).items())
                .containsExactly(
                        new RecordedItem.Address(ip("10.0.1.2")),
                        new RecordedItem.RecordedLabel(FIRST_LABEL, RecordedItem.RecordedLabel.GLOBAL),
                        new RecordedItem.Address(ip("10.0.2.2")));
    }

    @Test
    void changedRecordedRouteGoesUpstreamAtOnce() {
        bench.establish();
        bench.east(resv(rro("10.0.2.2", "10.0.8.2")));
        assertThat(bench.take(ResvMessage.class).find(RecordRoute.class))
                .contains(rro("10.0.1.2", "10.0.2.2", "10.0.8.2"));
    }

    @Test
    void attributesStayWithTheirFlowDescriptor() {
        LspAttributes first = LspAttributes.EMPTY.withFlag(9, true);
        LspAttributes second = LspAttributes.EMPTY.withFlag(10, true);
        bench.west(path());
        bench.west(path(sender(2)));
        bench.east(plus(resv(), first, second, sender(2).toFilterSpec(), label(501), second));
        ResvMessage shared =
                (ResvMessage) bench.takeAll(ResvMessage.class).getLast().message();
        assertThat(shared.flowDescriptors())
                .extracting(flow -> flow.filter().lspId() + " "
                        + flow.objects().stream()
                                .filter(LspAttributes.class::isInstance)
                                .map(attributes -> ((LspAttributes) attributes)
                                        .flags()
                                        .bits()
                                        .sum())
                                .toList())
                .containsExactly("2 [10]", "1 [9, 10]");
    }

    @Test
    void unknownAttributesAndRepeatedAttributeObjectsGoOnUnchanged() {
        LspAttributes first = new LspAttributes(
                List.of(AttributeFlags.of(20), new AttributeTlv.Opaque(99, Octets.fromHex("0a0b0c0d"))));
        LspAttributes second = LspAttributes.EMPTY.withFlag(3, true);
        bench.west(plus(path(), first, second));
        assertThat(bench.take(PathMessage.class).all(LspAttributes.class)).containsExactly(first, second);
    }

    @Test
    void fixedFilterSendersAreAnsweredOneByOne() {
        bench.west(path());
        bench.west(path(sender(2)));
        bench.east(plus(resv(Style.FIXED_FILTER), sender(2).toFilterSpec(), label(501)));
        assertThat(bench.takeAll(ResvMessage.class)).hasSize(2).allSatisfy(out -> {
            assertThat(((ResvMessage) out.message()).style()).isEqualTo(Style.FIXED_FILTER);
            assertThat(out.states()).hasSize(1);
        });
    }

    @Test
    void sharedResvNoLongerListsASenderThatLeft() {
        bench.establish();
        bench.establish(sender(2));
        bench.west(pathTear());
        assertThat(bench.takeOne(ResvMessage.class).states())
                .extracting(LspHandle::key)
                .containsExactly(new LspKey(SESSION, sender(2)));
    }

    @Test
    void sessionWithManySendersKeepsItsResvsSmall() {
        for (int lspId = 1; lspId <= 40; lspId++) {
            bench.west(path(sender(lspId)));
            bench.east(resv(sender(lspId).toFilterSpec()));
        }
        assertThat(bench.engine.count(Role.TRANSIT, LspState.UP)).isEqualTo(40);
        assertThat(bench.takeAll(ResvMessage.class))
                .allMatch(out -> out.states().size() <= 8);
        IntStream.rangeClosed(1, 40).forEach(lspId -> bench.west(pathTear(sender(lspId))));
        bench.assertNothingIsLeft();
    }

    @Test
    void mtuIsLoweredInTheAdspecAndTheFlowspec() {
        bench.kernel.setLink(EAST, "east", true, 1400, "10.0.2.1/24");
        bench.west(path());
        assertThat(bench.take(PathMessage.class).require(Adspec.class).pathMtu())
                .isEqualTo(1400);
        bench.east(resv());
        assertThat(bench.take(ResvMessage.class)
                        .require(Flowspec.class)
                        .bucket()
                        .maxPacketSize())
                .isEqualTo(1400);
        assertThat(bench.lsp().pathMtu()).isEqualTo(1400);
    }

    @Test
    void pathTearGoesOnAndLeavesNothing() {
        bench.establish(tspec("1M"));
        bench.west(plus(pathTear(), unknown(0xC8, 1)));
        Outbound out = bench.takeOne(PathTearMessage.class);
        assertThat(out.neighbor()).isEqualTo(EAST_HOP);
        assertThat(out.envelope().routerAlert()).isTrue();
        assertThat(out.message().objects()).contains(unknown(0xC8, 1));
        bench.assertNothingIsLeft();
    }

    @Test
    void pathTearWithoutASenderEndsTheWholeSession() {
        bench.establish();
        bench.establish(sender(2));
        bench.west(without(without(pathTear(), SenderTemplate.class), SenderTspec.class));
        bench.assertNothingIsLeft();
    }

    @Test
    void tearsFromAnotherNeighbourAreIgnored() {
        bench.establish();
        bench.west(pathTear(new RsvpHop(ip("10.0.1.9"), 77)));
        bench.east(resvTear(new RsvpHop(ip("10.0.2.9"), EAST)));
        bench.receive(NORTH, resvTear());
        assertThat(bench.lsp().isUp()).isTrue();
        assertThat(bench.count(EngineCounter.WRONG_NEIGHBOR)).isEqualTo(3);
    }

    @Test
    void resvTearFreesTheLabelButKeepsThePath() {
        bench.establish();
        bench.east(resvTear());
        assertThat(bench.takeOne(ResvTearMessage.class).neighbor()).isEqualTo(WEST_HOP);
        assertThat(bench.kernel.entries()).isEmpty();
        assertThat(bench.engine.labelsInUse()).isZero();
        bench.east(resv());
        assertThat(bench.lsp().labelIn()).as("a freed label rests").contains(new Label(100_001));
    }

    @Test
    void pathErrGoesUpstreamAndChangesNoState() {
        bench.establish();
        bench.east(pathErr(path(), 0, RsvpError.NO_ROUTE));
        assertThat(bench.takeOne(PathErrMessage.class).neighbor()).isEqualTo(WEST_HOP);
        assertThat(bench.lsp().isUp()).isTrue();
        assertThat(bench.lsp().lastError().node()).isEqualTo(ip("10.0.9.1"));
    }

    @Test
    void pathErrWithStateRemovedRemovesIt() {
        bench.establish();
        bench.east(pathErr(path(), ErrorSpec.PATH_STATE_REMOVED, RsvpError.NO_ROUTE));
        assertThat(bench.take(PathErrMessage.class).errorSpec().has(ErrorSpec.PATH_STATE_REMOVED))
                .isTrue();
        bench.assertNothingIsLeft();
    }

    @Test
    void resvErrGoesDownstream() {
        bench.establish();
        ErrorSpec error = new ErrorSpec(ip("10.0.1.1"), 0, new RsvpError(43, 0));
        bench.west(resv().errorReply(new RsvpHop(ip("10.0.1.1"), 77), error));
        Outbound out = bench.takeOne(ResvErrMessage.class);
        assertThat(out.neighbor()).isEqualTo(EAST_HOP);
        assertThat(out.message()).isEqualTo(resv().errorReply(new RsvpHop(ip("10.0.2.1"), EAST), error));
    }

    @Test
    void resvErrThatNamesNoSenderIsCounted() {
        bench.establish();
        ErrorSpec error = new ErrorSpec(ip("10.0.1.1"), 0, RsvpError.NO_PATH_INFORMATION);
        bench.west(new ResvErrMessage(
                List.of(KEY.session(), new RsvpHop(ip("10.0.1.1"), 77), error, Style.SHARED_EXPLICIT)));
        assertThat(bench.sent).isEmpty();
        assertThat(bench.count(EngineCounter.NO_MATCHING_STATE)).isOne();
    }

    @Test
    void requestForConfirmationGoesUpAndTheConfirmationDown() {
        ResvConfirm request = new ResvConfirm(ip("192.0.2.9"));
        List<RsvpObject> objects = new ArrayList<>(resv().objects());
        objects.add(3, request);
        bench.west(path());
        bench.east(new ResvMessage(objects));
        assertThat(bench.take(ResvMessage.class).objects()).contains(request);

        Bench ingress = new Bench();
        ingress.engine.add(red().build());
        PathMessage path = ingress.take(PathMessage.class);
        ingress.east(
                with(new ResvMessage(objects), path.session(), path.sender().toFilterSpec()));
        bench.west(with(ingress.take(ResvConfMessage.class), SESSION, SENDER.toFilterSpec()));
        assertThat(bench.takeOne(ResvConfMessage.class).envelope().destination())
                .isEqualTo(ip("192.0.2.9"));
    }

    @Test
    void rsvpIsTakenOnlyOnConfiguredInterfaces() {
        bench.receive(MANAGEMENT, path());
        assertThat(bench.sent).isEmpty();
        assertThat(bench.count(EngineCounter.NOT_AN_RSVP_INTERFACE)).isOne();
        bench.assertNothingIsLeft();
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.0.0.0", "224.0.0.5", "10.0.1.2"})
    void impossiblePreviousHopIsDropped(String address) {
        bench.west(path(new RsvpHop(ip(address), 0)));
        assertThat(bench.sent).isEmpty();
        assertThat(bench.count(EngineCounter.BAD_HOP)).isOne();
    }

    @Test
    void shutdownTellsBothEnds() {
        bench.establish();
        bench.engine.shutdown();
        assertThat(bench.sent)
                .extracting(out -> out.message().type())
                .containsExactly(MessageType.PATH_ERR, MessageType.RESV_TEAR, MessageType.PATH_TEAR);
        bench.assertNothingIsLeft();
    }
}
