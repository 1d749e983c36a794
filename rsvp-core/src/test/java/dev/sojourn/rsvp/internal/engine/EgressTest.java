package dev.sojourn.rsvp.internal.engine;

import static dev.sojourn.rsvp.internal.engine.Bench.EAST;
import static dev.sojourn.rsvp.internal.engine.Bench.EAST_HOP;
import static dev.sojourn.rsvp.internal.engine.Bench.FIRST_LABEL;
import static dev.sojourn.rsvp.internal.engine.Bench.NORTH_HOP;
import static dev.sojourn.rsvp.internal.engine.Bench.WEST;
import static dev.sojourn.rsvp.internal.engine.Bench.WEST_HOP;
import static dev.sojourn.rsvp.internal.engine.Messages.ENDING;
import static dev.sojourn.rsvp.internal.engine.Messages.SENDER;
import static dev.sojourn.rsvp.internal.engine.Messages.attribute;
import static dev.sojourn.rsvp.internal.engine.Messages.endingPath;
import static dev.sojourn.rsvp.internal.engine.Messages.ero;
import static dev.sojourn.rsvp.internal.engine.Messages.ip;
import static dev.sojourn.rsvp.internal.engine.Messages.label;
import static dev.sojourn.rsvp.internal.engine.Messages.pathTear;
import static dev.sojourn.rsvp.internal.engine.Messages.rro;
import static dev.sojourn.rsvp.internal.engine.Messages.sender;
import static dev.sojourn.rsvp.internal.engine.Messages.tspec;
import static dev.sojourn.rsvp.internal.engine.Messages.unknown;
import static dev.sojourn.rsvp.internal.engine.Messages.without;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.rsvp.internal.engine.config.EgressLabel;
import dev.sojourn.rsvp.internal.engine.view.LspKey;
import dev.sojourn.rsvp.internal.engine.view.Role;
import dev.sojourn.rsvp.message.MessageType;
import dev.sojourn.rsvp.message.PathErrMessage;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.message.PathTearMessage;
import dev.sojourn.rsvp.message.ResvMessage;
import dev.sojourn.rsvp.object.Adspec;
import dev.sojourn.rsvp.object.Association;
import dev.sojourn.rsvp.object.Flowspec;
import dev.sojourn.rsvp.object.LabelRequest;
import dev.sojourn.rsvp.object.ObjectClass;
import dev.sojourn.rsvp.object.RecordRoute;
import dev.sojourn.rsvp.object.ReverseLsp;
import dev.sojourn.rsvp.object.RsvpError;
import dev.sojourn.rsvp.object.RsvpHop;
import dev.sojourn.rsvp.object.SessionAttribute;
import dev.sojourn.rsvp.object.Style;
import dev.sojourn.rsvp.object.TimeValues;
import dev.sojourn.rsvp.object.TokenBucket;
import java.util.List;
import org.junit.jupiter.api.Test;

class EgressTest {
    private final Bench bench = new Bench();

    @Test
    void answersWithImplicitNullTheRateAndThePathMtu() {
        bench.west(endingPath(tspec("10M"), Adspec.initial(1300)));
        assertThat(bench.take(ResvMessage.class).objects())
                .containsExactly(
                        ENDING,
                        new RsvpHop(ip("10.0.1.2"), 77),
                        new TimeValues(30_000),
                        Style.SHARED_EXPLICIT,
                        Flowspec.controlledLoad(TokenBucket.of(Bandwidth.parse("10M"), 1300)),
                        SENDER.toFilterSpec(),
                        label(3),
                        rro("10.0.1.2"));
        assertThat(bench.kernel.entries()).isEmpty();
        assertThat(bench.lsp().role()).isEqualTo(Role.EGRESS);
    }

    @Test
    void styleIsFixedFilterUnlessSharingIsAskedFor() {
        bench.west(without(endingPath(), SessionAttribute.class));
        assertThat(bench.take(ResvMessage.class).style()).isEqualTo(Style.FIXED_FILTER);
    }

    @Test
    void resvHasNoRroIfThePathHadNone() {
        bench.west(without(endingPath(), RecordRoute.class));
        assertThat(bench.take(ResvMessage.class).find(RecordRoute.class)).isEmpty();
    }

    @Test
    void explicitNullFollowsThePayload() {
        bench.configure(settings -> settings.withEgressLabel(EgressLabel.EXPLICIT_NULL));
        bench.west(endingPath());
        assertThat(bench.take(ResvMessage.class).objects()).contains(label(0));
        bench.west(endingPath(LabelRequest.IPV6));
        assertThat(bench.take(ResvMessage.class).objects()).contains(label(2));
    }

