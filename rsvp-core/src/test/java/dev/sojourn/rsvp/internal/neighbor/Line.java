package dev.sojourn.rsvp.internal.neighbor;

import dev.sojourn.rsvp.internal.engine.view.LspView;
import dev.sojourn.rsvp.internal.sim.Recording;
import dev.sojourn.rsvp.internal.sim.SimLink;
import dev.sojourn.rsvp.internal.sim.SimNode;
import dev.sojourn.rsvp.internal.sim.Simulation;
import dev.sojourn.rsvp.message.MessageHeader;
import dev.sojourn.rsvp.message.RsvpMessage;
import dev.sojourn.rsvp.object.MessageId;
import dev.sojourn.rsvp.object.MessageIdAck;
import dev.sojourn.rsvp.object.RsvpObject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Three nodes in a row, with every packet recorded. */
abstract class Line {
    final Simulation sim = new Simulation(1);
    final SimNode a = sim.node("A");
    final SimNode b = sim.node("B");
    final SimNode c = sim.node("C");
    final SimLink ab = sim.link(a, b);
    final SimLink bc = sim.link(b, c);
    final Recording wire = sim.record();

    void add(String name) {
        a.engine().add(sim.lsp(name, "A", "B", "C").build());
    }

    LspView bringUp(String name) {
        add(name);
        sim.runUntil(() -> a.isUp(name));
        sim.settle();
        return a.lsp(name);
    }

    void runSeconds(long seconds) {
        sim.runFor(Duration.ofSeconds(seconds));
    }

    static NeighborStatus neighbor(SimNode at, SimNode other) {
        String interfaceName = at.linkTo(other).interfaceName(at);
        return at.rsvp().neighbors().stream()
                .filter(each -> each.interfaceName().equals(interfaceName))
                .findFirst()
                .orElseThrow();
    }

    static long count(SimNode node, WireCounter counter) {
        return node.rsvp().counters().get(counter);
    }

    /** The message as a neighbour that offers refresh reduction would send it, with these objects in front. */
    static RsvpMessage offering(RsvpMessage message, RsvpObject... front) {
        List<RsvpObject> objects = new ArrayList<>(List.of(front));
        message.objects().stream()
                .filter(object -> !(object instanceof MessageId || object instanceof MessageIdAck))
                .forEach(objects::add);
        return message.type().create(new MessageHeader(MessageHeader.REFRESH_REDUCTION_CAPABLE, 255), objects);
    }
}
