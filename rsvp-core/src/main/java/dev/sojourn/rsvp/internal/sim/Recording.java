package dev.sojourn.rsvp.internal.sim;

import dev.sojourn.rsvp.message.RsvpMessage;
import java.util.ArrayList;
import java.util.List;

/** The packets sent since it was started. */
public final class Recording {
    private final List<Packet> packets = new ArrayList<>();

    Recording() {}

    public List<Packet> packets() {
        return List.copyOf(packets);
    }

    public List<Packet> packets(SimNode from, SimNode to) {
        return packets.stream()
                .filter(packet -> packet.from().equals(from) && packet.to().equals(to))
                .toList();
    }

    /** The messages of one type, taken out of their Bundles. */
    public <T extends RsvpMessage> List<T> messages(Class<T> type) {
        return select(packets, type);
    }

    public <T extends RsvpMessage> List<T> messages(SimNode from, SimNode to, Class<T> type) {
        return select(packets(from, to), type);
    }

    public void clear() {
        packets.clear();
    }

    void add(Packet packet) {
        packets.add(packet);
    }

    private static <T extends RsvpMessage> List<T> select(List<Packet> among, Class<T> type) {
        return among.stream()
                .flatMap(packet -> packet.messages().stream())
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }
}