    @Test
    void realLabelIsPoppedHere() {
        bench.configure(settings -> settings.withEgressLabel(EgressLabel.NON_NULL));
        bench.west(endingPath());
        assertThat(bench.take(ResvMessage.class).objects()).contains(label(100_000));
        assertThat(bench.kernel.entries()).containsExactly(new ForwardingEntry.Pop(FIRST_LABEL));
        bench.west(pathTear(ENDING));
        bench.assertNothingIsLeft();
    }

    @Test
    void sendersFromDifferentNeighboursGetTheirOwnResvs() {
        bench.west(endingPath());
        bench.east(endingPath(sender(2), new RsvpHop(ip("10.0.2.2"), 1), ero("10.0.2.1"), rro("10.0.2.2")));
        assertThat(bench.takeAll(ResvMessage.class))
                .extracting(out ->
                        out.neighbor().interfaceIndex() + " " + out.states().size())
                .containsExactly(WEST + " 1", EAST + " 1");
    }

    @Test
    void newPreviousHopGetsTheSameLabel() {
        bench.configure(settings -> settings.withEgressLabel(EgressLabel.NON_NULL));
        bench.west(endingPath());
        bench.sent.clear();
        bench.east(endingPath(new RsvpHop(ip("10.0.2.2"), 1), ero("10.0.2.1"), rro("10.0.2.2")));
        bench.west(pathTear(ENDING));
        assertThat(bench.takeOne(ResvMessage.class).neighbor()).isEqualTo(EAST_HOP);
        assertThat(bench.lsp().labelIn()).contains(FIRST_LABEL);
    }

    @Test
    void newPreviousHopOnTheSameLinkIsAnsweredAtOnce() {
        bench.west(endingPath());
        bench.sent.clear();
        bench.west(endingPath(new RsvpHop(ip("10.0.1.3"), 77), rro("10.0.1.3")));
        assertThat(bench.takeOne(ResvMessage.class).neighbor().address()).isEqualTo(ip("10.0.1.3"));
    }

    @Test
    void reverseLspNeedsASingleSidedAssociation() {
        bench.west(endingPath(new ReverseLsp(List.of())));
        assertThat(bench.sent).extracting(out -> out.message().type()).containsExactly(MessageType.RESV);
    }

    @Test
    void reverseLspTakesTheSubobjectsAndCopiesTheRest() {
        Association association = new Association(4, 9, ip("192.0.2.1"));
        bench.west(endingPath(association, new ReverseLsp(List.of(ero("10.0.3.2", "10.0.7.1"), tspec("5M")))));
        Outbound out = bench.takeOne(PathMessage.class);
        PathMessage reverse = (PathMessage) out.message();
        assertThat(out.neighbor()).isEqualTo(NORTH_HOP);
        assertThat(reverse.session().endpoint()).isEqualTo(ip("192.0.2.1"));
        assertThat(reverse.sender().sender()).isEqualTo(ip("192.0.2.2"));
        assertThat(reverse.objects())
                .contains(association, attribute(7, 0), tspec("5M"), ero("10.0.3.2", "10.0.7.1", "loose 192.0.2.1"));
        assertThat(reverse.find(ReverseLsp.class)).isEmpty();
    }

    @Test
    void reverseLspEndsWhenTheRequestIsWithdrawn() {
        Association association = new Association(4, 9, ip("192.0.2.1"));
        bench.west(endingPath(association, new ReverseLsp(List.of())));
        bench.west(endingPath(association));
        assertThat(bench.takeOne(PathTearMessage.class).neighbor()).isEqualTo(WEST_HOP);
        assertThat(bench.engine.size()).isOne();
    }

    @Test
    void reverseLspWithAnUnreadableRouteFailsRatherThanTakeAnother() {
        ReverseLsp request = new ReverseLsp(List.of(unknown(ObjectClass.EXPLICIT_ROUTE.number(), 1)));
        bench.west(endingPath(new Association(4, 9, ip("192.0.2.1")), request));
        assertThat(bench.takeAll(PathMessage.class)).isEmpty();
        assertThat(bench.take(PathErrMessage.class).errorSpec().error()).isEqualTo(RsvpError.REVERSE_LSP_FAILURE);
    }

    @Test
    void reverseLspThatCannotStartIsReportedAndTheForwardOneStays() {
        bench.west(endingPath(new Association(4, 9, ip("192.0.2.1")), new ReverseLsp(List.of(ero("10.0.7.1")))));
        assertThat(bench.take(PathErrMessage.class).errorSpec().error()).isEqualTo(new RsvpError(1, 6));
        assertThat(bench.engine.lsp(new LspKey(ENDING, SENDER)).orElseThrow().isUp())
                .isTrue();
    }
}
