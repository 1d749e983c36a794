package dev.sojourn.rsvp.internal.neighbor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.rsvp.internal.engine.EngineCounter;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.message.ResvMessage;
import dev.sojourn.rsvp.message.RsvpMessage;
import dev.sojourn.rsvp.object.Octets;
import dev.sojourn.rsvp.object.UnknownObject;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The least budget is a megabyte, which holds 17 of these. The Paths go to the egress, which need not send them on. */
class LargeMessagesTest extends Line {
    private static final int LSPS = 20;
    private static final UnknownObject BALLAST = new UnknownObject(254, 1, Octets.fromHex("00".repeat(60_000)));

    @BeforeEach
    void signal() {
        sim.nodes().forEach(node -> node.configureNeighbors(_ -> NeighborConfig.PLAIN));
        sim.nodes().forEach(node -> node.configure(settings -> settings.withLimits(100, 100)));
        IntStream.range(0, LSPS).forEach(i -> bringUp("lsp-" + i));
    }

    private long refused() {
        return sim.nodes().stream()
                .mapToLong(node -> node.engine().counters().get(EngineCounter.SIZE_LIMIT))
                .sum();
    }

    private static List<RsvpMessage> enlarged(List<? extends RsvpMessage> messages) {
        return messages.stream().map(message -> offering(message, BALLAST)).toList();
    }

    @Test
    void largePathsAreRefusedPastTheBudgetAndUsualOnesAreNot() {
        enlarged(wire.messages(b, c, PathMessage.class)).forEach(path -> bc.inject(c, path));

        assertThat(refused()).isEqualTo(LSPS - 17);
        assertThat(c.engine().size()).isEqualTo(LSPS);
        assertThat(bringUp("usual").isUp()).isTrue();
    }

    @Test
    void largeResvsAreRefusedToo() {
        enlarged(wire.messages(c, b, ResvMessage.class)).forEach(resv -> bc.inject(b, resv));

        assertThat(refused()).isEqualTo(LSPS - 17);
    }

    @Test
    void anLspThatGoesOrShrinksGivesItsShareBack() {
        List<PathMessage> usual = wire.messages(b, c, PathMessage.class);
        List<RsvpMessage> large = enlarged(usual);
        large.subList(0, 17).forEach(path -> bc.inject(c, path));
        bc.inject(c, usual.getFirst());
        a.engine().delete("lsp-1");
        sim.settle();

        large.subList(17, LSPS).forEach(path -> bc.inject(c, path));

        assertThat(refused()).isOne();
    }
}
