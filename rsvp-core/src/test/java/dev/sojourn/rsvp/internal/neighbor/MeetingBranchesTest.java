package dev.sojourn.rsvp.internal.neighbor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.rsvp.internal.sim.SimLink;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.message.PathTearMessage;
import dev.sojourn.rsvp.message.RsvpMessage;
import dev.sojourn.rsvp.object.RsvpHop;
import dev.sojourn.rsvp.object.RsvpObject;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A second branch of an LSP reaches B over a parallel link, and is then torn down. */
class MeetingBranchesTest extends Line {
    private final SimLink parallel = sim.link(a, b);

    @Test
    void theBranchThatRemainsIsToldAtOnceAndSignalsAgain() {
        bringUp("red");
        runSeconds(2);
        PathMessage path = wire.messages(a, b, PathMessage.class).getFirst();
        RsvpHop hop = new RsvpHop(parallel.address(a), 1);
        RsvpMessage stray = offering(path.withObjects(path.objects().stream()
                .<RsvpObject>map(object -> object instanceof RsvpHop ? hop : object)
                .toList()));

        parallel.inject(b, stray);
        assertThat(b.lsp("red").in().neighbor().address()).isEqualTo(hop.address());
        parallel.inject(b, new PathTearMessage(List.of(path.session(), hop, path.sender(), path.tspec())));
        assertThat(b.lsps()).isEmpty();
        runSeconds(2);

        assertThat(sim.trace(a, a.lsp("red")).fault()).isEmpty();
    }
}
