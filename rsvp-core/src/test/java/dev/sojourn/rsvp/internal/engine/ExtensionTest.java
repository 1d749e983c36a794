package dev.sojourn.rsvp.internal.engine;

import static dev.sojourn.rsvp.internal.engine.Bench.EAST;
import static dev.sojourn.rsvp.internal.engine.Bench.FIRST_LABEL;
import static dev.sojourn.rsvp.internal.engine.Bench.red;
import static dev.sojourn.rsvp.internal.engine.Messages.KEY;
import static dev.sojourn.rsvp.internal.engine.Messages.endingPath;
import static dev.sojourn.rsvp.internal.engine.Messages.ip;
import static dev.sojourn.rsvp.internal.engine.Messages.path;
import static dev.sojourn.rsvp.internal.engine.Messages.resv;
import static dev.sojourn.rsvp.internal.engine.Messages.rro;
import static dev.sojourn.rsvp.internal.engine.Messages.without;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.rsvp.internal.extension.Draft;
import dev.sojourn.rsvp.internal.extension.Extension;
import dev.sojourn.rsvp.internal.extension.ExtensionHost;
import dev.sojourn.rsvp.internal.extension.LspContext;
import dev.sojourn.rsvp.internal.extension.RefusedException;
import dev.sojourn.rsvp.message.MessageType;
import dev.sojourn.rsvp.message.PathErrMessage;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.message.ResvErrMessage;
import dev.sojourn.rsvp.message.ResvMessage;
import dev.sojourn.rsvp.object.LspAttributes;
import dev.sojourn.rsvp.object.LspRequiredAttributes;
import dev.sojourn.rsvp.object.Octets;
import dev.sojourn.rsvp.object.RecordRoute;
import dev.sojourn.rsvp.object.RecordedItem;
import dev.sojourn.rsvp.object.ReverseLsp;
import dev.sojourn.rsvp.object.RsvpError;
import dev.sojourn.rsvp.object.SessionAttribute;
import org.junit.jupiter.api.Test;

class ExtensionTest {
    private static final int FLAG = 25;

    private final Marker marker = new Marker();
    private final Bench bench = new Bench(marker);

    /** Asks for a flag, records a sub-object under it, and keeps the length of the route. */
    private static final class Marker implements Extension {
        ExtensionHost host;
        RecordedItem item = new RecordedItem.Unknown(200, Octets.fromHex("0001"));
        RsvpError pathError;
        RsvpError resvError;

        @Override
        public boolean knowsFlag(int bit) {
            return bit == FLAG;
        }

        @Override
        public void attach(ExtensionHost engine) {
            host = engine;
        }

        @Override
        public void onPath(LspContext lsp, Draft path) throws RefusedException {
            if (pathError != null) {
                throw new RefusedException(pathError, "not here");
            }
            if (lsp.definition().isPresent()) {
                path.setAttributes(path.attributes().withFlag(FLAG, true));
                path.requestLabelRecording();
            }
            path.recordIfRoom(item);
        }

        @Override
        public void onResv(LspContext lsp, Draft resv) throws RefusedException {
            if (resvError != null) {
                throw new RefusedException(resvError, "not so");
            }
            resv.requestRealLabel();
            resv.requireRoute();
            resv.record(item);
            lsp.setState(resv.route().map(route -> route.items().size()).orElse(0));
        }
    }

    @Test
    void ingressSetsAttributesForBothDirectionsAndAsksForLabels() {
        bench.engine.add(red().bidirectional(true).build());
        PathMessage path = bench.take(PathMessage.class);
        assertThat(path.require(LspAttributes.class).hasFlag(FLAG)).isTrue();
        assertThat(path.require(ReverseLsp.class).objects()).contains(path.require(LspAttributes.class));
        assertThat(path.require(SessionAttribute.class).has(SessionAttribute.LABEL_RECORDING_DESIRED))
                .isTrue();
    }

    @Test
    void subobjectsStandBetweenTheAddressAndTheLabel() {
        bench.west(without(
                endingPath(new SessionAttribute(7, 0, SessionAttribute.LABEL_RECORDING_DESIRED, "red")),
                RecordRoute.class));
        assertThat(bench.take(ResvMessage.class).require(RecordRoute.class).items())
                .containsExactly(
                        new RecordedItem.Address(ip("10.0.1.2")),
                        marker.item,
                        new RecordedItem.RecordedLabel(FIRST_LABEL));
    }

    @Test
    void declaredFlagMayBeRequiredAndStateShowsInTheView() {
        bench.establish(LspRequiredAttributes.EMPTY.withFlag(FLAG, true));
        assertThat(bench.lsp().extensionState(Integer.class)).contains(2);
    }

    @Test
    void updateSendsOnlyWhatHasChanged() {
        bench.establish();
        marker.host.update(KEY);
        assertThat(bench.sent).isEmpty();
        marker.item = new RecordedItem.Unknown(200, Octets.fromHex("0002"));
        marker.host.update(KEY);
        assertThat(bench.sent)
                .hasSize(2)
                .allMatch(out -> out.kind() == Outbound.Kind.TRIGGER)
                .allMatch(
                        out -> out.message().require(RecordRoute.class).items().contains(marker.item));

        assertThat(bench.history()).containsExactly("Path received", "Up");
    }

    @Test
    void optionalSubobjectIsLeftOutBeforeTheRroIs() {
        marker.item = new RecordedItem.Unknown(200, Octets.copyOf(new byte[202]));
        bench.kernel.setLink(EAST, "east", true, 400, "10.0.2.1/24");
        bench.west(path());
        assertThat(bench.take(PathMessage.class).recordRoute()).contains(rro("10.0.2.1", "10.0.1.1"));
        assertThat(bench.sent).isEmpty();
    }

    @Test
    void refusedPathGoesNoFurther() {
        marker.pathError = RsvpError.policyFailure(105);
        bench.west(path());
        assertThat(bench.take(PathErrMessage.class).errorSpec().error()).isEqualTo(marker.pathError);
        assertThat(bench.sent).isEmpty();
        bench.assertNothingIsLeft();
    }

    @Test
    void refusedResvGoesNoFurtherAndEndsAnEarlierOne() {
        bench.establish();
        marker.resvError = new RsvpError(43, 0);
        bench.east(resv(rro("10.0.2.2")));
        assertThat(bench.take(ResvErrMessage.class).errorSpec().error()).isEqualTo(marker.resvError);
        assertThat(bench.sent).extracting(out -> out.message().type()).containsExactly(MessageType.RESV_TEAR);
        assertThat(bench.lsp().lastError())
                .extracting("text", "detail")
                .containsExactly("RTM_SET TLV Absent", "not so");
    }
}
