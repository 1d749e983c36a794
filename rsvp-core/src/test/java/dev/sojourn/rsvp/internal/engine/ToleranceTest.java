package dev.sojourn.rsvp.internal.engine;

import static dev.sojourn.rsvp.internal.engine.Bench.EAST;
import static dev.sojourn.rsvp.internal.engine.Bench.red;
import static dev.sojourn.rsvp.internal.engine.Messages.answer;
import static dev.sojourn.rsvp.internal.engine.Messages.endingPath;
import static dev.sojourn.rsvp.internal.engine.Messages.ero;
import static dev.sojourn.rsvp.internal.engine.Messages.ip;
import static dev.sojourn.rsvp.internal.engine.Messages.label;
import static dev.sojourn.rsvp.internal.engine.Messages.path;
import static dev.sojourn.rsvp.internal.engine.Messages.resv;
import static dev.sojourn.rsvp.internal.engine.Messages.rro;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.rsvp.internal.engine.config.Hop;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.message.ResvMessage;
import dev.sojourn.rsvp.object.Association;
import dev.sojourn.rsvp.object.ExplicitRoute;
import dev.sojourn.rsvp.object.Flowspec;
import dev.sojourn.rsvp.object.RecordRoute;
import dev.sojourn.rsvp.object.RecordedItem;
import dev.sojourn.rsvp.object.ReverseLsp;
import dev.sojourn.rsvp.object.RsvpHop;
import dev.sojourn.rsvp.object.Session;
import dev.sojourn.rsvp.object.TimeValues;
import dev.sojourn.rsvp.object.TokenBucket;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What the engine puts up with, and does for the sake of routers in the field. */
class ToleranceTest {
    private final Bench bench = new Bench();

    @Test
    void eroFromAnIngressAlwaysEndsAtTheEgress() {
        bench.engine.add(red().via(List.of(Hop.parse("10.0.2.2"))).build());
        assertThat(bench.take(PathMessage.class).explicitRoute()).contains(ero("10.0.2.2", "loose 192.0.2.9"));
    }

    @Test
    void tunnelZeroAndAnEmptyRroAreAccepted() {
        bench.west(endingPath(new Session(ip("192.0.2.2"), 0, ip("0.0.0.0")), RecordRoute.EMPTY));
        assertThat(bench.take(ResvMessage.class).objects()).contains(label(3), rro("10.0.1.2"));
    }

    @Test
    void nextHopThatOnlyAnswersIsAskedAsOftenAsItSaysItRefreshes() {
        bench.engine.add(red().build());
        for (int second = 0; second < 120; second++) {
            bench.takeAll(PathMessage.class)
                    .forEach(out -> bench.east(answer((PathMessage) out.message(), new TimeValues(2000))));
            bench.runSeconds(1);
        }
        assertThat(bench.count(EngineCounter.RESV_TIMEOUT)).isZero();
        assertThat(bench.lsp().isUp()).isTrue();
    }

    @Test
    void resvFromAnotherAddressOfTheNextHopIsAcceptedAndThenExpected() {
        bench.west(path());
        bench.east(resv(new RsvpHop(ip("192.0.2.3"), EAST)));
        bench.east(resv(new RsvpHop(ip("10.0.2.9"), EAST), label(999)));
        assertThat(bench.lsp().labelOut()).contains(new Label(500));
    }

    @Test
    void flowspecWithoutAnMtuIsNotBelieved() {
        bench.west(path());
        bench.east(resv(Flowspec.controlledLoad(TokenBucket.of(Bandwidth.ZERO, 0))));
        assertThat(bench.lsp().pathMtu()).isEqualTo(1500);
    }

    @Test
    void longEroIsSentWholeOrNotAtAll() {
        List<Hop> hops = new ArrayList<>(List.of(Hop.parse("10.0.2.2")));
        IntStream.range(0, 200).forEach(host -> hops.add(Hop.parse("10.9.0." + host)));
        bench.engine.add(red().via(hops).build());
        assertThat(bench.sent).isEmpty();
        assertThat(bench.lsp().lastError().detail()).contains("does not fit in the MTU of east");
        bench.engine.modify(red().via(hops.subList(0, 100)).build());
        assertThat(bench.take(PathMessage.class).require(ExplicitRoute.class).hops())
                .hasSize(101);
    }

    @Test
    void wayBackSkipsNodeIds() {
        RecordRoute route = new RecordRoute(List.of(
                new RecordedItem.Address(ip("192.0.2.7"), RecordedItem.Address.NODE_ID),
                new RecordedItem.Address(ip("10.0.1.1")),
                new RecordedItem.RecordedLabel(new Label(16)),
                new RecordedItem.Address(ip("10.0.0.1"))));
        bench.west(endingPath(route, new Association(4, 9, ip("192.0.2.1")), new ReverseLsp(List.of())));
        assertThat(bench.take(PathMessage.class).explicitRoute())
                .contains(ero("10.0.1.1", "10.0.0.1", "loose 192.0.2.1"));
    }
}
