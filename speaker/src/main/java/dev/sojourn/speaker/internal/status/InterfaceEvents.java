package dev.sojourn.speaker.internal.status;

import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.link.Network;
import dev.sojourn.speaker.internal.feature.Speaker;
import java.util.HashMap;
import java.util.Map;

/** Publishes an event when a configured interface comes up, goes down or goes away. */
public final class InterfaceEvents implements Network.Listener {
    private final Speaker speaker;

    /** By index, for every interface, since a reload may configure any. */
    private final Map<Integer, Boolean> up = new HashMap<>();

    public InterfaceEvents(Speaker speaker) {
        this.speaker = speaker;
        speaker.network().links().forEach(link -> up.put(link.index(), link.up()));
    }

    @Override
    public void linkChanged(Link link) {
        Boolean before = up.put(link.index(), link.up());
        if (before == null || before != link.up()) {
            publish(link, link.up() ? "is up" : "is down");
        }
    }

    @Override
    public void linkRemoved(Link link) {
        up.remove(link.index());
        publish(link, "has been removed");
    }

    private void publish(Link link, String change) {
        if (speaker.configuration().interfaceNamed(link.name()).isPresent()) {
            speaker.publish("interface", link.name() + " " + change);
        }
    }
}
