package dev.sojourn.rsvp.object;

import dev.sojourn.rsvp.internal.wire.WireWriter;
import java.util.List;
import java.util.Optional;

/**
 * REVERSE_LSP: objects for the Path that the egress is to send back (RFC 7551 section 4.4).
 *
 * <pre>
 * +-------------+-------------+-------------+-------------+
 * //     Sub-objects, each laid out as an RSVP object    //
 * +-------------+-------------+-------------+-------------+
 * </pre>
 */
public record ReverseLsp(List<RsvpObject> objects) implements RsvpObject {
    /** Copies the list. */
    public ReverseLsp {
        objects = List.copyOf(objects);
    }

    /** Returns the first sub-object of a type. */
    public <T extends RsvpObject> Optional<T> find(Class<T> type) {
        return objects.stream().filter(type::isInstance).map(type::cast).findFirst();
    }

    @Override
    public int classNum() {
        return ObjectClass.REVERSE_LSP.number();
    }

    @Override
    public int cType() {
        return 1;
    }

    @Override
    public int bodyLength() {
        return objects.stream().mapToInt(RsvpObject::length).sum();
    }

    @Override
    public void writeBody(WireWriter out) {
        objects.forEach(object -> object.write(out));
    }
}
