package dev.sojourn.rsvp.internal.neighbor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.rsvp.internal.engine.EngineCounter;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.message.RsvpMessage;
import dev.sojourn.rsvp.object.ExplicitHop;
import dev.sojourn.rsvp.object.ExplicitRoute;
import dev.sojourn.rsvp.object.RsvpObject;
import dev.sojourn.rsvp.object.Session;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class MessageRateTest extends Line {
    private static final int RATE = 10;

    private RsvpMessage established;

    @BeforeEach
    void limit() {
        b.configureNeighbors(config -> config.withMaxMessageRate(RATE));
        bringUp("red");
        established = offering(wire.messages(a, b, PathMessage.class).getFirst());
        runSeconds(1);
    }

    /** The Path of a new LSP, which B refuses for its route and so never holds. */
    private RsvpMessage unwanted() {
        return established.withObjects(established.objects().stream()
                .<RsvpObject>map(object -> switch (object) {
                    case Session _ -> new Session(c.routerId(), 999, a.routerId());
                    case ExplicitRoute _ -> new ExplicitRoute(List.of(ExplicitHop.strict(c.routerId())));
                    default -> object;
                })
                .toList());
    }

    private void send(int times, RsvpMessage message) {
        IntStream.range(0, times).forEach(_ -> ab.inject(b, message));
    }

    @Test
    void whatIsOverTheRateIsCountedAndNeverReachesTheEngine() {
        send(RATE + 5, unwanted());

        assertThat(count(b, WireCounter.RATE_LIMIT)).isEqualTo(5);
        assertThat(b.engine().counters().get(EngineCounter.PATH_REFUSED)).isEqualTo(RATE);
    }

    @Test
    void refreshesHaveALimitToo() {
        send(2 * RATE + 5, established);

        assertThat(count(b, WireCounter.RATE_LIMIT)).isEqualTo(5);
    }

    @Test
    void aFloodCostsNeitherTheAdjacencyNorAnLspNorAnotherNeighbourItsTurn() {
        RsvpMessage flood = unwanted();
        for (int step = 0; step < 2_400; step++) {
            send(RATE + 1, flood);
            if (step == 1_000) {
                c.engine().add(sim.lsp("blue", "C", "B").build());
            }
            sim.runFor(Duration.ofMillis(100));
        }

        assertThat(a.isUp("red")).isTrue();
        assertThat(c.isUp("blue")).isTrue();
        assertThat(b.engine().counters().get(EngineCounter.PATH_TIMEOUT)).isZero();
        assertThat(count(a, WireCounter.NEIGHBORS_LOST) + count(b, WireCounter.NEIGHBORS_LOST))
                .isZero();
    }

    @Test
    void lspsThatCameTooFastComeUpLater() {
        IntStream.range(0, 5 * RATE).forEach(i -> add("lsp-" + i));

        sim.runUntil(() -> IntStream.range(0, 5 * RATE).allMatch(i -> a.isUp("lsp-" + i)));

        assertThat(count(b, WireCounter.RATE_LIMIT)).isPositive();
    }
}
